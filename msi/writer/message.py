"""A warning from its elements (M 5.5)."""

import re
from collections.abc import Sequence
from datetime import datetime

from msi.geometry import Geometry, Shape
from msi.phrases import CONDITIONS
from msi.reading import Elements, Period
from msi.references import Reference
from msi.style import HouseStyle
from msi.writer.cancellation import cancel_clause
from msi.writer.geometry import MAX_DECIMALS, write_geometry
from msi.writer.layout import capitals, labelled, sentence, wrap
from msi.writer.periods import is_moment, write_periods

_CHART = re.compile(r"(CHARTS?|DNC|ENC)\b")
_CONDITION = re.compile(rf"(?:REPORTED )?(?:{'|'.join(CONDITIONS)})\b")
_PREPOSITION = re.compile(r" (?:(IN (?:THE )?VICINITY)(?: OF)?|IN POSITIONS?|IN|AT):?$")
_PARAGRAPH_NUMBER = re.compile(r"\d\d?\. ")


def write(
    elements: Elements,
    geometries: Sequence[Geometry] = (),
    *,
    periods: Sequence[Period] = (),
    cancels: Sequence[Reference] = (),
    cancel_at: datetime | None = None,
    style: HouseStyle | None = None,
    decimals: int = MAX_DECIMALS,
) -> str:
    """Elements 2 to 8. The series line is added at the moment of issue."""
    style = style or HouseStyle()
    paragraphs = _paragraphs(_warning(elements, geometries, periods, style, decimals))
    if cancels:
        paragraphs.append([f"{cancel_clause(cancels, style)}."])
    if cancel_at:
        paragraphs.append([f"CANCEL THIS MSG {style.time(cancel_at)}."])
    if len(paragraphs) > 1:
        paragraphs = [labelled(str(number), lines) for number, lines in enumerate(paragraphs, start=1)]
    lines = [*_preamble(elements), *(line for paragraph in paragraphs for line in paragraph)]
    return "\n".join(map(wrap, lines))


def _preamble(elements: Elements) -> list[str]:
    charts = [chart if _CHART.match(chart) else f"CHART {chart}" for chart in capitals(elements.chart)]
    return [
        sentence(line) for line in (*capitals(elements.general_area), *capitals(elements.locality), *charts)
    ]


def _warning(
    elements: Elements,
    geometries: Sequence[Geometry],
    periods: Sequence[Period],
    style: HouseStyle,
    decimals: int,
) -> list[str]:
    """Elements 5 to 7: what, when, where, and then the remarks."""
    what = " ".join(capitals(elements.key_subject)).rstrip(".:, ")
    where = write_geometry(geometries, decimals)
    remarks = capitals(elements.remarks)
    during = write_periods([period for period in periods if not is_moment(period)], style)
    seen = write_periods([period for period in periods if is_moment(period)], style)
    condition = remarks.pop(0).rstrip(".") if what and remarks and _CONDITION.match(remarks[0]) else ""
    if where and (preposition := _PREPOSITION.search(what)):
        what = what[: preposition.start()]
        if preposition[1] and {geometry.shape for geometry in geometries} == {Shape.POINT}:
            where = where.replace("IN", "IN VICINITY", 1)

    if len(geometries) > 1:
        opening = _words(what, condition, during, seen)
        statement = f"{opening}:\n{where}" if opening and where.startswith("A. ") else _words(opening, where)
    elif condition and geometries and geometries[0].shape is Shape.POINT:
        # As the manual words a casualty: the aid, where it is charted, and what is wrong with it.
        statement = _words(what, where.removeprefix("IN "), condition, during, seen)
    else:
        statement = _words(what, condition, during, where, seen)
    return [*sentence(statement).splitlines(), *_sentences(remarks)]


def _sentences(lines: list[str]) -> list[str]:
    """Only the last line is closed: the others may be one sentence, broken by the sender's mail."""
    return [*lines[:-1], *map(sentence, lines[-1:])]


def _words(*parts: str) -> str:
    return " ".join(part for part in parts if part)


def _paragraphs(lines: Sequence[str]) -> list[list[str]]:
    """A remark that the drafter numbered starts a paragraph, which is numbered afresh."""
    paragraphs: list[list[str]] = []
    for line in lines:
        number = _PARAGRAPH_NUMBER.match(line)
        if number or not paragraphs:
            paragraphs.append([])
        paragraphs[-1].append(line[number.end() :] if number else line)
    return paragraphs
