"""Formatted text written down as plain text, in the same way for every format."""

import re
import unicodedata
from dataclasses import dataclass

from msi.documents import problems
from msi.documents.document import Document, Problem

_QUOTED_CHARACTERS = 200
_LOGO_HEIGHT, _LOGO_WIDTH, _SQUARE_LOGO = 160, 700, 300

# Where the Symbol font has other signs than Latin-1. Word also stores its signs from U+F020 up.
_SYMBOL = str.maketrans("¢²´·£³", "′″×•≤≥")
_PRIVATE_SYMBOL = {0xF000 + ord(each): each.translate(_SYMBOL) for each in " ()+,-./0123456789:°±¢²´·£³"}
_RAISED_DIGITS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_RAISED_DEGREE = re.compile(r"(\s*)[oO0º°˚](\s*)")
_ODD_SPACE = re.compile("[\xa0\u2000-\u200a\u202f]")
# A terminal's colour codes, control characters, and marks of no width.
_INVISIBLE = re.compile("\x1b\\[[0-9;]*m|[\x00-\x08\x0e-\x1f\x7f\xad\u200b\ufeff\ud800-\udfff]")
_LINE_END = re.compile("\r\n|[\r\v\f\x85\u2028\u2029]")


@dataclass(frozen=True, slots=True)
class Look:
    """The formatting that changes what text means."""

    struck: bool = False
    hidden: bool = False
    raised: bool = False
    symbol: bool = False


PLAIN = Look()


class Transcript:
    """Collects a file's text. `begin` and `end` enclose a piece, such as a cell, that is placed later."""

    def __init__(self, name: str) -> None:
        self.name = name
        # Set when formatting carried meaning that a plain copy of the same text would lose.
        self.needs_formatting = False
        self._pieces: list[list[str]] = [[]]
        # By the sentence that reports it.
        self._left_out: dict[str, list[str]] = {problems.STRUCK: [], problems.HIDDEN: []}
        self._leaving_out = ""
        self._problems: list[Problem] = []

    def write(self, text: str, look: Look = PLAIN) -> None:
        if text := self.shown(text, look):
            self._pieces[-1].append(text)

    def shown(self, text: str, look: Look) -> str:
        """What a reader of the page takes `text` for. Struck and hidden text is noted instead."""
        if not text:
            return ""
        if look.struck or look.hidden:
            why = problems.HIDDEN if look.hidden else problems.STRUCK
            if text.strip() or self._leaving_out == why:
                self._left_out[why].append(text if self._leaving_out == why else f" … {text}")
                self._leaving_out = why
                self.needs_formatting = True
            return ""
        self._leaving_out = ""
        if look.symbol:
            text = text.translate(_SYMBOL)
        if look.raised:
            # Other raised digits stay raised, or a footnote's number would join the figure before it.
            degree = _RAISED_DEGREE.fullmatch(text)
            self.needs_formatting |= bool(degree)
            text = degree.expand(r"\1°\2") if degree else text.translate(_RAISED_DIGITS)
        return text

    @property
    def last_character(self) -> str:
        return self._pieces[-1][-1][-1] if self._pieces[-1] else "\n"

    def end_line(self) -> None:
        if self.last_character != "\n":
            self._pieces[-1].append("\n")

    def write_lines(self, text: str) -> None:
        if text:
            self.end_line()
            self._pieces[-1].append(f"{text}\n")

    def begin(self) -> None:
        self._pieces.append([])

    def end(self, *, tidied: bool = True) -> str:
        self._leaving_out = "" if tidied else self._leaving_out
        text = "".join(self._pieces.pop())
        return tidy(text) if tidied else text

    def comment(self, text: str) -> None:
        """A note in the margin may say "cancelled"."""
        if text.strip():
            self.write_lines(f"Comment: {' '.join(text.split())}")

    def report(self, sentence: str, **parameters: str | int) -> None:
        found = problems.problem(sentence, self.name, **parameters)
        if found not in self._problems:
            self._problems.append(found)

    def document(self) -> Document:
        text = tidy("".join(self._pieces[0]))
        found = list(self._problems)
        for sentence, pieces in self._left_out.items():
            if gone := " ".join(clean("".join(pieces)).split()).strip("… \u200c\u034f"):
                cut = gone if len(gone) <= _QUOTED_CHARACTERS else f"{gone[:_QUOTED_CHARACTERS]}…"
                found.append(problems.problem(sentence, self.name, text=cut))
        if "\ufffd" in text:
            found.append(problems.problem(problems.LOST_CHARACTERS, self.name))
        return Document(text, tuple(found))


def clean(text: str) -> str:
    """With LF for every line end, plain spaces, and no characters that a database or a screen cannot take."""
    text = _INVISIBLE.sub("", _ODD_SPACE.sub(" ", _LINE_END.sub("\n", text)))
    return unicodedata.normalize("NFC", text.translate(_PRIVATE_SYMBOL))


def tidy(text: str) -> str:
    lines = (line.rstrip() for line in clean(text).split("\n"))
    return re.sub(r"\n{3,}", "\n\n", "\n".join(lines)).strip("\n")


def is_logo_size(width: float, height: float) -> bool:
    """In pixels, at 96 an inch. A larger picture may be a chart, or a table pasted as a picture."""
    return (height <= _LOGO_HEIGHT and width <= _LOGO_WIDTH) or max(width, height) <= _SQUARE_LOGO
