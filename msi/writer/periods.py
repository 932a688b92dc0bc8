"""When the event takes place (M 6, element 7)."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta

from msi.reading import Period
from msi.style import HouseStyle


def write_periods(periods: Sequence[Period], style: HouseStyle) -> str:
    written = [
        ("ALTERNATE " if period.alternate else "") + _period(period, style)
        for period in periods
        if period.start or period.end or period.daily
    ]
    return ", ".join(written)


def _period(period: Period, style: HouseStyle) -> str:
    if period.daily:
        opens, closes = period.daily
        # A window that runs through midnight is dated by the day on which it opens.
        overnight = timedelta(days=1) if closes <= opens else timedelta()
        last = period.end and period.end - overnight
        return f"{opens:%H%M} UTC TO {closes:%H%M} UTC DAILY {_days(period.start, last, style)}".rstrip()
    if period.start and period.is_moment:
        return f"AT {style.time(period.start)}"
    if period.start and period.end:
        return f"FROM {style.time(period.start)} TO {style.time(period.end)}"
    if period.end:
        return f"UNTIL {style.time(period.end)}"
    return f"FROM {style.time(period.start)}" if period.start else ""


def _days(first: datetime | None, last: datetime | None, style: HouseStyle) -> str:
    if first and last:
        first, last = first.astimezone(UTC), last.astimezone(UTC)
        same_month = (first.year, first.month) == (last.year, last.month)
        return f"{f'{first:%d}' if same_month else style.date(first)} THRU {style.date(last)}"
    if last:
        return f"UNTIL {style.date(last)}"
    return f"FROM {style.date(first)}" if first else ""
