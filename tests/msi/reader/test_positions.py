import pytest

from msi.reader.positions import find_positions
from tests.msi.texts import checked, codes, found


@pytest.mark.parametrize(
    "written",
    [
        "54-52.50N 002-21.75W",
        "54-52.5n 2-21.75w",
        "54 52.5N 002 21.75W",
        "54-52,50N 002-21,75W",
        "54°52.5'N 002°21.75'W",
        "54º 52,5′ N, 002º 21,75′ W",
        "54°52'30\"N 002°21'45\"W",
        "54°52′30″N 2°21′45″W",
        "54:52:30N 002:21:45W",
        "54-52-30N 002-21-45W",
        "5452.50N 00221.75W",
        "545230N 0022145W",
        "N54 52.50 W002 21.75",
        "54.8750, -2.3625",
        "54.875N 2.3625W",
        "LAT 54-52.50N LONG 002-21.75W",
        "54-52.50N\n002-21.75W",
        "54–52.50N 002–21.75W",
        "54-52.50 NORD 002-21.75 OUEST",
        "54-52.50N/002-21.75W",
    ],
)
def test_every_notation_gives_the_same_place(written):
    reading = checked(f"NORTH SEA.\nWRECK REPORTED IN {written}.")
    [[position]] = [geometry.positions for geometry in reading.geometries]
    assert position == pytest.approx((54.875, -2.3625))
    assert reading.errors == []


@pytest.mark.parametrize(
    "written",
    [
        "54-62.50N 002-21.75E",
        "94-52.50N 002-21.75E",
        "54-52.50N 182-21.75E",
        "54-52.50N 002-21.75",
        "54-52.50 002-21.75E",
        "54-52.50N 002-21.75N",
        "54-5O.50N 002-21.75E",
        "54-52-75N 002-21-45E",
        "XX-XX.XXN XXX-XX.XXE",
    ],
)
def test_what_only_looks_like_a_position_is_an_error_and_is_not_plotted(written):
    reading = checked(f"NORTH SEA.\nWRECK REPORTED IN {written}.")
    assert {(error.code, error.line) for error in reading.errors} == {("position-malformed", 2)}
    assert reading.geometries == ()


@pytest.mark.parametrize(
    "words",
    ["FL(2) 10S 12M", "PHONE: 47-78-98-98-98", "ON 2182.0 AND 4125.0 KHZ", "NORTH OF 65-30N", "BUOYS N1 E2"],
)
def test_other_figures_are_not_positions(words):
    assert "position-malformed" not in codes(f"NORTH SEA.\nSURVEY {words}.")


def test_another_notation_is_corrected_to_the_manuals():
    finding, words = found("NORTH SEA.\nWRECK REPORTED IN 54°52.5'N 2°21.7'E.", "position-format")
    assert (words, finding.correction) == ("54°52.5'N 2°21.7'E", "54-52.5N 002-21.7E")


def test_decimal_degrees_with_commas_are_read_with_nothing_else_to_hint_at_them():
    assert [each.position for each in find_positions("WRECK IN 54,8725; -2,3625")] == [(54.8725, -2.3625)]
