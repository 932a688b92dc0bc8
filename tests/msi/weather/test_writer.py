from dataclasses import replace
from datetime import timedelta
from itertools import permutations

import pytest

from msi.geometry import Geometry, Position, Shape
from msi.navtex.airtime import air_time
from msi.style import HouseStyle, YearStyle
from msi.subjects import WEATHER_WARNINGS, Subject
from msi.weather import (
    AreaForecast,
    BulletinFields,
    FieldError,
    WarningFields,
    abbreviate,
    write_bulletin,
    write_warning,
)
from tests.msi.weather import samples
from tests.msi.weather.samples import NOW, check, reference

AREA = Geometry(Shape.AREA, (Position(-44, 178), Position(-44, -176.5), Position(-47, -176.5)))
GALE = WarningFields(
    subject=Subject.GALE,
    force=9,
    reference_time=NOW,
    location="Low 980 hPa east of Banks Peninsula",
    area="Chatham",
    geometries=(AREA,),
    description="Southwest severe gale 9, easing tonight",
    replaces=(reference(3),),
)
BULLETIN = BulletinFields(
    area="South Pacific",
    synopsis_time=NOW,
    synopsis="Cold front moving slowly northeast, weakening.",
    valid_from=NOW,
    valid_until=NOW + timedelta(hours=24),
    forecasts=(
        AreaForecast(
            name="East Cape to West Point",
            wind="Southwesterly 5 becoming variable 3",
            sea="Moderate",
            visibility="Poor",
        ),
    ),
    outlook="No significant change",
)


def test_a_warning_gives_its_items_in_the_manuals_order():
    assert write_warning(GALE, HouseStyle()).splitlines() == [
        "GALE WARNING: FORCE 9.",
        "AT 140700 UTC JUN 2026.",
        "LOW 980 HPA EAST OF BANKS PENINSULA.",
        "AREA AFFECTED: CHATHAM.",
        "IN AREA BOUND BY",
        "44-00S 178-00E, 44-00S 176-30W,",
        "47-00S 176-30W.",
        "SOUTHWEST SEVERE GALE 9, EASING TONIGHT.",
        "CANCEL METAREA XIV 3/26.",
    ]


@pytest.mark.parametrize("style", [HouseStyle(), HouseStyle(3, YearStyle.SPELT, long_year_in_times=False)])
@pytest.mark.parametrize("subject", WEATHER_WARNINGS)
def test_every_warning_reads_back_as_it_was_meant(subject, style):
    force = {Subject.GALE: 9, Subject.STORM: 10, Subject.TROPICAL_CYCLONE: 12}.get(subject)
    reading = check(write_warning(replace(GALE, subject=subject, force=force, severity="Severe"), style))
    assert (reading.subject, reading.geometries, reading.cancels) == (subject, (AREA,), (reference(3),))
    assert (reading.cancel_at, reading.findings) == (None, ())


POINT = Geometry(Shape.POINT, (Position(-44, 178),))
LINE = Geometry(Shape.LINE, AREA.positions)
CIRCLE = Geometry(Shape.CIRCLE, (Position(-45.505, 9.25),), 120)
SHAPES = [
    POINT,
    LINE,
    replace(LINE, radius_nm=60),
    AREA,
    CIRCLE,
    replace(CIRCLE, shape=Shape.SECTOR, bearings=(270, 45)),
]


@pytest.mark.parametrize("shapes", [*permutations(SHAPES, 1), *permutations(SHAPES, 2)])
def test_every_shape_reads_back_with_no_finding(shapes):
    reading = check(write_warning(replace(GALE, geometries=shapes), HouseStyle()))
    assert [(each.shape, each.radius_nm, each.bearings) for each in reading.geometries] == [
        (each.shape, each.radius_nm, each.bearings) for each in shapes
    ]
    for read, meant in zip(reading.geometries, shapes, strict=True):
        assert sum(read.positions, ()) == pytest.approx(sum(meant.positions, ()))
    assert reading.findings == ()


@pytest.mark.parametrize(
    ("change", "field", "reason"),
    [
        ({"force": 10}, "force", "calls for a storm warning"),
        ({"force": 7}, "force", "belongs in the forecast"),
        ({"subject": Subject.STORM, "force": None}, "force", "force 10 to 12"),
        ({"subject": Subject.SEA_ICE}, "severity", "how severe"),
        ({"area": " ", "geometries": ()}, "area", "extent"),
    ],
)
def test_fields_that_do_not_make_a_warning_say_why(change, field, reason):
    with pytest.raises(FieldError, match=reason) as refusal:
        replace(GALE, **change)
    assert refusal.value.field == field


def test_a_bulletin_has_three_parts_and_says_when_there_is_no_warning():
    assert write_bulletin(BULLETIN, {}, HouseStyle()).splitlines() == [
        "WEATHER BULLETIN FOR SOUTH PACIFIC.",
        "PART I: WARNINGS IN FORCE.",
        "NONE.",
        "PART II: SYNOPSIS AT 140700 UTC JUN 2026.",
        "COLD FRONT MOVING SLOWLY NORTHEAST, WEAKENING.",
        "PART III: FORECAST.",
        "VALID FROM 140700 UTC JUN 2026 TO 150700 UTC JUN 2026.",
        "EAST CAPE TO WEST POINT:",
        "WIND SOUTHWESTERLY 5 BECOMING VARIABLE 3. SEA MODERATE. VISIBILITY",
        "POOR.",
        "FURTHER OUTLOOK: NO SIGNIFICANT CHANGE.",
    ]


def test_abbreviations_shorten_synopsis_and_forecast_and_keep_the_reading():
    in_force = {reference(3): write_warning(replace(GALE, area="Severe Bank"), HouseStyle())}
    plain, short = (
        write_bulletin(replace(BULLETIN, abbreviated=on), in_force, HouseStyle()) for on in (False, True)
    )
    assert short.splitlines()[2] == "METAREA XIV 3/26: GALE WARNING, SEVERE BANK."
    assert "CFNT MOV SLWY NE, WKN." in short
    assert "EAST CAPE TO WEST POINT:\nWIND SW 5 BECMG VRB 3. SEA MOD. VIS" in short
    assert short.endswith("TEND: NOSIG.")
    assert air_time(short) < air_time(plain)
    assert abbreviate(short) == short
    for reading in map(check, (plain, short)):
        assert (reading.cancel_at, reading.cancels, reading.findings) == (BULLETIN.valid_until, (), ())


def test_a_warning_is_never_abbreviated_alone_or_in_part_one():
    quoted = samples.HIGH_SEAS.replace("MOVING NE", "MOVING NORTHEAST SLOWLY")
    assert abbreviate(samples.QUADRANTS) == samples.QUADRANTS
    assert abbreviate(quoted) == quoted.replace("STATIONARY", "STNR")


def test_names_and_addresses_are_not_abbreviated():
    more = "\nFog in the North Sea. See example.org/forecast or forecast.example.org"
    assert abbreviate(samples.IN_PARTS + more).endswith(more)


@pytest.mark.parametrize(
    ("words", "short"),
    [
        ("KEY WEST TO CAPE NORTH.", "KEY WEST TO CAPE NORTH."),
        ("FORTIES EAST, DOGGER NORTH", "FORTIES EAST, DOGGER NORTH"),
        ("NORTH NORTHEAST 5 OR WEST-SOUTHWESTERLY 4.", "NNE 5 OR WSW 4."),
        ("WIND WEST 5 VEERING NORTH LATER IN THE SOUTH.", "WIND W 5 VEER N LATER IN THE S."),
    ],
)
def test_a_point_of_the_compass_is_abbreviated_only_as_a_direction(words, short):
    assert abbreviate(f"{samples.IN_PARTS}\n{words}").endswith(f"\n{short}")
