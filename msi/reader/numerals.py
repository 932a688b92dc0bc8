"""What a stretch of numbers that no stage has claimed may be: a position, a time or a message's number.

The text is marked as `traces` describes.
"""

import re

from msi.catalogue import ends, places, times
from msi.findings import Rule
from msi.patterns import is_near, just_before, pattern
from msi.reader.distances import UNIT
from msi.reader.identity import Identity
from msi.reader.numbers import full_year
from msi.style import MONTHS

# Numbers, with whatever is stuck to them or stands between them.
FIGURES = pattern(
    r"""(?a) \d (?! \d?\.\s (?<![^\s]\d\.\s) (?<![^\s]\d\d\.\s) )  # not a paragraph's number
    (?! (?<=[A-Z][ ].) \d? (?: ,[ ][A-Z]{3} | [ ][A-Z]{5} ) )  # nor a small number among words
    [^\s§¤¦¶]*+ (?: (?:[ ]{1,2}+(?:OF[ ](?=20\d\d\b))?|[ ]-[ ]) (?:[NSEW][ ]{1,2})? [-+*_?OI]?\d
        [^\s§¤¦¶]*+ ){0,12}+""",
    example="55 00.0 3 00.0",
)
# The commonest of the next pattern's matches, to spare its search.
_PLAINLY_SOMETHING_ELSE = ("CHART ", "PHONE: ", "FAX: ", "INMARSAT-C: ", "TELEX: ")
_COUNTS_SOMETHING_ELSE = pattern(
    r"""\b (?: PHONE | TELEPHONE | TEL | TLF | FAX | TELEX | TLX | MOBILE | INMARSAT(?:-C)? | MMSI | IMO
    | CHARTS?(?:[ ]IN)?
        | CARTAS? | DNC | INT | BLOCKS? | WELL | FREQUENC\w+ | CHANNELS? | CH | VHF | NOTICES? | MARINERS
        | NMS? | NTMS? | REF | ADVISORY | ALERT | CALL | CONTACT )
    \b (?: [^\n§¤¦¶] {0,12} (?<!\bIN\s) (?<!\bAT\s) | (?: [\d\s,()+/-] | \.(?=\d) | : | OR\b )*+ ) \Z""",
    example="PHONE: 555 5555, ",
)
_HAS_UNIT = pattern(
    rf"""(?<=\dM) | (?<=\dM[.,]) | [ ]? {UNIT}
    | [ ]? (?: [KMG]HZ | KNOTS? | KTS | DEG\w* | SEC\w* | PERSONS? | TONS? | PERCENT | HOURS? | DAYS? ) \b""",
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
        | [0-8]\d [0-5]\d [ ] [01]\d\d [0-5]\d (?![ ]?\d)
        | [0-8]\d - \d\d \S{0,5} [ ] [01]\d\d - \d\d
        | \d\d? \.\d{3,} \D{1,3} \d{1,3} \.\d{3}
    )""",
    example="55 00 003 00",
)
_PLAINLY_A_LATITUDE = pattern(r"\d\d [-° ] \d\d [.,] \d++ [NS] \b", example="27 02.02N")
_SEVERAL_DIGITS = pattern(r"\d \D{0,2} \d \D{0,2} \d", example="5 30")
_WHERE_A_POSITION_BELONGS = pattern(
    r"""(?: \b (?: VICINITY (?:\s++OF)? | POSITION | PSN | LAT | LONG | LATITUDE | LONGITUDE ) [\s:.]*+
        | §[,;]\s*+ (?:AND\s++)? | ¤\s*+ ) [-+*_?OI]? \Z""",
    example="IN VICINITY ",
)
_TWO_NUMBERS_AFTER_IN = pattern(
    r"""(?: (?<=\bIN\s) | (?<=\bIN\s[-+]) | (?<=\bAT\s) (?=\d\d?\.\d++[ ,]) )
    \d{1,4}(?:[.,]\d+)?[NS]? (?: [ ,]++ [-+]?\d{1,5}(?:[.,]\d+)?[NSEW]? ){1,5} [.,]? \Z""",
    example="IN 5452 00221",
)
_TOUCHES_SHAPE = pattern(r"(?<![):]) [ ]?¤ | (?<!\() §", example="§")
_NAME_BEFORE = pattern(r"(?: [A-Z]- | \b(?:AREA|ZONE|NO|NR)\.?[ ] [A-Z]{0,4} ) \Z", example="AREA SKD-")
_LIKE_A_TIME = pattern(
    r"(?<!\d) (?: \w{5,7} | \d{4} ) [ ]? (?: (?<![KMG]H)Z | UTC | GMT ) \b", example="12O200Z"
)
_DAY_AND_WORD = pattern(
    r"(?:\d{6}Z?|\d\d?) [ ] (?P<word>[A-Z]{3,4}) [ ] (?P<year>(?:20)?\d\d) \b", example="13 FEN 27"
)
_LIKE_A_NUMBER = pattern(
    r"""(?<![\d/.-]) (?P<number>\d{1,5}) (?: [ ]?/[ ]? | [ ]OF[ ](?=20\d\d) ) (?P<year>(?:20)?\d\d)
    (?! [\d/A-Z-] | \.\d )""",
    example="12/26",
)
_NAMES_SOMETHING_ELSE = pattern(
    r"""\b (?: SEE | REF\w*+ | FURTHER\s++TO | NOTIFIED | ACCORDANCE | PLATFORM | FIELD | LICEN[CS]E | LAW
    | DECREE
        | RESOLUTION | REGULATION | ORDER ) \b [^.§¤¦¶]{0,40} \Z""",
    example="SEE NAVAREA XVIII ",
)
_ONLY_REFERS = pattern(r"[^.]{0,60}? \b (?:REFERS?|REMAINS?|APPLIES) \b", example=" REFERS")


def rule_for_figures(rest: str, figures: re.Match[str], identity: Identity) -> Rule | None:
    """What a stretch of numbers may be, if it may be anything that matters."""
    start, end = figures.span()
    if rest[start - 1 : start] == "§":
        return places.NUMBERS_LEFT
    if _TOUCHES_SHAPE.match(rest, end) and not _is_a_name(rest, start, end):
        return places.NUMBERS_LEFT
    if (date := _DAY_AND_WORD.match(rest, start)) and _is_like_a_date(date, identity):
        return times.TIME_LEFT
    if end - start < 4:
        return None
    if _LIKE_A_TIME.search(rest, start, end + 4):
        return times.TIME_LEFT
    if rest.endswith(_PLAINLY_SOMETHING_ELSE, 0, start) and not _PLAINLY_A_LATITUDE.search(rest, start, end):
        return None
    rule = None
    if _is_like_a_number(rest, start, end, identity):
        rule = ends.NUMBER_LEFT
    elif _is_like_a_position(rest, start, end) and not _HAS_UNIT.match(rest, end):
        rule = places.NUMBERS_LEFT
    if rule and not _PLAINLY_A_LATITUDE.search(rest, start, end):
        return None if just_before(_COUNTS_SOMETHING_ELSE, rest, start, 80) else rule
    return rule


def _is_a_name(rest: str, start: int, end: int) -> bool:
    """`AREA 1 BOUND BY` has one. `AREA 1 2 MILES OF` may have a stray space in its radius."""
    return bool(just_before(_NAME_BEFORE, rest, start, 12)) and rest[end] == " " and "WITHIN" not in rest


def _is_like_a_date(date: re.Match[str], identity: Identity) -> bool:
    is_about_now = abs(full_year(date["year"]) - identity.issued_at.year) <= 1
    return (
        is_about_now
        and date["word"] not in ("SEC", "DEG")
        and any(is_near(date["word"], each) for each in MONTHS)
    )


def _is_like_a_number(rest: str, start: int, end: int, identity: Identity) -> bool:
    return any(
        -1 <= identity.issued_at.year - full_year(each["year"]) <= 10
        and (int(each["number"]), full_year(each["year"])) != (identity.number, identity.year)
        for each in _LIKE_A_NUMBER.finditer(rest, start, end)
    ) and not (_ONLY_REFERS.match(rest, start) or just_before(_NAMES_SOMETHING_ELSE, rest, start, 60))


def _is_like_a_position(rest: str, start: int, end: int) -> bool:
    if _LIKE_A_POSITION.search(rest, start, end + 2) or _TWO_NUMBERS_AFTER_IN.match(rest, start, end):
        return True
    return bool(
        _SEVERAL_DIGITS.search(rest, start, end) and just_before(_WHERE_A_POSITION_BELONGS, rest, start, 20)
    )
