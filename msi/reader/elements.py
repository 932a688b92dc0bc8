"""The elements of M 5.5 that are words: general area, locality, chart, key subject and remarks."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from msi.findings import Span
from msi.patterns import end_of, pattern, words_in
from msi.reader.source import Source
from msi.reading import Elements

_PREAMBLE_ITEM = pattern(
    r"""[\s.]*+ (?P<label> \d\d?\.-?\s++ )?
    (?P<words> (?: [^.\n]++ | (?<=\bST)\. | \.(?=\w) )++ )""",
    example="ST. GEORGE'S CHANNEL.",
)
_CHART = pattern(
    r"(?:[A-Z]{2,9}[ ])? (?:CHARTS?|CARTES?|CARTAS?|DNC|ENC) \b (?=.{0,12}\d)", example="NGA CHART 15926"
)
_NOT_IN_A_NAME = pattern(r"[\d§:]", example="BUOY 5")
_NOT_OF_A_PLACE = frozenset(
    words_in(
        """REPORTED LOCATED ESTABLISHED UNLIT UNRELIABLE INOPERATIVE UNUSABLE ADRIFT AIR PROGRESS OPERATION
        OPERATIONS EXERCISE EXERCISES WRECK IN BY IS ARE HAS WILL DUE FOR WITH UNTIL WARNING PIRACY ROBBERY
        CLOSED PROHIBITED SUSPENDED REMOVED MISSING DESTROYED EXTINGUISHED DISCONTINUED CHANGED TOWING FIRING
        SURVEY RIGLIST REQUESTED ADVISED MAYDAY TSUNAMI RESTORED COMPLETED RECOVERED NOT STILL JAMMING
        INTERFERENCE"""
    )
)
_LABEL = pattern(r"[\s.]*+ (?: \d\d?[.)]-? \s*+ (?=[A-Z§]) )?", example="\n1. WRECK")
_SENTENCE_END = pattern(r"\. (?<!\b[A-Z]\.) (?<!\bNO\.) (?!\w)", example="UNLIT.")
_LEADS_TO_POSITION = pattern(
    r"(?: I(?<!\w.)N | A(?<!\w.)(?:T|LONG) | W(?<!\w.)ITHIN ) \b (?!\s++PROGRESS) "
    r"(?: (?!\b(?:IN|AT|ALONG)\b) [^§] ){0,60}+ \Z",
    example="IN AREA BOUND BY ",
)
_REMARK = pattern(r"[A-Z0-9] (?: [^§ \n]++ | [ \n]{1,9}+(?![ \n§]) )*+", example="WIDE BERTH REQUESTED.")
_ONLY_LABELS = pattern(r"[ .\n]*+ (?: \d\.[ ] [ .\n]*+ )*+", example=".\n2.      .")
_PARAGRAPH_NUMBER = pattern(r"\d (?: (?<!..) | (?<=\.[ ].) ) \d?\.-? (?:[ ]|$)", example="2. WIDE BERTH")
_FIRST_PARAGRAPH = ".\n1. "
_LONGEST_OPENING = 300
_MOST_PLACES = 8
_LONGEST_PLACE = 80


class Layout(NamedTuple):
    elements: Elements = Elements()
    # Where the warning proper begins, after the preamble, and where its first sentence ends.
    start: int = 0
    first_sentence_end: int = 0
    # The lines of the preamble that name no chart.
    headlines: Sequence[Span] = ()


class _Preamble(NamedTuple):
    places: list[Span]
    charts: list[Span]
    others: list[Span]
    end: int


def read_elements(source: Source, plain: str) -> Layout:
    """`plain` has its positions marked, and its heading and cancellations blanked."""
    first_paragraph = plain.find(_FIRST_PARAGRAPH, 0, _LONGEST_OPENING)
    usual = _whole_preamble(plain[: first_paragraph + 1]) if first_paragraph > 0 else None
    places, charts, others, start = usual or _preamble(plain)
    start = end_of(_LABEL, plain, start)
    stop = _SENTENCE_END.search(plain, start)
    sentence_end = end = rest = stop.start() if stop else len(plain.rstrip())
    if (first := plain.find("§", start, end)) >= 0:
        lead = _LEADS_TO_POSITION.search(plain, max(start + 1, first - 70), first)
        end = start + len(plain[start : lead.start() if lead else first].rstrip(" \n:,("))
        rest = plain.rfind("§", start, rest) + 1
    elements = Elements(
        source.words(places[0]) if places else "",
        ". ".join(map(source.words, places[1:])),
        ". ".join(map(source.words, charts)),
        source.words((start, end)),
        _remarks(source, plain, rest),
    )
    return Layout(elements, start, sentence_end, places + others)


@lru_cache(maxsize=4096)
def _whole_preamble(opening: str) -> _Preamble | None:
    """All that stands above paragraph 1, if it is a preamble with a place. The same few recur."""
    preamble = _preamble(opening)
    return preamble if preamble.places and preamble.end == len(opening) - 1 else None


def _preamble(plain: str) -> _Preamble:
    places: list[Span] = []
    charts: list[Span] = []
    others: list[Span] = []
    at = 0
    while len(places) + len(charts) + len(others) < _MOST_PLACES and (
        item := _PREAMBLE_ITEM.match(plain, at)
    ):
        words = item["words"]
        if "§" in words:
            break
        span = Span(item.start("words"), item.end())
        names_a_chart, may_be_a_place = _line_kind(words) if len(words) <= _LONGEST_PLACE else (False, False)
        if names_a_chart:
            charts.append(span)
        elif charts or (item["label"] and places) or not may_be_a_place:
            # A headline such as HAZARDOUS OPERATIONS may stand between the places and the chart.
            following = None if item["label"] else _PREAMBLE_ITEM.match(plain, item.end())
            if not following or not _CHART.match(following["words"]):
                break
            others.append(span)
        elif plain[item.end() : item.end() + 20].lstrip(" \n").startswith("§"):
            break
        else:
            places.append(span)
        at = item.end()
    return _Preamble(places, charts, others, at)


@lru_cache(maxsize=4096)
def _line_kind(words: str) -> tuple[bool, bool]:
    """Whether it names a chart, and whether it may name a place. The same few lines open most messages."""
    may_be_a_place = not _NOT_IN_A_NAME.search(words) and _NOT_OF_A_PLACE.isdisjoint(words_in(words))
    return bool(_CHART.match(words)), may_be_a_place


def _remarks(source: Source, plain: str, at: int) -> str:
    """What follows the last position of the key subject's list, less cancellations and their labels."""
    text, start = source.text, max(at, plain.rfind("§", at) + 1)
    if _ONLY_LABELS.fullmatch(plain, start):
        return ""
    pieces = " ".join([text[each.start() : each.end()] for each in _REMARK.finditer(plain, start)])
    return _PARAGRAPH_NUMBER.sub("", " ".join(pieces.split())).strip()
