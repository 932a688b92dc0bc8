"""GeoJSON (RFC 7946), out and in."""

import json
import math
from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import Any

import shapely

from msi.geometry import JSON_DECIMALS, Geometry, Position, Shape
from msi.shapes.outlines import to_shapely

MAX_NESTING = 8
MEMBERS = {"FeatureCollection": "features", "GeometryCollection": "geometries"}
SHAPES = {"Point": Shape.POINT, "LineString": Shape.LINE, "Polygon": Shape.AREA}


class GeoJsonError(ValueError):
    def __init__(self, place: str, fault: str) -> None:
        super().__init__(f"{place}: {fault}")


def to_geojson(geometry: Geometry) -> dict[str, Any]:
    """A geometry object: cut at 180 degrees, rings anticlockwise, circles and sectors as polygons."""
    outline = shapely.orient_polygons(to_shapely(geometry))
    data: dict[str, Any] = json.loads(
        shapely.to_geojson(outline), parse_float=lambda number: round(float(number), JSON_DECIMALS)
    )
    return data


def from_geojson(data: object) -> list[Geometry]:
    """Every point, line and area of any GeoJSON object. Raises GeoJsonError, which names the place."""
    return list(_geometries(data, "GeoJSON", MAX_NESTING))


def _geometries(data: object, place: str, depth: int) -> Iterator[Geometry]:
    if not isinstance(data, dict) or not isinstance(kind := data.get("type"), str):
        raise GeoJsonError(place, 'expected an object with a "type".')
    if not depth:
        raise GeoJsonError(place, "collections are nested too deeply.")
    if kind == "Feature":
        if data.get("geometry") is not None:
            yield from _geometries(data["geometry"], f"{place}.geometry", depth - 1)
    elif kind in MEMBERS:
        for member, at in _items(data.get(MEMBERS[kind]), f"{place}.{MEMBERS[kind]}"):
            yield from _geometries(member, at, depth - 1)
    elif kind in SHAPES:
        yield _geometry(SHAPES[kind], data.get("coordinates"), f"{place}.coordinates")
    elif shape := SHAPES.get(kind.removeprefix("Multi")):
        for part, at in _items(data.get("coordinates"), f"{place}.coordinates"):
            yield _geometry(shape, part, at)
    else:
        raise GeoJsonError(place, f'"{kind[:40]}" is not a type of GeoJSON.')


def _items(data: object, place: str) -> list[tuple[object, str]]:
    if not isinstance(data, list | tuple):
        raise GeoJsonError(place, "expected a list.")
    return [(item, f"{place}[{index}]") for index, item in enumerate(data)]


def _geometry(shape: Shape, coordinates: object, place: str) -> Geometry:
    if shape is Shape.POINT:
        return Geometry(shape, (_wrapped(_position(coordinates, place)),))
    if shape is Shape.LINE:
        positions = _path(coordinates, place)
        if len(positions) < 2:
            raise GeoJsonError(place, "a line needs two different positions.")
        return Geometry(shape, positions)
    rings = _items(coordinates, place)
    if len(rings) != 1:
        raise GeoJsonError(place, "an area needs one ring, and cannot have holes.")
    positions = _path(*rings[0])
    if len(set(positions)) < 3:
        raise GeoJsonError(place, "an area needs three different corners.")
    return Geometry(shape, positions[:-1] if positions[0] == positions[-1] else positions)


def _path(coordinates: object, place: str) -> tuple[Position, ...]:
    given = [_position(*item) for item in _items(coordinates, place)]
    path = given[:1]
    for start, end in pairwise(given):
        # An edge from one side of the map to the other goes right round; the short way would be no way.
        if abs(end.lon - start.lon) == 360 and start.lat == end.lat and abs(start.lat) != 90:
            path += [Position(start.lat, start.lon + (end.lon - start.lon) * third / 3) for third in (1, 2)]
        path.append(end)
    return tuple(position for position, _ in groupby(map(_wrapped, path)))


def _position(coordinates: object, place: str) -> Position:
    numbers = [number for number, _ in _items(coordinates, place)[:2]]
    match numbers:
        case [int() | float() as lon, int() | float() as lat] if bool not in (type(lon), type(lat)):
            if not -90 <= lat <= 90:
                raise GeoJsonError(place, "the latitude is beyond 90 degrees. GeoJSON has longitude first.")
            if not -540 <= lon <= 540:
                raise GeoJsonError(place, "the longitude is not in degrees.")
            return Position(float(lat), float(lon))
    raise GeoJsonError(place, "expected a longitude and a latitude, as numbers.")


def _wrapped(position: Position) -> Position:
    """Web maps count on past 180 degrees."""
    return Position(position.lat, math.remainder(position.lon, 360))
