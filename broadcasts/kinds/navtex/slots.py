"""A station's messages as traffic for the planner, and its plans as broadcasts."""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from typing import TYPE_CHECKING

from broadcasts.models.carriages import Carriage
from broadcasts.models.transmitters import Broadcast
from msi.kinds import Kind
from msi.navtex.airtime import SLOT_LENGTH, air_time, emission_time
from msi.navtex.frames import NO_MESSAGES
from msi.navtex.handling import Letter, Priority
from msi.navtex.planning import Plan, Repeat, Traffic, plan_slot, plan_slots
from msi.navtex.timetable import SLOTS_A_DAY, next_slot, place_in_day
from navwarnings.models import SeriesKind

if TYPE_CHECKING:
    from broadcasts.kinds.navtex.model import Station

WIDE_AREAS = (SeriesKind.NAVAREA, SeriesKind.SUB_AREA)


def one(
    station: "Station", on_hand: Sequence[Carriage], start: datetime, length: timedelta, now: datetime
) -> Broadcast:
    return _broadcast(station, plan_slot(_traffic(station, on_hand, now), start, length), on_hand)


def a_day(station: "Station", on_hand: Sequence[Carriage], now: datetime) -> list[Broadcast]:
    plans = plan_slots(_traffic(station, on_hand, now), station.next_start(now), SLOTS_A_DAY)
    return [_broadcast(station, plan, on_hand) for plan in plans]


def length_of(carriages: Sequence[Carriage]) -> timedelta:
    return emission_time(map(air_time, [each.text for each in carriages] or [NO_MESSAGES]))


def _broadcast(station: "Station", plan: Plan, on_hand: Sequence[Carriage]) -> Broadcast:
    sent, put_off, too_long = (
        [on_hand[each.key] for each in part] for part in (plan.sent, plan.deferred, plan.too_long)
    )
    length = length_of(sent)
    # Begun any later, it would run into the next station's time.
    take_by = plan.start + SLOT_LENGTH - length
    unnamed = [each for each in on_hand if not each.code]
    frames = station.frames(sent, at_once=False)
    return Broadcast(plan.start, sent, frames, take_by, length, put_off, too_long, unnamed)


def _traffic(station: "Station", on_hand: Sequence[Carriage], now: datetime) -> Iterator[Traffic]:
    for key, carriage in enumerate(on_hand):
        if carriage.code:
            repeat, given_slots = _repetition(station, carriage)
            yield Traffic(
                key,
                air_time(carriage.text),
                issued_at=carriage.issued_at,
                # A time in the future means that the clock was wrong. It must not hold the message back.
                on_hand_since=carriage.since if carriage.since <= now else now - SLOT_LENGTH,
                priority=Priority(carriage.priority),
                repeat=repeat,
                given_slots=given_slots,
                last_sent_at=carriage.last_sent_at,
                ends_at=carriage.leaves_air_at,
                fills_spare_time=not (carriage.message and carriage.message.kind == Kind.BULLETIN),
            )


def _repetition(station: "Station", carriage: Carriage) -> tuple[Repeat, frozenset[int]]:
    """N 9.2, 10.2 and 12.4."""
    message, first = carriage.message, place_in_day(next_slot(station.b1, carriage.since))
    if carriage.once or (message and message.cancelled_at):
        return Repeat.ONCE, frozenset()
    is_regular = message is not None and message.kind == Kind.BULLETIN
    if is_regular and carriage.letter == Letter.FORECAST:
        given = station.forecast_slots or [first]
        opposite = (given[0] + SLOTS_A_DAY // 2) % SLOTS_A_DAY
        return Repeat.GIVEN_SLOTS, frozenset(given if len(given) > 1 else (*given, opposite))
    if is_regular and carriage.letter == Letter.ICE:
        return Repeat.GIVEN_SLOTS, frozenset(station.ice_slots or (first,))
    if (
        message
        and (is_regular or message.series.kind in WIDE_AREAS)
        and carriage.priority == Priority.ROUTINE
    ):
        return Repeat.TWICE_DAILY, frozenset()
    return Repeat.EVERY_SLOT, frozenset()
