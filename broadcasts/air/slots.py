"""A station's slots as scripts: the next one, and the day ahead."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta

from broadcasts.air.stock import take_stock
from broadcasts.models import Carriage, Station
from msi.navtex.airtime import SLOT_LENGTH, air_time, emission_time
from msi.navtex.frames import NO_MESSAGES, frame
from msi.navtex.handling import Letter, Priority
from msi.navtex.identities import NEVER, NOTHING_ON_HAND
from msi.navtex.planning import Plan, Repeat, Traffic, plan_slot, plan_slots
from msi.navtex.timetable import SLOT_INTERVAL, SLOTS_A_DAY, next_slot, place_in_day
from navwarnings.models import SeriesKind

WIDE_AREAS = (SeriesKind.NAVAREA, SeriesKind.SUB_AREA)


@dataclass(frozen=True)
class Slot:
    """`sent` is in the order of transmission. Whatever else is due is in one of the other lists."""

    station: Station
    start: datetime
    sent: list[Carriage]
    put_off: list[Carriage]
    too_long: list[Carriage]
    without_identity: list[Carriage]

    @property
    def frames(self) -> list[str]:
        return [frame_of(self.station, each) for each in self.sent] or [
            frame(NOTHING_ON_HAND.at(self.station.b1), NO_MESSAGES)
        ]

    @property
    def script(self) -> str:
        return "".join(self.frames)

    @property
    def air_time(self) -> timedelta:
        return emission_time(map(air_time, [each.text for each in self.sent] or [NO_MESSAGES]))

    @property
    def left_out(self) -> list[Carriage]:
        return [*self.put_off, *self.too_long, *self.without_identity]


def frame_of(station: Station, carriage: Carriage) -> str:
    return frame(station.b1 + carriage.code, carriage.text)


def next_start(station: Station, now: datetime) -> datetime:
    """Of the first slot that has not been handed over."""
    handed_over = station.settled_at if station.settled_at < now + SLOT_INTERVAL else now
    return next_slot(station.b1, max(now, handed_over))


def coming_slots(station: Station, now: datetime, on_hand: list[Carriage] | None = None) -> list[Slot]:
    """The next 24 hours, if nothing new arrives. Changes nothing."""
    on_hand = take_stock(station, now).on_hand if on_hand is None else on_hand
    plans = plan_slots(_traffic(station, on_hand), next_start(station, now), SLOTS_A_DAY)
    return [_slot(station, plan, on_hand) for plan in plans]


def slot_at(
    station: Station, on_hand: list[Carriage], start: datetime, length: timedelta = SLOT_LENGTH
) -> Slot:
    return _slot(station, plan_slot(_traffic(station, on_hand), start, length), on_hand)


def _slot(station: Station, plan: Plan, on_hand: list[Carriage]) -> Slot:
    sent, put_off, too_long = (
        [on_hand[each.key] for each in part] for part in (plan.sent, plan.deferred, plan.too_long)
    )
    return Slot(station, plan.start, sent, put_off, too_long, [each for each in on_hand if not each.code])


def _traffic(station: Station, on_hand: list[Carriage]) -> Iterator[Traffic]:
    for key, carriage in enumerate(on_hand):
        if carriage.code:
            repeat, given_slots = _repetition(station, carriage)
            yield Traffic(
                key,
                air_time(carriage.text),
                issued_at=(carriage.message and carriage.message.issued_at) or carriage.since,
                on_hand_since=carriage.since,
                priority=Priority(carriage.priority),
                repeat=repeat,
                given_slots=given_slots,
                last_sent_at=carriage.last_sent_at,
                ends_at=leaves_air_at(carriage),
            )


def _repetition(station: Station, carriage: Carriage) -> tuple[Repeat, frozenset[int]]:
    """N 9.2, 10.2 and 12.4."""
    message, first = carriage.message, place_in_day(next_slot(station.b1, carriage.since))
    if carriage.once:
        return Repeat.ONCE, frozenset()
    if carriage.letter == Letter.FORECAST:
        opposite = (first + SLOTS_A_DAY // 2) % SLOTS_A_DAY
        return Repeat.GIVEN_SLOTS, frozenset(station.forecast_slots or (first, opposite))
    if carriage.letter == Letter.ICE:
        return Repeat.GIVEN_SLOTS, frozenset(station.ice_slots or (first,))
    if message and message.series.kind in WIDE_AREAS and carriage.priority == Priority.ROUTINE:
        return Repeat.TWICE_DAILY, frozenset()
    return Repeat.EVERY_SLOT, frozenset()


def leaves_air_at(carriage: Carriage) -> datetime:
    message = carriage.message
    if message is None:
        return carriage.valid_until or NEVER
    if carriage.once:
        return NEVER
    off_air_at = message.off_air_at if message.off_air_at and not message.kept_on_air else None
    return min(message.ends_at or NEVER, off_air_at or NEVER)
