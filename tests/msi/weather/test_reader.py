from datetime import UTC, datetime, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from msi.geometry import Shape
from msi.kinds import Kind
from msi.reading import MessageTooLongError
from msi.shapes import bounding_box
from msi.subjects import Subject
from tests.msi.weather import samples
from tests.msi.weather.samples import NOW, check, codes, reference

CLEAN = [
    samples.BELT,
    samples.QUADRANTS,
    samples.ICING,
    samples.IN_PARTS,
    samples.HIGH_SEAS,
    samples.ICE_REPORT,
]


def june(day, hour):
    return datetime(2026, 6, day, hour, tzinfo=UTC)


@pytest.mark.parametrize("text", CLEAN)
def test_well_formed_weather_draws_no_finding_however_it_is_saved(text):
    plain = check(text)
    saved = check("METAREA XIV 7/26\r\n" + text.upper().replace("\n", " \r\n"))
    assert plain.findings == saved.findings == ()
    assert (saved.subject, saved.geometries, saved.cancel_at) == (
        plain.subject,
        plain.geometries,
        plain.cancel_at,
    )


@pytest.mark.parametrize(
    ("text", "subject"),
    [
        ("GALE FORCE WIND WARNING", Subject.GALE),
        ("HURRICANE FORCE WIND WARNING", Subject.STORM),
        ("...TROPICAL STORM WARNING...", Subject.TROPICAL_CYCLONE),
        ("TYPHOON WARNING NO. 4", Subject.TROPICAL_CYCLONE),
        ("TROPICAL CYCLONE BULLETIN 3", Subject.TROPICAL_CYCLONE),
        ("HEAVY FREEZING SPRAY WARNING", Subject.ICE_ACCRETION),
        ("SEA ICE WARNING", Subject.SEA_ICE),
        ("DENSE FOG WARNING", Subject.POOR_VISIBILITY),
        ("SQUALL WARNING", None),
        ("ISSUED BY THE FORECAST OFFICE\nSTORM WARNING", Subject.STORM),
        ("WEATHER BULLETIN\nGALE WARNING 4\nNORTH 8.", Subject.GALE),
        ("GALE WARNING 4\nSITUATION\nA LOW.\nFORECAST\nNORTH 8.", Subject.GALE),
        ("CANCEL GALE WARNING 3.\nSTORM WARNING 4\nNORTH 10.", Subject.STORM),
    ],
)
def test_a_warning_is_known_by_its_own_title_and_stands_until_cancelled(text, subject):
    reading = check(text)
    assert (reading.kind, reading.subject, reading.cancel_at) == (Kind.WARNING, subject, None)


@pytest.mark.parametrize(
    "text",
    [
        samples.HIGH_SEAS,
        "PART 1: GALE WARNING 4.\nPART 2: A LOW.\nPART 3: FORECAST. NORTH 8.",
        "GALE WARNINGS: VIKING.\nGENERAL SYNOPSIS: A LOW.\nAREA FORECASTS:\nVIKING NORTH 8.",
        "NO GALE WARNING. FORECAST NORTH 4.",
    ],
)
def test_a_bulletin_is_not_taken_for_the_warnings_that_it_quotes(text):
    reading = check(text)
    assert (reading.kind, reading.subject, reading.supersedes) == (Kind.BULLETIN, Subject.FORECAST, True)
    assert reading.geometries == ()


def test_an_ice_report_supersedes_and_is_plotted():
    reading = check(samples.ICE_REPORT)
    assert (reading.subject, reading.supersedes, reading.cancel_at) == (
        Subject.ICE_REPORT,
        True,
        june(16, 12),
    )
    assert [geometry.shape for geometry in reading.geometries] == [Shape.LINE]


def test_an_area_in_whole_degrees_drops_its_closing_corner():
    [area] = check(samples.ICING).geometries
    assert (area.shape, area.positions) == (Shape.AREA, ((-64, -170), (-60, -165), (-61, -150), (-65, -152)))


def test_a_belt_is_plotted_at_its_width_even_across_180_degrees():
    reading = check(samples.BELT)
    assert bounding_box(reading.geometries) == pytest.approx((-46.5, 176, -43.5, -174), abs=0.1)
    assert reading.elements.general_area == "CHATHAM AND BOUNTY"


def test_quadrants_and_semicircles_lie_about_the_low():
    low, west, northeast = check(samples.QUADRANTS).geometries
    assert low.positions == west.positions == northeast.positions == ((-54, 171),)
    assert (west.radius_nm, west.bearings) == (200, (180, 0))
    assert (northeast.radius_nm, northeast.bearings) == (120, (0, 90))


def test_each_forecast_position_of_a_cyclone_has_its_own_radii():
    text = """HURRICANE WARNING. ALMA NEAR 18.5N 61.2W. WITHIN 70 NM NE AND 50 NM SW QUADRANTS 90 KT.
    LATER NEAR 20-00N 064-00W. WITHIN 40 NM OF CENTER 80 KT. FROM 15N TO 17N BETWEEN 60W AND 62W 35 KT."""
    assert [(each.shape, each.positions[0], each.radius_nm) for each in check(text).geometries] == [
        (Shape.POINT, (18.5, -61.2), None),
        (Shape.SECTOR, (18.5, -61.2), 70),
        (Shape.SECTOR, (18.5, -61.2), 50),
        (Shape.POINT, (20, -64), None),
        (Shape.CIRCLE, (20, -64), 40),
        (Shape.AREA, (17, -62), None),
    ]


@pytest.mark.parametrize(
    ("wording", "end"),
    [
        ("VALID UNTIL 151200UTC", june(15, 12)),
        ("VALID TO 152400Z", june(16, 0)),
        ("VALID FROM 141200 UTC JUN 2026 TO 151200 UTC JUN 26.", june(15, 12)),
        ("FOR THE PERIOD 1200 UTC SUNDAY 14 JUNE 2026 TO 1200 UTC MONDAY 15 JUNE 2026", june(15, 12)),
        ("VALID UNTIL 0600 UTC", june(15, 6)),
        ("VALID UNTIL 1800 UTC TUESDAY", june(16, 18)),
        ("VALID FOR 12 HOURS", june(14, 19)),
        ("FOR THE NEXT 36 HOURS", june(15, 19)),
        ("VALID 24 HOURS FROM 141200 UTC", june(15, 12)),
        ("VALID UNTIL 151200UTC. FOG FROM 141800 UTC TO 170000 UTC.", june(15, 12)),
    ],
)
def test_a_forecast_ends_with_its_valid_period(wording, end):
    assert check(f"FORECAST {wording}").cancel_at == end


def test_the_furthest_forecast_time_ends_a_high_seas_forecast():
    assert check(samples.HIGH_SEAS).cancel_at == june(16, 0)


def test_a_day_without_a_month_carries_over_the_new_year():
    eve = datetime(2026, 12, 31, 18, tzinfo=UTC)
    assert check("FORECAST VALID UNTIL 011800UTC", eve).cancel_at == eve + timedelta(days=1)


def test_the_validity_of_a_quoted_warning_is_not_the_bulletins():
    text = samples.IN_PARTS.replace("088", "GALE WARNING 88 VALID UNTIL 180000UTC")
    assert check(text).cancel_at == june(15, 12)


@pytest.mark.parametrize(
    ("text", "late"),
    [(samples.IN_PARTS, timedelta(days=2)), (samples.HIGH_SEAS, timedelta(days=364))],
)
def test_a_forecast_that_arrives_too_late_ends_at_once_and_displaces_nothing(text, late):
    reading = check(text, NOW + late)
    assert (reading.cancel_at, reading.supersedes, reading.errors) == (NOW + late, False, [])
    assert codes(text, NOW + late) == ["valid-period-over"]


def test_a_day_that_is_weeks_away_is_not_believed():
    later = NOW + timedelta(days=12)
    assert check(samples.IN_PARTS, later).cancel_at == later + timedelta(hours=24)
    assert codes(samples.IN_PARTS, later) == ["valid-period"]


def test_a_forecast_without_a_valid_period_is_not_sent_for_ever():
    text = samples.IN_PARTS.replace(" VALID UNTIL 151200UTC", "")
    assert check(text).cancel_at == NOW + timedelta(hours=24)
    assert codes(text) == ["element-missing"]


def test_cancellations_in_the_series_read_as_in_any_message():
    alone = check("CANCEL METAREA XIV 4/26 AND THIS MSG.")
    within = check(samples.ICING + "\nCANCEL METAREA XIV 4/26.\nCANCEL THIS MSG 151200 UTC JUN 26.")
    assert (alone.kind, alone.cancels, alone.cancel_at) == (Kind.CANCELLATION, (reference(4),), NOW)
    assert (within.kind, within.cancels, within.cancel_at) == (Kind.WARNING, (reference(4),), june(15, 12))
    assert alone.findings == within.findings == ()


def test_a_text_past_the_limit_is_refused():
    with pytest.raises(MessageTooLongError):
        check("GALE " * 30_000)


WORDS = sorted(
    {word for text in CLEAN for word in text.split()} | {"\n", "99S", "312500UTC", "90N", "0", "ı", "٣"}
)


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.lists(st.sampled_from(WORDS), max_size=40).map(" ".join))
def test_any_text_reads_and_its_findings_point_into_it(text):
    assert all(0 <= each.span.start <= each.span.end <= len(text) for each in check(text).findings)


@pytest.mark.parametrize(
    "reason", ["SEE LATEST FORECAST", "ICE REPORT ISSUED IN ERROR", "LOW AT 62N 020W HAS FILLED"]
)
def test_a_cancellation_is_one_whatever_its_reason_speaks_of(reason):
    reading = check(f"CANCEL METAREA XIV 3/26 AND THIS MSG.\n{reason}.")
    assert (reading.kind, reading.cancels) == ("cancellation", (reference(3),))


def test_a_forecast_that_begins_days_ahead_is_queried():
    text = "FORECAST.\nVALID FROM {}1800 UTC JUN 2026 TO 181800 UTC JUN 2026."
    assert ["valid-period" in codes(text.format(day)) for day in (14, 17)] == [False, True]
