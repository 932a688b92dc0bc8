"""Steps that many tasks share."""

from playwright.sync_api import expect


def click(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def outgoing(page):
    return page.locator("#outgoing")


def type_warning(page, text):
    page.goto("/desk/compose/")
    page.get_by_role("tab", name="Type the text").click()
    page.get_by_label("Text, without its series line").fill(text)
    expect(outgoing(page)).to_contain_text(text.splitlines()[-1])


def review(page):
    click(page, "Review")
    expect(page.get_by_role("heading", name="Review before issue")).to_be_visible()


def issue(page, reference):
    click(page, "Issue")
    expect(page.get_by_text(f"{reference} is issued.")).to_be_visible()
