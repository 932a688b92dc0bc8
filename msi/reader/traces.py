"""What words of place, time or cancellation look like from afar, for `leftovers` to look for.

In the text that these search, § stands for a position, ¤ for words of shape, ¦ for a time and ¶ for a
cancellation, each of them already understood.
"""

import re
from typing import NamedTuple

from msi.catalogue import ends, places, times
from msi.findings import Rule
from msi.patterns import Phrases, pattern, phrases_in
from msi.reader.cancellations.targets import MESSAGE
from msi.reader.distances import UNIT
from msi.reader.numbers import QUANTITY

UNITS = ("MILES", "METERS", "METRES")
# A word that is one slip away from any of these is reported.
WORDS_THAT_MATTER = (
    *("CANCEL", "BOUND", "BOUNDED", "BOUNDBY", "JOINING", "TRACKLINE", "WITHIN", "RADIUS", "DIAMETER"),
    *("BETWEEN", "ALONG", "CIRCLE", "SECTOR", "BEARING", "DEGREES", *UNITS),
)
# Ordinary words that happen to be as near.
OTHER_WORDS = frozenset(
    phrases_in(
        """CANCER, CANCELS, FOUND, SOUND, ROUND, MOUND, POUND, HOUND, BOND, SOUNDED, FOUNDED, ROUNDED,
        WOUNDED, BOUNDS, MINES, PILES, MILLS, MILE, METER, METRE, PETERS, AMONG, LONG, ALONE, SECTORS,
        BEARINGS, BERING, DEGREE, CIRCLES, MILLES, METROS, TRACKLINES, HEARING, NEARING, WEARING, VECTOR,
        HECTOR, ADJOINING, REJOINING, CANCELLED, CANCELED, CANCELLATION(S), CANCELLING, CANCELING, WITHIT,
        WITHAN, WITHNO, FOUNDBY, DIAMETRE, DIAMETERS"""
    )
)
SOUND_WORDS = OTHER_WORDS.union(WORDS_THAT_MATTER)
RUN_TOGETHER = pattern(
    r"CANCEL | WITHIN | JOINING | TRACKLINE | RADIUS | BETWEEN | BOUNDBY", example="WITHINTEN"
)
# How CANCEL begins in languages whose cancellations are not read.
CANCEL_ELSEWHERE = (
    *("ANNULER", "ANULAR", "ANNULLER", "ANNULLA", "KANSELL", "AUFGEHOB", "AUFHEB", "INGETROK", "VERVAL"),
    *("OPPHEV", "OPHAEV", "UPPHAV", "PERUUT", "KUMOT", "ODWOL", "IPTAL", "REVOG", "ABROG"),
)
IN_PROSE = pattern(
    r"""\b (?: TO | MAY | MIGHT | WILL | WOULD | CAN | COULD | SHOULD | MUST | SHALL | OR | WHICH | THAT | WHO
        | WE | THEY | YOU | SELF ) [\s-]++ \Z""",
    example="ORGANISERS MAY ",
)
AFTER_A_QUANTITY = pattern(rf"{QUANTITY} [\s-]*+ \Z", example="FIVE ")

_IN_THE_SENTENCE = r"(?: [^.§¤] | \.(?=\w) | (?<=\b[A-Z])\. )"
BEFORE_A_POSITION = pattern(rf"{_IN_THE_SENTENCE}{{0,60}}+ (?:\.\s*+)? [§¤]", example=" BY §")
# The rest of a sentence, as far as a position that no IN or AT makes a plain point.
_SHAPES_A_POSITION = (
    rf"""(?: (?! \b(?:IN|AT|VICINITY|LIGHT|BUOY)\b | ,\s*+POSITION\b ) {_IN_THE_SENTENCE} ){{0,60}}+ [§¤]"""
)
_JUST_AFTER = r"§ (?!§) (?: [^.§] | \.(?=\w) ){0,60}?"
_NEXT = r"""[\s:(.,]*+ (?: (?:THE\s++)? (?:POSITIONS?|POSN?|PSN|POINT) [\s:.(]*+ )?
    (?: \(? [A-Z1-9] [.)] \s*+ )? [§¤]"""
_LIMIT = rf"""(?P<words>@) (?: \s++ (?:AN?|THE) )?
    (?: {_NEXT} | \s++ \w++ \s*+ ¤ | \s++ (?: LAT | LONG(?:ITUDE|\b) | PARALLEL | MERIDIAN ) \w*+ \W++ \d
        | \s++ \d{{1,3}} [ ]? (?:°[ ]?|DEG\w*+[ ])? (?:[NSEW]|NORTH|SOUTH|EAST|WEST) \b )"""
_MESSAGE_NUMBER = r"\d{1,5} [ ]?/[ ]? \d{2,4}"
_DIRECTION = r"(?: [NSEW]{1,3} | (?:NORTH|SOUTH|EAST|WEST|-)++ (?:ERN)? ) \b"
_SHORE = "COAST(LINE), SHORE(LINE), BEACH, LAND, MAINLAND, BORDER"


class Trace(NamedTuple):
    """Only a text with one of `needs`, and with the `mark`, is searched. A named group narrows the report."""

    needs: Phrases
    looks: re.Pattern[str]
    rule: Rule
    mark: str


def _trace(listed: str, looks: str, rule: Rule, *, example: str, mark: str = "") -> Trace:
    """`@` in the pattern stands for any of the listed phrases."""
    needs = Phrases(listed)
    return Trace(needs, pattern(looks.replace("@", str(needs)), example=example), rule, mark)


_OF_PLACE = (
    _trace(
        """BOUND BY, BOUNDED, TRACKLINE(S), RADIUS, RADII, POLYGON, SEMICIRCLE, (ANTI)CLOCKWISE,
        COUNTERCLOCKWISE, DELIMITEE, RAYON, UTM, MGRS, EASTING, NORTHING""",
        r"@ (?<!TURNING\sRADIUS) (?<!SWINGING\sRADIUS)",
        places.SHAPE_WORDS_LEFT,
        example="RADIUS",
    ),
    _trace(
        """BOUND, JOINING, CIRCLE, CIRCULAR, ARC, DIAMETER, CORRIDOR, EITHER SIDE, EACH SIDE, BOTH SIDES,
        COASTLINE, SHORELINE, EXCLUDING, OUTSIDE THE AREA""",
        rf"""(?P<words>@) (?<!H\sBOUND) (?<!T\sBOUND) (?<!ARCTIC\sCIRCLE) (?<!ON\sTHE\sCOASTLINE)
        (?!\s++FOR\b) (?: {_SHAPES_A_POSITION} | {_IN_THE_SENTENCE}{{0,60}}? \b CENT[RE]{{2}} )""",
        places.SHAPE_WORDS_LEFT,
        example="ARC THROUGH §",
        mark="§",
    ),
    _trace(
        "WITHIN",
        rf"""(?P<words>@) (?:
            # Not where it only leads up to words that were understood.
            (?! (?: [\s:]++ | [A-Z][.)] | (?:AN?|THE|FOLLOWING|\w++\s++AREAS?|AREAS?|ZONES?)\b )*+ ¤ )
            {_SHAPES_A_POSITION}
            | (?:\s++\S++){{1,3}}? \s*+ {UNIT}
                (?: {BEFORE_A_POSITION.pattern} | \. \s++ (?:OF|FROM) \b ) )""",
        places.SHAPE_WORDS_LEFT,
        example="WITHIN FVE MILES OF §",
        mark="§",
    ),
    _trace(
        "AREA, ZONE, BOX, RECTANGLE, SQUARE",
        r"(?P<words>@) [\s:]*+ §++ [\s,-]*+ (?:(?:TO|AND)\s++)? §",
        places.SHAPE_WORDS_LEFT,
        example="BOX § TO §",
        mark="§",
    ),
    _trace(
        "ARC, THENCE, CIRCLE",
        rf"{_JUST_AFTER} (?P<words>@)",
        places.SHAPE_WORDS_LEFT,
        example="§ AND THE ARC",
        mark="§",
    ),
    _trace(
        "ARC, CURVE(D), NORTHWARD(S), SOUTHWARD(S), EASTWARD(S), WESTWARD(S), SEAWARD(S), EXCEPT, SIDE OF",
        rf"""(?: § | \bIS\s++AN?\b | \bAND\s++A\b ) [\s,]*+ (?:TO\s++)? (?P<words>@)
            (?: (?<!EXCEPT) | (?=\s++(?:WITHIN|INSIDE|(?:THE\s++)?(?:AREA|PART|WATERS))) )
        | \b (?P<side> {_DIRECTION} \s++ SIDE \s++ OF ) (?:\s++(?:AN?|THE))? \s*+ ¤""",
        places.SHAPE_WORDS_LEFT,
        example="§ AND A CURVE",
        mark="¤",
    ),
    _trace(
        "EITHER SIDE, EACH SIDE, BOTH SIDES, WIDTH",
        rf"(?P<words>@) (?<!WIDTH) | (?P<width>WIDTH) (?:\s++OF)? [\s:]++ {QUANTITY} \s*+ (?:MILES?|NM)\b",
        places.SHAPE_WORDS_LEFT,
        example="WIDTH 10 MILES",
        mark="¤",
    ),
    _trace(
        _SHORE,
        rf"""(?: {_JUST_AFTER} (?: , | \b(?:AND|ALONG|BY|THEN|TO|FOLLOWING) ) | ¤ | BETWEEN )
        \s++ (?:THE\s++)? (?P<words>@) (?!\s++(?:GUARD|RADIO|STATION))""",
        places.SHAPE_WORDS_LEFT,
        example="§ AND THE COASTLINE",
        mark="¤",
    ),
    _trace("BETWEEN, ALONG, BEYOND", _LIMIT, places.SHAPE_WORDS_LEFT, example="BETWEEN §"),
    _trace(
        """NORTH(WARD) OF, SOUTH(WARD) OF, EAST(WARD) OF, WEST(WARD) OF, NORTHEAST OF, NORTHWEST OF,
        SOUTHEAST OF, SOUTHWEST OF, SEAWARD OF, LANDWARD OF, SHOREWARD OF, INSHORE OF, N OF, S OF, E OF,
        W OF""",
        _LIMIT,
        places.SHAPE_WORDS_LEFT,
        example="NORTH OF A ¤",
        mark="OF",
    ),
    _trace(
        ", ".join(UNIT.all - {"CABLE", "CABLES", "M"}),
        rf"""(?P<words>@) (?! \s++ FROM \s++ §++ \s++ TO \s )  # not how far something has moved
        (?: \s++ (?!IN\b|AT\b) [A-Z\d°.-]++ ){{0,3}}? \s++ (?:OF|FROM|OFF|AROUND) {_NEXT}""",
        places.MEASURED_FROM,
        example="8 MILES NNW OF §",
        mark="§",
    ),
    _trace(
        "MILE(S), NM, KM",
        rf"""(?P<words>@) (?: (?: [ ]++ {_DIRECTION} ){{1,2}} \s*+ §
        | \s++ (?:FURTHER|FARTHER|BEYOND) \b )""",
        places.MEASURED_FROM,
        example="10 MILES SW §",
        mark="§",
    ),
    _trace(
        "MILE(S), NM, KM",
        rf"""\b (?: AREAS? | ZONES? | EXTEND(?:S|ING) ) (?: \s++ (?:OF|IS|FOR|UP|OUT|TO|ABOUT) )*+ [\s:]++
        (?P<words> {QUANTITY} \s*+ @ ) (?! [\s-]++ (?: BERTH | ASTERN | OFF | {_DIRECTION} ) )""",
        places.SHAPE_WORDS_LEFT,
        example="DANGER AREA EXTENDS 20 MILES",
        mark="§",
    ),
    _trace(
        "THROUGHOUT, ALL WATERS, ALL OVER, OUTSIDE",
        rf"""(?P<words>@) (?: (?<=OUTSIDE) (?: \s++ (?:OF|THE|AN?|AREAS?) )*+ \s*+ ¤
        | (?<!OUTSIDE) \s++ (?! (?:THE\s++)? (?: PERIOD | DAY | NIGHT | YEAR | OPERATION | WORK | DURATION ) )
            [A-Z] {_IN_THE_SENTENCE}{{0,60}}+ (?![§¤]) )""",
        places.SHAPE_WORDS_LEFT,
        example="THROUGHOUT THE NORTH SEA.",
        mark="§",
    ),
    # A second place that has a name and no position.
    _trace(
        "FROM, AND",
        rf"""(?: \bFROM \s++ §++ \s++ (?=TO\s++(?!BE\b))
            | § [\s,]++ (?= AND \s++ (?:IN\s++)? (?:AREA|ZONE)S? \s ) )
        (?P<words> [A-Z] {_IN_THE_SENTENCE}{{0,60}}+ ) (?= \. | \Z ) (?! \. \s*+ [§¤] )""",
        places.SHAPE_WORDS_LEFT,
        example="FROM § TO ABERDEEN.",
        mark="§",
    ),
    # These two are seldom units, so only a direction may stand between them and the position.
    _trace(
        "CABLE(S), M",
        rf"""(?P<words>@) (?! \s++ FROM \s++ §++ \s++ TO \s )
        (?: \s++ {_DIRECTION} ){{0,2}} \s++ (?:OF|FROM|OFF|AROUND) {_NEXT}""",
        places.MEASURED_FROM,
        example="2 CABLES NNW OF §",
        mark="§",
    ),
    _trace(
        "BEARING(S), AZIMUTH(S), RADIAL(S), DEGREES, SECTOR",
        r"¤ \s*+ §++ (?: [^.§] | \.(?=\w) ){0,50}? (?P<words>@)",
        places.SHAPE_WORDS_LEFT,
        example="¤ § BETWEEN 300 DEGREES AND O20",
        mark="¤",
    ),
)
_OF_END = (
    _trace(
        "THIS",
        rf"""(?P<timed> @ \s++ {MESSAGE} ) (?= [\s.]*+ (?:(?:ON|AT)\s++)? [¦\d] )
        # With no time, only where one unknown word at most leads up to it.
        | (?: ^ | [^A-Z\s] | \n | \bAND\b ) \s*+ (?:\S++\s++)?
            (?P<words> @ \s++ {MESSAGE} ) (?= \s*+ (?:[.,=]|\Z) )""",
        ends.THIS_MESSAGE_LEFT,
        example="CANVEL THIS MSG ¦",
    ),
    _trace(
        "REPLACE(S), SUPERSEDE(S), SUPERCEDE(S), REVOKE(S), WITHDRAW(S), DELETE, DISREGARD",
        rf"@ \s++ (?: (?:[A-Z]++\s++){{0,4}} {_MESSAGE_NUMBER} | {MESSAGE} [^.\d§]{{0,12}} \d++ )",
        ends.IMPLIED,
        example="REPLACES NAVAREA I 12/26",
    ),
    _trace(
        """EXPIRE(S), EXPIRED, VALID UNTIL, VALID TILL, DELETED, TERMINATED, SELF CANCEL(S), SELF CANCELLING,
        VALID FOR, CEASES, NO LONGER, WITHDRAWN, REVOKED, SUPERSEDED, VOID, ENDS, LAPSES""",
        rf"""(?: THIS \s++ {MESSAGE} | \b (?:MSG|MESSAGE|WARNING) (?=\s++(?:EXP|VALID))
            | \b {MESSAGE} (?:\s++[A-Z.]{{1,6}}+){{0,2}} \s*+ \d{{1,5}} (?:/\d++)? )
        (?: \s++ (?:IS|WILL|HAS|BEEN|NOW|HEREBY) )*+ \s++ @
        | SELF [ -]? CANCEL\w* [\s:]*+ (?:AT|ON)? \s*+ ¦""",
        ends.IMPLIED,
        example="THIS MSG EXPIRES",
    ),
    _trace(
        "CANCEL(L)ED, CANCEL(L)ING, CANCELS, CANCELLATION",
        rf"""{MESSAGE} [^.\n\d§]{{0,20}}+ \d{{1,5}}\b [^.\n§]{{0,40}}? @
        | @ [^.\n\d§]{{0,30}}? {MESSAGE} [^.\n§]{{0,12}} \d
        | (?: THIS | PREVIOUS | ALL ) \s++ {MESSAGE} [^.\n§]{{0,30}}? @
        | (?: ^ | (?<=[.\n]) ) [ ]*+ (?:TO\s++BE\s++)? @ (?: [\s:]++ | DATE | TIME | AT | ON )*+ ¦""",
        ends.IMPLIED,
        example="WARNING NUMBER 12 HAS NOW BEEN CANCELLED",
    ),
    _trace("SERIES", r"(?:19|20)\d\d \s++ @ [\s:]++ \d++", ends.LIST_LEFT, example="2026 SERIES: 20"),
    _trace(
        "UNTIL, TILL, THRU",
        r"""@ \s++ (?! (?:[01]\d|2[0-4])[0-5]\d (?: \.(?!\d) | [ ](?:HRS|HOURS) ) ) \d [^\s§¤¦¶]*+
        (?! [ ]?[KM]HZ ) (?:[ ][A-Z]{3,9}\b)?
        (?! \d | [\s,]*+ (?:AND\s++|&\s*+)? [\d¦] )""",
        times.TIME_LEFT,
        example="UNTIL 13 FEN 27",
    ),
)
BY_WORDS = (*_OF_PLACE, *_OF_END)
KEY_WORDS = frozenset(word for trace in BY_WORDS for word in trace.needs.key_words)
# A distance in miles, in one sentence with a shape or a centre, unless it is a berth or a length.
MILES = Phrases("MILE(S), NM, NAUTICAL MILE(S)")
MILES_LEFT = pattern(
    rf"""{MILES} (?! [\s-]++ (?: (?:WIDE\s++)?BERTH | CLEAR\w* | CPA | LONG | CABLES? | STREAMERS?
        | ASTERN | OFF | {_DIRECTION} | (?:OF|FROM)\s++[A-Z] ) )""",
    example="PLUS OR MINUS 20 NM",
)
NOT_OF_THE_SHAPE = Phrases("BERTH, CLEARANCE, CLEAR, CPA, KEEP, LENGTH, TOWING, TOW, LANE, LIGHT, VISIBILITY")
OF_A_SHAPE = pattern(r"¤ | \b (?: CENT[RE]{2}D? | BEARINGS | STRIP | CORRIDOR ) \b", example="CENTRE")
# Between two places of a voyage, one slip away from TO.
BROKEN_VOYAGE = pattern(
    r"§\) \s*+ (?![NT]O\s) (?P<words> T\S? | \S?O | OT | \S[ ]?TO | T\SO ) \s [^§.]{0,50}? \(§",
    example="§) T0 CORK (§",
)
