"""A later mail or a postscript that corrects half a position, or one position of a list."""

from msi.checks.plane import miles_between
from msi.geometry import Position, write_position
from msi.patterns import Phrases, pattern
from msi.reader.angles import ANGLE, Angle
from msi.reader.normalise import normalise
from msi.reports import notes
from msi.reports.place.points import Point
from msi.reports.place.roles import Role
from msi.reports.place.runs import Run
from msi.reports.proposal import Field
from msi.reports.source import Source

_HALF = pattern(rf"(?P<angle>{ANGLE}) [ ]? (?P<side>[NSEW])", example="005 42.8W")
_WHICH = pattern(
    r"""\b (?: POINT | CORNER | POSITION | WAYPOINT | WPT? | PUNTO | VERTICE ) [ ]? (?P<label> \d\d?
        | [A-H] ) \b""",
    example="POINT 2",
)
_CORRECTS = Phrases(
    """CORRECT, CORRECTED, CORRECTION, SHOULD READ, SHOULD BE, TO READ, LIRE, DEBE DECIR, CORRECTA,
    LATITUDE IS, LONGITUDE IS"""
)


def with_corrected_half(source: Source, points: list[Point]) -> list[Point]:
    """Only where the report has one whole position, so that it is plain which is meant."""
    whole = [each for each in points if each.position]
    first = next((each for each in points if not each.position), None)
    if len(whole) != 1 or not first or not _CORRECTS.search(source.before(first.span.start)):
        return points
    match, old = _HALF.fullmatch(normalise(source.text[slice(*first.span)])), whole[0].position
    half = match and Angle(first.span, match["angle"], match["side"])
    if not half or half.fault or not old:
        return points
    source.mark(first.span, Field.GEOMETRIES)
    new = Position(half.degrees, old.lon) if half.is_latitude else Position(old.lat, half.degrees)
    return [
        Point(whole[0].span, new, source.note(notes.HALF_CORRECTED, first.span, position=write_position(new)))
    ]


def with_corrected_corner(source: Source, runs: list[Run]) -> list[Run]:
    """The corrected position takes the place of the one that it names, or else of the nearest."""
    lists = [run for run in runs if len(run.positions) == len(run.points) > 2]
    singles = [
        run for run in runs if run.role is Role.CORRECTED and len(run.points) == len(run.positions) == 1
    ]
    if len(lists) != 1 or len(singles) != 1:
        return runs
    [whole], [correction] = lists, singles
    at = correction.span.start
    wrong = [each for run in runs if run.role is Role.OLD and run is not whole for each in run.positions]
    near = (wrong or correction.positions)[0]
    index = min(range(len(whole.points)), key=lambda each: miles_between(whole.positions[each], near))
    if not wrong and (which := _WHICH.search(source.above(at, correction.since) + source.before(at))):
        named = int(which["label"]) - 1 if which["label"].isdigit() else ord(which["label"]) - ord("A")
        index = named if named in range(len(whole.points)) else index
    old, new = whole.points[index], correction.positions[0]
    question = source.note(notes.CORNER_CORRECTED, old.span, position=write_position(new))
    whole.points[index] = Point(old.span, new, question)
    whole.role = Role.CORRECTED
    source.mark(correction.span, Field.GEOMETRIES)
    return [run for run in runs if run is not correction]
