"""Latitudes and longitudes, also in the forms that reports have and warnings do not."""

import re
from collections.abc import Iterator
from itertools import pairwise

from msi.findings import Span
from msi.geometry import Position, write_position
from msi.patterns import Phrases, just_before, pattern
from msi.reader.angles import ANGLE, Angle
from msi.reader.found import POSITION_MARK, FoundPosition, box_between
from msi.reader.halves import paired
from msi.reader.normalise import blank
from msi.reader.positions import scan_positions
from msi.reports import notes
from msi.reports.place.points import Point
from msi.reports.source import Source

_LAT, _LON = r"LAT(?:ITUDE?|ITUDES)?", r"(?:LON(?:G|GITUDE?|GITUDES)?|LNG)"
_ASIDE = r"(?: [ ]?\([^()\n]{1,40}\) )?"
# What forms and tables put between the two halves of a position.
_BETWEEN_HALVES = pattern(
    rf"""(?: (?<=[\d'"° ][NSEW]) | (?<=NORTH|SOUTH|NORTE) | (?<=NORD) | (?<=SU[DR]) )
    (?: (?<=[EW]) [\s,;|/]*+ {_LAT}
        | [\s.,;|/]*+ (?: (?:AND|Y|ET|BY|X)\s+
        | (?<=\n) [A-Z]{{2,12}} ,?[ ] )? (?: (?:\d\d?|[A-Z])[.)][ ] )? (?: {_LON}
            | [LG](?=[ ]?[:=]) )
        | [ ]*\| | (?<![EW]) ,?\s (?:AND|ET|Y|BY|X) (?=\s\d{{1,3}}\W+\d[^NS]{{0,14}}[EWO]) )
    {_ASIDE} [\s.:=|]*+ (?=\d|[EW][ ]?\d)""",
    example="52 N | LONGITUDE: 2",
)
_COMMA_BEFORE_HEMISPHERE = pattern(r"(?<=\d) , (?=[NSEW]\b)", example="5412.50,N")
# Naval signals end each half with the last digit of the sum of its digits.
_CHECK_SUM = pattern(
    r"\b (\d\d (?:-?\d\d){1,2}) ([NS]) (\d) [ /-] (\d{3} (?:-?\d\d){1,2}) ([EW]) (\d) \b",
    example="5614N6 00642E2",
)
_WORDED = pattern(
    r"""(?<=\d[ ]) (?: GRADOS | DEGRES | MINUTOS | SEGUNDOS | SECONDES ) \b | (?<=') [ ]WESTE \b
        | (?<=\d) D (?=[ ]?\d\d[.,' M])""",
    example="36 GRADOS",
)
_IN_WORDS = pattern(
    r"""(?<![\d.]) (\d{1,3}) [ ]?DEG[A-Z]*,?[ ] (\d\d?) [ ]?MIN[A-Z]*,?[ ] (\d\d?(?:[.,]\d+)?)
        [ ]?SEC[A-Z]*,?[ ]
    ([NSEW]) (?:ORTH|OUTH|AST|EST)? \b""",
    example="29 DEGREES 08 MINUTES 18 SECONDS SOUTH",
)
_WEST_IN_FRENCH = pattern(r"""(?<=[\d'"°]) [ ]? (?P<o>O) \b (?!')""", example="006° 50,0' O")
_EAST_IN_NORWEGIAN = pattern(r"(?<=\d[ ]) OST \b", example="016 54,28 OST")
_ROMANCE = pattern(r"\b (?: DE | DU | DEL | LA | LE | EL | EN ) [ ]", example="DE LA")
# In Dutch and German, O is east.
_GERMANIC = pattern(
    r"\b (?: HET | VAN | EEN | MET | TOT | WORDT | DER | DIE | UND | IST ) [ ]", example="HET "
)
_ROWS_OF_HALVES = pattern(
    rf"(?m) ^ [ ]* {_LAT} \b (?P<lats>[^\n]{{1,400}}) \n [ ]* {_LON} \b (?P<lons>[^\n]{{1,400}})",
    example="LAT 54 10N  54 20N\nLONG 002 10E  002 20E",
)
_HALF = pattern(
    rf"""(?=\d) (?<![\d.,:°'-]) (?<!\d[NS]) (?P<angle>{ANGLE}) [ ]{{0,2}} (?P<side>[NSEW])
        (?:ORTH|OUTH|AST|EST)?
    (?![A-Z\d])""",
    example="002-21.7W",
)
_LETTERS_FIRST = pattern(
    rf"""(?<![\w'\"°]) (?<![\d'\"°][ ]) ([EW]) [ ]? ((?>{ANGLE})) [\s,;/]{{1,9}} ([NS]) [ ]? ((?>{ANGLE}))
    (?![ ,]*[EW][ ]?\d)""",
    example="E114 21.6, N19 52.8",
)
_LIMIT_WORDS = Phrases(
    """AND, TO, ET, Y, A, AL, FROM, BETWEEN, ENTRE, THE, LE(S), LA(S), LOS, EL, DE, DU, DESDE, HASTA, BY, OF,
    PAR, POR, ON, AU, PARALLEL(S), PARALLELE(S), PARALELO(S), MERIDIAN(S), MERIDIEN(S), MERIDIANO(S), LAT,
    LATITUDE(S), LATITUD, LON, LONG, LONGITUDE(S), LONGITUD, LIMIT, BOUNDARY, NORTH, SOUTH, EAST, WEST,
    NORTHERN, SOUTHERN, EASTERN, WESTERN, NORD, SUD, EST, OUEST, NORTE, SUR, ESTE, OESTE, LIMITE"""
)
_BETWEEN_LIMITS = pattern(
    rf"[\s,;:.'-]{{0,40}} (?: {_LIMIT_WORDS} [\s,;:.'-]{{1,40}} ){{1,8}} | [ ]?-[ ]?",
    example=" Y LOS MERIDIANOS ",
)
_ANY_LABEL = pattern(r"\s{1,9} [^\d\n:=§]{1,20} [:=] [ ]{0,30}", example=" EAST: ")
_SEPARATORS = pattern(r"[\s,;/|-]{0,60}", example=", ")
_AFTER_A_LATITUDE = pattern(r"""\b[NS][ ]?\d [\d °'".,:-]* [\s,;/]* \Z""", example="N19 52.8, ")
_SIGNED = rf"(?P<sign>[-+]?) (?P<angle>(?>{ANGLE}))"
_LABELLED = pattern(
    rf"""\b (?: (?P<lat>{_LAT}) | {_LON} ) (?P<aside>{_ASIDE}) "? [ .:=|]*+ (?:\n[ ]{{0,9}})? {_SIGNED}
    (?! [ '"°]{{0,3}} (?:[NSEWO]|NORTH|SOUTH|EAST|WEST|NORD|SUD|EST|OUEST|NORTE|SUR|O?ESTE) \b
        | [\d.,]?\d )""",
    example="LATITUDE: -33.91",
)
_HEADING = pattern(
    rf"""\b (?: (?P<lat_first>{_LAT}) | {_LON} ) (?![A-Z]) (?P<first> (?:[^\n\d]|WGS[ ]?84){{0,40}}? )
    \b (?(lat_first){_LON}|(?:{_LAT})) (?![A-Z]) (?P<second>[^\n§]{{0,60}}) \n""",
    example="LAT (N)  LONG (W)\n",
)
_SIDE = pattern(r"(?: [\W_] | DEG[A-Z]* )* ( [NSEW] | NORTH | SOUTH | EAST | WEST ) \b", example=" (N)")
_CELL = r"""[-+]? \d{1,3} (?: \.\d{2,9} °? | ,\d{3,9}
    | (?:°[ ]?|[ ]{1,4}|-) \d\d (?: [.,]\d{1,4} '? | (?:'[ ]?|[ -]) \d\d (?:[.,]\d{1,3})? "? | ' ) )"""
_ROW = pattern(
    rf"""(?<![\w.:-]) (?: (?<!\d,) | (?=[-+]?\d+\.\d) ) (?P<first>{_CELL}) [ ,;|]++ (?P<second>{_CELL})
    (?!\.?\d|-(?![ ]?\d)|['"]?[ ]?[NSEW]\b|°[ ]?\d)""",
    example="54 10.25   001 45.10",
)
_LONGEST_GAP = 200
_MAY_BE_MINUTES = pattern(
    r"\d\d? \.[0-5]\d [ ]?[NS]? [ ,]++ \d{1,3} \.[0-5]\d [ ]?[EW]?", example="35.13N 035.56E"
)


def read_notations(source: Source, plain: str) -> list[Point]:
    found = list(_in_columns(plain))
    plain = _in_usual_form(blank(plain, [each.span for each in found], POSITION_MARK))
    for notation in (_limits, _longitude_first, _under_any_labels, _labelled, _under_headings):
        more = sorted(notation(plain), key=lambda each: each.span)
        plain = blank(plain, [each.span for each in more], POSITION_MARK)
        found += more
    found += scan_positions(plain)[0]
    return [point for each in sorted(found, key=lambda each: each.span) for point in _points(source, each)]


def _in_usual_form(plain: str) -> str:
    plain = _IN_WORDS.sub(lambda match: "{}°{}'{}\"{}".format(*match.groups()).center(len(match[0])), plain)
    for expression in (_COMMA_BEFORE_HEMISPHERE, _BETWEEN_HALVES):
        plain = expression.sub(lambda match: " " * len(match[0]), plain)
    plain = _WORDED.sub(_in_english, _CHECK_SUM.sub(_without_check_sums, plain))
    plain = _EAST_IN_NORWEGIAN.sub("E  ", plain)
    if len(_ROMANCE.findall(plain, 0, 5000)) > max(1, len(_GERMANIC.findall(plain, 0, 5000))):
        plain = _WEST_IN_FRENCH.sub(lambda match: match[0].replace("O", "W"), plain)
    return plain


def _without_check_sums(match: re.Match[str]) -> str:
    """A position whose sums are wrong is left as it is, so that it becomes a question."""
    lat, north, lat_sum, lon, east, lon_sum = match.groups()
    holds = [sum(map(int, half.replace("-", ""))) % 10 for half in (lat, lon)] == [int(lat_sum), int(lon_sum)]
    return f"{lat}{north}  {lon}{east} " if holds else match[0]


def _in_english(match: re.Match[str]) -> str:
    same_length = {"GRADOS": "DEGREE", "DEGRES": "DEGREE", "MINUTOS": "MINUTES", "D": "°", " WESTE": " WEST "}
    return same_length.get(match[0], "SECONDS ")


def _in_columns(plain: str) -> Iterator[FoundPosition]:
    """A row of latitudes above a row of longitudes."""
    for rows in _ROWS_OF_HALVES.finditer(plain):
        lats, lons = (_halves(plain, *rows.span(name)) for name in ("lats", "lons"))
        if len(lats) == len(lons) > 1:
            for lat, lon in zip(lats, lons, strict=True):
                # Spans cannot overlap, so the last one takes the whole second row.
                yield paired(lat.span._replace(end=lon.span.end) if lat is lats[-1] else lat.span, lat, lon)


def _halves(plain: str, start: int, end: int) -> list[Angle]:
    return [
        Angle(Span(*each.span()), each["angle"], each["side"]) for each in _HALF.finditer(plain, start, end)
    ]


def _limits(plain: str) -> Iterator[FoundPosition]:
    """A box between two parallels and two meridians."""
    halves = _halves(plain, 0, len(plain))
    for four in zip(halves, halves[1:], halves[2:], halves[3:], strict=False):
        kinds = [each.is_latitude for each in four]
        gaps = [plain[a.span.end : b.span.start] for a, b in pairwise(four)]
        are_pairs = kinds[0] == kinds[1] != kinds[2] == kinds[3] and not any(each.fault for each in four)
        if are_pairs and all(map(_BETWEEN_LIMITS.fullmatch, gaps)):
            lats = [each.degrees for each in four if each.is_latitude]
            lons = [each.degrees for each in four if not each.is_latitude]
            yield FoundPosition(
                Span(four[0].span.start, four[3].span.end), None, corners=box_between(lats, lons)
            )


def _longitude_first(plain: str) -> Iterator[FoundPosition]:
    for match in _LETTERS_FIRST.finditer(plain):
        span = Span(*match.span())
        if not just_before(_AFTER_A_LATITUDE, plain, span.start):
            yield paired(span, Angle(span, match[4], match[3]), Angle(span, match[2], match[1]))
    held: Angle | None = None
    for half in _halves(plain, 0, len(plain)):
        if (
            not (held and held.is_latitude != half.is_latitude)
            or not _SEPARATORS.fullmatch(plain, held.span.end, half.span.start)
            or len(held.written) < 3
        ):
            held = half
        else:
            if half.is_latitude:
                yield paired(Span(held.span.start, half.span.end), half, held)
            held = None


def _under_any_labels(plain: str) -> Iterator[FoundPosition]:
    """Each half has its hemisphere, so the label before the longitude may be any word."""
    for lat, lon in pairwise(_halves(plain, 0, len(plain))):
        is_pair = lat.is_latitude and not (lon.is_latitude or lat.fault or lon.fault)
        if is_pair and len(lat.written) > 4 and _ANY_LABEL.fullmatch(plain, lat.span.end, lon.span.start):
            yield paired(Span(lat.span.start, lon.span.end), lat, lon)


def _labelled(plain: str) -> Iterator[FoundPosition]:
    """Halves with a sign or a hemisphere in their label, in either order."""
    held: Angle | None = None
    for match in _LABELLED.finditer(plain):
        half = _angle(Span(*match.span()), match["sign"] + match["angle"], bool(match["lat"]), match["aside"])
        if held and held.is_latitude != half.is_latitude and half.span.start - held.span.end < _LONGEST_GAP:
            lat, lon = (held, half) if held.is_latitude else (half, held)
            yield _unsigned_apart(
                paired(Span(held.span.start, half.span.end), lat, lon), plain, match["aside"]
            )
            held = None
        else:
            held = half


def _under_headings(plain: str) -> Iterator[FoundPosition]:
    """Rows whose order and hemispheres are given by the heading of the table."""
    headings = list(_HEADING.finditer(plain))
    for heading, end in zip(headings, [*(each.start() for each in headings[1:]), len(plain)], strict=False):
        lat_first, done = bool(heading["lat_first"]), heading.end()
        for row in _ROW.finditer(plain, done, end):
            if row.start() - done > _LONGEST_GAP:
                break
            span, done = Span(*row.span()), row.end()
            first = _angle(span, row["first"], lat_first, heading["first"])
            second = _angle(span, row["second"], not lat_first, heading["second"])
            found = paired(span, first, second) if lat_first else paired(span, second, first)
            yield _unsigned_apart(found, plain, heading["second"])


def _angle(span: Span, written: str, is_latitude: bool, label: str) -> Angle:
    sides = "NS" if is_latitude else "EW"
    named = _SIDE.match(label)
    side = named[1][0] if named and named[1][0] in sides else sides[0]
    return Angle(span, " ".join(written.lstrip("+-").split()), sides[1] if written.startswith("-") else side)


def _unsigned_apart(found: FoundPosition, plain: str, label: str) -> FoundPosition:
    """Degrees and minutes with no sign and no hemisphere could be in any quarter of the world."""
    has_minutes = any(len(each.parts) > 1 for each in found.angles)
    if has_minutes and not _SIDE.match(label) and " -" not in f" {plain[slice(*found.span)]}":
        return found._replace(position=None)
    return found


def _points(source: Source, found: FoundPosition) -> list[Point]:
    if found.corners:
        return [Point(found.span, corner, is_corner=True) for corner in found.corners]
    if not found.position:
        return [Point(found.span, None, source.note(notes.UNREADABLE_POSITION, found.span))]
    written = write_position(found.position)
    is_odd = _is_odd(found, source.plain)
    is_converted = not found.in_manual_form and not any(len(each.parts) == 2 for each in found.angles)
    return [
        Point(
            found.span,
            Position(*found.position),
            source.note(notes.ODD_POSITION, found.span, position=written) if is_odd else None,
            source.note(notes.POSITION_CONVERTED, found.span, position=written) if is_converted else None,
        )
    ]


def _is_odd(found: FoundPosition, plain: str) -> bool:
    if _MAY_BE_MINUTES.fullmatch(plain, *found.span):
        return True
    if len({len(each.parts) for each in found.angles}) > 1:
        return True
    return any(len(part.partition(".")[0]) != 2 for each in found.angles for part in each.parts[1:2])
