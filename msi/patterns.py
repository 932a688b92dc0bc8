"""How the reader's regular expressions are written: verbose, and each with an example."""

import re
import sys
from collections.abc import Callable, Collection, Iterator, Set
from functools import cached_property
from itertools import groupby
from operator import attrgetter, itemgetter
from typing import Any, cast

from rapidfuzz.distance import OSA

_ONLY_CAPITALS = bytes(byte if 65 <= byte <= 90 else 32 for byte in range(256))


def _once_compiled(name: str) -> "cached_property[Any]":
    return cached_property(attrgetter(f"compiled.{name}"))


class LazyPattern:
    """Compiled at first use. One text needs few of the patterns, and all of them would slow the start."""

    def __init__(self, source: str, example: str) -> None:
        self.pattern, self.example = source, example

    @cached_property
    def compiled(self) -> re.Pattern[str]:
        return re.compile(self.pattern, re.VERBOSE)

    match = _once_compiled("match")
    fullmatch = _once_compiled("fullmatch")
    search = _once_compiled("search")
    findall = _once_compiled("findall")
    finditer = _once_compiled("finditer")
    split = _once_compiled("split")
    sub = _once_compiled("sub")


# A test checks that each of them finds its example.
PATTERNS: list[LazyPattern] = []


def pattern(source: str, *, example: str) -> re.Pattern[str]:
    """A verbose expression, for the top level of a module. Use its methods, not the functions of `re`."""
    PATTERNS.append(LazyPattern(source, example))
    return cast("re.Pattern[str]", PATTERNS[-1])


WORD = pattern(r"[A-Z] [A-Z]*+  # a single letter first lets the search skip ahead", example="WRECK")
_OPTIONAL = pattern(r"\( (\w+) \)", example="MILE(S)")


def words_in(plain: str) -> list[str]:
    """As `WORD.findall`, and several times as fast."""
    return plain.encode("latin-1", "replace").translate(_ONLY_CAPITALS).decode().split()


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


class Sieve:
    """Finds the rare words for which `meant` has an answer. It remembers the others, which recur."""

    _MOST_REMEMBERED = 20_000

    def __init__(self, meant: Callable[[str], str]) -> None:
        self._meant = meant
        self._ordinary: set[str] = set()

    def __call__(self, words: Collection[str]) -> dict[str, str]:
        if self._ordinary.issuperset(words):
            return {}
        if len(self._ordinary) > self._MOST_REMEMBERED:
            self._ordinary = set()
        answers = {word: self._meant(word) for word in words if word not in self._ordinary}
        self._ordinary.update(word for word, meant in answers.items() if not meant)
        return {word: meant for word, meant in answers.items() if meant}


def phrases_in(listed: str) -> Iterator[str]:
    """The items of a list with commas. `MILE(S)` stands for MILE and MILES."""
    for item in listed.split(","):
        phrase = " ".join(item.split())
        if optional := "(" in phrase and _OPTIONAL.search(phrase):
            before, after = phrase[: optional.start()], phrase[optional.end() :]
            yield from phrases_in(f"{before}{after}, {before}{optional[1]}{after}")
        elif phrase:
            yield phrase


def _spaced_freely(phrase: str) -> str:
    return r"[\s-]++".join(map(re.escape, phrase.split(" ")))


class Phrases:
    """Words and phrases. Put into a pattern, it matches any one of them, however it is spaced."""

    def __init__(self, listed: str) -> None:
        self.all = frozenset(phrases_in(listed))
        self.key_words = frozenset(max(words_in(phrase), key=len) for phrase in self.all)
        longest_first = sorted(self.all, key=lambda phrase: (phrase[0], -len(phrase), phrase))
        # Each choice opens with a letter, so that a search can skip ahead to those letters.
        choices = "|".join(
            f"{initial}(?<![A-Z].)(?:{'|'.join(_spaced_freely(phrase[1:]) for phrase in phrases)})"
            for initial, phrases in groupby(longest_first, itemgetter(0))
        )
        self._source = f"(?:(?:{choices})(?![A-Z]))"

    @cached_property
    def _compiled(self) -> re.Pattern[str]:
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
