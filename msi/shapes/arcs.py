"""The rims of circles and sectors, as positions on WGS 84."""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise

from geographiclib.geodesic import Geodesic

from msi.geometry import Position

METRES_PER_MILE = 1852
BEARING_STEP = 5
# Near a pole a short step spans many meridians, and is halved until a straight edge stays on the curve.
LONGITUDE_STEP = 2
MAX_HALVINGS = 8


def eastward(start: float, end: float) -> float:
    """Degrees from one longitude to another by the short way; negative to the west."""
    return math.remainder(end - start, 360)


def destination(start: Position, bearing: float, miles: float) -> Position:
    end = Geodesic.WGS84.Direct(*start, bearing, miles * METRES_PER_MILE)
    return Position(end["lat2"], end["lon2"])


def circle_rim(centre: Position, radius: float) -> list[Position]:
    eastern = _arc(centre, radius, 0, 180)
    western = [Position(lat, 2 * centre.lon - lon) for lat, lon in reversed(eastern[1:-1])]
    return eastern + western


def sector_rim(centre: Position, radius: float, bearings: tuple[float, float]) -> list[Position]:
    first, last = bearings
    sweep = (last - first) % 360
    if not sweep:
        return circle_rim(centre, radius)
    outward = _trace(lambda part: destination(centre, first, radius * part), steps=1)
    inward = _trace(lambda part: destination(centre, last, radius * (1 - part)), steps=1)
    return [centre, *outward[1:-1], *_arc(centre, radius, first, sweep), *inward[1:-1]]


def _arc(centre: Position, radius: float, first: float, sweep: float) -> list[Position]:
    steps = math.ceil(sweep / BEARING_STEP)
    return _trace(lambda part: destination(centre, first + sweep * part, radius), steps=steps)


def _trace(curve: Callable[[float], Position], *, steps: int) -> list[Position]:
    """Positions along a curve that runs from 0 to 1."""

    def after(start: tuple[float, Position], end: tuple[float, Position], left: int) -> Iterator[Position]:
        if left and abs(eastward(start[1].lon, end[1].lon)) > LONGITUDE_STEP:
            part = (start[0] + end[0]) / 2
            middle = (part, curve(part))
            yield from after(start, middle, left - 1)
            yield from after(middle, end, left - 1)
        else:
            yield end[1]

    marks = [(step / steps, curve(step / steps)) for step in range(steps + 1)]
    return [marks[0][1], *(found for pair in pairwise(marks) for found in after(*pair, MAX_HALVINGS))]
