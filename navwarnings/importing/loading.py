"""Write a series' records into the register, under its lock."""

from collections.abc import Iterator, Sequence
from itertools import islice

from msi.style import iso_time
from navwarnings.importing.intake import Progress
from navwarnings.importing.linking import Lifetime, Lifetimes
from navwarnings.importing.records import Record, describe_clash, is_same_text
from navwarnings.importing.report import Report
from navwarnings.logbook import Logbook
from navwarnings.models import Action, Message
from navwarnings.numbering import carry_on_after
from navwarnings.texts import mark_issued

BATCH = 1000


def load(logbook: Logbook, records: Iterator[Record], report: Report, progress: Progress) -> Lifetimes:
    """The messages that were new to the register."""
    series, lifetimes = logbook.series, {}
    while batch := list(islice(records, BATCH)):
        new = list(_new_to_the_register(logbook, batch, report))
        messages = Message.objects.bulk_create(_message(logbook, record) for record in new)
        for record, message in zip(new, messages, strict=True):
            reference, end = record.reference, record.recorded_end
            logbook.record(Action.IMPORTED, message, **({"recorded_end": iso_time(end)} if end else {}))
            carry_on_after(series, reference.number, reference.year)
            lifetimes[reference.year, reference.number] = Lifetime(
                message.pk, record.issued_at, message.ends_at, marked_ended=record.marked_ended
            )
        logbook.flush()
        if new:
            report.imported[series.name] += len(new)
            progress(f"Stored {report.imported.total():,} messages")
    if lifetimes:
        # An imported series waits for its next regular time.
        series.bulletin_settled_at = logbook.now
    return lifetimes


def _new_to_the_register(logbook: Logbook, records: Sequence[Record], report: Report) -> Iterator[Record]:
    series = logbook.series
    stored = series.messages.numbered(record.reference for record in records)
    texts = {message.reference: message.text for message in stored.only("series", "number", "year", "text")}
    for record in records:
        text = texts.get(record.reference)
        if text is None and record.garbled:
            report.bad_rows.append(f"{record.place}: every copy of {record.reference} was received garbled.")
        elif text is None:
            yield record
        elif record.garbled or is_same_text(record, text):
            report.already_there += 1
        else:
            report.bad_rows.append(describe_clash(record, text, "the register"))


def _message(logbook: Logbook, record: Record) -> Message:
    now = logbook.now
    message = Message(
        series=logbook.series,
        number=record.reference.number,
        year=record.reference.year,
        text=record.text,
        source=record.place[-300:],
        imported=True,
        created_at=now,
    )
    mark_issued(message, record.facts, record.issued_at)
    message.ends_at = min(filter(None, (message.ends_at, record.recorded_end)), default=None)
    # What is already over is history, and no job must announce it.
    message.end_recorded = message.ends_at is not None and message.ends_at <= max(now, record.issued_at)
    message.off_air_recorded = message.off_air_at is not None and message.off_air_at <= now
    return message
