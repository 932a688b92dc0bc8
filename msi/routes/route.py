import math
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

from msi.geometry import Position

MAX_WAYPOINTS = 5_000
MAX_MILES = 50_000
MILES_PER_DEGREE = 60


class RouteError(ValueError):
    """A route that cannot be read, in words for the mariner."""


class Sailing(Enum):
    RHUMB_LINE = auto()
    GREAT_CIRCLE = auto()


class Waypoint(NamedTuple):
    position: Position
    # Of the leg that ends here; None where the route does not say.
    sailing: Sailing | None = None


@dataclass(frozen=True)
class Route:
    """A file may hold several passages, which are not joined. One of a single waypoint is a place."""

    passages: tuple[tuple[Waypoint, ...], ...]

    def __post_init__(self) -> None:
        if not self.waypoint_count:
            raise RouteError("No waypoint was found.")
        require_room(self.waypoint_count)
        if self.miles > MAX_MILES:
            raise RouteError(f"The route is longer than the limit of {MAX_MILES:,} miles. Check it in parts.")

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
        raise RouteError(
            f"The route has more than the limit of {MAX_WAYPOINTS:,} waypoints. Check it in parts."
        )


def position_from(lat: str | None, lon: str | None, place: str) -> Position:
    """From signed decimal degrees. `place` says where they stood."""
    try:
        position = Position(*(float((angle or "").replace(",", ".")) for angle in (lat, lon)))
    except ValueError:
        raise RouteError(f"{place} needs a latitude and a longitude in decimal degrees.") from None
    if not (abs(position.lat) <= 90 and abs(position.lon) <= 180):
        raise RouteError(f"{place} lies beyond 90 degrees of latitude or 180 of longitude.")
    return position


def _degrees_between(start: Position, end: Position) -> float:
    lat1, lon1, lat2, lon2 = map(math.radians, (*start, *end))
    haversine = (
        math.sin((lat2 - lat1) / 2) ** 2 + math.cos(lat1) * math.cos(lat2) * math.sin((lon2 - lon1) / 2) ** 2
    )
    return math.degrees(2 * math.asin(min(1, math.sqrt(haversine))))
