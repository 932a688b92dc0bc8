"""What the author declares decides, and a text that reads otherwise is an error."""

from dataclasses import replace

import pytest

import msi
from msi import Declaration, Geometry, Kind, Period, Position, Reference, Shape, Subject
from msi.navtex.handling import Letter, Priority
from tests.msi.texts import ISSUED_AT, utc

CORNERS = tuple(Position(*each) for each in ((56, 2), (56, 3), (55, 3), (55, 2)))
AREA = Geometry(Shape.AREA, CORNERS)
OLD = Reference("NAVAREA I", 7, 2026)
FIRING = """NORTH SEA.
1. GUNNERY EXERCISES FROM 200500 UTC MAR 2026 TO 200900 UTC MAR 2026 IN AREA BOUND BY
56-00N 002-00E, 56-00N 003-00E, 55-00N 003-00E, 55-00N 002-00E.
2. CANCEL NAVAREA I 7/26.
3. CANCEL THIS MSG 201000 UTC MAR 2026."""
MEANT = Declaration(
    Kind.WARNING,
    Subject.EXERCISE,
    geometries=(AREA,),
    periods=(Period(utc(2026, 3, 20, 5), utc(2026, 3, 20, 9)),),
    cancels=(OLD,),
    cancel_at=utc(2026, 3, 20, 10),
)
WRECK = "NORTH SEA.\nWRECK OF YACHT PIRATE REPORTED IN 55-00N 003-00E."
SKIFFS = "NORTH SEA.\nTANKER APPROACHED BY TWO SKIFFS, SHOTS FIRED IN 55-00N 003-00E."


def checked(text, declared):
    return msi.check(text, issued_at=ISSUED_AT, series="NAVAREA I", number=50, declared=declared)


@pytest.mark.parametrize("corners", [CORNERS, CORNERS[::-1], CORNERS[2:] + CORNERS[:2]])
def test_a_text_that_says_what_was_declared_has_no_findings(corners):
    assert checked(FIRING, replace(MEANT, geometries=(Geometry(Shape.AREA, corners),))).findings == ()


@pytest.mark.parametrize(
    ("old", "new", "code", "versions"),
    [
        (", 55-00N 002-00E", "", "place-differs", ["55-00.00N 002-00.00E”, but", "55-00.00N 003-00.00E”."]),
        ("AREA BOUND BY", "POSITIONS", "place-differs", ["IN AREA BOUND BY", "IN 56-00.00N 002-00.00E;"]),
        ("MSG 201000", "MSG 211000", "end-differs", ["201000 UTC", "211000 UTC"]),
        ("\n3. CANCEL THIS MSG 201000 UTC MAR 2026.", "", "end-differs", ["201000 UTC"]),
        ("7/26", "8/26", "cancels-differ", ["7/26", "8/26"]),
        ("7/26", "7/26, 8/26", "cancels-differ", ["7/26,", "7/26, NAVAREA I 8/26"]),
        ("FROM 200500", "FROM 200600", "times-differ", ["200500", "200600"]),
        ("EXERCISES", "EXERCISES 190500 TO 190900 UTC MAR 2026 AND", "times-differ", ["190500"]),
    ],
)
def test_a_difference_is_an_error_that_shows_both_versions_and_the_declaration_decides(
    old, new, code, versions
):
    reading = checked(FIRING.replace(old, new), MEANT)
    [error] = reading.errors
    assert (error.code, reading.complete) == (code, False)
    assert all(version in error.message for version in versions)
    assert (reading.geometries, reading.periods, reading.cancels, reading.cancel_at) == (
        MEANT.geometries,
        MEANT.periods,
        MEANT.cancels,
        MEANT.cancel_at,
    )


@pytest.mark.parametrize(
    "text",
    ["CANCEL NAVAREA I 7/26.", "1. WRECK FOUND IN 55-00N 003-00E.\n2. CANCEL NAVAREA I 7/26 AND THIS MSG."],
)
def test_a_declared_warning_never_ends_at_once(text):
    reading = checked(text, Declaration(Kind.WARNING))
    assert "kind-differs" in [error.code for error in reading.errors]
    assert (reading.kind, reading.cancel_at) == (Kind.WARNING, None)


@pytest.mark.parametrize(
    ("words", "errors"), [("LIGHT RESTORED", []), ("DERELICT STILL ADRIFT", ["kind-differs"])]
)
def test_a_declared_cancellation_may_give_a_reason_but_no_news(words, errors):
    reading = checked(f"1. {words}.\n2. CANCEL NAVAREA I 7/26.", Declaration(Kind.CANCELLATION))
    assert (reading.kind, [error.code for error in reading.errors]) == (Kind.CANCELLATION, errors)


def test_a_replacement_must_cancel_what_it_replaces_and_outlast_its_event():
    replacing = Declaration(replaces=OLD)
    assert [each.code for each in checked(WRECK, replacing).errors] == ["cancels-differ"]
    extended = FIRING.replace("TO 200900", "TO 250900")
    assert [each.code for each in checked(extended, replacing).findings] == ["ends-before-event"]


@pytest.mark.parametrize(
    ("text", "declared", "handling", "questions"),
    [
        (WRECK, Declaration(subject=Subject.WRECK), ("A", "routine"), []),
        (WRECK, Declaration(subject=Subject.PIRACY), ("D", "vital"), []),
        (WRECK, Declaration(subject=Subject.SEARCH_AND_RESCUE), ("A", "routine"), []),
        (WRECK, Declaration(subject=Subject.SEARCH_AND_RESCUE, priority=Priority.VITAL), ("D", "vital"), []),
        (WRECK, Declaration(subject=Subject.NATURAL_PHENOMENON), ("D", "important"), []),
        (WRECK, Declaration(priority=Priority.IMPORTANT), ("A", "important"), []),
        (WRECK, Declaration(letter=Letter.GNSS), ("J", "routine"), ["handling-unusual"]),
        (SKIFFS, Declaration(subject=Subject.EXERCISE), ("A", "routine"), ["more-urgent"]),
        (SKIFFS, Declaration(priority=Priority.ROUTINE), ("D", "routine"), ["more-urgent"]),
        (SKIFFS, Declaration(letter=Letter.NAVIGATION), ("A", "vital"), ["more-urgent"]),
    ],
)
def test_the_declaration_sets_letter_and_priority_and_more_urgent_words_are_asked_about(
    text, declared, handling, questions
):
    reading = checked(text, declared)
    assert (reading.handling, [each.code for each in reading.questions]) == (handling, questions)
