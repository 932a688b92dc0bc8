"""Whole tasks of the watch, from the first start on."""

from playwright.sync_api import expect

from coordinator.accounts.links import setup_path
from navwarnings.drafting import draft
from navwarnings.models import Message, Role
from navwarnings.series import change_series
from tests.browser.inspection import look_at
from tests.browser.steps import click, issue, outgoing, review, type_warning
from tests.factories import OPERATOR, PASSWORD, WRECK, issued, make_partner, make_user

E_MAIL = """From: master@example.org
Subject: Sunken trawler

Dear Sirs,

Please be advised that the trawler EXAMPLE sank off Flamborough Head in the North Sea in position
54°12.50'N 000°21.75'E. Least depth 12 metres.

Best regards
The master"""


def test_from_the_first_start_to_the_first_warning(page):
    page.goto(setup_path())
    page.get_by_label("Username").fill("chief")
    for field in page.locator("[type=password]").all():
        field.fill(PASSWORD)
    page.get_by_label("Series name").fill("navarea 19")
    look_at(page, "setup")
    page.keyboard.press("Enter")
    page.get_by_role("link", name="New warning").click()
    page.get_by_label("Subject", exact=True).select_option("Dangerous wreck")
    page.get_by_label("General area").fill("norwegian sea")
    page.get_by_label("Locality").fill("Tromso approaches")
    click(page, "DANGEROUS WRECK REPORTED")
    page.get_by_label("Positions").fill("70 12.5n 17 21.8e")
    expect(outgoing(page)).to_contain_text(
        "TROMSO APPROACHES.\nDANGEROUS WRECK REPORTED IN 70-12.5N 017-21.8E."
    )
    look_at(page, "editor-elements")
    page.keyboard.press("Control+Enter")
    expect(page.get_by_role("heading", name="Review before issue")).to_be_visible()
    # The heading shows before the script that listens for keys has loaded.
    page.wait_for_load_state()
    page.keyboard.press("i")
    expect(page.get_by_text("is issued.")).to_contain_text("NAVAREA XIX 1/")
    page.goto("/")
    expect(page.locator("#warnings")).to_contain_text("70-12.5N 017-21.8E")


def test_from_a_pasted_e_mail_to_issue_with_a_double_click(desk):
    desk.keyboard.press("n")
    desk.get_by_role("tab", name="Paste a report").click()
    desk.get_by_label("Report, as it was received").fill(E_MAIL)
    expect(desk.get_by_label("General area")).to_have_value("NORTH SEA")
    expect(outgoing(desk)).to_contain_text("DANGEROUS WRECK REPORTED IN 54-12.50N 000-21.75E.")
    look_at(desk, "editor-report")
    review(desk)
    look_at(desk, "confirm")
    desk.get_by_role("button", name="Issue", exact=True).dblclick()
    expect(desk.get_by_text("In force", exact=True)).to_be_visible()
    message = Message.objects.get()
    assert (message.number, message.original_text) == (1, E_MAIL)
    assert "REGARDS" not in message.text


def test_a_second_person_approves_and_an_edit_undoes_that(desk, new_page, log_in, series):
    change_series(series, OPERATOR, requires_approval=True)
    type_warning(desk, WRECK)
    review(desk)
    expect(desk.get_by_role("button", name="Approve")).to_have_count(0)
    click(desk, "Overrule and issue")
    expect(desk.get_by_role("alert").filter(has_text="second person")).to_be_visible()

    second = new_page()
    log_in(second, make_user("bob", Role.COORDINATOR, series))
    second.goto(desk.url)
    click(second, "Approve")
    expect(second.get_by_text("Approved by bob.")).to_be_visible()

    click(desk, "Edit")
    desk.get_by_label("Text, without its series line").fill(f"{WRECK}\nWIDE BERTH REQUESTED.")
    review(desk)
    look_at(desk, "confirm-unapproved")
    click(second, "Issue")
    expect(second.get_by_text("ann changed this after you last saw it.")).to_be_visible()
    click(second, "Approve")
    click(second, "Issue")
    expect(second.locator(".message-text").first).to_contain_text("WIDE BERTH REQUESTED.")
    assert Message.objects.get().number == 1


def test_an_error_is_overruled_with_a_reason_that_is_kept(desk):
    type_warning(desk, WRECK.replace("54-52", "54-72"))
    review(desk)
    desk.get_by_label("Reason to issue with errors").fill("As the master gave it")
    click(desk, "Overrule and issue")
    expect(desk.get_by_text("As the master gave it")).to_be_visible()


def test_replacing_a_warning(desk, series):
    old = issued(series)
    desk.goto(f"/desk/messages/{old.pk}/")
    desk.get_by_role("link", name="Replace").click()
    text = desk.get_by_label("Text, without its series line")
    text.fill(text.input_value().replace("REPORTED", "LOCATED"))
    expect(desk.locator("#preview")).to_contain_text(f"Cancels {old}.")
    review(desk)
    expect(desk.locator("#ends")).to_contain_text("WRECK REPORTED")
    look_at(desk, "confirm-replacing")
    issue(desk, series.reference(2, old.year))
    assert "WRECK LOCATED" in series.messages.in_force().get().text
    look_at(desk, "message")


def test_cancelling_several_at_once(desk, series):
    first, second, kept = (issued(series) for _ in range(3))
    desk.reload()
    for message in (first, second):
        desk.get_by_label(f"Select {message}").check()
    desk.get_by_role("button", name="Cancel the selected").click()
    desk.get_by_label("Reason").fill("wrecks removed")
    look_at(desk, "cancel")
    click(desk, "Review the cancellation")
    expect(outgoing(desk)).to_contain_text("AND THIS MSG.\nWRECKS REMOVED.")
    issue(desk, series.reference(4, kept.year))
    assert list(series.messages.in_force()) == [kept]


def test_a_partners_submission_is_rejected_with_a_reason(desk, series):
    submission = draft(series, WRECK, make_partner("Navy", series))
    desk.reload()
    desk.locator("#waiting a.reference").click()
    desk.get_by_text("Reject it").click()
    desk.get_by_label("Reason for rejecting it").fill("Charted already")
    desk.keyboard.press("Enter")
    click(desk, "Reject")
    expect(desk.get_by_text("It is rejected.")).to_be_visible()
    submission.refresh_from_db()
    assert (submission.status, submission.rejection_reason) == ("rejected", "Charted already")


def test_issuing_the_bulletin_by_hand(desk, series):
    warning = issued(series)
    desk.get_by_role("link", name="Bulletin", exact=True).click()
    look_at(desk, "bulletin")
    desk.once("dialog", lambda dialog: dialog.accept())
    click(desk, "Issue the bulletin now")
    expect(desk.locator(".message-text")).to_contain_text(f"{warning.year} SERIES: 1, 2.")
