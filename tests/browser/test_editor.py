import re
from datetime import timedelta

from django.contrib.sessions.models import Session
from django.utils import timezone
from playwright.sync_api import expect

from navwarnings.drafting import draft, edit
from navwarnings.models import Message
from tests.browser.inspection import look_at
from tests.browser.steps import click, outgoing, review, type_warning
from tests.factories import OPERATOR, PASSWORD, WRECK, issued

TEXT = "Text, without its series line"


def test_findings_stand_at_their_places_and_are_corrected_with_a_click(desk):
    type_warning(desk, "NORTH SEA.\nDOGGER BANK.\nLIGHTBUOY 54°52.3'N 2°21.4'E EXTINGUISHED.")
    expect(outgoing(desk).locator("mark.advice")).to_have_text(["54°52.3'N 2°21.4'E", "EXTINGUISHED"])
    look_at(desk, "editor-findings")
    for corrected in ("54-52.3N 002-21.4E", "UNLIT"):
        desk.get_by_role("button", name="Correct").first.click()
        expect(desk.get_by_label(TEXT)).to_have_value(re.compile(corrected))
    expect(desk.locator("#findings")).to_have_text("The checks find nothing.")


def test_an_area_is_drawn_and_the_cancellation_time_is_proposed(desk, series):
    start = (timezone.now() + timedelta(days=6)).replace(minute=0)
    desk.goto("/desk/compose/")
    desk.get_by_label("What happened").fill("gunnery exercises")
    desk.get_by_label("From", exact=True).fill(f"{start:%Y-%m-%d %H:%M}")
    desk.get_by_label("Until").fill(f"{start + timedelta(hours=4):%d%H%M}")
    click(desk, "Area")
    for x, y in ((200, 60), (200, 120), (260, 120), (260, 60)):
        desk.locator("#plot").click(position={"x": x, "y": y})
    click(desk, "Finish")
    expect(outgoing(desk)).to_contain_text("IN AREA BOUND BY")
    click(desk, "Use that time")
    expect(outgoing(desk)).to_contain_text(
        f"2. CANCEL THIS MSG {series.style.time(start + timedelta(hours=5))}."
    )
    expect(desk.locator("#findings")).not_to_contain_text("anticlockwise")
    look_at(desk, "editor-drawn")


def test_what_was_typed_in_a_closed_tab_is_offered_again(desk):
    type_warning(desk, WRECK)
    reopened = desk.context.new_page()
    desk.close()
    reopened.goto("/desk/compose/")
    reopened.get_by_text("Typed here and never saved").click()
    reopened.get_by_role("link", name="Carry on with it").click()
    expect(reopened.get_by_label(TEXT)).to_have_value(WRECK)
    review(reopened)
    reopened.goto("/desk/compose/")
    expect(reopened.get_by_text("Typed here and never saved")).to_have_count(0)


def test_an_expired_login_loses_nothing(desk):
    type_warning(desk, WRECK)
    Session.objects.all().delete()
    click(desk, "Review")
    with desk.expect_popup() as opened:
        desk.get_by_role("link", name="Log in again").click()
    opened.value.get_by_label("Username").fill("ann")
    opened.value.get_by_label("Password").fill(PASSWORD)
    opened.value.keyboard.press("Enter")
    opened.value.wait_for_url("**/desk/")
    review(desk)
    assert Message.objects.get().text == WRECK


def test_a_national_text_survives_an_expired_login(desk, series):
    desk.goto(f"/desk/messages/{issued(series).pk}/")
    desk.get_by_text("Add the national-language text").click()
    desk.get_by_label("National-language text").fill("VRAK 54-52.3N 002-21.4E, 12 METER.")
    Session.objects.all().delete()
    click(desk, "Add the text")
    desk.get_by_label("Username").fill("ann")
    desk.get_by_label("Password").fill(PASSWORD)
    desk.keyboard.press("Enter")
    click(desk, "Add the text")
    expect(desk.get_by_text("the English does not")).to_be_visible()
    look_at(desk, "national-text-queried")
    click(desk, "Add the text")
    expect(desk.get_by_text("The national-language text is added.")).to_be_visible()
    desk.get_by_role("link", name="Replace").click()
    expect(desk.get_by_text("VRAK 54-52.3N")).to_be_visible()
    look_at(desk, "replace-with-national-text")


def test_two_people_do_not_overwrite_each_other(desk, series, console_errors):
    message = draft(series, WRECK, OPERATOR)
    desk.goto(f"/desk/messages/{message.pk}/edit/")
    desk.get_by_label(TEXT).fill(f"{WRECK}\nMINE.")
    edit(message, OPERATOR, version=1, text=f"{WRECK}\nTHEIRS.")
    click(desk, "Save the draft")
    expect(desk.get_by_role("alert").filter(has_text="Not saved")).to_contain_text("THEIRS.")
    expect(desk.get_by_label(TEXT)).to_have_value(f"{WRECK}\nMINE.")
    # Chromium and htmx each report the refusal's status.
    assert all("409" in error for error in console_errors)
    console_errors.clear()
    click(desk, "Save mine in its place")
    expect(desk.get_by_text("The draft is saved.")).to_be_visible()
    assert Message.objects.get().text.endswith("MINE.")


def test_a_changed_report_is_pointed_out_before_the_review(desk):
    desk.goto("/desk/compose/")
    desk.get_by_role("tab", name="Paste a report").click()
    desk.get_by_label("Report, as it was received").fill("Wreck at 55 10.0N 002 30.0E")
    expect(outgoing(desk)).to_contain_text("55-10.00N")
    desk.get_by_label("Remarks", exact=True).fill("Guard vessel on scene")
    desk.get_by_label("Report, as it was received").fill("Wreck at 55 40.0N 002 30.0E")
    expect(desk.locator("#preview")).to_contain_text("The report has changed since it was read")
    look_at(desk, "editor-report-changed")
    desk.locator("#preview").get_by_role("button", name="Read the report again").click()
    expect(outgoing(desk)).to_contain_text("55-40.00N")
    review(desk)


def test_a_text_that_does_not_fit_the_fields_is_pointed_out(desk):
    type_warning(desk, "NORTH SEA.\n1. WRECK IN 55-10.00N 002-30.00E.\n2. BUOY 55-00.00N 002-30.00E UNLIT.")
    desk.get_by_role("tab", name="Fill in").click()
    expect(desk.locator("#preview")).to_contain_text("does not fit the fields")
    look_at(desk, "editor-text-unsorted")
