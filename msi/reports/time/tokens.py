"""The pieces in which a report gives times: days and times of day."""

from dataclasses import dataclass
from datetime import date, timedelta

from msi.findings import Span
from msi.reports.proposal import Note
from msi.reports.time.zones import Zone

# Stands in for a date or a time once it is read.
TIME_MARK = "¤"


@dataclass(slots=True)
class Day:
    span: Span
    date: date
    # Asked only if the draft uses the day.
    question: Note | None = None
    # It is given as "today" or "on Monday".
    is_relative: bool = False


@dataclass(slots=True)
class Clock:
    span: Span
    # Since midnight. 2400 is a whole day.
    time: timedelta
    zone: Zone | None = None


Token = Day | Clock
