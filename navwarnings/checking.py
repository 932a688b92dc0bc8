"""Checking a text as it would go out now: the manual's rules, and what only the register knows."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from datetime import datetime

from django.utils.translation import gettext as _

import msi
import msi.weather
from msi.checks.register import bulletin_differences, outside_area, possible_duplicates
from msi.findings import Finding, Severity, Span
from msi.reader.heading import split_heading
from msi.reading import Kind, Reading
from msi.references import Reference
from msi.shapes import Box, bounding_box
from navwarnings.logbook import register_time
from navwarnings.models import Message, Series
from navwarnings.numbering import next_reference


@dataclass(frozen=True)
class Check:
    """The places of the reading's findings refer to the text as it was given."""

    reference: Reference
    outgoing_text: str
    reading: Reading
    # The messages in force that issuing would end.
    ends: list[Message]


Adviser = Callable[[Series, Check], Iterable[Finding]]
_advisers: list[Adviser] = []


def consult(adviser: Adviser) -> None:
    """Have `check_text` include the advice of an app above the register."""
    if adviser not in _advisers:
        _advisers.append(adviser)


def read_in(series: Series, text: str, issued_at: datetime, reference: Reference | None = None) -> Reading:
    """Read and check a text by the rules of the series' service, without the register."""
    check = msi.weather.check if series.is_weather else msi.check
    number, year = (reference.number, reference.year) if reference else (None, None)
    return check(text, issued_at=issued_at, series=series.name, number=number, year=year)


def check_text(series: Series, text: str) -> Check:
    """Everything there is to say about a cleaned text, were it issued at once. Stores nothing."""
    now = register_time(series)
    check = check_for_issue(series, text, next_reference(series, now.year), now)
    advice = [*_advice(series, text, check, now), *(each for ask in _advisers for each in ask(series, check))]
    return replace(check, reading=_with(check.reading, advice))


def check_for_issue(series: Series, text: str, reference: Reference, now: datetime) -> Check:
    """All that can stop an issue. The register's advice, which cannot, is left to `check_text`."""
    body, readable, heading_findings = _separate_heading(series, text)
    reading = read_in(series, readable, now, reference)
    if series.is_weather:
        standing = {m.reference: m.text for m in series.messages.in_force(now).filter(kind=Kind.WARNING)}
        reading = msi.weather.check_against(reading, readable, standing)
        body = msi.weather.refresh_part_one(body, standing, series.style)
    ends, cancel_findings = _find_cancelled(series, text, reading, now)
    if reading.supersedes:
        earlier = series.messages.in_force(now).filter(kind=reading.kind, subject=reading.subject or "")
        ends += [message for message in earlier if message not in ends]
    return Check(
        reference,
        f"{series.style.reference(reference)}\n{body}",
        _with(reading, heading_findings + cancel_findings),
        ends,
    )


def _with(reading: Reading, more: list[Finding]) -> Reading:
    return replace(reading, findings=tuple(sorted([*reading.findings, *more], key=lambda found: found.span)))


def _separate_heading(series: Series, text: str) -> tuple[str, str, list[Finding]]:
    """The body to send; the text to read, with every offset kept; and what to say of a series line.

    The register alone gives numbers, so the series' own line is replaced. Another series' line
    might be mistaken for ours on air or might be no series line at all: a person decides.
    """
    heading = split_heading(text, series=series.name)
    start, end = span = heading.span
    if heading.number is None:
        return heading.body, text, []
    if heading.series == series.name:
        body, severity = heading.body, Severity.ADVICE
        sentence = _("“%s” will be replaced by the next number of the series.")
    else:
        body, severity = text[start : heading.body_span.end], Severity.ERROR
        sentence = _("The text opens with another series' number, “%s”. Remove it.")
        if series.is_weather:
            # Weather texts open with their own titles and serial numbers.
            return body, text, []
    line = " ".join(text[start:end].split())
    removal = Span(start, heading.body_span.start)
    finding = Finding("series-line", severity, sentence % line, span.line_in(text), removal, "M 5.4.4", "")
    blanked = re.sub(r".", " ", text[slice(*removal)])
    return body, text[:start] + blanked + text[removal.end :], [finding]


def _find_cancelled(
    series: Series, text: str, reading: Reading, now: datetime
) -> tuple[list[Message], list[Finding]]:
    if not reading.cancels:
        return [], []
    named = {message.reference: message for message in series.messages.numbered(reading.cancels)}
    ends, findings = [], []
    for reference in reading.cancels:
        message = named.get(reference)
        if fault := _why_not_cancellable(series, reference, message, now):
            span = reading.spans.get(reference, Span(0, 0))
            findings.append(
                Finding("cancel-not-in-force", Severity.ERROR, fault, span.line_in(text), span, "M 4.1.5")
            )
        elif message and message not in ends:
            ends.append(message)
    return ends, findings


def _why_not_cancellable(series: Series, reference: Reference, message: Message | None, now: datetime) -> str:
    if reference.series != series.name:
        return _("%(message)s is not of this series; %(series)s can cancel only its own messages.") % {
            "message": reference,
            "series": series,
        }
    if message is None:
        return _("%s does not exist, so it cannot be cancelled.") % series.style.reference(reference)
    if message.ends_at and (message.cancelled_at or message.ends_at <= now):
        return _("%(message)s has already ended, at %(time)s.") % {
            "message": message,
            "time": series.style.time(message.ends_at),
        }
    return ""


def _advice(series: Series, text: str, check: Check, now: datetime) -> list[Finding]:
    reading = check.reading
    findings = outside_area(text, reading, series.area_geometries) if series.area else []
    if series.is_weather or reading.kind is Kind.CANCELLATION:
        return findings
    in_force = series.messages.in_force(now).exclude(pk__in=[message.pk for message in check.ends])
    if reading.kind is Kind.BULLETIN:
        return findings + bulletin_differences(text, reading, {*in_force.references(), check.reference})
    box = bounding_box(reading.geometries)
    nearby = in_force.overlapping(*_widened(box)) if box else in_force.filter(south=None)
    others = nearby.filter(kind=Kind.WARNING).only("series", "number", "year", "text", "geometries")
    return findings + possible_duplicates(text, reading, ((m.reference, m.text, m.shapes) for m in others))


def _widened(box: Box) -> Box:
    """By more than two reports of one place can differ. Near a pole or 180°, to every longitude."""
    south, west, north, east = box.south - 0.1, box.west - 0.5, box.north + 0.1, box.east + 0.5
    is_plain = -180 < west < east < 180 and box.west <= box.east and -85 < south < north < 85
    return Box(south, west, north, east) if is_plain else Box(south, -180, north, 180)
