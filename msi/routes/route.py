import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

from msi.geometry import Position
from msi.routes import refusals
from msi.routes.refusals import RouteError

MAX_WAYPOINTS = 5_000
MAX_MILES = 50_000
MILES_PER_DEGREE = 60


class Sailing(Enum):
    RHUMB_LINE = auto()
    GREAT_CIRCLE = auto()


class Waypoint(NamedTuple):
    position: Position
    # Of the leg that ends here; None where the route does not say.
    sailing: Sailing | None = None


class Line(NamedTuple):
    number: int
    text: str


@dataclass(frozen=True)
class Route:
    """A file may hold several passages, which are not joined. One of a single waypoint is a place."""

    passages: tuple[tuple[Waypoint, ...], ...]
    # The lines of a list that were taken for titles and notes. Show them, in case one was a waypoint.
    passed_over: tuple[Line, ...] = field(default=(), compare=False)

    def __post_init__(self) -> None:
        if not self.waypoint_count:
            raise RouteError(refusals.NO_WAYPOINT)
        require_room(self.waypoint_count)
        if self.miles > MAX_MILES:
            raise RouteError(refusals.TOO_LONG, miles=f"{MAX_MILES:,}")

    @property
    def waypoint_count(self) -> int:
        return sum(map(len, self.passages))

    @property
    def miles(self) -> float:
        """By great circles on a sphere: enough to show that the route was read rightly."""
        return (
            sum(_degrees_between(start.position, end.position) for start, end in self.legs())
            * MILES_PER_DEGREE
        )

    def legs(self) -> Iterator[tuple[Waypoint, Waypoint]]:
        for passage in self.passages:
            yield from pairwise(passage)


def require_room(waypoints: int) -> None:
    if waypoints > MAX_WAYPOINTS:
        raise RouteError(refusals.TOO_MANY_WAYPOINTS, waypoints=f"{MAX_WAYPOINTS:,}")


def _degrees_between(start: Position, end: Position) -> float:
    lat1, lon1, lat2, lon2 = map(math.radians, (*start, *end))
    haversine = (
        math.sin((lat2 - lat1) / 2) ** 2 + math.cos(lat1) * math.cos(lat2) * math.sin((lon2 - lon1) / 2) ** 2
    )
    return math.degrees(2 * math.asin(min(1, math.sqrt(haversine))))
