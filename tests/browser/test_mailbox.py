import pytest
from playwright.sync_api import expect

from broadcasts.delivery.sending import send_deliveries
from inbox.mailbox.collecting import collect_mail
from inbox.models import Report
from tests.browser.inspection import PHONE, look_at
from tests.browser.steps import click
from tests.dovecot import CA_CERTIFICATE, CLIENT_ID, CLIENT_SECRET
from tests.factories import make_user
from tests.mailboxes import account, dovecot, mail_server, make_mail, make_mailbox  # noqa: F401
from tests.subscribers import subscribe

# ruff: noqa: F811


def test_an_administrator_sets_a_mailbox_up_and_tests_it(page, log_in, series, account):
    account.deliver(make_mail())
    log_in(page, make_user("chief", is_superuser=True))
    page.goto("/desk/")
    page.get_by_text("Administration").click()
    page.get_by_role("link", name="Mailboxes").click()
    page.get_by_role("link", name="Add a mailbox").click()
    expect(page.get_by_label("Token URL")).to_be_hidden()
    look_at(page, "mailbox-new")
    page.get_by_label("Log in with").select_option("client_credentials")
    entries = {
        "E-mail address": account.name,
        "IMAP server": "127.0.0.1",
        "Port": str(account.server.port),
        "Certificate of your own CA": CA_CERTIFICATE,
        "Token URL": account.server.tokens.url,
        "Client ID": CLIENT_ID,
        "Client secret": "mistyped",
    }
    for label, text in entries.items():
        page.get_by_label(label, exact=True).fill(text)
    page.get_by_label("May be on a private network").check()
    click(page, "Save and test the connection")
    expect(page.get_by_text("refused the client ID or secret")).to_be_visible()
    look_at(page, "mailbox-refused")
    page.goto("/desk/")
    expect(page.get_by_text("Reports may be waiting in the mailbox").first).to_be_visible()
    page.goto("/desk/mail/mailboxes/")
    look_at(page, "mailboxes-failing")
    page.get_by_role("link", name=account.name).click()
    page.get_by_label("Client secret").fill(CLIENT_SECRET)
    click(page, "Save and test the connection")
    expect(page.get_by_text("the connection works. The folder holds 1 mail.")).to_be_visible()
    collect_mail()
    page.reload()
    expect(page.get_by_role("row", name=account.name)).to_contain_text("Working")
    assert Report.objects.count() == 1


@pytest.fixture
def report_page(desk, series, account, mail_server):
    """The desk, opened at a report that has just come by mail."""
    make_mailbox(series, **account.settings)
    account.deliver(make_mail(Message_ID="<derelict@example.org>"))
    collect_mail()
    desk.goto("/desk/inbox/")
    desk.get_by_role("link", name="Derelict").first.click()
    return desk


def test_a_report_is_forwarded_to_the_neighbour_whose_area_it_concerns(report_page, series, mail_server):
    page, corners = report_page, [[56, 1], [56, 4], [53, 4], [53, 1]]
    subscribe(series, "two@example.org", "NAVAREA II", area=[{"type": "area", "positions": corners}])
    page.reload()
    page.get_by_text("Forward to a neighbour").click()
    look_at(page, "mail-forward")
    page.get_by_label("Their e-mail address").fill("reports@example.org")
    page.get_by_label("Note (optional)").fill("Yours, we think.")
    click(page, "Forward and close")
    expect(page.get_by_text("This is the series' own mailbox.")).to_be_visible()
    look_at(page, "mail-refused")
    page.get_by_label("Their e-mail address").fill("two@example.org")
    click(page, "Forward and close")
    expect(page.locator("#decided")).to_contain_text("NAVAREA II <two@example.org>")
    send_deliveries()
    assert mail_server.mails[0].get_body().get_content().startswith("Yours, we think.")
    page.set_viewport_size(PHONE)
    page.reload()
    look_at(page, "mail-forwarded-phone")
