"""The radius of a circle, the reach of a band and the bearings of a sector, from the words around them."""

import re
from typing import NamedTuple

from msi.findings import Span
from msi.patterns import Phrases, end_of, just_before, pattern
from msi.reader.numbers import QUANTITY, quantity

METRES_A_MILE = 1852
_METRES_IN = {
    Phrases(
        """MILE(S), NAUTICAL MILE(S), SEA MILE(S), NM(S), NMILE(S), N MILE(S), N M, N.M, N. M, N. MILE(S),
        NMI, MILLE(S), MILLE(S) MARIN(S), MILLE(S) NAUTIQUE(S), NAUTIQUE(S), MILLA(S), MILLA(S) NAUTICA(S),
        MN, MILHA(S), SM, SEEMEILE(N)"""
    ): METRES_A_MILE,
    Phrases("KM(S), KILOMETRE(S), KILOMETER(S), KILOMETRO(S)"): 1000,
    Phrases("METRE(S), METER(S), METRO(S), MTR(S), MTS"): 1,
    Phrases("STATUTE MILE(S)"): 1609.344,
    Phrases("CABLE(S), CBL(S)"): 185.2,
    Phrases("YARD(S), YDS"): 0.9144,
    Phrases("FEET, FT"): 0.3048,
}
_UNITS = {unit: metres for units, metres in _METRES_IN.items() for unit in units.all}
UNIT = Phrases(", ".join([*_UNITS, "M"]))
DISTANCE = pattern(
    rf"""(?<![\w.,/]) (?=[\d.EFHNOQSTZ]) (?P<size>{QUANTITY}) (?:[ ]?\(\d+\))? (?:\s++(?:OF\s++)?A)?
    (?:\s++|-)? (?P<unit>{UNIT})""",
    example="FIVE (5) NAUTICAL MILES",
)

_RADIUS = Phrases("RADIUS, RADII, RAYON, RADIO DE, RAIO, UMKREIS")
_DIAMETER = Phrases("DIAMETER, DIAMETRE, DIAMETRO")
_AROUND = Phrases("AROUND, AUTOUR, ALREDEDOR")
_OF = r"(?: \s++(?:OF|DE|IS|VON) )? [\s:=]*+"
_LEADS_IN = pattern(
    rf"""(?: \bWITHIN (?:\s++(?:AN?|THE))? (?: \s++ (?:DISTANCE|RANGE|{_RADIUS}) \s++ OF )?
        | {_RADIUS}{_OF} | MOINS\s++DE | \bLESS\s++THAN | \b(?:UP|OUT)\s++TO )
    (?: \s*+ (?:ABOUT|APPROX(?:IMATELY|\.)?) )? \s*+ \Z""",
    example="WITHIN A DISTANCE OF ",
)
_FOLLOWS = pattern(
    rf"\)? ,? \s*+ (?:(?:IN|DE)\s++)? (?: {_RADIUS} | RADIO\b | {_AROUND} | CIRCLE )", example=" RADIUS"
)
_OF_POSITION = pattern(
    r"""(?:\s++VICINITY)? \s++ (?:OF|FROM) (?:\s++(?:THE\s++)?(?:POSITION|POSN?|PSN|POINT))? [\s:(]*+ \Z""",
    example=" OF ",
)
_ZONE_AROUND = pattern(
    rf"""(?: \s++(?:\w++\s++)? (?:ZONE|AREA)S? )? \s++
    (?: (?:IS|ARE|HAS|HAVE|BEEN|ESTABLISHED|IN\s++FORCE|APPLIES|EXISTS|SET|UP|DECLARED|CREATED) \s++ ){{0,4}}
    (?: {_AROUND} | CENTE?RED )""",
    example=" SAFETY ZONE ESTABLISHED AROUND",
)
_INNER_EDGE = pattern(
    rf"""(?: \bBETWEEN \s++ {QUANTITY} (?:\s*+{UNIT})? \s++ AND
        | (?:\bFROM\s++)? (?<![\w.,]) {QUANTITY} (?:\s*+{UNIT})? \s*+ (?:TO|-) ) \s*+ \Z""",
    example="BETWEEN 5 AND ",
)
_FROM_CENTRE = pattern(rf"\s++ (?: OF | FROM | {_AROUND} | {_RADIUS} ) \b", example=" FROM")
_DIAMETER_BEFORE = pattern(rf"{_DIAMETER} {_OF} \Z", example="DIAMETER OF ")
_DIAMETER_AFTER = pattern(
    rf"\s++ (?: (?:(?:IN|DE)\s++)? {_DIAMETER} | ACROSS (?=,?\s++CENT) )", example=" IN DIAMETER"
)
_OF_WATERS = Phrases("CIRCLE, CIRCULAR, CENTRE(D), CENTER(ED), AREA(S), ZONE(S), ZONA, CERCLE, CIRCULO")
_NEW_SENTENCE = pattern(
    r"(?<!\b\w) (?<!\bPOS) (?<!\bPSN) (?<!\bLAT) \. \s++ (?!CENT)", example="MILES. GUARD"
)
_RADIUS_AFTER = pattern(
    rf"""[\s,.)(-]{{0,20}}+ (?: [A-Z]++ [\s,]++ ){{0,14}}?
    (?P<words>
        (?: WITHIN\s++(?:AN?\s++)? )? (?P<named>{_RADIUS}|{_DIAMETER})
            (?: \s++OF (?:\s++[A-Z]++){{0,2}}? \s++ (?:ZONE|AREA) )? {_OF} (?= {QUANTITY} )
        | (?: WITHIN\s++(?:AN?\s++)? )?
            (?= {QUANTITY} [\s-]*+ {UNIT} \s++ (?:(?:IN|DE)\s++)? (?:{_RADIUS}|{_DIAMETER}) )
        | WITHIN \s++ (?= {QUANTITY} [\s-]*+ {UNIT} \s++ (?:OF|FROM) \s++ (?:THIS|THESE|THE\s++ABOVE) \s++
            POS )
        | R [ ]?=[ ]? | RAD\b [\s.:]*+
    )""",
    example=". FISHING PROHIBITED WITHIN A RADIUS OF 300 METRES",
)
_NAME_AFTER = pattern(rf"\s++ (?:(?:IN|DE)\s++)? (?:{_RADIUS}|{_DIAMETER})", example=" RADIUS")
_OTHER_CENTRE = pattern(
    rf"""\s++ (?: OF | FROM | {_AROUND} | CENT\w+ | DE ) \b
    (?! \s++ (?:THIS|THESE|EACH|IT|THE\s++(?:ABOVE|POSITIONS?|WRECK)|ABOVE) \b )""",
    example=" OF THE PLATFORM",
)
_A_LINE = r"""(?: (?:AN?|THE|FOLLOWING|STRAIGHT|IMAGINARY|PLANNED) \s++ )*+ (?:(?:TRACK|CENTRE|CENTER)\s*+)?
    (?:LINES?|TRACKS?|ROUTES?|CABLES?|PIPELINES?) \b"""
_BESIDE_A_LINE = pattern(
    rf"""\s++ (?: OF | FROM | (?P<sides> (?:(?:ON|TO)\s++)? (?:EITHER|EACH|BOTH) \s++ SIDES? \s++ OF ) )
        \s++ {_A_LINE}
    | (?P<whole> \s++ (?:WIDE|IN\s++WIDTH) ) ,? \s++ (?:\w++\s++){{0,2}}
        (?: (?:ALONG|CENTE?RED\s++ON) \s++ {_A_LINE} | (?: BETWEEN | FROM | ALONG ) [\s:]*+ \Z )""",
    example=" EITHER SIDE OF CENTRE LINE",
)
_TO_EACH_SIDE = pattern(
    rf"""\s++ (?:(?:ON|TO)\s++)? (?:EITHER|EACH|BOTH) \s++ SIDES?+
    (?: \s++ OF \s++ (?:THIS\s++)? {_A_LINE} | (?!\s++OF\b) )""",
    example=" ON EITHER SIDE OF THE LINE",
)
_CORRIDOR = pattern(r"\bCORRIDOR (?:\s++OF)? ,? \s++ \Z", example="CORRIDOR ")
_DEGREES = r"""(\d{1,3}(?:\.\d{1,3})?) (?![\d:]) (\s*+(?:°|DEG(?:REES?|S)?\b))? (?:[ ]?\(?(?:TRUE|T)\b\)?)?"""
_BEARINGS = pattern(
    rf"""\b (?: (?:BETWEEN|FROM)\s++ | (?=SECTOR|BEARING|AZIMUTH|RADIAL|ARC) ) (?:THE\s++)?
    ( (?:TRUE\s++)? (?:SECTOR|BEARINGS?|AZIMUTHS?|RADIALS?|BRG|ARC) :? \s++ (?:(?:OF|FROM|BETWEEN)\s++)? )?
    {_DEGREES}
    (?: \s++AND\s++ | \s++(?:(?:ANTI-?|COUNTER-?)?CLOCKWISE\s++)?TO\s++ | [ ]?-[ ]? )
    (?:(?:TRUE\s++)?BEARING\s++)? {_DEGREES}
    (?: ,?\s++ (?:ANTI|COUNTER)?[ -]?CLOCKWISE )?""",
    example="BETWEEN 300 DEGREES AND 020 DEGREES",
)
_ANTICLOCKWISE = Phrases("ANTICLOCKWISE, ANTI CLOCKWISE, COUNTERCLOCKWISE, COUNTER CLOCKWISE")
_NAMES_A_RADIUS = _RADIUS.key_words | _DIAMETER.key_words | {"WITHIN", "R", "RAD"}
_M_AS_A_UNIT = pattern(r"M (?<![A-Z].) (?![A-Z/])", example="500 M OF")
_REACH = 220


class Radius(NamedTuple):
    """`miles` is None where the unit could be metres or miles."""

    miles: float | None
    span: Span
    is_ring: bool = False


class Bearings(NamedTuple):
    clockwise: tuple[float, float]
    span: Span


def radius_before(plain: str, start: int, end: int) -> Radius | None:
    """The radius that the words from `start` to `end` give to the position after them."""
    for distance in reversed(list(DISTANCE.finditer(plain, max(start, end - _REACH), end))):
        if _NEW_SENTENCE.search(plain, distance.end() + 1, end):
            return None
        if (
            radius := _as_ring(plain, distance)
            or _as_diameter(plain, distance)
            or _as_radius(plain, distance, end)
        ):
            return radius
    return None


def _as_radius(plain: str, distance: re.Match[str], centre: int) -> Radius | None:
    start, end = distance.span()
    before = just_before(_LEADS_IN, plain, start, 45)
    after = _FOLLOWS.match(plain, end) or _ZONE_AROUND.match(plain, end)
    to_centre = _OF_POSITION.match(plain, after.end() if after else end, centre)
    if before and before[0].startswith(("UP", "OUT", "LESS")) and not to_centre:
        return None
    if not (before or after or (to_centre and "OF" in to_centre[0])):
        return None
    last = to_centre or after or distance
    return Radius(miles_in(distance), Span((before or distance).start(), last.end()))


def _as_ring(plain: str, distance: re.Match[str]) -> Radius | None:
    after = _FROM_CENTRE.match(plain, distance.end())
    inner = after and just_before(_INNER_EDGE, plain, distance.start(), 45)
    return Radius(miles_in(distance), Span(inner.start(), after.end()), True) if after and inner else None


def _as_diameter(plain: str, distance: re.Match[str]) -> Radius | None:
    """A buoy or a pipe has a diameter too, so the words must also speak of waters."""
    start, end = distance.span()
    word = _DIAMETER_AFTER.match(plain, end) or just_before(_DIAMETER_BEFORE, plain, start)
    if not (word and _OF_WATERS.search(plain, max(0, start - 90), end + 40)):
        return None
    miles = miles_in(distance)
    return Radius(miles and miles / 2, Span(min(start, word.start()), max(end, word.end())))


def reach_before(plain: str, start: int, end: int) -> Radius | None:
    """How far to each side of a line the words before it reach."""
    for distance in DISTANCE.finditer(plain, start, end):
        beside = _BESIDE_A_LINE.match(plain, distance.end(), end)
        before = beside and just_before(_LEADS_IN, plain, distance.start(), 45)
        # Without WITHIN, `5 MILES OF CABLE` is a length.
        if beside and (beside.lastgroup or before):
            miles = miles_in(distance)
            first = before or just_before(_CORRIDOR, plain, distance.start()) or distance
            span = Span(first.start(), beside.end())
            return Radius(miles / 2 if miles and beside["whole"] else miles, span)
    return None


def reach_after(plain: str, start: int, end: int) -> Radius | None:
    """How far to each side of a line the words after it reach. They must not lead up to another line."""
    for distance in DISTANCE.finditer(plain, start, min(end, start + 80)):
        sides = _TO_EACH_SIDE.match(plain, distance.end(), end)
        if sides and (end == len(plain) or _NEW_SENTENCE.search(plain, sides.end(), end)):
            return Radius(miles_in(distance), Span(distance.start(), sides.end()))
    return None


def radius_after(plain: str, start: int, end: int) -> Radius | None:
    """The radius that the words from `start` to `end` give to the positions before them."""
    lead = _RADIUS_AFTER.match(plain, start, end)
    distance = lead and DISTANCE.match(plain, lead.end(), end)
    if not (lead and distance):
        return None
    span = Span(lead.start("words"), end_of(_NAME_AFTER, plain, distance.end()))
    if _OTHER_CENTRE.match(plain, span.end):
        return None
    if _DIAMETER.search(plain, *span):
        diameter = _as_diameter(plain, distance)
        return diameter and diameter._replace(span=span)
    return Radius(miles_in(distance), span)


def may_have_distances(plain: str, words: frozenset[str]) -> bool:
    """A quick test. The M of M/V is no unit."""
    keys = UNIT.key_words & words
    return bool(keys) and (keys != {"M"} or bool(_M_AS_A_UNIT.search(plain)))


def may_have_radius_after(words: frozenset[str]) -> bool:
    return not _NAMES_A_RADIUS.isdisjoint(words)


def bearings_in(plain: str, start: int, end: int) -> Bearings | None:
    for match in _BEARINGS.finditer(plain, start, end):
        named, first, first_unit, last, last_unit = match.groups()
        if (named or first_unit or last_unit) and max(float(first), float(last)) <= 360:
            limits = float(first), float(last)
            backwards = _ANTICLOCKWISE.search(plain, start, end)
            return Bearings(limits[::-1] if backwards else limits, Span(*match.span()))
    return None


def miles_in(distance: re.Match[str]) -> float | None:
    """The value of a match of DISTANCE."""
    size, unit = quantity(distance["size"]), " ".join(distance["unit"].replace("-", " ").split())
    if unit == "M":
        # Charts write M for miles and m for metres, and a broadcast has no small letters.
        if 20 < size < 200:
            return None
        unit = "METRES" if size >= 200 else "MILES"
    return round(size * _UNITS[unit] / METRES_A_MILE, 6) or None


def units_by_size(plain: str) -> dict[float, dict[float, Span]]:
    """For each figure that has a known unit: the metres in each of its units, and where that stands."""
    found: dict[float, dict[float, Span]] = {}
    for match in DISTANCE.finditer(plain):
        if metres := _UNITS.get(" ".join(match["unit"].split())):
            found.setdefault(quantity(match["size"]), {})[metres] = Span(*match.span())
    return found
