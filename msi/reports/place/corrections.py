"""A later mail that corrects one half of a position."""

from msi.geometry import Position, write_position
from msi.patterns import Phrases, pattern
from msi.reader.angles import ANGLE, Angle
from msi.reader.normalise import normalise
from msi.reports import notes
from msi.reports.place.points import Point
from msi.reports.source import Source

_HALF = pattern(rf"(?P<angle>{ANGLE}) [ ]? (?P<side>[NSEW])", example="005 42.8W")
_CORRECTS = Phrases(
    "CORRECT, CORRECTED, CORRECTION, SHOULD READ, SHOULD BE, TO READ, LIRE, DEBE DECIR, CORRECTA"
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
    new = Position(half.degrees, old.lon) if half.is_latitude else Position(old.lat, half.degrees)
    return [
        Point(whole[0].span, new, source.note(notes.HALF_CORRECTED, first.span, position=write_position(new)))
    ]
