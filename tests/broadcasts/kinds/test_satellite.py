import io
from datetime import UTC, datetime

import pytest
from django.core.management import CommandError, call_command

from broadcasts.air.monitoring import record_reception
from navwarnings.series import change_series
from tests.factories import OPERATOR, issued
from tests.stations import PIRACY, alarms, box, make_schedule, run_jobs
from tests.weather.traffic import GALE, issue_forecast, make_weather_series

pytestmark = pytest.mark.usefixtures("clock")


def addresses(schedule):
    return [each.text.partition("\r\n")[0] for each in schedule.transmissions.order_by("pk")]


def run(*arguments):
    output, errors = io.StringIO(newline=""), io.StringIO()
    call_command(*arguments, stdout=output, stderr=errors)
    return output.getvalue(), errors.getvalue()


def test_one_message_goes_to_both_providers_and_each_is_monitored(series):
    inmarsat, iridium = make_schedule(series), make_schedule(series, name="Iridium", provider="safetycast")
    wreck = issued(series)
    run_jobs()
    piracy = issued(series, PIRACY)
    run_jobs()
    assert addresses(inmarsat) == ["1:31:01:11:00", "2:24:55N002E315:11:00"]
    assert addresses(iridium) == [
        "PRIORITY: SAFETY. AREA: NAVAREA I.",
        "PRIORITY: URGENCY. AREA: CIRCLE, CENTRE 55N 002E, RADIUS 315 MILES.",
    ]
    record_reception(inmarsat, OPERATOR, f"{wreck.text}\n{piracy.text}")
    record_reception(iridium, OPERATOR, wreck.text)
    assert "NAVAREA I 2/26 clearly from Iridium" in alarms(series)["not-heard"]


def test_a_forecast_waits_for_its_time_and_has_no_echo(db, clock):
    metarea = make_weather_series()
    schedule = make_schedule(metarea)
    issue_forecast(metarea)
    run_jobs()
    assert addresses(schedule) == []
    clock.move_to(datetime(2026, 3, 10, 17, 29, tzinfo=UTC))
    run_jobs()
    issued(metarea, GALE)
    run_jobs()
    assert addresses(schedule) == ["1:31:01:01:00", "1:31:01:11:00"]


def test_the_commands_make_a_schedule_and_print_its_broadcast(series):
    change_series(series, OPERATOR, area=box(60, -60, 40, 40))
    _, advice = run(
        "create_satellite", "Ocean", "--series", "NAVAREA I", "--area-number", "1", "--times", "0530,1730"
    )
    assert "six time zones" in advice
    issued(series)
    assert run("transmission", "Ocean")[0].startswith("1:31:01:01:00\r\nNAVAREA I 1/26\r\n")
    with pytest.raises(CommandError, match="no audio"):
        run("transmission", "Ocean", "--wav", "unwritten.wav")


@pytest.mark.parametrize(
    ("times", "fault"), [("0530,0531", "four hours"), ("0530", "two"), ("0530,2500", "2500")]
)
def test_times_that_do_not_make_two_broadcasts_a_day_are_refused(series, times, fault):
    with pytest.raises(CommandError, match=fault):
        run("create_satellite", "Ocean", "--series", "NAVAREA I", "--area-number", "1", "--times", times)
