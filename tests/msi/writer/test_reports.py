import pytest

from msi.style import HouseStyle
from msi.writer import write
from msi.writer.reports import sort_report
from tests.msi.texts import ISSUED_AT


def drafted(report):
    found = sort_report(report, now=ISSUED_AT, series="NAVAREA I", style=HouseStyle())
    return " ".join(
        write(found.elements, found.where, cancels=found.cancels, cancel_at=found.cancel_at).split()
    )


@pytest.mark.parametrize(
    ("report", "warning"),
    [
        (
            "Good morning,\n\nThe Outer Skerry light in position 60 25.5 N 000 43.7 W is extinguished.\n\n"
            "Kind regards\nDuty officer",
            "OUTER SKERRY LIGHT 60-25.5N 000-43.7W UNLIT.",
        ),
        (
            "AREA: Irish Sea\nLOCATION: Liverpool Bay\nContainers adrift at 53-35N 003-40W.",
            "IRISH SEA. LIVERPOOL BAY. CONTAINERS ADRIFT IN 53-35N 003-40W.",
        ),
        (
            "ZCZC GA12\nWZ 44/26\nNORTH SEA.\n1. FIRING IN 55-00N 002-00E.\n2. CANCEL WZ 40/26.\n"
            "3. CANCEL THIS MSG 201200 UTC MAR 26.\nNNNN",
            "NORTH SEA. 1. FIRING IN 55-00N 002-00E. 2. CANCEL THIS MSG 201200 UTC MAR 2026.",
        ),
    ],
)
def test_a_report_becomes_a_first_draft(report, warning):
    assert drafted(report) == warning


def test_a_position_below_the_signature_is_not_lost():
    assert "55-10N 002-20E" in drafted(
        "Buoy adrift in 55-00N 002-00E.\nRegards\nPS second buoy in 55-10N 002-20E"
    )


def test_times_in_the_subject_line_or_a_postscript_are_not_lost():
    warning = drafted(
        "Subject: Firing 20 March 0600-1800 UTC\n\nFiring in 55-00N 002-00E.\nRegards\nA\nPS also 21 March"
    )
    assert "20 MARCH" in warning
    assert "21 MARCH" in warning


def test_a_correction_leaves_out_the_position_that_it_quotes():
    warning = drafted(
        "The wreck is in 54-10N 003-00E.\n\nOn Monday the master wrote:\n> The wreck is in 45-10N 003-00E."
    )
    assert ("54-10N" in warning, "45-10N" in warning) == (True, False)


def test_the_time_in_a_report_stays_with_its_words():
    assert "SANK AT 100800 UTC" in drafted("The trawler Anna sank in 55-00N 002-00E at 100800 UTC Mar 2026.")
