import pytest

from msi.geometry import Geometry, Position, Shape
from msi.routes import MAX_ROUTE_BYTES, Corridor, RouteError, read_route

GPX = """<?xml version="1.0" encoding="UTF-8"?><gpx xmlns="http://www.topografix.com/GPX/1/1">
<wpt lat="1" lon="1"/><rte><rtept lat="54.5" lon="-2.25"><name>Skär</name></rtept>
<rtept lat="55" lon="3"/></rte></gpx>"""


def rtz(*points, sailing="Loxodrome"):
    waypoints = "".join(
        f'<waypoint><position lat="{lat}" lon="{lon}"/><leg geometryType="{sailing}"/></waypoint>'
        for lat, lon in points
    )
    return f'<route xmlns="http://www.cirm.org/RTZ/1/1"><waypoints>{waypoints}</waypoints></route>'


def point(lat, lon):
    return [Geometry(Shape.POINT, (Position(lat, lon),))]


@pytest.mark.parametrize(
    "content",
    [
        GPX,
        GPX.encode("utf-8-sig"),
        GPX.encode("utf-16"),
        rtz((54.5, -2.25), (55, 3)),
        "54-30.0N 002-15.0W\n55-00.0N 003-00.0E",
        "Passage plan\n\nWP1 54°30'N 2°15'W\r\nWP2 55°00'N 3°00'E\r\n",
        "54.5, -2.25\n55.0, 3.0",
        "Name;Longitude;Latitude\nSkär;-2,25;54,5\nEnd;3;55".encode("cp1252"),
    ],
)
def test_every_form_gives_the_same_route(content):
    [passage] = read_route(content).passages
    assert [waypoint.position for waypoint in passage] == [(54.5, -2.25), (55, 3)]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "No waypoint"),
        ("54.5, -2.25\n55 03 3", "Line 2"),
        (rtz((54, 2), (95, 3)), "Waypoint 2"),
        (GPX.removesuffix("</gpx>"), "broken at line 3"),
        ('<!DOCTYPE gpx [<!ENTITY a "b">]><gpx>&a;</gpx>', "DOCTYPE"),
        (b"PK\x03\x04", "zipped"),
        (" " * (MAX_ROUTE_BYTES + 1), "limit of 2 MB"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_cannot_be_read_is_refused_by_its_place(content, words):
    with pytest.raises(RouteError, match=words):
        read_route(content)


def test_a_leg_takes_the_short_way_across_180():
    corridor = Corridor(read_route("10.0, 179.0\n10.0, -179.0"), 10)
    assert corridor.distance_to(point(10.1, 180)) == pytest.approx(6, abs=0.2)
    assert corridor.distance_to(point(10, 0)) is None


def test_a_leg_is_sailed_as_the_file_says_or_else_both_ways():
    ends, on_rhumb_line, on_great_circle = ((50, -50), (50, -10)), point(50, -30), point(51.75, -30)

    def passed(content):
        corridor = Corridor(read_route(content), 5)
        return [corridor.distance_to(each) is not None for each in (on_rhumb_line, on_great_circle)]

    assert passed(rtz(*ends)) == [True, False]
    assert passed(rtz(*ends, sailing="Orthodrome")) == [False, True]
    assert passed("50.0, -50.0\n50.0, -10.0") == [True, True]


def test_a_route_inside_an_area_is_on_it():
    area = Geometry(Shape.AREA, (Position(60, -5), Position(60, 5), Position(50, 5), Position(50, -5)))
    assert Corridor(read_route("54.0, 0.0\n55.0, 1.0"), 0).distance_to([area]) == 0


def test_a_route_through_a_band_meets_it_though_it_is_far_from_the_line():
    corridor = Corridor(read_route("55.5, 2.0\n55.5, 3.0"), 5)
    line = (Position(55, 2), Position(55, 3))
    assert corridor.distance_to([Geometry(Shape.LINE, line)]) is None
    assert corridor.distance_to([Geometry(Shape.LINE, line, 40)]) == 0
