"""Geometry laid flat in longitude and latitude, cut at 180 degrees."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby

import shapely
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry

from msi.geometry import Geometry, Position, Shape
from msi.shapes.arcs import circle_rim, sector_rim
from msi.shapes.bands import band_along

WORLD = shapely.box(-180, -90, 180, 90)
HALF_WAY_ROUND_NM = 10_780


@lru_cache(maxsize=4096)
def to_shapely(geometry: Geometry) -> BaseGeometry:
    """Always valid: an area that crosses itself becomes its lobes, one with no inside a line or a point."""
    positions = geometry.positions
    if not positions:
        return shapely.GeometryCollection()
    if geometry.radius_nm and geometry.radius_nm > 0:
        if geometry.shape is Shape.LINE and len(positions) > 1:
            return _cut(band_along(unwrap(positions), geometry.radius_nm))
        return _round(positions[0], geometry.radius_nm, geometry.bearings)
    if len(set(positions)) == 1:
        return shapely.Point(positions[0].lon, positions[0].lat)
    if geometry.shape is Shape.AREA and len(set(positions)) > 2:
        return _area(positions)
    if geometry.shape in (Shape.LINE, Shape.AREA):
        return _cut(shapely.make_valid(shapely.LineString(unwrap(positions))))
    return shapely.MultiPoint([(lon, lat) for lat, lon in positions])


def unwrap(positions: Sequence[Position]) -> list[tuple[float, float]]:
    """Longitude and latitude, with longitudes running on past 180 degrees instead of jumping."""
    corners: list[tuple[float, float]] = []
    for lat, lon in positions:
        turns = round((corners[-1][0] - lon) / 360) if corners else 0
        corners.append((lon + 360 * turns, lat))
    return corners


def _round(centre: Position, radius: float, bearings: tuple[float, float] | None) -> BaseGeometry:
    radius = min(radius, HALF_WAY_ROUND_NM)
    if bearings:
        return _area(sector_rim(centre, radius, bearings))
    inside = _area(circle_rim(centre, radius))
    # The rim of a circle that holds both poles outlines what the circle leaves out.
    if radius > HALF_WAY_ROUND_NM / 4 and not shapely.intersects_xy(inside, centre.lon, centre.lat):
        return WORLD.difference(inside)
    return inside


def _area(positions: Sequence[Position]) -> BaseGeometry:
    polygon = shapely.Polygon(_ring(positions))
    if not polygon.is_valid:
        return _cut(shapely.make_valid(polygon, method="structure"))
    return _cut(polygon)


def _ring(positions: Sequence[Position]) -> list[tuple[float, float]]:
    at_pole = [abs(position.lat) == 90 for position in positions]
    if any(at_pole) and not all(at_pole):
        first = at_pole.index(True)
        return _ring_through_pole([*positions[first:], *positions[:first]])
    ring = unwrap([*positions, positions[0]])
    if abs(ring[-1][0] - ring[0][0]) < 180:
        return ring
    return _ring_around_pole(positions)


def _ring_around_pole(positions: Sequence[Position]) -> list[tuple[float, float]]:
    pole = math.copysign(90, sum(position.lat for position in positions))
    # From the corner nearest the pole, the way to the pole crosses no edge.
    first = max(range(len(positions)), key=lambda index: positions[index].lat * pole)
    ring = unwrap([*positions[first:], *positions[: first + 1]])
    return [*ring, (ring[-1][0], pole), (ring[0][0], pole)]


def _ring_through_pole(positions: Sequence[Position]) -> list[tuple[float, float]]:
    """A pole has no longitude of its own, so edges reach it and leave it along their meridians."""
    runs = [list(run) for _, run in groupby(positions, key=lambda position: abs(position.lat) == 90)]
    ring: list[tuple[float, float]] = []
    for index in range(1, len(runs), 2):
        before, after = runs[index - 1][-1], runs[(index + 1) % len(runs)][0]
        corners = unwrap([*(Position(lat, lon) for lon, lat in ring[-1:]), *runs[index]])[bool(ring) :]
        ring += [(corners[0][0], before.lat), *corners, (corners[-1][0], after.lat)]
    return [*ring, ring[0]]


def _cut(outline: BaseGeometry) -> BaseGeometry:
    west, _, east, _ = outline.bounds
    if outline.is_empty or (west >= -180 and east <= 180):
        return outline
    turns = range(math.floor((west + 180) / 360), math.floor((east + 180) / 360) + 1)
    pieces = [translate(outline, -360 * turn).intersection(WORLD) for turn in turns]
    parts = [
        part
        for part in shapely.get_parts(pieces)
        if not part.is_empty and shapely.get_dimensions(part) == shapely.get_dimensions(outline)
    ]
    if len(parts) > 1 and all(isinstance(part, shapely.LineString) for part in parts):
        return shapely.MultiLineString(parts)
    # A turn of the world leaves rounding noise, which would keep the two sides of a polar cap apart.
    return shapely.union_all(shapely.set_precision(parts, 1e-9)) if len(parts) > 1 else parts[0]
