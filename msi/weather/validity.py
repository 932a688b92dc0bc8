"""The valid period of a forecast or an ice report (M 9.5.3)."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import NamedTuple

from msi.catalogue import weather as say
from msi.findings import Finding, Span
from msi.style import HouseStyle
from msi.subjects import Subject
from msi.weather.layout import NATIONAL_FORECAST
from msi.weather.patterns import caseless
from msi.weather.times import WrittenTime, find_times

# How long each is sent when its text does not tell, and the longest that its text is believed without a word.
USUAL_LIFE = {Subject.FORECAST: timedelta(hours=24), Subject.ICE_REPORT: timedelta(days=7)}
LONGEST_LIFE = {Subject.FORECAST: timedelta(days=7), Subject.ICE_REPORT: timedelta(days=31)}
LONGEST_LEAD = timedelta(hours=18)

_VALID = rf"""\b (?: VALID(?:ITY|[AO])? | FORECASTS? | FCST | PERIOD | VALABLES? | GUE?LTIG
    | {NATIONAL_FORECAST} ) \b"""
_TILL = r"(?: UNTIL | TILL | BIS (?:[ ]ZUM)? | JUSQU[ ']AU? | HASTA (?:[ ]EL)? | ATE | FINO[ ]AL? | TOT )"
_UNTIL = caseless(
    rf"""(?: {_VALID} (?: [^.]* \b {_TILL} | \s+ (?:UP\s+)? (?:TO|THROUGH) ) | EXPIRES (?:\s+AT)? )
    [\s:]* \Z""",
    example="VALID UNTIL ",
)
_FROM = caseless(rf"{_VALID} [^.]* \Z", example="VALID FROM ")
_TO = caseless(r"\s* (?:TO|UNTIL|TILL|THRU|THROUGH|AND|-) \s*", example=" TO ")
_VALID_AT = caseless(r"\b (?:FORECAST|FCST) \s+ VALID (?:\s+AT)? \s* \Z", example="24 HOUR FORECAST VALID ")
_ISSUED = caseless(r"(?: \n | \A | \bISSUED\b [^.\n]* ) [ \t]* \Z", example="ISSUED AT ")
_HOURS = caseless(
    rf"""{_VALID} [^.\d]{{0,60}}? \b (?:FOR|NEXT|NXT|VALID) \s+ (\d{{1,3}}) \s* (?:HOURS|HRS?|H) \b
        (?! \s+ (?:FORECAST|FCST) )
    | \b (\d{{1,3}}) [ -] HOURS? \s+ (?:FORECAST|FCST) \b""",
    example="VALID FOR 24 HOURS",
)
_FROM_THEN = caseless(r"\s+ (?:FROM|FM) \s+", example=" FROM ")

_written = HouseStyle().time


class _Stated(NamedTuple):
    start: datetime | None
    end: datetime
    span: Span
    month_is_guessed: bool = False


class Validity(NamedTuple):
    start: datetime | None
    end: datetime
    finding: Finding | None = None


def read_validity(text: str, subject: Subject, issued_at: datetime, title: Span) -> Validity:
    usual_end = issued_at + USUAL_LIFE[subject]
    periods = _find_periods(text, issued_at)
    # Of several, as for one region after another, the last to end counts.
    stated = max(periods, key=lambda period: period.end, default=None)
    if not stated:
        return Validity(None, usual_end, say.NO_VALID_PERIOD.at(text, title, usual_end=_written(usual_end)))
    start, end, span, month_is_guessed = stated
    if start and end <= start:
        return Validity(None, max(start, usual_end), say.PERIOD_BACKWARDS.at(text, span))
    if end <= issued_at:
        return Validity(start, end, say.PERIOD_OVER.at(text, span, end=_written(end)))
    if end - issued_at <= LONGEST_LIFE[subject]:
        return Validity(start, end, _late_start(periods, text, issued_at))
    if month_is_guessed:
        finding = say.PERIOD_NOT_BELIEVED.at(text, span, end=_written(end), usual_end=_written(usual_end))
        return Validity(None, usual_end, finding)
    return Validity(start, end, say.PERIOD_LONG.at(text, span, end=_written(end)))


def _late_start(periods: list[_Stated], text: str, issued_at: datetime) -> Finding | None:
    first = min(periods, key=lambda period: period.start or issued_at)
    if not first.start or first.start - issued_at <= LONGEST_LEAD:
        return None
    return say.PERIOD_BEGINS_LATE.at(text, first.span, start=_written(first.start))


def _find_periods(text: str, issued_at: datetime) -> list[_Stated]:
    """Dates count before hours."""
    times = find_times(text)
    dated = (each.near(issued_at) for each in times if each.year and _ISSUED.search(_before(text, each)))
    written_at = min(next(filter(None, dated), issued_at), issued_at)
    return list(_dated_periods(text, times, written_at)) or list(_periods_in_hours(text, times, written_at))


def _dated_periods(text: str, times: list[WrittenTime], written_at: datetime) -> Iterator[_Stated]:
    for previous, this in zip([None, *times], times, strict=False):
        start = None
        if previous and _TO.fullmatch(text, previous.span.end, this.span.start):
            if not _FROM.search(_before(text, previous)):
                continue
            start = previous.near(written_at) if previous.day else None
        elif not (_UNTIL.search(_before(text, this)) or _VALID_AT.search(_before(text, this))):
            continue
        if end := this.near(start or written_at):
            yield _Stated(start, end, this.span, this.month is None)


def _periods_in_hours(text: str, times: list[WrittenTime], written_at: datetime) -> Iterator[_Stated]:
    starts = {each.span.start: each for each in times if each.day}
    for match in _HOURS.finditer(text):
        follows = _FROM_THEN.match(text, match.end())
        begins = starts.get(follows.end()) if follows else None
        start = (begins and begins.near(written_at)) or written_at
        end = start + timedelta(hours=int(match[1] or match[2]))
        yield _Stated(start, end, Span(*match.span()), begins is not None and begins.month is None)


def _before(text: str, written: WrittenTime) -> str:
    return text[max(written.span.start - 100, 0) : written.span.start]
