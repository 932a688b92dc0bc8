"""How the reader's regular expressions are written: verbose, and each with an example."""

import re
import sys
from collections.abc import Iterator, Set
from functools import cached_property

from rapidfuzz.distance import OSA

WORD = re.compile(r"[A-Z]++")


def pattern(source: str, *, example: str) -> re.Pattern[str]:
    """Compile a verbose expression. It must find its example, so the example cannot go out of date."""
    compiled = re.compile(source, re.VERBOSE)
    if not compiled.search(example):
        raise ValueError(f"The pattern does not find its example, {example!r}.")
    return compiled


def end_of(expression: re.Pattern[str], text: str, at: int) -> int:
    """Where a match at this place ends, or the place itself if there is none."""
    match = expression.match(text, at)
    return match.end() if match else at


def just_before(expression: re.Pattern[str], text: str, at: int, reach: int = 30) -> re.Match[str] | None:
    """Search the few characters before a place. The expression should end with `\\Z`."""
    return expression.search(text, max(0, at - reach), at)


def is_near(word: str, meant: str) -> bool:
    """Whether one slip of the keys, or none, turns one into the other."""
    return OSA.distance(word, meant, score_cutoff=1) <= 1


def phrases_in(listed: str) -> Iterator[str]:
    """The items of a list with commas. `MILE(S)` stands for MILE and MILES."""
    for item in listed.split(","):
        phrase = " ".join(item.split())
        if optional := re.search(r"\((\w+)\)", phrase):
            before, after = phrase[: optional.start()], phrase[optional.end() :]
            yield from phrases_in(f"{before}{after}, {before}{optional[1]}{after}")
        elif phrase:
            yield phrase


class Phrases:
    """Words and phrases. Put into a pattern, it matches any one of them, however it is spaced."""

    def __init__(self, listed: str) -> None:
        self.all = frozenset(phrases_in(listed))
        self.key_words = frozenset(max(WORD.findall(phrase), key=len) for phrase in self.all)
        longest_first = sorted(self.all, key=lambda phrase: (-len(phrase), phrase))
        choices = "|".join(r"[\s-]++".join(map(re.escape, phrase.split())) for phrase in longest_first)
        initials = "".join(sorted({phrase[0] for phrase in self.all}))
        self._source = f"(?:(?<![A-Z])(?=[{initials}])(?:{choices})(?![A-Z]))"

    @cached_property
    def _compiled(self) -> re.Pattern[str]:
        """Many are only ever part of another pattern, and compiling them all would slow the start."""
        return re.compile(self._source)

    def search(self, text: str, start: int = 0, end: int = sys.maxsize) -> re.Match[str] | None:
        return self._compiled.search(text, start, end)

    def finditer(self, text: str, start: int = 0, end: int = sys.maxsize) -> Iterator[re.Match[str]]:
        return self._compiled.finditer(text, start, end)

    def __str__(self) -> str:
        return self._source

    def may_be_among(self, words: Set[str]) -> bool:
        """A quick test that spares a search: False means that a text of these words has none of them."""
        return not self.key_words.isdisjoint(words)
