"""The planner is broken on purpose, and the watchdog says so."""

from dataclasses import replace

import pytest

from broadcasts.air import stock
from broadcasts.air.directing import send_now
from broadcasts.kinds.navtex import slots
from broadcasts.models import Station
from msi.navtex.identities import NEVER
from msi.navtex.planning import Repeat, plan_slot
from tests.factories import OPERATOR, issued
from tests.stations import PIRACY, alarms, headings, make_station, run_jobs, send_next_slot


@pytest.fixture
def station(coastal, clock):
    """It has sent WZ 1/26 and 2/26."""
    station = make_station(coastal)
    issued(coastal), issued(coastal)
    send_next_slot(station, clock)
    return station


def two_slots(station, clock):
    for _ in range(2):
        send_next_slot(station, clock)
    clock.shift(600)


def break_planner(monkeypatch, change):
    monkeypatch.setattr(slots, "plan_slot", lambda traffic, *rest: plan_slot(change(list(traffic)), *rest))


def test_a_sound_planner_raises_no_alarm(coastal, clock, station):
    issued(coastal, "CANCEL WZ 1/26 AND THIS MSG.")
    two_slots(station, clock)
    assert alarms(coastal) == {}


def test_a_warning_that_the_planner_drops_is_named_and_can_be_sent_by_hand(
    coastal, clock, station, monkeypatch
):
    break_planner(monkeypatch, lambda traffic: traffic[1:])
    two_slots(station, clock)
    assert "North Head has not sent WZ 1/26 when it should have. Send it now." in alarms(coastal)["not-sent"]

    send_now(station, coastal.messages.get(number=1), OPERATOR)
    run_jobs()
    assert headings(station.transmissions.latest("pk").text) == [("GA01", "WZ 1/26")]
    assert alarms(coastal) == {}


def test_a_warning_that_is_recorded_as_sent_but_is_not_in_the_bytes_is_named(
    coastal, clock, station, monkeypatch
):
    frames = Station.frames
    monkeypatch.setattr(Station, "frames", lambda self, carriages, **how: frames(self, carriages[1:], **how))
    two_slots(station, clock)
    assert "has not sent WZ 2/26 when" in alarms(coastal)["not-sent"]


def test_a_vital_warning_that_is_not_put_on_hand_is_named_within_minutes(
    coastal, clock, station, monkeypatch
):
    monkeypatch.setattr(stock, "_is_news", lambda *_: False)
    issued(coastal, PIRACY)
    run_jobs()
    clock.shift(8 * 60)
    assert "has not sent WZ 3/26" in alarms(coastal)["not-sent"]


def test_a_cancellation_that_the_planner_drops_is_named(coastal, clock, station, monkeypatch):
    break_planner(monkeypatch, lambda traffic: [each for each in traffic if each.repeat is not Repeat.ONCE])
    issued(coastal, "CANCEL WZ 1/26 AND THIS MSG.")
    two_slots(station, clock)
    assert "has not told ships that WZ 1/26 is cancelled" in alarms(coastal)["end-not-sent"]

    send_now(station, coastal.messages.get(number=1), OPERATOR)
    run_jobs()
    assert "end-not-sent" not in alarms(coastal)


def test_a_planner_that_never_lets_go_is_noticed(coastal, clock, station, monkeypatch):
    monkeypatch.setattr(stock, "_stands_by_itself", lambda *_: True)
    break_planner(monkeypatch, lambda traffic: [replace(each, repeat=Repeat.EVERY_SLOT) for each in traffic])
    monkeypatch.setattr("broadcasts.models.Carriage.leaves_air_at", NEVER)
    issued(coastal, "CANCEL WZ 1/26 AND THIS MSG.")
    two_slots(station, clock)
    assert "still sending WZ 1/26" in alarms(coastal)["sent-after-end"]
    assert "repeats the cancellation WZ 3/26" in alarms(coastal)["sent-again"]


def test_a_planner_that_crashes_does_not_silence_the_watchdog(coastal, clock, station, monkeypatch):
    monkeypatch.setattr(slots, "plan_slots", None)
    clock.shift(5 * 3600)
    assert set(alarms(coastal)) == {"not-sent", "not-planned"}
