"""A national-language text, held against the English."""

from msi.checks.plane import miles_between
from msi.findings import Finding, Severity, Span
from msi.geometry import Position
from msi.reader.normalise import normalise
from msi.reader.positions import find_positions

# Seconds of arc and tenths of a minute round differently.
_SAME_PLACE_MILES = 0.1
_MOST_COMPARED = 200


def check_translation(english: str, national: str) -> list[Finding]:
    """Positions that only the national text has. The findings have no place in the English."""
    known = _positions(english).values() if national else ()
    strays = [
        words
        for words, position in list(_positions(national).items())[:_MOST_COMPARED]
        if position not in known and all(miles_between(position, each) > _SAME_PLACE_MILES for each in known)
    ]
    if not strays:
        return []
    message = f"The national-language text has {', '.join(strays[:3])}, and the English does not."
    return [Finding("national-text-differs", Severity.ADVICE, message, 1, Span(0, 0), "M 5.2")]


def _positions(text: str) -> dict[str, Position]:
    found = find_positions(normalise(text))
    return {" ".join(text[slice(*each.span)].split()): each.position for each in found if each.position}
