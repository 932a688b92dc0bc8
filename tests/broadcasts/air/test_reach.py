"""What must be heard is heard: far-reaching warnings, ends, and a clock that was wrong."""

from datetime import UTC, datetime, timedelta

import pytest
from django.utils import timezone

from broadcasts.air.directing import NoticeKind, add_notice, set_route
from broadcasts.air.handing_over import settle_transmitters
from broadcasts.air.routing import Route
from broadcasts.air.standby import put_back, take_out_of_service
from broadcasts.air.transmitters import save_transmitter
from msi.navtex.handling import Handling, Letter
from navwarnings.checking import check_text
from navwarnings.errors import BlockedError
from tests.factories import OPERATOR, WRECK, issued, make_series
from tests.stations import (
    alarms,
    box,
    fresh,
    headings,
    make_schedule,
    make_station,
    next_script,
    run_jobs,
    send_next_slot,
)

NORTH_SEA = box(56, 0, 54, 4)


def lines(script):
    return [line for _, line in headings(script)]


@pytest.mark.parametrize(
    "words",
    [
        "TSUNAMI WARNING. EARTHQUAKE IN",
        "NEGATIVE SURGE EXPECTED IN",
        "TROPICAL CYCLONE WARNING. CENTRE IN",
        "STORM WARNING. HURRICANE ANNA MOVING SOUTH. WINDS 90 KT WITHIN 40 MILES OF",
        "STORM WARNING. WITH A SURGE ON ALL COASTS. WINDS 55 KT WITHIN 40 MILES OF",
    ],
)
def test_a_tsunami_surge_or_cyclone_goes_to_the_whole_area(series, clock, words):
    station, schedule = make_station(series, area=NORTH_SEA), make_schedule(series, by_geometry=True)
    issued(series, f"ATLANTIC.\n{words} 36-00N 011-00W.")
    assert lines(next_script(station)) == ["NAVAREA I 1/26"]
    assert next_script(schedule).split(":")[1:3] == ["31", "01"]


@pytest.mark.parametrize(
    "words", ["TSUNAMI BUOY UNLIT IN", "GALE WARNING. NO SURGE. WINDS 35 KT WITHIN 40 MILES OF"]
)
def test_a_mention_that_is_no_danger_stays_in_its_waters(series, clock, words):
    station = make_station(series, area=NORTH_SEA)
    issued(series, f"ATLANTIC.\n{words} 36-00N 011-00W.")
    assert "NAVAREA I 1/26" not in next_script(station)


def test_the_part_that_no_transmitter_covers_is_named(coastal):
    make_station(coastal, area=NORTH_SEA)
    corners = "55-30N 003-00E, 55-30N 005-00E, 55-00N 005-00E, 55-00N 003-00E"
    firing = f"NORTH SEA.\nCABLE WORK IN AREA BOUND BY {corners}."

    def uncovered():
        return [
            each.message
            for each in check_text(coastal, firing).reading.findings
            if each.code == "not-carried"
        ]

    assert uncovered() == ["No transmitter covers the part between 55-30N 004-00E and 55-00N 005-00E."]
    make_station(coastal, name="East", b1="J", area=box(56, 4, 54, 8))
    assert uncovered() == []


@pytest.fixture
def heard(coastal, clock):
    """A station that has sent WZ 1/26."""
    station = make_station(coastal, area=NORTH_SEA)
    issued(coastal)
    send_next_slot(station, clock)
    return station


@pytest.mark.parametrize(
    ("replacement", "told_by"),
    [
        (f"1. {WRECK}\n2. CANCEL WZ 1/26.\n3. CANCEL THIS MSG 101500 UTC MAR 2026.", "CANCEL WZ 1/26."),
        (f"1. {WRECK.replace('54-52', '58-10')}\n2. CANCEL WZ 1/26.", "WZ 2/26"),
    ],
)
def test_a_station_that_was_out_of_service_tells_of_a_replacement(
    coastal, clock, heard, replacement, told_by
):
    take_out_of_service(heard, OPERATOR, standby=None)
    issued(coastal, replacement)
    clock.shift(timedelta(hours=3))
    put_back(heard, OPERATOR)
    assert lines(send_next_slot(heard, clock)) == [told_by]
    assert "CANCEL WZ 1/26." not in lines(send_next_slot(heard, clock))


def test_a_station_that_is_left_out_of_a_replacement_still_tells_of_the_end(coastal, clock, heard):
    replacement = issued(coastal, f"1. {WRECK}\n2. CANCEL WZ 1/26.")
    set_route(replacement, OPERATOR, Route(frozenset(), Handling(Letter.NAVIGATION)))
    assert [lines(send_next_slot(heard, clock)) for _ in range(2)] == [
        ["CANCEL WZ 1/26."],
        ["NO MESSAGES ON HAND"],
    ]


def test_a_station_that_has_given_up_the_series_still_tells_of_the_end(coastal, clock, heard):
    save_transmitter(fresh(heard), [make_series("OTHER", kind="coastal")], OPERATOR)
    issued(coastal, "CANCEL WZ 1/26 AND THIS MSG.")
    assert lines(send_next_slot(heard, clock)) == ["CANCEL WZ 1/26."]


@pytest.mark.parametrize("end", ["CANCEL WZ 1/26 AND THIS MSG.", "CANCEL THIS MSG 101400 UTC MAR 2026."])
def test_a_typed_bulletin_that_cancels_itself_goes_out_once(coastal, clock, heard, end):
    issued(coastal, f"1. WZ WARNINGS IN FORCE AT 101300 UTC MAR 2026:\n2026 SERIES: 1, 2.\n2. {end}")
    assert ["WZ 2/26" in lines(send_next_slot(heard, clock)) for _ in range(2)] == [True, False]


def test_a_clock_that_ran_ahead_keeps_nothing_off_the_air(coastal, clock, heard):
    add_notice(heard, OPERATOR, NoticeKind.PILOT, "PILOTAGE SUSPENDED.", timezone.now() + timedelta(days=4))
    clock.move_to(datetime(2026, 3, 13, 8, 59, tzinfo=UTC))
    issued(coastal)
    run_jobs()
    clock.move_to(datetime(2026, 3, 19, 8, 59, tzinfo=UTC))
    run_jobs()
    clock.move_to(datetime(2026, 3, 10, 13, 30, tzinfo=UTC))
    settle_transmitters()
    assert "PILOTAGE SUSPENDED." in lines(next_script(heard))
    # Through the very slot that the wrong clock has logged.
    for _ in range(18):
        assert {"WZ 1/26", "WZ 2/26"} <= set(lines(send_next_slot(heard, clock)))
        assert "not-sent" not in alarms(coastal)


def test_an_operators_notice_is_checked(coastal, heard):
    relay = (heard, OPERATOR, NoticeKind.DISTRESS_RELAY, "MAYDAY RELAY. SINKING IN 55-72.00N 002-00.00E.")
    until = timezone.now() + timedelta(days=1)
    with pytest.raises(BlockedError, match=r"72\.00 minutes"):
        add_notice(*relay, until)
    assert add_notice(*relay, until, overrule="As received").cleared["reason"] == "As received"
