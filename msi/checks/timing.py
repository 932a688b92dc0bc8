"""Whether the cancellation fits the event, and the event gives mariners notice."""

from datetime import datetime, timedelta

from msi.reader.message import Message
from msi.reading import Kind
from msi.style import HouseStyle
from msi.subjects import Subject

_NOTICE = timedelta(days=5)
_LONGEST_DRIFT = timedelta(hours=72)
# The manual asks for an hour after the event, or a day; offices round that up to the next midnight.
_LONG_AFTER = timedelta(days=3)

_written = HouseStyle().time


def check_timing(message: Message) -> None:
    reading, span = message.reading, message.cancellations.self_span
    if span and reading.cancel_at and reading.cancel_at < message.issued_at:
        advice = (
            f"The message cancels itself at {_written(reading.cancel_at)}, "
            f"before it is issued at {_written(message.issued_at)}."
        )
        message.source.report("cancel-in-past", span, advice)
    elif reading.kind is Kind.WARNING:
        if span and message.cancellations.at_once:
            advice = (
                "With no time here, the warning would end as it is issued. Say when it is to be cancelled."
            )
            message.source.report("cancel-unreadable", span, advice)
        else:
            _check_against_event(message)
            _check_drift(message)
        _check_notice(message)


def _event_end(message: Message) -> datetime | None:
    """None unless every dated period has an end."""
    ends = [period.end for period in message.reading.periods if period.start or period.end]
    if not ends or None in ends or "FURTHER NOTICE" in " ".join(message.plain.split()):
        return None
    return max(end for end in ends if end)


def _check_against_event(message: Message) -> None:
    cancel_at, span = message.reading.cancel_at, message.cancellations.self_span
    last = max(
        (found for found in message.periods if found.period.end),
        key=lambda found: found.period.end or message.issued_at,
        default=None,
    )
    if last is None or (end := last.period.end) is None or end < message.issued_at:
        return
    is_definite = _event_end(message) is not None
    if span is None:
        if is_definite:
            advice = f"The event ends at {_written(end)}, but the message does not cancel itself."
            message.source.report("cancel-missing", last.span, advice)
    elif cancel_at and cancel_at < end and not _on_last_day(cancel_at, end):
        advice = (
            f"The message is cancelled at {_written(cancel_at)}, but the event lasts until {_written(end)}."
        )
        message.source.report("cancel-before-event-ends", span, advice)
    elif cancel_at and is_definite and cancel_at - end > _LONG_AFTER:
        advice = (
            f"The message stays in force for {(cancel_at - end).days} days "
            f"after the event ends at {_written(end)}."
        )
        message.source.report("cancel-long-after-event", span, advice)


def _on_last_day(cancel_at: datetime, end: datetime) -> bool:
    """Where only the last day is given, a cancellation timed within it says when the event ends."""
    return (end.hour, end.minute) == (23, 59) and end - cancel_at < timedelta(hours=12)


def _check_drift(message: Message) -> None:
    reading, span = message.reading, message.cancellations.self_span
    if reading.subject is not Subject.DRIFTING_HAZARD:
        return
    if (
        span is None
        and message.positions
        and not any(each.code == "cancel-missing" for each in message.source.findings)
    ):
        advice = "A warning of a drifting hazard should cancel itself within 72 hours."
        message.source.report("cancel-missing", message.positions[0].span, advice)
    elif (
        span
        and reading.cancel_at
        and reading.cancel_at - message.issued_at > _LONGEST_DRIFT + timedelta(hours=1)
    ):
        hours = (reading.cancel_at - message.issued_at) // timedelta(hours=1)
        advice = f"The hazard drifts, yet its position stays on air for {hours} hours. Cancel within 72."
        message.source.report("drift-over-72-hours", span, advice)


def _check_notice(message: Message) -> None:
    if message.reading.subject is not Subject.EXERCISE or message.reading.cancels:
        return
    starts = [(found.period.start, found.span) for found in message.periods if found.period.start]
    if starts:
        start, span = min(starts)
        if timedelta(0) <= (notice := start - message.issued_at) < _NOTICE:
            hours = notice // timedelta(hours=1)
            advice = f"The event begins {hours} h after issue. Give five days' notice where possible."
            message.source.report("short-notice", span, advice)
