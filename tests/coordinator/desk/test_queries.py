from uuid import uuid4

import pytest

from coordinator.api.models import TokenRole
from coordinator.api.tokens import create_token
from inbox.deciding import close_without_warning
from navwarnings.drafting import draft
from tests.desk_client import client_of, count_queries
from tests.factories import OPERATOR, WRECK, issued, make_partner, make_user
from tests.reports import received
from tests.stations import make_station, run_jobs
from tests.subscribers import subscribe
from tests.weather.traffic import GALE, make_weather_series


@pytest.mark.parametrize(
    "path",
    [
        *("/", "/weather/", "/print/", "/in-force.txt", "/desk/", "/desk/weather/", "/desk/air/"),
        *("/desk/air/{station}/", "/desk/cancel/?message={first}", "/desk/tokens/", "/desk/inbox/"),
        *("/desk/forwarding/", "/desk/forwarding/deliveries/", "/desk/administration/users/"),
    ],
)
def test_a_list_takes_the_same_number_of_queries_however_long_it_is(clock, series, path, settings, tmp_path):
    settings.DATA_DIR = tmp_path
    weather, chief = make_weather_series(), client_of("chief", is_superuser=True)
    path = path.format(station=make_station(series, weather).pk, first=issued(series).pk)
    counts = []
    for round_ in range(3):
        subscribe(series, f"folder-{round_}")
        create_token(f"Partner {round_}", TokenRole.PARTNER, [series], OPERATOR)
        make_user(f"user-{round_}", "drafter", series)
        issued(series), issued(weather, GALE), draft(series, WRECK, OPERATOR)
        received(series), draft(series, WRECK, make_partner(f"Port {round_}", series))
        close_without_warning(received(series), OPERATOR, "Not ours.")
        run_jobs()
        counts.append(count_queries(chief, path))
    assert counts[0] == counts[-1]


@pytest.mark.parametrize(
    ("way", "field"), [("text", "text"), ("fields", "key_subject"), ("report", "report")]
)
def test_the_live_check_asks_each_question_once(clock, series, way, field, django_assert_max_num_queries):
    """The session, the user, the roles, the series, the warnings nearby, and two for the transmitters.

    Reading a report also asks for the warnings in force, and for the names of its waters.
    """
    issued(series)
    for letter in "GHI":
        make_station(series, name=f"Head {letter}", b1=letter)
    client = client_of("watch", "coordinator", series)
    form = {"series": series.pk, "key": uuid4(), "action": "check", "way": way, field: WRECK}

    with django_assert_max_num_queries(13 if way == "report" else 7):
        page = client.post("/desk/compose/", form).text

    assert "Head G, Head H, Head I" in page


def test_the_live_check_sees_a_station_that_was_added_since_the_last_keystroke(clock, series):
    client = client_of("watch", "coordinator", series)
    form = {"series": series.pk, "key": uuid4(), "action": "check", "way": "text", "text": WRECK}
    assert "no transmitter sends it" in client.post("/desk/compose/", form).text

    make_station(series, name="Late Head")

    assert "Late Head" in client.post("/desk/compose/", form).text
