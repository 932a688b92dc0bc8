"""When the event takes place: spans, daily windows, alternates and open ends."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime, time, timedelta
from itertools import pairwise
from typing import NamedTuple

from msi.catalogue import times as say
from msi.findings import Span
from msi.patterns import Phrases, pattern, words_in
from msi.reader.normalise import blank
from msi.reader.source import Source
from msi.reader.stamps import Stamp
from msi.reader.times import HALF_A_YEAR, RECENTLY, moment_of, read_stamps, report_stamps
from msi.reader.timewords import Token, Word, may_hold_times, phrases
from msi.reader.usual_times import usual_phrases
from msi.reading import Fact, Period

_DAY = timedelta(days=1)
_LAST_MINUTE = timedelta(hours=23, minutes=59)
# An event with no year that ended longer ago than this is next year's.
_LATELY = timedelta(days=60)
_NEARLY_A_YEAR = timedelta(days=365) - RECENTLY
_MOST_WINDOWS = 12
_ENDS = (Word.TO, Word.UNTIL)
_LIMITS = (Word.FROM, *_ENDS)
_BLANK = pattern(r"DDHHMM (?:[ ]?(?:UTC|Z\b))? | X{4,6} [ ]? (?:UTC|Z\b)", example="DDHHMM UTC")
_DIGIT = pattern(r"\d", example="5")
_ZONE_FOR_ALL = Phrases("TIME(S) UTC, TIME(S) IN UTC, TIMES ARE UTC, TIMES ARE IN UTC")


class FoundPeriod(NamedTuple):
    period: Period
    span: Span


class FoundMoment(NamedTuple):
    """A day and a time of day that stand alone, as a report's do."""

    moment: datetime
    span: Span


class Times(NamedTuple):
    periods: Sequence[FoundPeriod] = ()
    moments: Sequence[FoundMoment] = ()
    # Where every time stands, be it part of a period or a moment.
    spans: Sequence[Span] = ()


class _Range(NamedTuple):
    first: Stamp
    last: Stamp | None


@dataclass(slots=True)
class _Schedule:
    """Days, and the windows that apply on each of them."""

    days: list[_Range] = field(default_factory=list)
    windows: list[_Range] = field(default_factory=list)


def read_times(source: Source, plain: str, issued_at: datetime) -> Times:
    for unfilled in _BLANK.finditer(plain) if "DDHH" in plain or "XXXX" in plain else ():
        source.report(say.BLANK, unfilled.span())
        source.claim(Fact.TIME, unfilled.span())
    if not may_hold_times(plain, source.vocabulary):
        return Times()
    schedules: list[_Schedule] = []
    spans: list[Span] = []
    for stamps in _phrases(source, plain, issued_at):
        spans.append(Span(stamps[0].start, stamps[-1].end))
        schedules += _schedules(stamps)
    periods = [each for schedule in _shared(schedules) for each in _periods(source, schedule, issued_at)]
    return Times(periods, list(_moments(schedules, issued_at)), spans)


def _phrases(source: Source, plain: str, issued_at: datetime) -> list[list[Stamp]]:
    """The stamps of each phrase, in order, claimed and with their faults reported."""
    found = list(usual_phrases(plain, issued_at.year))
    usual = [Span(stamps[0].start, stamps[-1].end) for stamps in found]
    for span in usual:
        source.claim(Fact.TIME, span)
    rest = blank(plain, usual, "¦") if usual else plain
    zone_is_given = _ZONE_FOR_ALL.may_be_among(source.vocabulary) and _ZONE_FOR_ALL.search(plain)
    is_all = usual and not may_hold_times(rest, frozenset(words_in(rest)))
    for tokens in () if is_all else phrases(rest):
        if not (stamps := read_stamps(rest, tokens, issued_at)):
            continue
        found.append(stamps)
        report_stamps(source, stamps)
        _claim(source, rest, stamps)
        if not zone_is_given and _lacks_zone(stamps):
            source.report(say.NO_ZONE, (stamps[0].start, stamps[-1].end))
        if _runs_until_further_notice(tokens) and stamps[-1].day is not None:
            stamps[-1].link = stamps[-1].link if stamps[-1].link is Word.TO else Word.FROM
    return sorted(found, key=lambda stamps: stamps[0].start) if usual else found


def _claim(source: Source, plain: str, stamps: list[Stamp]) -> None:
    """A number that stands between two times, and is part of neither, stays unclaimed."""
    start = stamps[0].start
    for before, after in pairwise(stamps):
        if _DIGIT.search(plain, before.end, after.start):
            source.claim(Fact.TIME, (start, before.end))
            start = after.start
    source.claim(Fact.TIME, (start, stamps[-1].end))


def _lacks_zone(stamps: list[Stamp]) -> bool:
    """In `0800Z TO 1400` one zone serves for both."""
    return not any(each.zone for each in stamps) and any(each.clock for each in stamps)


def _moments(schedules: list[_Schedule], issued_at: datetime) -> Iterator[FoundMoment]:
    for schedule in schedules:
        for first, last in schedule.days:
            stands_alone = first.clock and not last and first.link not in _LIMITS
            if stands_alone and (moment := moment_of(first, issued_at - HALF_A_YEAR, issued_at)):
                yield FoundMoment(moment, first.span)


def _runs_until_further_notice(tokens: list[Token]) -> bool:
    return Word.FURTHER_NOTICE in [token.kind for token in tokens]


def _ranges(stamps: list[Stamp]) -> Iterator[_Range]:
    at = 0
    while at < len(stamps):
        first = stamps[at]
        last = stamps[at + 1] if at + 1 < len(stamps) else None
        if last and last.link in _ENDS and (first.day is not None or last.day is None):
            if first.day is not None and last.day is None:
                last = replace(last, day=first.day, month=first.month, year=first.year, day_is_implied=True)
            yield _Range(first, last)
            at += 2
        else:
            yield _Range(first, None)
            at += 1


def _schedules(stamps: list[Stamp]) -> Iterator[_Schedule]:
    """A phrase gives windows and then their days, or days and then their windows, perhaps several times."""
    schedule = _Schedule()
    windows_first = False
    for each in _ranges(stamps):
        is_window = each.first.day is None
        if is_window and each.last is None:
            continue
        if not is_window and each.first.clock:
            yield _Schedule([each])
            continue
        if schedule.days and schedule.windows and is_window == windows_first:
            yield schedule
            schedule = _Schedule()
        if not (schedule.days or schedule.windows):
            windows_first = is_window
        (schedule.windows if is_window else schedule.days).append(each)
    if schedule.days or schedule.windows:
        yield schedule


def _shared(schedules: list[_Schedule]) -> list[_Schedule]:
    """Windows that stand apart from any day apply to the days that stand apart from any window."""
    if len(schedules) < 2:
        return schedules
    loose = [schedule for schedule in schedules if not schedule.days]
    bare = [each for each in schedules if not each.windows and not each.days[0].first.clock]
    if len(loose) != 1 or not bare:
        return schedules
    for schedule in bare:
        schedule.windows = loose[0].windows
    return [schedule for schedule in schedules if schedule.days]


def _periods(source: Source, schedule: _Schedule, issued_at: datetime) -> Iterator[FoundPeriod]:
    windows = [window for each in schedule.windows[:_MOST_WINDOWS] if (window := _window(each))]
    if not schedule.days:
        for each in schedule.windows[:_MOST_WINDOWS]:
            if window := _window(each):
                yield FoundPeriod(Period(None, None, _daily(window), each.first.alternate), _span(each))
    for days in schedule.days:
        period = _period(days, issued_at, scheduled=bool(schedule.windows))
        if period is None:
            continue
        if period.start and period.end and period.end < period.start:
            source.report(say.BACKWARDS, _span(days))
        elif windows:
            yield from (FoundPeriod(_within(period, window), _span(days)) for window in windows)
        else:
            yield FoundPeriod(period, _span(days))


def _span(times: _Range) -> Span:
    return Span(times.first.start, (times.last or times.first).end)


def _period(times: _Range, issued_at: datetime, *, scheduled: bool) -> Period | None:
    first, last = times
    if last:
        return _from_to(first, last, issued_at)
    if first.link in _ENDS:
        # UNTIL 31 DEC, issued in January, does not mean the year gone by.
        end = _end(first, max(issued_at - _LATELY, _start_of_year(issued_at - _DAY)), issued_at)
        return Period(None, end, alternate=first.alternate) if end else None
    start = moment_of(first, issued_at - HALF_A_YEAR, issued_at)
    if first.link is Word.FROM:
        return Period(start, None, alternate=first.alternate) if start else None
    # A lone time is that of a report, and so is a lone day that has begun.
    if start is None or first.clock or (start <= issued_at and not scheduled):
        return None
    return Period(start, start + _LAST_MINUTE, alternate=first.alternate)


def _start_of_year(moment: datetime) -> datetime:
    return moment.replace(month=1, day=1, hour=0, minute=0)


def _from_to(first: Stamp, last: Stamp, issued_at: datetime) -> Period | None:
    dated_start = moment_of(first, issued_at, issued_at) if first.year else None
    end = _end(last, (dated_start or issued_at) - _LATELY, dated_start or issued_at)
    # A start a little after the end is a slip, and not last year's.
    start = end and moment_of(first, end - _NEARLY_A_YEAR, end)
    if start is None or end is None:
        return None
    if end < start and end < issued_at and end.month != start.month:
        # `04 JAN THRU 31 DEC`, issued in January, does not end with the year gone by.
        end = _end(last, start, start) or end
    return Period(
        start, end + _DAY if last.day_is_implied and end < start else end, alternate=first.alternate
    )


def _end(stamp: Stamp, earliest: datetime, near: datetime) -> datetime | None:
    moment = moment_of(stamp, earliest, near)
    return moment + _LAST_MINUTE if moment and not stamp.clock else moment


def _window(times: _Range) -> tuple[timedelta, timedelta] | None:
    """How long after midnight UTC it opens and closes. One that runs overnight closes on the next day."""
    ends = []
    for stamp in times:
        if stamp is None or stamp.fault or stamp.clock is None or stamp.offset is None:
            return None
        ends.append(timedelta(hours=stamp.clock[0], minutes=stamp.clock[1] - stamp.offset))
    opens, closes = ends
    return opens, closes + _DAY if closes <= opens else closes


def _daily(window: tuple[timedelta, timedelta]) -> tuple[time, time]:
    opens, closes = (time(*divmod(end.seconds // 60, 60)) for end in window)
    return opens, closes


def _within(days: Period, window: tuple[timedelta, timedelta]) -> Period:
    start = days.start and days.start + window[0]
    end = days.end and days.end.replace(hour=0, minute=0) + window[1]
    is_one_day = start and end and end - start <= _DAY
    return Period(start, end, None if is_one_day else _daily(window), days.alternate)
