"""Fields that never guess: a misspelt name or a value of the wrong type is refused, not passed over."""

import math
from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django.utils.dateparse import parse_datetime
from django.utils.translation import gettext_lazy as _
from rest_framework import serializers

from coordinator.api.problems import too_large
from navwarnings.texts import MAX_TEXT_BYTES


class Input(serializers.Serializer[Any]):
    """A request's body or query."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping) and (unknown := [name for name in data if name not in self.fields]):
            fault = _("This is not known here. The names are: %s.") % ", ".join(self.fields)
            raise serializers.ValidationError({name[:100]: [fault] for name in unknown})
        return super().to_internal_value(data)


class Text(serializers.CharField):
    default_error_messages = {"invalid": _("Give a string.")}

    def to_internal_value(self, data: Any) -> str:
        if not isinstance(data, str):
            self.fail("invalid")
        if len(data.encode(errors="replace")) > MAX_TEXT_BYTES:
            raise too_large(self.field_name or "body", MAX_TEXT_BYTES)
        return super().to_internal_value(data)


class Flag(serializers.BooleanField):
    default_error_messages = {"invalid": _("Give true or false, without quotes.")}

    def to_internal_value(self, data: Any) -> bool:
        if not isinstance(data, bool):
            self.fail("invalid")
        return data


class Amount(serializers.FloatField):
    def to_internal_value(self, data: Any) -> float:
        amount = super().to_internal_value(data)
        if isinstance(data, str | bool) or not math.isfinite(amount):
            self.fail("invalid")
        return amount


class Moment(serializers.DateTimeField):
    """A time without a zone may be the sender's local time, and hours out."""

    default_error_messages = {
        "invalid": _("Give a time with its zone, between 1900 and 2999, such as 2026-03-10T12:00:00Z.")
    }

    def to_internal_value(self, value: Any) -> datetime:
        try:
            moment = parse_datetime(value)
        except (TypeError, ValueError):
            moment = None
        if moment is None or moment.tzinfo is None or not 1900 <= moment.year <= 2999:
            self.fail("invalid")
        return super().to_internal_value(moment)
