from base64 import b32decode

from django_otp.oath import totp
from playwright.sync_api import expect

from tests.browser.inspection import look_at
from tests.factories import PASSWORD, make_series, make_user

NORTH_SEA = "61-00N 002-00W\n61-00N 005-00E\n53-30N 008-00E\n51-30N 002-00E"


def administer(page, entry):
    page.get_by_text("Administration", exact=True).click()
    page.get_by_role("link", name=entry, exact=True).click()


def test_an_administrator_sets_a_series_up(page, log_in):
    log_in(page, make_user("chief", is_superuser=True))
    make_user("night-watch")
    page.goto("/desk/")
    administer(page, "Series")
    page.get_by_role("link", name="Add a series").click()
    page.get_by_label("Series name").fill("wz")
    look_at(page, "new-series")
    page.get_by_role("button", name="Add").click()

    page.get_by_label("Bulletin day").select_option("Friday")
    page.get_by_label("Bulletin time").fill("1830")
    look_at(page, "series-settings")
    page.get_by_role("button", name="Save").click()

    page.get_by_role("link", name="Area").click()
    page.get_by_role("textbox", name="Area").fill(NORTH_SEA)
    page.get_by_role("button", name="Save and plot").click()
    expect(page.get_by_text("The area is saved.")).to_be_visible()
    look_at(page, "series-area")

    page.get_by_role("link", name="Roles").click()
    page.get_by_label("night-watch").select_option("Coordinator")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("night-watch: coordinator")).to_be_visible()
    look_at(page, "series-roles")

    administer(page, "Series")
    expect(page.get_by_role("row", name="WZ")).to_contain_text("Friday 1830 UTC")
    look_at(page, "series-list")


def test_a_new_user_sets_a_password_and_a_required_authenticator(page, new_page, log_in):
    series = make_series()
    log_in(page, make_user("chief", is_superuser=True))
    page.goto("/desk/")
    administer(page, "Users")
    page.get_by_role("link", name="Add a user").click()
    page.get_by_label("Username").fill("night-watch")
    page.get_by_label("Must use an authenticator app").check()
    page.get_by_label(series.name).select_option("Drafter")
    look_at(page, "new-user")
    page.get_by_role("button", name="Save").click()
    look_at(page, "user-link")

    theirs = new_page()
    theirs.goto(page.locator("#link").inner_text())
    for field in theirs.locator("[type=password]").all():
        field.fill(PASSWORD)
    look_at(theirs, "choose-password")
    theirs.keyboard.press("Enter")
    theirs.get_by_label("Username").fill("night-watch")
    theirs.get_by_label("Password").fill(PASSWORD)
    look_at(theirs, "login")
    theirs.keyboard.press("Enter")
    key = b32decode(theirs.locator("#key").inner_text())
    look_at(theirs, "authenticator")
    theirs.get_by_label("Code from the app").fill(f"{totp(key):06}")
    theirs.keyboard.press("Enter")
    expect(theirs.get_by_text("logging in needs a code")).to_be_visible()

    page.get_by_role("link", name="Back to the users").click()
    expect(page.get_by_role("row", name="night-watch")).to_contain_text("In use")
    look_at(page, "users")
