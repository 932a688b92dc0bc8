"""Positions as a drafter types or pastes them, made into geometry."""

import re
from dataclasses import dataclass, replace
from datetime import datetime

from msi.checks import check
from msi.checks.plane import crosses_itself, flatten, manual_order
from msi.geometry import Geometry, Position, Shape
from msi.reader.normalise import blank
from msi.reader.positions import find_positions
from msi.writer.geometry import MAX_DECIMALS, write_geometry
from msi.writer.tidying import tidy

_DECIMAL_ROW = re.compile(r"^[ \t]*([-+]?\d{1,3}\.\d+)[,; \t]+([-+]?\d{1,3}\.\d+)[ \t]*$", re.MULTILINE)
_BLANK_LINE = re.compile(r"\n\s*\n")
_MINUTE_DECIMALS = re.compile(r"-\d\d\.(\d+)[NSEW]")
_MARKS = (
    r"[\s,.;:()/-]|\b(?:IN|AT|AND|POSITIONS?|POSN?|PSN|POINT|LAT(?:ITUDE)?|LONG?(?:ITUDE)?|[A-Z])\b"
    r"|(?<![^\n])\d\d?(?=[.):]?\s+§)"
)
_BARE_LIST = re.compile(rf"(?:{_MARKS}|§)*+")
_WORDED_LIST = re.compile(
    rf"(?:{_MARKS}|§|\b(?:AREAS?|BOUND|BY|ALONG|(?:TRACK)?LINES?|JOINING|WITHIN|OF|BETWEEN)\b"
    r"|(?<=WITHIN )[\d.]++ (?:MILES?|NM)\b|[\d.]++ DEGREES\b)*+"
)
_DOUBTS = ("position-malformed", "position-format", "geometry-unclear", "area-too-few-positions")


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


def write_listed(typed: str, outline: Outline, *, now: datetime) -> str:
    """Element 6 from lists of positions, with a blank line between one shape and the next.

    Nothing is dropped: a list with a name or a fault in it is kept as worded.
    """
    typed = _DECIMAL_ROW.sub(lambda row: f"{float(row[1]):+.7f} {float(row[2]):+.7f}", typed)
    blocks = [tidy(block, issued_at=now).rstrip(".") for block in _BLANK_LINE.split(typed) if block.strip()]
    readings = [_geometries(block, outline, now) for block in blocks]
    if not all(readings):
        return ".\n".join(_as_worded(block, outline) for block in blocks)
    decimals = max(map(len, _MINUTE_DECIMALS.findall("\n".join(blocks))), default=0)
    geometries = [in_manual_order(geometry) for reading in readings for geometry in reading]
    return write_geometry(geometries, min(decimals, MAX_DECIMALS))


def in_manual_order(geometry: Geometry) -> Geometry:
    """An area clockwise from its north-west corner. One that crosses itself has no such order."""
    corners = geometry.positions
    if geometry.shape is not Shape.AREA or len(set(corners)) < 3 or crosses_itself(flatten(corners)):
        return geometry
    return replace(geometry, positions=tuple(corners[at] for at in manual_order(corners)))


def _geometries(block: str, outline: Outline, now: datetime) -> list[Geometry]:
    found = find_positions(block)
    words = blank(block, [each.span for each in found], "§")
    reading = check(block, issued_at=now)
    if not _WORDED_LIST.fullmatch(words) or any(each.code in _DOUBTS for each in reading.findings):
        return []
    if _BARE_LIST.fullmatch(words):
        return outline.through([each.position for each in found if each.position]) if found else []
    # Words that the reader did not act on, such as a radius, must not be lost in rewriting.
    shapes = {geometry.shape for geometry in reading.geometries}
    needs = {"WITHIN": any(each.radius_nm for each in reading.geometries), "DEGREES": Shape.SECTOR in shapes}
    understood = shapes != {Shape.POINT} and all(met for word, met in needs.items() if word in words)
    return list(reading.geometries) if understood else []


def _as_worded(block: str, outline: Outline) -> str:
    if re.search(r"\b(?:IN|AT|ALONG|WITHIN|BETWEEN|JOINING|BOUND)\b", block):
        return block
    mark = Position(0, 0)
    opening, _, closing = write_geometry(outline.through([mark]), 0).partition("00-00N 000-00E")
    if "\n" in block and not opening.endswith("\n"):
        opening = f"{opening.rstrip()}:\n"
    return f"{opening}{block}{closing}"
