import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from navwarnings.issuing import issue_text
from tests.factories import OPERATOR, issued

pytestmark = pytest.mark.usefixtures("clock", "db")

NORTH_SEA = "54-40N 002-00E\n54-40N 003-00E"
PACIFIC = "10.0, -150.0\n11.0, -151.0"
PARTLY_PLOTTED = (
    "NORTH SEA. FIRING IN AREA BOUND BY 55-10.00N 002-30.00E, 55-10.00N 003-00.00E, 55-00.00N 003-00.00E "
    "AND THE COASTLINE."
)


def check(client, waypoints="", miles=20, **more):
    return client.post("/route/", {"waypoints": waypoints, "miles": miles, **more}).text


def section(page, name):
    found = re.search(rf'<section class="panel" id="{name}">.*?</section>', page, re.DOTALL)
    return found[0] if found else ""


def waypoints_shown(page):
    return re.findall(r"<li>(\d\d-[\d.]+[NS] [-\d.]+[EW])</li>", section(page, "as-read"))


def test_the_waypoints_are_shown_as_read_though_no_warning_is_found(client):
    file = SimpleUploadedFile("plan.csv", "Länge (°W);Breite\r\n5,75;50,9\r\n8,25;49,5".encode("utf-16"))
    page = check(client, file=file)
    assert waypoints_shown(page) == ["50-54.00N 005-45.00W", "49-30.00N 008-15.00W"]
    assert "<details" not in section(page, "as-read")
    assert "None of the warnings" in page


def test_the_waypoints_are_shown_beside_a_warning(client, series):
    message = issued(series)
    page = check(client, NORTH_SEA)
    assert waypoints_shown(page) == ["54-40.00N 002-00.00E", "54-40.00N 003-00.00E"]
    assert str(message) in section(page, "near")


def test_a_pasted_table_keeps_its_empty_first_cell(client):
    assert waypoints_shown(check(client, "\tLat\tLon\n1\t50.9\t-5.75")) == ["50-54.00N 005-45.00W"]


def test_a_long_route_is_folded_but_whole(client):
    page = check(client, "\n".join(f"50.0, {step / 100:.2f}" for step in range(300)))
    assert len(waypoints_shown(page)) == 300
    assert "Show all 300 waypoints" in page


def test_separate_passages_are_shown_apart(client):
    page = check(client, '<gpx><rte><rtept lat="1" lon="2"/></rte><rte><rtept lat="3" lon="4"/></rte></gpx>')
    assert "Passage 2" in section(page, "as-read")


def test_a_line_that_was_not_taken_as_a_waypoint_is_shown_as_text(client):
    shown = section(check(client, f"{NORTH_SEA}\nthen <b>Esbjerg"), "as-read")
    assert "Line 3: “then &lt;b&gt;Esbjerg”" in shown


def test_a_refused_route_gets_its_cause_and_no_result(client):
    page = check(client, "Lat,Lon\n50,9,5,75")
    assert "Line 2, “50,9,5,75”: A comma here may separate two columns or be a decimal comma." in page
    assert not section(page, "near")


def test_a_warning_with_its_place_in_doubt_is_listed_for_every_route(client, series):
    message = issue_text(series, PARTLY_PLOTTED, OPERATOR, confirm=True)
    page = check(client, PACIFIC)
    assert str(message) in section(page, "in-doubt")
    assert "may be incomplete or wrong" in section(page, "in-doubt")
    assert str(message) not in section(page, "near") + section(page, "unplaced")
    assert "None of the warnings" not in page


def test_a_warning_in_doubt_that_is_plotted_near_the_route_is_listed_once(client, series):
    message = issue_text(series, PARTLY_PLOTTED, OPERATOR, confirm=True)
    page = check(client, NORTH_SEA, miles=30)
    assert str(message) in section(page, "near")
    assert not section(page, "in-doubt")


def test_a_warning_in_doubt_is_not_listed_after_its_cancellation(client, series):
    issue_text(series, PARTLY_PLOTTED, OPERATOR, confirm=True)
    issued(series, "CANCEL NAVAREA I 1/26 AND THIS MSG.")
    assert "FIRING" not in check(client, PACIFIC)
