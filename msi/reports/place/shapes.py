"""Make a list of positions into points, a line, an area or a circle."""

import re
from dataclasses import replace

from msi.geometry import Geometry, Shape
from msi.patterns import Phrases, pattern
from msi.reader.found import box_between
from msi.reports import notes
from msi.reports.distances import ANY_DISTANCE, DISTANCE, Distance
from msi.reports.place.offsets import with_offset
from msi.reports.place.runs import Run, nearby
from msi.reports.proposal import Field
from msi.reports.source import Source
from msi.subjects import Subject

_ENCLOSED = Phrases(
    """BOUND BY, BOUNDED, ENCLOSED, POLYGON(E), POLIGONO, CORNER(S), VERTICES, VERTICE, SOMMETS, DELIMITED,
    DELIMITE(E), DELIMITADA, DELIMITADO, LIMITADA, COMPRENDIDA, INSIDE, BOX, RECTANGLE, BOUNDARY, PERIMETER,
    AREA DEFINED, POINT OF ORIGIN, WORK BOX"""
)
_AREA = Phrases("AREA(S), ZONE(S), ZONA(S), RANGE, BLOCK, SECTEUR, SECTOR, LIMITS, SITE, FIELD, WI, WITHIN")
_LINE = Phrases(
    """ROUTE, TRACK, TRACKLINE, LINE, WAYPOINT(S), WP, WPT, ALONG, KP, VIA, PASSAGE PLAN, CENTRELINE,
    TRANSECT, LIGNE, TRACE, TRAJET, LE LONG, ITINERAIRE, RUTA, DERROTA, TRAZADO, LINEA, A LO LARGO, RECORRIDO,
    ALIGNMENT, CENTRE LINE, LEG, TURN"""
)
_COLUMN_HEADINGS = pattern(r"\b LAT [^\n]{1,30}? \b LON [^\n§]{0,60} \n", example="LAT  LONG  KP\n")
_FROM_TO = pattern(r"\b (?: TO | THENCE | HASTA | END | JUSQU ) \b | ^\W* A \W*$", example=" TO ")
_BETWEEN = Phrases("BETWEEN, ENTRE")
_CENTRE = r"""(?: OF | FROM | AROUND | ROUND | ABOUT | CENT(?:RED|ERED|RE|ER)
    | AUTOUR | ALREDEDOR | EN[ ]TORNO | CENTRAD[AO] )"""
_RADIUS = (
    pattern(
        rf"""\b (?P<word> RADIUS | RAYON | RADIO[ ]DE | RADIO(?=:) | DIAMET(?:ER|RE|RO) ) [^\d§\n.]{{0,18}}?
        {DISTANCE}""",
        example="RADIUS OF 5 NM",
    ),
    pattern(
        rf"""{DISTANCE} [ ] (?:\([^()]{{1,15}}\)[ ])? (?:(?:IN|DE)[ ])? (?P<word> RADIUS | RAYON | RADIO
            | CIRCLE | DIAMET(?:ER|RE|RO) | ACROSS )""",
        example="5 NM RADIUS",
    ),
    pattern(
        rf"\b (?P<word> WITHIN | WI | CIRCLE[ ]OF | MOINS[ ]DE | MENOS[ ]DE ) [ ] {DISTANCE}",
        example="WITHIN 5 NM",
    ),
    pattern(
        rf"""{DISTANCE} \s (?:[A-Z]+\s){{0,2}}? (?P<word> AROUND | AUTOUR | ALREDEDOR | CENT(?:RED|ERED)
            | (?:ON[ ])?(?:EITHER|EACH)[ ]SIDE
        | DE[ ]PART[ ]ET | A[ ]CADA[ ]LADO )""",
        example="5 NM AROUND",
    ),
)
# With these, a distance says how far ships should stay away.
_KEEPING_CLEAR = Phrases(
    """BERTH, CLEARANCE, CPA, KEEP, STAY, NOT TO APPROACH, NOT APPROACH, NOT TO PASS, NOT PASS, NOT COME,
    NOT TO COME, AVOID, SAFETY ZONE, EXCLUSION ZONE, ANCHOR(S), ANCHORING, FISHING, ACCURATE, ACCURACY,
    RESGUARDO, ZONA DE SEGURIDAD, ZONE DE SECURITE, INTERDITE(S), PROHIBIDA, WATCH CIRCLE, SWING, SEARCHED"""
)
_CENTRED_ON = pattern(
    rf"[^§.]{{0,30}}? (?: {_CENTRE} | DE | DU ) [^§.]{{0,32}} § | [ ]*§", example=" CENTRED ON §"
)
_BEARINGS = pattern(
    r"""\b (?: BEARINGS? | SECTOR | ARC | AZIMUTHS? | RELEVEMENTS | DEMORAS ) [^\d§.]{0,24}
    (?P<first>[0-3]\d\d) [ °]* (?:T|DEG[A-Z]*|TRUE|\(T\))?
    [ ]* (?: TO | AND | - | ET | Y | THROUGH | CLOCKWISE[ ]TO ) [ ]* (?P<last>[0-3]\d\d) \b""",
    example="BEARINGS 090 AND 180",
)
_OTHER_LIMITS = Phrases(
    """COASTLINE, THE COAST THEN, ALONG THE COAST, ALONG THE SHORE, ARC, SEMICIRCLE, SEMI CIRCLE, CORRIDOR,
    EXCLUDING, EXCEPT THE AREA, TRAIT DE COTE, LINEA DE COSTA"""
)
_HAS_EXTENT = (Subject.EXERCISE, Subject.UNDERWATER_WORK, Subject.SEARCH_AND_RESCUE, Subject.ROUTEING, None)
_MAY_HAVE_EXTENT = (Subject.NATURAL_PHENOMENON, Subject.RADIO_SERVICE)
_SELDOM_A_POINT = (Subject.EXERCISE, Subject.SEARCH_AND_RESCUE)
_DIAMETER = ("DIAMET", "ACROSS")
_IS_A_DIAMETER = Phrases("DIAMETER, DIAMETRE, DIAMETRO, ACROSS")
_SMALLEST_AREA_METRES = 500
_WIDER = pattern(
    rf"\b (?: (?:EXTEND|INCREAS|WIDEN|REDUC)[A-Z]* [ ]TO | RADIUS ) [ :]+ {DISTANCE}",
    example="EXTENDED TO 10 NM",
)
_SINGLE_THINGS = (
    Subject.AID_CASUALTY,
    Subject.AID_CHANGE,
    Subject.SCIENTIFIC_INSTRUMENT,
    Subject.OFFSHORE_STRUCTURE,
)


def shapes_of(source: Source, run: Run, subject: Subject | None, *, is_linear: bool) -> list[Geometry]:
    """`is_linear` is for work that usually follows a line, such as the laying of a cable."""
    positions = run.positions
    if not positions:
        return []
    if len(run.points) == 1:
        return [
            _around(source, run, Geometry(Shape.POINT, (with_offset(source, run, positions[0]),)), subject)
        ]
    shape = _shape(source, run, subject, is_linear)
    if limit := _OTHER_LIMITS.search(source.plain, *nearby(source, run, 0)):
        source.ask(notes.SHAPE_UNREAD, limit.span())
    if shape is Shape.POINT:
        return [_around(source, run, Geometry(shape, (each,)), subject) for each in dict.fromkeys(positions)]
    if shape is Shape.LINE:
        return [_around(source, run, Geometry(shape, tuple(positions)), subject)]
    if len(positions) == 2:
        source.ask(notes.SHAPE_UNSAID, run.span)
        return [
            Geometry(shape, box_between([each.lat for each in positions], [each.lon for each in positions]))
        ]
    return [Geometry(shape, tuple(dict.fromkeys(positions)))]


def has_radius(source: Source, run: Run) -> bool:
    return _radius(source, run, 0) is not None


def _shape(source: Source, run: Run, subject: Subject | None, is_linear: bool) -> Shape:
    positions = run.positions
    is_closed = len(positions) > 3 and positions[0] == positions[-1]
    if run.points[0].is_corner or (is_closed and subject is not Subject.TOW):
        return Shape.AREA
    within = source.at(run.span).replace("§", "")
    near = run.lead + within
    if subject is Subject.TOW and not _ENCLOSED.search(near):
        return Shape.LINE
    if len(positions) == 2:
        shape, is_sure = _shape_of_pair(run.lead, within, subject, is_linear)
    else:
        wider = source.above(run.span.start, run.since, 3) + near
        unsaid = Shape.LINE if is_linear else Shape.AREA if subject in _HAS_EXTENT else Shape.POINT
        are_sightings = subject is Subject.DRIFTING_HAZARD and "\n" not in within
        said = _said_shape(near, subject, is_linear) or _said_shape(wider, subject, is_linear)
        shape, is_sure = said or (unsaid, are_sightings)
    if not is_sure:
        source.ask(notes.SHAPE_UNSAID, run.span)
    return shape


def _shape_of_pair(lead: str, within: str, subject: Subject | None, is_linear: bool) -> tuple[Shape, bool]:
    """With whether that is sure."""
    if _ENCLOSED.search(lead + within):
        return Shape.AREA, True
    is_joined = bool(_LINE.search(lead + within) or _FROM_TO.search(within) or _BETWEEN.search(lead[-40:]))
    is_line = is_linear or (is_joined and subject not in _SINGLE_THINGS)
    return Shape.LINE if is_line else Shape.POINT, is_joined or subject not in _HAS_EXTENT


def _said_shape(words: str, subject: Subject | None, is_linear: bool) -> tuple[Shape, bool] | None:
    """With whether that is sure."""
    # A column may be headed LINE or KP, whatever the shape.
    words = _COLUMN_HEADINGS.sub("", words)
    area, line, is_enclosed = _last(_AREA, words), _last(_LINE, words), bool(_ENCLOSED.search(words))
    if subject in _SINGLE_THINGS:
        may_be_area = is_enclosed and area >= 0
        return Shape.AREA if may_be_area and "BOUND" in words else Shape.POINT, not may_be_area
    if is_enclosed:
        return Shape.AREA, True
    if line > area or (line >= 0 and is_linear):
        return Shape.LINE, area < 0
    return (Shape.AREA, line < 0 and not is_linear and subject in _HAS_EXTENT) if area >= 0 else None


def _last(cue: Phrases, words: str) -> int:
    return max((match.start() for match in cue.finditer(words)), default=-1)


def _radius(source: Source, run: Run, statements: int) -> re.Match[str] | None:
    """The one nearest to the run, unless another position stands right after it."""
    start, end = nearby(source, run, statements)
    found = [
        match
        for expression in _RADIUS
        for match in expression.finditer(source.plain, start, end)
        if match.start() < run.span.end
        or not (
            _CENTRED_ON.match(source.plain, match.end()) or "§" in source.plain[run.span.end : match.start()]
        )
    ]
    return min(
        found, key=lambda each: max(each.start() - run.span.end, run.span.start - each.end()), default=None
    )


def _ask_about_distances(source: Source, run: Run) -> None:
    """An exercise seldom keeps to one point, so a distance beside it may be its size."""
    for match in ANY_DISTANCE.finditer(source.plain, *nearby(source, run, 2)):
        if Distance.of(match).metres >= _SMALLEST_AREA_METRES and not _KEEPING_CLEAR.search(
            source.around(match.start())
        ):
            source.ask(notes.SHAPE_UNREAD, match.span())


def _around(source: Source, run: Run, geometry: Geometry, subject: Subject | None) -> Geometry:
    match = _radius(source, run, 0) or _radius(source, run, 3)
    if not match and geometry.shape is Shape.POINT and subject in _SELDOM_A_POINT:
        _ask_about_distances(source, run)
    if not match or not _is_its_extent(source, run, match, subject):
        return geometry
    distance = Distance.of(match)
    if _IS_A_DIAMETER.search(source.plain, max(0, distance.span.start - 20), distance.span.end + 13):
        distance = distance._replace(metres=distance.metres / 2)
    source.mark(match.span(), Field.GEOMETRIES)
    geometry = replace(geometry, radius_nm=distance.miles(source))
    source.hide([distance.span])
    if geometry.shape is Shape.LINE:
        return geometry
    if wider := _WIDER.search(source.plain, *nearby(source, run, 2)):
        source.ask(notes.SHAPE_UNREAD, wider.span())
    if sector := _BEARINGS.search(source.plain, *nearby(source, run, 2)):
        source.mark(sector.span(), Field.GEOMETRIES)
        return replace(geometry, shape=Shape.SECTOR, bearings=(float(sector["first"]), float(sector["last"])))
    if limit := _OTHER_LIMITS.search(source.plain, *nearby(source, run, 1)):
        source.ask(notes.SHAPE_UNREAD, limit.span())
    return replace(geometry, shape=Shape.CIRCLE)


def _is_its_extent(source: Source, run: Run, match: re.Match[str], subject: Subject | None) -> bool:
    """A distance beside a position may instead be a berth, or the size of a buoy."""
    is_centred = bool(match.end() <= run.span.start and _CENTRED_ON.match(source.plain, match.end()))
    is_a_size = match["word"].startswith(_DIAMETER) and Distance.of(match).metres < _SMALLEST_AREA_METRES
    if is_a_size or subject is Subject.TOW or (subject is Subject.NATURAL_PHENOMENON and not is_centred):
        return False
    is_berth = bool(_KEEPING_CLEAR.search(source.around(match.start())))
    is_radius = match["word"] not in ("WITHIN", "MOINS DE", "MENOS DE")
    has_extent = subject in _HAS_EXTENT or (is_centred and subject in _MAY_HAVE_EXTENT)
    if has_extent and (is_centred or not is_berth):
        return True
    if not (is_berth and subject is Subject.OFFSHORE_STRUCTURE):
        source.ask(notes.RADIUS_OR_BERTH, match.span())
    return (is_radius and has_extent) or (not is_berth and (is_centred or is_radius))
