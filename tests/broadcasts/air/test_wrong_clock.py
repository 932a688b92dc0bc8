from datetime import UTC, datetime

import pytest
from django.core.management import call_command
from django.utils import timezone

from broadcasts.air.handing_over import settle_transmitters
from broadcasts.air.reading_aloud import log_as_read, script_to_read
from broadcasts.air.stock import take_stock
from navwarnings.watch import current_alarms
from tests.factories import OPERATOR, issued, make_series
from tests.stations import alarms, fresh, headings, make_station, make_voice, run_jobs, send_next_slot

CANCEL = "CANCEL WZ 1/26 AND THIS MSG."


def at(hour, minute, day=10, month=3):
    return datetime(2026, month, day, hour, minute, tzinfo=UTC)


def clock_is_doubted(series):
    series.refresh_from_db()
    return "clock-behind" in {alarm.code for alarm in current_alarms([series])}


def names(script):
    return {name for _identity, name in headings(script)}


@pytest.fixture
def station(coastal, clock):
    """It has sent WZ 1/26 at 1300."""
    station = make_station(coastal, log_every_hours=0)
    issued(coastal)
    send_next_slot(station, clock)
    return station


def test_a_warning_issued_while_the_clock_is_behind_stays_on_air(coastal, clock, station):
    clock.move_to(at(9, 20, day=1, month=1))
    issued(coastal)
    run_jobs()
    assert clock_is_doubted(coastal)

    clock.move_to(at(14, 0))
    run_jobs()
    assert not clock_is_doubted(coastal)
    assert "broadcast-missed" not in alarms(coastal)
    assert names(send_next_slot(station, clock)) == {"WZ 1/26", "WZ 2/26"}
    assert not issued(coastal).kept_on_air


def test_any_series_shows_that_the_clock_is_behind(coastal, clock, station):
    quiet = make_series()
    clock.move_to(at(9, 20, day=1, month=1))
    assert issued(quiet).kept_on_air


@pytest.mark.parametrize("ahead", [at(18, 0), at(9, 0, day=28)])
def test_a_person_confirms_that_the_clock_is_right(coastal, clock, ahead):
    clock.move_to(ahead)
    issued(coastal)
    clock.move_to(at(12, 0))
    assert clock_is_doubted(coastal)

    call_command("confirm_clock")
    assert not issued(coastal).kept_on_air
    assert not clock_is_doubted(coastal)

    clock.move_to(at(12, 0, day=1))
    assert clock_is_doubted(coastal)


@pytest.mark.parametrize("put_right_at", [at(13, 25), at(16, 50)])
def test_a_slot_that_was_handed_over_early_is_planned_again(coastal, clock, station, put_right_at):
    clock.move_to(at(16, 59))
    run_jobs()
    clock.move_to(put_right_at)
    run_jobs()
    clock.move_to(at(16, 52))
    issued(coastal, CANCEL), issued(coastal)
    assert names(send_next_slot(station, clock)) == {"WZ 2/26", "WZ 3/26"}
    assert timezone.now() < at(17, 15)
    assert alarms(coastal) == {}


@pytest.mark.parametrize("settled", [False, True])
def test_the_second_script_has_the_cancellation_that_the_early_one_had(coastal, clock, station, settled):
    issued(coastal, CANCEL)
    clock.move_to(at(16, 59))
    run_jobs()
    if settled:
        settle_transmitters()
    clock.move_to(at(13, 25))
    run_jobs()
    clock.move_to(at(16, 55))
    settle_transmitters()
    assert names(send_next_slot(station, clock)) == {"WZ 2/26"}
    assert alarms(coastal) == {}
    assert "WZ 2/26" not in send_next_slot(station, clock)


def test_a_step_back_of_seconds_repeats_no_script(clock, station):
    clock.move_to(at(16, 59))
    for step in (0, -20, 30):
        clock.shift(step)
        run_jobs()
    assert station.transmissions.filter(starts_at=at(17, 0)).count() == 1


def test_a_script_that_was_read_out_early_is_read_again(coastal, clock):
    voice = make_voice(coastal, times=("06:33", "18:33"))
    for moment in (at(18, 33), at(12, 30), at(18, 33)):
        clock.move_to(moment)
        run_jobs()
        if script := script_to_read(fresh(voice), take_stock(fresh(voice), moment).on_hand, moment):
            log_as_read(voice, OPERATOR, script.receipt)
    assert voice.transmissions.delivered().count() == 2


@pytest.mark.parametrize("dated_ahead", ["warning", "cancellation"])
@pytest.mark.parametrize("is_sent", [True, False])
def test_an_end_that_is_dated_ahead_is_an_alarm_only_if_it_was_never_sent(
    coastal, clock, dated_ahead, is_sent
):
    station, ahead = make_station(coastal), at(9, 20, day=28)
    clock.move_to(ahead if dated_ahead == "warning" else at(12, 0))
    issued(coastal)
    clock.move_to(at(12, 0))
    send_next_slot(station, clock)
    clock.move_to(ahead if dated_ahead == "cancellation" else at(14, 0))
    issued(coastal, CANCEL)
    clock.move_to(at(14, 0))
    if is_sent:
        assert names(send_next_slot(station, clock)) == {"WZ 2/26"}
    clock.move_to(at(15, 0, day=28))
    assert ("end-not-sent" in alarms(coastal)) is not is_sent


def test_a_clock_that_was_behind_does_not_undo_an_end_that_was_sent(coastal, clock):
    station = make_station(coastal)
    issued(coastal)
    send_next_slot(station, clock)
    issued(coastal, CANCEL)
    send_next_slot(station, clock)
    clock.move_to(at(12, 59, day=8))
    run_jobs()
    assert station.transmissions.filter(starts_at=at(13, 0, day=8)).exists()
    clock.move_to(at(12, 0, day=11))
    assert "end-not-sent" not in alarms(coastal)
