"""The elements of M 5.5 that are words: general area, locality, chart, key subject and remarks."""

import re
from typing import NamedTuple

from msi.findings import Span
from msi.reader.source import Source
from msi.reading import Elements

_PREAMBLE_ITEM = re.compile(r"[\s.]*+(?P<label>\d\d?\.-?\s++)?(?P<words>(?:[^.\n]|(?<=\bST)\.|\.(?=\w))++)")
_CHART = re.compile(r"(?:[A-Z]{2,9} )?(?:CHARTS?|CARTES?|CARTAS?|DNC|ENC)\b(?=.{0,12}\d)")
_NOT_A_PLACE = re.compile(
    r"[\d§:]|\b(?:REPORTED|LOCATED|ESTABLISHED|UNLIT|UNRELIABLE|INOPERATIVE|UNUSABLE|ADRIFT|AIR|PROGRESS|OPERATIONS?|EXERCISES?"
    r"|WRECK|IN|BY|IS|ARE|HAS|WILL|DUE|FOR|WITH|UNTIL|WARNING|PIRACY|ROBBERY|CLOSED|PROHIBITED|SUSPENDED|REMOVED|MISSING"
    r"|DESTROYED|EXTINGUISHED|DISCONTINUED|CHANGED|TOWING|FIRING|SURVEY|RIGLIST|REQUESTED|ADVISED)\b"
)
_LABEL = re.compile(r"[\s.]*+(?:\d\d?[.)]-?\s*+(?=[A-Z§]))?")
_SENTENCE_END = re.compile(r"\.(?<!\b[A-Z]\.)(?<!\bNO\.)(?!\w)")
_LEADS_TO_POSITION = re.compile(
    r"(?:[\s:,(]++(?:IN|AT|ALONG|WITHIN)\b(?!\s++PROGRESS)(?:(?!\b(?:IN|AT|ALONG)\b)[^§]){0,60})?[\s:,(]*+$"
)
_MOST_PLACES = 8
_LONGEST_PLACE = 80


class Layout(NamedTuple):
    elements: Elements
    # Where the warning proper begins, after the preamble.
    start: int


def read_elements(source: Source, plain: str) -> Layout:
    """`plain` has its positions marked, and its heading and cancellations blanked."""
    places, charts, start = _preamble(source, plain)
    start = label.end() if (label := _LABEL.match(plain, start)) else start
    stop = _SENTENCE_END.search(plain, start)
    end = stop.start() if stop else len(plain.rstrip())
    first = plain.find("§", start, end)
    rest = end
    if first >= 0:
        lead = _LEADS_TO_POSITION.search(plain, max(start, first - 70), first)
        end = lead.start() if lead else first
        rest = plain.rfind("§", start, rest) + 1
    elements = Elements(
        general_area=places[0] if places else "",
        locality=". ".join(places[1:]),
        chart=". ".join(charts),
        key_subject=source.words((start, end)),
        remarks=_remarks(source, plain, rest),
    )
    return Layout(elements, start)


def _preamble(source: Source, plain: str) -> tuple[list[str], list[str], int]:
    places: list[str] = []
    charts: list[str] = []
    at = 0
    while len(places) + len(charts) < _MOST_PLACES and (item := _PREAMBLE_ITEM.match(plain, at)):
        words = item["words"]
        if _CHART.match(words) and "§" not in words and len(words) <= _LONGEST_PLACE:
            charts.append(source.words(item.span("words")))
        elif (
            charts or len(words) > _LONGEST_PLACE or (item["label"] and places) or _NOT_A_PLACE.search(words)
        ):
            # A headline such as HAZARDOUS OPERATIONS may stand between the places and the chart.
            following = _PREAMBLE_ITEM.match(plain, item.end())
            if item["label"] or "§" in words or not following or not _CHART.match(following["words"]):
                break
        elif plain[item.end() : item.end() + 20].lstrip(" \n").startswith("§"):
            break
        else:
            places.append(source.words(item.span("words")))
        at = item.end()
    return places, charts, at


_REMARK = re.compile(r"[A-Z\d](?:[^§\s]|\s{1,9}+(?![\s§]))*+")


def _remarks(source: Source, plain: str, at: int) -> str:
    """What follows the last position of the key subject's list, less cancellations and their labels."""
    last = plain.rfind("§", at)
    pieces = [source.words(Span(*each.span())) for each in _REMARK.finditer(plain, max(at, last + 1))]
    return re.sub(r"(?:^|(?<=\. ))\d\d?\.-?(?: |$)", "", " ".join(pieces)).strip()
