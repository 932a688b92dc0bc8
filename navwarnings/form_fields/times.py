"""Form fields for times as a watch officer types them, always in UTC."""

import re
from datetime import UTC, datetime, time
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from msi.reader.times import find_times
from msi.style import HouseStyle


class MomentField(forms.CharField):
    """`201430`, `201430 MAR`, `20 MAR 1430` or `2026-03-20 14:30`. What is left out is the nearest."""

    def __init__(self, **options: Any) -> None:
        widget = forms.TextInput({"placeholder": "DDHHMM MON", "class": "mono", "autocomplete": "off"})
        options = {"required": False, "widget": widget, **options}
        super().__init__(**options)

    def prepare_value(self, value: object) -> object:
        return HouseStyle().time(value) if isinstance(value, datetime) else value

    def to_python(self, value: Any) -> datetime | None:  # type: ignore[override]
        words = (super().to_python(value) or "")[:60]
        if not words:
            return None
        words += " UTC" * words.isdecimal()
        match find_times(words, timezone.now()):
            case [found] if (
                found.moment
                and found.has_clock
                and not re.search(r"\w", words[: found.span.start] + words[found.span.end :])
            ):
                return found.moment.astimezone(UTC)
        raise forms.ValidationError(_("Give a day and a time in UTC, such as 201430 MAR."))


class TimesOfDayField(forms.CharField):
    """`0530 1730`, with any marks between the times."""

    def __init__(self, **options: Any) -> None:
        options = {"widget": forms.TextInput({"class": "mono", "autocomplete": "off"})} | options
        super().__init__(**options)

    def prepare_value(self, value: object) -> object:
        return (
            " ".join(str(each)[:5].replace(":", "") for each in value) if isinstance(value, list) else value
        )

    def to_python(self, value: Any) -> list[time]:  # type: ignore[override]
        words, times = (super().to_python(value) or "")[:300].upper(), []
        for word in re.findall(r"[^\s,;/–-]+", re.sub(r"\b(?:TO|AND)\b|(?:UTC|Z)\b", " ", words)):
            if not (found := re.fullmatch(r"([01]\d|2[0-3]|\d(?=\D))[:.]?([0-5]\d)", word)):
                raise forms.ValidationError(_("“%s” is not a time of day in UTC. Write it like 0530.") % word)
            times.append(time(int(found[1]), int(found[2])))
        return times
