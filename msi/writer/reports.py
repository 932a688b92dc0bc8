"""Sorting a written warning into the elements from which `write` makes a warning."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime

from msi.checks.likeness import shapes_not_among
from msi.findings import Doubt
from msi.kinds import Kind
from msi.reader import read
from msi.reader.heading import split_heading
from msi.reader.message import Message
from msi.reading import Elements, Fact, Period, Reading
from msi.references import Reference
from msi.subjects import Subject
from msi.writer.layout import capitals, label_of
from msi.writer.listed import Outline, read_listed
from msi.writer.message import write
from msi.writer.revising import edited, read_body, without_cancellations

_LEAD_IN = re.compile(
    r"(?:\b(?:IN|AT|ALONG|WITHIN)\b(?!\s+(?:PROGRESS|(?:THE\s+)?VICINITY))"
    r"(?:\s+(?:AN?|THE|FOLLOWING|AREAS?|BOUND(?:ED)?|BY|(?:TRACK)?LINES?|JOINING|WITHIN|OF|POSITIONS?|RADIUS"
    r"|APPROX(?:IMATE)?\.?|[\d.]+|ONE|TWO|THREE|FOUR|FIVE|TEN|NAUTICAL|MILES?|NM|METRES))*"
    r"|\b(?:POSITION|POSN?|PSN)\b)?[\s:,(]*(?:(?<!\S)A[.)]\s+(?:IN\s+)?(?:[A-Z]+\s+){0,4}"
    r"(?:[\d.]+\s+(?:[A-Z]+\s+){1,3})?)?$"
)
_FIRST_ITEM = re.compile(r"(?:^|: )A[.)](?!\S)", re.MULTILINE)
_SECTOR = re.compile(r"\s+BETWEEN\s+[\d.]+(?:\s+DEGREES)?\s+AND\s+[\d.]+\s+DEGREES")
_NEW_PARAGRAPH = re.compile(r"\n *\d\d?\. ")
_SENTENCE_BREAK = re.compile(r"(?<=[.!?])(?<!\b[A-Z]\.)(?<!APPROX\.)(?<!\bNO\.)(?<!\bST\.)\s+|\n")
_HOURS_IN_UTC = re.compile(r"\d{4} ?(?:UTC|Z)\b")


@dataclass(frozen=True)
class Particulars:
    """`where` is element 6 in words. Times stay among the words, unless all fit `period` and `seen_at`."""

    subject: Subject | None
    elements: Elements
    where: str
    cancels: tuple[Reference, ...]
    cancel_at: datetime | None
    period: Period | None = None
    seen_at: datetime | None = None

    @property
    def is_sorted(self) -> bool:
        """False if the statement stands whole in the remarks."""
        return bool(self.elements.key_subject or self.where)


def sort_warning(
    text: str, *, now: datetime, series: str | None = None, moment_apart: bool = True
) -> Particulars:
    """Every word of the body ends up in one element or another, in its order.

    A statement that would not be written back to the same facts stays whole, as the remarks.
    """
    reading = read(text, issued_at=now, series=series)
    if reading.kind is Kind.WARNING:
        for found in _sortings(text, reading, now, series):
            if found.seen_at and not moment_apart:
                continue
            if _facts(read(_written(found, now), issued_at=now, series=series)) == _facts(reading):
                return found
    return Particulars(
        reading.subject, Elements(remarks=split_heading(text, series=series).body), "", (), None
    )


def _sortings(text: str, reading: Reading, now: datetime, series: str | None) -> Iterator[Particulars]:
    """The most thorough first."""
    # A cancellation that cannot be read stays among the words, where the checker finds it again.
    if reading.doubts - {Doubt.PLACE}:
        rest, known = text, replace(reading, cancels=(), cancel_at=None)
    else:
        rest, known = without_cancellations(text, issued_at=now, series=series), reading
    message = read_body(rest.upper(), now, series)
    found = _sorted(message, known)
    if _holds_every_place(found, reading, now):
        if timed := _with_times_apart(found, reading, text, now):
            yield timed
        yield found
    yield replace(found, elements=_preamble_apart(message), where="")


def _written(found: Particulars, now: datetime) -> str:
    periods = [found.period, Period(found.seen_at, found.seen_at) if found.seen_at else None]
    return write(
        found.elements,
        read_listed(found.where, Outline(), now=now).words if found.where else "",
        periods=list(filter(None, periods)),
        cancels=found.cancels,
        cancel_at=found.cancel_at,
    )


def _holds_every_place(found: Particulars, reading: Reading, now: datetime) -> bool:
    """`where` will be declared as the place, so no part of the place may stay in another element."""
    if not found.where:
        return True
    if _FIRST_ITEM.search(found.elements.key_subject):
        return False
    listed = read_listed(found.where, Outline(), now=now).geometries
    return listed is None or not shapes_not_among(reading.geometries, listed)


def _preamble_apart(message: Message) -> Elements:
    rest, preamble = message.source.text, {}
    for name in ("general_area", "locality", "chart"):
        words = getattr(message.layout.elements, name)
        if words and rest.startswith(f"{words}."):
            preamble[name], rest = words, rest.removeprefix(f"{words}.").lstrip()
    return Elements(**preamble, remarks=_unwrapped(rest))


def _with_times_apart(found: Particulars, reading: Reading, text: str, now: datetime) -> Particulars | None:
    """Only for a period and a moment that name their hours and zone: to write others would be a guess."""
    phrases = [text[slice(*each.span)].upper() for each in reading.passages if each.fact is Fact.TIME]
    periods, moments = reading.periods, reading.moments
    if len(periods) > 1 or len(moments) > 1 or len(phrases) != len(periods) + len(moments):
        return None
    if not all(map(_HOURS_IN_UTC.search, phrases)) or any(each.alternate for each in periods):
        return None
    if any(each.code.startswith("time") for each in reading.findings):
        return None
    patterns = [r"\s+".join(map(re.escape, phrase.split())) for phrase in phrases]
    timed: Particulars | None = found
    if moments:
        timed = _with_moment_apart(found, moments[0], patterns.pop(), now)
    if periods and timed:
        timed = _with_period_apart(timed, periods[0], patterns.pop())
    return timed


def _with_moment_apart(
    found: Particulars, moment: datetime, phrase: str, now: datetime
) -> Particulars | None:
    """Only if it is written back among the same words: elsewhere it may be the time of something else."""
    at = re.compile(rf"\s*\bAT\s+{phrase}")
    elements = replace(
        found.elements,
        key_subject=at.sub("", found.elements.key_subject),
        remarks=at.sub("", found.elements.remarks).lstrip(" .\n"),
    )
    timed = replace(found, elements=elements, seen_at=moment)
    return timed if _wording(timed, now) == _wording(found, now) else None


def _wording(found: Particulars, now: datetime) -> list[str]:
    """The words in their order, with a mark for each time."""
    text = _written(found, now)
    times = [(each.span, "TIME") for each in read(text, issued_at=now).passages if each.fact is Fact.TIME]
    return re.findall(r"\w+", edited(text, times))


def _with_period_apart(found: Particulars, period: Period, phrase: str) -> Particulars | None:
    rest, count = re.subn(
        rf"\s+(?:(?:FROM|BETWEEN|UNTIL|DAILY)\s+)*{phrase}(?:\s+DAILY)?$", "", found.elements.key_subject
    )
    return (
        replace(found, elements=replace(found.elements, key_subject=rest), period=period) if count else None
    )


def _facts(reading: Reading) -> tuple[object, ...]:
    """An area's corners may be put in the manual's order, and seconds rounded."""
    shapes = [(each.shape, len(each.positions), each.radius_nm, each.bearings) for each in reading.geometries]
    return shapes, set(reading.cancels), reading.cancel_at, reading.periods, reading.moments


def _sorted(message: Message, reading: Reading) -> Particulars:
    body, preamble = message.source.text, message.layout.elements
    start = message.layout.start
    what, where, remarks = _around_geometry(message, start)
    named = f"{preamble.general_area}. {preamble.locality}. {preamble.chart}."
    headlines = [
        line
        for line in capitals(body[:start])
        if line.strip("0123456789. ") not in named and "." not in line[:-1]
    ]
    elements = replace(
        preamble,
        key_subject="\n".join([*headlines, _unwrapped(what)]).strip(" ,:\n"),
        remarks=_unwrapped(remarks),
    )
    return Particulars(reading.subject, elements, where, reading.cancels, reading.cancel_at)


def _around_geometry(message: Message, start: int) -> tuple[str, str, str]:
    body = message.source.text
    if not message.positions:
        what, *remarks = _SENTENCE_BREAK.split(_unwrapped(body[start:]), maxsplit=1)
        return what, "", "".join(remarks)
    first = message.positions[0].span.start
    lead_in = _LEAD_IN.search(body, max(start, first - 120), first)
    begins = lead_in.start() if lead_in else first
    paragraph = _NEW_PARAGRAPH.search(body, first)
    limit = paragraph.start() if paragraph else len(body)
    ends = max(found.span.end for found in message.positions if found.span.start < limit)
    ends = sector.end() if (sector := _SECTOR.match(body, ends)) else ends
    where = "\n".join(capitals(body[begins:ends].lstrip(" ,:(\n"))).replace("IN\n", "IN ")
    return body[start:begins], where, body[ends:].lstrip(" ,.;)\n")


def _unwrapped(words: str) -> str:
    """Join the lines that were broken only because they were full."""
    lines: list[str] = []
    is_full = False
    for line in words.splitlines():
        starts_anew = label_of(line).strip() or re.match(r"\s*[\w -]{1,20}:|\s*\d+[-°]\d", line)
        if line.strip() and is_full and not starts_anew:
            lines[-1] += f" {line.strip()}"
        elif line.strip():
            lines.append(line.strip())
        is_full = (
            len(line) > 35 and not line.rstrip().endswith((".", ":")) and not re.search(r"\d ?[EW],?$", line)
        )
    return "\n".join(lines)
