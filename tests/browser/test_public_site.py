from playwright.sync_api import expect

from tests.browser.inspection import PHONE, look_at
from tests.browser.steps import click
from tests.factories import WRECK, issued

GPX = b"""<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1"><rte>
<rtept lat="54.9" lon="0.5"/><rtept lat="54.9" lon="5.0"/></rte></gpx>"""


def test_a_mariner_checks_a_route_on_a_phone(new_page, series):
    near, far = issued(series), issued(series, WRECK.replace("54-52", "58-52"))
    nowhere = issued(series, "NAVTEX STATION NORTH HEAD OFF AIR.")
    page = new_page(viewport=PHONE)
    page.goto("/")
    page.get_by_role("link", name="Check a route").click()
    look_at(page, "route-form-phone")
    page.get_by_label("Or a GPX or RTZ file").set_input_files(
        {"name": "passage.gpx", "mimeType": "application/gpx+xml", "buffer": GPX}
    )
    click(page, "Check the route")
    expect(page.locator("#near .reference")).to_have_text([str(near)])
    expect(page.locator("#unplaced .reference")).to_have_text([str(nowhere)])
    expect(page.get_by_text(str(far))).to_have_count(0)
    look_at(page, "route-phone")


def test_the_texts_need_no_javascript(new_page, series):
    message = issued(series)
    page = new_page(java_script_enabled=False)
    page.goto("/route/")
    page.get_by_label("Waypoints").fill("54-50N 001-00E\n54-50N 004-00E")
    click(page, "Check the route")
    page.get_by_role("link", name=str(message)).click()
    expect(page.locator("article")).to_contain_text("DANGEROUS WRECK")
