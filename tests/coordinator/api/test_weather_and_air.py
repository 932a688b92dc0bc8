import pytest

from tests.api_client import answer, api_as, problem
from tests.stations import make_station, send_next_slot
from tests.weather.traffic import make_weather_series

pytestmark = pytest.mark.usefixtures("clock", "db")

GALE = {
    "subject": "gale",
    "force": 8,
    "reference_time": "2026-03-10T12:00:00Z",
    "location": "Low 978 hPa near Rockall",
    "geometry": {"type": "Polygon", "coordinates": [[[-10, 57], [-6, 57], [-6, 55], [-10, 57]]]},
    "description": "Southwesterly gale 8 expected soon",
}
BULLETIN = {
    "synopsis_time": "2026-03-10T06:00:00Z",
    "synopsis": "Low 978 hPa moving slowly northeast",
    "valid_from": "2026-03-10T12:00:00Z",
    "valid_until": "2026-03-11T12:00:00Z",
    "forecasts": [{"name": "Malin", "wind": "Southwesterly 7, occasionally 8", "sea": "Rough"}],
    "abbreviated": True,
}


@pytest.fixture
def forecaster():
    return api_as("Weather service", "partner", make_weather_series(), trusted=True)


def push(caller, **items):
    return caller.post("messages/", {"series": "METAREA I", **items})


def test_a_forecaster_pushes_fields(forecaster):
    gale = answer(push(forecaster, weather_warning=GALE), 201)
    assert (gale["status"], gale["subject"], gale["geometries"][0]["type"]) == ("in_force", "gale", "area")
    bulletin = answer(push(forecaster, weather_bulletin=BULLETIN), 201)
    assert "METAREA I 1/26: GALE WARNING" in bulletin["text"]
    assert "WIND SW 7, OCNL 8." in bulletin["text"]
    assert bulletin["cancel_at"] == BULLETIN["valid_until"]
    storm = GALE | {"subject": "storm", "force": 10, "replaces": [{"number": 1, "year": 2026}]}
    assert answer(push(forecaster, weather_warning=storm), 201)["cancels"][0]["number"] == 1


def test_a_wrong_field_is_named(forecaster, office):
    problem(push(forecaster, weather_warning=GALE | {"force": 10}), 400, "weather_warning.force")
    problem(
        push(forecaster, weather_bulletin=BULLETIN | {"forecasts": []}), 400, "weather_bulletin.forecasts"
    )
    problem(push(office, series="NAVAREA I", weather_warning=GALE), 400, "series")


def test_a_coordinator_directs_the_broadcast_and_pushes_a_receivers_log(
    series, office, navy, clock, settings, tmp_path
):
    settings.DATA_DIR = tmp_path
    station = make_station(series)
    make_station(series, name="South", b1="E")
    path = f"messages/{office.push(issue=True)['id']}/broadcast/"
    assert answer(office.get(path))["transmitters"] == ["north-head", "south"]
    choice = {"transmitters": ["north-head"], "letter": "J", "priority": "routine"}
    problem(navy.send("PUT", path, choice), 403, "Authorization")
    problem(office.send("PUT", path, choice | {"transmitters": ["west"]}), 400, "transmitters")
    directed = answer(office.send("PUT", path, choice))
    assert [each["code"] for each in directed.pop("findings")] == ["handling-unusual"]
    assert directed == choice

    log = {"log": send_next_slot(station, clock)}
    assert log["log"].startswith("ZCZC GJ01")
    problem(navy.post("transmitters/north-head/receptions/", log), 403, "Authorization")
    [reception] = answer(office.post("transmitters/north-head/receptions/", log))["results"]
    assert (reception["name"], reception["verdict"]) == ("NAVAREA I 1/26", "received")
