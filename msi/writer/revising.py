"""Changing the cancellation details of a text that is already written, and leaving its other words alone."""

import re
from collections.abc import Iterable, Sequence
from datetime import datetime
from itertools import count

from msi.findings import Span
from msi.reader.heading import split_heading
from msi.reader.message import Message, read_message
from msi.references import Reference
from msi.style import HouseStyle
from msi.writer.cancellation import cancel_clause
from msi.writer.layout import labelled, sentence, wrap

# The checker takes this for an error, so that a copy cannot go out without its own times.
BLANK_TIME = "DDHHMM UTC"

_PARAGRAPH = re.compile(r"^ {0,2}\d\d?\.-? ++(?=\D|\d++\b(?!\.))", re.MULTILINE)
_GONE = "\0"
_GAP = re.compile(rf"(?:(?<!\S)\d\d?[.)]-?\s*+)?{_GONE}[ .,;]*+")


def for_copy(text: str, *, issued_at: datetime, series: str | None = None) -> str:
    """The body with no number and no cancellations, and a blank wherever it had a time."""
    message = read_body(without_cancellations(text, issued_at=issued_at, series=series), issued_at, series)
    spans = [found.span for found in message.times.periods if found.period.start and found.period.end]

    def blank(times: Span) -> str:
        lasts = any(times.start <= span.start < times.end for span in spans)
        return f"{BLANK_TIME} TO {BLANK_TIME}" if lasts else BLANK_TIME

    return edited(message.source.text, [(times, blank(times)) for times in message.times.spans])


def for_replacement(
    text: str, replaced: Reference, *, issued_at: datetime, now: datetime, style: HouseStyle
) -> str:
    """The body as it was, cancelling the message that it replaces instead of what that one cancelled."""
    cancel_at = read_body(text, issued_at, replaced.series).cancellations.cancel_at
    body = without_cancellations(text, issued_at=issued_at, series=replaced.series)
    body = _with_paragraph(body, cancel_clause([replaced], style), issued_at)
    if cancel_at and cancel_at > now:
        return _with_paragraph(body, f"CANCEL THIS MSG {style.time(cancel_at)}", issued_at)
    return body


def with_cancel_at(text: str, cancel_at: datetime, *, now: datetime, style: HouseStyle) -> str:
    """The text cancelling itself at this time, whether or not it did at another."""
    clause = f"CANCEL THIS MSG {style.time(cancel_at)}"
    found = read_message(text, now, None, None, None).cancellations
    own = found.self_span
    if own is None:
        return _with_paragraph(text, clause, now)
    this = re.search(r"(?i)\bTHIS\b", text[own.start : own.end])
    if this and any(own.start <= span.start < own.end for span in found.references.values()):
        return edited(text, [(Span(own.start + this.start(), own.end), clause.removeprefix("CANCEL "))])
    return edited(text, [(own, clause)])


def without_cancellations(text: str, *, issued_at: datetime, series: str | None = None) -> str:
    message = read_body(text, issued_at, series)
    return without_clauses(message.source.text, message.cancellations.clauses)


def without_clauses(text: str, clauses: Sequence[Span]) -> str:
    """The text closed up around them, with its paragraphs numbered again."""
    if not clauses:
        return text
    marked = edited(text, [(clause, _GONE) for clause in clauses])
    lines = _GAP.sub("", marked).splitlines()
    return _renumbered("\n".join(line.rstrip() for line in lines if line.strip()))


def read_body(text: str, issued_at: datetime, series: str | None) -> Message:
    """Read what stands below the series line, as a text of its own."""
    return read_message(split_heading(text, series=series).body.strip(), issued_at, series, None, None)


def edited(text: str, edits: Iterable[tuple[Span, str]]) -> str:
    """The text with new words in each span. Of two edits that overlap, the first is made."""
    pieces: list[str] = []
    done = 0
    for (start, end), words in sorted(edits):
        if start >= done:
            pieces += text[done:start], words
            done = end
    return "".join(pieces) + text[done:]


def _with_paragraph(text: str, words: str, issued_at: datetime) -> str:
    text = sentence(text.rstrip())
    if numbers := _PARAGRAPH.findall(text):
        return f"{text}\n" + wrap(f"{int(numbers[-1].strip(' .-')) + 1}. {words}.")
    message = read_message(text, issued_at, None, None, None)
    start = text.rfind("\n", 0, message.layout.start) + 1
    warning = labelled("1", text[start:].splitlines() or [""])
    return text[:start] + "\n".join(map(wrap, [*warning, f"2. {words}."]))


def _renumbered(text: str) -> str:
    labels = list(_PARAGRAPH.finditer(text))
    if len(labels) == 1:
        return text[: labels[0].start()] + re.sub(r"\n {1,3}", "\n", text[labels[0].end() :])
    numbers = count(1)
    return _PARAGRAPH.sub(lambda _: f"{next(numbers)}. ", text)
