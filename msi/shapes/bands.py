"""The waters within a distance of a line, laid flat. Worked on a sphere, and erring on the wide side."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

# Short enough that a polygon of so many sides holds the whole circle, at any latitude.
DEGREE_NM = 59.4
BEARINGS = np.radians(np.arange(0, 360, 10))
# Joining pieces that cross takes the square of their number, so a longer line has several legs to a piece.
MOST_PIECES = 60


def band_along(corners: Sequence[tuple[float, float]], miles: float) -> BaseGeometry:
    """The corners are longitude and latitude, with longitudes that run on past 180 degrees."""
    rims = [_rim(lon, lat, min(miles / DEGREE_NM, 180)) for lon, lat in corners]
    legs = math.ceil(len(rims) / MOST_PIECES)
    pieces = (np.vstack(rims[first : first + legs + 1]) for first in range(0, len(rims) - 1, legs))
    return shapely.union_all([shapely.LineString(piece).convex_hull for piece in pieces])


def _rim(lon: float, lat: float, degrees: float) -> NDArray[np.float64]:
    if abs(lat) + degrees >= 90:
        south, north = max(-90, lat - degrees), min(90, lat + degrees)
        return np.array([(lon + side, edge) for side in (-180, 180) for edge in (south, north)])
    centre, reach = math.radians(lat), math.radians(degrees)
    sines = math.sin(centre) * math.cos(reach) + math.cos(centre) * math.sin(reach) * np.cos(BEARINGS)
    eastward = np.arctan2(
        np.sin(BEARINGS) * math.sin(reach) * math.cos(centre), math.cos(reach) - math.sin(centre) * sines
    )
    return np.column_stack([lon + np.degrees(eastward), np.degrees(np.arcsin(sines.clip(-1, 1)))])
