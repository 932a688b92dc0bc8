"""What a caller sends to make or change a message."""

from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from coordinator.api.inputs import Flag, Input, Text
from coordinator.api.messages.declaring import Declaring, take_declaration
from coordinator.api.messages.elements import Elements, write_elements
from coordinator.api.messages.weather import (
    WeatherBulletin,
    WeatherWarning,
    write_weather_bulletin,
    write_weather_warning,
)
from msi.declaration import NOTHING_DECLARED, Declaration
from navwarnings.drafting import MAX_SOURCE_LENGTH
from navwarnings.models import Series
from navwarnings.texts import MAX_REASON_LENGTH

# What may stand in for a text, and how each is written as one.
WRITERS = {
    "elements": write_elements,
    "weather_warning": write_weather_warning,
    "weather_bulletin": write_weather_bulletin,
}


class Wording(Declaring):
    text = Text(
        required=False,
        help_text="The text, with its series line only if it is relayed. Give this or one of the next three.",
    )
    elements = Elements(required=False)
    weather_warning = WeatherWarning(required=False)
    weather_bulletin = WeatherBulletin(required=False)

    needs_wording = True

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        given = [name for name in ("text", *WRITERS) if name in attrs]
        if len(given) > 1:
            raise serializers.ValidationError({given[1]: _("Give this or “%s”, not both.") % given[0]})
        if self.needs_wording and not given:
            raise serializers.ValidationError(
                {"text": _("Give “text”, or the items from which to write it.")}
            )
        return attrs


def items_in(body: dict[str, Any]) -> str | None:
    """The member of a valid body that stands in for its text, if one does."""
    return next((name for name in WRITERS if name in body), None)


def take_wording(body: dict[str, Any], series: Series) -> tuple[str, Declaration]:
    """Remove a `Wording` from a valid body. Gives its text, if it has one, and all that it declares."""
    name = items_in(body)
    text, declared = (
        WRITERS[name](body.pop(name), series) if name else (body.pop("text", ""), NOTHING_DECLARED)
    )
    return text, declared.updated(take_declaration(body, series))


class Issue(Input):
    confirm = Flag(
        required=False, help_text="A coordinator has looked at each finding that needs confirmation."
    )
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
    national_text = Text(required=False, allow_blank=True, help_text="It is checked against the English.")


class PushOptions(Provenance, Issue):
    """The keywords of `pushing.push`, and the series."""

    series = Text(help_text="Its name, such as NAVAREA XIX, or its slug.")
    issue = Flag(required=False, help_text="Issue it at once. True by default for a trusted partner alone.")


class Push(Wording, PushOptions):
    """A new message, as text or as elements."""

    original_text = Text(
        required=False, allow_blank=True, help_text="The report as you received it, if the text differs."
    )
    relayed = Flag(required=False, help_text="The text must keep its number: refuse it in any other series.")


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


class Question(Input):
    question = Text(max_length=MAX_REASON_LENGTH, help_text="The partner sees this.")


class Answer(Input):
    answer = Text(max_length=MAX_REASON_LENGTH, help_text="The coordinators see this beside the submission.")


class Ending(Input):
    reason = Text(max_length=MAX_REASON_LENGTH, help_text="It is kept in the history, and is not published.")


class KeepOnAir(Input):
    keep = Flag()


class Notice(Input):
    notice = Text(max_length=100, help_text="The Notice to Mariners that carries the warning.")


class NationalText(Issue):
    national_text = Text()


class Upload(Input):
    file = serializers.FileField(use_url=False)
