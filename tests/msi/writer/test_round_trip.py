"""Reading what was written gives the same message."""

from datetime import time, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import msi
from msi import Declaration, Elements, Geometry, Kind, Period, Position, Reference, Shape
from msi.style import HouseStyle, YearStyle
from msi.writer import write, write_geometry
from msi.writer.tidying import tidy
from tests.msi.texts import ISSUED_AT

HUNDREDTHS = 6000

positions = st.builds(
    lambda lat, lon: Position(lat / HUNDREDTHS, lon / HUNDREDTHS),
    st.integers(-90 * HUNDREDTHS, 90 * HUNDREDTHS),
    st.integers(-180 * HUNDREDTHS + 1, 180 * HUNDREDTHS),
)
radii = st.integers(1, 5000).map(lambda tenths: tenths / 10)
bearings = st.tuples(st.integers(0, 359).map(float), st.integers(0, 359).map(float))


def corners(fewest):
    return st.lists(positions, min_size=fewest, max_size=7, unique=True).map(tuple)


geometries = st.one_of(
    st.builds(Geometry, st.just(Shape.POINT), st.tuples(positions)),
    st.builds(Geometry, st.just(Shape.LINE), corners(2), st.none() | radii),
    st.builds(Geometry, st.just(Shape.AREA), corners(3)),
    st.builds(Geometry, st.just(Shape.CIRCLE), st.tuples(positions), radii),
    st.builds(Geometry, st.just(Shape.SECTOR), st.tuples(positions), radii, bearings),
)
moments = st.integers(1, 500_000).map(lambda minutes: ISSUED_AT + timedelta(minutes=minutes))
spans = st.lists(moments, min_size=2, max_size=2, unique=True).map(lambda ends: Period(*sorted(ends)))
references = st.builds(Reference, st.just("NAVAREA I"), st.integers(1, 9999), st.integers(2010, 2026))
styles = st.builds(HouseStyle, st.integers(1, 4), st.sampled_from(YearStyle), st.booleans())
elements = st.builds(
    Elements,
    general_area=st.sampled_from(["NORTH SEA", "SOUTH PACIFIC OCEAN"]),
    locality=st.sampled_from(["", "DOGGER BANK"]),
    chart=st.sampled_from(["", "INT 1042"]),
    key_subject=st.sampled_from(["GUNNERY EXERCISES", "CABLE OPERATIONS BY M/V EXAMPLE"]),
    remarks=st.sampled_from(["", "WIDE BERTH REQUESTED", "2 MILE BERTH REQUESTED. CALL ON VHF CHANNEL 16"]),
)


def figures(geometry):
    angles = [round(angle * HUNDREDTHS) for position in geometry.positions for angle in position]
    return geometry.shape, angles, geometry.radius_nm, geometry.bearings


def written(geometry):
    return write_geometry([geometry])


@given(
    elements,
    st.lists(geometries, max_size=4, unique_by=written),
    st.lists(spans, max_size=2),
    st.lists(references, max_size=3, unique=True),
    st.none() | moments,
    styles,
)
def test_reading_what_was_written(given_elements, shapes, periods, cancels, cancel_at, style):
    text = write(given_elements, shapes, periods=periods, cancels=cancels, cancel_at=cancel_at, style=style)
    for version in (text, tidy(text.lower(), issued_at=ISSUED_AT, series="NAVAREA I", style=style)):
        reading = msi.read(version, issued_at=ISSUED_AT, series="NAVAREA I", number=10_000)
        assert list(map(figures, reading.geometries)) == list(map(figures, shapes))
        assert (list(reading.periods), set(reading.cancels), reading.cancel_at) == (
            periods,
            set(cancels),
            cancel_at,
        )
        assert (reading.elements.general_area, reading.elements.locality) == (
            given_elements.general_area,
            given_elements.locality,
        )
        assert reading.errors == []
    assert max(map(len, text.splitlines())) <= 69


times_of_day = st.integers(0, 1439).map(lambda minutes: time(*divmod(minutes, 60)))
windows = st.lists(times_of_day, min_size=2, max_size=2, unique=True).map(tuple)
any_period = st.one_of(
    spans,
    st.builds(Period, moments, st.none()),
    st.builds(Period, st.none(), moments),
    st.builds(
        lambda start, days, daily: Period(start, start + timedelta(days), daily),
        moments,
        st.integers(2, 90),
        windows,
    ),
)
sightings = st.integers(0, 10_000).map(lambda minutes: Period(*[ISSUED_AT - timedelta(minutes=minutes)] * 2))
# As a drafter or a partner may give them: more exact than a text can be.
exact_points = st.builds(Position, st.floats(-90, 90), st.floats(-180, 180)).map(
    lambda position: Geometry(Shape.POINT, (position,))
)


@given(
    elements,
    st.lists(geometries | exact_points, max_size=4, unique_by=written),
    st.lists(any_period, max_size=1),
    st.lists(sightings, max_size=1),
    st.lists(references, max_size=3, unique=True),
    st.none() | moments,
    styles,
)
@settings(max_examples=300)
def test_whatever_the_fields_declare_is_read_back(
    given_elements, shapes, lasting, seen, cancels, cancel_at, style
):
    periods = (*lasting, *seen)
    text = write(given_elements, shapes, periods=periods, cancels=cancels, cancel_at=cancel_at, style=style)
    declared = Declaration(
        Kind.WARNING,
        geometries=tuple(shapes),
        periods=periods,
        cancels=tuple(cancels),
        cancel_at=cancel_at,
        no_end=not cancel_at,
    )
    identity = {"issued_at": ISSUED_AT, "series": "NAVAREA I", "number": 10_000}
    findings = msi.check(text, declared=Declaration.from_json(declared.as_json()), **identity).findings
    assert [each.message for each in findings if "differ" in each.code] == [], text
    assert msi.read(text, **identity).complete, text


@pytest.mark.parametrize(
    ("received", "tidied"),
    [
        ("wreck in psn 54°59'59.9\"N 2°21'45.0\"E", "WRECK IN 55-00.00N 002-21.75E."),
        ("firing until 20 march 2026 14:30 utc", "FIRING UNTIL 201430 UTC MAR 2026."),
        ("firing until 20 march 1430 local time", "FIRING UNTIL 20 MARCH 1430 LOCAL TIME."),
        ("wreck in 54-72.3n 002-21.4e", "WRECK IN 54-72.3N 002-21.4E."),
        ("wreck in 4-52.3n 002-21.4e", "WRECK IN 4-52.3N 002-21.4E."),
        ("see https://example.org/Notices", "SEE https://example.org/Notices."),
    ],
)
def test_tidy_changes_no_fact_and_guesses_nothing(received, tidied):
    assert tidy(received, issued_at=ISSUED_AT) == tidied
