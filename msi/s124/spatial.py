"""Geometry in S-100's profile of GML: latitude first, outer boundaries clockwise."""

from collections.abc import Iterable, Iterator, Sequence
from xml.etree.ElementTree import Element

import shapely

from msi.geometry import Geometry, Position, Shape
from msi.s124.markup import leaf, node
from msi.shapes import bounding_box, to_shapely
from msi.shapes.arcs import METRES_PER_MILE, destination

CRS = "http://www.opengis.net/def/crs/EPSG/0/4326"
DECIMALS = 7


def bounds(geometries: Sequence[Geometry]) -> Iterator[Element]:
    """The envelope, which names the reference system for all that it holds."""
    if box := bounding_box(geometries):
        lower = leaf("gml:lowerCorner", _coordinates([Position(box.south, box.west)]))
        upper = leaf("gml:upperCorner", _coordinates([Position(box.north, box.east)]))
        yield node("gml:boundedBy", node("gml:Envelope", lower, upper, srsName=CRS, srsDimension="2"))


def geometry_elements(geometry: Geometry, gml_id: str) -> list[Element]:
    """One element, or one for each side where a line or an area crosses 180 degrees."""
    if geometry.shape in (Shape.CIRCLE, Shape.SECTOR):
        curve = _curve(_round_boundary(geometry), f"{gml_id}.0")
        properties = [_surface(node("gml:Ring", node("gml:curveMember", curve)), f"{gml_id}.1")]
    else:
        pieces = shapely.get_parts(to_shapely(geometry))
        properties = [_piece(piece, f"{gml_id}.{count}") for count, piece in enumerate(pieces, 1)]
    return [node("geometry", spatial) for spatial in properties]


def _piece(piece: shapely.Geometry, gml_id: str) -> Element:
    if isinstance(piece, shapely.Polygon):
        clockwise = shapely.orient_polygons(piece, exterior_cw=True)
        outer, *holes = (node("gml:LinearRing", _vertices(ring)) for ring in shapely.get_rings(clockwise))
        return _surface(outer, gml_id, holes)
    if isinstance(piece, shapely.Point):
        return node("S100:pointProperty", node("S100:Point", _vertices(piece, "gml:pos"), gml_id=gml_id))
    return node("S100:curveProperty", _curve([node("gml:LineStringSegment", _vertices(piece))], gml_id))


def _round_boundary(geometry: Geometry) -> list[Element]:
    centre = geometry.positions[0]
    miles = geometry.radius_nm or 0
    metres = miles * METRES_PER_MILE
    about = [leaf("gml:pos", _coordinates([centre])), leaf("S100:radius", _decimal(metres), uom="m")]
    # The schema holds bearings to a tenth of a degree.
    start, end = (round(bearing, 1) % 360 for bearing in geometry.bearings or (0, 0))
    if start == end:
        whole_turn = [leaf("S100:startAngle", "0.0"), leaf("S100:angularDistance", "360.0")]
        return [node("S100:S100_CircleByCenterPoint", *about, *whole_turn)]
    sweep = [
        leaf("S100:startAngle", f"{start:.1f}"),
        leaf("S100:angularDistance", f"{(end - start) % 360:.1f}"),
    ]
    return [
        _geodesic(centre, destination(centre, start, miles)),
        node("S100:S100_ArcByCenterPoint", *about, *sweep),
        _geodesic(destination(centre, end, miles), centre),
    ]


def _geodesic(*ends: Position) -> Element:
    return node("gml:GeodesicString", leaf("gml:posList", _coordinates(ends)))


def _curve(segments: Iterable[Element], gml_id: str) -> Element:
    return node("S100:Curve", node("gml:segments", *segments), gml_id=gml_id)


def _surface(outer: Element, gml_id: str, holes: Iterable[Element] = ()) -> Element:
    patch = node(
        "gml:PolygonPatch", node("gml:exterior", outer), *(node("gml:interior", hole) for hole in holes)
    )
    return node("S100:surfaceProperty", node("S100:Surface", node("gml:patches", patch), gml_id=gml_id))


def _vertices(piece: shapely.Geometry, tag: str = "gml:posList") -> Element:
    return leaf(tag, _coordinates(Position(lat, lon) for lon, lat in shapely.get_coordinates(piece)))


def _coordinates(positions: Iterable[Position]) -> str:
    return " ".join(_decimal(angle) for position in positions for angle in position)


def _decimal(value: float) -> str:
    return f"{value:z.{DECIMALS}f}".rstrip("0").rstrip(".")
