"""Received text in the manual's form, with no fact changed.

The text is read again after each step, and a step that altered what is read is not taken.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import datetime
from functools import cache, partial

from msi.checks import check
from msi.findings import Span
from msi.geometry import Geometry
from msi.patterns import pattern
from msi.reader import read
from msi.reader.heading import split_heading
from msi.reader.months import MONTH
from msi.reader.positions import find_positions
from msi.reader.times import find_times
from msi.reader.timewords import ZONES
from msi.reading import MessageTooLongError, Reading
from msi.style import HouseStyle
from msi.writer.layout import sentence, wrap
from msi.writer.revising import edited

# The manual's form stops at a hundredth of a minute, so seconds may be rounded by half of that.
ROUNDING = 0.00501 / 60

_NOT_AN_ADDRESS = pattern(r"(?i) (?<!\S) (?! (?:https?://|www\.) \S* / ) \S+", example="wreck")
_ZONE = pattern(rf"(?<![A-Z]) (?:{'|'.join(ZONES)}) \b", example="1200 UTC")
_MONTH = pattern(rf"{MONTH} | \d [./-] \d\d? [./-] \d", example="15.03.2026")
_AT_A_POSITION = r"(?= \s+ \d\d-\d\d [\d.]* [NS] [ ] )"
# Each with what the manual writes in its place.
_PHRASES = [
    (pattern(r"(?<![\w/.-]) (\d{4}|\d{6}) [ ]? (?:Z|GMT|UTC) \b", example="101200Z"), r"\1 UTC"),
    (pattern(r"\b (AREAS?\s+) BOUNDED (\s+BY) \b", example="AREA BOUNDED BY"), r"\1BOUND\2"),
    (
        pattern(
            rf"\b (?:IN|AT) (?: \s+ (?:POSITION|POSN?|PSN) [.:]? )? {_AT_A_POSITION}",
            example="AT PSN 54-52N 002-21E",
        ),
        "IN",
    ),
    (
        pattern(
            rf"(?<=\d[EW]) [ ]?[,;]? (?=[ ]) {_AT_A_POSITION} (?=[^\n]) | (?<=\d[EW]) , (?=\d\d-)",
            example="002-21E; 54-52N 002-31E",
        ),
        ",",
    ),
    (pattern(r"(?<=\d[EW],) (?=\d\d-)", example="002-21E,54-52N"), " "),
]


def tidy(
    text: str, *, issued_at: datetime, series: str | None = None, style: HouseStyle | None = None
) -> str:
    """Capitals, the manual's positions, times and standard words, and lines that fit.

    What cannot be read, or could be read in two ways, stays as it is for the checker to point at.
    """
    tidier = _Tidier(issued_at, series, style or HouseStyle())
    facts = cache(partial(tidier.facts, text))
    steps: list[Callable[[str], str]] = [
        tidier.unframed,
        _in_capitals,
        _without_telex_stops,
        lambda text: tidier.corrected(text, "position-format"),
        lambda text: tidier.corrected(text, "character"),
        lambda text: tidier.corrected(text, "wording"),
        _with_positions_whole,
        _in_standard_phrases,
        tidier.with_date_time_groups,
        _laid_out,
    ]
    for step in steps:
        if (attempt := step(text)) != text and tidier.still_says(attempt, facts()):
            text = attempt
    return text


@dataclass(frozen=True)
class _Facts:
    exact: tuple[object, ...]
    angles: list[float]


@dataclass(frozen=True)
class _Tidier:
    issued_at: datetime
    series: str | None
    style: HouseStyle
    _readings: dict[str, Reading] = field(default_factory=dict)

    def checked(self, text: str) -> Reading:
        """Most steps change nothing, and the next then looks at the same text."""
        if text not in self._readings:
            self._readings[text] = check(text, issued_at=self.issued_at, series=self.series)
        return self._readings[text]

    def facts(self, text: str) -> _Facts:
        reading = read(text, issued_at=self.issued_at, series=self.series)
        moments = [found.moment for found in find_times(text, self.issued_at)]
        angles = [angle for each in reading.geometries for position in each.positions for angle in position]
        return _Facts((*_stated(reading), moments), angles)

    def still_says(self, text: str, facts: _Facts) -> bool:
        try:
            now = self.facts(text)
        except MessageTooLongError:
            return False
        return now.exact == facts.exact and all(
            abs(math.remainder(a - b, 360)) <= ROUNDING for a, b in zip(now.angles, facts.angles, strict=True)
        )

    def unframed(self, text: str) -> str:
        heading = split_heading(text, series=self.series)
        return f"{text[heading.span.start : heading.span.end]}\n{heading.body}".strip()

    def corrected(self, text: str, code: str) -> str:
        findings = self.checked(text).findings
        return edited(
            text,
            [
                (each.span, each.correction)
                for each in findings
                if each.code == code and each.correction is not None and not each.needs_confirmation
            ],
        )

    def with_date_time_groups(self, text: str) -> str:
        return edited(text, self._whole_times(text))

    def _whole_times(self, text: str) -> Iterator[tuple[Span, str]]:
        """Only a time that names its own month and zone: anything less would be a guess."""
        for span, moment, has_clock in find_times(text, self.issued_at):
            words = text[span.start : span.end]
            if moment and has_clock and _ZONE.search(words) and _MONTH.search(words):
                yield span, self.style.time(moment)


def _stated(reading: Reading) -> tuple[object, ...]:
    return (
        (reading.series, reading.number, reading.year, reading.origin, reading.kind, reading.vital),
        (reading.cancels, reading.lists, reading.cancel_at, reading.periods),
        [_form(geometry) for geometry in reading.geometries],
        [error.code for error in reading.errors],
        reading.doubts,
    )


def _form(geometry: Geometry) -> tuple[object, ...]:
    return geometry.shape, len(geometry.positions), geometry.radius_nm, geometry.bearings


def _in_capitals(text: str) -> str:
    """The path of a web address may depend on its case."""
    return _NOT_AN_ADDRESS.sub(lambda word: word[0].upper(), text)


def _without_telex_stops(text: str) -> str:
    return ".\n".join(part.strip() for part in text.split("(.)")).strip()


def _with_positions_whole(text: str) -> str:
    spans = [found.span for found in find_positions(text) if found.position and not found.in_manual_form]
    return edited(text, [(span, " ".join(text[span.start : span.end].split())) for span in spans])


def _in_standard_phrases(text: str) -> str:
    for usual, words in _PHRASES:
        text = usual.sub(words, text)
    return text


def _laid_out(text: str) -> str:
    return "\n".join(wrap(line) for line in sentence(text.rstrip()).splitlines() if line.strip())
