from playwright.sync_api import expect

from broadcasts.delivery.sending import send_deliveries
from tests.browser.inspection import look_at
from tests.browser.steps import click
from tests.contacts import make_contact
from tests.factories import make_series, make_user
from tests.receivers import WebReceiver


def test_an_administrator_adds_a_contact_and_tests_it(page, log_in, series):
    make_series("WZ")
    make_contact("duty@example.org", series)
    log_in(page, make_user("chief", is_superuser=True))
    page.goto("/desk/")
    page.get_by_text("Administration").click()
    page.get_by_role("link", name="Alarm calls").click()
    page.get_by_role("link", name="Add a contact").click()
    with WebReceiver() as receiver:
        page.get_by_label("Name").fill("Pager")
        expect(page.get_by_label("May be on a private network")).to_be_hidden()
        page.get_by_label("Channel").select_option("Webhook")
        page.get_by_label("Address").fill(receiver.url)
        page.get_by_label("May be on a private network").check()
        page.get_by_label(series.name).check()
        click(page, "Save")
        page.get_by_text("Show the signing secret").click()
        expect(page.get_by_text("whsec_")).to_be_visible()
        look_at(page, "contact")
        click(page, "Send a test")
        expect(page.get_by_text("A test is on its way.")).to_be_visible()
        send_deliveries()
    page.get_by_role("row", name="Duty officer").get_by_role("button").click()
    expect(page.get_by_role("row", name="Duty officer")).to_contain_text("Waiting")
    send_deliveries()
    expect(page.get_by_role("row", name="Duty officer")).to_contain_text("No mail server")
    expect(page.get_by_role("row", name="Pager")).to_contain_text("Delivered")
    look_at(page, "calls")


def test_a_subscribers_form_shows_only_the_fields_of_its_channel(page, log_in, series):
    log_in(page, make_user("chief", is_superuser=True))
    page.goto(f"/desk/forwarding/series/{series.slug}/add/")
    expect(page.get_by_label("Their series")).to_be_hidden()
    expect(page.get_by_label("Send bulletins too")).to_be_visible()
    page.get_by_label("Name").fill("NAVAREA II")
    page.get_by_label("Channel").select_option("partner")
    page.get_by_label("Address").fill("https://warnings.example.org")
    click(page, "Save")
    expect(page.get_by_text("This field is required.")).to_be_visible()
    expect(page.get_by_label("Send bulletins too")).to_be_hidden()
    look_at(page, "subscriber-installation")
