"""A warning whose place is in doubt reaches everyone."""

import pytest

from broadcasts.air.directing import set_route
from broadcasts.air.prospects import current_route
from navwarnings.drafting import draft, edit
from navwarnings.models import Role
from tests.desk_client import client_of
from tests.factories import OPERATOR, PARTLY_PLOTTED, WRECK, issued
from tests.stations import box, make_schedule, make_station
from tests.subscribers import subscribe

pytestmark = pytest.mark.usefixtures("clock")

FAR_AWAY = box(10, 10, 0, 20)


@pytest.fixture
def both(series):
    return lambda: (issued(series), issued(series, PARTLY_PLOTTED, confirm=True))


def test_it_goes_to_every_station_and_subscriber(series, both):
    make_station(series, area=FAR_AWAY)
    subscribe(series, "neighbour", area=FAR_AWAY, subjects=["piracy"])
    reached = [(each.carriages.count(), each.deliveries.count()) for each in both()]
    assert reached == [(0, 0), (1, 1)]


def test_by_satellite_it_goes_to_the_whole_area(series, both):
    schedule = make_schedule(series, by_geometry=True)
    placed, in_doubt = (schedule.address_of(each.carriages.get(), echo=False) for each in both())
    assert (placed.split(":")[1] != "31", in_doubt) == (True, "1:31:01:01:00")


def test_it_is_in_every_area_search_and_is_marked(series, both, client):
    _, in_doubt = both()
    assert list(series.messages.overlapping(0, 10, 10, 20)) == [in_doubt]
    desk = client_of("ann", Role.COORDINATOR, series)
    found = desk.get("/desk/archive/", {"area": "0,10,10,20"}).text
    assert ("I 2/26</a>" in found, "I 1/26</a>" in found) == (True, False)
    for page in (found, desk.get("/desk/").text, client.get("/").text):
        assert page.count(">Partly plotted<") == 1


def test_a_station_that_was_left_out_for_one_place_is_back_for_the_next(series):
    station, message = make_station(series), draft(series, WRECK, OPERATOR)
    set_route(message, OPERATOR, current_route(message)._replace(carriers=frozenset()))
    reworded = edit(message, OPERATOR, version=None, text=f"{WRECK}\nWIDE BERTH REQUESTED.")
    assert current_route(reworded).carriers == set()
    assert current_route(edit(message, OPERATOR, version=None, text=PARTLY_PLOTTED)).carriers == {station}
