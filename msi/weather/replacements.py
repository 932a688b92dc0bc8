"""Cancellation by a weather service's own numbers: "This warning cancels and replaces warning 17"."""

import re
from typing import NamedTuple

from msi.findings import Span
from msi.reader.normalise import normalise
from msi.subjects import Subject
from msi.weather.layout import FLAGS, NUMBER_SIGN, OWN_NUMBER, Title, blank_out, find_title

_NUMBER = rf"{NUMBER_SIGN}{OWN_NUMBER}(?:/\d{{2,4}})?"
_NUMBERS = rf"{_NUMBER}(?:(?:\s*,\s*|,?\s+AND\s+){_NUMBER})*"
_KIND = r"(?:(?:GALE|STORM|TROPICAL|CYCLONE|HURRICANE|TYPHOON|SEA|ICE|ACCRETION|FORCE|WIND)\s+){0,3}WARNING"
_VERB = r"(?:CANCELS?|REPLACES|SUPERSEDES|AMENDS)"
_SENTENCES = [
    re.compile(
        rf"\b(?:THIS\s+(?:WARNING\s+)?)?{_VERB}(?:\s+AND\s+{_VERB})?\s+(?P<kind>{_KIND})S?\s+(?P<numbers>{_NUMBERS})"
        r"(?:\s+AND\s+THIS\s+(?:MSG|MESSAGE)\b(?! *\d))?",
        FLAGS,
    ),
    re.compile(
        rf"\b(?P<kind>{_KIND})S? +(?P<numbers>{_NUMBERS}) +(?:IS |ARE )?(?:NOW )?CANCELL?ED\b"
        r"(?= *(?:\.|\r?$))",
        FLAGS,
    ),
]


class Replacement(NamedTuple):
    number: int
    subject: Subject | None
    span: Span


def find_replacements(text: str) -> list[Replacement]:
    found = []
    for match in (match for sentence in _SENTENCES for match in sentence.finditer(normalise(text))):
        named = find_title(" ".join(match["kind"].split()))
        if "/" in match["numbers"] and not named:
            continue  # A number of the series, which the common reader knows.
        for number in re.findall(r"(?<![\d/])\d+", match["numbers"]):
            found.append(Replacement(int(number), named.subject if named else None, Span(*match.span())))
    return found


def without_replacements(text: str) -> str:
    return blank_out(text, list({replacement.span for replacement in find_replacements(text)}))


def own_title(text: str) -> Title | None:
    """The title of the text itself, not of a warning that it replaces."""
    return find_title(without_replacements(normalise(text)))
