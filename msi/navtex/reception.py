"""Compares a receiver's log, where `*` stands for a corrupt character, with what was sent."""

import re
from collections.abc import Iterator, Sequence
from enum import StrEnum
from typing import NamedTuple

from rapidfuzz import fuzz
from rapidfuzz.distance import Levenshtein

GARBLED_FROM = 0.04
# With more of its characters wrong than this, a text is no longer known by its likeness alone.
RECOGNISABLE_UP_TO = 0.5

_IDENTITY = r"[A-Z*]{2}[0-9*]{2}"
_OPENING = r"(?:[Z*][C*]ZC|ZC[Z*][C*]|Z\*Z\*|\*C\*C|Z\*\*C|\*CZ\*)"
# Not every receiver prints ZCZC, so an identity alone on its line opens a message too.
_START = re.compile(rf"{_OPENING}[ *]?(\S{{4}})?|^(?:\*{{4}} )?(?!\*{{4}})({_IDENTITY})$", re.MULTILINE)
_END = re.compile(r"NNNN|^(?=\**N)[N*]{4}$", re.MULTILINE)
# Some receivers print an underscore for a corrupt character, or wrap a message in control codes.
_RECEIVER_MARKS = str.maketrans("_", "*", "\x01\x02\x03\x04\x07")
_TIME_STAMP = re.compile(r"^[\[<]?(?:\d{4}-\d\d-\d\d[ T])?\d\d:\d\d:\d\d(?:\.\d+)?(?:Z| UTC)?[\]>:]?\s*")


class Verdict(StrEnum):
    RECEIVED = "received"
    GARBLED = "garbled"
    MISSING = "missing"


class Heard(NamedTuple):
    """The best copy of a message in the log, and the share of its characters that are wrong."""

    copy: str = ""
    error_rate: float = 1.0

    @property
    def verdict(self) -> Verdict:
        if not self.copy:
            return Verdict.MISSING
        return Verdict.GARBLED if self.error_rate >= GARBLED_FROM else Verdict.RECEIVED


class _Frame(NamedTuple):
    identity: str
    text: str
    printed: str


def compare_frames(frames: Sequence[str], log: str) -> list[Heard]:
    """How well each NAVTEX frame was heard.

    Warnings can differ by less than 4%, so a copy in the log counts only for the message it is most like.
    """
    sent = {framed: next(_frames(framed)) for framed in frames}
    best: dict[str, Heard] = {}
    for copy in dict.fromkeys(_frames(log)):
        rates = [
            (_error_rate(frame.text, copy.text), key) for key, frame in sent.items() if _may_be(copy, frame)
        ]
        if not rates:
            continue
        rate, key = min(rates)
        named = copy.identity == sent[key].identity and not copy.identity.endswith("00")
        if (named or rate <= RECOGNISABLE_UP_TO) and (key not in best or rate < best[key].error_rate):
            best[key] = Heard(copy.printed, rate)
    return [best.get(framed, Heard()) for framed in frames]


def compare_texts(texts: Sequence[str], log: str) -> list[Heard]:
    """As `compare_frames`, for a satellite terminal's log, which has no frames to go by."""
    unclaimed = _one_line(_plain(log))
    wanted = {text: _one_line(_plain(text)) for text in texts}
    found = {text: Heard(line, 0.0) for text, line in wanted.items() if line in unclaimed}
    for heard in found.values():
        unclaimed = unclaimed.replace(heard.copy, "\n")
    rest = [text for text in wanted if text not in found]
    for text in sorted(rest, key=lambda text: _likest(wanted[text], unclaimed).error_rate):
        heard = _likest(wanted[text], unclaimed)
        if heard.error_rate <= RECOGNISABLE_UP_TO / 2:
            found[text] = heard
            unclaimed = unclaimed.replace(heard.copy, "\n")
    return [found.get(text, Heard()) for text in texts]


def _likest(text: str, log: str) -> Heard:
    place = fuzz.partial_ratio_alignment(text, log)
    copy = log[place.dest_start : place.dest_end] if place else ""
    return Heard(copy, _error_rate(text, copy))


def _frames(log: str) -> Iterator[_Frame]:
    plain = _plain(log)
    starts = list(_START.finditer(plain))
    for start, limit in zip(starts, [*(start.start() for start in starts[1:]), len(plain)], strict=False):
        end = _END.search(plain, start.end(), limit)
        text = plain[start.end() : end.start() if end else limit]
        printed = plain[start.start() : end.end() if end else limit].strip()
        yield _Frame(start[1] or start[2] or "****", _one_line(text), printed)


def _may_be(copy: _Frame, frame: _Frame) -> bool:
    return all(heard in {"*", sent} for heard, sent in zip(copy.identity, frame.identity, strict=True))


def _error_rate(sent: str, heard: str) -> float:
    """The notes that a receiver prints before or after the text are not errors of reception."""
    edits = Levenshtein.editops(sent, heard)
    wrong = sum(edit.tag != "insert" or 0 < edit.src_pos < len(sent) for edit in edits)
    return 0.0 if sent in heard else min(wrong / len(sent), 1.0)


def _plain(log: str) -> str:
    lines = log.upper().translate(_RECEIVER_MARKS).splitlines()
    return "\n".join(_TIME_STAMP.sub("", line.strip()) for line in lines)


def _one_line(text: str) -> str:
    """Receivers wrap lines to suit their own paper."""
    return " ".join(text.split())
