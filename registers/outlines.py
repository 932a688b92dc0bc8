"""Positions and outlines, as the cells and features of a register's file give them."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import shapely
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from shapely.errors import ShapelyError
from shapely.geometry import mapping

from msi.geometry import Geometry, Position, Shape
from msi.reader.positions import find_positions
from msi.shapes import GeoJsonError, from_geojson, to_shapely
from navwarnings.errors import InvalidInputError
from navwarnings.form_fields.areas import AreaField
from navwarnings.texts import UNSTORABLE

# In miles, the finest first.
TOLERANCES = (0.05, 0.1, 0.2, 0.5, 1, 2, 5)

_DECIMAL_DEGREES = re.compile(r"'?([-+]?) ?(\d{1,3}(?:[.,]\d+)?(?:[eE][-+]?\d\d?)?)°?")
_WKT = re.compile(r"\s*(?:SRID=4326;)?((?:MULTI)?(?:POLYGON|POINT|LINESTRING)\b.*)", re.I | re.S)


class Outlines(NamedTuple):
    shapes: list[Geometry]
    had_holes: bool = False


def position_from(latitude: str, longitude: str) -> Position:
    """Signed decimal degrees, or any notation with hemispheres that the reader knows."""
    if not (latitude and longitude):
        raise InvalidInputError(_("A position needs both a latitude and a longitude."))
    lat, lon = _degrees(latitude), _degrees(longitude)
    if lat is None or lon is None:
        return position_in(f"{latitude} {longitude}")
    if abs(lat) > 90 or abs(lon) > 180:
        raise InvalidInputError(
            _("“%s” is not on the earth. Latitude goes to 90 degrees, and longitude to 180.")
            % f"{latitude} {longitude}"[:80]
        )
    return Position(lat, lon)


def _degrees(cell: str) -> float | None:
    number = _DECIMAL_DEGREES.fullmatch(cell.replace("\N{MINUS SIGN}", "-").replace("\N{EN DASH}", "-"))
    return float(number[1] + number[2].replace(",", ".")) if number else None


def position_in(words: str) -> Position:
    """The words must be one position, and nothing else."""
    match find_positions(words[:100]):
        case [found] if found.position and not re.search(
            r"\w", words[: found.span.start] + words[found.span.end :]
        ):
            return found.position
    raise InvalidInputError(
        _("“%s” cannot be read as a position. Write it as 54-30.5N 002-15.0W, or in decimal degrees.")
        % words[:80]
    )


def outlines_in(cell: str) -> Outlines:
    """Well-known text, or what the desk's forms take: corners in order, or GeoJSON."""
    try:
        if wkt := _WKT.fullmatch(cell):
            return outlines_of(mapping(shapely.from_wkt(wkt[1])))
        return Outlines([Geometry.from_json(each) for each in AreaField().clean(cell)])
    except ShapelyError as error:
        raise InvalidInputError(_("This is not valid well-known text: %s") % str(error)[:200]) from None
    except ValidationError as error:
        raise InvalidInputError(error.messages[0]) from None


def outlines_of(geometry: Any) -> Outlines:
    """Of a GeoJSON geometry. Holes are filled: a light on an island is in the sea around that island."""
    filled = geometry
    match geometry:
        case {"type": "Polygon", "coordinates": [shore, _hole, *_more]}:
            filled = geometry | {"coordinates": [shore]}
        case {"type": "MultiPolygon", "coordinates": [*parts]} if any(map(_has_holes, parts)):
            filled = geometry | {"coordinates": [each[:1] if _has_holes(each) else each for each in parts]}
    try:
        return Outlines(from_geojson(filled), filled is not geometry)
    except GeoJsonError as error:
        raise InvalidInputError(UNSTORABLE.sub("\ufffd", str(error))) from None


def _has_holes(rings: object) -> bool:
    return isinstance(rings, list | tuple) and len(rings) > 1


def simplified(shapes: Sequence[Geometry], most_corners: int) -> tuple[list[Geometry], float]:
    """With the miles by which the boundary may have moved. Unchanged if it fits, or cannot be made to."""
    if _corners(shapes) > most_corners and all(shape.shape is Shape.AREA for shape in shapes):
        waters = shapely.union_all([to_shapely(shape) for shape in shapes])
        for miles in TOLERANCES:
            # An edge of more than half the world would be taken the short way round.
            outline = shapely.segmentize(shapely.simplify(waters, miles / 60), 90)
            if _corners(fewer := outlines_of(mapping(outline)).shapes) <= most_corners:
                return fewer, miles
    return list(shapes), 0


def _corners(shapes: Sequence[Geometry]) -> int:
    return sum(len(shape.positions) for shape in shapes)
