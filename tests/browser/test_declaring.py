"""What the officer means is what goes out, and the review says so."""

import pytest
from playwright.sync_api import expect

from navwarnings.drafting import draft
from navwarnings.models import Message
from tests.browser.inspection import PHONE, look_at
from tests.browser.steps import click, outgoing, review, type_warning
from tests.factories import PARTLY_PLOTTED, WRECK, issued, make_partner
from tests.stations import PIRACY, make_schedule, make_station

TEXT = "Text, without its series line"
CORNERS = "56-00N 002-00E\n56-00N 003-00E\n55-00N 003-00E\n55-00N 002-00E"


def outcome(page):
    return page.locator("#outcome")


def fill_in(page, subject, words, positions):
    page.goto("/desk/compose/")
    page.get_by_label("Subject", exact=True).select_option(subject)
    page.get_by_label("General area").fill("north sea")
    page.get_by_label("What happened").fill(words)
    page.get_by_label("Positions").fill(positions)


def issue_next(page, series):
    series.refresh_from_db()
    click(page, "Issue")
    expect(page.get_by_text("is issued.")).to_be_visible()
    return Message.objects.get(number=series.last_number + 1)


def test_a_replacement_is_a_warning_and_stays_in_force(desk, series):
    old = issued(series)
    desk.goto(f"/desk/messages/{old.pk}/replace/")
    desk.get_by_label(TEXT).fill(
        f"1. DANGEROUS WRECK FOUND IN 55-00N 003-00E.\n2. CANCEL {old} AND THIS MSG."
    )
    expect(desk.locator("#findings")).to_contain_text("It is declared as a warning that stays in force")

    desk.get_by_label(TEXT).fill(
        f"1. DERELICT FISHING VESSEL STILL ADRIFT AND NOT RECOVERED.\n2. CANCEL {old}."
    )
    review(desk)
    expect(outcome(desk)).to_contain_text(f"Stays in force until it is cancelled. Cancels {old}.")
    new = issue_next(desk, series)
    assert (new.kind, list(series.messages.in_force())) == ("warning", [new])


@pytest.mark.parametrize(
    ("subject", "words", "sentence", "identity"),
    [
        (
            "Piracy",
            "Tanker approached by two skiffs, shots fired",
            "VITAL: goes at once to North Head, Ocean",
            "D00",
        ),
        ("Dangerous wreck", "Wreck of yacht Pirate", "ROUTINE: goes at once to Ocean", "A01"),
        (
            "Drifting hazard",
            "Six containers lost overboard",
            "ROUTINE: goes at once to Ocean (satellite), and in the next broadcast of North Head",
            "A01",
        ),
    ],
)
def test_the_chosen_subject_sets_letter_and_priority(desk, series, subject, words, sentence, identity):
    station, _ = make_station(series), make_schedule(series)
    fill_in(desk, subject, words, "55-00N 003-00E")
    expect(outcome(desk)).to_contain_text("One point.")
    look_at(desk, f"editor-{identity}")
    review(desk)
    expect(outcome(desk)).to_contain_text(f"{subject}, {sentence}")
    look_at(desk, f"review-{identity}")
    assert issue_next(desk, series).get_subject_display() == subject
    assert station.carriages.get().code == identity


def test_four_corners_are_not_issued_as_four_dots(desk, series):
    fill_in(desk, "Exercise, firing or launch", "gunnery exercises", CORNERS)
    expect(desk.locator("#preview")).to_contain_text("Is this an area? Choose the shape")
    desk.get_by_label("Shape").select_option("Points")
    expect(desk.locator("#findings")).to_contain_text("Is this an area?")
    desk.get_by_label("Shape").select_option("An area")
    review(desk)
    expect(outcome(desk)).to_contain_text("One area, 4 corners.")
    assert [shape["type"] for shape in issue_next(desk, series).geometries] == ["area"]


def test_a_letter_and_priority_survive_edit_and_replace(desk, series):
    make_station(series)
    chosen = "VITAL: goes at once to North Head. Letter D."
    type_warning(desk, WRECK)
    review(desk)
    desk.get_by_label("Subject letter").select_option("D")
    desk.get_by_label("Priority").select_option("vital")
    expect(outcome(desk)).to_contain_text(chosen)

    click(desk, "Edit")
    desk.get_by_label(TEXT).fill(f"{WRECK}\nWIDE BERTH REQUESTED.")
    review(desk)
    expect(outcome(desk)).to_contain_text(chosen)
    issue_next(desk, series)

    desk.get_by_role("link", name="Replace").click()
    expect(desk.get_by_label("Priority")).to_have_value("vital")
    review(desk)
    expect(outcome(desk)).to_contain_text(chosen)
    assert issue_next(desk, series).carriages.get().code == "D00"


def test_findings_stay_in_view_under_a_long_text(desk):
    type_warning(desk, "\n".join([PARTLY_PLOTTED, *["WIDE BERTH REQUESTED."] * 30, "END."]))
    expect(desk.locator("#findings li").first).to_be_in_viewport(ratio=1)
    expect(outcome(desk)).to_be_in_viewport(ratio=1)
    look_at(desk, "editor-long")
    review(desk)
    expect(desk.locator("#findings li").first).to_be_in_viewport(ratio=1)
    look_at(desk, "review-long")


def test_a_doubt_is_marked_and_confirmed_and_a_position_shows_on_the_chart(desk, series):
    make_station(series)
    type_warning(desk, PARTLY_PLOTTED)
    review(desk)
    expect(outgoing(desk).locator("mark.question")).to_contain_text("COASTLINE")
    outgoing(desk).get_by_text("55-10.00N 003-00.00E").hover()
    expect(desk.locator("warning-chart .pointer")).to_be_visible()
    look_at(desk, "review-in-doubt")
    click(desk, "Issue")
    expect(desk.get_by_text("Not issued.")).to_be_visible()
    desk.set_viewport_size(PHONE)
    desk.get_by_label("I have checked each point").check()
    look_at(desk, "review-in-doubt-phone")
    click(desk, "Issue")
    expect(desk.get_by_text("Partly plotted", exact=True)).to_be_visible()


def test_an_urgent_submission_is_an_alarm_that_leads_to_its_review(desk, series):
    draft(series, PIRACY, make_partner("Navy", series))
    desk.reload()
    alarm = desk.locator("#alarms p").filter(has_text="A report from Navy may be urgent")
    look_at(desk, "watch-urgent")
    alarm.get_by_role("link").click()
    expect(outcome(desk)).to_contain_text("Piracy, VITAL")


def test_every_area_of_a_warning_is_drawn(desk):
    first = CORNERS.replace("\n", ", ")
    type_warning(
        desk, f"NORTH SEA.\nFIRING IN AREAS BOUND BY:\nA. {first}.\nB. {first.replace('002-', '004-')}."
    )
    expect(desk.locator("warning-chart .plot.area:visible")).to_have_count(2)
