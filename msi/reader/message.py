"""Run the stages over one message. Each blanks what it has read, so none reads another's digits."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime

from msi.findings import Span
from msi.geometry import Geometry
from msi.reader.bulletins import read_listing
from msi.reader.cancellations import CancellationReader, Cancellations
from msi.reader.elements import read_elements
from msi.reader.grouping import Figure, group_positions
from msi.reader.heading import find_heading
from msi.reader.identity import Identity
from msi.reader.normalise import blank, normalise
from msi.reader.periods import FoundPeriod, read_periods
from msi.reader.positions import FoundPosition, mark_positions, scan_positions
from msi.reader.series import series_name
from msi.reader.source import Source
from msi.reader.topics import is_vital, subject_of
from msi.reading import MAX_MESSAGE_BYTES, Elements, Kind, MessageTooLongError, Reading
from msi.references import Reference

_ADDRESS = re.compile(r"(?:HTTPS?://|WWW\.)\S*[^\s.,]")


@dataclass(slots=True)
class Message:
    """A reading, with what the checks need to point at its parts."""

    source: Source
    reading: Reading
    issued_at: datetime
    body: Span
    # The body, normalised, with its positions marked and its cancellations and lists blanked.
    plain: str
    positions: list[FoundPosition]
    figures: list[Figure]
    periods: list[FoundPeriod]
    times: list[Span]
    cancellations: Cancellations


def read_message(
    text: str, issued_at: datetime, series: str | None, number: int | None, year: int | None
) -> Message:
    _refuse_if_too_long(text)
    issued_at = issued_at.astimezone(UTC) if issued_at.tzinfo else issued_at.replace(tzinfo=UTC)
    source, plain = Source(text), normalise(text)
    series = series_name(series) or None if series else None
    heading = find_heading(text, plain, series, issued_at)
    if heading.series:
        year = heading.year or (year if heading.number == number else None)
        series, number = heading.series, heading.number
    if number is not None:
        year = year or (heading.origin or issued_at).year
    identity = Identity(series, number, year, issued_at)

    plain = plain[heading.body_span.start : heading.body_span.end].rjust(heading.body_span.end)
    if "WWW." in plain or "://" in plain:
        plain = blank(plain, [Span(*address.span()) for address in _ADDRESS.finditer(plain)], "_")
    positions = _positions(source, plain)
    plain = mark_positions(plain, positions)
    listing = read_listing(source, plain, identity)
    if listing:
        plain = blank(plain, [listing.span])
    cancellations = CancellationReader(source, plain, identity, in_bulletin=listing is not None).read()
    plain = blank(plain, cancellations.clauses)

    figures = group_positions(source, plain, positions)
    periods, times = ([], []) if listing else read_periods(source, plain, issued_at)
    elements, start = (Elements(), 0) if listing else read_elements(source, plain)
    words = " ".join(plain[start:].replace("§", " ").split())
    kind = Kind.BULLETIN if listing else _kind(cancellations, bool(positions), words)
    subject = (subject_of(words) or subject_of(plain[:start])) if kind is Kind.WARNING else None
    listed = listing.references if listing else {}
    spans: dict[Reference | Geometry, Span] = {figure.geometry: figure.span for figure in figures}
    spans.update((listed | cancellations.references).items())
    reading = Reading(
        series=series,
        number=number,
        year=year,
        origin=heading.origin,
        kind=kind,
        subject=subject,
        vital=is_vital(subject, words),
        elements=elements,
        geometries=tuple(figure.geometry for figure in figures),
        periods=tuple(found.period for found in periods),
        cancels=tuple(cancellations.references),
        lists=tuple(listed),
        cancel_at=cancellations.cancel_at,
        findings=source.in_order(),
        spans=spans,
    )
    return Message(
        source,
        reading,
        issued_at,
        heading.body_span,
        plain,
        positions,
        figures,
        periods,
        times,
        cancellations,
    )


def _refuse_if_too_long(text: str) -> None:
    size = len(text) if text.isascii() else len(text.encode(errors="replace"))
    if size > MAX_MESSAGE_BYTES:
        raise MessageTooLongError(size)


def _positions(source: Source, plain: str) -> list[FoundPosition]:
    positions = scan_positions(plain)
    for found in positions:
        if found.fault:
            source.report(
                "position-malformed", found.span, f"The position {source.quote(found.span)} {found.fault}."
            )
    return positions


_ONLY_A_REASON = re.compile(
    r"(?:[\W\d]|(?:[A-Z\d/()'-]++ ){0,12}?(?:REFERS?|RESTORED|COMPLETED?"
    r"|RECOVERED|RESCUED|ASSISTED|NORMAL|RELIT|ERROR)\b)*+"
)


def _kind(cancellations: Cancellations, has_positions: bool, words: str) -> Kind:
    """A cancellation does nothing but cancel, though it may name the place and give a reason."""
    if cancellations.at_once and (cancellations.references or not has_positions):
        return Kind.CANCELLATION
    if cancellations.references and not has_positions and not cancellations.self_span:
        return Kind.CANCELLATION if _ONLY_A_REASON.fullmatch(words) else Kind.WARNING
    return Kind.WARNING
