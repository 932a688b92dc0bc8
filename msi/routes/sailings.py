"""A leg as short straight steps in latitude and longitude, which is how `msi.shapes` takes a line."""

import math
from collections.abc import Callable, Iterator
from functools import cache
from itertools import pairwise

from geographiclib.geodesic import Geodesic

from msi.geometry import Position
from msi.routes.route import MILES_PER_DEGREE, Sailing
from msi.shapes.arcs import eastward

MAX_STRAY_NM = 0.02
# A leg that spans no more than this is straight enough as it is.
STRAIGHT_DEGREES = 0.2
# A longer step could wind either side of its chord and still meet it in the middle.
FIRST_STEP_DEGREES = 2
MAX_HALVINGS = 12
ECCENTRICITY = math.sqrt(Geodesic.WGS84.f * (2 - Geodesic.WGS84.f))

# The position at each part, from 0 to 1, of the way along a leg.
Curve = Callable[[float], Position]


def sail(start: Position, end: Position, sailing: Sailing) -> list[Position]:
    """The positions after `start`, up to `end`, going the short way round."""
    span = max(abs(end.lat - start.lat), abs(eastward(start.lon, end.lon)))
    if span <= STRAIGHT_DEGREES:
        return [end]
    # The only rhumb line that reaches a pole without winding round it is a meridian.
    is_rhumb = sailing is Sailing.RHUMB_LINE and max(abs(start.lat), abs(end.lat)) < 90
    curve = cache(_rhumb_line(start, end) if is_rhumb else _great_circle(start, end))
    steps = math.ceil(span / FIRST_STEP_DEGREES)
    parts = [step / steps for step in range(steps + 1)]
    positions = [found for pair in pairwise(parts) for found in _following(curve, *pair, MAX_HALVINGS)]
    return [*positions[:-1], end]


def _following(curve: Curve, first: float, last: float, halvings: int) -> Iterator[Position]:
    middle, end = (first + last) / 2, curve(last)
    if halvings and _stray_nm(curve(first), curve(middle), end) > MAX_STRAY_NM:
        yield from _following(curve, first, middle, halvings - 1)
        yield from _following(curve, middle, last, halvings - 1)
    else:
        yield end


def _stray_nm(start: Position, middle: Position, end: Position) -> float:
    north = middle.lat - (start.lat + end.lat) / 2
    east = eastward(start.lon + eastward(start.lon, end.lon) / 2, middle.lon)
    widest = math.cos(math.radians(min(abs(start.lat), abs(end.lat))))
    return math.hypot(north, east * widest) * MILES_PER_DEGREE


def _great_circle(start: Position, end: Position) -> Curve:
    line = Geodesic.WGS84.InverseLine(*start, *end)

    def at(part: float) -> Position:
        found = line.Position(line.s13 * part)
        return Position(found["lat2"], found["lon2"])

    return at


def _rhumb_line(start: Position, end: Position) -> Curve:
    origin = _meridional_parts(start.lat)
    rise, run = _meridional_parts(end.lat) - origin, eastward(start.lon, end.lon)

    def at(part: float) -> Position:
        lat = start.lat + (end.lat - start.lat) * part
        share = (_meridional_parts(lat) - origin) / rise if abs(rise) > 1e-8 else part
        return Position(lat, math.remainder(start.lon + run * share, 360))

    return at


def _meridional_parts(lat: float) -> float:
    """Distance from the equator on a Mercator chart, on which a rhumb line is straight."""
    angle = math.radians(lat)
    return math.asinh(math.tan(angle)) - ECCENTRICITY * math.atanh(ECCENTRICITY * math.sin(angle))
