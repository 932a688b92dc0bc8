"""After any sequence of issuing, cancelling and time passing, the register agrees with a simple model."""

from collections import Counter
from datetime import UTC, datetime, time, timedelta

import time_machine
from django.db import transaction
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from bulletins.issuing import issue_bulletin, issue_due_bulletins
from navwarnings.cancelling import record_self_cancellations
from navwarnings.models import Message, Weekday
from tests.factories import OPERATOR, WRECK, issued, make_series

START = datetime(2025, 12, 10, 12, tzinfo=UTC)
FIRST_FRIDAY = datetime(2025, 12, 12, 18, 30, tzinfo=UTC)
# Whole hours make messages end at the very moment of a bulletin now and then.
hours = st.sampled_from([1, 2, 24, 24 * 7, 24 * 20, 24 * 43]).map(lambda count: timedelta(hours=count))


def keys(messages):
    return {(message.number, message.year) for message in messages}


class Register(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.atomic = transaction.atomic()
        self.atomic.__enter__()
        self.travel = time_machine.travel(START, tick=False)
        self.clock = self.travel.start()
        self.series = make_series(bulletin_weekday=Weekday.FRI, bulletin_time=time(18, 30))

        self.now, self.bulletin_due = START, FIRST_FRIDAY
        self.counts = Counter()
        self.standing = {}  # (number, year): (time of issue, time of self-cancellation)
        self.last_bulletin = None
        self.past = {}

    def teardown(self):
        self.travel.stop()
        transaction.set_rollback(True)
        self.atomic.__exit__(None, None, None)

    def numbered(self, message):
        self.counts[self.now.year] += 1
        key = (self.counts[self.now.year], self.now.year)
        assert (message.number, message.year) == key
        return key

    def take_some(self, data):
        chosen = data.draw(
            st.lists(st.sampled_from(sorted(self.standing)), min_size=1, max_size=3, unique=True)
        )
        for key in chosen:
            del self.standing[key]
        return "CANCEL NAVAREA I " + ", ".join(f"{number}/{year % 100}" for number, year in chosen)

    def bulletin_went_out(self, bulletin):
        self.standing.pop(self.last_bulletin, None)
        self.last_bulletin = self.numbered(bulletin)
        self.standing[self.last_bulletin] = (self.now, None)
        assert {(listed["number"], listed["year"]) for listed in bulletin.lists} == set(self.standing)
        while self.bulletin_due <= self.now:
            self.bulletin_due += timedelta(weeks=1)

    @rule(lasts=st.none() | hours)
    def warn(self, lasts):
        end = lasts and self.now + lasts
        text = f"{WRECK}\n2. CANCEL THIS MSG {end:%d%H%M} UTC {end:%b %y}.".upper() if end else WRECK
        self.standing[self.numbered(issued(self.series, text))] = (self.now, end)

    @precondition(lambda self: self.standing)
    @rule(data=st.data())
    def cancel(self, data):
        self.numbered(issued(self.series, f"{self.take_some(data)} AND THIS MSG."))

    @precondition(lambda self: self.standing)
    @rule(data=st.data())
    def replace(self, data):
        key = self.numbered(issued(self.series, f"{WRECK}\n2. {self.take_some(data)}."))
        self.standing[key] = (self.now, None)

    @rule(span=hours)
    def wait(self, span):
        self.past[self.now] = set(self.standing)
        self.now += span
        self.clock.move_to(self.now)
        self.standing = {
            key: times for key, times in self.standing.items() if not times[1] or times[1] > self.now
        }

    @rule()
    def bulletin_by_hand(self):
        self.bulletin_went_out(issue_bulletin(self.series, OPERATOR))

    @rule()
    def scheduled_work(self):
        record_self_cancellations()
        issue_due_bulletins()
        if self.bulletin_due <= self.now:
            self.bulletin_went_out(Message.objects.latest("pk"))

    @invariant()
    def agrees_with_the_model(self):
        assert Message.objects.count() == self.counts.total()
        assert keys(Message.objects.in_force()) == set(self.standing)
        young = {
            key for key, (issued_at, _) in self.standing.items() if self.now - issued_at < timedelta(days=42)
        }
        assert keys(Message.objects.on_broadcast()) == young
        for moment, standing in self.past.items():
            assert keys(Message.objects.in_force_at(moment)) == standing


def test_each_bulletin_lists_exactly_what_the_model_says_is_in_force(db):
    run_state_machine_as_test(Register, settings=settings(max_examples=25, stateful_step_count=30))
