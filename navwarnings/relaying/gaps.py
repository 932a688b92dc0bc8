"""What our copy of a relayed series lacks, and where it differs from the office's latest bulletin."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import NamedTuple

from msi.kinds import Kind
from msi.references import Reference
from navwarnings.models import Message, MessageQuerySet, Series
from navwarnings.numbering import missing_numbers
from navwarnings.relaying.effects import not_held
from navwarnings.relaying.endings import Bulletin
from navwarnings.relaying.order import numbered_before, rank
from navwarnings.texts import BROADCAST_PERIOD


class Gap(NamedTuple):
    first: Reference
    last: Reference

    @property
    def size(self) -> int:
        return self.last.number - self.first.number + 1


@dataclass
class Gaps:
    series: Series
    now: datetime

    @property
    def _messages(self) -> MessageQuerySet:
        return self.series.messages.issued().for_display()

    @cached_property
    def last_received(self) -> Message | None:
        return self._messages.newest_first().first()

    @cached_property
    def bulletin(self) -> Bulletin | None:
        latest = self._messages.filter(kind=Kind.BULLETIN).order_by("-year", "-number").first()
        return Bulletin(latest) if latest and not self.series.is_weather else None

    @cached_property
    def in_numbers(self) -> list[Gap]:
        """Those below a message of the last 42 days. What came before our first message is no gap."""
        recent = set(self._messages.filter(issued_at__gt=self.now - BROADCAST_PERIOD).references())
        reference = self.series.reference
        return [
            Gap(reference(run[0], year), reference(run[-1], year))
            for year in sorted({each.year for each in recent})
            for run in missing_numbers(self.series, year)
            if reference(run.stop, year) in recent
            and (run.start > 1 or self._messages.filter(year=year - 1).exists())
        ]

    @property
    def numbers_skipped(self) -> int:
        return sum(gap.size for gap in self.in_numbers)

    @cached_property
    def missing(self) -> list[Reference]:
        """In force by the bulletin, not cancelled since, and never received."""
        if not (self.bulletin and (lacking := not_held(self.series, self.bulletin.listed))):
            return []
        since = self._messages.exclude(numbered_before(self.bulletin.message.reference))
        cancelled = [each for cancels in since.values_list("cancels", flat=True) for each in cancels]
        return sorted(set(lacking) - set(map(Reference.from_json, cancelled)), key=rank)

    @cached_property
    def not_listed(self) -> list[Message]:
        """In force here, though the bulletin leaves them out."""
        if not (bulletin := self.bulletin):
            return []
        earlier = self._messages.in_force(self.now).filter(numbered_before(bulletin.message.reference))
        warnings = earlier.filter(kind=Kind.WARNING).order_by("year", "number")
        return [each for each in warnings if each.reference not in bulletin.listed]

    @cached_property
    def ended_but_listed(self) -> list[Message]:
        """Ended here, though the bulletin came later and says that they are in force."""
        if not (bulletin := self.bulletin):
            return []
        listed = self._messages.numbered(bulletin.listed).filter(kind=Kind.WARNING)
        warnings = listed.select_related("cancelled_by__series").order_by("year", "number")
        return [each for each in warnings if _ended_before(each, bulletin.message)]


def _ended_before(warning: Message, bulletin: Message) -> bool:
    if warning.cancelled_by:
        return rank(warning.cancelled_by.reference) < rank(bulletin.reference)
    # If it had cancelled itself when it came, the time in its text may be a slip.
    is_in_doubt = warning.ended_by_hand or warning.ended_on_arrival
    return bool(
        is_in_doubt and warning.ends_at and bulletin.issued_at and warning.ends_at <= bulletin.issued_at
    )
