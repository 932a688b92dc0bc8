"""Reports whose likeliest draft would lose a hazard, or end a warning too soon."""

import pytest

from msi.geometry import Geometry, Position, Shape
from msi.references import Reference
from msi.reports import Action, notes, read_report
from msi.reports.office import WarningInForce
from tests.msi.reports.test_reading import NOW, Office, in_force, read

WRECK = in_force(4, "DANGEROUS WRECK REPORTED IN 54-52.30N 002-21.40E.", 54.8717, 2.3567)
LIGHT_AND_RACON = in_force(
    5, "KVITHOLM LIGHT 57-10.00N 004-20.00E UNLIT AND RACON INOPERATIVE.", 57.167, 4.333
)
RANGE = Geometry(Shape.CIRCLE, (Position(56, 2),), 5)
GUNNERY = WarningInForce(
    Reference("NAVAREA I", 3, 2026), "GUNNERY FIRING EXERCISES WITHIN 5 MILES.", (RANGE,)
)
OFFICE = Office((WRECK, LIGHT_AND_RACON, GUNNERY))


def asks(proposal, sentence):
    return sentence.text in [each.sentence for each in proposal.questions]


def words(proposal):
    return " ".join(proposal.text.split())


@pytest.mark.parametrize(
    ("text", "first", "second"),
    [
        (
            "Please cancel NAVAREA I 4/26, the wreck has been removed. "
            "Separately, a drifting mine was sighted in 55-45.0N 002-45.0E at 0600 UTC today.",
            "CANCEL NAVAREA I 4/26 AND THIS MSG.",
            "MINE ADRIFT IN VICINITY 55-45.00N 002-45.00E AT 230600",
        ),
        (
            "Please cancel NAVAREA I 4/26, wreck removed. New wreck: trawler sank in 55-44.0N 002-44.0E.",
            "CANCEL NAVAREA I 4/26 AND THIS MSG.",
            "DANGEROUS WRECK REPORTED IN 55-44.00N 002-44.00E",
        ),
        (
            "Please cancel NAVAREA I 4/26, the wreck is raised. Alfa light 55-31.0N 002-01.0E is unlit.",
            "CANCEL NAVAREA I 4/26 AND THIS MSG.",
            "ALFA LIGHT 55-31.00N 002-01.00E UNLIT",
        ),
        (
            "Fladen light 57-13.0N 001-13.0E is unlit.\n\nRegards,\nA. Nobody\n\n"
            "PS We also passed a drifting mine in 57-20.0N 001-40.0E at 0600 UTC today.",
            "FLADEN LIGHT 57-13.00N 001-13.00E UNLIT.",
            "MINE ADRIFT IN VICINITY 57-20.00N 001-40.00E AT 230600",
        ),
    ],
)
def test_two_hazards_give_one_draft_after_the_other(text, first, second):
    proposals = [read_report(text, series="NAVAREA I", received_at=NOW, issued=count) for count in (0, 1)]
    assert words(proposals[0]) == first
    assert asks(proposals[0], notes.FURTHER_HAZARD)
    assert second in words(proposals[1])
    assert "CANCEL NAVAREA" not in proposals[1].text
    assert [each.has_more for each in proposals] == [True, False]


@pytest.mark.parametrize(
    ("text", "question"),
    [
        ("Please cancel NAVAREA I 4/26 on 28 December at 1200 UTC.", notes.CANCEL_LATER),
        (
            "Please cancel NAVAREA I 5/26. The racon is repaired. The light will be repaired next week.",
            notes.STILL_TO_MEND,
        ),
        (
            "Please cancel NAVAREA I 5/26. North buoy is relit. The South buoy will be laid in January.",
            notes.STILL_TO_MEND,
        ),
        ("You could cancel NAVAREA I 4/26 soon, but please do not cancel yet.", notes.NO_CHANGE),
    ],
)
def test_a_warning_stays_while_its_danger_does(text, question):
    proposal = read(text, OFFICE)
    assert proposal.action is Action.NONE
    assert asks(proposal, question)


def test_one_repair_does_not_end_a_warning_of_two_faults_in_silence():
    proposal = read("The racon at Kvitholm light 57-10.0N 004-20.0E is back in service.", OFFICE)
    assert any("UNLIT AND RACON INOPERATIVE" in each.message for each in proposal.questions)


def test_a_warning_far_away_is_not_the_one_that_is_called_off():
    proposal = read("Gunnery firing within 5 miles of 56-38N 002-30E has been called off.", OFFICE)
    assert (proposal.action, proposal.text) == (Action.CANCEL, None)


def test_a_replacement_with_no_place_keeps_the_old_one():
    text = "The gunnery exercise in NAVAREA I 3/26 is postponed to 29 December 0900-1500 UTC. Same area."
    proposal = read(text, OFFICE)
    assert proposal.declaration.geometries == (RANGE,)
    assert proposal.declaration.cancels == (GUNNERY.reference,)
    assert asks(proposal, notes.PLACE_CARRIED)


@pytest.mark.parametrize(
    "history",
    [
        "From: Range\nSent: Monday, December 21, 2026 3:00 PM\nTo: Desk\nSubject: firing\n\n",
        "Passing this on.\n\n--- Forwarded message ---\nFrom: Range\nDate: 21 Dec 2026 15:00\n\n",
    ],
)
def test_a_relative_day_counts_from_the_letter_that_has_it(history):
    firing = "Live firing the day after tomorrow 2200-2330 UTC within 5 miles of 56-36N 002-30E."
    proposal = read(f"Date: 23 Dec 2026 06:50\nSubject: FW: firing\n\n{history}{firing}")
    assert "FROM 232200 UTC DEC 2026" in words(proposal)


def test_a_relative_day_in_an_undated_older_letter_is_a_question():
    text = "Subject: FW: box\n\nSee below.\n\n> Drifting container seen today at 0500 UTC in 56-36N 002-30E."
    assert asks(read(text), notes.NO_DATE)


@pytest.mark.parametrize(
    "text",
    [
        "name;lat;lon;state\nAlfa light;55-31.0N;002-01.0E;unlit\nCharlie buoy;55-33.0N;002-41.0E;missing",
        "Alfa light 55-31.0N 002-01.0E is unlit. Charlie buoy 55-33.0N 002-41.0E is missing.",
    ],
)
def test_each_aid_of_a_list_keeps_its_name_and_its_fault(text):
    assert "ALFA LIGHT 55-31.00N 002-01.00E UNLIT." in words(read(text))
    assert "CHARLIE BUOY 55-33.00N 002-41.00E MISSING." in words(read(text))


@pytest.mark.parametrize(
    "since", ["was unlit last night but is fine now", "was reported unlit, but we checked and it is burning"]
)
def test_a_light_that_works_is_not_drafted_as_unlit(since):
    proposal = read(f"Lillholm light 55-08.0N 002-08.0E {since}.")
    assert proposal.action is not Action.WARN
    assert proposal.questions


@pytest.mark.parametrize(
    "text",
    [
        "Two fast boats with men carrying rifles are chasing us and have opened fire. 53-40N 003-30E.",
        "Vessel hit by a drone and missile in 53-42N 003-32E at 0600 UTC today.",
    ],
)
def test_an_attack_is_urgent_whatever_it_is_called(text):
    proposal = read(text)
    assert (proposal.may_be_urgent, proposal.subject) == (True, "piracy")


@pytest.mark.parametrize(
    ("text", "question"),
    [
        ("We are taking water and abandoning ship in 55-11N 002-11E.", notes.MAY_BE_DISTRESS),
        (
            "Firing daily 0800-1600 UTC from 28 December to 8 January except weekends in 56-36N 002-30E.",
            notes.DAYS_EXCEPTED,
        ),
        (
            "Survey by M/V SECRET STAR in 56-36N 002-30E. Please do not publish the vessel's name.",
            notes.WITHHELD,
        ),
        ("Subject: Automatic reply: wreck\n\nA trawler sank in 55-44.0N 002-44.0E.", notes.MAY_NEED_NONE),
        (
            "Activity|Date|End (UTC)|Start (UTC)|Place\nFiring|2027-01-12|16:00|08:00|56-36N 002-30E",
            notes.END_BEFORE_START,
        ),
    ],
)
def test_what_the_draft_does_not_follow_is_a_question(text, question):
    assert asks(read(text), question)


def test_an_hour_takes_pm_from_the_one_after_it():
    proposal = read("Firing on 5 January from 2 to 4 pm Norwegian time within 5 miles of 56-36N 002-30E.")
    assert "FROM 051300 UTC JAN 2027 TO 051500 UTC JAN 2027" in words(proposal)


@pytest.mark.parametrize(
    "place", ["5614N5 00642E2", "\nLatitude,Longitude,Depth,Note\n57.5000,8.2500-,20,none"]
)
def test_a_position_that_may_be_wrong_is_not_plotted(place):
    proposal = read(f"A trawler sank in {place}")
    assert not proposal.declaration.geometries
    assert "geometries" in {each.field for each in proposal.questions}


GUNS = "Firing 15 January 0800-1600 UTC within 5 NM of 50-10N 004-20W"


@pytest.mark.parametrize(
    "text",
    [
        "Firing under NAVAREA I 120/26 is cancelled for today. Tomorrow goes ahead as planned.",
        "NAVAREA I 120/26: diving completed for the day.",
        "NAVAREA I 120/26: the repair trip has been cancelled due to weather.",
        "NAVAREA I 120/26: one of the two buoys has been recovered.",
        "NAVAREA I 120/26: light restored at reduced range 5 miles.",
        "Please ignore my earlier email asking to cancel NAVAREA I 120/26.",
        "Please cancel NAVAREA I 120/26 at 1800 UTC.",
    ],
)
def test_a_part_that_is_over_cancels_nothing(text):
    proposal = read(text)
    assert proposal.action is Action.NONE
    assert proposal.questions


@pytest.mark.parametrize(
    ("text", "question"),
    [
        ("NAVAREA I 120/26: the barge has sunk in 12 m of water. Please cancel.", notes.MAY_BE_PARTLY_OVER),
        ("Please cancel NAVAREA I 120/26, the barge was not found.", notes.MAY_BE_PARTLY_OVER),
        ("NAVAREA I 120/26: the works are completed.", notes.MAY_BE_OVER),
        ("Wreck 2 miles south of Bell Rock light (56-26.1N 002-23.2W).", notes.LANDMARKS_POSITION),
        ("Wreck bearing 180 distance 2 miles from Bell Rock 56-26.1N 002-23.2W.", notes.LANDMARKS_POSITION),
        ("Bell Rock light 56-26.1N 002-23.2W unlit. Isle of May light also unlit.", notes.ANOTHER_AID),
        ("Cross Sand buoy 52-37.0N 001-59.1E and Newarp buoy both unlit.", notes.ANOTHER_AID),
        ("Container adrift 55-10N 002-20E 0600 UTC today. Also lots of nets nearby.", notes.NOT_FOLLOWED),
        ("Wreck 53-20.5N 001-10.2E least depth 12m. Correction 7m.", notes.NOT_FOLLOWED),
        ("Bell Rock light 56-26.1N 002-23.2W red sector unlit.", notes.NOT_FOLLOWED),
        (f"{GUNS}. Correction: radius 8 NM.", notes.NOT_FOLLOWED),
        (f"{GUNS}. Repeated the following day.", notes.NOT_FOLLOWED),
        (f"{GUNS}. Start brought forward by two hours.", notes.NOT_FOLLOWED),
        (f"{GUNS}, extended to 10 NM during missile shots.", notes.SHAPE_UNREAD),
        ("A shoal 53-20.5N 001-10.2E, soundings 9.1, 7.4 and 8.2 m.", notes.DEPTH_IN_DOUBT),
        ("A shoal 53-20.5N 001-10.2E, depth 3 fathoms 2 feet.", notes.DEPTH_IN_DOUBT),
        ("A shoal 53-20.5N 001-10.2E, depth 8.0m at high water.", notes.DEPTH_IN_DOUBT),
        ("Yacht Blue Moon sank 55-10.0N 001-05.0W. Please keep her name out of the warning.", notes.WITHHELD),
    ],
)
def test_a_fact_that_may_be_wrong_or_lost_is_a_question(text, question):
    assert asks(read(text), question)


@pytest.mark.parametrize(
    ("text", "right", "wrong"),
    [
        (
            "Firing 15 January 0800-1600 UTC, circle of diameter 6 NM centred on 50-10N 004-20W.",
            "WITHIN 3 MILES",
            "6 MILES",
        ),
        (f"{GUNS}. Range closed 16 January 0800-1600 UTC, no firing.", "CANCEL THIS MSG 151700", "16 JAN"),
        ("A shoal 53-20.5N 001-10.2E, depth 3m less than charted.", "SHOAL", "LEAST DEPTH"),
        ("Uncharted rock 57-20.5N 006-50.2W dries 1.2m.", "DRIES 1.2 METRES", "LEAST DEPTH"),
        ("Seismic survey in 53-20.5N 001-10.2E, towing 6 km streamers.", "6000 METRES LONG", "6 CABLES"),
        ("Hi John Cross Sand buoy 52-37.0N 001-59.1E is unlit", "CROSS SAND BUOY", "JOHN"),
        ("FAO Mary Jones Fastnet Light 51-23.3N 009-36.2W unlit", "FASTNET LIGHT", "JONES"),
        ("Bell Rock light 56-26.1N 002-23.2W changed to Fl(2) 10s, range now 12M.", "12 MILES", "METRES"),
    ],
)
def test_figures_and_names_are_not_misread(text, right, wrong):
    assert right in words(read(text))
    assert wrong not in words(read(text))


@pytest.mark.parametrize(
    "danger", ["3 crew unaccounted for", "on fire", "survivors in the water", "red flares sighted", "shot at"]
)
def test_lives_at_risk_are_urgent(danger):
    assert read(f"Trawler adrift 55-10.0N 001-05.0W, {danger}.").may_be_urgent


@pytest.mark.parametrize(
    ("words_of_report", "drafted"),
    [("has gone out", "UNLIT"), ("was moved on 22 December", "MOVED TO")],
)
def test_a_harmless_phrase_does_not_hide_a_hazard(words_of_report, drafted):
    assert drafted in words(read(f"Bell Rock light 56-26.1N 002-23.2W {words_of_report}."))


@pytest.mark.parametrize(
    "first",
    [
        "Fladen light 57-13.0N 001-13.0E is unlit, but no warning is needed.",
        "Please do not cancel NAVAREA I 4/26.",
    ],
)
def test_a_hazard_is_drafted_although_the_rest_of_the_report_needs_nothing(first):
    proposal = read(f"{first} Separately, a trawler sank in 55-44.0N 002-44.0E.")
    assert "DANGEROUS WRECK REPORTED IN 55-44.00N 002-44.00E" in words(proposal)
    assert not proposal.declaration.cancels


def test_dates_past_the_limit_are_a_question():
    assert asks(read(f"{GUNS}.\n" + "16 January 0800-1600 UTC\n" * 600), notes.TOO_MANY_TIMES)
