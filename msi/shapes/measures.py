"""Extents and distances that hold across 180 degrees and over the poles."""

import math
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from geographiclib.geodesic import Geodesic
from numpy.typing import NDArray

from msi.geometry import Geometry, Position, Shape
from msi.shapes.arcs import METRES_PER_MILE
from msi.shapes.outlines import to_shapely

# Edges are measured as great-circle steps of this many degrees, which stray from them by under 0.05 miles.
EDGE_STEP = 0.5
TOUCHING_NM = 1e-4
PAIRS_AT_ONCE = 500_000

Vectors = NDArray[np.float64]


class Box(NamedTuple):
    """West is greater than east where the box spans 180 degrees."""

    south: float
    west: float
    north: float
    east: float


def bounding_box(geometries: Iterable[Geometry]) -> Box | None:
    """The narrowest box that holds them all."""
    if not (placed := [geometry for geometry in geometries if geometry.positions]):
        return None
    lats, lons = zip(*(position for geometry in placed for position in geometry.positions), strict=True)
    is_plain = max(lons) - min(lons) < 180 and max(map(abs, lats)) < 90 and max(map(abs, lons)) < 180
    if is_plain and not any(geometry.radius_nm for geometry in placed):
        return Box(float(min(lats)), float(min(lons)), float(max(lats)), float(max(lons)))

    outlines = [to_shapely(geometry) for geometry in placed]
    bounds = sorted(shapely.bounds(shapely.get_parts(outlines)).tolist())
    west, east = bounds[0][0], max(part[2] for part in bounds)
    widest_gap, reached = 360 - (east - west), west
    for part_west, _, part_east, _ in bounds:
        if part_west - reached > widest_gap:
            widest_gap, west, east = part_west - reached, part_west, reached
        reached = max(reached, part_east)
    return Box(min(part[1] for part in bounds), west, max(part[3] for part in bounds), east)


def widened(box: Box, miles: float) -> Box:
    """By so many miles on every side. Near a pole, to every longitude."""
    south, north = box.south - miles / 60, box.north + miles / 60
    furthest = min(max(abs(south), abs(north)), 89.9)
    degrees = miles / 60 / math.cos(math.radians(furthest))
    width = box.east - box.west + 360 * (box.west > box.east)
    if width + 2 * degrees >= 360:
        return Box(south, -180, north, 180)
    return Box(south, math.remainder(box.west - degrees, 360), north, math.remainder(box.east + degrees, 360))


def touches(a: Geometry, b: Geometry) -> bool:
    """Whether they have any place in common."""
    if to_shapely(a).intersects(to_shapely(b)):
        return True
    return _at_edge_of_map(a) and _at_edge_of_map(b) and distance_nm(a, b) < TOUCHING_NM


def distance_nm(a: Geometry, b: Geometry) -> float:
    """The shortest way between them on WGS 84; nothing where one reaches into the other."""
    for circle, other in ((a, b), (b, a)):
        if circle.shape is Shape.CIRCLE and circle.radius_nm:
            centre = Geometry(Shape.POINT, circle.positions)
            return max(0.0, distance_nm(centre, other) - circle.radius_nm)
    if not (a.positions and b.positions):
        return math.inf
    if to_shapely(a).intersects(to_shapely(b)):
        return 0.0
    pairs = (_nearest(_steps(a).corners, _steps(b)), _nearest(_steps(b).corners, _steps(a)))
    here, there = min(pairs, key=lambda pair: float(np.linalg.norm(pair[0] - pair[1])))
    way = Geodesic.WGS84.Inverse(*_position(here), *_position(there), Geodesic.DISTANCE)
    return float(way["s12"]) / METRES_PER_MILE


def _at_edge_of_map(geometry: Geometry) -> bool:
    west, south, east, north = to_shapely(geometry).bounds
    return west <= -180 or east >= 180 or south <= -90 or north >= 90


class _Steps(NamedTuple):
    """An outline on the unit sphere. Each step has its plane's normal, and those of its two ends."""

    corners: Vectors
    normals: Vectors
    past_start: Vectors
    before_end: Vectors


@lru_cache(maxsize=2048)
def _steps(geometry: Geometry) -> _Steps:
    parts = shapely.get_parts(to_shapely(geometry))
    edges = shapely.get_parts([part.boundary if part.area else part for part in parts])
    coordinates, edge = shapely.get_coordinates(shapely.segmentize(edges, EDGE_STEP), return_index=True)
    lon, lat = np.radians(coordinates).T
    corners = np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
    normals = np.cross(corners[:-1], corners[1:])
    lengths = np.linalg.norm(normals, axis=1)
    real = (edge[:-1] == edge[1:]) & (lengths > 1e-10)
    normals = normals[real] / lengths[real, None]
    return _Steps(
        corners, normals, np.cross(normals, corners[:-1][real]), np.cross(corners[1:][real], normals)
    )


def _nearest(points: Vectors, steps: _Steps) -> tuple[Vectors, Vectors]:
    """The point that is nearest to the steps, and the place on them that it is nearest to."""
    pairs = []
    batch = max(1, PAIRS_AT_ONCE // len(steps.corners))
    for some in (points[start : start + batch] for start in range(0, len(points), batch)):
        point, corner = divmod(int(np.argmax(some @ steps.corners.T)), len(steps.corners))
        pairs.append((some[point], steps.corners[corner]))
        abeam = (some @ steps.past_start.T > 0) & (some @ steps.before_end.T > 0)
        if abeam.any():
            offsets = np.where(abeam, some @ steps.normals.T, np.inf)
            point, step = divmod(int(np.argmin(np.abs(offsets))), len(steps.normals))
            foot = some[point] - offsets[point, step] * steps.normals[step]
            pairs.append((some[point], foot / np.linalg.norm(foot)))
    return min(pairs, key=lambda pair: float(np.linalg.norm(pair[0] - pair[1])))


def _position(vector: Vectors) -> Position:
    x, y, z = vector
    return Position(math.degrees(math.atan2(z, math.hypot(x, y))), math.degrees(math.atan2(y, x)))
