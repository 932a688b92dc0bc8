"""Extents as forecasters word them: belts along a line, and quadrants about a centre."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from geographiclib.geodesic import Geodesic

from msi.findings import Span
from msi.geometry import Geometry, Position, Shape
from msi.reader.found import FoundPosition
from msi.reader.grouping import Figure
from msi.shapes.arcs import destination
from msi.weather.patterns import caseless

# A quarter of the way round the earth: no weather system reaches further.
LONGEST_REACH = 5400

_BETWEEN_POSITIONS = caseless(r"[\s,]* (?: (?:TO|AND|-) \s+ )?", example=" TO ")
_MILES = r"(?P<miles>[1-9]\d{0,3}) \s* (?: NM | (?:NAUTICAL\s+)? MILES ) \b"
_BELT = caseless(rf"{_MILES} \s+ WIDE \b [^.:]* \Z", example="180 NM WIDE CENTRED ON A LINE ")
_AROUND = caseless(
    rf"""WITHIN \s+ {_MILES} \s+ (?: (?:EITHER|EACH) \s+ SIDE \s+ )? OF \b
    [^.:\d]* \b (?:LINE|FRONT|TROUGH) \b [^.:\d]* \Z""",
    example="WITHIN 60 NM OF A FRONT FROM ",
)
# The manual's words, which the writer uses too. The common reader keeps such a line with its width.
_MANUALS_LINE = caseless(
    r"\b MILES? \s+ OF \s+ A \s+ LINE \s+ JOINING \s* \Z", example="20 MILES OF A LINE JOINING "
)
_LINEAR = caseless(
    r"\b (?:FRONT|TROUGH|RIDGE|EDGE|LIMIT|LINE) (?: \s+ (?:FROM|ALONG|THROUGH) )? [\s:]* \Z",
    example="ICE EDGE ALONG ",
)
_POINTS = ("N", "NE", "E", "SE", "S", "SW", "W", "NW")
_POINT = r"(?:NORTH|SOUTH) [ -]? (?:EAST|WEST) | NORTH | SOUTH | EAST | WEST | [NS][EW]? | [EW]"
_REACH = caseless(
    rf"""\b {_MILES}
    (?P<of_centre> \s+ (?:OF|FROM) \s+ (?:THE\s+)? (?: LOW (?:\s+CENT(?:RE|ER))? | CENT(?:RE|ER) | EYE ) \b )?
    (?: \s+ (?:IN|OVER) (?:\s+THE)? )?
    (?: \s+ (?P<point>{_POINT}) (?:ERN)? \b
        # One QUADRANTS may serve a whole list.
        (?= (?: [\s.,]+ (?:AND|NM|\d+|[NSEW]{{1,2}}) \b ){{0,16}} \s+ (?P<share>QUAD|SEMICIRCLE) ) )?""",
    example="200 NM OF LOW IN WESTERN SEMICIRCLE",
)
# The radii of a cyclone's winds or seas, as the warning centres set them out.
_RADII = caseless(
    r"""\b \d\d [ ]? (?: KTS? | (?:FT|M) (?:[ ]SEAS)? ) (?:[ ]WINDS?)? [ .:]*+
    (?P<radii> (?: \d{1,4} [ ]? (?:NM[ ]?)? [NS][EW] \b [ ,]*+ ){2,4} )""",
    example="34 KT.......120NE  50SE  30SW  80NW.",
)
_RADIUS = caseless(r"(\d+) [ ]? (?:NM[ ]?)? ([NS][EW])", example="120NE")


class Extent(NamedTuple):
    geometry: Geometry
    span: Span


def find_extents(plain: str, positions: Sequence[FoundPosition], figures: Sequence[Figure]) -> list[Extent]:
    """The figures that any message might hold, redrawn where a forecaster's wording means more."""
    extents = {figure.span.end: Extent(figure.geometry, figure.span) for figure in figures}
    for run in _runs(plain, positions):
        span = Span(run[0].span.start, run[-1].span.end)
        written = [found.position for found in run if found.position]
        lead_in = plain[max(span.start - 120, 0) : span.start]
        if len(written) == len(run) and (geometry := _redrawn(written, lead_in)):
            for found in run:
                extents.pop(found.span.end, None)
            extents[span.end] = Extent(geometry, span)
    located = sorted(extents.values(), key=lambda extent: extent.span)
    return sorted([*located, *_reaches(plain, located)], key=lambda extent: extent.span)


def _runs(plain: str, positions: Sequence[FoundPosition]) -> list[list[FoundPosition]]:
    runs: list[list[FoundPosition]] = []
    for found in positions:
        if runs and _BETWEEN_POSITIONS.fullmatch(plain, runs[-1][-1].span.end, found.span.start):
            runs[-1].append(found)
        else:
            runs.append([found])
    return runs


def _redrawn(written: Sequence[Position], lead_in: str) -> Geometry | None:
    if _MANUALS_LINE.search(lead_in):
        return None
    positions = (written[0], *(this for last, this in pairwise(written) if this != last))
    if len(positions) > 3 and positions[0] == positions[-1]:
        return Geometry(Shape.AREA, positions[:-1])
    if len(positions) < 2:
        return None
    if belt := _BELT.search(lead_in):
        return _belt(positions, int(belt["miles"]) / 2)
    if around := _AROUND.search(lead_in):
        return _belt(positions, int(around["miles"]))
    return Geometry(Shape.LINE, positions) if _LINEAR.search(lead_in) else None


def _belt(line: Sequence[Position], half_width: float) -> Geometry:
    legs = [Geodesic.WGS84.Inverse(*start, *end) for start, end in pairwise(line)]
    arriving = [legs[0]["azi1"], *(leg["azi2"] for leg in legs)]
    leaving = [*(leg["azi1"] for leg in legs), legs[-1]["azi2"]]
    left, right = [], []
    for corner, before, after in zip(line, arriving, leaving, strict=True):
        half_turn = math.remainder(after - before, 360) / 2
        reach = min(half_width / max(math.cos(math.radians(half_turn)), 0.5), LONGEST_REACH)
        left.append(destination(corner, before + half_turn - 90, reach))
        right.append(destination(corner, before + half_turn + 90, reach))
    return Geometry(Shape.AREA, (*left, *reversed(right)))


def _reaches(text: str, located: Sequence[Extent]) -> Iterator[Extent]:
    """Circles and sectors about the centre that was last given."""
    centres = [each for each in located if each.geometry.shape in (Shape.POINT, Shape.CIRCLE)]
    limits = [*(centre.span.start for centre in centres[1:]), len(text)]
    for centre, limit in zip(centres, limits, strict=False):
        for match in _REACH.finditer(text, centre.span.end, limit):
            if int(match["miles"]) <= LONGEST_REACH and (match["point"] or match["of_centre"]):
                bearings = _bearings(match["point"], match["share"]) if match["point"] else None
                shape = Shape.SECTOR if bearings else Shape.CIRCLE
                geometry = Geometry(shape, centre.geometry.positions, float(match["miles"]), bearings)
                yield Extent(geometry, Span(*match.span()))
        for row in _RADII.finditer(text, centre.span.end, limit):
            for match in _RADIUS.finditer(text, *row.span("radii")):
                if 0 < int(match[1]) <= LONGEST_REACH and not _is_worded(text, match.start()):
                    bearings = _bearings(match[2], "QUAD")
                    geometry = Geometry(Shape.SECTOR, centre.geometry.positions, float(match[1]), bearings)
                    yield Extent(geometry, Span(*match.span()))


def _is_worded(text: str, at: int) -> bool:
    """With QUADRANT after it, the reach has been read already."""
    reach = _REACH.match(text, at)
    return bool(reach and reach["point"])


def _bearings(point: str, share: str) -> tuple[float, float]:
    initials = re.sub(r"ORTH|OUTH|AST|(?<=W)EST|[ -]", "", point.upper())
    middle = 45 * _POINTS.index(initials)
    half = 45 if share.upper() == "QUAD" else 90
    return (middle - half) % 360, (middle + half) % 360
