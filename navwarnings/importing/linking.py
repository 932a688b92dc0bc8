"""End what the texts cancel. The result is the same in whatever order the files came."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise

from django.db import connection
from django.db.models import F

from msi.subjects import REGULAR_SUBJECTS
from navwarnings.logbook import Logbook
from navwarnings.models import Action, Message, Series


@dataclass(slots=True)
class Lifetime:
    pk: int
    issued_at: datetime
    ends_at: datetime | None
    cancelled_by: int | None = None
    # The file says that it has ended.
    marked_ended: bool = False

    def is_ended_by_message_at(self, moment: datetime) -> bool:
        if moment < self.issued_at:
            return False
        if self.ends_at is None or moment < self.ends_at:
            return True
        # A file that records this very end does not say which message brought it about.
        return moment == self.ends_at and self.cancelled_by is None and moment > self.issued_at


# By year and number.
Lifetimes = dict[tuple[int, int], Lifetime]


def link_cancellations(logbook: Logbook, new: Lifetimes) -> None:
    series = logbook.series
    new_pks = {lifetime.pk for lifetime in new.values()}
    ended: dict[int, Lifetime] = {}
    for pk, issued_at, target in _cancellations(series):
        if lifetime := new.get(target):
            if lifetime.pk != pk and lifetime.is_ended_by_message_at(issued_at):
                lifetime.ends_at, lifetime.cancelled_by = issued_at, pk
                ended[lifetime.pk] = lifetime
        elif pk in new_pks:
            _end_earlier_message(logbook, target, pk, issued_at)

    # One statement for them all: the ORM's bulk update would take longer than the rest of the import.
    with connection.cursor() as cursor:
        cursor.executemany(
            f"UPDATE {Message._meta.db_table}"
            " SET ends_at = %s, cancelled_by_id = %s, end_recorded = TRUE WHERE id = %s",
            [
                (connection.ops.adapt_datetimefield_value(each.ends_at), each.cancelled_by, each.pk)
                for each in ended.values()
            ],
        )


def _cancellations(series: Series) -> Iterator[tuple[int, datetime, tuple[int, int]]]:
    """The id and time of each message that ends another, with that one's year and number."""
    issued = series.messages.issued().order_by("issued_at", "year", "number")
    for pk, issued_at, cancels in (
        issued.exclude(cancels=[]).values_list("pk", "issued_at", "cancels").iterator()
    ):
        for reference in cancels:
            if issued_at and reference["series"] == series.name:
                yield pk, issued_at, (reference["year"], reference["number"])
    for subject in REGULAR_SUBJECTS if series.is_weather else ():
        # One that arrived past its valid period superseded nothing.
        editions = (
            issued.filter(subject=subject)
            .exclude(cancel_at__lte=F("issued_at"))
            .values_list("pk", "issued_at", "year", "number")
        )
        for (*_, year, number), (pk, issued_at, *_) in pairwise(editions.iterator()):
            if issued_at and year and number:
                yield pk, issued_at, (year, number)


def _end_earlier_message(logbook: Logbook, target: tuple[int, int], by: int, moment: datetime) -> None:
    """One that the register held before this import, whose history must show the change."""
    year, number = target
    message = logbook.series.messages.filter(year=year, number=number).first()
    if message is None or message.issued_at is None:
        return
    if Lifetime(
        message.pk, message.issued_at, message.ends_at, message.cancelled_by_id
    ).is_ended_by_message_at(moment):
        cancelling = logbook.series.messages.get(pk=by)
        message.ends_at, message.cancelled_by, message.end_recorded = moment, cancelling, True
        message.save(update_fields=["ends_at", "cancelled_by", "end_recorded"])
        logbook.record(Action.CANCELLED, message, by=str(cancelling), by_id=by)
