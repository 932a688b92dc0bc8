"""What a caller sends to make or change a message."""

from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from coordinator.api.inputs import Flag, Input, Text
from coordinator.api.messages.elements import Elements, write_elements
from navwarnings.drafting import MAX_REASON_LENGTH, MAX_SOURCE_LENGTH
from navwarnings.models import Series


class Wording(Input):
    text = Text(required=False, help_text="The text, without a series line. Give this or `elements`.")
    elements = Elements(required=False)

    needs_wording = True

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if "text" in attrs and "elements" in attrs:
            raise serializers.ValidationError({"elements": _("Give “text” or “elements”, not both.")})
        if self.needs_wording and "text" not in attrs and "elements" not in attrs:
            raise serializers.ValidationError({"text": _("Give “text” or “elements”.")})
        return attrs


def take_text(body: dict[str, Any], series: Series) -> str:
    """Remove a `Wording` from a valid body, and give its text."""
    return write_elements(body.pop("elements"), series) if "elements" in body else str(body.pop("text"))


class Issue(Input):
    overrule = Text(
        required=False,
        allow_blank=True,
        max_length=MAX_REASON_LENGTH,
        help_text="A coordinator's reason for issuing despite errors, or without approval. It is kept.",
    )


class Provenance(Input):
    source = Text(  # type: ignore[assignment]
        required=False, allow_blank=True, max_length=MAX_SOURCE_LENGTH, help_text="Who reported it."
    )
    national_text = Text(required=False, allow_blank=True, help_text="Goes on air beside the English.")


class Check(Wording):
    """A text or its elements, and the series by whose rules to check it."""

    series = Text(help_text="Its name, such as NAVAREA XIX, or its slug.")


class PushOptions(Provenance, Issue):
    """The keywords of `pushing.push`, and the series."""

    series = Text(help_text="Its name, such as NAVAREA XIX, or its slug.")
    issue = Flag(required=False, help_text="Issue it at once. True by default for a trusted partner alone.")


class Push(Wording, PushOptions):
    """A new message, as text or as elements."""

    original_text = Text(
        required=False, allow_blank=True, help_text="The report as you received it, if the text differs."
    )


class Amendment(Wording, Provenance):
    """The parts to change."""

    needs_wording = False


class Cancellation(Issue):
    """How a warning is to be cancelled."""

    reason = Text(
        required=False, allow_blank=True, max_length=MAX_REASON_LENGTH, help_text="Goes on air with it."
    )
    issue = Flag(required=False, help_text="True by default, except for a partner that is not trusted.")


class Rejection(Input):
    reason = Text(max_length=MAX_REASON_LENGTH, help_text="The partner sees this.")


class KeepOnAir(Input):
    keep = Flag()


class Notice(Input):
    notice = Text(max_length=100, help_text="The Notice to Mariners that carries the warning.")


class NationalText(Input):
    national_text = Text()


class Upload(Input):
    file = serializers.FileField(use_url=False)
