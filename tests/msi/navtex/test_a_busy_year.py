"""A year at a station with more traffic than it has time for, judged only by what went on the air."""

import random
from collections import Counter
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from itertools import count

import pytest

from msi.navtex import signal
from msi.navtex.airtime import air_time
from msi.navtex.frames import frame
from msi.navtex.handling import Handling, Letter, Priority
from msi.navtex.identities import QUARANTINE, Identities
from msi.navtex.planning import Repeat, Traffic, plan_slot

NEW_YEAR = datetime(2026, 1, 1, tzinfo=UTC)
SLOT = timedelta(hours=4)
WORDS = ["BUOY", "UNLIT", "58-10.2N", "006-31.0W", "WRECK", "IN", "AREA", "231642", "UTC", "\n"]
# Share of the traffic, handling, repeat, and the longest life in hours.
KINDS = [
    (40, Handling(Letter.NAVIGATION), Repeat.EVERY_SLOT, 120),
    (30, Handling(Letter.NAVIGATION), Repeat.TWICE_DAILY, 400),
    (20, Handling(Letter.NAVIGATION), Repeat.ONCE, 200),
    (6, Handling(Letter.WEATHER_WARNING, Priority.IMPORTANT), Repeat.EVERY_SLOT, 36),
    (1, Handling(Letter.ALARM, Priority.VITAL), Repeat.EVERY_SLOT, 100),
]


class Year:
    def __init__(self, seed):
        self.chance = random.Random(seed)
        self.keys = count()
        self.identities = Identities({}, {})
        self.on_hand, self.frames, self.identity = {}, {}, {}

    def receive(self, start):
        """Every other month brings a rush."""
        for _ in range(self.chance.randint(0, 6 if start.month % 2 else 1)):
            _, handling, repeat, hours = self.chance.choices(KINDS, [kind[0] for kind in KINDS])[0]
            words = 900 if self.chance.random() < 0.005 else self.chance.choice([8, 15, 25, 40, 120])
            text = " ".join(self.chance.choices(WORDS, k=words))
            key, issued_at = next(self.keys), start - SLOT * self.chance.random()
            ends_at = issued_at + timedelta(hours=hours * self.chance.random())
            self.identity[key] = self.identities.allocate(handling, issued_at, ends_at + QUARANTINE)
            self.frames[key] = frame(self.identity[key].at("A"), text)
            self.on_hand[key] = Traffic(
                key, air_time(text), issued_at, issued_at, handling.priority, repeat, ends_at=ends_at
            )

    def transmit(self, start):
        self.receive(start)
        self.on_hand = {
            key: message for key, message in self.on_hand.items() if message.ends_at > start - SLOT
        }
        before = list(self.on_hand.values())
        plan = plan_slot(before, start)
        self.on_hand.update((message.key, replace(message, last_sent_at=start)) for message in plan.sent)
        return before, plan


def is_due(message, start):
    if message.ends_at < start + timedelta(minutes=10):
        return False
    if message.last_sent_at is None or message.repeat is Repeat.EVERY_SLOT:
        return True
    return message.repeat is Repeat.TWICE_DAILY and start - message.last_sent_at >= 3 * SLOT


@pytest.mark.parametrize("seed", [518, 490])
def test_a_busy_year_breaks_no_rule(seed):
    year, last_heard, seen = Year(seed), {}, Counter()
    for start in (NEW_YEAR + index * SLOT for index in range(6 * 365)):
        on_hand, plan = year.transmit(start)

        assert len(signal.mode_b([year.frames[message.key] for message in plan.sent])) * 70 <= 600_000

        for message in plan.sent:
            assert start < message.ends_at
            assert message.repeat is not Repeat.ONCE or message.last_sent_at is None
            identity = year.identity[message.key]
            holder, heard_at = last_heard.get(identity, (message.key, start))
            assert holder == message.key or identity.number == 0 or start - heard_at > timedelta(hours=72)
            last_heard[identity] = (message.key, start)
            seen.update([identity.letter, *["reused"] * (holder != message.key)])

        accounted = {message.key for message in (*plan.sent, *plan.deferred, *plan.too_long)}
        assert {message.key for message in on_hand if is_due(message, start)} <= accounted
        assert all(message.lateness(start) < timedelta(days=4) for message in plan.deferred)
        seen.update(deferred=len(plan.deferred), too_long=len(plan.too_long), relaxed=not plan.deferred)

    assert all(seen[case] for case in ("L", "reused", "deferred", "too_long", "relaxed")), seen
