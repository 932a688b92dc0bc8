from datetime import UTC, datetime

import pytest
from django.utils import timezone

from broadcasts.air.reading_aloud import log_as_read, script_to_read
from broadcasts.air.stock import take_stock
from navwarnings.errors import InvalidInputError, WrongStageError
from tests.factories import OPERATOR, issued
from tests.stations import PIRACY, alarms, fresh, make_voice, run_jobs


def shown(station):
    station, now = fresh(station), timezone.now()
    return script_to_read(station, take_stock(station, now).on_hand, now)


def at(hour, minute):
    return datetime(2026, 3, 10, hour, minute, tzinfo=UTC)


def test_a_broadcast_counts_only_once_it_is_logged_as_read(coastal, clock, spool):
    station = make_voice(coastal)
    issued(coastal)
    assert shown(station) is None
    clock.move_to(at(12, 40))
    run_jobs()
    assert (station.transmissions.count(), list(alarms(coastal))) == (0, ["broadcast-due"])

    script = shown(station)
    assert "SÉCURITÉ" in script.broadcast.script
    assert "FIVE FOUR DEGREES" in script.broadcast.script
    log_as_read(station, OPERATOR, script.receipt)
    with pytest.raises(WrongStageError, match="already"):
        log_as_read(station, OPERATOR, script.receipt)
    run_jobs()
    logged = station.transmissions.get()
    assert (logged.text, logged.delivery.receipt) == (script.broadcast.script, str(OPERATOR))
    assert (shown(station), alarms(coastal), spool.exists()) == (None, {}, False)


def test_a_broadcast_that_nobody_reads_is_missed(coastal, clock):
    make_voice(coastal), issued(coastal)
    clock.move_to(at(13, 30))
    run_jobs()
    assert "broadcast-missed" in alarms(coastal)


def test_a_vital_warning_that_arrives_during_the_reading_stays_to_be_read(coastal, clock):
    station = make_voice(coastal)
    issued(coastal)
    clock.move_to(at(12, 33))
    regular = shown(station)
    issued(coastal, PIRACY)
    log_as_read(station, OPERATOR, regular.receipt)
    assert "WZ 2/26 must be read out now" in alarms(coastal)["not-read"]
    log_as_read(station, OPERATOR, shown(station).receipt)
    assert alarms(coastal) == {}


def test_a_script_of_another_station_is_not_logged(coastal):
    station, other = make_voice(coastal), make_voice(coastal, name="Other")
    issued(coastal, PIRACY)
    with pytest.raises(InvalidInputError, match="out of date"):
        log_as_read(other, OPERATOR, shown(station).receipt)
