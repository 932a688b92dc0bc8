"""Times as forecasters write them, which often leave out the year, the month or even the day."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, datetime, time, timedelta
from typing import NamedTuple

from msi.findings import Span
from msi.style import MONTHS
from msi.weather.patterns import caseless

# Without a month, a day that went by this recently is that day, and not the same day next month.
RECENT = timedelta(days=3)

_WEEKDAYS = ("MON", "TUE", "WED", "THU", "FRI", "SAT", "SUN")
_MONTH = r"""(?: JAN(?:UARY)? | FEB(?:RUARY)? | MAR(?:CH)? | APR(?:IL)? | MAY(?![ ]BE) | JUNE? | JULY?
    | AUG(?:UST)? | SEP(?:T|TEMBER)? | OCT(?:OBER)? | NOV(?:EMBER)? | DEC(?:EMBER)? ) \b"""
_WEEKDAY = r"(?: MON | TUES? | WED(?:NES)? | THU(?:RS?)? | FRI | SAT(?:UR)? | SUN ) (?:DAY)? \b"
_ZONE = r"\s? (?:UTC|GMT|Z) \b"
_TIME = caseless(
    rf"""\b (?:
        # 14.06.2026 18 UTC, in which nobody puts the month first
        (?P<dotted_day>\d\d?) \. (?P<dotted_month>0?[1-9]|1[012]) \. (?P<dotted_year>(?:20)?\d\d) ,? \s+
        (?P<dotted_hour>\d\d) (?: [:.]? (?P<dotted_minute>\d\d) )? {_ZONE}
        # 140600 UTC JUN 26
        | (?P<day>\d\d) /? (?P<hour>\d\d) :? (?P<minute>\d\d) {_ZONE}
        (?: \s+ (?P<month>{_MONTH}) (?: [ ] (?P<year>20\d\d|\d\d) \b (?![ ]?(?:HOUR|UTC|KT)) )? )?
        # 0600 UTC SUNDAY 14 JUNE 2026
        | (?P<plain_hour>\d\d) :? (?P<plain_minute>\d\d) {_ZONE}
        (?: ,? \s+ (?:ON\s+)? (?P<weekday>{_WEEKDAY}|TODAY|TOMORROW) )?
        (?: ,? \s+ (?:ON\s+)?
            (?: (?P<month_first>{_MONTH}) \s+ (?P<day_last>\d\d?) \b
                | (?P<day_first>\d\d?) (?:ST|ND|RD|TH)? \s+ (?P<month_last>{_MONTH}) )
            (?: ,? [ ] (?P<plain_year>20\d\d) \b (?![ ]?UTC) )? )?
    )""",
    example="0630 UTC SUN JUN 14 2026",
)


class WrittenTime(NamedTuple):
    span: Span
    hour: int
    minute: int
    day: int | None
    month: int | None
    year: int | None
    day_name: str

    def near(self, anchor: datetime) -> datetime | None:
        """The moment meant by someone who wrote at `anchor`, or None where there is no such time."""
        anchor = anchor.astimezone(UTC)
        if (self.hour > 23 or self.minute > 59) and (self.hour, self.minute) != (24, 0):
            return None
        clock = timedelta(hours=self.hour, minutes=self.minute)
        moments = [midnight + clock for midnight in self._midnights(anchor)]
        if self.month:
            return min(moments, key=lambda moment: abs(moment - anchor), default=None)
        earliest = anchor - RECENT if self.day or self.day_name else anchor
        return min((moment for moment in moments if moment > earliest), default=None)

    def _midnights(self, anchor: datetime) -> Iterator[datetime]:
        if self.day is None:
            today = datetime.combine(anchor.date(), time(), UTC)
            ahead = {"": (0, 1), "TOD": (0,), "TOM": (1,)}.get(self.day_name)
            for days in ahead or [(_WEEKDAYS.index(self.day_name) - today.weekday()) % 7]:
                yield today + timedelta(days=days)
            return
        for year in [self.year] if self.year else range(anchor.year - 1, anchor.year + 2):
            for month in [self.month] if self.month else range(1, 13):
                with suppress(ValueError):
                    yield datetime(year, month, self.day, tzinfo=UTC)


def find_times(text: str) -> list[WrittenTime]:
    return [_written(match) for match in _TIME.finditer(text)]


def end_of_time(text: str, at: int) -> int | None:
    """Where the time that begins at this place ends, if one does."""
    match = _TIME.match(text, at)
    return match.end() if match else None


def _dotted(match: re.Match[str]) -> WrittenTime:
    hour, minute, day, month, year = (
        int(match[f"dotted_{name}"] or 0) for name in ("hour", "minute", "day", "month", "year")
    )
    return WrittenTime(Span(*match.span()), hour, minute, day, month, 2000 + year % 100, "")


def _written(match: re.Match[str]) -> WrittenTime:
    if match["dotted_day"]:
        return _dotted(match)
    day = match["day"] or match["day_first"] or match["day_last"]
    month = match["month"] or match["month_first"] or match["month_last"]
    year = match["year"] or match["plain_year"]
    return WrittenTime(
        Span(*match.span()),
        int(match["hour"] or match["plain_hour"]),
        int(match["minute"] or match["plain_minute"]),
        int(day) if day else None,
        MONTHS.index(month[:3].upper()) + 1 if month else None,
        2000 + int(year) % 100 if year else None,
        (match["weekday"] or "")[:3].upper(),
    )
