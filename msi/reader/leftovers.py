"""Account for the text: look at whatever no stage has claimed, and report what may matter.

The stages say what they understand. This says only what a position, a time, a shape or a cancellation
looks like from afar. So a form that nobody has taught the reader, or a slip that nobody has listed, makes the
reading incomplete instead of wrong. In the text that is examined, a mark stands for each claimed stretch.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from operator import add
from typing import NamedTuple

from msi.catalogue import ends, places
from msi.findings import Rule, Span
from msi.patterns import WORD, is_near, just_before
from msi.reader import traces
from msi.reader.identity import Identity
from msi.reader.source import Source
from msi.reading import Fact

MARKS = {Fact.POSITION: "§", Fact.SHAPE: "¤", Fact.TIME: "¦", Fact.CANCELLATION: "¶", Fact.LIST: "¶"}
_MOST_REPORTED = 100


class _Leftover(NamedTuple):
    span: Span
    rule: Rule
    meant: str = ""


def report_leftovers(source: Source, plain: str, identity: Identity, *, in_bulletin: bool) -> None:
    """In a bulletin only cancellations matter: it has no place, and its prose names numbers freely."""
    rest = _unclaimed(source, plain)
    words = WORD.findall(rest)
    found = [*_near_misses(rest, words), *_traces(rest, frozenset(words), identity, in_bulletin=in_bulletin)]
    if in_bulletin:
        found = [
            each for each in found if each.rule is ends.CANCEL_MISTYPED or each.rule is ends.THIS_MESSAGE_LEFT
        ]
    done = -1
    for span, rule, meant in sorted(found, key=lambda each: each.span.start)[:_MOST_REPORTED]:
        # One finding is enough for one stretch.
        if span.start > done:
            source.report(rule, span, word=meant) if meant else source.report(rule, span)
        done = max(done, span.end + 1)


def _unclaimed(source: Source, plain: str) -> str:
    pieces, done = [], 0
    for (start, end), fact, _ in sorted(source.passages, key=lambda passage: passage.span):
        if end > done:
            pieces += plain[done:start], MARKS[fact] * (end - max(start, done))
            done = end
    return "".join(pieces) + plain[done:]


def _traces(
    rest: str, words: frozenset[str], identity: Identity, *, in_bulletin: bool
) -> Iterator[_Leftover]:
    for trace in traces.BY_WORDS:
        if trace.needs.may_be_among(words):
            yield from (_Leftover(_span(match), trace.rule) for match in trace.looks.finditer(rest))
    for figures in () if in_bulletin else traces.FIGURES.finditer(rest):
        if rule := traces.rule_for_figures(rest, figures, identity):
            yield _Leftover(Span(*figures.span()), rule)


def _span(match: re.Match[str]) -> Span:
    return Span(*match.span(match.lastgroup or 0))


def _near_misses(rest: str, words: list[str]) -> Iterator[_Leftover]:
    """Words that one slip, or one stray space, keeps from being a word that matters."""
    for written in filter(_meant, {*words, *map(add, words, words[1:])}):
        meant = _meant(written)
        for match in re.finditer(rf"(?<![A-Z]){'[^A-Z§¤¦¶]{0,4}'.join(written)}(?![A-Z])", rest):
            if meant == "CANCEL":
                if not just_before(traces.IN_PROSE, rest, match.start()) or written not in traces.REAL_WORDS:
                    yield _Leftover(Span(*match.span()), ends.CANCEL_MISTYPED)
            elif match[0] != meant and traces.BEFORE_A_POSITION.match(rest, match.end()):
                yield _Leftover(Span(*match.span()), places.SHAPE_WORD_MISTYPED, meant)


@lru_cache(maxsize=16384)
def _meant(written: str) -> str:
    if written.startswith(traces.CANCEL_ELSEWHERE):
        return "CANCEL"
    if written in traces.OTHER_WORDS:
        return ""
    return next((meant for meant in traces.WORDS_THAT_MATTER if is_near(written, meant)), "")
