"""Reading a weather text: what is peculiar to weather here, the rest by the common stages."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

from msi.checks.areas import check_areas
from msi.checks.characters import check_characters
from msi.checks.timing import check_timing
from msi.findings import Finding, Span
from msi.reader.heading import split_heading
from msi.reader.message import Message, read_message
from msi.reader.normalise import normalise
from msi.reader.source import Source
from msi.reading import MAX_MESSAGE_BYTES, Elements, Kind, MessageTooLongError, Period, Reading
from msi.references import Reference
from msi.subjects import Subject
from msi.weather.checks import check_length, check_weather
from msi.weather.extents import find_extents
from msi.weather.findings import error
from msi.weather.layout import FLAGS, Part, Title, blank_out, find_area, find_sections, find_title
from msi.weather.replacements import find_replacements, without_replacements
from msi.weather.times import find_times
from msi.weather.validity import USUAL_LIFE, read_validity

# The findings of the common stages that hold for weather too.
SHARED_CODES = {
    "area-self-crossing",
    "area-too-few-positions",
    "cancel-in-past",
    "cancel-unreadable",
    "character",
    "position-malformed",
    "reserved-group",
    "time-malformed",
}

# What the common stages would take for an in-force list, or for a piece of a position.
_MISLEADING = re.compile(
    r"\bIN[ -]FORCE\b|\b(?:[A-Z]\d\d?|(?:LOW|HIGH) \d{3,4})(?=\s+\d+(?:[.-]\d+)*[NS])"
    r"|(?<![\d'] )(?<![\w'.])[NS][EW]? \d\d?\b(?!\s?[°-]|[. ]\d)",
    FLAGS,
)
_CANCELLATION = re.compile(r"\bCANCEL[^.]*")


class _Weather(NamedTuple):
    reading: Reading
    common: Message
    # The body, normalised, without its cancellations.
    words: str
    title: Span


def read(
    text: str,
    *,
    issued_at: datetime,
    series: str | None = None,
    number: int | None = None,
    year: int | None = None,
) -> Reading:
    """As `msi.read`, for a weather series."""
    return _read(text, issued_at, series, number, year).reading


def check(
    text: str,
    *,
    issued_at: datetime,
    series: str | None = None,
    number: int | None = None,
    year: int | None = None,
) -> Reading:
    """As `msi.check`, for a weather series.

    A forecast or an ice report is of kind BULLETIN, supersedes the last, and ends with its valid period.
    """
    reading, common, words, title = _read(text, issued_at, series, number, year)
    common = replace(common, source=Source(text), reading=replace(reading, subject=None))
    for each in (check_areas, check_characters, check_timing):
        each(common)
    findings = [
        *reading.findings,
        *(found for found in common.source.findings if found.code in SHARED_CODES),
        *check_weather(words, reading, title),
        *check_length(text, title),
    ]
    return replace(reading, findings=tuple(sorted(findings, key=lambda found: found.span)))


def _read(
    text: str, issued_at: datetime, series: str | None, number: int | None, year: int | None
) -> _Weather:
    if (size := len(text.encode(errors="replace"))) > MAX_MESSAGE_BYTES:
        raise MessageTooLongError(size)
    body = without_replacements(_body(text, series))
    own = find_title(body)
    common = read_message(_for_common_stages(text, body, own), issued_at, series, number, year)
    words = blank_out(body, common.cancellations.clauses)
    start = len(words) - len(words.lstrip())
    title = find_title(words) or Title(None, Span(start, start))
    extents = (
        [] if title.subject is Subject.FORECAST else find_extents(words, common.positions, common.figures)
    )
    references = {key: span for key, span in common.reading.spans.items() if isinstance(key, Reference)}
    reading = replace(
        common.reading,
        kind=Kind.WARNING,
        subject=title.subject,
        vital=False,
        elements=Elements(find_area(words), key_subject=" ".join(words[slice(*title.span)].split())),
        geometries=tuple(dict.fromkeys(extent.geometry for extent in extents)),
        periods=(),
        spans=dict([*references.items(), *((extent.geometry, extent.span) for extent in extents)]),
        findings=(
            *(found for found in common.reading.findings if found.code in SHARED_CODES),
            *_malformed_times(words, common.issued_at),
        ),
    )
    if _only_cancels(text, common, words, title):
        reading = replace(reading, kind=Kind.CANCELLATION, subject=None, cancel_at=common.issued_at)
    elif title.subject in USUAL_LIFE:
        reading = _as_bulletin(reading, title.subject, words, title.span, common.issued_at)
    return _Weather(reading, common, words, title.span)


def _body(text: str, series: str | None) -> str:
    """The text without its heading. A title such as GALE WARNING 88 only looks like a series line."""
    plain, heading = normalise(text), split_heading(text, series=series)
    is_title = heading.series != series and find_title(plain[slice(*heading.span)])
    start = heading.span.start if is_title else heading.body_span.start
    return blank_out(plain, [Span(0, start), Span(heading.body_span.end, len(plain))])


def _for_common_stages(text: str, body: str, title: Title | None) -> str:
    cancellable = blank_out(body, [Span(*clause.span()) for clause in _CANCELLATION.finditer(body)])
    hidden = [
        *(replacement.span for replacement in find_replacements(text)),
        *(written.span for written in find_times(cancellable)),
        *(Span(*match.span()) for match in _MISLEADING.finditer(cancellable)),
    ]
    if title and cancellable[slice(*title.span)].strip():
        hidden.append(title.span)
    return blank_out(text, hidden)


def _malformed_times(words: str, issued_at: datetime) -> Iterator[Finding]:
    for written in find_times(words):
        if written.near(issued_at) is None:
            message = f"There is no such time as {' '.join(words[slice(*written.span)].split())}."
            yield error("time-malformed", message, words, written.span, "M 9.3.3")


def _only_cancels(text: str, common: Message, words: str, title: Title) -> bool:
    """Whatever still speaks of weather is a warning, and must stand, unless it cancels itself at once."""
    if common.cancellations.at_once:
        # Its reason may well speak of a forecast, or say where the low has filled.
        return len({section.part for section in find_sections(words)}) < 2
    if common.positions or title.subject in USUAL_LIFE:
        return False
    if not (common.reading.cancels or find_replacements(text)) or common.cancellations.self_span:
        return False
    rest = blank_out(words, [title.span, *(written.span for written in find_times(words))])
    return set(re.findall(r"\w+", rest)) <= {"AT", "ISSUED", "SECURITE"}


def _as_bulletin(reading: Reading, subject: Subject, words: str, title: Span, issued_at: datetime) -> Reading:
    # The warnings that part I quotes have periods of their own.
    quoted = [section.body for section in find_sections(words) if section.part is Part.WARNINGS]
    validity = read_validity(blank_out(words, quoted), subject, issued_at, title)
    end = max(min(validity.end, reading.cancel_at or validity.end), issued_at)
    return replace(
        reading,
        kind=Kind.BULLETIN,
        periods=(Period(validity.start, validity.end),),
        cancel_at=end,
        # One that comes too late must not take the current one off the air.
        supersedes=end > issued_at,
        findings=(*reading.findings, *validity.findings),
    )
