"""Split a NAVTEX receiver's log into frames."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import datetime

from msi.archives.dates import Clock, is_date
from msi.archives.entries import ArchiveError, Options, RowError
from msi.archives.limits import MAX_STRETCH
from msi.reader.heading import PRODUCT, ROUTING

# A receiver prints an asterisk, or an underscore, for each character that it lost.
_START = re.compile(
    rf"""(?<![A-Z]) ZCZC (?: [ \t]* (?P<identity>[A-Z*_]{{2}} [ ]? [\d*_]{{2}}) (?!\d)
    | (?: [ \t]+ {PRODUCT} )? [ \t]* $ )""",
    re.I | re.VERBOSE,
)
_ROUTING = re.compile(ROUTING, re.VERBOSE)
_END = re.compile(r"(?<![A-Z])NNNN+\W*$", re.I)
_MARKER = re.compile(r"(?<![A-Z])(?=ZCZC)", re.I)
_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f]")
_STAMP = re.compile(r"\d.*\d(?: ?(?:Z|UTC|GMT|[AP]M))?", re.I)


@dataclass(frozen=True, slots=True)
class Frame:
    """One message as it was received, without its ZCZC and NNNN."""

    identity: str
    text: str
    line: int
    # From the receiver's stamp before ZCZC, or after the identity.
    received_at: datetime | None
    # False if the signal was lost before NNNN.
    complete: bool
    # The line at which `text` begins.
    text_line: int = field(default=1, compare=False)


@dataclass(slots=True)
class _OpenFrame:
    identity: str
    line: int
    received_at: datetime | None
    lines: list[str] = field(default_factory=list)
    text_line: int = 0
    size: int = 0

    def add(self, number: int, line: str) -> None:
        if self.lines or (line.strip() and not _ROUTING.fullmatch(line.strip())):
            self.text_line = self.text_line or number
            self.lines.append(line)
            self.size += len(line) + 1
        if self.size > MAX_STRETCH:
            raise ArchiveError(f"The frame at line {self.line} has no end within {MAX_STRETCH:,} characters.")

    def close(self, *, complete: bool) -> Frame:
        text = "\n".join(self.lines).strip()
        return Frame(self.identity, text, self.line, self.received_at, complete, self.text_line)


def starts_frame(line: str) -> bool:
    return _START.search(line.rstrip()) is not None


def split_frames(lines: Iterable[str], clock: Clock | None = None) -> Iterator[Frame]:
    """The frames of a log, in order. What lies between them is noise, or the receiver's stamp."""
    clock = clock or Clock(Options())
    frame: _OpenFrame | None = None
    stamp = None
    for number, line in _pieces(lines):
        if start := _START.match(line):
            if frame:
                yield frame.close(complete=False)
            line = line[start.end() :].strip()
            if not stamp and (stamp := _stamp(line, clock)):
                line = ""
            identity = (start["identity"] or "").replace(" ", "").upper()
            frame, stamp = _OpenFrame(identity, number, stamp), None
        if frame is None:
            stamp = _stamp(line, clock) or stamp
        elif end := _END.search(line):
            frame.add(number, line[: end.start()])
            yield frame.close(complete=True)
            frame = None
        else:
            frame.add(number, line)
    if frame:
        yield frame.close(complete=False)


def _pieces(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    """Numbered lines, cut so that ZCZC always begins one."""
    for number, line in enumerate(lines, start=1):
        for piece in _MARKER.split(_CONTROLS.sub("", line)):
            yield number, piece.rstrip()


def _stamp(line: str, clock: Clock) -> datetime | None:
    found = _STAMP.search(line[:100])
    try:
        return clock.read(found[0]) if found and is_date(found[0]) else None
    except RowError:
        return None
