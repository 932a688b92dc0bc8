"""The radius of a circle, the reach of a band and the bearings of a sector, from the words around them."""

import re
from typing import NamedTuple

from msi.reader.numbers import QUANTITY, quantity

_METRES_A_MILE = 1852
_METRES = {"K": 1000, "ME": 1, "MT": 1, "Y": 0.9144, "C": 185.2, "F": 0.3048, "ST": 1609.344}
_UNIT = (
    r"(?:NAUTICAL |SEA |STATUTE )?MILES?|N\.? ?M(?:ILES?|S)?|MILLES?"
    r"(?: MARINS?| NAUTIQUES?)?|MILLAS?(?: NAUTICAS?)?"
    r"|NAUTIQUES?|MN|KMS?|KILOMET(?:ER|RE|RO)S?|MET(?:ER|RE|RO)S?|MTRS?|MTS|YARDS?|YDS|CABLES?|FEET|FT|M"
)
_DISTANCE = re.compile(rf"(?<![\w.,/])({QUANTITY})(?: ?\(\d+\))?(?: A| OF A)?[ -]?({_UNIT})\b")
_HAS_RADIUS = re.compile(
    r"(?:MILES?|NM) OF $|WITHIN|DIAMET|BETWEEN|RADI(?:US|I|O DE)\b|RAYON"
    r"|AROUND|CIRC|AUTOUR|ALREDEDOR|CENT[ER]|MOINS"
)
_RADIUS_OF = r"\b(?:RADIUS|RAYON|RADIO)(?: OF| DE| IS)?[ :=]{0,3}"
_LEADS_IN = re.compile(rf"(?:\bWITHIN(?: A| AN| THE)?(?: (?:DISTANCE|RANGE) OF)? |{_RADIUS_OF}|MOINS DE )$")
_RING = re.compile(rf"\bBETWEEN {QUANTITY}(?: ?(?:{_UNIT}))? AND $")
_FROM_CENTRE = re.compile(r" (?:OF|FROM|AROUND)\b")
_DIAMETER = re.compile(r"\bDIAMETER(?: OF)?[ :]{0,3}$")
_DIRECTION = (
    r"(?:(?:NORTH|SOUTH|EAST|WEST|[NSEW])-?){1,3}(?:WARDS?|ERLY)?|DUE|TO|THE|BEARING|TRUE|DEG\w*|[\d.]+°?"
)
_LEADS_TO_POSITION = re.compile(rf"(?: (?:{_DIRECTION})){{0,4}} (?:OF|FROM|OFF)(?: POSITION| PSN)? $")
_FOLLOWS = re.compile(r"\)?,? ?(?:IN |DE )?(?:RADIUS|RAYON|RADIO\b|AROUND|AUTOUR|ALREDEDOR|CIRCLE)")
_ZONE_AROUND = re.compile(r" (?:\w+ )?(?:ZONE|AREA) (?:\w+ )?(?:AROUND|CENT)")
_NEW_SENTENCE = re.compile(r"(?<!\b\w)(?<!\bPOS)(?<!\bPSN)(?<!\bLAT)\. (?!CENT)")
_AFTER_CENTRE = re.compile(
    r"[ ,.)(-]{0,4}(?:(?:AND|WITH|WITHIN|IN|HAVING|AN?|THE|OF|AVEC|CON|UN|DE|DANS|EN|DANGER|SAFETY) ){0,4}"
    rf"(?P<named>{_RADIUS_OF})?"
)
_A_LINE = r"(?:A |THE )?(?:TRACK ?)?(?:LINES?|TRACKS?|ROUTES?|CABLES?|PIPELINES?)\b"
_BESIDE_A_LINE = re.compile(
    rf" (?:(?:OF|FROM)|(?P<sides>(?:ON |TO )?(?:EITHER|EACH|BOTH) SIDES? OF)) {_A_LINE}"
    rf"|(?P<whole> WIDE| IN WIDTH),? (?:\w+ ){{0,2}}(?:ALONG|CENTE?RED ON) {_A_LINE}"
)
_DEGREES = r"(\d{1,3}(?:\.\d{1,2})?)(?![\d:])( ?(?:°|DEG(?:REES?|S)?\b))?(?: ?\(?(?:TRUE|T)\b\)?)?"
_BEARINGS = re.compile(
    r"\b(?:(?:BETWEEN|FROM) |(?=SECTOR|BEARING|AZIMUTH|RADIAL|ARC))(?:THE )?"
    r"((?:TRUE )?(?:SECTOR|BEARINGS?|AZIMUTHS?|RADIALS?|BRG|ARC):? (?:OF |FROM |BETWEEN )?)?"
    rf"{_DEGREES}(?: AND | (?:(?:ANTI-?|COUNTER-?)?CLOCKWISE )?TO | ?- ?)(?:(?:TRUE )?BEARING )?{_DEGREES}"
)
_ANTICLOCKWISE = re.compile(r"\b(?:ANTI|COUNTER)[ -]?CLOCKWISE")
_REACH = 200


class Radius(NamedTuple):
    """`miles` is None where the unit could be metres or miles."""

    miles: float | None
    end: int


def radius_before(words: str) -> Radius | None:
    """The radius that the words give to the position after them."""
    if not _HAS_RADIUS.search(words):
        return None
    for distance in reversed(list(_DISTANCE.finditer(words, max(0, len(words) - _REACH)))):
        start, end = distance.span()
        if _NEW_SENTENCE.search(words, end + 1):
            return None
        if (
            _LEADS_IN.search(words, max(0, start - 30), start)
            or words[end:] == " OF "
            or _FOLLOWS.match(words, end)
            or _ZONE_AROUND.match(words, end)
        ):
            return Radius(_miles(distance), end)
        # A ring is plotted with its inside, which errs on the safe side.
        if _RING.search(words, max(0, start - 40), start) and _FROM_CENTRE.match(words, end):
            return Radius(_miles(distance), end)
        if words.startswith((" DIAMETER", " IN DIAMETER"), end) or _DIAMETER.search(
            words, max(0, start - 20), start
        ):
            is_circle = re.search(r"CIRC|CENT[ER]", words[max(0, start - 40) :])
            return Radius((miles := _miles(distance)) and miles / 2, end) if is_circle else None
    return None


def reach_before(sentence: str) -> Radius | None:
    """How far to each side of a line the words before it reach."""
    for distance in _DISTANCE.finditer(sentence):
        start, end = distance.span()
        beside = _BESIDE_A_LINE.match(sentence, end)
        # Without WITHIN, `5 MILES OF CABLE` is a length.
        if beside and (beside.lastgroup or _LEADS_IN.search(sentence, max(0, start - 30), start)):
            miles = _miles(distance)
            return Radius(miles / 2 if miles and beside["whole"] else miles, end)
    return None


def is_measured_from(words: str) -> bool:
    """Whether the words end like `8 MILES NORTH OF`, so that the position after them is not the place."""
    if not words.endswith((" OF ", " FROM ", " OFF ", " POSITION ", " PSN ")):
        return False
    distances = _DISTANCE.finditer(words, max(0, len(words) - 80))
    return any(_LEADS_TO_POSITION.match(words, each.end()) for each in distances)


def radius_after(words: str) -> Radius | None:
    """The radius that the words give to the position before them."""
    if ("RADI" not in words and "RAYON" not in words) or not (lead := _AFTER_CENTRE.match(words)):
        return None
    distance = _DISTANCE.match(words, lead.end())
    if not distance or not (lead["named"] or words.startswith((" RADIUS", " IN RADIUS"), distance.end())):
        return None
    if re.match(
        r"(?: RADIUS)? (?:OF|FROM|AROUND|CENT\w+|DE)\b(?! (?:THIS|THE ABOVE|IT)\b)", words[distance.end() :]
    ):
        return None
    return Radius(_miles(distance), distance.end())


def bearings_in(words: str) -> tuple[float, float] | None:
    for match in _BEARINGS.finditer(words):
        named, first, first_unit, last, last_unit = match.groups()
        if (named or first_unit or last_unit) and max(float(first), float(last)) <= 360:
            backwards = _ANTICLOCKWISE.search(words)
            return (float(last), float(first)) if backwards else (float(first), float(last))
    return None


def _miles(distance: re.Match[str]) -> float | None:
    size, unit = quantity(distance[1]), distance[2]
    if unit == "M":
        # Charts write M for miles and m for metres, and a broadcast has no small letters.
        if 20 < size < 200:
            return None
        unit = "METRES" if size >= 200 else "MILES"
    metres = next((metres for start, metres in _METRES.items() if unit.startswith(start)), _METRES_A_MILE)
    return round(size * metres / _METRES_A_MILE, 6) or None
