"""Which waters will hear a message, and which part of its place will not."""

from collections.abc import Iterable, Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from broadcasts.air.routing import Duty
from msi.geometry import Geometry
from msi.kinds import Kind
from msi.shapes import to_shapely
from navwarnings.models import Message

# About 60 metres, in degrees: neighbouring service areas seldom meet exactly.
SEAM = 0.0005


def waters_of(duties: Iterable[Duty]) -> list[Geometry]:
    """Of a transmitter with these duties. Empty where it is heard in the whole area of the series."""
    waters = [duty.owner.waters for duty in duties]
    return [part for each in waters for part in each] if all(waters) else []


def uncovered_parts(message: Message, heard: Sequence[Sequence[Geometry]]) -> list[BaseGeometry]:
    """The largest first. `heard` has the waters of each transmitter that sends it.

    A warning with no place of its own is for the whole area of its series.
    """
    place = message.shapes if message.is_placed else message.series.area_geometries
    if message.kind != Kind.WARNING or not (heard and all(heard) and place):
        return []
    covered = shapely.union_all([to_shapely(part) for waters in heard for part in waters]).buffer(SEAM)
    parts = [part for shape in place for part in shapely.get_parts(to_shapely(shape).difference(covered))]
    return sorted((part for part in parts if not part.is_empty), key=lambda part: (-part.area, -part.length))
