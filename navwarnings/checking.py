"""Checking a text as it would go out now: the manual's rules, and what only the register knows."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any, TypeVar, cast

import msi
import msi.weather
from msi.catalogue import register as say
from msi.checks.declared import as_declared
from msi.checks.register import bulletin_differences, outside_area, possible_duplicates
from msi.checks.translation import check_translation
from msi.declaration import NOTHING_DECLARED, Declaration
from msi.findings import NOWHERE, Fault, Finding, Span, in_order
from msi.kinds import Kind
from msi.reader.heading import split_heading
from msi.reading import Reading
from msi.references import Reference
from msi.shapes import Box, bounding_box
from navwarnings.labels import translated
from navwarnings.logbook import register_time
from navwarnings.models import Message, MessageQuerySet, Series
from navwarnings.numbering import next_reference
from navwarnings.relaying.arrivals import Arrival, arrival_of
from navwarnings.relaying.effects import effects_of
from navwarnings.relaying.faults import as_relayed
from navwarnings.relaying.order import numbered_before

T = TypeVar("T")

MOST_NOT_IN_FORCE = 20


@dataclass(frozen=True)
class Check:
    """The places of the reading's findings refer to the text as it was given."""

    reference: Reference
    outgoing_text: str
    reading: Reading
    # The messages in force that issuing would end.
    ends: list[Message]
    # Only in a relayed series: what the text is, and the message that arrived first and has ended it.
    arrival: Arrival | None = None
    ended_by: Message | None = None
    _looked_up: dict[object, Any] = field(default_factory=dict, compare=False, repr=False)

    def look_up(self, fetch: Callable[[Series], T], series: Series) -> T:
        """Fetch once for this check what both an adviser and the check's caller need."""
        if (fetch, series) not in self._looked_up:
            self._looked_up[fetch, series] = fetch(series)
        return cast(T, self._looked_up[fetch, series])

    @property
    def would_be_new(self) -> bool:
        """False for a relayed text that is a repeat, or that has no number to be kept under."""
        return not (self.arrival and (self.arrival.held or self.arrival.refusal))


Adviser = Callable[[Series, Check], Iterable[Finding]]
_advisers: list[Adviser] = []


def consult(adviser: Adviser) -> None:
    """Have `check_text` include the advice of an app above the register."""
    if adviser not in _advisers:
        _advisers.append(adviser)


def read_in(
    series: Series,
    text: str,
    issued_at: datetime,
    reference: Reference | None = None,
    declared: Declaration = NOTHING_DECLARED,
) -> Reading:
    """Read and check a text by the rules of the series' service, without the register."""
    number, year = (reference.number, reference.year) if reference else (None, None)
    if not series.is_weather:
        return msi.check(
            text, issued_at=issued_at, series=series.name, number=number, year=year, declared=declared
        )
    reading = msi.weather.check(text, issued_at=issued_at, series=series.name, number=number, year=year)
    return as_declared(reading, text, declared, weather=True)


def check_text(
    series: Series, text: str, declared: Declaration = NOTHING_DECLARED, national_text: str = ""
) -> Check:
    """Everything there is to say about a cleaned text, were it issued at once. Stores nothing."""
    now = register_time(series)
    if series.relayed:
        check, advice = check_for_relay(series, text, now, declared, national_text), []
    else:
        check = check_for_issue(series, text, next_reference(series, now.year), now, declared, national_text)
        advice = _advice(series, text, check, now)
    if check.would_be_new and not check.ended_by:
        advice += [each for ask in _advisers for each in ask(series, check)]
    findings = in_order(map(translated, [*check.reading.findings, *advice]))
    return replace(check, reading=replace(check.reading, findings=findings))


def check_waiting(message: Message) -> Check:
    check = check_text(message.series, message.text, message.declaration, message.national_text)
    return with_questions(check, message.source_questions)


def with_questions(check: Check, questions: Sequence[str]) -> Check:
    """With what was not certain in the report that the text was drafted from."""
    asked = [translated(say.SOURCE_QUESTION.at("", question=each)) for each in questions]
    return replace(check, reading=replace(check.reading, findings=(*asked, *check.reading.findings)))


def check_for_issue(
    series: Series,
    text: str,
    reference: Reference,
    now: datetime,
    declared: Declaration = NOTHING_DECLARED,
    national_text: str = "",
) -> Check:
    """All that can stop an issue. The register's advice, which cannot, is left to `check_text`."""
    body, readable, heading_findings = _separate_heading(series, text)
    if series.is_weather:
        standing = _warning_texts(series.messages.in_force(now))
        reading = _read_weather(series, readable, now, reference, declared, standing)
        body = msi.weather.refresh_part_one(body, standing, series.style)
    else:
        reading = read_in(series, readable, now, reference, declared)
    national_findings = check_translation(readable, national_text, issued_at=now, series=series.name)
    ends, cancel_findings = _find_cancelled(series, text, reading, now)
    if reading.supersedes:
        earlier = series.messages.in_force(now).filter(kind=reading.kind, subject=reading.subject or "")
        ends += [message for message in earlier if message not in ends]
    findings = in_order([*reading.findings, *heading_findings, *cancel_findings, *national_findings])
    return Check(
        reference, f"{series.style.reference(reference)}\n{body}", replace(reading, findings=findings), ends
    )


def check_for_relay(
    series: Series,
    text: str,
    now: datetime,
    declared: Declaration = NOTHING_DECLARED,
    national_text: str = "",
) -> Check:
    """As `check_for_issue`, for another office's text. It keeps its number and its words."""
    arrival = arrival_of(series, text, now)
    reference, written_at = arrival.reference, arrival.written_at(now)
    if series.is_weather:
        standing = _warning_texts(series.messages.in_force(now).filter(numbered_before(reference)))
        reading = _read_weather(series, text, written_at, reference, declared, standing)
    else:
        reading = read_in(series, text, written_at, reference, declared)
    reading = as_relayed(reading, text, arrival, now)
    effects = effects_of(series, arrival, reading, now)
    findings = effects.findings
    if not (arrival.refusal or arrival.is_repeat):
        national_findings = check_translation(text, national_text, issued_at=written_at, series=series.name)
        findings = [*findings, *reading.findings, *national_findings]
    reading = replace(reading, findings=in_order(findings))
    return Check(reference, arrival.text, reading, effects.ends, arrival, effects.ended_by)


def _warning_texts(messages: MessageQuerySet) -> dict[Reference, str]:
    return {message.reference: message.text for message in messages.filter(kind=Kind.WARNING)}


def _read_weather(
    series: Series,
    text: str,
    issued_at: datetime,
    reference: Reference,
    declared: Declaration,
    standing: Mapping[Reference, str],
) -> Reading:
    """What a weather text cancels is known only once it has been held against the warnings in force."""
    reading = msi.weather.check_against(read_in(series, text, issued_at, reference), text, standing)
    return as_declared(reading, text, declared, weather=True)


def _separate_heading(series: Series, text: str) -> tuple[str, str, list[Finding]]:
    """The body to send; the text to read, with every offset kept; and what to say of a series line.

    The register alone gives numbers, so the series' own line is replaced. Another series' line
    might be mistaken for ours on air or might be no series line at all: a person decides.
    """
    heading = split_heading(text, series=series.name)
    start, end = heading.span
    if heading.number is None:
        return heading.body, text, []
    if heading.series == series.name:
        body, rule = heading.body, say.OWN_SERIES_LINE
    else:
        body, rule = text[start : heading.body_span.end], say.OTHER_SERIES_LINE
        if series.is_weather:
            # Weather texts open with their own titles and serial numbers.
            return body, text, []
    line = " ".join(text[start:end].split())
    removal = Span(start, heading.body_span.start)
    # Names that stand above the series line are part of the body, and must not be corrected away.
    finding = rule.at(text, removal, None if heading.has_names_above else "", words=line)
    blanked = re.sub(r".", " ", text[slice(*removal)])
    return body, text[:start] + blanked + text[removal.end :], [finding]


def _find_cancelled(
    series: Series, text: str, reading: Reading, now: datetime
) -> tuple[list[Message], list[Finding]]:
    if not reading.cancels:
        return [], []
    named = {message.reference: message for message in series.messages.numbered(reading.cancels)}
    ends, faults = [], []
    for reference in reading.cancels:
        message = named.get(reference)
        if fault := _why_not_cancellable(series, reference, message, now):
            faults.append((fault, reading.spans.get(reference, NOWHERE)))
        elif message:
            ends.append(message)
    findings = [
        rule.at(text, span, None, line=0, **words) for (rule, words), span in faults[:MOST_NOT_IN_FORCE]
    ]
    if more := faults[MOST_NOT_IN_FORCE:]:
        findings.append(say.MORE_NOT_IN_FORCE.at(text, more[0][1], number=len(more)))
    return list(dict.fromkeys(ends)), findings


def _why_not_cancellable(
    series: Series, reference: Reference, message: Message | None, now: datetime
) -> Fault | None:
    if reference.series != series.name:
        return Fault(say.OF_OTHER_SERIES, {"message": str(reference), "series": series.name})
    if message is None:
        return Fault(say.DOES_NOT_EXIST, {"message": series.style.reference(reference)})
    if message.ends_at and (message.cancelled_at or message.ends_at <= now):
        return Fault(say.HAS_ENDED, {"message": str(message), "time": series.style.time(message.ends_at)})
    return None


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
