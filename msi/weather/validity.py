"""The valid period of a forecast or an ice report (M 9.5.3)."""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import NamedTuple

from msi.findings import Finding, Span
from msi.style import HouseStyle
from msi.subjects import Subject
from msi.weather.findings import advice, error
from msi.weather.layout import FLAGS
from msi.weather.times import WrittenTime, find_times

CLAUSE = "M 9.5.3"
# How long each is sent when its text does not tell, and the longest that its text is believed without a word.
USUAL_LIFE = {Subject.FORECAST: timedelta(hours=24), Subject.ICE_REPORT: timedelta(days=7)}
LONGEST_LIFE = {Subject.FORECAST: timedelta(days=7), Subject.ICE_REPORT: timedelta(days=31)}
LONGEST_LEAD = timedelta(hours=18)

_VALID = r"\b(?:VALID(?:ITY)?|FORECASTS?|FCST|PERIOD)\b"
_UNTIL = re.compile(
    rf"(?:{_VALID}(?:[^.]*\b(?:UNTIL|TILL)|\s+(?:UP\s+)?(?:TO|THROUGH))|EXPIRES(?:\s+AT)?)[\s:]*\Z", FLAGS
)
_FROM = re.compile(rf"{_VALID}[^.]*\Z", FLAGS)
_TO = re.compile(r"\s*(?:TO|UNTIL|TILL|THRU|THROUGH|AND|-)\s*", FLAGS)
_VALID_AT = re.compile(r"\b(?:FORECAST|FCST)\s+VALID(?:\s+AT)?\s*\Z", FLAGS)
_ISSUED = re.compile(r"(?:\n|\A|\bISSUED\b[^.\n]*)[ \t]*\Z", FLAGS)
_HOURS = re.compile(
    rf"{_VALID}[^.\d]{{0,60}}?\b(?:FOR|NEXT|NXT|VALID)\s+(\d{{1,3}})\s*(?:HOURS|HRS?|H)\b(?!\s+(?:FORECAST|FCST))"
    r"|\b(\d{1,3})[ -]HOURS?\s+(?:FORECAST|FCST)\b",
    FLAGS,
)
_FROM_THEN = re.compile(r"\s+(?:FROM|FM)\s+")


class _Stated(NamedTuple):
    start: datetime | None
    end: datetime
    span: Span
    month_is_guessed: bool = False


class Validity(NamedTuple):
    start: datetime | None
    end: datetime
    findings: tuple[Finding, ...] = ()


def read_validity(text: str, subject: Subject, issued_at: datetime, title: Span) -> Validity:
    usual_end = issued_at + USUAL_LIFE[subject]
    usually = f"It is sent until {HouseStyle().time(usual_end)}, or until the next."
    periods = _find_periods(text, issued_at)
    # Of several, as for one region after another, the last to end counts.
    stated = max(periods, key=lambda period: period.end, default=None)
    if not stated:
        message = (
            f"Give the valid period, as VALID UNTIL a time in UTC or as VALID FOR so many HOURS. {usually}"
        )
        return Validity(None, usual_end, (advice("element-missing", message, text, title, CLAUSE),))
    ends = HouseStyle().time(stated.end)
    if stated.start and stated.end <= stated.start:
        found = error("valid-period", "The valid period ends before it begins.", text, stated.span, CLAUSE)
        return Validity(None, max(stated.start, usual_end), (found,))
    if stated.end <= issued_at:
        message = f"The valid period ended at {ends}. This will be recorded but never sent."
        return Validity(
            stated.start, stated.end, (advice("valid-period-over", message, text, stated.span, CLAUSE),)
        )
    if stated.end - issued_at <= LONGEST_LIFE[subject]:
        if starts_late := _late_start(periods, text, issued_at):
            return Validity(stated.start, stated.end, (starts_late,))
        return Validity(stated.start, stated.end)
    message = f"The valid period reads as running until {ends}. Check the date."
    if stated.month_is_guessed:
        message, stated = f"{message} {usually}", stated._replace(start=None, end=usual_end)
    return Validity(stated.start, stated.end, (advice("valid-period", message, text, stated.span, CLAUSE),))


def _late_start(periods: list[_Stated], text: str, issued_at: datetime) -> Finding | None:
    first = min(periods, key=lambda period: period.start or issued_at)
    if not first.start or first.start - issued_at <= LONGEST_LEAD:
        return None
    message = (
        f"The valid period begins only at {HouseStyle().time(first.start)}, "
        "yet this supersedes the last at once. Check the date."
    )
    return advice("valid-period", message, text, first.span, CLAUSE)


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
