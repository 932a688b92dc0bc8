"""Find every position in a report, on WGS 84."""

from itertools import islice

from msi.checks.plane import miles_between
from msi.patterns import pattern
from msi.reader.found import POSITION_MARK
from msi.reader.normalise import blank
from msi.reports import notes
from msi.reports.place.datums import datums_in, on_wgs_84
from msi.reports.place.grids import read_grids
from msi.reports.place.notations import read_notations
from msi.reports.place.points import Point
from msi.reports.source import Source

MOST_POSITIONS = 300
# A NOTAM's Q line has a circle that only encloses the area.
_NOTAM_SUMMARY = pattern(
    r"\b Q\) [ ]* [A-Z]{4} [ ]?/ [A-Z\d/ ]{10,70}? \d{4}[NS]\d{5}[EW] \d{0,3}",
    example="Q) EGPX/QRDCA/IV/BO/W/000/999/6140N00040W060",
)
# Two forms of one position are no further apart than this, even if one is on an older datum.
_SAME_PLACE_NM = 0.3
_LONGEST_GAP = 40


def find_points(source: Source) -> list[Point]:
    """They are marked in the source, so that no later stage reads their digits."""
    source.hide(match.span() for match in _NOTAM_SUMMARY.finditer(source.plain))
    datums = datums_in(source.plain)
    grid = list(islice(read_grids(source, datums), MOST_POSITIONS + 1))
    geographic = read_notations(source, blank(source.plain, [each.span for each in grid]))
    source.hide([each.span for each in geographic], POSITION_MARK)
    if max(len(grid), len(geographic)) > MOST_POSITIONS:
        source.ask(notes.TOO_MANY_POSITIONS, limit=MOST_POSITIONS)
    geographic = on_wgs_84(source, geographic[:MOST_POSITIONS], datums)
    direct = [each for each in geographic if each.position and not each.is_transformed]
    others = [each for each in geographic if each not in direct] + grid
    repeats = [each for each in others if each.is_transformed and _is_repeat(source, each, direct)]
    source.hide([each.span for each in grid], POSITION_MARK)
    source.hide([each.span for each in repeats] + [each.span for each in datums])
    return sorted(direct + [each for each in others if each not in repeats], key=lambda each: each.span)


def _is_repeat(source: Source, point: Point, direct: list[Point]) -> bool:
    """A table often gives each position twice, and then the one on WGS 84 is taken."""
    for each in direct:
        first, second = sorted([point.span, each.span])
        gap = source.plain[first.end : min(second.start, first.end + _LONGEST_GAP)]
        if len(gap) < _LONGEST_GAP and "\n" not in gap and not any(map(str.isalpha, gap)):
            return True
        if point.position and each.position and miles_between(point.position, each.position) < _SAME_PLACE_NM:
            return True
    return False
