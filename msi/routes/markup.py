"""GPX 1.0 and 1.1, and RTZ 1.0 to 1.2 (IEC 61174), whatever namespace they declare."""

from collections.abc import Iterable
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from msi.geometry import Position
from msi.routes import refusals
from msi.routes.folding import fold
from msi.routes.refusals import RouteError
from msi.routes.route import Route, Sailing, Waypoint, require_room

SAILINGS = {"loxodrome": Sailing.RHUMB_LINE, "orthodrome": Sailing.GREAT_CIRCLE}


def read_markup(text: str) -> Route:
    root = _parsed(text)
    readers = {"gpx": _gpx, "route": _rtz}
    name = root.tag.rpartition("}")[2]
    if name not in readers:
        raise RouteError(refusals.OTHER_MARKUP, name=name[:40])
    return Route(tuple(filter(None, readers[name](root))))


def _parsed(text: str) -> Element:
    try:
        return fromstring(text.strip().removesuffix("\x1a"), forbid_dtd=True)
    except DefusedXmlException:
        raise RouteError(refusals.DOCTYPE) from None
    except ParseError as error:
        line = error.position[0] + text[: text.index("<")].count("\n")
        raise RouteError(refusals.BROKEN_XML, line=line, fault=str(error).partition(":")[0]) from None


def _gpx(root: Element) -> list[tuple[Waypoint, ...]]:
    """Routes and tracks. Loose waypoints are the route only in a file that has neither."""
    passages = [route.findall("{*}rtept") for route in root.iterfind("{*}rte")]
    passages += [track.findall("{*}trkseg/{*}trkpt") for track in root.iterfind("{*}trk")]
    if not any(passages):
        passages = [root.findall("{*}wpt")]
    require_room(sum(map(len, passages)))
    return [_waypoints((point, None) for point in points) for points in passages]


def _rtz(root: Element) -> list[tuple[Waypoint, ...]]:
    usual = _sailing(root.find("{*}waypoints/{*}defaultWaypoint/{*}leg"))
    points = root.findall("{*}waypoints/{*}waypoint")
    require_room(len(points))
    return [
        _waypoints((point.find("{*}position"), _sailing(point.find("{*}leg"), usual)) for point in points)
    ]


def _sailing(leg: Element | None, usual: Sailing | None = None) -> Sailing | None:
    named = None if leg is None else leg.get("geometryType")
    return SAILINGS.get(named.strip().lower()) if named else usual


def _waypoints(points: Iterable[tuple[Element | None, Sailing | None]]) -> tuple[Waypoint, ...]:
    return tuple(
        Waypoint(_position(point, number), sailing) for number, (point, sailing) in enumerate(points, start=1)
    )


def _position(point: Element | None, number: int) -> Position:
    angles = {} if point is None else point.attrib
    try:
        position = Position(*(float(fold(angles.get(name, "")).replace(",", ".")) for name in ("lat", "lon")))
    except ValueError:
        raise RouteError(refusals.WAYPOINT_UNREADABLE, number=number) from None
    if not (abs(position.lat) <= 90 and abs(position.lon) <= 180):
        raise RouteError(refusals.WAYPOINT_OUT_OF_RANGE, number=number)
    return position
