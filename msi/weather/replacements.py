"""Cancellation by a weather service's own numbers: "This warning cancels and replaces warning 17"."""

from collections.abc import Iterator
from typing import NamedTuple

from msi.findings import Span
from msi.patterns import is_near
from msi.reader.cancellations.conditions import Objection, objection_after, objection_before
from msi.reader.normalise import normalise
from msi.subjects import Subject
from msi.weather.layout import Title, blank_out, find_title
from msi.weather.patterns import NUMBER_SIGN, OWN_NUMBER, caseless
from msi.weather.times import end_of_time

_NUMBER = rf"{NUMBER_SIGN} {OWN_NUMBER} (?:/\d{{2,4}})?"
_NUMBERS = rf"{_NUMBER} (?: (?: \s*,\s* | ,?\s+AND\s+ ) {_NUMBER} )*"
_KIND = r"""(?: (?: GALE|STORM|TROPICAL|CYCLONE|HURRICANE|TYPHOON|SEA|ICE|ACCRETION|FORCE|WIND
    | DENSE|FOG|POOR|VISIBILITY|HEAVY|HIGH|SWELL|ABNORMAL|WAVES? ) \s+ ){0,3} WARNING"""
_VERB = r"(?:CANCELS?|REPLACES|SUPERSEDES|AMENDS)"
_SENTENCES = [
    caseless(
        rf"""\b (?: THIS \s+ (?:WARNING\s+)? )? {_VERB} (?: \s+ AND \s+ {_VERB} )?
        \s+ (?P<kind>{_KIND}) S? \s+ (?P<numbers>{_NUMBERS})
        (?: \s+ AND \s+ THIS \s+ (?:MSG|MESSAGE) \b (?![ ]*\d) )?""",
        example="THIS WARNING CANCELS AND REPLACES WARNING 17",
    ),
    caseless(
        rf"""\b (?P<kind>{_KIND}) S? [ ]+ (?P<numbers>{_NUMBERS})
        [ ]+ (?:IS[ ]|ARE[ ])? (?:NOW[ ])? CANCELL?ED \b (?= [ ]* (?:\.|\r?$) )""",
        example="GALE WARNING 88 IS CANCELLED.",
    ),
]
_WITHOUT_YEAR = caseless(r"(?<![\d/]) \d+", example="17/26")
_DATED = caseless(r",? \s+ (?:ISSUED|DATED|OF) \s+ (?:(?:AT|ON)\s+)?", example=" ISSUED AT ")
_WORD_BY_A_NUMBER = [
    caseless(rf"\b ([A-Z]{{5,11}}) \s+ {_KIND} S? \s+ {_NUMBER}", example="CANVELS WARNING 17"),
    caseless(
        rf"\b WARNING [ ]+ {_NUMBER} [ ]+ (?:(?:IS|NOW|HAS|BEEN)[ ])* ([A-Z]{{5,11}}) \b",
        example="WARNING 17 IS CANVELLED",
    ),
]
_VERBS = ("CANCEL", "CANCELS", "CANCELED", "CANCELLED", "REPLACES", "SUPERSEDES")


class Replacement(NamedTuple):
    number: int
    subject: Subject | None
    span: Span
    # Why it ends nothing: it has a condition, is negated, or names only a part.
    objection: Objection | None = None


def find_replacements(text: str) -> list[Replacement]:
    plain, found = normalise(text), []
    for match in (match for sentence in _SENTENCES for match in sentence.finditer(plain)):
        named = find_title(" ".join(match["kind"].split()))
        if "/" in match["numbers"] and not named:
            continue  # A number of the series, which the common reader knows.
        span = Span(match.start(), _with_its_date(plain, match.end()))
        objection = objection_before(plain, span.start, *span) or objection_after(
            plain, *span, ends_at_once=match[0].endswith(("MSG", "MESSAGE"))
        )
        for number in _WITHOUT_YEAR.findall(match["numbers"]):
            found.append(Replacement(int(number), named.subject if named else None, span, objection))
    return found


def _with_its_date(plain: str, end: int) -> int:
    """`ISSUED AT` and a time only tell which warning is meant."""
    dated = _DATED.match(plain, end)
    return (end_of_time(plain, dated.end()) if dated else None) or end


def find_near_misses(words: str) -> Iterator[Span]:
    """What looks like a replacement, in a text whose cancellations and replacements are blanked out."""
    for match in (match for each in _WORD_BY_A_NUMBER for match in each.finditer(words)):
        if any(is_near(match[1], verb) for verb in _VERBS):
            yield Span(*match.span())


def without_replacements(text: str) -> str:
    return blank_out(text, list({replacement.span for replacement in find_replacements(text)}))


def own_title(text: str) -> Title | None:
    """The title of the text itself, not of a warning that it replaces."""
    return find_title(without_replacements(normalise(text)))
