import time

import pytest

from tests.msi.texts import ISSUED_AT, checked, codes, utc

WRECK = "NORTH SEA.\n1. WRECK REPORTED IN 54-52.30N 002-21.40E.\n2. "


def numbers(references):
    return [(reference.number, reference.year) for reference in references]


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("CANCEL NAVAREA I 7/26.", [(7, 2026)]),
        ("Cancel Navarea 1 007/2026", [(7, 2026)]),
        ("CANCEL NAVAREA ONE 7/25, 8/26 AND 9/26.", [(7, 2025), (8, 2026), (9, 2026)]),
        ("CANCEL NAVAREA I 7, 8 AND 9/26.", [(7, 2026), (8, 2026), (9, 2026)]),
        ("CANCEL NAVAREA I 7/26(25),\n   8/26(23,29).", [(7, 2026), (8, 2026)]),
        ("CANCEL 7/26.", [(7, 2026)]),
        ("NAVAREA I 7/26 IS CANCELLED.", [(7, 2026)]),
        ("ANNULE NAVAREA I 7/26.", [(7, 2026)]),
        ("NAVAREA I 7/26 REFERS.", []),
        ("EXERCISES MAY BE CANCELLED IN BAD WEATHER.", []),
    ],
)
def test_what_a_warning_cancels(words, expected):
    reading = checked(WRECK + words)
    assert (numbers(reading.cancels), reading.kind, reading.errors) == (expected, "warning", [])


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("CANCEL THIS MSG 311500 UTC JUL 2026.", utc(2026, 7, 31, 15)),
        ("CANCEL THIS MSG 311500Z JUL 26.", utc(2026, 7, 31, 15)),
        ("cancel this message 311500utc jul", utc(2026, 7, 31, 15)),
        ("CANCEL THIS MSG 31 JUL 26.", utc(2026, 7, 31, 0, 1)),
        ("CANCEL THIS MSG 051200Z JAN.", utc(2027, 1, 5, 12)),
        ("CANCEL THIS MSG 312400Z MAR 26.", utc(2026, 4, 1)),
        ("CANCEL THIS MSG 2026-03-15T18:00+09:00.", utc(2026, 3, 15, 9)),
        ("CANCEL THIS MSG 2026-03-15T18:00:00-03:30.", utc(2026, 3, 15, 21, 30)),
        ("ANNULER CE MESSAGE 151200 UTC AOUT 2026.", utc(2026, 8, 15, 12)),
        ("CANCELAR ESTE MENSAJE 151200 UTC ABR 2026.", utc(2026, 4, 15, 12)),
    ],
)
def test_when_a_warning_cancels_itself(words, expected):
    reading = checked(WRECK + words)
    assert (reading.cancel_at, reading.errors) == (expected, [])


def test_a_cancellation_ends_as_it_is_issued():
    reading = checked("CANCEL NAVAREA I 7/26, 8/26 AND THIS MSG.")
    assert (reading.kind, reading.cancel_at) == ("cancellation", ISSUED_AT)
    assert numbers(reading.cancels) == [(7, 2026), (8, 2026)]


@pytest.mark.parametrize(
    ("words", "code"),
    [
        ("CANCEL THIS MSG 091200Z MAR 26.", "cancel-in-past"),
        ("CANCEL THIS MSG 011200Z MAR.", "cancel-in-past"),
        ("CANCEL THIS MSG 311200Z APR 26.", "time-malformed"),
        ("CANCEL THIS MSG 122500Z MAR 26.", "time-malformed"),
        ("CANCEL THIS MSG DDHHMM UTC MON YY.", "cancel-unreadable"),
        ("CANCEL NAVAREA I XXX/YY.", "cancel-unreadable"),
    ],
)
def test_a_faulty_cancellation_is_an_error(words, code):
    assert code in codes(WRECK + words)


def test_a_bulletin_lists_by_year():
    reading = checked(
        "1. NAVAREA I WARNINGS IN FORCE AT 101200 UTC MAR 2026:\n2025 SERIES: 251, 476.\n"
        "2026 SERIES: 20,\n27, 50.\n2. CANCEL NAVAREA I 41/26."
    )
    assert reading.kind == "bulletin"
    assert numbers(reading.lists) == [(251, 2025), (476, 2025), (20, 2026), (27, 2026), (50, 2026)]
    assert numbers(reading.cancels) == [(41, 2026)]


@pytest.mark.parametrize("text", ["CANCEL THIS MSG.", "CANCEL THIS MSG, SENT IN ERROR."])
def test_a_message_that_says_nothing_else_may_cancel_itself_at_once(text):
    reading = checked(text)
    assert (reading.kind, reading.cancel_at, reading.findings) == ("cancellation", ISSUED_AT, ())


def test_ranges_that_name_too_many_messages_end_none_and_give_one_finding():
    ranges = ", ".join(f"{first}/26 TO {first + 50}/26" for first in range(100, 150_000, 51))
    started = time.process_time()
    reading = checked(f"CANCEL WZ {ranges}.", series="WZ")
    assert (reading.cancels, [each.code for each in reading.findings]) == ((), ["cancel-unreadable"])
    assert time.process_time() - started < 2
