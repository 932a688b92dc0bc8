"""Cut the phrases that speak of time out of a text, as runs of tokens."""

import math
from collections.abc import Iterator, Set
from enum import IntEnum, auto
from typing import NamedTuple

from msi.patterns import end_of, pattern
from msi.reader.months import MONTH, MONTH_NUMBERS


class Word(IntEnum):
    NUMBER = auto()
    CLOCK = auto()
    DATE = auto()
    MONTH = auto()
    ZONE = auto()
    TO = auto()
    UNTIL = auto()
    AND = auto()
    FROM = auto()
    BETWEEN = auto()
    AT = auto()
    DAILY = auto()
    ALTERNATE = auto()
    FURTHER_NOTICE = auto()
    FILLER = auto()


class Token(NamedTuple):
    kind: Word
    text: str
    start: int
    end: int


# Minutes east of Greenwich. None where the name does not say, or says different things in different seas.
ZONES: dict[str, int | None] = {
    **dict.fromkeys(("UTC", "Z", "GMT", "UT", "TU", "ZULU", "UCT"), 0),
    **dict.fromkeys(
        ("LT", "LOCAL", "LOCALE", "LOCALES", "LMT", "BST", "IST", "CST", "CDT", "EST", "AST", "PST"), None
    ),
    "CET": 60,
    "CEST": 120,
    "EET": 120,
    "EEST": 180,
    "MSK": 180,
    "JST": 540,
    "KST": 540,
    "SAST": 120,
    "AEST": 600,
    "AEDT": 660,
    "AWST": 480,
    "NZST": 720,
    "NZDT": 780,
    "EDT": -240,
    "PDT": -420,
    "HST": -600,
}
_VOCABULARY = {
    Word.TO: "TO THRU THROUGH - AU AL A BIS",
    Word.UNTIL: "UNTIL TILL TIL UNTILL JUSQU'AU JUSQU'A HASTA ATE",
    Word.AND: "AND , & ET Y OR",
    Word.FROM: "FROM FM SINCE COMMENCING STARTING BEGINNING EFFECTIVE DU DESDE DEL",
    Word.BETWEEN: "BETWEEN ENTRE",
    Word.AT: "AT",
    Word.DAILY: "DAILY NIGHTLY EACH EVERY QUOTIDIEN QUOTIDIENNEMENT DIARIAMENTE",
    Word.ALTERNATE: "ALTERNATE ALTERNATES ALTERNATIVE ALTERNATIVELY BACKUP RESERVE",
    Word.FURTHER_NOTICE: "UFN",
    Word.FILLER: "ON OF THE DE LE EL LAS TIME HRS HOURS HORAS HEURES HORA HEURE DAY "
    "DAYS DATE DATES : ( ) APPROX ABOUT INCLUSIVE "
    "MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY MON TUE WED THU FRI SAT SUN",
    Word.MONTH: " ".join(MONTH_NUMBERS),
    Word.ZONE: " ".join(ZONES),
}
_KINDS = {word: kind for kind, words in _VOCABULARY.items() for word in words.split()}
_KINDS_OF_GROUPS = dict(Word.__members__)

_TOKEN = pattern(
    r"""(?a) \s*+(?:
    # 2026-03-15, 15.03.2026
    (?P<DATE> \d{4}-\d\d-\d\d (?:T(?=\d))? | \d\d?(?P<mark>[./-])\d\d?(?P=mark)(?:19|20)\d\d(?!\d) )
    # 18:00, 18H00, 6 PM, 18.00 UTC
    | (?P<CLOCK> \d\d? (?: [:H]\d\d(?::\d\d)?(?!\d)(?:[ ]?[AP]M\b)? | [ ]?[AP]M\b
        | \.\d\d (?=[ ]?(?:UTC|LT|(?:-|TO)[ ]?\d\d\.\d\d[ ]?(?:UTC|LT))) ) )
    # A number that is not a quantity.
    | (?P<NUMBER>\d++) (?:ST\b|ND\b|RD\b|TH\b|ER\b|H\b)?+
        (?! [.,]\d++[ ]?[KM] | [./]\d(?!\d{3}) | [ ]?(?:MET[ER]|MILE|NM\b|KNOT|[KM]HZ|FEET|FOOT|PERSON) )
    # UTC+2, and the offset of an ISO 8601 time.
    | (?P<ZONE> (?:UTC|GMT)[ ]?(?:\+[ ]?\d\d?|-\d\d?)(?::?[03]0)? (?!\d|:|[ ]?(?:UTC|[A-Z]{3}[ ]?\d))
        | (?:(?<=T\d\d:\d\d)|(?<=T\d\d:\d\d:\d\d)) [-+]\d\d:?(?:[03]0|45) (?!\d|[ ]?(?:UTC|Z)) )
    | (?P<FURTHER_NOTICE> FURTHER\s++NOTICE | NOUVEL\s++AVIS | NUEVO\s++AVISO )
    # Words that only look like a month or a zone.
    | (?P<other> LOCAL\s++CHART | MAY\s++(?:BE|NOT|HAVE|ALSO|ONLY|STILL|CAUSE|OCCUR|RESULT|EXPERIENCE|AFFECT
        |APPLY|CALL|USE|PASS|ENTER|PROCEED|EXIST|REMAIN|BECOME|APPEAR|VARY|REQUIRE|OBTAIN|ENCOUNTER|DRIFT
        |POSE|TAKE|GIVE)\b )
    """
    rf"""| (?P<word> JUSQU'AU? | (?:UTC|GMT|Z) (?={MONTH}|DAILY) | [A-Z]++ | [-,&:()] ) )""",
    example="151800",
)
_MARK_BEFORE_YEAR = pattern(
    r"""\. (?= [ ]?(?:20\d\d\b|\d\d\.?\s*+$) ) | [ ]?/[ ]? (?=(?:20)?\d\d\b)
    | - (?<!-[A-Z]{3}-) (?= (?:20)?\d\d [ ]*+ (?:\.(?!\d)|\n|$) )  # but 19-MAR-26 is read by its hyphens""",
    example="/26",
)
# A phrase is sought only where a number begins, with the few words that may lead up to it.
_NUMBER_START = pattern(
    r"""(?a) \d (?: (?<![\w/.+]\d) | (?<=[A-Z]\.\d) )
    (?! \d*+\.\s | \d?,[ ]DNC )  # not a paragraph's number, or a chart's""",
    example="UNTIL 15 MAR",
)
_LEAD = pattern(r"[A-Z']+ | \S", example="FROM")
_LEAD_REACH = 40
_ANCHORS = frozenset((Word.MONTH, Word.ZONE, Word.DATE, Word.DAILY))
_ANCHOR_WORDS = frozenset(word for word, kind in _KINDS.items() if kind in _ANCHORS)
_DATE_IN_FIGURES = pattern(r"[-./] \d\d? [-./] \d", example="15.03.2026")


def may_hold_times(plain: str, words: Set[str]) -> bool:
    """A quick test that spares looking at every number. `words` are those of the text."""
    return not _ANCHOR_WORDS.isdisjoint(words) or bool(_DATE_IN_FIGURES.search(plain))


def phrases(plain: str) -> Iterator[list[Token]]:
    """Runs of tokens with a month, zone or date among them, which no mere list of numbers has."""
    done = 0
    while number := _NUMBER_START.search(plain, done):
        tokens = tokens_from(plain, number.start())
        if len(tokens) > 1 or (tokens and (tokens[0].kind is Word.DATE or len(tokens[0].text) in (2, 6))):
            tokens = lead_before(plain, done, number.start()) + tokens
            if is_time(tokens):
                yield tokens
        done = tokens[-1].end if tokens else number.end()


def is_time(tokens: list[Token]) -> bool:
    return not _ANCHORS.isdisjoint([token.kind for token in tokens])


def tokens_from(plain: str, at: int, limit: float = math.inf) -> list[Token]:
    tokens: list[Token] = []
    while len(tokens) < limit and (match := _TOKEN.match(plain, at)):
        group = match.lastgroup or ""
        text = match[group]
        kind = _KINDS.get(text) if group == "word" else _KINDS_OF_GROUPS.get(group)
        if kind is None:
            break
        at = match.end()
        tokens.append(Token(kind, text, match.start(group), at))
        if text in MONTH_NUMBERS:
            at = end_of(_MARK_BEFORE_YEAR, plain, at)
    return tokens


def lead_before(plain: str, earliest: int, at: int) -> list[Token]:
    """The words of time that lead up to a number."""
    tokens: list[Token] = []
    start = max(earliest, at - _LEAD_REACH)
    before = plain[start:at].rsplit(None, 1)
    if not before or (before[-1].isalpha() and before[-1] not in _KINDS):
        return tokens
    for word in reversed(_LEAD.findall(plain, start, at)):
        if word not in _KINDS or (at := plain.rfind(word, start, at)) == start > earliest:
            break
        tokens.append(Token(_KINDS[word], word, at, at + len(word)))
    return tokens[::-1]
