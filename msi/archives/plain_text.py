"""Plain text with many messages: one after another, or in the frames of a NAVTEX log."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from datetime import datetime
from itertools import pairwise

from msi.archives.dates import Clock, is_date
from msi.archives.entries import BadRow, Entry, Item, NoMessage, Options, RowError
from msi.archives.navtex import split_frames, starts_frame
from msi.reader.heading import split_heading

_RULE = re.compile(r"([-=_*#~+])(?: ?\1){2,}|NNNN", re.I)
_ENDS_IN_NUMBER = re.compile(r"\d ?(?:/|OF) ?\d{2,4} ?(?:\([^()]*\))?[.:]?$", re.I)
_LONGEST_SERIES_LINE = 80
_LONGEST_TITLE = 3
# Subjects that always carry a number: navigational warnings and their overflow (N table 1).
_NUMBERED_SUBJECTS = ("A", "L")


def read_plain_text(lines: Callable[[], Iterable[str]], options: Options) -> Iterator[Item]:
    if any(map(starts_frame, lines())):
        return _read_frames(lines, options)
    return _read_messages(lines, options)


def _read_frames(lines: Callable[[], Iterable[str]], options: Options) -> Iterator[Item]:
    clock = Clock(options, lines)
    for frame in split_frames(lines(), clock):
        place = f"line {frame.line}"
        heading = split_heading(frame.text, series=options.series)
        yield from clock.remarks(place)
        if heading.number or frame.identity[1:2] in _NUMBERED_SUBJECTS:
            garbled = not frame.complete or "*" in frame.text
            yield Entry(place, frame.text, heading.origin or frame.received_at, garbled=garbled)
        else:
            yield Entry(place, frame.text, heading.origin or frame.received_at, unnumbered=True)
    yield from _outside_frames(lines(), options)


def _outside_frames(lines: Iterable[str], options: Options) -> Iterator[Item]:
    """A message whose ZCZC was lost must not vanish as noise."""
    inside = False
    for number, line in enumerate(lines, start=1):
        inside = inside or starts_frame(line)
        if not inside and _is_series_line(line.strip(), options):
            yield BadRow(f"line {number}", f"“{line.strip()}” stands outside any ZCZC … NNNN frame")
        inside = inside and "NNNN" not in line.upper().rpartition("ZCZC")[2]


@dataclass(slots=True)
class _Block:
    line: int
    numbered: bool = False
    lines: list[str] = field(default_factory=list)


def _read_messages(lines: Callable[[], Iterable[str]], options: Options) -> Iterator[Item]:
    clock = Clock(options, lines)
    any_numbered = any(_is_series_line(line.strip(), options) for line in lines())
    for block in _blocks(lines(), options):
        place, text = f"line {block.line}", "\n".join(block.lines).strip()
        if not text:
            continue
        if any_numbered and not block.numbered and _is_title(text):
            yield NoMessage(place, f"it is a title or a note (“{text.splitlines()[0]:.60}”)")
            continue
        try:
            text, issued_at = _dated(text, clock, options)
        except RowError as error:
            yield BadRow(place, str(error))
        else:
            yield from clock.remarks(place)
            yield Entry(place, text, issued_at)


def _blocks(lines: Iterable[str], options: Options) -> Iterator[_Block]:
    """Cut at each ruled line, and before each series line or the time that stands above it."""
    block = _Block(1)
    padded = (line for part in (lines, [""]) for line in part)
    for number, (line, following) in enumerate(pairwise(padded), start=1):
        words = line.strip()
        if _RULE.fullmatch(words) and not _is_only_heading(block):
            yield block
            block = _Block(number + 1)
        elif _is_faulty_series_line(words, block) or (
            _is_series_line(words, options) and _begins_message(block, following.strip(), options)
        ):
            above = _take_time(block)
            yield block
            block = _Block(number - len(above), numbered=True, lines=[*above, line.rstrip()])
        else:
            block.lines.append(line.rstrip())
    yield block


def _is_series_line(words: str, options: Options) -> bool:
    if len(words) > _LONGEST_SERIES_LINE or not _ENDS_IN_NUMBER.search(words):
        return False
    return split_heading(words, series=options.series).number is not None


def _is_faulty_series_line(words: str, block: _Block) -> bool:
    """It stands where a series line would, and begins as the last one did."""
    if not (block.numbered and words and len(words) <= _LONGEST_SERIES_LINE) or words.endswith("."):
        return False
    *_, before, above = ["", *block.lines]
    stands_apart = not above.strip() or (not before.strip() and is_date(above))
    heading = block.lines[1] if len(block.lines) > 1 and is_date(block.lines[0]) else block.lines[0]
    return (
        stands_apart
        and not _is_only_heading(block)
        and words.upper().split()[:1] == heading.upper().split()[:1]
        and len(words.split()) <= len(heading.split()) + 1
    )


def _is_only_heading(block: _Block) -> bool:
    """A rule below a series line only underlines it."""
    return block.numbered and sum(map(bool, block.lines)) <= 1 + is_date(block.lines[0])


def _begins_message(block: _Block, following: str, options: Options) -> bool:
    """Not where a cancellation or a bulletin's list runs on to a line of its own."""
    if not block.numbered:
        return True
    above = block.lines[-1].strip()
    if _is_series_line(following, options) or (len(block.lines) > 2 and _is_series_line(above, options)):
        return False
    return not re.search(r"(?:[,:]|\b(?:CANCEL|AND|SEE|TO|BY|OF|REF))$", above, re.I)


def _take_time(block: _Block) -> list[str]:
    """The time above a series line, unless it is the tail of “CANCEL THIS MSG”."""
    *_, before, above = ["", "", *block.lines]
    runs_on = block.numbered and before.strip() and not before.rstrip().endswith(".")
    return [block.lines.pop()] if is_date(above) and not (runs_on and above.endswith(".")) else []


def _is_title(text: str) -> bool:
    return text.count("\n") < _LONGEST_TITLE and not re.search(r"\d ?['′]? ?[NS]\b|CANCEL|\d/\d", text, re.I)


def _dated(text: str, clock: Clock, options: Options) -> tuple[str, datetime | None]:
    """The text and its time: of origin, or as the file's keeper noted it above or, in brackets, below."""
    if origin := split_heading(text, series=options.series).origin:
        return text, origin
    first, _, rest = text.partition("\n")
    if rest and is_date(first):
        return rest.strip(), clock.read(first)
    rest, _, last = text.rpartition("\n")
    if (noted := re.fullmatch(r"\s*\((.*)\)", last)) and is_date(noted[1]):
        return rest.strip(), clock.read(noted[1])
    return text, None
