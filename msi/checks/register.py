"""Checks against what the register knows. The caller supplies that knowledge."""

import re
from collections.abc import Iterable, Sequence, Set

from rapidfuzz import fuzz

from msi import shapes
from msi.checks.plane import miles_between
from msi.findings import Finding, Span
from msi.geometry import Geometry, Position, Shape
from msi.reader.heading import split_heading
from msi.reader.normalise import normalise
from msi.reader.source import Source
from msi.reading import Kind, Reading
from msi.references import Reference

_SAME_PLACE_MILES = 0.5
_ALIKE_AT_SAME_PLACE = 75
_ALIKE_WITHOUT_PLACE = 95
_MOST_NAMED = 20
_WORD = re.compile(r"[A-Z]{3,}")


def outside_area(text: str, reading: Reading, area: Sequence[Geometry]) -> list[Finding]:
    """A finding for each geometry that lies wholly outside the series' area, if it has one."""
    source = Source(text)
    for geometry in reading.geometries if area else ():
        if not any(shapes.touches(geometry, part) for part in area):
            span = reading.spans.get(geometry) or _first_line(text)
            source.report("outside-area", span, f"{source.quote(span)} lies outside the area of this series.")
    return source.findings


def possible_duplicates(
    text: str, reading: Reading, others: Iterable[tuple[Reference, str, Sequence[Geometry]]]
) -> list[Finding]:
    """A finding for each warning in force that says much the same of the same place."""
    source = Source(text)
    if reading.kind is not Kind.WARNING:
        return []
    ignored = set(reading.cancels)
    body = _body(text, reading.series)
    for reference, other_text, geometries in others:
        if reference in ignored or (reference.series, reference.number, reference.year) == (
            reading.series,
            reading.number,
            reading.year,
        ):
            continue
        shared = next(
            (own for own in reading.geometries if any(_same_place(own, each) for each in geometries)), None
        )
        if shared:
            other = _body(other_text, reference.series)
            is_alike = fuzz.token_set_ratio(_words(body), _words(other)) >= _ALIKE_AT_SAME_PLACE
        else:
            is_alike = not (reading.geometries or geometries) and bool(
                fuzz.ratio(body, _body(other_text, reference.series), score_cutoff=_ALIKE_WITHOUT_PLACE)
            )
        if is_alike:
            span = (shared and reading.spans.get(shared)) or _first_line(text)
            advice = f"{reference} is in force and says much the same. If this replaces it, cancel it here."
            source.report("possible-duplicate", span, advice)
    return source.findings


def bulletin_differences(text: str, reading: Reading, in_force: Set[Reference]) -> list[Finding]:
    """What a bulletin lists wrongly or leaves out. It may list itself, and need not list what it cancels."""
    source = Source(text)
    if reading.kind is not Kind.BULLETIN:
        return []
    own = Reference(reading.series or "", reading.number or 0, reading.year or 0)
    for reference in reading.lists:
        if reference not in in_force and reference != own:
            span = reading.spans.get(reference) or _first_line(text)
            source.report("bulletin-differs", span, f"The bulletin lists {reference}, which is not in force.")
    if left_out := sorted(
        in_force - {own, *reading.lists, *reading.cancels}, key=lambda each: (each.year, each.number)
    ):
        names = ", ".join(map(str, left_out[:_MOST_NAMED]))
        more = f" and {len(left_out) - _MOST_NAMED} more" if len(left_out) > _MOST_NAMED else ""
        source.report(
            "bulletin-differs", _first_line(text), f"The bulletin leaves out {names}{more}, still in force."
        )
    return source.findings


def _first_line(text: str) -> Span:
    return Span(0, len(text.partition("\n")[0]))


def _body(text: str, series: str | None) -> str:
    return " ".join(normalise(split_heading(text, series=series).body).split())


def _words(body: str) -> str:
    return " ".join(_WORD.findall(body))


def _same_place(a: Geometry, b: Geometry) -> bool:
    """The same figure, from whichever corner and in whichever direction it is listed."""
    if len(a.positions) != len(b.positions) or (a.shape is Shape.AREA) != (b.shape is Shape.AREA):
        return False
    return all(any(_is_near(one, other) for other in b.positions) for one in a.positions)


def _is_near(a: Position, b: Position) -> bool:
    return abs(a.lat - b.lat) * 60 <= _SAME_PLACE_MILES and miles_between(a, b) <= _SAME_PLACE_MILES
