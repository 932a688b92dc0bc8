"""What goes with a draft: its questions, its conversions, its marks, and what the office knows."""

from dataclasses import dataclass

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import msi
from msi.geometry import Geometry, Position, Shape
from msi.references import Reference
from msi.reports import Action, read_report, reading
from msi.reports.office import PlaceNames, WarningInForce
from msi.reports.proposal import MAX_REPORT_CHARACTERS
from tests.msi.texts import utc

NOW = utc(2026, 12, 23, 7)
UNLIT = "Example Rock light, 55 58.2N 002 01.1W, is unlit."
FIRING = "Gunnery firing on {when} within {radius} of {where}."


def read(text, office=None):
    return read_report(text, series="NAVAREA I", received_at=NOW, office=office)


def firing(when="5 Jan 2027 from 0900 to 1500 UTC", radius="5 NM", where="56 10.0N 003 20.0E"):
    return read(FIRING.format(when=when, radius=radius, where=where))


def asked(proposal):
    return {each.field for each in proposal.questions}


@dataclass
class Office:
    warnings: tuple = ()
    names: PlaceNames = PlaceNames()  # noqa: RUF009

    def place_names(self, geometries):
        return self.names

    def in_force(self, near=()):
        return self.warnings


def in_force(number, text, lat, lon):
    place = Geometry(Shape.POINT, (Position(lat, lon),))
    return WarningInForce(Reference("NAVAREA I", number, 2026), text, (place,))


EXAMPLE_ROCK = in_force(205, "EXAMPLE ROCK LIGHT 55-58.20N 002-01.10W UNLIT.", 55.97, -2.0183)
SAMPLE_HEAD = in_force(206, "SAMPLE HEAD LIGHT 57-00.00N 002-00.00W UNLIT.", 57, -2)


def test_a_plain_report_raises_no_question_and_its_text_agrees_with_what_it_declares():
    proposal = firing()
    assert proposal.questions == ()
    assert proposal.declaration.cancel_at == utc(2027, 1, 5, 16)
    checked = msi.check(proposal.text, issued_at=NOW, series="NAVAREA I", declared=proposal.declaration)
    assert (list(checked.errors), list(checked.questions)) == ([], [])


@pytest.mark.parametrize(
    ("change", "shown"),
    [
        ({"when": "5 Jan 2027 from 1000 to 1600 CET"}, "051500 UTC JAN 2027"),
        ({"radius": "10 km"}, "5.4 MILES"),
        ({"where": "56.5000, 3.2500"}, "56-30.00N 003-15.00E"),
        ({"where": "UTM zone 31N 500000E 6200000N"}, "003-00.00E"),
        ({"where": "56 10.00N 003 20.00E (ED50)"}, "56-09.96N 003-19.91E"),
    ],
)
def test_each_conversion_is_shown_and_used(change, shown):
    proposal = firing(**change)
    assert any(shown in each.message for each in proposal.conversions), proposal.conversions
    assert shown in " ".join(proposal.text.split())


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"when": "5 Jan 2027 from 0900 to 1500"}, "cancel_at"),
        ({"when": "5 Jan 2027 from 0900 to 1500 local time"}, "cancel_at"),
        ({"when": "Monday 5 Jan 2027 from 0900 to 1500 UTC"}, "cancel_at"),
        ({"when": "03/04/2027 from 0900 to 1500 UTC"}, "cancel_at"),
        ({"when": "a day to be announced"}, "cancel_at"),
        ({"where": "56 70.0N 003 20.0E"}, "geometries"),
        ({"where": "56 10.0N 003 20.0E, local datum"}, "geometries"),
        ({"where": "the usual place"}, "geometries"),
    ],
)
def test_what_is_not_certain_is_a_question(change, field):
    assert field in asked(firing(**change))


def test_each_fact_is_marked_where_it_came_from():
    text = f"Good morning,\n\n{FIRING}\n\nRegards".format(
        when="5 Jan 2027 from 0900 to 1500 UTC", radius="5 NM", where="56 10.0N 003 20.0E"
    )
    marked = {(each.field, text[slice(*each.span)]) for each in read(text).marks}
    assert {("subject", "Gunnery"), ("geometries", "56 10.0N 003 20.0E"), ("periods", "5 Jan 2027")} <= marked


def test_the_offices_own_names_come_before_the_senders():
    office = Office(names=PlaceNames("SCOTLAND, EAST COAST", "FIRTH OF FORTH"))
    assert read(f"North Sea. {UNLIT}", office).text.startswith("SCOTLAND, EAST COAST.\nFIRTH OF FORTH.\n")


def test_a_light_that_is_restored_finds_its_warning_and_the_officer_is_asked():
    proposal = read("Example Rock light has been restored.", Office((SAMPLE_HEAD, EXAMPLE_ROCK)))
    assert (proposal.action, proposal.declaration.cancels) == (Action.CANCEL, (EXAMPLE_ROCK.reference,))
    assert "cancels" in asked(proposal)


def test_no_warning_is_chosen_when_none_fits():
    proposal = read("Specimen Point light has been restored.", Office((SAMPLE_HEAD, EXAMPLE_ROCK)))
    assert (proposal.action, proposal.text) == (Action.CANCEL, None)
    assert "cancels" in asked(proposal)


@pytest.mark.parametrize("number", [206, 299], ids=["another light", "not in force"])
def test_a_number_that_does_not_fit_the_register_is_a_question(number):
    text = f"Example Rock light has been restored. Please cancel NAVAREA I {number}/26."
    assert "cancels" in asked(read(text, Office((SAMPLE_HEAD, EXAMPLE_ROCK))))


def test_a_warning_at_the_same_place_is_named_and_stays_in_force():
    proposal = read(UNLIT, Office((EXAMPLE_ROCK,)))
    assert proposal.declaration.cancels == ()
    assert "NAVAREA I 205/26" in proposal.questions[0].message


@pytest.mark.parametrize(
    "text",
    [
        "Please cancel NAVAREA I 205/26 when we tell you that the light is restored.",
        "Do not cancel NAVAREA I 205/26. The light is still unlit.",
        "We hope that the light of NAVAREA I 205/26 will be restored tomorrow.",
        "Has the light been restored? Can NAVAREA I 205/26 be cancelled?",
    ],
)
def test_a_condition_a_denial_or_a_hope_cancels_nothing(text):
    assert not read(text).declaration.cancels


def test_a_report_past_the_limit_says_that_its_end_was_not_read():
    proposal = read(UNLIT + "\n" * MAX_REPORT_CHARACTERS)
    assert "200,000 characters" in proposal.questions[0].message


def test_a_fault_in_the_reader_is_a_question_and_keeps_the_urgency(monkeypatch):
    monkeypatch.setattr(reading, "read_layout", None)
    proposal = read("Pirates are boarding us.")
    assert (proposal.text, asked(proposal), proposal.may_be_urgent) == (None, {"action"}, True)


PIECES = (
    *("54 10.2N 002 20.1E", "-33.91, 151.30", "UTM 31N 418500E 6003250N", "ED50", "within 5 km of", "A."),
    *("5 Jan", "31/02/27", "0900", "2400 LT", "230340Z", "to", "until", "tomorrow", "for 3 days", "daily"),
    *("light", "buoy", "unlit", "restored", "firing", "tow", "adrift", "wreck", "pirates", "tsunami", "rig"),
    *("cancel", "NAVAREA I 205/26", "not", "my position", "Subject:", "\n", "\n\n", "\n> ", ".", ",", "é§¤#"),
)


@settings(max_examples=200, deadline=None, derandomize=True)
@given(st.lists(st.sampled_from(PIECES), max_size=25).map(" ".join))
def test_any_words_give_a_proposal_whose_marks_lie_in_the_text(text):
    proposal = read(text)
    assert "No draft could be made" not in str(proposal.as_json())
    assert all(0 <= each.span.start < each.span.end <= len(text) for each in proposal.marks)
    assert proposal.action is not Action.WARN or proposal.text
