"""B2B3B4, by which a receiver tells a new message from one that it has printed (N 5.4, 6)."""

from collections.abc import Mapping
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from msi.navtex.airtime import SLOT_LENGTH
from msi.navtex.handling import Handling, Letter, Priority

# Receivers remember an identity for 72 hours from hearing it, which may be at the very end of a slot.
QUARANTINE = timedelta(hours=72) + SLOT_LENGTH
NEVER = datetime.max.replace(tzinfo=UTC)
VITAL_NUMBER = 0
HIGHEST_NUMBER = 99


class Identity(NamedTuple):
    letter: Letter
    number: int

    def at(self, b1: str) -> str:
        return f"{b1}{self.letter}{self.number:02}"


# Always the same text, so always the same identity.
NOTHING_ON_HAND = Identity(Letter.NOTHING_ON_HAND, 1)


class Identities:
    """One station's identities: when each comes free, and the last number given under each letter."""

    def __init__(self, free_at: Mapping[Identity, datetime], last_numbers: Mapping[str, int]) -> None:
        self.free_at = dict(free_at)
        self.last_numbers = dict(last_numbers)

    def allocate(self, handling: Handling, now: datetime, free_at: datetime = NEVER) -> Identity | None:
        """Takes the next free identity in turn; None while all are held."""
        if handling.priority is Priority.VITAL:
            return Identity(handling.letter, VITAL_NUMBER)
        for letter in _letters(handling.letter):
            last = self.last_numbers.get(letter, 0)
            for step in range(HIGHEST_NUMBER):
                identity = Identity(letter, (last + step) % HIGHEST_NUMBER + 1)
                if self.free_at.get(identity, now) <= now:
                    self.free_at[identity] = free_at
                    self.last_numbers[letter] = identity.number
                    return identity
        return None


def _letters(letter: Letter) -> tuple[Letter, ...]:
    return (letter, Letter.NAVIGATION_OVERFLOW) if letter is Letter.NAVIGATION else (letter,)
