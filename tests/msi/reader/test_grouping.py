import pytest

from tests.msi.texts import checked, codes, shapes

A, B, C, D = "55-10N 002-00E", "55-10N 002-30E", "55-00N 002-30E", "55-00N 002-00E"
CORNERS = f"{A}, {B}, {C}, {D}"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"WRECKS IN {A} AND {B}.", [("point", 1)] * 2),
        (f"BUOYS IN: A. {A}. B. {B}. C. {C}.", [("point", 1)] * 3),
        (f"BUOY MOVED FROM {A} TO {B}.", [("point", 1)] * 2),
        (f"BUOY MOVED FROM EAST BANK ({A}) TO WEST BANK ({B}).", [("point", 1)] * 2),
        (f"WRECKS OFF ALPHA ({A}) AND BRAVO ({B}).", [("point", 1)] * 2),
        (f"CABLE ALONG A LINE JOINING {A}, {B}, {C}.", [("line", 3)]),
        (f"MAN OVERBOARD ON TRACKLINE JOINING {A} AT 100530Z MAR AND {B} AT 101300Z MAR.", [("line", 2)]),
        (f"TOW ALONG A LINE JOINING {A}, {B} AT 101300 UTC MAR 26, {C}.", [("line", 3)]),
        (f"RAFT ON TRACKLINE JOINING EAST CAPE ({A}) AT 100530Z MAR TO ST. ABBS ({B}).", [("line", 2)]),
        (f"CABLE ALONG A LINE JOINING {A}, {B} AND GUARD SHIP ({C}).", [("line", 2), ("point", 1)]),
        (f"TOW BETWEEN {A} AND {B}.", [("line", 2)]),
        (f"YACHT OVERDUE ST. ABBS ({A}) TO DEN HELDER ({B}).", [("line", 2)]),
        (f"RAFT ADRIFT BETWEEN EAST CAPE ({A}) AND {B}.", [("line", 2)]),
        (f"FIRING IN AREA BOUND BY {CORNERS}.", [("area", 4)]),
        (f"FIRING IN AREA BOUND BY {CORNERS}, {A}.", [("area", 4)]),
        (f"FIRING IN AREA BOUND BY {A}, {B}' {C}, {D}.", [("area", 4)]),
        (f"FIRING IN AREA BOUNDED BY:\nA. {A}\nB. {B}\nC. {C}", [("area", 3)]),
        (f"TIRS DANS LA ZONE DELIMITEE PAR {CORNERS}.", [("area", 4)]),
        (f"FIRING IN AREAS BOUND BY:\nA. {CORNERS}.\nB. {A}, {B}, {C}.", [("area", 4), ("area", 3)]),
        (f"FIRING IN AREAS WITHIN:\nA. 25 MILES OF {A}.\nB. 50 MILES OF {B}.", [("circle", 1)] * 2),
        ("FIRING IN AREA BETWEEN 55-10N 55-00N AND 002-00E 002-30E.", [("area", 4)]),
        (f"FIRING IN AREA BOUND BY {CORNERS}. GUARD SHIP IN {A}.", [("area", 4), ("point", 1)]),
    ],
)
def test_the_words_decide_the_shape(text, expected):
    assert shapes(f"NORTH SEA.\n{text}") == expected


@pytest.mark.parametrize(
    ("words", "miles"),
    [
        (f"WITHIN 5 MILES OF {A}", 5),
        (f"WITHIN FIVE NAUTICAL MILES OF {A}", 5),
        (f"WITHIN 926 METRES OF {A}", 0.5),
        (f"WITHIN 1,5 NM RADIUS OF {A}", 1.5),
        (f"OF A CIRCLE OF 60 NM DIAMETER CENTRED ON {A}", 30),
        (f"BETWEEN 5 AND 30 MILES OF {A}", 30),
        (f"CENTRED ON {A} WITH A RADIUS OF 3 CABLES", 0.3),
    ],
)
def test_a_circle_has_its_radius_in_miles(words, miles):
    [circle] = checked(f"NORTH SEA.\nFIRING IN AREA {words}.").geometries
    assert (circle.shape, circle.radius_nm) == ("circle", pytest.approx(miles))


@pytest.mark.parametrize(
    ("words", "miles"),
    [
        ("IN AREA WITHIN 40 MILES OF TRACKLINE JOINING", 40),
        ("WITHIN 926 METERS OF THE LINE BETWEEN", 0.5),
        ("THREE MILES EITHER SIDE OF A LINE JOINING", 3),
        ("IN A CORRIDOR 4 MILES WIDE CENTRED ON A LINE JOINING", 2),
        ("LAYING 5 MILES OF CABLE ALONG A LINE JOINING", None),
        ("WITHIN 5 MILES OF THE CABLE. GUARD SHIP ALONG A LINE JOINING", None),
    ],
)
def test_a_band_reaches_to_each_side_of_its_line(words, miles):
    [line] = checked(f"NORTH SEA.\nOPERATIONS {words} {A} AND {B}.").geometries
    assert (line.shape, len(line.positions), line.radius_nm) == ("line", 2, miles)


def test_a_sector_has_its_bearings():
    [sector] = checked(f"NORTH SEA.\nFIRING WITHIN 12 MILES OF {A} BETWEEN BEARINGS 350 AND 040.").geometries
    assert (sector.shape, sector.radius_nm, sector.bearings) == ("sector", 12, (350, 40))


def test_an_exercises_corners_with_no_words_are_an_area_and_a_finding():
    text = f"NORTH SEA.\nGUNNERY EXERCISES 200500Z TO 200900Z MAR {CORNERS}."
    assert shapes(text) == [("area", 4)]
    assert "geometry-unclear" in codes(text)


def test_an_area_with_a_faulty_corner_is_not_plotted_without_it():
    assert shapes(f"NORTH SEA.\nFIRING IN AREA BOUND BY {CORNERS}, 55-75N 002-00E.") == []


def test_a_sector_given_anticlockwise_is_turned_round():
    text = f"NORTH SEA.\nFIRING WITHIN 12 MILES OF {A} BETWEEN BEARINGS 090 AND 180 ANTICLOCKWISE."
    assert checked(text).geometries[0].bearings == (180, 90)
