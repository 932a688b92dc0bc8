"""Checking the register against its own history, and naming what was altered behind its back."""

import hashlib
from collections.abc import Iterator
from datetime import datetime
from itertools import islice

from django.db.models import Exists, Max, Min, OuterRef

from msi.kinds import Kind
from msi.references import Reference
from msi.style import iso_time
from msi.subjects import REGULAR_SUBJECTS
from navwarnings.models import Action, Attachment, Event, Message, Series
from navwarnings.numbering import missing_numbers
from navwarnings.permanence import missing_guards
from navwarnings.relaying.endings import outliving_their_cancellation
from navwarnings.relaying.order import rank
from navwarnings.texts import BROADCAST_PERIOD, own_end

ENTRIES = (Action.ISSUED, Action.IMPORTED)
BATCH = 500


def faults() -> Iterator[str]:
    """Call it within one snapshot of the database."""
    for name in missing_guards():
        yield f"The database's trigger {name} is missing. `navwarn migrate` puts it back."
    for series in Series.objects.all():
        # Another office's numbers may have gaps, and its messages arrive in any order.
        of_its_texts = (_relayed_cancellations,) if series.relayed else (_numbers, _cancellations)
        for check in (_history, _entries, *of_its_texts, _additions):
            yield from check(series)


def _history(series: Series) -> Iterator[str]:
    sequence, digest = 0, ""
    for event in series.events.iterator(BATCH):
        if event.sequence != sequence + 1:
            yield f"{series}: events {sequence + 1} to {event.sequence - 1} of its history are missing."
        elif event.digest != event.digest_after(digest):
            about = Message.objects.filter(pk=event.message_id or 0).first() or series
            yield f"{about}: event {event.sequence} of the history ({event.action}) was altered."
        sequence, digest = event.sequence, event.digest
    if (sequence, digest) != (series.history_length, series.history_digest):
        yield f"{series}: the end of its history, from event {sequence} on, was altered or removed."


def _entries(series: Series) -> Iterator[str]:
    """Each issued message against the event that entered it."""
    entries = series.events.filter(action__in=ENTRIES)
    by_hand = series.events.filter(action=Action.CANCELLED, detail__has_key="by_hand")
    ended_by_hand = dict(by_hand.values_list("message", "at"))
    for event in entries.select_related("message__series", "message__cancelled_by__series").iterator(BATCH):
        message = event.message
        if message is None or message.issued_at is None:
            yield f"{series}: the message issued at {iso_time(event.at)} (event {event.sequence}) is missing."
        elif message.seal() != event.seal:
            yield f"{message}: its text, number, time or source was altered after issue."
        elif message.cancelled_by and not _ends(message.cancelled_by, message):
            yield f"{message}: it is marked as cancelled by {message.cancelled_by}, which does not cancel it."
        elif message.off_air_at != (None if series.is_weather else message.issued_at + BROADCAST_PERIOD):
            yield f"{message}: the time at which it leaves the broadcast was altered."
        elif message.ended_by_hand != (message.pk in ended_by_hand):
            yield f"{message}: the register and the history disagree on whether it was ended by hand."
        elif message.ends_at != (
            rightful := _rightful_end(message, message.issued_at, event, ended_by_hand.get(message.pk))
        ):
            ends, should = (iso_time(each) if each else "never" for each in (message.ends_at, rightful))
            yield f"{message}: its end was altered. The register says {ends}; the texts say {should}."
    for message in series.messages.issued().exclude(Exists(entries.filter(message=OuterRef("pk")))):
        yield f"{message}: the history has no record of its issue."


def _ends(cancelling: Message, message: Message) -> bool:
    supersedes = message.subject in REGULAR_SUBJECTS and cancelling.subject == message.subject
    if not cancelling.is_issued or cancelling.series_id != message.series_id:
        return False
    return supersedes or message.reference.as_json() in cancelling.cancels or _leaves_out(cancelling, message)


def _leaves_out(bulletin: Message, message: Message) -> bool:
    return (
        message.series.relayed
        and bulletin.kind == Kind.BULLETIN
        and rank(message.reference) < rank(bulletin.reference)
        and message.reference.as_json() not in bulletin.lists
    )


def _rightful_end(
    message: Message, issued_at: datetime, entry: Event, ended_by_hand_at: datetime | None
) -> datetime | None:
    ends = [own_end(message, issued_at), ended_by_hand_at and max(ended_by_hand_at, issued_at)]
    if recorded := entry.detail.get("recorded_end"):
        ends.append(datetime.fromisoformat(recorded))
    if (by := message.cancelled_by) and by.issued_at:
        ends.append(max(by.issued_at, issued_at))
    return min(filter(None, ends), default=None)


def _numbers(series: Series) -> Iterator[str]:
    """Imported history may have gaps. What was numbered here follows on from the number before."""
    own = series.messages.issued().filter(imported=False)
    for year, first in own.values_list("year").annotate(first=Min("number")).order_by("year"):
        for run in missing_numbers(series, year):
            if run.stop > first and own.filter(year=year, number=run.stop).exists():
                yield f"{series}: no message has the numbers {run[0]} to {run[-1]} of {year}."
    highest = series.messages.filter(year=series.numbering_year).aggregate(highest=Max("number"))["highest"]
    if highest and (
        highest > series.last_number
        or (highest < series.last_number and own.filter(year=series.numbering_year).exists())
    ):
        yield f"{series}: its counter stands at {series.last_number}, but its highest number is {highest}."


def _cancellations(series: Series) -> Iterator[str]:
    """Whatever a text cancels must have ended by then."""
    cancelling = series.messages.issued().exclude(cancels=[]).defer("text", "geometries").iterator(BATCH)
    while batch := list(islice(cancelling, BATCH)):
        named = [(message, Reference.from_json(each)) for message in batch for each in message.cancels]
        targets = series.messages.numbered(reference for _, reference in named).defer("text", "geometries")
        by_reference = {target.reference: target for target in targets}
        for message, reference in named:
            target = by_reference.get(reference)
            if target and _outlives(target, message):
                yield (
                    f"{target}: it was cancelled by {message}, but the register keeps it in force past that."
                )


def _relayed_cancellations(series: Series) -> Iterator[str]:
    for target, message in outliving_their_cancellation(series):
        yield f"{target}: it was cancelled by {message}, but the register keeps it in force past that."


def _outlives(target: Message, cancelling: Message) -> bool:
    if not (target.issued_at and cancelling.issued_at):
        return False
    came_first = (target.issued_at, target.year, target.number) < (
        cancelling.issued_at,
        cancelling.year,
        cancelling.number,
    )
    return came_first and (target.ends_at is None or target.ends_at > cancelling.issued_at)


def _additions(series: Series) -> Iterator[str]:
    added = series.events.filter(
        action__in=(Action.ISSUED, Action.NATIONAL_TEXT_ADDED), detail__has_key="national_text"
    )
    for event in added.select_related("message__series").iterator(BATCH):
        if event.message and event.message.national_text != event.detail["national_text"]:
            yield f"{event.message}: its national-language text was altered."
    national = series.messages.issued().exclude(national_text="")
    for message in national.exclude(Exists(added.filter(message=OuterRef("pk")))):
        yield f"{message}: the history has no record of its national-language text."
    for event in series.events.filter(action=Action.SOURCE_ATTACHED).select_related("message__series"):
        attachment = Attachment.objects.filter(
            pk=event.detail["attachment_id"], message=event.message
        ).first()
        if attachment is None or hashlib.sha256(attachment.content).hexdigest() != event.detail["sha256"]:
            yield f"{event.message}: its attachment “{event.detail['name']}” was altered or removed."
