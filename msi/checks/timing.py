"""Whether the cancellation fits the event, and the event gives mariners notice."""

from collections.abc import Callable
from datetime import datetime, timedelta

from msi.catalogue import ends, times
from msi.findings import Span
from msi.geometry import Shape
from msi.kinds import Kind
from msi.patterns import pattern
from msi.reader.message import Message
from msi.reader.source import Source
from msi.style import HouseStyle
from msi.subjects import Subject

_HOUR = timedelta(hours=1)
_NOTICE = timedelta(days=5)
_72_HOURS = timedelta(hours=72)
_A_DAY = timedelta(days=1)
# A window that closes at 2359 is often cancelled at 0059 or at 0100.
_ROUNDING = timedelta(minutes=1)

_ONE_DIGIT = pattern(r"\s \d \s", example="MSG 6 OCT")
_written = HouseStyle().time


def check_timing(message: Message) -> None:
    cancel_at, span = message.cancellations.cancel_at, message.cancellations.self_span
    if span and cancel_at and cancel_at < message.issued_at:
        message.source.report(
            ends.IN_THE_PAST, span, time=_written(cancel_at), issued=_written(message.issued_at)
        )
    elif message.kind is Kind.WARNING:
        if message.times.periods:
            _check_against_event(message)
        if check_subject := _BY_SUBJECT.get(message.subject):
            check_subject(message)


def _last_end(message: Message) -> tuple[datetime, Span] | None:
    return max(
        ((each.period.end, each.span) for each in message.times.periods if each.period.end), default=None
    )


def _is_open_ended(message: Message) -> bool:
    periods = [each.period for each in message.times.periods]
    return any(each.start and not each.end for each in periods) or "FURTHER" in message.source.vocabulary


def _check_against_event(message: Message) -> None:
    source, cancel_at, own = message.source, message.cancellations.cancel_at, message.cancellations.self_span
    if not (last := _last_end(message)):
        return
    end, span = last
    is_definite = not _is_open_ended(message)
    if end < message.issued_at:
        if is_definite and message.subject in (Subject.EXERCISE, Subject.UNDERWATER_WORK, Subject.TOW):
            source.report(times.EVENT_OVER, span, time=_written(end))
    elif own is None:
        if is_definite:
            source.report(ends.NO_END, span, time=_written(end))
    elif cancel_at and ends_too_soon(cancel_at, end):
        rule = ends.DAY_MAY_BE_CUT if _ONE_DIGIT.search(source.text, *own) else ends.BEFORE_EVENT_ENDS
        source.report(rule, own, time=_written(cancel_at), end=_written(end))
    elif cancel_at and is_definite:
        _check_margin(source, own, end, cancel_at - end)


def _check_margin(source: Source, own: Span, end: datetime, after: timedelta) -> None:
    if _is_a_day_only(end):
        # The manual allows a day, and offices count it from the midnight after.
        is_long = after > _A_DAY + _HOUR
    else:
        is_long = after > _HOUR + _ROUNDING and abs(after - _A_DAY) > _HOUR
        if after < _HOUR - _ROUNDING:
            source.report(ends.SOON_AFTER_EVENT, own, end=_written(end))
    if is_long:
        source.report(ends.LONG_AFTER_EVENT, own, hours=-(-after // _HOUR), end=_written(end))


def _is_a_day_only(end: datetime) -> bool:
    return (end.hour, end.minute) == (23, 59)


def ends_too_soon(cancel_at: datetime, end: datetime) -> bool:
    """Where only the last day is given, a cancellation timed late in it says when the event ends."""
    return cancel_at < end and not (_is_a_day_only(end) and end - cancel_at < timedelta(hours=12))


def _lacks_end(message: Message) -> bool:
    """Unless that has been said already."""
    return not message.cancellations.self_span and all(
        each.code != ends.NO_END.code for each in message.source.findings
    )


def drifts_within_an_area(message: Message) -> bool:
    """Such a warning does not go out of date as a position does. The manual's example of mines is one."""
    return message.subject is Subject.DRIFTING_HAZARD and any(
        figure.geometry.shape is Shape.AREA for figure in message.figures
    )


def _check_drift(message: Message) -> None:
    cancel_at, own = message.cancellations.cancel_at, message.cancellations.self_span
    if message.positions and _lacks_end(message) and not drifts_within_an_area(message):
        message.source.report(ends.DRIFT_HAS_NO_END, message.positions[0].span)
    elif own and cancel_at:
        past = [each.moment for each in message.times.moments if each.moment <= message.issued_at]
        age = cancel_at - max(past, default=message.issued_at)
        # A report may take a day to arrive, and the manual's examples count the 72 hours from the issue.
        if cancel_at - message.issued_at > _72_HOURS + _HOUR or age > _72_HOURS + _A_DAY:
            message.source.report(ends.LONG_DRIFT, own, hours=age // _HOUR)


def _check_piracy(message: Message) -> None:
    if _lacks_end(message):
        start = message.layout.start
        message.source.report(ends.PIRACY_HAS_NO_END, (start, start))


def _check_tow(message: Message) -> None:
    own, cancel_at = message.cancellations.self_span, message.cancellations.cancel_at
    last = _last_end(message) or (own and cancel_at and (cancel_at - _HOUR, own))
    if last:
        starts = [each.period.start for each in message.times.periods if each.period.start]
        covered = last[0] - max(min(starts, default=message.issued_at), message.issued_at)
        if covered > _72_HOURS:
            message.source.report(times.LONG_TOW, last[1], hours=covered // _HOUR)


def _check_notice(message: Message) -> None:
    starts = [(each.period.start, each.span) for each in message.times.periods if each.period.start]
    if starts and not message.cancellations.references:
        start, span = min(starts)
        if timedelta(0) <= (notice := start - message.issued_at) < _NOTICE:
            message.source.report(times.SHORT_NOTICE, span, hours=notice // _HOUR)


_BY_SUBJECT: dict[Subject | None, Callable[[Message], None]] = {
    Subject.DRIFTING_HAZARD: _check_drift,
    Subject.PIRACY: _check_piracy,
    Subject.TOW: _check_tow,
    Subject.EXERCISE: _check_notice,
}
