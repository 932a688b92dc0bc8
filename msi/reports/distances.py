"""Lengths in any unit, and how the manual writes them."""

import re
from typing import NamedTuple

from msi.findings import Span
from msi.patterns import Phrases, pattern
from msi.reader.numbers import QUANTITY, quantity
from msi.reports import notes
from msi.reports.proposal import Field
from msi.reports.source import Source

METRES_IN_A_MILE = 1852

_UNITS = {
    Phrases(
        """NM, NMI, N M, NAUTICAL MILE(S), SEA MILE(S), MILE(S), MILLE(S), MILLE(S) NAUTIQUE(S),
        MILLE(S) MARIN(S), NAUTIQUE(S), NQ, MILLA(S), MILLA(S) NAUTICA(S), MN"""
    ): METRES_IN_A_MILE,
    Phrases("STATUTE MILE(S)"): 1609.344,
    Phrases("KM(S), KILOMETRE(S), KILOMETER(S), KILOMETRO(S)"): 1000,
    Phrases("M, METRE(S), METER(S), METRO(S), MTR(S), MTS"): 1,
    Phrases("CABLE(S), ENCABLURE(S)"): METRES_IN_A_MILE / 10,
    Phrases("FT, FEET, FOOT, PIEDS, PIES"): 0.3048,
    Phrases("YARD(S), YDS"): 0.9144,
    Phrases("FATHOM(S), FMS, BRAZAS"): 1.8288,
}
_SMALL_NUMBERS = {"A": 1, "UN": 1, "UNA": 1, "DEUX": 2, "DOS": 2, "TROIS": 3, "TRES": 3, "MEDIA": 0.5}
# For use in a pattern, once.
DISTANCE = rf"""(?P<distance> (?<![\w.,])
    (?P<number> {QUANTITY} | {"|".join(_SMALL_NUMBERS)} ) (?: (?<=HALF)[ ]A )?
    (?: (?<=\d) | [ -] ) [ ]? (?P<unit> {"|".join(map(str, _UNITS))} ) (?!/)
    (?! (?<=CABLES) ,?[ ] (?: \d | EACH | OF[ ]\d ) ) )"""
ANY_DISTANCE = pattern(DISTANCE, example="3 NM")
_DOTTED_THOUSANDS = pattern(r"[1-9]\d?\.\d00", example="1.500")


class Distance(NamedTuple):
    span: Span
    metres: float
    # Metres in the unit that the report uses.
    unit: float

    @classmethod
    def of(cls, match: re.Match[str], offset: int = 0) -> "Distance":
        unit = next(size for names, size in _UNITS.items() if names.search(match["unit"]))
        if match["unit"].startswith("STATUTE"):
            unit = 1609.344
        number = match["number"]
        if unit == 1 and _DOTTED_THOUSANDS.fullmatch(number):
            number = number.replace(".", "")
        start, end = match.span("distance")
        return cls(
            Span(start + offset, end + offset), (_SMALL_NUMBERS.get(number) or quantity(number)) * unit, unit
        )

    def miles(self, source: Source) -> float:
        miles = round(self.metres / METRES_IN_A_MILE, 2 if self.metres < METRES_IN_A_MILE * 2 else 1)
        miles = self.metres / METRES_IN_A_MILE if self.unit == METRES_IN_A_MILE else max(miles, 0.01)
        self._show(source, METRES_IN_A_MILE, _counted(miles, "MILE"))
        return round(miles, 3)

    def in_metres(self, source: Source) -> str:
        """For a depth or a length. Rounded down, as a depth must be."""
        metres = round(self.metres, 2) if self.unit in (1, 1000) else int(self.metres * 10) / 10
        words = _counted(metres if metres < 100 else round(metres), "METRE")
        self._show(source, 1, words)
        return words

    def as_adjective(self, source: Source) -> str:
        """`500 METRE` or `2 MILE`, as for a berth or a safety zone."""
        if self.unit <= 1:
            return self.in_metres(source).removesuffix("S")
        return _counted(self.miles(source), "MILE").removesuffix("S")

    def _show(self, source: Source, unit: float, words: str) -> None:
        source.mark(self.span, Field.WORDS)
        if self.unit != unit:
            source.show(notes.DISTANCE_CONVERTED, self.span, distance=words)


def _counted(number: float, unit: str) -> str:
    return f"{number:.3f}".rstrip("0").rstrip(".") + (f" {unit}" if number == 1 else f" {unit}S")
