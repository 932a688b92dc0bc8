"""Proposing the general area and the locality of a hazard."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from django.db.models.functions import Left
from django.utils import timezone

import msi
from msi.checks.plane import miles_between
from msi.geometry import Geometry, Position
from msi.kinds import Kind
from msi.reports.office import PlaceNames
from msi.shapes import Box, bounding_box
from msi.shapes.measures import widened
from navwarnings.models import Message, Series
from navwarnings.models.queries import box_meets
from registers.models import AreaKind, NamedArea

# How far from the hazard an earlier warning may be, and still lend its name.
GENERAL_AREA_MILES = 60
LOCALITY_MILES = 10
# These keep the search quick, however large the archive.
LATEST_MESSAGES = 5000
NEAREST_WARNINGS = 12
# The names of places stand at the head of a warning.
HEADING_CHARACTERS = 400


class _Earlier(NamedTuple):
    miles: float
    names: PlaceNames


def names_for(geometries: Sequence[Geometry], series: Series) -> PlaceNames:
    """Each from the smallest named area that contains the hazard, or else from a warning nearby."""
    if not (box := bounding_box(geometries)):
        return PlaceNames()
    containing = NamedArea.objects.containing(geometries)
    general_area, locality = (
        next((area.name for area in containing if area.kind == kind), "")
        for kind in (AreaKind.GENERAL_AREA, AreaKind.LOCALITY)
    )
    for miles, used in () if general_area and locality else _earlier_warnings(series, box):
        if not general_area and used.general_area != locality and _may_apply(used.general_area, geometries):
            general_area = used.general_area
        # A locality such as SOUTHERN PART is true only under its own general area.
        is_close = miles <= LOCALITY_MILES and used.general_area == general_area
        if not locality and is_close and _may_apply(used.locality, geometries):
            locality = used.locality
        if general_area and (locality or miles > LOCALITY_MILES):
            break
    return PlaceNames(general_area, "" if locality == general_area else locality)


def _may_apply(name: str, geometries: Sequence[Geometry]) -> bool:
    """A warning nearby may be on the other side of a boundary that the register knows."""
    if not name:
        return False
    areas = NamedArea.objects.filter(name=name)
    return not areas or any(area.touches(geometries) for area in areas)


def _earlier_warnings(series: Series, box: Box) -> Iterator[_Earlier]:
    """In force or not. The nearest first, and the newest of those that are about as near."""
    latest = series.messages.issued().order_by("-year", "-number").values("pk")[:LATEST_MESSAGES]
    placed = Message.objects.filter(
        box_meets(*widened(box, GENERAL_AREA_MILES)), pk__in=latest, kind=Kind.WARNING, place_in_doubt=False
    )
    rows = placed.order_by("-year", "-number").values_list(Left("text", HEADING_CHARACTERS), *Box._fields)
    apart = [(_miles_apart(box, Box(*sides)), opening) for opening, *sides in rows]
    near = sorted(
        (each for each in apart if each[0] <= GENERAL_AREA_MILES), key=lambda each: math.ceil(each[0])
    )
    for miles, opening in near[:NEAREST_WARNINGS]:
        yield _Earlier(miles, _names_in(opening, series.name))


# The editor asks about the same warnings at each keystroke in a report.
@lru_cache(maxsize=4096)
def _names_in(text: str, series: str) -> PlaceNames:
    elements = msi.read(text, issued_at=timezone.now(), series=series).elements
    return PlaceNames(elements.general_area.upper(), elements.locality.upper())


def _miles_apart(one: Box, other: Box) -> float:
    """By their corners, so that a long tow which only passes the hazard is not near it."""
    return max(
        miles_between(Position(one.south, one.west), Position(other.south, other.west)),
        miles_between(Position(one.north, one.east), Position(other.north, other.east)),
    )
