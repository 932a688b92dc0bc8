"""The members with which a caller says what its text means."""

from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from broadcasts.models.carriages import LETTERS
from coordinator.api.inputs import Amount, Input, Moment, Text
from coordinator.api.messages.elements import Number
from msi.declaration import Declaration
from msi.geometry import Geometry, Shape
from msi.kinds import Kind
from msi.navtex.handling import Priority
from msi.reader.cancellations.orders import MOST_CANCELLED
from msi.reader.series import series_name
from msi.references import Reference
from msi.subjects import Subject
from navwarnings.models import Series

# More than a text of 100 kB can hold.
MOST_POSITIONS = 8000
FEWEST_POSITIONS = {Shape.LINE: 2, Shape.AREA: 3}


def _pair(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=Amount(), min_length=2, max_length=2, **options)


class DeclaredGeometry(Input):
    """In the form that a message's `geometries` have."""

    type = serializers.ChoiceField([shape.value for shape in Shape])
    positions = serializers.ListField(
        child=_pair(), min_length=1, max_length=MOST_POSITIONS, help_text="Latitude first, unlike GeoJSON."
    )
    radius_nm = Amount(required=False, min_value=0.001, max_value=5000)
    bearings = _pair(required=False)

    def validate(self, attrs: Any) -> Geometry:
        geometry = Geometry.from_json(attrs)
        shape, count = geometry.shape, len(geometry.positions)
        if any(abs(lat) > 90 or abs(lon) > 180 for lat, lon in geometry.positions):
            raise serializers.ValidationError(
                {"positions": _("Give latitude and then longitude, in degrees.")}
            )
        if len(set(geometry.positions)) < FEWEST_POSITIONS.get(shape, 1) or (
            count > 1 and shape not in FEWEST_POSITIONS
        ):
            fault = _("A line has two positions or more, an area three or more, and any other shape one.")
            raise serializers.ValidationError({"positions": fault})
        if shape is not Shape.LINE and bool(geometry.radius_nm) != (shape in (Shape.CIRCLE, Shape.SECTOR)):
            fault = _("A circle or a sector needs a radius. A point or an area has none.")
            raise serializers.ValidationError({"radius_nm": fault})
        bearings = geometry.bearings or ()
        if bool(bearings) != (shape is Shape.SECTOR) or not all(0 <= each <= 360 for each in bearings):
            fault = _("A sector needs two bearings from 0 to 360. No other shape has any.")
            raise serializers.ValidationError({"bearings": fault})
        return geometry


class DeclaredReference(Number):
    """A message, by default of the same series."""

    series = Text(required=False, max_length=100)


def _choice(values: list[Any], help_text: str) -> serializers.ChoiceField:
    choices = [each.value for each in values]
    return serializers.ChoiceField(choices, required=False, allow_null=True, help_text=help_text)


class Declaring(Input):
    """Each member that is given decides that fact. A text that reads otherwise has an error."""

    kind = _choice(list(Kind), "A warning stays in force; a cancellation ends at once.")
    subject = _choice(list(Subject), "It sets the letter and the priority, unless those are given too.")
    priority = _choice(list(Priority), "By default, what the subject calls for.")
    letter = _choice(list(LETTERS), "B2. By default, what the subject calls for.")
    geometries = DeclaredGeometry(many=True, required=False, max_length=MOST_POSITIONS)  # type: ignore[call-arg]
    cancels = DeclaredReference(many=True, required=False, max_length=MOST_CANCELLED)  # type: ignore[call-arg]
    cancel_at = Moment(required=False, allow_null=True, help_text="Null says that it does not cancel itself.")


def take_declaration(body: dict[str, Any], series: Series) -> Declaration:
    """Remove a `Declaring` from a valid body."""
    given = {name: body.pop(name) for name in Declaring().get_fields() if name in body}
    if "cancels" in given:
        given["cancels"] = [
            Reference(series_name(each.get("series", series.name)), each["number"], each["year"]).as_json()
            for each in given["cancels"]
        ]
    if "geometries" in given:
        given["geometries"] = [each.as_json() for each in given["geometries"]]
    if "cancel_at" in given:
        given |= {"cancel_at": given["cancel_at"].isoformat()} if given["cancel_at"] else {"no_end": True}
    return Declaration.from_json({name: value for name, value in given.items() if value is not None})
