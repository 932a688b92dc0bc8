"""Quick geometry for the checks, which must not wait for shapely to load."""

import math
from collections.abc import Sequence
from itertools import pairwise

from msi.geometry import Position

Point = tuple[float, float]


def miles_between(a: Position, b: Position) -> float:
    lat_a, lat_b = math.radians(a.lat), math.radians(b.lat)
    haversine = (
        math.sin((lat_b - lat_a) / 2) ** 2
        + math.cos(lat_a) * math.cos(lat_b) * math.sin(math.radians(b.lon - a.lon) / 2) ** 2
    )
    return math.degrees(2 * math.asin(math.sqrt(min(1.0, haversine)))) * 60


def flatten(corners: Sequence[Position]) -> list[Point]:
    """The corners on a plane: unbroken across 180°, and seen from above where they ring a pole."""
    points = [(lon, lat) for lat, lon in corners]
    if max(points)[0] - min(points)[0] < 180:
        return points
    points = points[:1]
    for before, corner in pairwise([*corners, corners[0]]):
        points.append((points[-1][0] + (corner.lon - before.lon + 180) % 360 - 180, corner.lat))
    if abs(points.pop()[0] - points[0][0]) < 180:
        return points
    side = math.copysign(1, corners[0].lat)
    return [
        (
            (90 - side * lat) * math.cos(math.radians(lon)),
            side * (90 - side * lat) * math.sin(math.radians(lon)),
        )
        for lat, lon in corners
    ]


def is_clockwise(ring: Sequence[Point]) -> bool:
    return sum([(bx - ax) * (by + ay) for (ax, ay), (bx, by) in pairwise([*ring, ring[0]])]) >= 0


def crosses_itself(ring: Sequence[Point]) -> bool:
    """Whether two sides cut through each other. Sides that only touch do not."""
    if len(ring) > 60:
        # Trying every pair of sides would take too long.
        from shapely import LinearRing

        return not LinearRing(ring).is_simple
    if len(ring) < 5 and _turns_one_way(ring):
        return False
    sides = list(pairwise([*ring, ring[0]]))
    return any(
        _parts(a, b, c, d) and _parts(c, d, a, b)
        for at, (a, b) in enumerate(sides)
        # The last side meets the first.
        for c, d in sides[at + 2 : len(sides) - (at == 0)]
    )


def _turns_one_way(ring: Sequence[Point]) -> bool:
    (ax, ay), (bx, by) = ring[-2:]
    lefts = 0
    for cx, cy in ring:
        lefts += (bx - ax) * (cy - by) > (by - ay) * (cx - bx)
        ax, ay, bx, by = bx, by, cx, cy
    return lefts in (0, len(ring))


def _parts(a: Point, b: Point, c: Point, d: Point) -> bool:
    """Whether the line through a and b has c and d on different sides."""
    east, north = b[0] - a[0], b[1] - a[1]
    side_of_c = east * (c[1] - a[1]) - north * (c[0] - a[0])
    side_of_d = east * (d[1] - a[1]) - north * (d[0] - a[0])
    return side_of_c * side_of_d < 0 and min(abs(side_of_c), abs(side_of_d)) > 1e-11


def manual_order(corners: Sequence[Position]) -> list[int]:
    """The corners' indexes, clockwise from the north-west one. The boundary must not cross itself."""
    ring = flatten(corners)
    order = list(range(len(ring)))[:: 1 if is_clockwise(ring) else -1]
    first = order.index(max(order, key=north_westness(ring).__getitem__))
    return order[first:] + order[:first]


def north_westness(ring: Sequence[Point]) -> list[float]:
    """Of each corner. Crossing the whole width of the area, or its whole height, counts as 1."""
    easts, norths = zip(*ring, strict=True)
    width, height = max(easts) - min(easts) or 1, max(norths) - min(norths) or 1
    return [north / height - east / width for east, north in ring]
