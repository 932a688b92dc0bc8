"""The waters within a distance of a route. Every doubt is settled for including a warning."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, pairwise

import shapely

from msi.geometry import Geometry, Position, Shape
from msi.routes.route import Route, Sailing, Waypoint
from msi.routes.sailings import sail
from msi.shapes import bounding_box, distance_nm, to_shapely

# More than the steps of a leg and the measuring of a distance can be out by together.
MARGIN_NM = 0.1
# No degree of latitude is shorter than this, nor one of longitude at the equator.
SHORTEST_DEGREE_NM = 59.7
STEPS_IN_A_STRETCH = 400


class Corridor:
    def __init__(self, route: Route, miles: float) -> None:
        self._reach = miles + MARGIN_NM
        self.tracks = [track for passage in route.passages for track in _tracks(passage)]
        self._stretches = [stretch for track in self.tracks for stretch in _stretches(track)]
        self._index = shapely.STRtree([to_shapely(stretch) for stretch in self._stretches])

    def distance_to(self, shapes: Iterable[Geometry]) -> float | None:
        """Miles from the route to the nearest of the shapes; None if they all lie outside the corridor."""
        nearest = math.inf
        for shape in chain.from_iterable(map(_as_it_may_be_drawn, shapes)):
            for stretch in self._stretches_near(shape):
                nearest = min(nearest, distance_nm(shape, stretch))
                if nearest == 0:
                    return nearest
        return nearest if nearest <= self._reach else None

    def _stretches_near(self, shape: Geometry) -> list[Geometry]:
        if (box := bounding_box([shape])) is None:
            return []
        # A circle's outline is a polygon just inside it.
        degrees = (self._reach + (shape.radius_nm or 0) / 100) / SHORTEST_DEGREE_NM
        south, north = box.south - degrees, box.north + degrees
        poleward = max(abs(south), abs(north))
        across = min(360, degrees / math.cos(math.radians(poleward))) if poleward < 90 else 360
        west, east = box.west - across, box.east + across + (360 if box.west > box.east else 0)
        windows = [shapely.box(west + turn, south, east + turn, north) for turn in (-360, 0, 360)]
        _, found = self._index.query(windows, predicate="intersects")
        return [self._stretches[at] for at in set(found)]


def _tracks(passage: Sequence[Waypoint]) -> list[Geometry]:
    """Where a leg's sailing is not given, the ship may follow either."""
    ways = dict.fromkeys(_way(passage, usual) for usual in Sailing)
    return [Geometry(Shape.LINE if len(set(way)) > 1 else Shape.POINT, way) for way in ways]


def _way(passage: Sequence[Waypoint], usual: Sailing) -> tuple[Position, ...]:
    legs = (sail(start.position, end.position, end.sailing or usual) for start, end in pairwise(passage))
    return (passage[0].position, *(position for leg in legs for position in leg))


def _stretches(track: Geometry) -> Iterator[Geometry]:
    for first in range(0, max(1, len(track.positions) - 1), STEPS_IN_A_STRETCH):
        yield Geometry(track.shape, track.positions[first : first + STEPS_IN_A_STRETCH + 1])


def _as_it_may_be_drawn(shape: Geometry) -> Iterator[Geometry]:
    """A long edge ruled on a Mercator chart lies miles from one that is straight in degrees."""
    yield shape
    corners = shape.positions
    if (
        shape.shape in (Shape.LINE, Shape.AREA)
        and corners
        and all(abs(corner.lat) < 90 for corner in corners)
    ):
        closed = shape.shape is Shape.AREA
        way = _way([Waypoint(corner) for corner in corners + corners[:closed]], Sailing.RHUMB_LINE)
        if len(way) > len(corners) + closed:
            yield replace(shape, positions=way[:-1] if closed else way)
