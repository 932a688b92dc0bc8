"""A weather series' life in the register, and the navigational rules that it is spared."""

from datetime import time, timedelta

import pytest
from django.core.management import call_command

from broadcasts.rollover import record_rollovers
from bulletins.issuing import issue_bulletin, issue_due_bulletins
from navwarnings.drafting import draft
from navwarnings.errors import InvalidInputError
from navwarnings.issuing import issue
from navwarnings.models import Action, Series, Weekday
from tests.factories import OPERATOR, issued, make_series
from tests.weather.traffic import GALE, ICE_REPORT, forecast, issue_forecast
from weather.composing import part_one_is_behind, saving


@pytest.mark.parametrize(
    ("arguments", "is_weather"),
    [
        (["METAREA I"], True),
        (["met area 19"], True),
        (["North Coast Weather", "--kind", "coastal"], True),
        (["NAVAREA I"], False),
        (["WEATHERBY HARBOUR"], False),
        (["SHIPPING", "--service", "weather"], True),
        (["METAREA I", "--service", "navigation"], False),
    ],
)
def test_the_name_of_a_new_series_tells_its_service(db, arguments, is_weather):
    call_command("create_series", *arguments)
    assert Series.objects.get().is_weather is is_weather


def test_part_one_is_written_at_the_moment_of_issue(metarea):
    waiting = draft(metarea, forecast(), OPERATOR)
    issued(metarea, GALE)
    bulletin = issue(waiting, OPERATOR)
    assert "IN FORCE.\nMETAREA I 1/26: GALE WARNING, MALIN.\nPART II" in bulletin.text
    assert not part_one_is_behind(bulletin)

    issued(metarea, "CANCEL METAREA I 1/26 AND THIS MSG.")
    assert part_one_is_behind(bulletin)
    assert "IN FORCE.\nNONE.\nPART II" in issued(metarea, bulletin.body).text


def test_a_bulletin_supersedes_the_last_of_its_kind_and_nothing_else(metarea):
    gale, ice = issued(metarea, GALE), issued(metarea, ICE_REPORT)
    issue_forecast(metarea)
    second = issue_forecast(metarea)
    assert set(metarea.messages.in_force()) == {gale, ice, second}


def test_a_forecast_leaves_the_air_with_its_valid_period(metarea, clock):
    current = issue_forecast(metarea, "FOR 12 HOURS")
    issue_forecast(metarea, "UNTIL 101100 UTC MAR 2026")
    assert list(metarea.messages.on_broadcast()) == [current]
    clock.shift(timedelta(hours=12))
    assert not metarea.messages.on_broadcast()


def test_a_warning_stays_on_air_past_42_days(metarea, clock):
    gale = issued(metarea, GALE)
    clock.shift(timedelta(days=100))
    record_rollovers()
    assert list(metarea.messages.on_broadcast()) == [gale]
    assert not gale.events.filter(action=Action.OFF_AIR)


def test_weather_stays_out_of_the_in_force_bulletin(metarea, clock):
    navarea = make_series(bulletin_weekday=Weekday.FRI, bulletin_time=time(18))
    issued(metarea, GALE)
    issue_forecast(metarea, "FOR 120 HOURS")
    clock.shift(timedelta(days=4))
    issue_due_bulletins()
    assert navarea.messages.get().lists == [{"series": "NAVAREA I", "number": 1, "year": 2026}]
    assert metarea.messages.count() == 2
    with pytest.raises(InvalidInputError, match="no in-force bulletin"):
        issue_bulletin(metarea, OPERATOR)


def test_abbreviations_save_seconds_in_a_forecast_and_none_in_a_warning():
    # 46 letters fewer, at 140 ms each.
    assert saving(forecast()).seconds == 6
    assert saving(GALE).seconds == 0
