"""A coordinator relays another office's messages."""

import pytest
from playwright.sync_api import expect

from navwarnings.drafting import draft
from tests.browser.inspection import look_at
from tests.browser.steps import click, issue, outgoing, review
from tests.factories import WRECK, issued, make_partner, make_user
from tests.relays import cancelling, framed, listing, make_relayed_series, numbered, relay
from tests.stations import make_station
from tests.subscribers import subscribe


@pytest.fixture
def theirs(page, log_in, series):
    log_in(page, make_user("chief", is_superuser=True))
    return make_relayed_series()


def test_a_warning_is_pasted_shown_and_ended_by_hand(page, series, theirs):
    make_station(series, theirs)
    issued(series)
    relay(theirs, cancelling(81, 80), numbered(80), listing(84, 12, 82))
    page.goto("/desk/")
    page.get_by_role("link", name="Relay a message").click()
    page.get_by_label("Text as it was received").fill(framed(85))
    expect(outgoing(page)).to_contain_text("NAVAREA II 85/26")
    expect(outgoing(page)).not_to_contain_text("ZCZC")
    expect(outgoing(page).locator("mark.understood")).to_contain_text("54-52.30N")
    look_at(page, "relay-editor")
    review(page)
    issue(page, "NAVAREA II 85/26")
    message_page = page.url

    page.goto("/desk/")
    expect(page.locator("#relayed")).to_contain_text("Missing: 2")
    look_at(page, "relay-watch")
    page.locator("#relayed").get_by_role("link", name="NAVAREA II").click()
    expect(page.locator("#missing")).to_contain_text("NAVAREA II 12/26, NAVAREA II 82/26")
    expect(page.locator("#gaps")).to_contain_text("NAVAREA II 82/26 to NAVAREA II 83/26")
    look_at(page, "relay-gaps")
    for name, path in {"relay-public": "/", "relay-public-message": "/series/navarea-ii/2026/85/"}.items():
        page.goto(path)
        look_at(page, name)

    page.goto(message_page)
    page.get_by_text("End it by hand").click()
    page.get_by_label("Reason", exact=True).fill("Brest says that the wreck has been lifted.")
    look_at(page, "relay-message")
    click(page, "End it")
    expect(page.get_by_text("Ended by hand at")).to_be_visible()


def test_another_text_under_a_number_is_shown_beside_the_first(page, theirs):
    relay(theirs, numbered(5))
    held = draft(theirs, numbered(5, WRECK.replace("54-52", "54-58")), make_partner("Brest", theirs))
    page.goto(f"/desk/messages/{held.pk}/confirm/")
    expect(page.locator("#held")).to_contain_text("54-52.30N")
    expect(page.get_by_role("button", name="Overrule and issue")).to_have_count(0)
    look_at(page, "relay-held")


def test_the_settings(page, series, theirs):
    subscriber = subscribe(series, "navarea@example.org")
    page.goto(f"/desk/forwarding/subscribers/{subscriber.pk}/")
    page.get_by_label("This is the NAVAREA coordinator").check()
    look_at(page, "navarea-coordinator")
    click(page, "Save")
    expect(page.get_by_text("every VITAL warning")).to_be_visible()
    look_at(page, "navarea-coordinator-listed")
    page.goto("/desk/administration/series/")
    look_at(page, "relay-series-list")
    page.get_by_role("link", name="NAVAREA II").click()
    expect(page.get_by_label("Another office's series")).to_be_checked()
    look_at(page, "relay-settings")
    page.goto("/desk/administration/new-series/")
    look_at(page, "relay-new-series")
