import pytest

from tests.msi.weather.samples import check

GOOD = "MALIN:\nWIND SOUTHWEST 5. SEA MODERATE.\n"


def said_of(forecasts, part_one="NONE."):
    text = f"""WEATHER BULLETIN.
PART I: WARNINGS IN FORCE.
{part_one}
PART II: SYNOPSIS AT 140600 UTC.
LOW MOVING EAST.
PART III: FORECAST.
VALID FOR 24 HOURS.
{forecasts}"""
    return [finding.message for finding in check(text).findings]


@pytest.mark.parametrize(
    ("forecasts", "advice"),
    [
        (f"{GOOD}IRISH SEA:\nWIND WEST 4. RAIN.", "Give the sea state for IRISH SEA."),
        (f"{GOOD}FAIR ISLE\nWEST 4. RAIN. MODERATE OR GOOD.", "Give the sea state for FAIR ISLE."),
        (f"{GOOD}LUNDY: SEA ROUGH.", "Give the wind's direction and its speed or force for LUNDY."),
        (
            f"{GOOD}SOUTH UTSIRE: WIND 5. WESTERLY SWELL. RAIN IN NORTH.",
            "Give the wind's direction for SOUTH UTSIRE, or say VARIABLE.",
        ),
        (
            "MALIN: WIND 5. SEA ROUGH.\nLUNDY: WIND 9 M/S. SEA ROUGH.",
            "Give the wind's direction, or say VARIABLE.",
        ),
    ],
)
def test_each_area_needs_its_wind_with_a_direction_and_its_sea(forecasts, advice):
    assert said_of(forecasts) == [advice]


@pytest.mark.parametrize(
    "area",
    [
        "LUNDY: VARIABLE 3 OR LESS. SMOOTH.",
        "LUNDY: CYCLONIC 5 TO 7. MODERATE, OCCASIONALLY HIGH. RAIN. GOOD.",
        "LUNDY, FASTNET\nSOUTH OR SOUTHWEST 4, BECOMING\nWEST 5. MODERATE.\nSHOWERS.",
        "LUNDY: WEST 4, PERHAPS\nNORTH 5 IN THE EVENING. SEA SLIGHT.",
        "LUNDY:\nWIND: NNW 4.\nSEA: MODERATE.\nWEATHER: RAIN.\nVISIBILITY: GOOD.",
        "LUNDY:\nTODAY: SW'LY 15KT.\nTONIGHT: EASING. SEAS 2 M.",
        "LUNDY: IN NORTH, VRB 3. IN SOUTH, E 4. SEA SLGT.",
        "LUNDY: WINDS 20 KT OR LESS. SEAS TO 8 FT.",
        "LUNDY: WIND 270 DEGREES 15 KT. WAVES 1 M.",
        "LUNDY: AS MALIN.",
        "WESTERN WATERS:\nLUNDY: CALM. SMOOTH.\nFURTHER OUTLOOK: LITTLE CHANGE.",
        "LUNDY: WEST 4.\nALL AREAS: SEA MODERATE.",
    ],
)
def test_the_usual_styles_get_no_advice(area):
    assert said_of(GOOD + area) == []


@pytest.mark.parametrize(
    "words",
    [
        "SEVERE ICE ACCRETION",
        "VERY SEVERE ICING",
        "HVY FREEZING SPRAY",
        "ICING MODERATE TO SEVERE",
        "STORM FORCE WINDS",
        "TROPICAL STORM",
    ],
)
def test_part_one_cannot_say_none_beside_what_needs_a_warning(words):
    assert said_of(f"{GOOD}{words} LATER.") == [
        f"The forecast says {words}, but part I has no warning. Issue one first."
    ]
    assert said_of(f"{GOOD}{words} LATER.", "METAREA XIV 3/26: WEATHER WARNING.") == []


@pytest.mark.parametrize(
    "words",
    ["LIGHT ICING.", "NO SEVERE ICING.", "NO RISK OF HEAVY ICING.", "ICING. HEAVY SNOW.", "NO GALES."],
)
def test_lesser_weather_needs_no_warning(words):
    assert said_of(GOOD + words) == []
