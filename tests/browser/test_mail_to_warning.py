"""From a mail on a real IMAP server to the issued warning, and to the mail that its sender gets."""

import pytest
from playwright.sync_api import expect

from broadcasts.delivery.sending import send_deliveries
from inbox.mailbox.collecting import collect_mail
from navwarnings.models import Message
from tests.areas import GENERAL, LOCALITY, box, make_area
from tests.browser.inspection import PHONE, look_at
from tests.browser.steps import click
from tests.mailboxes import account, dovecot, mail_server, make_mail, make_mailbox  # noqa: F401

# ruff: noqa: F811

MAIL_ID = "<wreck@example.org>"
REPORT = """Good morning,

The fishing vessel EXAMPLE sank this morning in position 54-52.30N 002-21.40E.
The wreck is a danger to navigation.

Regards,
Jane Doe, master
Tel +44 20 7946 0000
"""


@pytest.fixture
def report_page(desk, series, account, mail_server):
    """The desk, at a report that came by mail while the inbox was open."""
    make_area("North Sea", GENERAL, box(51, -2, 61, 9))
    make_area("Dogger Bank", LOCALITY, box(54, 1, 56, 4))
    make_mailbox(series, **account.settings)
    desk.get_by_role("link", name="Inbox").click()
    desk.wait_for_load_state()
    account.deliver(make_mail("Sunken fishing vessel", REPORT, Message_ID=MAIL_ID))
    collect_mail()
    desk.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
    expect(desk.get_by_role("link", name="Sunken fishing vessel")).to_be_visible()
    return desk


def open_the_report(page):
    page.get_by_role("link", name="Sunken fishing vessel").click()
    expect(page.locator("#proposed")).to_contain_text("54-52.30N 002-21.40E")
    for question in page.locator("#questions").get_by_role("checkbox").all():
        question.check()


def issue_and_return(page):
    click(page, "Issue")
    expect(page.get_by_text("is issued.")).to_be_visible()
    page.get_by_role("link", name=str(Message.objects.get().reports.get())).click()
    expect(page.locator("#decided")).to_contain_text("Warning issued")
    return Message.objects.issued().get()


def words_of(mail):
    return "\n".join(mail.get_content().splitlines())


def test_from_a_mail_in_the_mailbox_to_the_issued_warning_and_the_reply(report_page, account, mail_server):
    page, on_the_server = report_page, account.contents()
    look_at(page, "mail-inbox")
    open_the_report(page)
    expect(page.locator("#source pre mark.place").first).to_contain_text("54-52.30N")
    look_at(page, "mail-report")
    assert not Message.objects.exists()

    click(page, "Review the warning")
    expect(page.locator("#source")).to_contain_text("The fishing vessel EXAMPLE sank")
    warning = issue_and_return(page)
    assert warning.body.startswith("NORTH SEA.\nDOGGER BANK.\n")
    assert [each for each in ("WRECK", "54-52.30N 002-21.40E") if each not in warning.body] == []
    assert [each for each in ("MORNING", "JANE", "7946") if each in warning.body] == []

    offered = f"Thank you for your report. We have issued {warning}:\n\n{warning.text}"
    expect(page.get_by_label("Your reply")).to_have_value(offered)
    page.get_by_label("Your reply").fill(f"{offered}\n\nIs the depth over it known?")
    look_at(page, "mail-reply")
    click(page, "Send the reply")
    expect(page.get_by_text("Your reply is on its way to master@example.org.")).to_be_visible()
    send_deliveries()
    [mail] = mail_server.mails
    assert words_of(mail) == f"{offered}\n\nIs the depth over it known?"
    assert (mail.recipients, mail["Reply-To"]) == (["master@example.org"], "reports@example.org")
    assert (mail["Subject"], mail["In-Reply-To"]) == ("Re: Sunken fishing vessel", MAIL_ID)
    assert account.contents() == on_the_server

    page.reload()
    page.get_by_text("Reply to master@example.org").click()
    expect(page.locator(".report-mail .rows")).to_contain_text("Delivered")
    expect(page.get_by_text("Is the depth over it known?")).to_be_visible()
    look_at(page, "mail-replied")
    page.set_viewport_size(PHONE)
    page.locator(".report-mail").scroll_into_view_if_needed()
    look_at(page, "mail-replied-phone")


def test_asking_to_tell_the_number_keeps_what_is_typed_and_needs_no_further_step(report_page, mail_server):
    page = report_page
    open_the_report(page)
    page.get_by_text("Reply to the sender").click()
    page.get_by_label("Your reply").fill("Half a sentence")
    with page.expect_response("**/number/"):
        page.get_by_label("Tell the sender the number when it is issued").check()
    expect(page.get_by_label("Your reply")).to_have_value("Half a sentence")
    click(page, "Review the warning")
    warning = issue_and_return(page)
    send_deliveries()
    [mail] = mail_server.mails
    assert words_of(mail) == f"Thank you for your report. We have issued {warning}:\n\n{warning.text}"
    assert (mail.recipients, mail["Auto-Submitted"]) == (["master@example.org"], "auto-replied")
    expect(page.get_by_label("Your reply")).to_be_hidden()
