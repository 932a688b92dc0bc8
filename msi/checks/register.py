"""Checks against what the register knows. The caller supplies that knowledge."""

from collections.abc import Iterable, Sequence, Set

from rapidfuzz import fuzz

from msi import shapes
from msi.catalogue import register
from msi.checks.plane import miles_between
from msi.findings import Finding, Span
from msi.geometry import Geometry, Position, Shape
from msi.kinds import Kind
from msi.patterns import pattern
from msi.reader.heading import split_heading
from msi.reader.normalise import normalise
from msi.reader.source import Source
from msi.reading import Reading
from msi.references import Reference

_SAME_PLACE_MILES = 0.5
_ALIKE_AT_SAME_PLACE = 75
_ALIKE_WITHOUT_PLACE = 95
_MOST_NAMED = 20
_WORD = pattern(r"[A-Z]{3,}", example="WRECK")


def outside_area(text: str, reading: Reading, area: Sequence[Geometry]) -> list[Finding]:
    """A finding for each geometry that lies wholly outside the series' area, if it has one."""
    source = Source(text)
    for geometry in reading.geometries if area else ():
        if not any(shapes.touches(geometry, part) for part in area):
            span = reading.spans.get(geometry) or _first_line(text)
            source.report(register.OUTSIDE_AREA, span)
    return source.findings


def possible_duplicates(
    text: str, reading: Reading, others: Iterable[tuple[Reference, str, Sequence[Geometry]]]
) -> list[Finding]:
    """A finding for each warning in force that is similar, and of the same place."""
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
            source.report(register.POSSIBLE_DUPLICATE, span, message=str(reference))
    return source.findings


def bulletin_differences(text: str, reading: Reading, in_force: Set[Reference]) -> list[Finding]:
    """What a bulletin lists wrongly or leaves out. It may list itself, and need not list what it cancels."""
    source = Source(text)
    if reading.kind is not Kind.BULLETIN:
        return []
    own = Reference(reading.series or "", reading.number or 0, reading.year or 0)
    if ended := [each for each in reading.lists if each not in in_force and each != own]:
        span = reading.spans.get(ended[0]) or _first_line(text)
        source.report(register.LISTS_NOT_IN_FORCE, span, messages=_named(ended))
    if left_out := in_force - {own, *reading.lists, *reading.cancels}:
        source.report(register.LEAVES_OUT, _first_line(text), messages=_named(left_out))
    return source.findings


def _named(references: Iterable[Reference]) -> str:
    ordered = sorted(references, key=lambda each: (each.year, each.number))
    more = f", ... (+{len(ordered) - _MOST_NAMED})" if len(ordered) > _MOST_NAMED else ""
    return ", ".join(map(str, ordered[:_MOST_NAMED])) + more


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
