"""Starting from an earlier weather warning, and cancelling one."""

from uuid import uuid4

import pytest

from navwarnings.issuing import issue
from navwarnings.models import Message, Role
from tests.desk_client import client_of
from tests.factories import OPERATOR, issued
from tests.weather.traffic import make_weather_series

NUMBERED = """GALE WARNING 401
AT 101200 UTC MAR 2026.
LOW 978 HPA NEAR ROCKALL. AREA AFFECTED: MALIN.
SOUTHWESTERLY GALE 8 UNTIL 11/06 UTC.
THIS WARNING CANCELS AND REPLACES WARNING 400."""
WEATHER = "LOW 978 HPA NEAR ROCKALL. AREA AFFECTED: MALIN.\nSOUTHWESTERLY GALE 8 UNTIL"


@pytest.fixture
def metarea(clock, db):
    return make_weather_series()


@pytest.fixture
def desk(metarea):
    return client_of("forecaster", Role.COORDINATOR, metarea)


def opened(desk, message, action):
    return desk.get(f"/desk/messages/{message.pk}/{action}/").context


def test_a_copy_keeps_the_title_and_nothing_of_the_old_number_or_times(desk, metarea):
    page = opened(desk, issued(metarea, NUMBERED), "copy")
    assert page["sheet"].initial["text"] == f"GALE WARNING\nAT DDHHMM UTC.\n{WEATHER} DDHHMM UTC."
    assert {error.code for error in page["preview"].check.reading.errors} == {"time-malformed"}


def test_a_replacement_needs_its_own_time_and_cancels_only_the_old_warning(desk, metarea):
    old = issued(metarea, NUMBERED)
    text = opened(desk, old, "replace")["sheet"].initial["text"]
    assert text == f"GALE WARNING\nAT DDHHMM UTC.\n{WEATHER} 11/06 UTC.\nCANCEL METAREA I 1/26."
    new = issued(metarea, text.replace("DDHHMM", "101200"))
    assert list(metarea.messages.in_force()) == [new]


def test_a_warning_that_was_filled_in_is_replaced_from_its_items(desk, metarea, clock):
    items = {"subject": "gale", "force": 8, "location": "Low near Rockall", "description": "Gale 8 soon"}
    form = {"series": metarea.pk, "key": uuid4(), "way": "fields", "action": "save"}
    desk.post("/desk/weather/warning/", form | items | {"reference_time": "101200", "area": "Malin"})
    old = issue(Message.objects.get(), OPERATOR)
    clock.shift(3 * 3600)
    preview = opened(desk, old, "replace")["preview"]
    assert "AT 101500 UTC MAR 2026" in preview.text
    assert preview.check.ends == [old]
