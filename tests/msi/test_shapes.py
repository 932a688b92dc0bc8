import json
import math

import pytest
import shapely
from geographiclib.geodesic import Geodesic
from hypothesis import given, settings
from hypothesis import strategies as st

from msi.geometry import Geometry, Position, Shape
from msi.shapes import GeoJsonError, bounding_box, distance_nm, from_geojson, to_geojson, to_shapely, touches


def shape(kind, *positions, **more):
    return Geometry(Shape(kind), tuple(Position(*position) for position in positions), **more)


def holds(geometry, lat, lon):
    return shapely.geometry.shape(to_geojson(geometry)).intersects(shapely.Point(lon, lat))


DATE_LINE = shape("area", (10, 170), (10, -170), (0, -170), (0, 170))
POLAR_CAP = shape("area", (80, 10.1), (80, 130), (80, -110))


def test_a_point_has_its_longitude_first():
    assert to_geojson(shape("point", (60.5, 4.25))) == {"type": "Point", "coordinates": [4.25, 60.5]}


def test_an_area_is_closed_and_runs_anticlockwise():
    area = shape("area", (1, 0), (1, 1), (0, 1))
    assert to_geojson(area)["coordinates"] == [[[0, 1], [1, 0], [1, 1], [0, 1]]]


def test_a_line_across_180_is_cut_there():
    assert to_geojson(shape("line", (0, 170), (10, -170))) == {
        "type": "MultiLineString",
        "coordinates": [[[170, 0], [180, 5]], [[-180, 5], [-170, 10]]],
    }


def test_an_area_across_180_is_two_small_polygons():
    assert to_geojson(DATE_LINE)["type"] == "MultiPolygon"
    assert to_shapely(DATE_LINE).area == 200
    assert bounding_box([DATE_LINE]) == (0, 170, 10, -170)


def test_an_area_that_ends_at_180_is_not_cut():
    area = shape("area", (10, 180), (10, -170), (0, -170), (0, 180))
    assert to_shapely(area).bounds == (-180, 0, -170, 10)


def test_an_area_round_the_pole_holds_the_pole():
    assert to_geojson(POLAR_CAP)["type"] == "Polygon"
    assert bounding_box([POLAR_CAP]) == (80, -180, 90, 180)
    assert holds(shape("area", (-80, 0), (-80, 120), (-80, -120)), -89, 77)


def test_a_corner_at_the_pole_is_reached_along_meridians():
    assert to_shapely(shape("area", (90, 0), (70, 125), (70, 30))).equals(shapely.box(30, 70, 125, 90))


@pytest.mark.parametrize("centre", [(0, 0), (60, 179.9), (89.5, 20), (-90, 0), (88.34, -100)])
def test_a_circle_holds_what_is_within_its_radius_and_no_more(centre):
    circle = shape("circle", centre, radius_nm=100)
    for bearing in range(1, 360, 7):
        for miles, inside in ((99, True), (101, False)):
            end = Geodesic.WGS84.Direct(*centre, bearing, miles * 1852)
            assert holds(circle, end["lat2"], end["lon2"]) is inside


def test_a_circle_may_hold_both_poles():
    circle = shape("circle", (0, 0), radius_nm=7000)
    assert holds(circle, 0, 0)
    assert not holds(circle, 0, 179)


def test_a_sector_runs_clockwise_through_north():
    sector = shape("sector", (50, 0), radius_nm=30, bearings=(350, 20))
    assert holds(sector, 50.3, 0)
    assert not holds(sector, 49.9, 0)


def test_an_area_that_crosses_itself_keeps_both_lobes():
    assert to_shapely(shape("area", (0, 0), (2, 2), (0, 2), (2, 0))).area == 2


def test_an_area_with_no_inside_is_still_plotted():
    assert to_geojson(shape("area", (0, 0), (1, 1), (2, 2)))["type"] == "LineString"
    assert to_geojson(shape("area", (1, 1), (1, 1), (1, 1)))["type"] == "Point"


positions = st.tuples(
    st.sampled_from([-90, 0, 90]) | st.integers(-5400, 5400).map(lambda minutes: minutes / 60),
    st.sampled_from([-180, 0, 180]) | st.integers(-10800, 10800).map(lambda minutes: minutes / 60),
)
geometries = st.builds(
    lambda kind, corners: shape(kind, *corners),
    st.sampled_from(["line", "area"]),
    st.lists(positions, min_size=1, max_size=7),
) | st.builds(
    lambda centre, radius, bearings: shape(
        "sector" if bearings else "circle", centre, radius_nm=radius, bearings=bearings
    ),
    positions,
    st.sampled_from([0, 0.01, 5, 600, 6000, 99999]),
    st.none() | st.tuples(st.integers(0, 360), st.integers(0, 360)),
)


@settings(derandomize=True, deadline=None, max_examples=150)
@given(geometries)
def test_any_geometry_has_a_valid_outline_on_the_map(geometry):
    outline = to_shapely(geometry)
    assert outline.is_valid
    assert shapely.box(-180, -90, 180, 90).covers(outline)
    json.dumps(to_geojson(geometry), allow_nan=False)
    assert bounding_box([geometry])
    assert 0 <= distance_nm(geometry, shape("point", (12, 34))) < 10_820


def test_the_box_of_scattered_points_takes_the_narrow_way():
    assert bounding_box([shape("point", (1, 175)), shape("point", (2, -178))]) == (1, 175, 2, -178)
    assert bounding_box([]) is None


@pytest.mark.parametrize(
    ("a", "b", "miles"),
    [
        (shape("point", (0, 179.5)), shape("point", (0, -179.5)), 60.11),
        (shape("point", (89, 0)), shape("point", (89, 180)), 120.62),
        (shape("point", (61, 10.2)), shape("line", (60, -40), (60, 40)), 60.16),
        (shape("point", (5, 180)), DATE_LINE, 0),
        (shape("line", (5, 160), (5, -160)), DATE_LINE, 0),
        (shape("circle", (0, 0), radius_nm=10), shape("circle", (0, 1), radius_nm=20), 30.11),
        (shape("point", (79, 55)), POLAR_CAP, 60.29),
    ],
)
def test_distances_are_nautical_miles_between_the_nearest_places(a, b, miles):
    assert distance_nm(a, b) == pytest.approx(miles, abs=0.05)
    assert distance_nm(b, a) == pytest.approx(miles, abs=0.05)
    assert touches(a, b) is (miles == 0)


def test_both_sides_of_180_are_one_meridian():
    assert touches(shape("point", (5, 180)), shape("point", (5, -180)))


def test_features_and_collections_are_read():
    line = {"type": "MultiLineString", "coordinates": [[[170, 1, 0], [190, 2, 0]]]}
    features = [{"type": "Feature", "geometry": geometry} for geometry in (line, None)]
    assert from_geojson({"type": "FeatureCollection", "features": features}) == [
        shape("line", (1, 170), (2, -170))
    ]


@pytest.mark.parametrize("area", [DATE_LINE, POLAR_CAP])
def test_an_area_read_back_covers_the_same_sea(area):
    parts = [to_shapely(part) for part in from_geojson(to_geojson(area))]
    assert shapely.union_all(parts).equals(to_shapely(area))


def test_a_band_round_the_world_stays_a_band():
    [band] = from_geojson(shapely.geometry.mapping(shapely.box(-180, -70, 180, -60)))
    assert to_shapely(band).area == 3600


@pytest.mark.parametrize(
    ("data", "fault"),
    [
        ([], 'GeoJSON: expected an object with a "type"'),
        ({"type": "Blob"}, '"Blob" is not a type'),
        ({"type": "Point", "coordinates": [60, 120]}, "longitude first"),
        ({"type": "Point", "coordinates": [float("nan"), 0]}, "not in degrees"),
        (
            {"type": "LineString", "coordinates": [[0, 0], ["1", 1]]},
            r"coordinates\[1\]: expected a longitude",
        ),
        ({"type": "Polygon", "coordinates": [[[0, 0], [1, 1], [0, 0]]]}, "three different corners"),
        ({"type": "Polygon", "coordinates": [[], []]}, "holes"),
    ],
)
def test_bad_geojson_is_refused_with_its_place(data, fault):
    with pytest.raises(GeoJsonError, match=fault):
        from_geojson(data)


@given(st.floats(-89, 89), st.floats(-180, 180), st.floats(0, 1), st.floats(0, 360), st.floats(0.1, 300))
def test_a_band_holds_every_place_within_its_reach(lat, lon, along, bearing, miles):
    band = shape("line", (lat, lon), (lat / 2, math.remainder(lon + 20, 360)), radius_nm=miles)
    place = Geodesic.WGS84.Direct(lat - along * lat / 2, lon + along * 20, bearing, miles * 1852 * 0.99)
    assert holds(band, place["lat2"], place["lon2"])


def test_a_band_across_180_is_no_wider_than_it_says():
    band = shape("line", (60, 179), (60, -179), radius_nm=30)
    assert bounding_box([band]) == pytest.approx((59.5, 178, 60.5, -178), abs=0.02)
    assert distance_nm(band, shape("point", (61, 180))) == pytest.approx(30, abs=0.5)


def test_a_band_of_many_legs_holds_them_all():
    corners = [(index % 2, index / 10) for index in range(500)]
    band = to_shapely(shape("line", *corners, radius_nm=1))
    assert band.covers(to_shapely(shape("line", *corners)))
