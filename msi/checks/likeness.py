"""Whether two shapes, or two lists of times, are the same as far as a text can tell."""

import math
from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from itertools import groupby

from msi.geometry import Geometry, Position, Shape
from msi.reading import Period

# A text stops at a hundredth of a minute, and at a thousandth of a mile or a degree.
_DEGREES = 0.006 / 60
_MEASURE = 0.0006
_DAY = timedelta(days=1)


def shapes_not_among(shapes: Sequence[Geometry], others: Sequence[Geometry]) -> list[Geometry]:
    """Where both lists have a shape in the same place, as they nearly always do, the search is short."""
    return [
        shape
        for at, shape in enumerate(shapes)
        if not any(is_same_shape(shape, other) for other in (*others[at:], *others[:at]))
    ]


def is_same_shape(a: Geometry, b: Geometry) -> bool:
    """An area may begin at any corner, and an area or a line may run in either direction."""
    if a.shape is not b.shape or abs((a.radius_nm or 0) - (b.radius_nm or 0)) > _MEASURE:
        return False
    if any(
        _apart(one, other) > _MEASURE for one, other in zip(a.bearings or (), b.bearings or (), strict=False)
    ):
        return False
    ours, theirs = _corners(a), _corners(b)
    if len(ours) != len(theirs):
        return False
    for listed in (theirs, theirs[::-1]):
        for first in range(len(listed)) if a.shape is Shape.AREA else [0]:
            if is_same_position(ours[0], listed[first]) and all(
                map(is_same_position, ours, listed[first:] + listed[:first])
            ):
                return True
    return False


def is_same_position(a: Position, b: Position) -> bool:
    return abs(a.lat - b.lat) <= _DEGREES and _apart(a.lon, b.lon) <= _DEGREES


def _apart(a: float, b: float) -> float:
    return abs(math.remainder(a - b, 360))


def _corners(geometry: Geometry) -> list[Position]:
    corners = [position for position, _ in groupby(geometry.positions)]
    is_closed = (
        geometry.shape is Shape.AREA and len(corners) > 1 and is_same_position(corners[0], corners[-1])
    )
    return corners[:-1] if is_closed else corners


def same_periods(declared: Sequence[Period], read: Sequence[Period]) -> bool:
    """A text may name further sightings, but no further periods if any are declared."""
    meant, found = ({_in_effect(each) for each in periods} for periods in (declared, read))
    lasting = {each for each in found if not each.is_moment}
    return meant <= found and (all(each.is_moment for each in meant) or lasting <= meant)


def to_the_minute(moment: datetime) -> datetime:
    return moment.astimezone(UTC).replace(second=0, microsecond=0)


def _in_effect(period: Period) -> Period:
    """With a daily window, a text gives only the first and the last day."""
    start, end = (each and to_the_minute(each) for each in (period.start, period.end))
    if not period.daily:
        return Period(start, end, None, period.alternate)
    opens, closes = period.daily
    start = start and datetime.combine(start.date(), opens, UTC)
    end = end and datetime.combine(end.date(), closes, UTC)
    is_one_day = start and end and end - start <= _DAY
    return Period(start, end, None if is_one_day else period.daily, period.alternate)
