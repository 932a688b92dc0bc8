"""One half of a position: a latitude or a longitude, in any notation."""

from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from msi.catalogue import places
from msi.findings import Fault, Span
from msi.patterns import pattern

_DECIMALS = r"(?:[.,]\d{1,9}+)?"
_DEGREE_SIGN = r"[ ]? (?:°|DEG(?:REES?|S)?)"
_MINUTE_SIGN = r"(?: [ ]? (?:'|MIN(?:UTES?|S)?\.?) )"
_SECONDS = rf"""\d\d? {_DECIMALS} (?: [ ]? (?:"|''|'|SEC(?:ONDS?|S)?) )?"""
ANGLE = rf"""
    # 54-52.5, 54°52'30", 54:52
    \d{{1,3}}+ (?: [ ]{{0,2}}-\s{{0,9}} | {_DEGREE_SIGN} (?:(?<!°)\.)? [ -]{{0,2}} | [:*] )
        \d\d? (?: '?[.,][ ]?\d{{1,9}}+ | (?:'[ ]?|[ ]?-[ ]?|:|[ ]) {_SECONDS} )? {_MINUTE_SIGN}?
    # 54 52.5, 54 52 30
    | \d{{1,3}}+ [ ]{{1,2}} \d\d? (?: '?[.,]\d{{1,9}}+ | (?:'[ ]?|[ ]) {_SECONDS} )? {_MINUTE_SIGN}?
    # 54.52.5
    | \d{{1,3}}+ \. \d\d [.,] \d{{1,4}}+ '?
    # 5452.5, 54.875
    | \d{{1,7}}+ {_DECIMALS} (?: {_DEGREE_SIGN} | ' )?
"""
_NUMBER = pattern(r"\d+ (?: '?[.,][ ]?\d+ )?", example="52'.5")
_DOTTED = pattern(r"(\d+) \. (\d\d[.,]\d+) '?", example="54.52.5")
_FIRST_OF_SPACED = pattern(r"\d+ [ ]+ (?=\d)", example="54 52")
_PLAIN_NUMBER = str.maketrans(",", ".", "' ")


class Notation(Enum):
    """By its number of parts."""

    DEGREES = 1
    MINUTES = 2
    SECONDS = 3


class Angle(NamedTuple):
    span: Span
    written: str
    hemisphere: str

    @property
    def is_latitude(self) -> bool:
        return self.hemisphere in "NS"

    @property
    def is_spaced(self) -> bool:
        return bool(_FIRST_OF_SPACED.match(self.written))

    @property
    def is_dotted(self) -> bool:
        return bool(_DOTTED.fullmatch(self.written))

    @property
    def parts(self) -> tuple[str, ...]:
        """Degrees, then minutes and seconds as far as they are given."""
        return _parts_of(self.written)

    @property
    def notation(self) -> Notation:
        return Notation(len(self.parts))

    @property
    def decimals(self) -> int:
        return len(self.parts[-1].partition(".")[2])

    @property
    def degrees(self) -> float:
        size = _size_of(self.written)
        return -size if self.hemisphere in "SW" and size else size

    @property
    def fault(self) -> Fault | None:
        for rule, part in zip(
            (places.TOO_MANY_MINUTES, places.TOO_MANY_SECONDS), self.parts[1:], strict=False
        ):
            if float(part) >= 60:
                return Fault(rule, {"number": part})
        rule, limit = (places.BEYOND_90_DEGREES, 90) if self.is_latitude else (places.BEYOND_180_DEGREES, 180)
        return Fault(rule) if abs(self.degrees) > limit else None

    @property
    def has_all_digits(self) -> bool:
        """Without leading zeros, `2-21.4E` cannot be told from `12-21.4E` that has lost a digit.

        Degree signs and spaces come from instruments and other offices, which never pad the degrees.
        """
        degrees, *smaller = (part.partition(".")[0] for part in self.parts)
        width = 2 if self.is_latitude else 3
        must_be_padded = "-" in self.written or len(degrees) > width or self.written[:4].isdigit()
        return all(len(part) == 2 for part in smaller) and (len(degrees) == width or not must_be_padded)

    def without_first_number(self) -> "Angle":
        first = _FIRST_OF_SPACED.match(self.written)
        length = first.end() if first else 0
        return Angle(Span(self.span.start + length, self.span.end), self.written[length:], self.hemisphere)


@lru_cache(maxsize=64)
def _parts_of(written: str) -> tuple[str, ...]:
    if dotted := _DOTTED.fullmatch(written):
        return dotted[1], dotted[2].replace(",", ".")
    parts = [part.translate(_PLAIN_NUMBER) for part in _NUMBER.findall(written)]
    whole, point, decimals = parts[0].partition(".")
    if len(whole) > 3:
        width = 2 + len(whole) % 2
        parts = [whole[:width], *(whole[at : at + 2] for at in range(width, len(whole), 2))]
        parts[-1] += point + decimals
    return tuple(parts)


@lru_cache(maxsize=64)
def _size_of(written: str) -> float:
    return sum(float(part) / 60.0**place for place, part in enumerate(_parts_of(written)))
