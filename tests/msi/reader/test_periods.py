from datetime import time

import pytest

from msi import Period
from tests.msi.texts import checked, codes, utc


def periods(words, **options):
    text = f"NORTH SEA.\nFIRING {words} WITHIN 5 MILES OF 55-10N 002-00E."
    return list(checked(text, **options).periods)


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("200500Z TO 210900Z MAR", Period(utc(2026, 3, 20, 5), utc(2026, 3, 21, 9))),
        ("FROM 310500 UTC MAR TO 010900 UTC APR 2026", Period(utc(2026, 3, 31, 5), utc(2026, 4, 1, 9))),
        ("UNTIL 200900Z MAR", Period(None, utc(2026, 3, 20, 9))),
        (
            "0500Z TO 0900Z DAILY 20 THRU 22 MAR",
            Period(utc(2026, 3, 20, 5), utc(2026, 3, 22, 9), (time(5), time(9))),
        ),
    ],
)
def test_the_time_of_the_event(words, expected):
    assert periods(words) == [expected]


def test_an_alternate_is_marked():
    first, second = periods("200500Z TO 200900Z MAR, ALTERNATE 210500Z TO 210900Z MAR")
    assert (first.alternate, second.alternate, second.end) == (False, True, utc(2026, 3, 21, 9))


@pytest.mark.parametrize(
    ("issued_at", "words", "years"),
    [
        (utc(2026, 12, 28), "30 DEC THRU 02 JAN", (2026, 2027)),
        (utc(2026, 1, 4), "04 JAN THRU 31 DEC", (2026, 2026)),
        (utc(2026, 1, 2), "31 DEC THRU 05 JAN", (2025, 2026)),
    ],
)
def test_a_span_with_no_year_runs_forward(issued_at, words, years):
    [period] = periods(words, issued_at=issued_at)
    assert (period.start.year, period.end.year) == years


@pytest.mark.parametrize(
    "words", ["VESSELS ON CHANNEL 72 MAY CALL", "BUOY NO 45 MAY BE ADRIFT", "BERTHS 1 TO 40 MAY NOT BE USED"]
)
def test_may_is_also_a_verb(words):
    assert periods(words) == []
    assert "time-malformed" not in codes(f"NORTH SEA.\n{words}.")


@pytest.mark.parametrize(
    "words", ["20500Z TO 210900Z MAR", "200500Z TO 212539Z MAR", "UNTIL 31 APR", "UNTIL 32 MAY"]
)
def test_a_time_that_cannot_be_is_an_error(words):
    assert "time-malformed" in codes(f"NORTH SEA.\nFIRING {words} IN 55-10N 002-00E.")
