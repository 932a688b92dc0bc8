"""A text on its way to speech: the stretches that have their words, and the lines that result."""

import re
import textwrap
from collections.abc import Callable, Iterator

from msi.findings import Span
from msi.patterns import pattern
from msi.reader.found import POSITION_MARK
from msi.reader.normalise import normalise
from msi.reading import Reading
from msi.voice.spelling import DIGITS

LINE_WIDTH = 70
# Stands in for a stretch that has its words. A normalised text never contains it.
TAKEN = POSITION_MARK
# Ends the line after any punctuation that follows.
PAUSE = "\0"

_PAUSE = pattern(r"""\0 [ ]* ([.,:;)]*)""", example="WEST\0.")
_OPENING = pattern(r"\( [ ]* \n", example="(\n")
_DIGIT = rf"\b (?:{'|'.join(DIGITS)}) \b"
_ENDS_IN_DIGIT = pattern(rf"{_DIGIT} [ ]? \Z", example="CHART ONE TWO")
_FIGURES = pattern(rf"{_DIGIT} (?: [ ] (?:DECIMAL[ ])? {_DIGIT} ){{0,6}}", example="ONE DECIMAL FIVE")

_wrap = textwrap.TextWrapper(LINE_WIDTH, break_long_words=False, break_on_hyphens=False).wrap

Words = Callable[[re.Match[str]], str | None]


class Script:
    def __init__(self, text: str, reading: Reading, *, is_weather: bool) -> None:
        self.text, self.reading, self.is_weather = text, reading, is_weather
        self.plain = normalise(text)
        self._rest = list(self.plain)
        self._said: dict[Span, str] = {}

    def say(self, span: tuple[int, int], words: str) -> None:
        """Give a stretch its words, unless part of it already has some."""
        start, end = span
        if start < end and TAKEN not in self._rest[start:end]:
            self._rest[start:end] = TAKEN * (end - start)
            self._said[Span(start, end)] = words

    def keep(self, span: tuple[int, int]) -> None:
        """Leave a stretch as it is written, whatever a later stage would make of it."""
        self.say(span, self._as_written(*span))

    def find(self, expression: re.Pattern[str]) -> Iterator[re.Match[str]]:
        return expression.finditer("".join(self._rest))

    def replace(self, expression: re.Pattern[str], words: Words) -> None:
        """`words` may decline with None. If there is a group named `it`, the rest is only context."""
        for match in self.find(expression):
            if (said := words(match)) is not None:
                self.say(match.span("it" if "it" in match.re.groupindex else 0), said)

    def written_out(self) -> str:
        pieces: list[str] = []
        done = 0
        for (start, end), words in sorted(self._said.items()):
            between = self._as_written(done, start)
            if (
                pieces
                and not between.strip()
                and _ENDS_IN_DIGIT.search(pieces[-1])
                and _FIGURES.match(words.lstrip())
            ):
                pieces[-1] = pieces[-1].rstrip() + ","  # Or the two numbers would be heard as one.
            pieces += between, self._spaced(start, end, words)
            done = end
        joined = "".join(pieces) + self._as_written(done, len(self.text))
        lines = _OPENING.sub("\n(", _PAUSE.sub("\\1\n", joined)).split("\n")
        return "\n".join(short for line in lines for short in _wrapped(line))

    def _spaced(self, start: int, end: int, words: str) -> str:
        before = "" if self.plain[start - 1 : start] in "('\"" else " "
        after = "" if self.plain[end : end + 1] in ".,:;)'\"" else " "
        return before + words + after

    def _as_written(self, start: int, end: int) -> str:
        """With its accents, but with one kind of space and line end."""
        pairs = zip(self.text[start:end], self.plain[start:end], strict=True)
        return "".join(written if written.isprintable() else plain for written, plain in pairs).upper()


def _wrapped(line: str) -> list[str]:
    """A number is broken between two lines only where one cannot hold it."""
    bound = _FIGURES.sub(lambda number: number[0].replace(" ", "\N{NBSP}"), " ".join(line.split()))
    return [short for each in _wrap(bound) for short in _wrap(each.replace("\N{NBSP}", " "))]
