"""A warning given as its elements (M 5.5), and the text that they make."""

import json
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from coordinator.api.inputs import Amount, Input, Moment, Text
from coordinator.api.problems import too_large
from msi import reading
from msi.declaration import Declaration
from msi.geometry import Geometry, Shape
from msi.kinds import Kind
from msi.shapes import GeoJsonError, from_geojson
from msi.writer import write
from navwarnings.errors import InvalidInputError
from navwarnings.models import Series
from navwarnings.texts import MAX_TEXT_BYTES

WORDED = ("general_area", "locality", "chart", "key_subject", "remarks")


def as_received(data: object) -> str:
    """Pushed JSON as it is kept, as the message's original."""
    return json.dumps(data, ensure_ascii=False)


@extend_schema_field(
    {"type": "object", "required": ["type"], "properties": {"type": {"type": "string"}}},
    component_name="GeoJson",
)
class GeoJson(serializers.Field[list[Geometry], Any, Any, Any]):
    def to_internal_value(self, data: Any) -> list[Geometry]:
        try:
            geometries = from_geojson(data)
        except GeoJsonError as error:
            raise serializers.ValidationError(str(error)) from error
        if not geometries:
            raise serializers.ValidationError(_("This holds no point, line or area."))
        return geometries


class Period(Input):
    """When the event takes place. The time of a sighting is a start and an end that are the same."""

    start = Moment(required=False)
    end = Moment(required=False)

    def validate(self, attrs: dict[str, Any]) -> reading.Period:
        start, end = attrs.get("start"), attrs.get("end")
        if not attrs:
            raise serializers.ValidationError(_("Give a start, an end or both."))
        if start and end and end < start:
            raise serializers.ValidationError({"end": _("This is before the start.")})
        return reading.Period(start, end)


class Number(Input):
    """A message of the same series."""

    number = serializers.IntegerField(min_value=1, max_value=999_999)
    year = serializers.IntegerField(min_value=1900, max_value=2999)


class Elements(Input):
    """The parts of a warning, from which its text is written in the manual's form."""

    general_area = Text(required=False, allow_blank=True)
    locality = Text(required=False, allow_blank=True)
    chart = Text(required=False, allow_blank=True)
    key_subject = Text(help_text="What has happened, such as DANGEROUS WRECK REPORTED.")
    geometry = GeoJson(required=False, help_text="Any GeoJSON object. Longitude comes first.")
    radius_nm = Amount(
        required=False, min_value=0.001, max_value=5000, help_text="Makes each point the centre of a circle."
    )
    periods = Period(many=True, required=False)
    remarks = Text(required=False, allow_blank=True)
    cancels = Number(many=True, required=False, help_text="The messages that this one replaces.")
    cancel_at = Moment(required=False, help_text="When it cancels itself.")

    def to_internal_value(self, data: Any) -> Any:
        if len(as_received(data).encode(errors="replace")) > MAX_TEXT_BYTES:
            raise too_large("elements", MAX_TEXT_BYTES)
        return super().to_internal_value(data)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if "radius_nm" not in attrs:
            return attrs
        centres = attrs.get("geometry", [])
        if {centre.shape for centre in centres} != {Shape.POINT}:
            raise serializers.ValidationError({"radius_nm": _("A radius needs a geometry of points alone.")})
        circles = [replace(centre, shape=Shape.CIRCLE, radius_nm=attrs["radius_nm"]) for centre in centres]
        return attrs | {"geometry": circles}


def write_elements(elements: dict[str, Any], series: Series) -> tuple[str, Declaration]:
    if series.is_weather:
        raise InvalidInputError(
            _("%s is a weather series, and these are the elements of a navigational warning.") % series,
            field="elements",
        )
    declared = Declaration(
        Kind.WARNING,
        geometries=tuple(elements.get("geometry", ())) or None,
        periods=tuple(elements.get("periods", ())) or None,
        cancels=tuple(series.reference(**number) for number in elements.get("cancels", ())),
        cancel_at=elements.get("cancel_at"),
        no_end="cancel_at" not in elements,
    )
    text = write(
        reading.Elements(**{name: elements.get(name, "") for name in WORDED}),
        declared.geometries or (),
        periods=declared.periods or (),
        cancels=declared.cancels or (),
        cancel_at=declared.cancel_at,
        style=series.style,
    )
    return text, declared
