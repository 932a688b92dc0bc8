"""Geometry on the map: GeoJSON, outlines, boxes and distances.

An edge takes the short way round the world, and is straight in latitude and longitude as RFC 7946 has it.
"""

from msi.shapes.geojson import GeoJsonError, from_geojson, to_geojson
from msi.shapes.measures import Box, bounding_box, distance_nm, touches
from msi.shapes.outlines import to_shapely

__all__ = [
    "Box",
    "GeoJsonError",
    "bounding_box",
    "distance_nm",
    "from_geojson",
    "to_geojson",
    "to_shapely",
    "touches",
]
