"""Positions as a drafter types or pastes them, made into geometry."""

from dataclasses import dataclass, replace
from datetime import datetime
from functools import lru_cache
from typing import NamedTuple

from msi.checks import check
from msi.checks.plane import crosses_itself, flatten, manual_order
from msi.geometry import MAX_DECIMALS, Geometry, Position, Shape
from msi.patterns import Phrases, pattern
from msi.reader.normalise import blank
from msi.reader.positions import find_positions
from msi.writer.geometry import write_geometry
from msi.writer.tidying import tidy

_DECIMAL_ROW = pattern(
    r"(?m) ^ [ \t]* ([-+]?\d{1,3}\.\d+) [,; \t]+ ([-+]?\d{1,3}\.\d+) [ \t]* $", example="55.5, 2.25"
)
_BLANK_LINE = pattern(r"\n \s* \n", example="\n\n")
_MINUTE_DECIMALS = pattern(r"-\d\d \. (\d+) [NSEW]", example="55-30.25N")
# In these, § stands for a position.
_MARKS = r"""[\s,.;:()/§-]
    | \b (?: IN | AT | AND | POSITIONS? | POSN? | PSN | POINT | LAT(?:ITUDE)? | LONG?(?:ITUDE)? | [A-Z] ) \b
    | (?<![^\n]) \d\d? (?= [.):]? \s+ § )  # a row's number
"""
_BARE_LIST = pattern(rf"(?: {_MARKS} )*+", example="1. § 2. §")
_WORDED_LIST = pattern(
    rf"""(?: {_MARKS}
    | \b (?: AREAS? | BOUND | BY | ALONG | (?:TRACK)?LINES? | JOINING | WITHIN | OF | BETWEEN ) \b
    | (?<=WITHIN[ ]) [\d.]++ [ ] (?:MILES?|NM) \b | [\d.]++ [ ] DEGREES \b )*+""",
    example="IN AREA WITHIN 5 MILES OF §",
)
_LEAD_WORDS = Phrases("IN, AT, ALONG, WITHIN, BETWEEN, JOINING, BOUND")
_FAULTY_POSITION = ("position-malformed", "position-format")
_FAULTY_SHAPE = ("geometry-unclear", "area-too-few-positions", "place-unread")


@dataclass(frozen=True)
class Outline:
    """What a bare list of positions is to be made into."""

    shape: Shape = Shape.POINT
    radius_nm: float | None = None
    bearings: tuple[float, float] | None = None

    def through(self, positions: list[Position]) -> list[Geometry]:
        if self.shape is Shape.AREA and len(positions) > 1 and positions[0] == positions[-1]:
            positions = positions[:-1]
        if self.shape in (Shape.LINE, Shape.AREA):
            return [Geometry(self.shape, tuple(positions))]
        return [Geometry(self.shape, (each,), self.radius_nm, self.bearings) for each in positions]


class Listed(NamedTuple):
    # Element 6.
    words: str
    # What the drafter means. None where only the reader can say, because a list has words or a fault in it.
    geometries: tuple[Geometry, ...] | None
    # The length of the longest list that has no words of its own for its shape.
    longest_bare: int
    # False if every list has words of its own, which then decide instead of the outline.
    uses_outline: bool = False


def write_listed(typed: str, outline: Outline, *, now: datetime) -> str:
    return read_listed(typed, outline, now=now).words


# Sorting a text into elements and writing it back asks about the same words several times.
@lru_cache(maxsize=8)
def read_listed(typed: str, outline: Outline, *, now: datetime) -> Listed:
    """Lists of positions, with a blank line between one shape and the next.

    Nothing is dropped: a list with a name or a fault in it is kept as worded.
    """
    typed = _DECIMAL_ROW.sub(lambda row: f"{float(row[1]):+.7f} {float(row[2]):+.7f}", typed)
    blocks = [tidy(block, issued_at=now).rstrip(".") for block in _BLANK_LINE.split(typed) if block.strip()]
    bare = [_positions(block) for block in blocks if _is_bare(block) or not _LEAD_WORDS.search(block)]
    longest_bare = max(map(len, bare), default=0)
    readings = [_geometries(block, outline, now) for block in blocks]
    if not all(readings):
        words = ".\n".join(_as_worded(block, outline) for block in blocks)
        is_plain = len(bare) == len(blocks) and all(each and None not in each for each in bare)
        meant = [shape for each in bare for shape in outline.through(list(filter(None, each)))]
        uses_outline = not all(map(_LEAD_WORDS.search, blocks))
        return Listed(words, tuple(meant) if is_plain else None, longest_bare, uses_outline)
    decimals = max(map(len, _MINUTE_DECIMALS.findall("\n".join(blocks))), default=0)
    geometries = [in_manual_order(geometry) for reading in readings for geometry in reading]
    words = write_geometry(geometries, min(decimals, MAX_DECIMALS))
    return Listed(words, tuple(geometries), longest_bare, bool(bare))


def circle_apart(words: str, *, now: datetime) -> tuple[str, Outline] | None:
    """The centre and the outline of one circle or sector, if they are written back to the same words."""
    positions = find_positions(words)
    # A circle is written with WITHIN, so other words need no reading.
    if len(positions) != 1 or "WITHIN" not in words:
        return None
    worded = read_listed(words, Outline(), now=now)
    if not worded.geometries or not worded.geometries[0].radius_nm:
        return None
    centre, circle = words[slice(*positions[0].span)], worded.geometries[0]
    outline = Outline(circle.shape, circle.radius_nm, circle.bearings)
    return (centre, outline) if write_listed(centre, outline, now=now) == worded.words else None


def in_manual_order(geometry: Geometry) -> Geometry:
    """An area clockwise from its north-west corner. One that crosses itself has no such order."""
    corners = geometry.positions
    if geometry.shape is not Shape.AREA or len(set(corners)) < 3 or crosses_itself(flatten(corners)):
        return geometry
    return replace(geometry, positions=tuple(corners[at] for at in manual_order(corners)))


def _positions(block: str) -> list[Position | None]:
    """None for each that cannot be read."""
    return [each.position for each in find_positions(block)]


def _without_positions(block: str) -> str:
    return blank(block, [each.span for each in find_positions(block)], "§")


def _is_bare(block: str) -> bool:
    return bool(_BARE_LIST.fullmatch(_without_positions(block)))


def _geometries(block: str, outline: Outline, now: datetime) -> list[Geometry]:
    words, reading = _without_positions(block), check(block, issued_at=now)
    codes = {finding.code for finding in reading.findings}
    if not _WORDED_LIST.fullmatch(words) or not codes.isdisjoint(_FAULTY_POSITION):
        return []
    if _BARE_LIST.fullmatch(words):
        return outline.through(list(filter(None, _positions(block)))) if "§" in words else []
    if not codes.isdisjoint(_FAULTY_SHAPE):
        return []
    # Words that the reader did not act on, such as a radius, must not be lost in rewriting.
    shapes = {geometry.shape for geometry in reading.geometries}
    needs = {"WITHIN": any(each.radius_nm for each in reading.geometries), "DEGREES": Shape.SECTOR in shapes}
    understood = shapes != {Shape.POINT} and all(met for word, met in needs.items() if word in words)
    return list(reading.geometries) if understood else []


def _as_worded(block: str, outline: Outline) -> str:
    if _LEAD_WORDS.search(block):
        return block
    mark = Position(0, 0)
    opening, _, closing = write_geometry(outline.through([mark]), 0).partition("00-00N 000-00E")
    if "\n" in block and not opening.endswith("\n"):
        opening = f"{opening.rstrip()}:\n"
    return f"{opening}{block}{closing}"
