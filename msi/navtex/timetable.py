"""When a station has the frequency: ten minutes in every four hours, fixed by its letter (N 5.2.5)."""

import string
from datetime import UTC, datetime, timedelta

from msi.navtex.airtime import SLOT_LENGTH

STATION_LETTERS = tuple(string.ascii_uppercase[:24])
SLOT_INTERVAL = timedelta(hours=4)
SLOTS_A_DAY = 6

_A_MIDNIGHT = datetime(2000, 1, 1, tzinfo=UTC)


def latest_slot(b1: str, moment: datetime) -> datetime:
    """The start of the last slot that had begun by then."""
    first = _A_MIDNIGHT + STATION_LETTERS.index(b1) * SLOT_LENGTH
    return first + (moment - first) // SLOT_INTERVAL * SLOT_INTERVAL


def next_slot(b1: str, moment: datetime) -> datetime:
    return latest_slot(b1, moment) + SLOT_INTERVAL


def place_in_day(start: datetime) -> int:
    """0 for a station's first slot after midnight, 5 for its last."""
    return (start - _A_MIDNIGHT) // SLOT_INTERVAL % SLOTS_A_DAY


def daily_slots(b1: str) -> list[str]:
    """The station's six starting times, as `HHMM`."""
    first = latest_slot(b1, _A_MIDNIGHT + SLOT_INTERVAL - SLOT_LENGTH)
    return [f"{first + place * SLOT_INTERVAL:%H%M}" for place in range(SLOTS_A_DAY)]
