"""The numbers of areas, messages and paragraphs, and the letters of a list."""

import re

from msi.patterns import pattern
from msi.reading import Fact
from msi.voice.script import Script
from msi.voice.spelling import spelt

_ROMAN = "I II III IV V VI VII VIII IX X XI XII XIII XIV XV XVI XVII XVIII XIX XX XXI"
_NUMERALS = {numeral: str(number) for number, numeral in enumerate(_ROMAN.split(), 1)}

_NUMERAL = pattern(
    r"""\b (?: (?:NAV|MET) [ ]? AREAS? | PART ) [\s-]+ (?P<it>
        (?P<numerals> [IVX]+ (?: (?:,\s*|\s+AND\s+) [IVX]+ \b )* ) \b
        (?: [\s-]+ (?P<number>\d+/\d+) )? )""",
    example="NAVAREA XIV 12/26",
)
_ONE_NUMERAL = pattern(r"[IVX]+", example="XIV")
_PARAGRAPH = pattern(r"(?m) ^ [ ]* (?P<it> (\d\d?) [.)] ) (?= [ ]* [A-Z§] | [ ]+ \d )", example="2. CANCEL")
_ITEM = pattern(r"(?m) ^ [ ]* (?P<it> ([A-Z]) [.)] ) (?= [ ]+ \S | [\d§] )", example="B. 54-52N")


def say_labels(script: Script) -> None:
    script.replace(_NUMERAL, _numerals)
    # A label counts only in its turn: a line may also begin with a year, or with an initial.
    times = [each.span for each in script.reading.passages if each.fact is Fact.TIME]
    number = 1
    for match in script.find(_PARAGRAPH):
        if int(match[2]) == number and not any(start < match.start(2) < end for start, end in times):
            script.say(match.span("it"), f"PARAGRAPH {spelt(match[2])}.")
            number += 1
    letter = "A"
    for match in script.find(_ITEM):
        if match[2] in ("A", letter):
            script.say(match.span("it"), f"{spelt(match[2])}.")
            letter = chr(ord(match[2]) + 1)


def _numerals(match: re.Match[str]) -> str | None:
    if not set(_ONE_NUMERAL.findall(match["numerals"])) <= _NUMERALS.keys():
        return None
    words = _ONE_NUMERAL.sub(lambda numeral: spelt(_NUMERALS[numeral[0]]), match["numerals"])
    return f"{words}, NUMBER {spelt(match['number'])}" if match["number"] else words
