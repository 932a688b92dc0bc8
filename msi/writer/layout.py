"""Lines and paragraphs."""

import re
from collections.abc import Sequence

# The width of a telex line, which every NAVTEX and EGC printer takes.
LINE_WIDTH = 69

_POSITION = r"\d\d-[\d.-]+[NS] \d{3}-[\d.-]+[EW]"
_TIME = r"(?:AT )?\d{6} UTC [A-Z]{3}(?: \d{4}| \d\d)?(?![\w-])"
_NUMBER = r"\d{1,5} OF \d{4}"
# "16." at the start of a line would pass for a paragraph's number, so it stays with the word before it.
_WORD = re.compile(rf"(?:\(?(?:{_POSITION}|{_TIME}|{_NUMBER})\S*|\S+)(?: (?:\d\d?|[A-Z])[.)](?!\S))*")
_LABEL = re.compile(r" *(?:(?:\d\d?|[A-Z]{1,2})\. )?")


def wrap(line: str, width: int = LINE_WIDTH) -> str:
    """Break a line between words, never inside a position or a time, hanging under its number or letter."""
    label = label_of(line)
    lines = [label]
    for index, word in enumerate(_WORD.findall(" ".join(line[len(label) :].split()))):
        if not index:
            lines[-1] += word
        elif len(lines[-1]) + 1 + len(word) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(" " * len(label) + word)
    return "\n".join(lines)


def label_of(line: str) -> str:
    """The line's indent, with its paragraph number or letter."""
    label = _LABEL.match(line)
    return label.group() if label else ""


def labelled(label: str, lines: Sequence[str]) -> list[str]:
    return [f"{label}. {lines[0]}", *(" " * (len(label) + 2) + line for line in lines[1:])]


def sentence(words: str) -> str:
    words = words.rstrip(" ,;")
    return words if not words or words.endswith((".", ":", "?")) else f"{words}."


def capitals(words: str) -> list[str]:
    """The lines that say something, in capitals and singly spaced."""
    return [" ".join(line.split()) for line in words.upper().splitlines() if line.strip()]
