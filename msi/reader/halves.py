"""Positions and boxes, put together from latitudes and longitudes that each name their hemisphere."""

import re
from collections.abc import Iterator

from msi.catalogue import places
from msi.findings import Fault, Span
from msi.geometry import Position
from msi.patterns import Phrases, end_of, just_before, pattern
from msi.reader.angles import ANGLE, Angle, Notation
from msi.reader.found import FoundPosition, box_between
from msi.reader.months import MONTH

_UNREADABLE = Fault(places.POSITION_UNREADABLE)

_HALF = pattern(
    rf"""(?=\d) (?<!\d) (?<!\d[-.,:°'])
    ({ANGLE}) (?:[ ]{{1,2}}|-)?
    (NORTH|SOUTH|EAST|WEST|NORD|SUD|EST|OUEST|NORTE|SUR|ESTE|OESTE|[NSEW]) (?![A-Z])""",
    example="54°52.5' NORTH",
)
_BEFORE_A_HEMISPHERE = pattern(r"""\d [ '"°-]*+ (?: [NSEWO] | DEG | MIN )""", example="52.5' NORTH")
_HEMISPHERE_FIRST = pattern(
    rf"""([NS]) (?<![\w'/].) (?<![\d'"°][ ].)
    [ ]? ({ANGLE}) [\s,/;-]{{0,9}} ([EW]) [ ]? ({ANGLE}) (?![\d°]|[-.]\d|[NSEW]\b)""",
    example="N54 52.50 W002 21.75",
)
_BETWEEN_HALVES = pattern(
    r"[\s,;/.-]{0,40} (?: (?:AND\s+)? (?:LONGITUDE?|LONG?|G) [\s.:=-]{0,9} )?", example=", LONG: "
)
_BETWEEN_LIMITS = pattern(
    r"""(?: [\s,;/.:-] | AND|TO|BETWEEN|FROM|ET|Y|E|THE
        | (?:LAT|LONG)(?:ITUDES?)? | PARALLELS? | MERIDIANS? ){0,40}""",
    example=" AND LONGITUDES ",
)
_SHOWS_LIMITS = Phrases("BETWEEN, AND, TO, ENTRE, PARALLELS")
_PORTUGUESE_AND = pattern(r"\s E \s", example="W E 020")
_LABEL = pattern(r"\b (?: L- | LAT(?:ITUDE?)? [ .:=]{0,3} ) \Z", example="LAT: ")
_LIMIT_WORD = pattern(
    r"""\b (?:
        (?:NORTH|SOUTH|EAST|WEST|[NSEW]) (?:WARDS?)? \s+ (?:OF|DE|DU|TO)
        | [NSEW]\s+AND | ALONG | PARALLELS? | MERIDIANS? | LATITUDES? | LONGITUDES? | BETWEEN | BY | FROM
    ) (?:\s+OF)? \s+ \Z""",
    example="NORTH OF ",
)
_NUMBER_AFTER = pattern(
    r"[\s,/-]{1,20} \d{2,5}+ (?: [-.° ]+ \d[\w.,'-]{0,12} (?<![.,]) | (?<=\d{5}) )", example=" 002-21.75"
)
_ENDS_IN_O = pattern(r"""[ '"]*O\b | (?<=O)\b""", example="' O")
_NUMBER_BEFORE = pattern(
    r"(?: \d{1,3}[-.°][^\s§]{1,14} | \b\d\d[ ]\d\d[\d.,]{0,5} | \b\d{4}\.\d+ ) \s{1,9} \Z",
    example="54-52.50 ",
)
# What stands so close before a latitude is a piece of it.
_PIECE_BEFORE = pattern(r"\d [^\s§]{0,3} (?<![,):]) \Z", example="56-3_.")
_PIECE_AND_SPACE_BEFORE = pattern(r"\d (?: \W{1,3} | [A-Z]\W? | \W[A-Z]\W? ) \Z", example="56- ")
_MONTH_BEFORE = pattern(rf"\b {MONTH} \s+ \Z", example="MAR ")
_START_OF_WORD = pattern(r"\d [^\s§,]* \Z", example="56-3_.")


def hemisphere_first(plain: str) -> Iterator[FoundPosition]:
    for match in _HEMISPHERE_FIRST.finditer(plain):
        # `N1 E2` and `N 114 E 115` are the names of buoys or piers.
        if len(match[2]) > 3 or not match[2].isdigit():
            span = Span(*match.span())
            yield paired(span, Angle(span, match[2], match[1]), Angle(span, match[4], match[3]))


def from_halves(plain: str) -> Iterator[FoundPosition]:
    if not (first := _BEFORE_A_HEMISPHERE.search(plain)):
        return
    angles = [
        Angle(Span(*match.span()), match[1], match[2][0].replace("O", "W"))
        for match in _HALF.finditer(plain, max(0, first.start() - 60))
    ]
    at = done = 0
    while at < len(angles):
        found: FoundPosition | None
        if _is_pair(plain, angles[at : at + 2]):
            found, used = _pair(plain, angles[at], angles[at + 1]), 2
        elif _is_box(plain, angles[at : at + 4]):
            found, used = _box(angles[at : at + 4]), 4
        else:
            found, used = _stray(plain, angles[at]), 1
        at += used
        if found and found.span.end > done:
            yield found._replace(span=Span(done, found.span.end)) if found.span.start < done else found
            done = found.span.end


def paired(span: Span, lat: Angle, lon: Angle) -> FoundPosition:
    if fault := lat.fault or lon.fault or _ambiguity(lat, lon):
        return FoundPosition(span, None, fault)
    return FoundPosition(span, Position(lat.degrees, lon.degrees), angles=(lat, lon))


def _joined(between: re.Pattern[str], plain: str, first: Angle, second: Angle) -> bool:
    return bool(between.fullmatch(plain, first.span.end, second.span.start))


def _is_pair(plain: str, angles: list[Angle]) -> bool:
    axes = [angle.is_latitude for angle in angles]
    return axes == [True, False] and _joined(_BETWEEN_HALVES, plain, *angles)


def _is_box(plain: str, angles: list[Angle]) -> bool:
    """Two latitudes and two longitudes, with a word among them to show that they are limits."""
    axes = [angle.is_latitude for angle in angles]
    if axes not in ([True, True, False, False], [False, False, True, True]):
        return False
    if not all(_joined(_BETWEEN_LIMITS, plain, *angles[at : at + 2]) for at in range(3)):
        return False
    return bool(
        _SHOWS_LIMITS.search(plain, max(0, angles[0].span.start - 30), angles[3].span.end)
        or _PORTUGUESE_AND.search(plain, angles[2].span.end, angles[3].span.start)
    )


def _box(angles: list[Angle]) -> FoundPosition:
    span = Span(angles[0].span.start, angles[3].span.end)
    if fault := next((angle.fault for angle in angles if angle.fault), None):
        return FoundPosition(span, None, fault)
    lats = [angle.degrees for angle in angles if angle.is_latitude]
    lons = [angle.degrees for angle in angles if not angle.is_latitude]
    return FoundPosition(span, None, angles=tuple(angles), corners=box_between(lats, lons))


def _pair(plain: str, lat: Angle, lon: Angle) -> FoundPosition:
    if lat.is_spaced and len(lat.parts) > len(lon.parts) and lon.notation is not Notation.DEGREES:
        # In `MAR 26 55 40N 002 56E` the first number belongs to what came before.
        if not (lat.decimals and lon.decimals) and not just_before(_MONTH_BEFORE, plain, lat.span.start):
            return FoundPosition(Span(lat.span.start, lon.span.end), None, Fault(places.HALVES_DIFFER))
        lat = lat.without_first_number()
    label = just_before(_LABEL, plain, lat.span.start)
    span = Span(label.start() if label else lat.span.start, lon.span.end)
    if _is_cut_short(plain, span.start, lat, lon):
        return FoundPosition(_whole_words(plain, span), None, _UNREADABLE)
    return paired(span, lat, lon)


def _is_cut_short(plain: str, start: int, lat: Angle, lon: Angle) -> bool:
    """Whether the latitude is only the tail of one that has a wrong character in it."""
    if len(lat.parts) < len(lon.parts):
        return bool(
            just_before(_PIECE_BEFORE, plain, start, 5)
            or just_before(_PIECE_AND_SPACE_BEFORE, plain, start, 5)
        )
    return len(lat.parts[0]) == 1 and plain[start - 1 : start].isalpha()


def _ambiguity(lat: Angle, lon: Angle) -> Fault | None:
    for one, other in ((lat, lon), (lon, lat)):
        if len(one.parts) == 1 and one.decimals and len(other.parts) > 1:
            return Fault(places.DEGREES_AND_MINUTES)
    if lat.is_dotted and lon.is_dotted:
        endings = [angle.parts[1][3:] for angle in (lat, lon)]
        if all(len(ending) == 2 and ending < "60" for ending in endings) and endings != ["00", "00"]:
            return Fault(places.SECONDS_OR_DECIMALS)
    return None


def _stray(plain: str, angle: Angle) -> FoundPosition | None:
    """Half a position is a fault. A limit (`NORTH OF 65-30N`) or a period (`FL 10S`) is left over instead."""
    start, end = angle.span
    parts = angle.parts
    if len(parts) == 1 or (len(parts[0]) == 1 and angle.is_spaced):
        return None
    after = _NUMBER_AFTER.match(plain, end) if angle.is_latitude or len(parts[0]) < 3 else None
    before = None if angle.is_latitude else just_before(_NUMBER_BEFORE, plain, start)
    if just_before(_LIMIT_WORD, plain, start) and not (after or before):
        return FoundPosition(angle.span, None, angle.fault) if angle.fault and "-" in angle.written else None
    is_plain_number = angle.is_spaced or angle.written.isdigit()
    if plain[end - 2 : end].isalpha() and not after:
        return None
    if is_plain_number and not (after or before or angle.decimals or angle.written.startswith("0")):
        return None
    span = Span(before.start() if before else start, after.end() if after else end)
    if after and _ENDS_IN_O.match(plain, span.end):
        return FoundPosition(
            Span(start, end_of(_ENDS_IN_O, plain, span.end)), None, Fault(places.EAST_OR_WEST)
        )
    return FoundPosition(_whole_words(plain, span), None, _UNREADABLE)


def _whole_words(plain: str, span: Span) -> Span:
    head = just_before(_START_OF_WORD, plain, span.start)
    return Span(head.start() if head else span.start, span.end)
