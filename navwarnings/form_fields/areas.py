"""A form field for the waters that a series, a subscriber or a station covers."""

import json
import re
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

import msi
from msi.geometry import Geometry, GeometryJson, Shape, write_position
from msi.shapes import GeoJsonError, from_geojson

MAX_LENGTH = 90_000
OUTLINE = re.compile(r"(?:^.*\S.*\n?)+", re.MULTILINE)


class AreaField(forms.Field):
    """Takes corners in any notation that the reader knows, or GeoJSON. Gives a list of areas as JSON."""

    widget = forms.Textarea(attrs={"rows": 14, "class": "mono", "spellcheck": "false"})

    def __init__(self, **options: Any) -> None:
        help_text = _(
            "Its corners in order, such as 61-00N 005-00W, with an empty "
            "line between separate areas; or GeoJSON."
        )
        options = {"label": _("Area"), "required": False, "help_text": help_text, **options}
        super().__init__(**options)

    def prepare_value(self, value: list[GeometryJson] | str | None) -> str:
        if isinstance(value, str):
            return value
        outlines = (Geometry.from_json(outline).positions for outline in value or [])
        return "\n\n".join("\n".join(map(write_position, corners)) for corners in outlines)

    def to_python(self, value: Any) -> list[GeometryJson]:
        text = "\n".join((value or "").removeprefix("\ufeff").splitlines())
        if len(text) > MAX_LENGTH:
            raise forms.ValidationError(
                _("This is longer than %d characters. Simplify the outline.") % MAX_LENGTH
            )
        areas = _from_geojson(text) if text.lstrip().startswith("{") else _from_corners(text)
        return [area.as_json() for area in areas]


def _from_corners(text: str) -> list[Geometry]:
    areas: list[Geometry] = []
    for outline in OUTLINE.finditer(text):
        lines_above = text.count("\n", 0, outline.start())
        reading = msi.check(f"IN AREA BOUND BY {outline[0]}", issued_at=timezone.now())
        faults = [(error.line, error.message) for error in reading.errors]
        if not faults and [geometry.shape for geometry in reading.geometries] != [Shape.AREA]:
            faults = [(1, str(_("Give three corners or more, and nothing else.")))]
        if faults:
            raise forms.ValidationError(
                [
                    _("Line %(line)d: %(fault)s") % {"line": lines_above + line, "fault": fault}
                    for line, fault in faults
                ]
            )
        areas += reading.geometries
    return areas


def _from_geojson(text: str) -> list[Geometry]:
    try:
        areas = from_geojson(json.loads(text))
    except GeoJsonError as error:
        raise forms.ValidationError(str(error)) from error
    except (ValueError, RecursionError) as error:
        raise forms.ValidationError(_("This is not valid JSON: %s") % error) from error
    if {area.shape for area in areas} != {Shape.AREA}:
        raise forms.ValidationError(_("The GeoJSON must hold polygons, and nothing else."))
    return areas
