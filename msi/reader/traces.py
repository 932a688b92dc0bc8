"""What a place, a time or a cancellation looks like from afar, for `leftovers` to look for.

In the text that these search, § stands for a position, ¤ for words of shape, ¦ for a time and ¶ for a
cancellation, each of them already understood.
"""

import re
from typing import NamedTuple

from msi.catalogue import ends, places, times
from msi.findings import Rule
from msi.patterns import Phrases, is_near, just_before, pattern
from msi.reader.cancellations.targets import MESSAGE
from msi.reader.distances import UNIT
from msi.reader.identity import Identity
from msi.reader.numbers import QUANTITY, full_year
from msi.style import MONTHS

# A word that is one slip away from any of these is reported.
WORDS_THAT_MATTER = (
    *(
        "CANCEL",
        "BOUND",
        "BOUNDED",
        "BOUNDBY",
        "JOINING",
        "TRACKLINE",
        "WITHIN",
        "RADIUS",
        "DIAMETER",
        "BETWEEN",
    ),
    *("MILES", "METERS", "METRES", "ALONG", "CIRCLE", "SECTOR", "BEARING", "DEGREES"),
)
# Ordinary words that happen to be as near.
OTHER_WORDS = frozenset(
    """CANCER CANCELS FOUND SOUND ROUND MOUND POUND BOND SOUNDED FOUNDED ROUNDED WOUNDED BOUNDS MINES PILES MILLS
    MILE METER METRE PETERS AMONG LONG ALONE SECTORS BEARINGS BERING DEGREE CIRCLES MILLES METROS TRACKLINES
    HEARING NEARING WEARING VECTOR HECTOR""".split()
)
REAL_WORDS = frozenset(["CANCEL"])
# How CANCEL begins in languages whose cancellations are not read.
CANCEL_ELSEWHERE = (
    *("ANNULER", "ANULAR", "ANNULLER", "ANNULLA", "KANSELL", "AUFGEHOB", "AUFHEB", "INGETROK", "VERVALL"),
    *("OPPHEV", "OPHAEV", "UPPHAV", "PERUUT", "KUMOT", "ODWOL", "IPTAL", "REVOG", "ABROG"),
)
IN_PROSE = pattern(
    r"\b (?:TO|MAY|MIGHT|WILL|WOULD|CAN|COULD|SHOULD|MUST|SHALL|OR|WHICH|THAT|WHO|WE|THEY|YOU|SELF) [\s-]++ \Z",
    example="ORGANISERS MAY ",
)

# The rest of a sentence, as far as a position or the words that shape it.
_SOON = r"(?: [^.§¤] | \.(?=\w) | (?<=\b[A-Z])\. ){0,60}+ [§¤]"
BEFORE_A_POSITION = pattern(_SOON, example=" BY §")
_JUST_AFTER = r"§ (?: [^.§] | \.(?=\w) ){0,60}?"
_LABEL = r"(?: \(? [A-Z1-9] [.)] \s*+ )?"
_NEXT = rf"[\s:(]*+ (?: (?:THE\s++)? (?:POSITIONS?|POSN?|PSN|POINT) [\s:.(]*+ )? {_LABEL} [§¤]"


class Trace(NamedTuple):
    """Only a text with one of `needs` is searched. A named group narrows what is reported."""

    needs: Phrases
    looks: re.Pattern[str]
    rule: Rule


def _trace(listed: str, looks: str, rule: Rule, *, example: str) -> Trace:
    """`@` in the pattern stands for any of the listed phrases."""
    needs = Phrases(listed)
    return Trace(needs, pattern(looks.replace("@", str(needs)), example=example), rule)


_MESSAGE_NUMBER = r"\d{1,5} [ ]?/[ ]? \d{2,4}"
BY_WORDS = (
    _trace(
        """BOUND BY, BOUNDED, JOINING, TRACKLINE(S), RADIUS, RADII, POLYGON, SEMICIRCLE, (ANTI)CLOCKWISE,
        COUNTERCLOCKWISE, EITHER SIDE OF LINE, EITHER SIDE OF A LINE, DELIMITEE, RAYON""",
        "@",
        places.SHAPE_WORDS_LEFT,
        example="RADIUS",
    ),
    _trace(
        """BOUND, WITHIN, CIRCLE, CIRCULAR, ARC, DIAMETER, CORRIDOR, EITHER SIDE, EACH SIDE, BOTH SIDES,
        COASTLINE, SHORELINE, EXCLUDING, OUTSIDE THE AREA""",
        rf"(?P<words>@) (?<!H\sBOUND) (?<!T\sBOUND) (?!\s++FOR\b) {_SOON}",
        places.SHAPE_WORDS_LEFT,
        example="WITHIN FVE MILES OF §",
    ),
    _trace(
        "ARC, COASTLINE, SHORELINE, THE COAST, THE SHORE, THENCE, CIRCLE, EITHER SIDE, EACH SIDE",
        rf"{_JUST_AFTER} (?<!\bOF\s) (?<!\bOFF\s) (?<!\bFROM\s) (?P<words>@)",
        places.SHAPE_WORDS_LEFT,
        example="§ AND THE COASTLINE",
    ),
    _trace(
        """BETWEEN, ALONG, NORTH(WARD) OF, SOUTH(WARD) OF, EAST(WARD) OF, WEST(WARD) OF, NORTHEAST OF, NORTHWEST OF,
        SOUTHEAST OF, SOUTHWEST OF, SEAWARD OF, INSHORE OF""",
        rf"(?P<words>@) (?: \s++ (?:AN?|THE) )? (?: {_NEXT} | \s++ \w++ \s*+ ¤ )",
        places.SHAPE_WORDS_LEFT,
        example="NORTH OF A ¤",
    ),
    _trace(
        ", ".join(UNIT.all),
        rf"""(?<![\w.,/]) (?P<words> {QUANTITY} [\s-]*+ @ )
        (?: \s++ [A-Z\d°.-]++ ){{0,3}}? \s++ (?:OF|FROM|OFF|AROUND) {_NEXT}""",
        places.MEASURED_FROM,
        example="8 MILES NNW OF §",
    ),
    _trace(
        "BEARING(S), AZIMUTH(S), RADIAL(S), DEGREES, SECTOR",
        r"¤ \s*+ §++ (?: [^.§] | \.(?=\w) ){0,50}? (?P<words>@)",
        places.SHAPE_WORDS_LEFT,
        example="¤ § BETWEEN 300 DEGREES AND O20",
    ),
    _trace(
        "THIS",
        rf"""(?P<words> (?:\bAND\s++)? @ \s++ {MESSAGE} )
        (?= [\s.]*+ (?:(?:ON|AT)\s++)? [¦\d] | \s*+ (?:[.,=]|\Z) )""",
        ends.THIS_MESSAGE_LEFT,
        example="CANVEL THIS MSG ¦",
    ),
    _trace(
        "REPLACE(S), SUPERSEDE(S), SUPERCEDE(S), REVOKE(S), WITHDRAW(S), DELETE, DISREGARD",
        rf"@ \s++ (?:[A-Z]++\s++){{0,4}} {_MESSAGE_NUMBER}",
        ends.IMPLIED,
        example="REPLACES NAVAREA I 12/26",
    ),
    _trace(
        "EXPIRE(S), VALID UNTIL, SELF CANCEL(S), SELF CANCELLING, CEASES, NO LONGER",
        rf"THIS \s++ {MESSAGE} (?:\s++(?:IS|WILL))? \s++ @ | SELF [ -]? CANCEL\w* [\s:]*+ (?:AT|ON)? \s*+ ¦",
        ends.IMPLIED,
        example="THIS MSG EXPIRES",
    ),
    _trace(
        "CANCEL(L)ED, CANCELS, CANCELLATION",
        rf"""{MESSAGE} [^.\n\d§]{{0,20}}+ \d{{1,5}}\b [^.\n§]{{0,40}}? @ | @ [^.\n\d§]{{0,30}}? {MESSAGE} [^.\n§]{{0,12}} \d
        | (?: THIS | PREVIOUS | ALL ) \s++ {MESSAGE} [^.\n§]{{0,30}}? @""",
        ends.IMPLIED,
        example="WARNING NUMBER 12 HAS NOW BEEN CANCELLED",
    ),
    _trace(
        "UNTIL, TILL, THRU",
        r"@ \s++ \d [^\s§¤¦¶]*+ (?:[ ][A-Z]{3,9}\b)? (?! \d | [\s,]*+ (?:AND\s++|&\s*+)? [\d¦] )",
        times.TIME_LEFT,
        example="UNTIL 13 FEN 27",
    ),
)

# Numbers, with whatever is stuck to them or stands between them.
FIGURES = pattern(
    r"""\d (?! \d?\.\s (?<![^\s]\d\.\s) (?<![^\s]\d\d\.\s) )  # not a paragraph's number
    [^\s§¤¦¶]*+ (?: (?:[ ]{1,2}|[ ]-[ ]) (?:[NSEW][ ]{1,2})? [-+*_?OI]?\d [^\s§¤¦¶]*+ ){0,12}+""",
    example="55 00.0 3 00.0",
)
_COUNTS_SOMETHING_ELSE = pattern(
    r"""\b (?: PHONE | TELEPHONE | TEL | TLF | FAX | TELEX | TLX | MOBILE | INMARSAT(?:-C)? | MMSI | IMO | CHARTS?
        | CARTAS? | DNC | INT | BLOCKS? | WELL | FREQUENC\w+ | CHANNELS? | NOTICES? | MARINERS | NMS? | NTMS?
        | REF | SEE | REFER\s++TO | ADVISORY | ALERT )
    \b (?: [^\n§¤¦¶] {0,12} | (?: [\d\s,()+/-] | \.(?=\d) | :)*+ ) \Z""",
    example="PHONE: 555 5555, ",
)
_HAS_UNIT = pattern(
    rf"[ ]?(?: {UNIT} | (?:[KMG]HZ|KNOTS?|KTS|DEG\w*|SEC\w*|PERSONS?|TONS?|PERCENT|HOURS?|DAYS?)\b )",
    example=" KHZ",
)
_LIKE_A_POSITION = pattern(
    r"""(?<!\d) (?:
        # One half, with a hemisphere or with decimals of a minute.
        [01]?\d?\d [-°: ] [0-5]\d (?: [-.,' ]\d++ )*+ '?"?[ ]? [NSEW] (?![A-Z])
        | [01]?\d\d [-°] [0-5]\d [.,] \d++ (?![-/\d])
        | \d{4,7} (?:[.,]\d++)? [NSEW] \b
        # Both halves, however they are parted.
        | [0-8]\d \W{0,2} [0-5]\d [.,]\d++ \D{1,3} [01]?\d\d \W{0,2} [0-5]\d [.,]\d
        | [0-8]\d [^\w,] [0-5]\d (?:[^\w,]\d\d?)? \D{1,3} [01]\d\d [^\w,] [0-5]\d (?!\d)
        | \d\d? \.\d{3,} \D{1,3} \d{1,3} \.\d{3}
    )""",
    example="55 00 003 00",
)
_SEVERAL_DIGITS = pattern(r"\d \D{0,2} \d \D{0,2} \d", example="5 30")
_WHERE_A_POSITION_BELONGS = pattern(
    r"""(?: \b (?: VICINITY (?:\s++OF)? | POSITION | PSN | LAT | LONG | LATITUDE | LONGITUDE ) [\s:.]*+
        | §[,;]\s*+ (?:AND\s++)? | ¤\s*+ ) [-+*_?OI]? \Z""",
    example="IN VICINITY ",
)
_TWO_NUMBERS_AFTER_IN = pattern(
    r"(?: (?<=\bIN\s) | (?<=\bIN\s[-+]) ) (?: \d{1,4}(?:[.,]\d+)?[NS]? (?:[ ,]++[-+]?\d{1,5}(?:[.,]\d+)?[NSEW]?){1,5} ) [.,]? \Z",
    example="IN 5452 00221",
)
_TOUCHES_SHAPE = pattern(r"[ ]?¤ | §", example="§")
_LIKE_A_TIME = pattern(r"(?<!\d) (?: \w{5,7} | \d{4} ) [ ]? (?:Z|UTC|GMT) \b", example="12O200Z")
_DAY_AND_WORD = pattern(
    r"(?:\d{6}Z?|\d\d?) [ ] (?P<word>[A-Z]{3,4}) [ ] (?P<year>(?:20)?\d\d) \b", example="13 FEN 27"
)
_LIKE_A_NUMBER = pattern(
    r"(?<![\d/.-]) (?P<number>\d{1,5}) [ ]?/[ ]? (?P<year>(?:20)?\d\d) (?![\d/A-Z-]|\.\d)", example="12/26"
)
_ONLY_REFERS = pattern(r"[^.]{0,60}? \b (?:REFERS?|REMAINS?|APPLIES) \b", example=" REFERS")


def rule_for_figures(rest: str, figures: re.Match[str], identity: Identity) -> Rule | None:
    """What a stretch of numbers may be, if it may be anything that matters."""
    start, end = figures.span()
    if rest[start - 1 : start] == "§" or _TOUCHES_SHAPE.match(rest, end):
        return places.NUMBERS_LEFT
    if (date := _DAY_AND_WORD.match(rest, start)) and _is_like_a_date(date, identity):
        return times.TIME_LEFT
    if end - start < 4:
        return None
    if _LIKE_A_TIME.search(rest, start, end + 4):
        return times.TIME_LEFT
    rule = None
    if _is_like_a_number(rest, start, end, identity):
        rule = ends.NUMBER_LEFT
    elif _is_like_a_position(rest, start, end) and not _HAS_UNIT.match(rest, end):
        rule = places.NUMBERS_LEFT
    return rule if rule and not just_before(_COUNTS_SOMETHING_ELSE, rest, start, 80) else None


def _is_like_a_date(date: re.Match[str], identity: Identity) -> bool:
    is_about_now = abs(full_year(date["year"]) - identity.issued_at.year) <= 1
    return (
        is_about_now
        and date["word"] not in ("SEC", "DEG")
        and any(is_near(date["word"], each) for each in MONTHS)
    )


def _is_like_a_number(rest: str, start: int, end: int, identity: Identity) -> bool:
    return any(
        0 <= identity.issued_at.year - full_year(each["year"]) <= 10
        and (int(each["number"]), full_year(each["year"])) != (identity.number, identity.year)
        for each in _LIKE_A_NUMBER.finditer(rest, start, end)
    ) and not _ONLY_REFERS.match(rest, start)


def _is_like_a_position(rest: str, start: int, end: int) -> bool:
    if _LIKE_A_POSITION.search(rest, start, end + 2) or _TWO_NUMBERS_AFTER_IN.match(rest, start, end):
        return True
    return bool(
        _SEVERAL_DIGITS.search(rest, start, end) and just_before(_WHERE_A_POSITION_BELONGS, rest, start, 20)
    )
