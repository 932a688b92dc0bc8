"""Sorting a report, or a written warning, into the elements from which `write` makes a warning."""

import re
from dataclasses import dataclass, replace
from datetime import datetime

from msi.findings import Doubt
from msi.kinds import Kind
from msi.phrases import CONDITIONS
from msi.reader import read
from msi.reader.heading import split_heading
from msi.reader.message import Message
from msi.reader.positions import find_positions
from msi.reading import Elements, Fact, Period, Reading
from msi.references import Reference
from msi.style import HouseStyle
from msi.subjects import Subject
from msi.writer.layout import capitals, label_of, sentence
from msi.writer.listed import Outline, write_listed
from msi.writer.mail import without_envelope, without_quotation
from msi.writer.message import write
from msi.writer.revising import read_body, without_cancellations
from msi.writer.seas import general_area_in, locality_in
from msi.writer.tidying import tidy

_LEAD_IN = re.compile(
    r"(?:\b(?:IN|AT|ALONG|WITHIN)\b(?!\s+(?:PROGRESS|(?:THE\s+)?VICINITY))"
    r"(?:\s+(?:AN?|THE|FOLLOWING|AREAS?|BOUND(?:ED)?|BY|(?:TRACK)?LINES?|JOINING|WITHIN|OF|POSITIONS?|RADIUS"
    r"|APPROX(?:IMATE)?\.?|[\d.]+|ONE|TWO|THREE|FOUR|FIVE|TEN|NAUTICAL|MILES?|NM|METRES))*"
    r"|\b(?:POSITION|POSN?|PSN)\b)?[\s:,(]*(?:(?<!\S)A[.)]\s+(?:IN\s+)?(?:[A-Z]+\s+){0,4})?$"
)
_SECTOR = re.compile(r"\s+BETWEEN\s+[\d.]+(?:\s+DEGREES)?\s+AND\s+[\d.]+\s+DEGREES")
_NEW_PARAGRAPH = re.compile(r"\n *\d\d?\. ")
_SENTENCE_BREAK = re.compile(r"(?<=[.!?])(?<!\b[A-Z]\.)(?<!APPROX\.)(?<!\bNO\.)(?<!\bST\.)\s+|\n")
_LABELLED = re.compile(
    r"^(GENERAL AREA|SEA AREA|AREA|LOCALITY|LOCATION|CHART) ?: ?(.+?)\.?$\n?", re.MULTILINE
)
_VERB_BEFORE_CONDITION = re.compile(
    rf"^(?:IS|WAS|HAS BEEN) (?:NOW |FOUND )?(?=(?:REPORTED )?(?:{'|'.join(CONDITIONS)}))"
)
_HOURS_IN_UTC = re.compile(r"\d{4} ?(?:UTC|Z)\b")
_ARTICLE = re.compile(r"^(?:THE|AN?) ")


@dataclass(frozen=True)
class Particulars:
    """`where` is element 6 in words. Times stay among the words, unless they are one plain `period`."""

    subject: Subject | None
    elements: Elements
    where: str
    cancels: tuple[Reference, ...]
    cancel_at: datetime | None
    period: Period | None = None


def sort_warning(text: str, *, now: datetime, series: str | None = None) -> Particulars:
    """Every word of the body ends up in one element or another, in its order.

    A text that would not be written back to the same facts stays whole, as the remarks.
    """
    reading = read(text, issued_at=now, series=series)
    found = _sorted(text, reading, now, series)
    where = write_listed(found.where, Outline(), now=now) if found.where else ""
    for each in filter(None, [_with_period_apart(found, reading, text), found]):
        periods = [each.period] if each.period else []
        rewritten = write(
            each.elements, where, periods=periods, cancels=each.cancels, cancel_at=each.cancel_at
        )
        if (
            _facts(read(rewritten, issued_at=now, series=series)) == _facts(reading)
            and reading.kind is Kind.WARNING
        ):
            return each
    return Particulars(
        reading.subject, Elements(remarks=split_heading(text, series=series).body), "", (), None
    )


def _with_period_apart(found: Particulars, reading: Reading, text: str) -> Particulars | None:
    """Only for one period that names its hours and its zone: to write any other in full would be a guess."""
    phrases = [text[slice(*each.span)] for each in reading.passages if each.fact is Fact.TIME]
    if len(phrases) != 1 or len(reading.periods) != 1 or not _HOURS_IN_UTC.search(phrases[0].upper()):
        return None
    if reading.periods[0].alternate or any(each.code.startswith("time") for each in reading.findings):
        return None
    phrase = r"\s+".join(map(re.escape, phrases[0].upper().split()))
    rest, count = re.subn(
        rf"\s+(?:(?:FROM|BETWEEN|UNTIL|DAILY)\s+)*{phrase}(?:\s+DAILY)?$", "", found.elements.key_subject
    )
    return (
        replace(found, elements=replace(found.elements, key_subject=rest), period=reading.periods[0])
        if count
        else None
    )


def _facts(reading: Reading) -> tuple[object, ...]:
    """An area's corners may be put in the manual's order, and seconds rounded."""
    shapes = [(each.shape, len(each.positions), each.radius_nm, each.bearings) for each in reading.geometries]
    return shapes, set(reading.cancels), reading.cancel_at, reading.periods


def _sorted(text: str, reading: Reading, now: datetime, series: str | None) -> Particulars:
    # A cancellation that cannot be read stays among the words, where the checker finds it again.
    if reading.doubts - {Doubt.PLACE}:
        reading = replace(reading, cancels=(), cancel_at=None)
    else:
        text = without_cancellations(text, issued_at=now, series=series)
    message = read_body(text.upper(), now, series)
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


def sort_report(report: str, *, now: datetime, series: str, style: HouseStyle) -> Particulars:
    """A first draft from an e-mail, a form or another office's warning, for a coordinator to check."""
    report = without_quotation(report)
    received = read(report, issued_at=now, series=series)
    words = without_envelope(report)
    if len(find_positions(words)) < len(find_positions(report)):
        words = f"{words}\n" + "\n".join(_lines_with_positions(report, besides=words))
    words = tidy(_unwrapped(words), issued_at=now, series=series, style=style)
    labelled = {label: value for label, value in _LABELLED.findall(words) if not find_positions(value)}
    words = _LABELLED.sub(lambda line: "" if line[1] in labelled else line[0], words)
    found = sort_warning(words, now=now, series=series)
    # Another office's numbers mean nothing in this series.
    found = replace(found, cancels=tuple(each for each in found.cancels if each.series == series))
    if received.series not in (None, series):
        found = replace(found, cancels=())
    if not (found.elements.key_subject or found.where):
        return found
    if found.elements.general_area and general_area_in(report) in ("", *words.split(".\n")[:3]):
        return found
    return _from_prose(replace(found, subject=found.subject or received.subject), report, labelled)


def _lines_with_positions(report: str, *, besides: str) -> list[str]:
    return [line for line in report.splitlines() if line.strip("> ") not in besides and find_positions(line)]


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


def _from_prose(found: Particulars, report: str, labelled: dict[str, str]) -> Particulars:
    """The sentence with the position is the key subject, and the others are remarks."""
    elements = found.elements
    area = next((labelled[key] for key in labelled if key.endswith("AREA")), "") or general_area_in(report)
    locality = labelled.get("LOCALITY") or labelled.get("LOCATION") or locality_in(report)
    aside = re.compile(rf"(?:^|,? )(?:IN )?(?:THE )?{re.escape(area or '$^')}(?=[.,]|$)", re.MULTILINE)
    opening = [sentence(place) for place in (elements.general_area, elements.locality) if place]
    *before, what = _SENTENCE_BREAK.split(aside.sub("", "\n".join([*opening, elements.key_subject])))
    after = _SENTENCE_BREAK.split(aside.sub("", elements.remarks).lstrip(" ,.\n"))
    if not what and before:
        what = before.pop(0)
    what = _ARTICLE.sub("", what.strip(" ,"))
    after[0] = _VERB_BEFORE_CONDITION.sub("", after[0])
    if found.subject is Subject.WRECK and not re.search(r"WRECK.*(?:REPORTED|LOCATED)$", what):
        runs_on = not elements.remarks or re.match(r"(?:AT|ON|IN|AND|WITH|AFTER|IS|WAS|HAS|SANK)\b", after[0])
        after[:1] = [f"{what} {after[0]}".strip()] if runs_on else [what, after[0]]
        what = "DANGEROUS WRECK REPORTED"
    remarks = [
        sentence(_ARTICLE.sub("", line)) for line in (*after[:1], *before, *after[1:]) if line.strip(" .")
    ]
    chart = labelled.get("CHART", elements.chart)
    return replace(
        found, elements=Elements(area, locality if locality != area else "", chart, what, "\n".join(remarks))
    )
