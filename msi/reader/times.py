"""Find the times in a text, and place each in the calendar."""

import calendar
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from msi.catalogue import times
from msi.findings import Fault, Span
from msi.reader.normalise import normalise
from msi.reader.positions import scan_positions
from msi.reader.source import Source
from msi.reader.stamps import Stamp, StampReader
from msi.reader.timewords import Token, Word, phrases
from msi.style import MONTHS

# With no year, a date is the next such, unless it went by this recently.
RECENTLY = timedelta(days=30)
HALF_A_YEAR = timedelta(days=183)
_YEARS = range(1900, 2200)


class FoundTime(NamedTuple):
    """`moment` is in UTC, and None where the time is faulty or local. A date alone gives its midnight."""

    span: Span
    moment: datetime | None
    has_clock: bool


def find_times(text: str, issued_at: datetime) -> list[FoundTime]:
    """Every date or date-time group in the text. With no year, it is the one nearest to `issued_at`."""
    _, plain = scan_positions(normalise(text))
    return [
        FoundTime(stamp.span, moment_of(stamp, issued_at - HALF_A_YEAR, issued_at), stamp.clock is not None)
        for tokens in phrases(plain)
        for stamp in read_stamps(plain, tokens, issued_at)
        if stamp.day is not None or stamp.fault
    ]


def read_stamps(plain: str, tokens: list[Token], issued_at: datetime) -> list[Stamp]:
    stamps = StampReader(plain, tokens, issued_at.year).read()
    if len(stamps) > 1:
        stamps = list(_with_clocks_joined(stamps))
    for stamp in stamps:
        stamp.fault = stamp.fault or _fault(stamp, issued_at)
    return stamps


def _with_clocks_joined(stamps: list[Stamp]) -> Iterator[Stamp]:
    """`1200 UTC 19 OCT` and `19 OCT AT 1200` are one time each. `0600 TO 1200` is a window, and stays two."""
    between = False
    for stamp in stamps:
        if between and stamp.link is Word.AND:
            stamp.link = Word.TO
        between = stamp.link is Word.BETWEEN or (between and stamp.link is None)
    in_window = [False] * len(stamps)
    for at in range(1, len(stamps)):
        if stamps[at - 1].day is None and stamps[at].day is None and stamps[at].link in (Word.TO, Word.UNTIL):
            in_window[at - 1] = in_window[at] = True
    at = 0
    while at < len(stamps):
        stamp = stamps[at]
        if at + 1 < len(stamps) and not (in_window[at] or in_window[at + 1]) and _join(stamp, stamps[at + 1]):
            at += 1
        yield stamp
        at += 1


def _join(first: Stamp, second: Stamp) -> bool:
    if first.clock and not second.clock and not second.link and first.day == second.day is not None:
        # `100800 UTC 10 MAR` gives the day twice.
        first.end = second.end
        return True
    clock, day = (first, second) if first.day is None else (second, first)
    if clock.day is not None or day.day is None or day.clock or second.link not in (None, Word.AT):
        return False
    first.day, first.month, first.year, first.ambiguous = day.day, day.month, day.year, day.ambiguous
    first.clock, first.zone, first.end = clock.clock, clock.zone, second.end
    first.fault = first.fault or second.fault
    return True


def _fault(stamp: Stamp, issued_at: datetime) -> Fault | None:
    if stamp.clock and (stamp.clock > (24, 0) or stamp.clock[1] > 59):
        return Fault(times.NO_SUCH_HOUR, {"clock": f"{stamp.clock[0]:02}{stamp.clock[1]:02}"})
    if stamp.day is None:
        return None
    if not 1 <= stamp.day <= 31:
        return Fault(times.NO_SUCH_DAY, {"day": stamp.day})
    if stamp.month is None:
        return None
    if not 1 <= stamp.month <= 12 or (stamp.year is not None and stamp.year not in _YEARS):
        return Fault(times.NO_SUCH_TIME)
    year = stamp.year or issued_at.year + (
        issued_at.month > 3 and stamp.month == 2 and not calendar.isleap(issued_at.year)
    )
    if stamp.day > 28 and stamp.day > (days := calendar.monthrange(year, stamp.month)[1]):
        return Fault(times.MONTH_TOO_SHORT, {"month": MONTHS[stamp.month - 1], "number": days})
    return None


def moment_of(stamp: Stamp, earliest: datetime, near: datetime) -> datetime | None:
    """With no year, the first such time from `earliest` on; with no month, the one nearest to `near`."""
    offset = stamp.offset if stamp.clock else 0
    if stamp.fault or stamp.ambiguous or stamp.day is None or offset is None:
        return None
    hour, minute = stamp.clock or (0, 0)
    into_day = timedelta(0, 3600 * hour + 60 * (minute - offset))
    if stamp.month is None:
        months = [divmod(near.year * 12 + near.month - 1 + step, 12) for step in (-1, 0, 1)]
        days = [_day(year, month + 1, stamp.day) for year, month in months]
        return min((day + into_day for day in days if day), key=lambda each: abs(each - near), default=None)
    for year in [stamp.year] if stamp.year else [earliest.year, earliest.year + 1]:
        day = _day(year, stamp.month, stamp.day)
        if day and (stamp.year or day + into_day >= earliest):
            return day + into_day
    return None


def _day(year: int, month: int, day: int) -> datetime | None:
    try:
        return datetime(year, month, day, 0, 0, 0, 0, UTC)
    except ValueError:
        return None


def report_stamps(source: Source, stamps: list[Stamp]) -> None:
    """Say what is wrong with the times of one phrase."""
    local = []
    for stamp in stamps:
        if stamp.fault:
            source.report_fault(stamp.fault, stamp.span)
        elif stamp.ambiguous:
            source.report(times.DAY_OR_MONTH, stamp.span)
        if stamp.clock and stamp.zone and stamp.offset != 0:
            local.append(stamp)
    if local:
        source.report(times.NOT_UTC, (local[0].start, local[-1].end))
