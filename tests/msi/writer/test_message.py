from datetime import UTC, datetime, time, timedelta

import pytest

from msi.geometry import Geometry, Position, Shape
from msi.phrases import GUIDES
from msi.reading import Elements, Period
from msi.references import Reference
from msi.style import HouseStyle, YearStyle
from msi.subjects import NAVIGATIONAL_SUBJECTS, Subject
from msi.writer import propose_cancel_at, wrap, write, write_cancellation

NOW = datetime(2026, 3, 10, 12, tzinfo=UTC)
HOUR, DAY = timedelta(hours=1), timedelta(days=1)
POINT = [Geometry(Shape.POINT, (Position(54.5, 2.25),))]


def test_each_element_begins_a_line():
    elements = Elements(
        "North Sea", "Dogger Bank.", "GB 266", "dangerous wreck reported", "least depth 9 metres"
    )
    assert write(elements, POINT).splitlines() == [
        "NORTH SEA.",
        "DOGGER BANK.",
        "CHART GB 266.",
        "DANGEROUS WRECK REPORTED IN 54-30.00N 002-15.00E.",
        "LEAST DEPTH 9 METRES.",
    ]


def test_a_casualty_runs_on_from_the_aids_position():
    text = write(Elements(key_subject="OUTER LIGHTBUOY", remarks="UNLIT"), POINT)
    assert text == "OUTER LIGHTBUOY 54-30.00N 002-15.00E UNLIT."


def test_a_sighting_has_its_time_after_its_position():
    text = write(
        Elements(key_subject="BUOY ADRIFT IN VICINITY"), POINT, periods=[Period(NOW, NOW)], decimals=0
    )
    assert text == "BUOY ADRIFT IN VICINITY 54-30N 002-15E AT 101200 UTC MAR 2026."


def test_paragraphs_are_numbered_when_there_are_cancellation_details():
    text = write(
        Elements(key_subject="FIRING EXERCISES", remarks="2. WIDE BERTH ADVISED"),
        POINT,
        periods=[Period(NOW, NOW + 2 * DAY + HOUR, daily=(time(12), time(13)))],
        cancels=[Reference("NAVAREA I", 7, 2026)],
        cancel_at=NOW + 3 * DAY,
        style=HouseStyle(number_width=3, long_year_in_times=False),
    )
    assert text.splitlines() == [
        "1. FIRING EXERCISES 1200 UTC TO 1300 UTC DAILY 10 THRU 12 MAR 26 IN",
        "   54-30.00N 002-15.00E.",
        "2. WIDE BERTH ADVISED.",
        "3. CANCEL NAVAREA I 007/26.",
        "4. CANCEL THIS MSG 131200 UTC MAR 26.",
    ]


@pytest.mark.parametrize("whole", ["54-30.00N 002-15.00E", "101200 UTC MAR 2026", "CHANNEL 16."])
def test_wrapping_keeps_together_what_is_read_together(whole):
    for length in range(40, 69):
        lines = wrap(f"1. {'X' * length} {whole} END.").splitlines()
        assert any(whole in line for line in lines)
        assert all(len(line) <= 69 for line in lines[1:])


def test_a_cancellation_names_its_series_once():
    references = [Reference("NAVAREA IV", 124, 2022), Reference("NAVAREA IV", 123, 2022)]
    assert write_cancellation(references, HouseStyle()) == "CANCEL NAVAREA IV 123/22, 124/22 AND THIS MSG."
    assert write_cancellation(references[:1], HouseStyle(year_style=YearStyle.SPELT), "light restored") == (
        "CANCEL NAVAREA IV 124 OF 2022 AND THIS MSG.\nLIGHT RESTORED."
    )


@pytest.mark.parametrize(
    ("periods", "more", "proposal"),
    [
        ([Period(NOW, NOW + DAY)], {}, NOW + DAY + HOUR),
        ([Period(NOW, NOW + DAY)], {"end_is_certain": False}, NOW + 2 * DAY),
        ([Period(NOW, NOW + DAY), Period(NOW, NOW + 3 * DAY, alternate=True)], {}, NOW + 3 * DAY + HOUR),
        ([Period(NOW, NOW + DAY), Period(NOW, None)], {}, None),
        ([Period(NOW - 2 * DAY, NOW - DAY)], {}, None),
        ([Period(NOW, NOW)], {"subject": Subject.WRECK}, None),
        ([Period(NOW - HOUR, NOW - HOUR)], {"subject": Subject.DRIFTING_HAZARD}, NOW + 71 * HOUR),
        ([], {"subject": Subject.DRIFTING_HAZARD}, NOW + 3 * DAY),
        ([], {"subject": Subject.PIRACY}, NOW + 7 * DAY),
    ],
)
def test_the_self_cancellation_follows_the_manuals_rule(periods, more, proposal):
    assert propose_cancel_at(periods, issued_at=NOW, **more) == proposal


def test_every_navigational_subject_has_its_guide():
    assert set(GUIDES) == set(NAVIGATIONAL_SUBJECTS)
