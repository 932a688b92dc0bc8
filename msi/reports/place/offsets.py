"""A hazard that is given by its bearing and distance from a position."""

from geographiclib.geodesic import Geodesic

from msi.geometry import Position
from msi.patterns import just_before, pattern, words_in
from msi.reports import notes
from msi.reports.distances import DISTANCE, Distance
from msi.reports.place.roles import Role
from msi.reports.place.runs import Run, nearby
from msi.reports.source import Source

_COMPASS = words_in("N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW")
_DIRECTION = r"""(?P<direction> (?:(?:NORTH|SOUTH|EAST|WEST)[ -]?){1,3} | \b[NSEW]{1,3}\b )"""
_BEARING = r"""(?: (?:BEARING|BRG) (?:[ ]OF)? [ :]+ )? (?P<bearing>[0-3]\d\d) [ °]*
    (?:DEG[A-Z]*[ ]?)? (?:TRUE|\(T\)|T\b)?"""
_OF_A_POSITION = r"""[ ,]* (?: (?:OF|FROM) [ ] (?: (?:MY|OUR|THAT|THIS|OWN|THE)[ ] )?
    (?: (?:POSITION|POSN?|PSN|US|ME|SHIP|HERE)\b | § ) )"""
_OFFSETS = (
    pattern(
        rf"{DISTANCE} [ ,]+ (?:(?:TO[ ]THE|DUE|ON[ ]A)[ ])? (?: {_DIRECTION} | {_BEARING} ) {_OF_A_POSITION}",
        example="3 NM SW OF §",
    ),
    pattern(
        rf"""(?=B) (?: {_BEARING} | {_DIRECTION} ) [ ,]+ (?: (?:AND|AT|A|DISTANCE|DISTANT|RANGE|OF|DIST|ABOUT)
            [ :]+ ){{0,4}} {DISTANCE}
        (?: {_OF_A_POSITION} | (?![ ](?:OF|FROM)\b) )""",
        example="BEARING 270, RANGE 2 NM FROM §",
    ),
)
# The position right after a landmark may be that of the landmark, or of the hazard.
_FROM_A_LANDMARK = pattern(
    rf"""{DISTANCE} [ ,]+ (?:[A-Z\d°-]+[ ]){{0,3}}? (?:OF|FROM|OFF) [ ] (?! (?:POSITION|POSN?|PSN) \b )
    (?: (?! (?:IN|AT|POSITION|POSN?|PSN) \b ) [A-Z'-]+ [ ] ){{1,5}} \(? \Z""",
    example="2 MILES SOUTH OF BELL ROCK LIGHT (",
)
_QUARTER = pattern(r"NORTH | SOUTH | EAST | WEST | [NSEW]", example="NORTH")


def compass_letters(words: str) -> str:
    """`NE` for `NORTH-EAST`."""
    return "".join(each[0] for each in _QUARTER.findall(words))


def with_offset(source: Source, run: Run, position: Position) -> Position:
    start, end = nearby(source, run, 2)
    match = next(filter(None, (each.search(source.plain, start, end) for each in _OFFSETS)), None)
    if not match or not (run.role is Role.REPORTER or -1 <= run.span.start - match.end() <= 2):
        if landmark := just_before(_FROM_A_LANDMARK, source.plain, run.span.start, 90):
            source.ask(notes.LANDMARKS_POSITION, (landmark.start(), run.span.end))
        return position
    letters = compass_letters(match["direction"] or "")
    if not match["bearing"] and letters not in _COMPASS:
        source.ask(notes.SHAPE_UNREAD, match.span())
        return position
    bearing = float(match["bearing"] or _COMPASS.index(letters) * 22.5)
    line = Geodesic.WGS84.Direct(*position, bearing, Distance.of(match).metres)
    source.ask(notes.OFFSET_APPLIED, match.span())
    return Position(line["lat2"], line["lon2"])
