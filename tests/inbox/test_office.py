import pytest

from inbox.office import office_of
from msi.geometry import Geometry, Position, Shape
from navwarnings.drafting import draft
from tests.areas import GENERAL, LOCALITY, box, make_area, point
from tests.factories import OPERATOR, PARTLY_PLOTTED, WRECK, issued, make_series

NOTHING = ("", "")


@pytest.fixture
def names(clock, series):
    return lambda *geometries: office_of(series).place_names(geometries)


def wreck(places, position):
    return f"{places}\nDANGEROUS WRECK REPORTED IN {position}."


def test_in_force_has_only_the_warnings_that_stand_in_this_series(clock, series):
    ended, standing = issued(series), issued(series, wreck("NORTH SEA.", "56-00N 003-00E"))
    issued(series, f"CANCEL {ended} AND THIS MSG.")
    issued(make_series("NAVAREA II"))
    draft(series, WRECK, OPERATOR)

    assert office_of(series).in_force() == [(standing.reference, standing.text, (point(56, 3),))]


def test_in_force_can_leave_out_what_is_far_away(clock, series):
    near = issued(series, wreck("FIJI.", "16-45S 179-58W"))
    issued(series, wreck("FIJI.", "16-45S 179-00E"))

    found = office_of(series).in_force(near=[point(-16.75, 179.97)])

    assert [each.reference for each in found] == [near.reference]


def test_the_smallest_area_that_contains_the_hazard_wins(names):
    make_area("North Atlantic", GENERAL, box(0, -70, 70, 20))
    make_area("North Sea", GENERAL, box(51, -4, 62, 9))
    make_area("Dogger Bank", LOCALITY, box(54, 1, 56, 5))
    make_area("Tail End", LOCALITY, box(55.5, 4, 56, 5))

    assert names(point(55.7, 4.5)) == ("NORTH SEA", "TAIL END")
    assert names(point(55.7, 4.5), point(55, 2)) == ("NORTH SEA", "DOGGER BANK")
    assert names(Geometry(Shape.CIRCLE, (Position(55.7, 4.5),), 60)) == ("NORTH SEA", "")
    assert names(Geometry(Shape.LINE, (Position(55, 2), Position(50, -20)))) == ("NORTH ATLANTIC", "")
    assert names(point(54, 1)) == ("NORTH SEA", "DOGGER BANK")
    assert names(point(-10, 0)) == names() == NOTHING


def test_size_is_in_miles_and_not_in_degrees(names):
    make_area("Far North", GENERAL, box(70, 0, 89, 10))
    make_area("Further South", GENERAL, box(60, 0, 71, 10))

    assert names(point(70.5, 5)).general_area == "FAR NORTH"


@pytest.mark.parametrize(
    "parts",
    [[box(-20, 176, -15, -178)], [box(-20, 176, -15, 180), box(-20, -180, -15, -178)]],
    ids=["whole", "cut"],
)
def test_an_area_across_180_degrees(names, parts):
    make_area("Fiji", GENERAL, *parts)
    crossing = Geometry(Shape.LINE, (Position(-17, 179), Position(-18, -179)))
    circle = Geometry(Shape.CIRCLE, (Position(-17, 179.9),), 30)

    for hazard in (point(-17, 179), point(-17, -179), point(-17, 180), point(-17, -180), crossing, circle):
        assert names(hazard) == ("FIJI", "")
    assert names(point(-17, 0)) == names(point(-17, -177)) == NOTHING


def test_a_point_on_180_degrees_is_in_an_area_that_ends_there(names):
    make_area("Lau Group", LOCALITY, box(-20, -180, -15, -178))

    assert names(point(-17, 180)).locality == "LAU GROUP"


def test_an_earlier_warning_lends_its_locality_only_close_by(names, series):
    earlier = issued(series, wreck("NORTH SEA.\nDOGGER BANK.", "55-00N 002-00E"))
    issued(series, f"CANCEL {earlier} AND THIS MSG.")

    assert names(point(55.1, 2)) == ("NORTH SEA", "DOGGER BANK")
    assert names(point(55.5, 2)) == ("NORTH SEA", "")
    assert names(point(56.1, 2)) == NOTHING


def test_the_nearest_warning_wins_and_then_the_newest(names, series):
    issued(series, wreck("NORTH SEA.\nOLD NAME.", "55-00N 002-00E"))
    issued(series, wreck("NORTH SEA.\nNEW NAME.", "55-00N 002-00E"))
    issued(series, wreck("NORTH SEA.\nFURTHER OFF.", "55-08N 002-00E"))
    issued(series, wreck("NORTH SEA.", "55-01N 002-00E"))

    assert names(point(55.02, 2)) == ("NORTH SEA", "NEW NAME")


def test_an_earlier_warning_across_180_degrees_is_near(names, series):
    issued(series, wreck("FIJI.\nNANUKU PASSAGE.", "16-45S 179-58W"))

    assert names(point(-16.75, 179.97)) == ("FIJI", "NANUKU PASSAGE")


def test_warnings_that_say_nothing_of_this_place_lend_no_name(names, series):
    issued(series, "IRISH SEA.\nMERSEY.\nTOWING ALONG A LINE JOINING 55-05N 003-00W, 55-05N 008-00E.")
    issued(series, PARTLY_PLOTTED, confirm=True)
    issued(make_series("NAVAREA II"), wreck("BISCAY.", "55-05N 002-45E"))
    draft(series, wreck("BALTIC SEA.", "55-05N 002-45E"), OPERATOR)

    assert names(point(55.08, 2.75)) == NOTHING


def test_the_register_overrules_a_warning_beyond_its_boundary(names, series):
    make_area("Skagerrak", GENERAL, box(57, 8, 59, 11))
    issued(series, wreck("SKAGERRAK.\nWESTERN PART.", "57-30N 008-02E"))

    assert names(point(57.5, 8.1)) == ("SKAGERRAK", "WESTERN PART")
    assert names(point(57.5, 7.9)) == NOTHING
    make_area("North Sea", GENERAL, box(51, -4, 62, 8))
    assert names(point(57.5, 7.9)) == ("NORTH SEA", "")
