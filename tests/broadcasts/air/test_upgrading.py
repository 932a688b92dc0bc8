"""Warnings that release 1.0 stored with another reading."""

import pytest
from django.utils import timezone

from broadcasts.air import upgrading
from broadcasts.air.directing import set_route
from broadcasts.air.routing import Route
from broadcasts.models import Carriage
from msi.declaration import Declaration
from msi.navtex.handling import Handling, Letter, Priority
from navwarnings import issuing
from navwarnings.texts import facts_in
from navwarnings.watch import current_alarms
from tests.factories import OPERATOR, PARTLY_PLOTTED, WRECK, issued
from tests.stations import box, make_station

SURGE = "NORTH SEA.\nNEGATIVE TIDAL SURGE EXPECTED IN 58-20.00N 002-00.00E."
GPS = "NORTH SEA.\nGPS UNRELIABLE WITHIN 20 MILES OF 55-00.00N 002-00.00E."


@pytest.fixture
def stations(coastal):
    south = make_station(coastal, name="South", area=box(56, 0, 54, 4))
    return frozenset([south, make_station(coastal, name="North", b1="M", area=box(60, 0, 57, 4))])


@pytest.fixture
def stored_by_1_0(coastal, stations, monkeypatch):
    def store(text, **facts):
        with monkeypatch.context() as patch:
            old = {"letter": "", "priority": "", "place_in_doubt": False, **facts}
            patch.setattr(issuing, "facts_in", lambda reading: facts_in(reading) | old)
            return issued(coastal, text, confirm=True)

    return store


def outdated(series):
    return [alarm.text for alarm in current_alarms([series]) if alarm.code == "broadcast-outdated"]


def test_a_routine_surge_is_named_until_its_broadcast_is_changed(coastal, stations, stored_by_1_0):
    surge = stored_by_1_0(SURGE, subject="", vital=False)
    assert outdated(coastal) == [
        "WZ 1/26 was stored by release 1.0, and this release reads it differently. "
        "Its subject letter should be D. Its priority should be VITAL. "
        "Replace it, or change its broadcast."
    ]
    set_route(surge, OPERATOR, Route(stations, Handling(Letter.ALARM, Priority.VITAL)))
    assert outdated(coastal) == []


def test_a_warning_that_goes_out_as_j_is_named_until_it_is_replaced(coastal, stored_by_1_0):
    Carriage.objects.filter(message=stored_by_1_0(GPS)).update(letter="J", code="J01")
    assert "Its subject letter should be A." in outdated(coastal)[0]
    issued(coastal, f"{GPS}\nCANCEL WZ 1/26.", confirm=True)
    assert outdated(coastal) == []


def test_what_a_person_chose_and_what_reads_the_same_raise_no_alarm(coastal, stations, stored_by_1_0):
    stored_by_1_0(WRECK)
    issued(coastal, GPS, declared=Declaration(letter=Letter.GNSS), confirm=True)
    one = frozenset(each for each in stations if each.name == "North")
    set_route(
        stored_by_1_0(SURGE, subject="", vital=False), OPERATOR, Route(one, Handling(Letter.NAVIGATION))
    )
    assert outdated(coastal) == []


def test_a_second_look_reads_no_text_and_makes_no_query_for_each_warning(
    coastal, stored_by_1_0, monkeypatch, django_assert_max_num_queries
):
    for _ in range(15):
        stored_by_1_0(WRECK)
    outdated(coastal)
    monkeypatch.setattr(upgrading, "read_in", None)
    with django_assert_max_num_queries(10):
        assert list(upgrading.outdated_broadcasts([coastal], timezone.now())) == []


def test_a_transmitter_that_is_left_out_is_named_until_a_person_decides(coastal, stations, stored_by_1_0):
    dredging = stored_by_1_0(PARTLY_PLOTTED)
    assert "It should also go out from North." in outdated(coastal)[0]
    south = frozenset(each for each in stations if each.name == "South")
    set_route(dredging, OPERATOR, Route(south, Handling(Letter.NAVIGATION)))
    assert outdated(coastal) == []
