"""GPX 1.0 and 1.1, and RTZ 1.0 to 1.2 (IEC 61174), whatever namespace they declare."""

from collections.abc import Iterable
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from msi.routes.route import Route, RouteError, Sailing, Waypoint, position_from, require_room

SAILINGS = {"loxodrome": Sailing.RHUMB_LINE, "orthodrome": Sailing.GREAT_CIRCLE}


def read_markup(text: str) -> Route:
    root = _parsed(text)
    readers = {"gpx": _gpx, "route": _rtz}
    name = root.tag.rpartition("}")[2]
    if name not in readers:
        raise RouteError(f"This is neither GPX nor RTZ: it opens with <{name[:40]}>.")
    return Route(tuple(filter(None, readers[name](root))))


def _parsed(text: str) -> Element:
    try:
        return fromstring(text.strip().removesuffix("\x1a"), forbid_dtd=True)
    except DefusedXmlException:
        raise RouteError("The file has a DOCTYPE, which GPX and RTZ do not use. Remove it.") from None
    except ParseError as error:
        line = error.position[0] + text[: text.index("<")].count("\n")
        raise RouteError(f"The XML is broken at line {line}: {str(error).partition(':')[0]}.") from None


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
    waypoints = []
    for number, (point, sailing) in enumerate(points, start=1):
        angles = {} if point is None else point.attrib
        waypoints.append(
            Waypoint(position_from(angles.get("lat"), angles.get("lon"), f"Waypoint {number}"), sailing)
        )
    return tuple(waypoints)
