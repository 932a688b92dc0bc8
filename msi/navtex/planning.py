"""Decides what goes into a slot: what is due, what has to wait when it is full, and in which order."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from enum import Enum, auto

from msi.navtex.airtime import EMISSION_OVERHEAD, LONGEST_MESSAGE, SLOT_LENGTH, emission_time
from msi.navtex.handling import Priority
from msi.navtex.identities import NEVER
from msi.navtex.timetable import SLOT_INTERVAL, SLOTS_A_DAY, place_in_day

HALF_A_DAY = timedelta(hours=12)
# Once a message has been put off for this long, it goes ahead even of urgent repeats.
PATIENCE = timedelta(hours=12)
# Up to this load, a slot also repeats the twice-daily warnings that are not yet due.
LIGHT_LOAD = SLOT_LENGTH / 2


class Repeat(Enum):
    ONCE = auto()
    EVERY_SLOT = auto()
    TWICE_DAILY = auto()
    GIVEN_SLOTS = auto()


@dataclass(frozen=True, slots=True)
class Traffic:
    """A message on hand at a station. Of two that were issued together, the higher `key` is the newer."""

    key: int
    air_time: timedelta
    issued_at: datetime
    on_hand_since: datetime
    priority: Priority = Priority.ROUTINE
    repeat: Repeat = Repeat.EVERY_SLOT
    given_slots: frozenset[int] = frozenset()
    last_sent_at: datetime | None = None
    ends_at: datetime = NEVER
    # False for the in-force bulletin, which is not worth more than its two repeats a day.
    fills_spare_time: bool = True

    def lateness(self, start: datetime) -> timedelta | None:
        """How long before this slot it should have gone out, or None if it is not due in it."""
        if self.last_sent_at is None:
            after = self.on_hand_since - timedelta.resolution
        elif self.repeat is Repeat.ONCE:
            return None
        elif self.repeat is Repeat.TWICE_DAILY:
            after = self.last_sent_at + HALF_A_DAY - SLOT_INTERVAL
        else:
            after = self.last_sent_at
        due = start + ((after - start) // SLOT_INTERVAL + 1) * SLOT_INTERVAL
        if self.repeat is Repeat.GIVEN_SLOTS:
            if not self.given_slots:
                return None
            due += (
                min((place - place_in_day(due)) % SLOTS_A_DAY for place in self.given_slots) * SLOT_INTERVAL
            )
        return start - due if due <= start else None

    @property
    def daily_repeats(self) -> int:
        return {Repeat.EVERY_SLOT: SLOTS_A_DAY, Repeat.TWICE_DAILY: 2}.get(self.repeat, len(self.given_slots))


@dataclass(frozen=True, slots=True)
class Plan:
    """Whatever is due is in one of the three lists. `sent` is in the order of transmission."""

    start: datetime
    sent: Sequence[Traffic]
    deferred: Sequence[Traffic]
    too_long: Sequence[Traffic]

    @property
    def air_time(self) -> timedelta:
        return emission_time(message.air_time for message in self.sent)


def plan_slot(traffic: Iterable[Traffic], start: datetime, length: timedelta = SLOT_LENGTH) -> Plan:
    """`length` is what remains of the slot, where it is planned after its start."""
    begins = start + SLOT_LENGTH - length
    valid = [message for message in traffic if message.ends_at > begins]
    fitting = [message for message in valid if message.air_time <= LONGEST_MESSAGE]
    too_long = [message for message in valid if message.air_time > LONGEST_MESSAGE]

    chosen, deferred = [], []
    load = EMISSION_OVERHEAD
    for message in _due_by_urgency(fitting, start):
        if load + message.air_time <= length:
            chosen.append(message)
            load += message.air_time
        else:
            deferred.append(message)
    chosen += _early_repeats(fitting, start, load, length)
    chosen.sort(key=lambda message: (message.issued_at, message.key), reverse=True)
    return Plan(start, list(_still_valid(chosen, begins)), deferred, too_long)


def plan_slots(traffic: Iterable[Traffic], first: datetime, count: int) -> Iterator[Plan]:
    """The coming slots, if each goes out as planned and nothing new arrives."""
    on_hand = {message.key: message for message in traffic}
    for index in range(count):
        plan = plan_slot(on_hand.values(), first + index * SLOT_INTERVAL)
        on_hand.update((message.key, replace(message, last_sent_at=plan.start)) for message in plan.sent)
        yield plan


def _due_by_urgency(traffic: Iterable[Traffic], start: datetime) -> list[Traffic]:
    due = [(late, message) for message in traffic if (late := message.lateness(start)) is not None]
    due.sort(key=lambda entry: (entry[0], entry[1].issued_at, entry[1].key), reverse=True)
    # One seat is kept for whatever has waited longest, so even a flood of urgent repeats starves nothing.
    starving = due[0][1] if due and due[0][0] >= PATIENCE else None

    def urgency(message: Traffic) -> tuple[bool, ...]:
        new = message.last_sent_at is None
        return (
            new and message.priority is not Priority.ROUTINE,
            message is starving,
            message.priority is Priority.VITAL,
            message.priority is Priority.IMPORTANT,
            new,
        )

    return sorted((message for _, message in due), key=urgency, reverse=True)


def _early_repeats(
    traffic: Sequence[Traffic], start: datetime, load: timedelta, length: timedelta
) -> Iterator[Traffic]:
    """Brings twice-daily repeats forward until the slot bears its share of the day's load (N 12.4).

    That leaves the slots of the forecasts to the forecasts, as far as it can.
    """
    share = emission_time(message.air_time * message.daily_repeats / SLOTS_A_DAY for message in traffic)
    given, following = {place for message in traffic for place in message.given_slots}, start + SLOT_INTERVAL
    is_free = place_in_day(start) not in given
    makes_way = is_free and place_in_day(following) in given
    resting = [
        message
        for message in traffic
        if message.repeat is Repeat.TWICE_DAILY and message.last_sent_at and message.lateness(start) is None
    ]
    for message in sorted(resting, key=lambda message: (message.last_sent_at, message.key)):
        if message.fills_spare_time:
            is_wanted = load < (max(share, LIGHT_LOAD) if is_free else share)
        else:
            is_wanted = makes_way and message.lateness(following) is not None
        if is_wanted and load + message.air_time <= length:
            load += message.air_time
            yield message


def _still_valid(messages: Iterable[Traffic], begins: datetime) -> Iterator[Traffic]:
    """Leaves out a message that would have ended by the time its turn was over."""
    clock = begins + EMISSION_OVERHEAD
    for message in messages:
        if clock + message.air_time <= message.ends_at:
            clock += message.air_time
            yield message
