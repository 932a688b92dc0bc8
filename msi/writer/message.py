"""A warning from its elements (M 5.5)."""

import re
from collections.abc import Sequence
from datetime import datetime

from msi.geometry import MAX_DECIMALS, Geometry
from msi.phrases import CONDITIONS
from msi.reading import Elements, Period
from msi.references import Reference
from msi.style import HouseStyle
from msi.writer.cancellation import cancel_clause
from msi.writer.geometry import write_geometry
from msi.writer.layout import capitals, labelled, sentence, wrap
from msi.writer.periods import write_periods

_CHART = re.compile(r"(CHARTS?|DNC|ENC)\b")
_CONDITION = re.compile(rf"(?:REPORTED )?(?:{'|'.join(CONDITIONS)})\b")
_PREPOSITION = re.compile(r" (?:(IN (?:THE )?VICINITY)(?: OF)?|IN POSITIONS?|IN|AT):?$")
_RUNS_ON = re.compile(rf"{_CONDITION.pattern}|(?:AT|ON|FROM|UNTIL|BY|IS|WAS|HAS) ")
_AT_POINTS = re.compile(r"^IN(?=:| \d)")
_SEVERAL = re.compile(r"^(?:A\. |.*:$)", re.MULTILINE)
_PARAGRAPH_NUMBER = re.compile(r"\d\d?\. ")


def write(
    elements: Elements,
    geometries: Sequence[Geometry] | str = (),
    *,
    periods: Sequence[Period] = (),
    cancels: Sequence[Reference] = (),
    cancel_at: datetime | None = None,
    style: HouseStyle | None = None,
    decimals: int = MAX_DECIMALS,
) -> str:
    """Elements 2 to 8; the series line is added at issue. Geometry may come already in words."""
    style = style or HouseStyle()
    where = geometries if isinstance(geometries, str) else write_geometry(geometries, decimals)
    paragraphs = _paragraphs(_warning(elements, where, periods, style))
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


def _warning(elements: Elements, where: str, periods: Sequence[Period], style: HouseStyle) -> list[str]:
    """Elements 5 to 7: what, when, where, and then the remarks."""
    what = "\n".join(capitals(elements.key_subject)).rstrip(".:, ")
    remarks = capitals(elements.remarks)
    during = write_periods([period for period in periods if not period.is_moment], style)
    seen = write_periods([period for period in periods if period.is_moment], style)
    condition = remarks.pop(0).rstrip(".") if what and remarks and _RUNS_ON.match(remarks[0]) else ""
    if where and (preposition := _PREPOSITION.search(what)):
        what = what[: preposition.start()]
        if preposition[1]:
            where = _AT_POINTS.sub("IN VICINITY", where)

    if _SEVERAL.search(where):
        opening = _words(what, condition, during, seen)
        statement = f"{opening}:\n{where}" if opening and where.startswith("A. ") else _words(opening, where)
    elif _CONDITION.match(condition) and _AT_POINTS.match(where):
        # As the manual words a casualty: the aid, where it is charted, and what is wrong with it.
        statement = _words(what, where.removeprefix("IN "), condition, during, seen)
    elif _CONDITION.match(condition):
        statement = _words(what, condition, during, where, seen)
    else:
        statement = _words(what, during, where, seen, condition)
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
