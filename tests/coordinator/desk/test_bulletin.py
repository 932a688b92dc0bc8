import pytest

from navwarnings.models import Role, Service
from tests.desk_client import client_of, count_queries
from tests.factories import issued, make_series

ADDRESS = "/desk/bulletin/navarea-i/"


@pytest.fixture
def desk(clock, series):
    return client_of("night-watch", Role.COORDINATOR, series)


def test_what_was_previewed_is_issued_and_a_second_click_issues_nothing(desk, series):
    issued(series)
    preview = desk.get("/desk/bulletin/", follow=True).context["preview"]
    assert series.messages.count() == 1

    desk.post(ADDRESS, {"number": preview.reference.number})
    again = desk.post(ADDRESS, {"number": preview.reference.number})

    assert [message.text for message in series.messages.filter(kind="bulletin")] == [preview.text]
    assert "since this preview was made" in again.text


def test_a_drafter_sees_the_preview_but_no_button(series):
    page = client_of("drafter", Role.DRAFTER, series).get(ADDRESS).text

    assert "WARNINGS IN FORCE AT" in page
    assert "Issue the bulletin now" not in page


def test_a_weather_series_has_no_bulletin_page(db):
    weather = make_series("METAREA I", service=Service.WEATHER)
    desk = client_of("forecaster", Role.COORDINATOR, weather)

    assert desk.get("/desk/bulletin/metarea-i/").status_code == 404
    assert "no role in a series of navigational warnings" in desk.get("/desk/bulletin/").text


def test_the_number_of_queries_does_not_grow_with_the_bulletins(desk):
    counts = set()
    for number in (1, 2, 3):
        assert desk.post(ADDRESS, {"number": number}).status_code == 302
        counts.add(count_queries(desk, ADDRESS))

    assert len(counts) == 1
