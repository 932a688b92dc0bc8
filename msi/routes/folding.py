"""Fold the characters of a waypoint list to plain capitals."""

import unicodedata

from msi.patterns import pattern
from msi.reader.normalise import normalise

# What `normalise` would lose or take for something else.
_BEFORE_NORMALISING = str.maketrans(
    dict.fromkeys("˗⁃⁻₋➖─", "-")
    | {"Æ": "AE", "æ": "ae", "ð": "d", "φ": "Lat", "ϕ": "Lat", "λ": "Lon", "±": "+/-"}
    # A soft hyphen cannot be seen, so it may or may not be meant as a minus.
    | {"\N{SOFT HYPHEN}": "?"}
    | dict.fromkeys("\u200b\u200e\u200f\u202a\u202c\u2060\ufeff", "")
)
_NORDIC_EAST = pattern(r"(?<![^\W\d_º]) [ØøÖö] (?![^\W\d_])", example="005°45'Ø")


def fold(text: str) -> str:
    """Capitals without accents, single spaces, and one kind of minus, degree sign and prime."""
    if not text.isascii():
        text = _NORDIC_EAST.sub("E", unicodedata.normalize("NFC", text).translate(_BEFORE_NORMALISING))
    return " ".join(normalise(text).split())
