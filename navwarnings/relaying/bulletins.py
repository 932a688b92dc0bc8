"""Whether another office's bulletin lists all that is in force. Only then may it end what it leaves out."""

import re
from datetime import datetime

import msi
from msi.catalogue import ends
from msi.findings import Span
from msi.patterns import WORD, pattern
from msi.reader.heading import split_heading
from msi.reader.months import MONTH_NUMBERS
from msi.reader.normalise import blank, normalise
from msi.reading import Fact

# A title with any other word may be of some warnings only, as COASTAL WARNINGS IN FORCE is.
_WORDS_OF_A_WHOLE_LIST = frozenset(
    WORD.findall(
        """ALL THE FOLLOWING LIST BULLETIN OF NAVAREA NAVAREAS NAV NAVIGATION NAVIGATIONAL WARNING WARNINGS
        NAVWARNS MESSAGE MESSAGES MSG MSGS THERE ARE STILL REMAIN REMAINING CURRENTLY NOW IN FORCE INFORCE AT
        AS ON UTC GMT SERIES YEAR AND THIS NO NIL NONE GEN AVURNAV AVURNAVS AVIS AVERTISSEMENTS AVISOS
        RADIOAVISOS EN VIGUEUR VIGOR VIGENTES AU LE AL SERIE ANNEE ANO ET NEANT NINGUNO"""
    )
).union(MONTH_NUMBERS)
_OLDEST_YEARS = 30
_SAYS_NONE = pattern(r"\b (?:NO|NIL|NONE|NEANT|NINGUNO) \b", example="NIL")
_LIST_GOES_ON = pattern(r"[^.\n\d]*+ \d | [^.\n]*+ \n [ ]*+ \d++ (?![.)]-?\s*+[A-Z(])", example=" ? 14.")
_SENTENCE_END = re.compile(r"\.(?:\s|\Z)")
_SAYS_IT_IS_PART = pattern(
    r"""\b (?: PART \s++ (?:\d++|ONE|TWO|THREE|[AB]|[IVX]++) | (?:FIRST|SECOND|NEXT) \s++ PART
        | PARTIAL | CONTINUED | CONTINUES | TO \s++ FOLLOW
        | PLUS | OTHERS | OTHER \s++ (?:WARNINGS|MESSAGES) | THE \s++ REST
        | (?<!CANCEL[ ]) (?:PREVIOUS|EARLIER|LAST|NEXT) \s++ (?:BULLETIN|MESSAGE|MSG) | LIST
        | LISTED | LISTS | HEREIN | SHOWN | OMIT\w* | EXCLUD\w* | EXCEPT | NOT \s++ INCLUDE\w* | ADDITION\w*
        | (?:ALSO|STILL|REMAINS?) \s++ IN \s++ FORCE ) \b""",
    example="ONLY THOSE ISSUED THIS YEAR ARE LISTED HEREIN",
)
_LIMIT = pattern(
    r"\b (?: ONLY | SEULS? | SOLO | DAYS | JOURS | DIAS | WEEKS | SEMAINES | SEMANAS ) \b",
    example="SIX WEEKS",
)
_OF_THE_BROADCAST = pattern(
    r"BROADCAST | PROMULGAT | TRANSMI | DIFFUS | DIFUN | EMIT | REPRINTED", example="ARE BROADCAST"
)
_WEEK_NUMBERS = pattern(r"\b WEEKS [\s\d,]++", example="WEEKS 1, 13, 26")
_MORE_OF_A_LIST = pattern(
    r"\d \s*+ , \s*+ \d | \d / \d\d \b (?!\s++ONWARD) | \b SERIES? \b", example="12, 14"
)


def lists_everything(text: str, series: str, written_at: datetime) -> bool:
    """In doubt it does not, and the warnings stay in force."""
    reading = msi.read(text, issued_at=written_at, series=series)
    listing = next((each.span for each in reading.passages if each.fact is Fact.LIST), None)
    if listing is None or not reading.complete or any(map(ends.LIST_UNREADABLE.made, reading.findings)):
        return False
    body = split_heading(text, series=series).body_span
    plain = normalise(text)[: body.end]
    start = max(body.start, plain.rfind("\n", 0, listing.start) + 1, plain.rfind(". ", 0, listing.start) + 1)
    title_and_list = plain[start : listing.end]
    words = {word for word in WORD.findall(title_and_list) if len(word) > 1}
    if words - _WORDS_OF_A_WHOLE_LIST - set(WORD.findall(series)):
        return False
    if not (reading.lists or _SAYS_NONE.search(title_and_list)) or _is_cut_short(plain, listing.end):
        return False
    if any(_may_be_a_year(each.number, title_and_list, written_at) for each in reading.lists):
        return False
    cancellations = [each.span for each in reading.passages if each.fact is Fact.CANCELLATION]
    rest = blank(plain, sorted([Span(0, body.start), Span(start, listing.end), *cancellations]))
    return not _MORE_OF_A_LIST.search(_WEEK_NUMBERS.sub("", rest)) and not any(
        map(_limits_the_list, _SENTENCE_END.split(rest))
    )


def _may_be_a_year(number: int, listed: str, written_at: datetime) -> bool:
    """If it is, the numbers after it were given the wrong year."""
    return number in range(written_at.year - _OLDEST_YEARS, written_at.year + 2) and not re.search(
        rf"\b{number}\s*/", listed
    )


def _is_cut_short(plain: str, list_end: int) -> bool:
    """By the end of the text, or by something that the reader took for the end of the list."""
    # A NAVTEX receiver prints * for a character that it lost.
    if "*" in plain or _LIST_GOES_ON.match(plain, list_end):
        return True
    after = plain[list_end:].strip()
    return (
        after == ","
        or after.split()[:1] == ["AND"]
        or (not after and plain.rstrip().endswith((",", ":", "SERIES")))
    )


def _limits_the_list(sentence: str) -> bool:
    """Most bulletins say that only the last 42 days are broadcast. That is not about their list."""
    return bool(
        _SAYS_IT_IS_PART.search(sentence)
        or (_LIMIT.search(sentence) and not _OF_THE_BROADCAST.search(sentence))
    )
