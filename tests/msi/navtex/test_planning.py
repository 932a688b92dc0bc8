from collections import Counter
from datetime import UTC, datetime, timedelta
from itertools import pairwise

from msi.navtex.handling import Priority
from msi.navtex.planning import Repeat, Traffic, plan_slot, plan_slots

START = datetime(2026, 3, 1, tzinfo=UTC)
HOUR = timedelta(hours=1)


def message(key, seconds=40, **facts):
    issued_at = START - HOUR + timedelta(seconds=key)
    facts.setdefault("on_hand_since", issued_at)
    return Traffic(key, timedelta(seconds=seconds), issued_at, **facts)


def repeat(key, seconds=40, **facts):
    return message(key, seconds, last_sent_at=START - 4 * HOUR, **facts)


def keys(messages):
    return [message.key for message in messages]


def slots_of(key, plans):
    return [place for place, plan in enumerate(plans) if key in keys(plan.sent)]


def test_the_newest_goes_first():
    assert keys(plan_slot([message(2), repeat(1), message(3)], START).sent) == [3, 2, 1]


def test_each_kind_repeats_as_often_as_it_should():
    forecast = message(3, repeat=Repeat.GIVEN_SLOTS, given_slots=frozenset({2, 5}))
    plans = list(plan_slots([message(1), message(2, repeat=Repeat.ONCE), forecast], START, 12))
    assert [slots_of(key, plans) for key in (1, 2, 3)] == [list(range(12)), [0], [2, 5, 8, 11]]


def test_navarea_warnings_go_twice_a_day_and_make_way_for_the_forecast():
    warnings = [message(key, repeat=Repeat.TWICE_DAILY) for key in range(24)]
    forecast = message(99, 300, repeat=Repeat.GIVEN_SLOTS, given_slots=frozenset({2, 5}))
    plans = list(plan_slots([*warnings, forecast], START, 30))[12:]
    for warning in warnings:
        assert max(later - earlier for earlier, later in pairwise(slots_of(warning.key, plans))) <= 3
    assert not any(plan.deferred for plan in plans)
    assert all(400 < plan.air_time.total_seconds() < 500 for plan in plans)


def test_a_quiet_station_repeats_its_navarea_warnings_in_every_slot():
    assert keys(plan_slot([repeat(1, repeat=Repeat.TWICE_DAILY)], START).sent) == [1]


def test_an_overfull_slot_puts_off_the_least_urgent_repeats():
    traffic = [repeat(1, 190, priority=Priority.IMPORTANT), repeat(2, 190), repeat(3, 190), message(4, 190)]
    plan, following = plan_slots(traffic, START, 2)
    assert (keys(plan.sent), keys(plan.deferred)) == ([4, 3, 1], [2])
    assert 2 in keys(following.sent)


def test_an_overloaded_station_shares_its_slots_fairly():
    plans = list(plan_slots([message(key, 58) for key in range(40)], START, 40))
    assert set(Counter(key for plan in plans for key in keys(plan.sent)).values()) == {10}


def test_a_long_message_is_not_starved_by_urgent_repeats():
    urgent = [repeat(key, 100, priority=Priority.VITAL) for key in range(5)]
    assert slots_of(9, plan_slots([*urgent, repeat(9, 500)], START, 8)) == [3, 7]


def test_a_message_longer_than_a_slot_is_flagged_and_blocks_nothing():
    plan = plan_slot([message(1), message(2, 595)], START)
    assert (keys(plan.sent), keys(plan.deferred), keys(plan.too_long)) == ([1], [], [2])


def test_a_message_is_not_sent_past_its_end():
    traffic = [message(1, ends_at=START + HOUR / 60), message(2), message(3, ends_at=START)]
    assert keys(plan_slot(traffic, START).sent) == [2]


def test_a_slot_planned_late_keeps_to_the_time_that_is_left():
    plan = plan_slot([message(1), message(2)], START, timedelta(seconds=60))
    assert (keys(plan.sent), keys(plan.deferred)) == ([2], [1])


def test_a_gale_warning_is_repeated_before_new_routine_messages_go():
    plan = plan_slot([repeat(1, 250, priority=Priority.IMPORTANT), message(2, 250), message(3, 250)], START)
    assert (keys(plan.sent), keys(plan.deferred)) == ([3, 1], [2])


def test_the_bulletin_goes_twice_a_day_and_keeps_out_of_the_slots_of_the_forecast():
    bulletin = message(1, repeat=Repeat.TWICE_DAILY, fills_spare_time=False)
    forecast = message(2, 200, repeat=Repeat.GIVEN_SLOTS, given_slots=frozenset({0, 3}))
    assert slots_of(1, plan_slots([bulletin, forecast], START, 13)) == [0, 2, 5, 8, 11]
