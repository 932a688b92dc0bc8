"""When a series' bulletin is due."""

from datetime import UTC, datetime, timedelta

from navwarnings.models import Series

WEEK = timedelta(weeks=1)


def next_bulletin_at(series: Series, now: datetime) -> datetime | None:
    """The first regular time still owed a bulletin. It lies in the past when one is due."""
    if series.bulletin_weekday is None or series.bulletin_time is None:
        return None
    settled = series.bulletin_settled_at.astimezone(UTC)
    if settled > now + WEEK:
        # A clock that once ran far ahead must not stop the bulletins until time catches up with it.
        settled = now - WEEK
    day = settled.date() + timedelta(days=(series.bulletin_weekday - settled.weekday()) % 7)
    regular = datetime.combine(day, series.bulletin_time, UTC)
    return regular if regular > settled else regular + WEEK


def overdue_by(series: Series, now: datetime) -> timedelta | None:
    """None unless a bulletin is due."""
    due_at = next_bulletin_at(series, now)
    return now - due_at if due_at and due_at <= now else None
