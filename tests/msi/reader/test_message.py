import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import msi
from tests.msi.texts import ISSUED_AT, checked, utc

BODY = (
    "NORTH SEA.\nDOGGER BANK.\nCHART INT 1042.\nDANGEROUS WRECK REPORTED "
    "IN 54-52.30N 002-21.40E.\nWIDE BERTH REQUESTED."
)


@pytest.mark.parametrize(
    "text",
    [
        f"NAVAREA XIX 31/26\n{BODY}",
        f"navarea 19 0031/2026\r\n{BODY}",
        f"NAVAREA NINETEEN 31 OF 2026\n{BODY}",
        f"ZCZC BA12\r\n091030 UTC MAR 26\r\nNAVAREA XIX 31/26\r\n{BODY}\r\nNNNN",
        f"SECURITE\nNAVAREA XIX WARNING NO. 31/26\n{BODY}=",
    ],
)
def test_a_series_line_overrules_what_the_caller_supposes(text):
    reading = checked(text)
    assert (reading.series, reading.number, reading.year) == ("NAVAREA XIX", 31, 2026)
    assert reading.errors == []


def test_the_time_of_origin_and_the_elements():
    reading = checked(f"091030 UTC MAR 26\nNAVAREA I 50/26\n{BODY}")
    elements = reading.elements
    assert reading.origin == utc(2026, 3, 9, 10, 30)
    assert (elements.general_area, elements.locality) == ("NORTH SEA", "DOGGER BANK")
    assert "1042" in elements.chart
    assert "DANGEROUS WRECK" in elements.key_subject
    assert "WIDE BERTH REQUESTED" in elements.remarks


@pytest.mark.parametrize(
    ("words", "subject", "vital"),
    [
        ("OUTER SKERRY LIGHT UNLIT", "aid-casualty", False),
        ("DANGEROUS WRECK LOCATED", "wreck", False),
        ("CONTAINERS ADRIFT", "drifting-hazard", False),
        ("CABLE OPERATIONS IN PROGRESS", "underwater-work", False),
        ("GUNNERY EXERCISES", "exercise", False),
        ("TANKER ATTACKED BY PIRATES", "piracy", True),
        ("TSUNAMI WARNING. EARTHQUAKE", "natural-phenomenon", True),
    ],
)
def test_the_subject(words, subject, vital):
    reading = checked(f"NORTH SEA.\n{words} IN 54-52.30N 002-21.40E.")
    assert (reading.subject, reading.vital) == (subject, vital)


def test_a_message_over_100_kb_is_refused():
    with pytest.raises(msi.MessageTooLongError, match="100,000"):
        checked("é" * 50_001)


PIECES = [
    *BODY.split(),
    *["CANCEL", "THIS MSG", "NAVAREA I", "7/26", "311500Z", "FEB", "MAY", "29", "0000", "TO", "DAILY", "AND"],
    *[
        "AREA BOUND BY",
        "WITHIN",
        "0 MILES OF",
        "90-00N",
        "180-00W",
        "IN FORCE",
        "2026 SERIES:",
        "ZCZC",
        "NNNN",
    ],
    *["\n", ",", "(", ")", "ß", "İ", "٣", "°", "'"],
]


@settings(max_examples=300)
@given(st.lists(st.sampled_from(PIECES) | st.text(max_size=3), max_size=30).map(" ".join))
def test_any_text_is_read_and_each_finding_has_its_place(text):
    for finding in msi.check(text, issued_at=ISSUED_AT).findings:
        assert 0 <= finding.span.start <= finding.span.end <= len(text)
        assert finding.line == finding.span.line_in(text)
        assert finding.message
        assert finding.clause
