"""How long a text is on the air, counted from its coded symbols."""

from collections.abc import Iterable
from datetime import timedelta
from functools import lru_cache

from msi.navtex import signal
from msi.navtex.frames import frame

SYMBOL_TIME = timedelta(seconds=2 * signal.BITS_PER_SYMBOL) / signal.BAUD
SLOT_LENGTH = timedelta(minutes=10)
# Every message is charged the phasing before it. An emission adds its longer first phasing and its idle end.
EMISSION_OVERHEAD = (signal.OPENING_PHASING - signal.PHASING_BETWEEN + signal.CLOSING_IDLE) * SYMBOL_TIME
LONGEST_MESSAGE = SLOT_LENGTH - EMISSION_OVERHEAD

# All identities are two letters and two figures, so all cost the same.
_ANY_IDENTITY = "AA01"


@lru_cache(maxsize=1024)
def air_time(text: str) -> timedelta:
    """What a message adds to a slot: its phasing, its frame and its text."""
    return frame_time(frame(_ANY_IDENTITY, text))


def frame_time(framed: str) -> timedelta:
    return (signal.PHASING_BETWEEN + len(signal.encode(framed))) * SYMBOL_TIME


def emission_time(message_times: Iterable[timedelta]) -> timedelta:
    return sum(message_times, EMISSION_OVERHEAD)


def fits_a_slot(text: str) -> bool:
    return air_time(text) <= LONGEST_MESSAGE
