"""What the officer of the watch needs to know at one moment."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from typing import NamedTuple

from bulletins.timetable import next_bulletin_at
from coordinator.desk.inbox.waiting import MOST_SHOWN, Row, Waiting, rows_of
from msi.kinds import Kind
from navwarnings.checking import read_in
from navwarnings.models import Message, MessageQuerySet, Series
from navwarnings.relaying.gaps import Gaps
from navwarnings.texts import apply_facts, facts_in

ENDING_WITHIN = timedelta(hours=24)
LEAVING_AIR_WITHIN = timedelta(days=7)


class NextBulletin(NamedTuple):
    series: Series
    due_at: datetime | None


@dataclass
class Outlook:
    series: list[Series]
    now: datetime

    @property
    def _messages(self) -> MessageQuerySet:
        return Message.objects.filter(series__in=self.series).for_display()

    @cached_property
    def in_force(self) -> list[Message]:
        return list(self._messages.in_force(self.now).newest_first())

    @cached_property
    def waiting(self) -> list[Message]:
        """Piracy and tsunamis first, then whatever has waited longest."""
        messages = self._messages.waiting().select_related("partner")
        waiting = list(messages.order_by("-vital", "-may_be_urgent", "created_at", "pk"))
        for message in waiting:
            # Release 1.0 stored no letter, and could take a replacement for a cancellation.
            if message.kind == Kind.CANCELLATION and not message.letter:
                apply_facts(message, facts_in(read_in(message.series, message.text, self.now)))
        return waiting

    @cached_property
    def inbox(self) -> Waiting:
        return Waiting(self.series)

    @cached_property
    def rows(self) -> list[Row]:
        """All that waits. A report that has a draft is there as that draft."""
        return rows_of(self.inbox.undrafted_reports[:MOST_SHOWN], self.waiting)

    @cached_property
    def ending(self) -> list[Message]:
        limit = self.now + ENDING_WITHIN
        ending = [message for message in self.in_force if message.ends_at and message.ends_at <= limit]
        return sorted(ending, key=lambda message: message.ends_at or limit)

    @cached_property
    def leaving_air(self) -> list[Message]:
        leaving = [message for message in self.in_force if self._leaves_air_soon(message)]
        return sorted(leaving, key=lambda message: message.off_air_at or self.now)

    @cached_property
    def bulletins(self) -> list[NextBulletin]:
        """Soonest first; series that have no regular time last."""
        ours = [one for one in self.series if not (one.is_weather or one.relayed)]
        due = [NextBulletin(one, next_bulletin_at(one, self.now)) for one in ours]
        return sorted(due, key=lambda bulletin: (bulletin.due_at is None, bulletin.due_at or self.now))

    @cached_property
    def relayed(self) -> list[Gaps]:
        return [Gaps(one, self.now) for one in self.series if one.relayed]

    def _leaves_air_soon(self, message: Message) -> bool:
        off_air_at = message.off_air_at
        if off_air_at is None or message.kept_on_air or message.kind != Kind.WARNING:
            return False
        outlasts_it = message.ends_at is None or message.ends_at > off_air_at
        return outlasts_it and self.now < off_air_at <= self.now + LEAVING_AIR_WITHIN
