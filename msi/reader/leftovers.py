"""Account for the text: look at whatever no stage has claimed, and report what may matter.

The stages say what they understand. This says only what a position, a time, a shape or a cancellation
looks like from afar. So a form that nobody has taught the reader, or a slip that nobody has listed, makes the
reading incomplete instead of wrong. In the text that is examined, a mark stands for each claimed stretch.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice, pairwise
from operator import itemgetter
from typing import NamedTuple

from msi.catalogue import ends, places
from msi.findings import Rule, Span
from msi.patterns import Sieve, is_near, just_before, pattern, words_in
from msi.reader import numerals, traces
from msi.reader.identity import Identity
from msi.reader.source import Source
from msi.reading import Fact

MARKS = {Fact.POSITION: "§", Fact.SHAPE: "¤", Fact.TIME: "¦", Fact.CANCELLATION: "¶", Fact.LIST: "¶"}
_MOST_REPORTED = 100
_FULL_STOP = pattern(r"\. (?<!\s[A-Z]\.) \s", example="REQUESTED. ")
_BEGINNINGS = frozenset(word[:end] for word in traces.WORDS_THAT_MATTER for end in range(1, len(word)))
_BY_ENDS = {
    letters: [each for each in traces.WORDS_THAT_MATTER if letters in (each[:2], each[-2:])]
    for word in traces.WORDS_THAT_MATTER
    for letters in (word[:2], word[-2:])
}


class _Leftover(NamedTuple):
    span: Span
    rule: Rule
    meant: str = ""


def report_leftovers(source: Source, plain: str, identity: Identity, *, in_bulletin: bool) -> None:
    """In a bulletin only cancellations matter: it has no place, and its prose names numbers freely."""
    rest = _unclaimed(source, plain)
    words = words_in(rest)
    found = [*_near_misses(rest, words), *_traces(rest, frozenset(words), identity, in_bulletin=in_bulletin)]
    if not found:
        return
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
    pieces: list[str] = []
    done = 0
    # Positions are marked already.
    claimed = [passage for passage in source.passages if passage.position is None]
    for (start, end), fact, _ in sorted(claimed, key=itemgetter(0)):
        if end > done:
            pieces += plain[done:start], MARKS[fact] * (end - max(start, done))
            done = end
    return "".join(pieces) + plain[done:]


def _traces(
    rest: str, words: frozenset[str], identity: Identity, *, in_bulletin: bool
) -> Iterator[_Leftover]:
    for trace in _traces_for(words & traces.KEY_WORDS):
        for match in trace.looks.finditer(rest) if trace.mark in rest else ():
            yield _Leftover(_span(match), trace.rule)
    if "§" in rest and traces.MILES.may_be_among(words):
        yield from _distances(rest)
    for match in traces.BROKEN_VOYAGE.finditer(rest) if "§)" in rest else ():
        yield _Leftover(_span(match), places.SHAPE_WORD_MISTYPED, "TO")
    for figures in () if in_bulletin else numerals.FIGURES.finditer(rest):
        if rule := numerals.rule_for_figures(rest, figures, identity):
            yield _Leftover(Span(*figures.span()), rule)


@lru_cache(maxsize=1024)
def _traces_for(keys: frozenset[str]) -> list[traces.Trace]:
    return [trace for trace in traces.BY_WORDS if trace.needs.may_be_among(keys)]


def _distances(rest: str) -> Iterator[_Leftover]:
    for unit in islice(traces.MILES_LEFT.finditer(rest), _MOST_REPORTED):
        size = just_before(traces.AFTER_A_QUANTITY, rest, unit.start())
        before = _FULL_STOP.split(rest[max(0, unit.start() - 400) : unit.start()])[-1]
        sentence = before + _FULL_STOP.split(rest[unit.start() : unit.end() + 200], 1)[0]
        is_of_a_shape = "§" in sentence and traces.OF_A_SHAPE.search(sentence)
        if size and is_of_a_shape and not traces.NOT_OF_THE_SHAPE.search(sentence):
            yield _Leftover(Span(size.start(), unit.end()), places.SHAPE_WORDS_LEFT)


def _span(match: re.Match[str]) -> Span:
    return Span(*match.span(match.lastgroup or 0))


def _near_misses(rest: str, words: list[str]) -> Iterator[_Leftover]:
    """Words that one slip, or one stray space, keeps from being a word that matters."""
    if not _BEGINNINGS.isdisjoint(words):
        words = words + [f"{first} {second}" for first, second in pairwise(words) if first in _BEGINNINGS]
    for written, meant in islice(_slips_among(words).items(), _MOST_REPORTED):
        for match in re.finditer(rf"(?<![A-Z]){written.replace(' ', '[^A-Z§¤¦¶]{1,4}')}(?![A-Z])", rest):
            if meant == "CANCEL":
                if written != meant or not just_before(traces.IN_PROSE, rest, match.start()):
                    yield _Leftover(Span(*match.span()), ends.CANCEL_MISTYPED)
            elif traces.BEFORE_A_POSITION.match(rest, match.end()) and (
                meant not in traces.UNITS or just_before(traces.AFTER_A_QUANTITY, rest, match.start())
            ):
                yield _Leftover(Span(*match.span()), places.SHAPE_WORD_MISTYPED, meant)


def _meant(written: str) -> str:
    """For one word, or for two with a space between them."""
    parts = written.split()
    if written == "CANCEL" or (len(parts) == 1 and written.startswith(traces.CANCEL_ELSEWHERE)):
        return "CANCEL"
    if not traces.SOUND_WORDS.isdisjoint(parts):
        return ""
    if len(parts) == 1 and (joined := traces.RUN_TOGETHER.search(written)):
        return joined[0]
    word = "".join(parts)
    if word in traces.OTHER_WORDS:
        return ""
    # One slip leaves either the first two letters or the last two as they were.
    likely = _BY_ENDS.get(word[:2], []) + _BY_ENDS.get(word[-2:], [])
    return next((meant for meant in likely if is_near(word, meant)), "")


_slips_among = Sieve(_meant)
