from datetime import UTC, datetime, time, timedelta

import pytest
from django.utils import timezone

from msi.subjects import Subject
from navwarnings.errors import InvalidInputError, NotAllowedError
from navwarnings.models import Role
from tests.factories import OPERATOR, issued, make_actor, make_series
from tests.weather.traffic import ICE_REPORT, issue_forecast, make_weather_series
from weather.alarms import forecast_overdue
from weather.timetable import expectations, set_timetable

TWICE_A_DAY = [time(18), time(6)]


def at(day, hour, minute=0):
    return datetime(2026, 3, day, hour, minute, tzinfo=UTC)


def alarms(series):
    return [alarm.text for alarm in forecast_overdue([series])]


def due_at(series):
    return expectations([series], timezone.now())[0].due_at


def test_a_forecast_is_overdue_ten_minutes_after_its_time_until_one_is_issued(metarea, clock):
    set_timetable(metarea, OPERATOR, Subject.FORECAST, TWICE_A_DAY)
    clock.move_to(at(10, 18, 9))
    assert alarms(metarea) == []
    clock.move_to(at(10, 18, 10))
    assert alarms(metarea) == ["The forecast of METAREA I is overdue: it was due at 101800 UTC MAR 2026."]
    issue_forecast(metarea)
    assert alarms(metarea) == []
    assert due_at(metarea) == at(11, 6)


@pytest.mark.parametrize(
    ("times", "issued_at", "next_due"),
    [
        (TWICE_A_DAY, at(10, 14, 59), at(10, 18)),
        (TWICE_A_DAY, at(10, 15), at(11, 6)),
        ([time(13), time(14), time(15)], at(10, 13, 20), at(10, 14)),
        ([time(13), time(14), time(15)], at(10, 13, 40), at(10, 15)),
        ([time(0, 30)], at(10, 23, 50), at(12, 0, 30)),
    ],
)
def test_a_forecast_issued_a_little_early_answers_for_its_time(metarea, clock, times, issued_at, next_due):
    set_timetable(metarea, OPERATOR, Subject.FORECAST, times)
    clock.move_to(issued_at)
    issue_forecast(metarea, "FOR 48 HOURS")
    assert due_at(metarea) == next_due


def test_with_no_timetable_a_forecast_is_overdue_when_the_last_runs_out(metarea, clock):
    assert alarms(metarea) == []
    issue_forecast(metarea, "FOR 12 HOURS")
    clock.move_to(at(10, 23, 59))
    assert alarms(metarea) == []
    clock.move_to(at(11, 0))
    assert alarms(metarea) == ["The forecast of METAREA I is overdue: it was due at 110000 UTC MAR 2026."]

    set_timetable(metarea, OPERATOR, Subject.FORECAST, [])
    assert alarms(metarea) == []


def test_a_forecast_that_arrives_past_its_valid_period_answers_for_nothing(metarea, clock):
    set_timetable(metarea, OPERATOR, Subject.FORECAST, TWICE_A_DAY)
    clock.move_to(at(10, 19))
    issue_forecast(metarea, "UNTIL 101800 UTC MAR 2026")
    assert len(alarms(metarea)) == 1


def test_only_a_timetable_calls_for_an_ice_report(metarea, clock):
    issued(metarea, ICE_REPORT)
    clock.shift(timedelta(days=3))
    assert alarms(metarea) == []
    set_timetable(metarea, OPERATOR, Subject.ICE_REPORT, [time(13)])
    clock.shift(timedelta(hours=2))
    assert alarms(metarea) == ["The ice report of METAREA I is overdue: it was due at 131300 UTC MAR 2026."]


def test_a_coordinator_of_a_weather_series_sets_the_times_and_history_tells(metarea):
    with pytest.raises(NotAllowedError):
        set_timetable(metarea, make_actor("dee", Role.DRAFTER, metarea), Subject.FORECAST, TWICE_A_DAY)
    with pytest.raises(InvalidInputError, match="weather series"):
        set_timetable(make_series(), OPERATOR, Subject.FORECAST, TWICE_A_DAY)
    set_timetable(metarea, make_actor("cora", Role.COORDINATOR, metarea), Subject.FORECAST, TWICE_A_DAY)
    event = metarea.events.last()
    assert (event.actor, event.detail) == ("cora", {"forecast_times": "06:00 18:00"})


def test_the_number_of_queries_does_not_grow_with_the_series(metarea, django_assert_num_queries):
    every = [metarea, make_weather_series("METAREA II"), make_weather_series("METAREA III")]
    for series in every:
        issue_forecast(series)
    with django_assert_num_queries(3):
        named = [str(each.latest) for each in expectations(every, timezone.now()) if each.latest]
    assert named == ["METAREA I 1/26", "METAREA II 1/26", "METAREA III 1/26"]
