"""Which relayed message ends which. A message ends only those that were numbered before it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from msi.kinds import Kind
from msi.reading import Reading
from msi.references import Reference
from navwarnings.cancelling import end_by
from navwarnings.logbook import Logbook
from navwarnings.models import Message, Series
from navwarnings.relaying.bulletins import lists_everything
from navwarnings.relaying.order import numbered_after, numbered_before, rank


@dataclass
class Bulletin:
    """An in-force bulletin that the register holds."""

    message: Message

    @cached_property
    def listed(self) -> set[Reference]:
        return set(map(Reference.from_json, self.message.lists))

    @cached_property
    def is_whole(self) -> bool:
        message = self.message
        return lists_everything(message.text, message.series.name, message.issued_at or message.created_at)


def bulletins_of(series: Series, after: Reference | None = None) -> list[Bulletin]:
    """The highest number first."""
    if series.is_weather:
        return []
    bulletins = series.messages.issued().filter(kind=Kind.BULLETIN).order_by("-year", "-number")
    return [Bulletin(each) for each in (bulletins.filter(numbered_after(after)) if after else bulletins)]


def cancelled_by(series: Series, reference: Reference, reading: Reading, now: datetime) -> list[Message]:
    """The messages in force that an arriving message names, or supersedes as a forecast does."""
    earlier = series.messages.in_force(now).filter(numbered_before(reference))
    ended = earlier.numbered(each for each in reading.cancels if each.series == series.name)
    if reading.supersedes:
        ended |= earlier.filter(kind=reading.kind, subject=reading.subject or "")
    return list(ended.order_by("year", "number"))


def left_out_by(series: Series, reference: Reference, reading: Reading, now: datetime) -> list[Message]:
    """The messages in force that an arriving bulletin does not list, and no later bulletin lists either."""
    listed = set(reading.lists).union(*(each.listed for each in bulletins_of(series, after=reference)))
    earlier = series.messages.in_force(now).filter(numbered_before(reference)).order_by("year", "number")
    return [each for each in earlier if each.reference not in listed]


def ended_before_arrival(series: Series, reference: Reference, reading: Reading) -> Message | None:
    """The message that arrived first, and has already ended this one."""
    later = series.messages.issued().filter(numbered_after(reference)).order_by("year", "number")
    for each in later.exclude(cancels=[]).iterator():
        if reference.as_json() in each.cancels:
            return each
    if reading.supersedes:
        editions = later.filter(kind=reading.kind, subject=reading.subject or "")
        return editions.first()
    # A slip in a bulletin's own number must not silence the warnings that follow it. So its list must also
    # reach past this number, as it does when it lists itself.
    bulletins = _leaving_out(reference, bulletins_of(series, after=reference))
    return next(
        (each.message for each in bulletins if any(rank(one) > rank(reference) for one in each.listed)), None
    )


def _leaving_out(reference: Reference, bulletins: Iterable[Bulletin]) -> Iterator[Bulletin]:
    """Those with a whole list since the last one that listed it, the earliest first."""
    since = []
    for bulletin in bulletins:
        if reference in bulletin.listed or rank(bulletin.message.reference) <= rank(reference):
            break
        since.append(bulletin)
    return (each for each in reversed(since) if each.is_whole)


def end_what_is_over(logbook: Logbook) -> None:
    """Apply the same rules to messages that were imported, and so did not arrive one by one."""
    series = logbook.series
    for target, cancelling in outliving_their_cancellation(series):
        end_by(logbook, cancelling, [target])
    bulletins = bulletins_of(series)
    for message in series.messages.in_force(logbook.now):
        if bulletin := next(_leaving_out(message.reference, bulletins), None):
            end_by(logbook, bulletin.message, [message])


def outliving_their_cancellation(series: Series) -> Iterator[tuple[Message, Message]]:
    """Each message that stays in force after both it and its cancellation are here, with the cancellation."""
    issued = series.messages.issued().defer("text", "original_text", "geometries", "lists")
    messages = {each.reference: each for each in issued.order_by("issued_at", "year", "number")}
    for reference, cancelling in messages.items():
        for named in map(Reference.from_json, cancelling.cancels):
            target = messages.get(named)
            if not (target and target.issued_at and cancelling.issued_at and rank(named) < rank(reference)):
                continue
            is_late = target.ends_at is None or target.ends_at > max(target.issued_at, cancelling.issued_at)
            if is_late and not (target.cancelled_by_id or target.ended_by_hand):
                yield target, cancelling
