"""How the weather patterns are compiled, and the pieces that several of them share."""

import re

from msi.patterns import pattern

CARDINAL = "(?:NORTH|SOUTH|EAST|WEST)"
# A weather service's own number for a warning, as distinct from a time or a number in the series.
OWN_NUMBER = r"\d{1,4} (?! [.:-]?\d | [ ]? (?:UTC|Z|[NS]|OF[ ]\d{4}) \b )"
NUMBER_SIGN = r"(?: (?:NO|NR|NUMBER) \.? [ ]? )?"


def caseless(source: str, *, example: str) -> re.Pattern[str]:
    """A verbose pattern that ignores case. In it, `^` and `$` match at each line."""
    return pattern(f"(?aim){source}", example=example)
