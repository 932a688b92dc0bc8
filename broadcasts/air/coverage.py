"""Which waters will hear a message, and which part of its place will not."""

from collections.abc import Iterable

import shapely
from shapely.geometry.base import BaseGeometry

from broadcasts.air.routing import duties_of
from broadcasts.models import Transmitter
from msi.geometry import Geometry
from msi.kinds import Kind
from msi.shapes import to_shapely
from navwarnings.models import Message

# About 60 metres, in degrees: neighbouring service areas seldom meet exactly.
SEAM = 0.0005


def waters_of(carrier: Transmitter, message: Message) -> list[Geometry]:
    """Empty where it is heard in the whole area of the series."""
    owners = [duty.owner for duty in duties_of(carrier) if duty.series.pk == message.series_id] or [carrier]
    return (
        [part for owner in owners for part in owner.waters] if all(owner.waters for owner in owners) else []
    )


def uncovered_parts(message: Message, carriers: Iterable[Transmitter]) -> list[BaseGeometry]:
    """The largest first. A warning with no place of its own is for the whole area of its series."""
    heard = [waters_of(carrier, message) for carrier in carriers]
    place = message.shapes if message.is_placed else message.series.area_geometries
    if message.kind != Kind.WARNING or not (heard and all(heard) and place):
        return []
    covered = shapely.union_all([to_shapely(part) for waters in heard for part in waters]).buffer(SEAM)
    parts = [part for shape in place for part in shapely.get_parts(to_shapely(shape).difference(covered))]
    return sorted((part for part in parts if not part.is_empty), key=lambda part: (-part.area, -part.length))
