"""One half of a position: a latitude or a longitude, in any notation."""

import re
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from msi.findings import Span

_DECIMALS = r"(?:[.,]\d{1,9}+)?"
_DEGREE_MARK = r"(?: ?(?:°|DEG(?:REES?|S)?\.?)[ -]{0,2})"
_MINUTE_MARK = r"(?: ?(?:'|MIN(?:UTES?|S)?\.?))"
_SECONDS = rf"\d\d?{_DECIMALS}(?: ?(?:\"|''|'|SEC(?:ONDS?|S)?))?"
_MINUTES = rf"\d\d?(?:'?[.,] ?\d{{1,9}}+|(?:' ?| ?- ?|:| ){_SECONDS})?{_MINUTE_MARK}?"
ANGLE = (
    rf"\d{{1,3}}+(?: {{0,2}}-\s{{0,9}}|{_DEGREE_MARK}|[:*]){_MINUTES}"
    rf"|\d{{1,3}}+ {{1,2}}\d\d?(?:'?[.,]\d{{1,9}}+|(?:' ?| ){_SECONDS})?{_MINUTE_MARK}?"
    r"|\d{1,3}+\.\d\d[.,]\d{1,4}+'?"
    rf"|\d{{1,7}}+{_DECIMALS}(?: ?(?:°|DEG(?:REES?|S)?)|')?"
)
_NUMBER = re.compile(r"\d+(?:'?[.,] ?\d+)?")
_DOTTED = re.compile(r"(\d+)\.(\d\d[.,]\d+)'?")
_SPACED = re.compile(r"\d+ +\d")
_AFTER_SPACED = re.compile(r"\d+ +")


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
        return bool(_SPACED.match(self.written))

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
    def degrees(self) -> float:
        size = sum(float(part) / 60.0**place for place, part in enumerate(self.parts))
        return -size if self.hemisphere in "SW" and size else size

    @property
    def fault(self) -> str | None:
        for unit, part in zip(("minutes", "seconds"), self.parts[1:], strict=False):
            if float(part) >= 60:
                return f"has {part} {unit}; there must be fewer than 60"
        name, limit = ("latitude", 90) if self.is_latitude else ("longitude", 180)
        return f"has a {name} of more than {limit} degrees" if abs(self.degrees) > limit else None

    def without_first_number(self) -> "Angle":
        first = _AFTER_SPACED.match(self.written)
        length = first.end() if first else 0
        return Angle(Span(self.span.start + length, self.span.end), self.written[length:], self.hemisphere)


@lru_cache(maxsize=64)
def _parts_of(written: str) -> tuple[str, ...]:
    if dotted := _DOTTED.fullmatch(written):
        return dotted[1], dotted[2].replace(",", ".")
    parts = [re.sub("[' ]", "", part).replace(",", ".") for part in _NUMBER.findall(written)]
    whole, point, decimals = parts[0].partition(".")
    if len(whole) > 3:
        width = 2 + len(whole) % 2
        parts = [whole[:width], *re.findall("..", whole[width:])]
        parts[-1] += point + decimals
    return tuple(parts)
