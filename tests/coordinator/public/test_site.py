from datetime import timedelta

import pytest

from bulletins.issuing import issue_bulletin
from navwarnings.annotating import attach_source
from navwarnings.drafting import draft
from navwarnings.issuing import issue_text
from navwarnings.models import Role
from tests.factories import OPERATOR, WRECK, issued, make_actor
from tests.weather.traffic import GALE, ICE_REPORT, issue_forecast, make_weather_series

pytestmark = pytest.mark.usefixtures("clock")

LISTS = ("/", "/print/", "/in-force.txt", "/series/navarea-i/", "/series/navarea-i/in-force.txt")


@pytest.mark.parametrize("path", LISTS)
def test_a_list_has_all_in_force_and_nothing_else(client, series, clock, path):
    issued(series, f"{WRECK}\nOLD.")
    clock.shift(timedelta(days=50))
    issued(series, f"{WRECK}\nGONE.")
    issued(series, "CANCEL NAVAREA I 2/26 AND THIS MSG.")
    issued(make_weather_series(), GALE)
    draft(series, f"{WRECK}\nDRAFT.", OPERATOR)
    response = client.get(path)
    assert [word for word in ("OLD.", "GONE.", "GALE", "DRAFT.") if word in response.text] == ["OLD."]
    assert response["Cache-Control"] == "no-cache"
    assert not response.cookies


def test_a_message_keeps_its_address_and_says_when_it_was_cancelled(client, series):
    issued(series)
    assert "No longer in force" not in client.get("/series/navarea-i/2026/1/").text
    issued(series, "CANCEL NAVAREA I 1/26 AND THIS MSG.")
    page = client.get("/series/navarea-i/2026/1/").text
    assert "No longer in force" in page
    assert '<a href="/series/navarea-i/2026/2/">NAVAREA I 2/26</a>' in page
    assert client.get("/series/navarea-i/2026/3/").status_code == 404


@pytest.mark.parametrize("path", [*LISTS, "/series/navarea-i/2026/1/", "/series/navarea-i/2026/1/s124.gml"])
def test_no_source_or_name_appears_and_markup_stays_text(client, series, path):
    actor = make_actor("secret-name", Role.COORDINATOR, series)
    message = issue_text(
        series, f"{WRECK}\n<B>BOLD", actor, source="secret-source", original_text="secret-report"
    )
    attach_source(message, actor, "secret-file", b"secret")
    response = client.get(path)
    assert "DANGEROUS WRECK" in response.text
    assert "secret" not in response.text
    assert "<B>" not in response.text or response["Content-Type"].startswith("text/plain")


def test_the_latest_bulletin_comes_with_what_was_issued_since(client, series):
    assert "no bulletin yet" in client.get("/series/navarea-i/bulletin/").text
    issued(series, f"{WRECK}\nBEFORE.")
    issue_bulletin(series, OPERATOR)
    issued(series, f"{WRECK}\nAFTER.")
    page = client.get("/series/navarea-i/bulletin/").text
    assert [words for words in ("2026 SERIES: 1, 2.", "BEFORE.", "AFTER.") if words not in page] == [
        "BEFORE."
    ]


def test_weather_has_its_own_place(client, series):
    weather = make_weather_series()
    issued(series), issued(weather, GALE), issue_forecast(weather)
    for path in ("/weather/", "/weather/print/", "/weather/in-force.txt"):
        page = client.get(path).text
        assert [words for words in ("GALE 8", "SYNOPSIS", "WRECK") if words in page] == ["GALE 8", "SYNOPSIS"]


def test_a_message_that_s124_cannot_hold_says_why(client, series):
    issued(series, WRECK + "\nKEEP CLEAR." * 6000)
    response = client.get("/series/navarea-i/2026/1/s124.gml")
    assert (response.status_code, "50" in response.text) == (422, True)


@pytest.mark.parametrize(("miles", "listed"), [(12, False), (13, True)])
def test_a_route_gets_the_warnings_within_its_distance(client, series, miles, listed):
    issued(series)
    page = client.post("/route/", {"waypoints": "54-40N 002-00E\n54-40N 003-00E", "miles": miles}).text
    assert ("DANGEROUS WRECK" in page) is listed


def test_a_bad_waypoint_is_named_and_the_rest_is_kept(client, series):
    page = client.post("/route/", {"waypoints": "54-40N 002-00E\n54-70N 003-00E", "miles": 5}).text
    assert "Line 2" in page
    assert "54-40N 002-00E" in page


@pytest.mark.parametrize(
    ("text", "listed"),
    [
        ("STORM WARNING.\nLOW 960 HPA AT 62N 020W.\nAREA AFFECTED: DOGGER.", True),
        ("HURRICANE WARNING.\nEYE AT 56N 002E. STORM WINDS UP TO 200 MILES FROM THE CENTRE.", True),
        ("HURRICANE WARNING.\nEYE AT 26N 052W. STORM WINDS UP TO 200 MILES FROM THE CENTRE.", True),
        ("STORM WARNING.\nLOW AT 26N 052W. STORM WINDS UP TO 200 MILES FROM THE CENTRE.", False),
        (ICE_REPORT, True),
        (GALE, False),
    ],
)
def test_a_route_gets_all_weather_that_is_not_known_to_be_elsewhere(client, db, text, listed):
    message = issued(make_weather_series(), text)
    page = client.post("/route/", {"waypoints": "54-40N 002-00E\n54-40N 003-00E", "miles": 5}).text
    assert (str(message) in page) is listed


def test_the_latest_weather_bulletin_is_the_last_forecast_that_was_sent(client, db):
    metarea = make_weather_series()
    current = issue_forecast(metarea)
    issue_forecast(metarea, "UNTIL 101100 UTC MAR 2026"), issued(metarea, ICE_REPORT)
    assert client.get("/series/metarea-i/bulletin/").context["message"] == current


def test_a_cancellation_is_not_shown_as_itself_cancelled(client, series):
    issued(series), issued(series, "CANCEL NAVAREA I 1/26 AND THIS MSG.")
    assert "No longer in force" not in client.get("/series/navarea-i/2026/2/").text
