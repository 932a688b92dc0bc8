"""Reading a weather text: what is peculiar to weather here, the rest by the common stages."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

from msi.catalogue import ends, times
from msi.catalogue.weather import NO_VALID_PERIOD
from msi.checks.areas import check_areas
from msi.checks.characters import check_characters
from msi.checks.timing import check_timing
from msi.findings import Finding, Span, in_order
from msi.kinds import Kind
from msi.reader.heading import split_heading
from msi.reader.message import Message, read_message, refuse_if_too_long
from msi.reader.normalise import normalise
from msi.reader.source import Source
from msi.reading import Elements, Fact, Passage, Period, Reading
from msi.references import Reference
from msi.subjects import REGULAR_SUBJECTS, Subject
from msi.weather.checks import check_length, check_weather
from msi.weather.doubts import unread_ends, unreported, weather_doubts
from msi.weather.extents import Extent, find_extents
from msi.weather.layout import Part, Title, blank_out, find_area, find_sections, find_title, has_parts
from msi.weather.patterns import caseless
from msi.weather.replacements import Replacement, find_near_misses, find_replacements
from msi.weather.subjects import subject_of
from msi.weather.times import WrittenTime, find_times
from msi.weather.urgency import urgent_topic, with_handling
from msi.weather.validity import read_validity

# The findings of the common checks that hold for weather too.
_SHARED_CODES = {"area-self-crossing", "cancel-in-past", "character", "reserved-group"}

# What the common stages would take for an in-force list, or for a piece of a position.
_MISLEADING = caseless(
    r"""\b IN [ -] FORCE \b
    # A front's name, a pressure or a force, before a latitude.
    | \b (?: [A-Z]\d\d? | (?:LOW|HIGH)[ ]\d{3,4} | (?<![.-]) (?:9|10)\d\d
        | (?:FORCE|GALE|STORM)[ ](?:\d|1[012]) ) (?= \s+ \d+ (?:[.-]\d+)* [NS] )
    # A wind, such as NW 7.
    | (?<![\d'][ ]) (?<![\w'.]) [NS][EW]? [ ] \d\d? \b (?! \s?[°-] | [. ]\d )""",
    example="LOW 985 55N 10W",
)
# Within these, the common stages must see the times.
_CANCELLATION = caseless(
    r"\b (?: CANC | CANX | CNL | AN+UL | THIS \s+ (?:MSG|MESSAGE|WARNING) \s+ (?:(?:AT|ON)\s+)? \d ) [^.]*",
    example="CANCEL THIS MSG 151200 UTC",
)
_WORD = caseless(r"\w+", example="SECURITE")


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
    common = replace(common, source=Source(text), subject=None)
    for each in (check_areas, check_characters, check_timing):
        each(common)
    findings = [
        *reading.findings,
        *(found for found in common.source.findings if found.code in _SHARED_CODES),
        *check_weather(words, reading, title),
        *check_length(text, title),
    ]
    return replace(reading, findings=in_order(findings))


def _read(
    text: str, issued_at: datetime, series: str | None, number: int | None, year: int | None
) -> _Weather:
    refuse_if_too_long(text)
    replacements = find_replacements(text)
    replacing = sorted({replacement.span for replacement in replacements})
    body = blank_out(_body(text, series), replacing)
    common = read_message(blank_out(text, [*replacing, *_hidden(body)]), issued_at, series, number, year)
    issued_at = common.issued_at

    words = blank_out(body, common.cancellations.clauses)
    start = len(words) - len(words.lstrip())
    title = find_title(words) or Title(None, Span(start, start))
    topic, written = urgent_topic(words), find_times(words)
    subject = subject_of(words, title, topic)
    extents = [] if subject is Subject.FORECAST else find_extents(words, common.positions, common.figures)

    findings = list(weather_doubts(common, subject))
    findings += [times.NO_SUCH_TIME.at(text, each.span) for each in written if not each.near(issued_at)]
    if subject not in REGULAR_SUBJECTS:
        findings += list(_unread_replacements(text, words, replacements, findings))
    if title.span.start == title.span.end and subject is None:
        findings += unread_ends(words)

    reading = common.reading()
    references = {key: span for key, span in reading.spans.items() if isinstance(key, Reference)}
    reading = replace(
        reading,
        kind=Kind.WARNING,
        subject=subject,
        elements=Elements(find_area(words), key_subject=" ".join(words[slice(*title.span)].split())),
        geometries=tuple(dict.fromkeys(extent.geometry for extent in extents)),
        periods=(),
        moments=tuple(filter(None, (each.near(issued_at) for each in written))),
        spans=dict([*references.items(), *((extent.geometry, extent.span) for extent in extents)]),
        findings=in_order(findings),
        passages=_passages(common, written, replacing, extents),
    )
    if _only_cancels(common, replacements, words, title, written):
        reading = replace(reading, kind=Kind.CANCELLATION, subject=None, cancel_at=issued_at)
    elif subject in REGULAR_SUBJECTS:
        reading = _as_bulletin(reading, subject, words, title.span, issued_at)
    return _Weather(with_handling(reading, topic), common, words, title.span)


def _body(text: str, series: str | None) -> str:
    """The text without its heading. A title such as GALE WARNING 88 only looks like a series line."""
    plain, heading = normalise(text), split_heading(text, series=series)
    is_title = heading.series != series and find_title(plain[slice(*heading.span)])
    start = heading.span.start if is_title else heading.body_span.start
    body = blank_out(plain, [Span(0, start), Span(heading.body_span.end, len(plain))])
    # A title may also stand above the series line.
    for name in heading.body.removesuffix(text[slice(*heading.body_span)]).splitlines():
        if (at := text.find(name, *heading.span)) >= 0:
            body = body[:at] + plain[at : at + len(name)] + body[at + len(name) :]
    return body


def _hidden(body: str) -> list[Span]:
    """What the common stages must not see, because they would misread it."""
    rest = blank_out(body, [Span(*clause.span()) for clause in _CANCELLATION.finditer(body)])
    hidden = [
        *(written.span for written in find_times(rest)),
        *(Span(*match.span()) for match in _MISLEADING.finditer(rest)),
    ]
    if (title := find_title(body)) and rest[slice(*title.span)].strip():
        hidden.append(title.span)
    return hidden


def _unread_replacements(
    text: str, words: str, replacements: list[Replacement], findings: list[Finding]
) -> Iterator[Finding]:
    for objection in dict.fromkeys(filter(None, (each.objection for each in replacements))):
        yield objection.rule.at(text, objection.span)
    for span in unreported(list(find_near_misses(words)), findings):
        yield ends.CANCEL_MISTYPED.at(text, span)


def _passages(
    common: Message, written: list[WrittenTime], replacing: list[Span], extents: list[Extent]
) -> tuple[Passage, ...]:
    """In order. Of two that overlap, the second is kept only if it is a position."""
    starts = {found.span.start for found in common.positions}
    found = [
        *common.source.passages,
        *(Passage(each.span, Fact.TIME) for each in written),
        *(Passage(span, Fact.CANCELLATION) for span in replacing),
        *(Passage(extent.span, Fact.SHAPE) for extent in extents if extent.span.start not in starts),
    ]
    passages: list[Passage] = []
    for passage in sorted(found, key=lambda each: (each.span.start, -each.span.end)):
        if not passages or passages[-1].span.end <= passage.span.start or passage.fact is Fact.POSITION:
            passages.append(passage)
    return tuple(passages)


def _only_cancels(
    common: Message, replacements: list[Replacement], words: str, title: Title, written: list[WrittenTime]
) -> bool:
    """Whatever still speaks of weather is a warning, and must stand, unless it cancels itself at once."""
    cancellations = common.cancellations
    if cancellations.at_once:
        # Its reason may well speak of a forecast, or say where the low has filled.
        return common.kind is Kind.CANCELLATION and not has_parts(words)
    if common.positions or title.subject in REGULAR_SUBJECTS or cancellations.self_span:
        return False
    if cancellations.has_faults or any(each.objection for each in replacements):
        return False
    rest = blank_out(words, [title.span, *(each.span for each in written)])
    is_bare = set(_WORD.findall(rest)) <= {"AT", "ISSUED", "SECURITE"}
    return is_bare and bool(cancellations.references or replacements)


def _as_bulletin(reading: Reading, subject: Subject, words: str, title: Span, issued_at: datetime) -> Reading:
    # The warnings that part I quotes have periods of their own.
    quoted = [section.body for section in find_sections(words) if section.part is Part.WARNINGS]
    validity = read_validity(blank_out(words, quoted), subject, issued_at, title)
    end = max(min(validity.end, reading.cancel_at or validity.end), issued_at)
    is_unstated = validity.finding and NO_VALID_PERIOD.made(validity.finding)
    unread = list(unread_ends(words)) if is_unstated else []
    return replace(
        reading,
        kind=Kind.BULLETIN,
        periods=(Period(validity.start, validity.end),),
        cancel_at=end,
        # One that comes too late must not take the current one off the air.
        supersedes=end > issued_at,
        findings=in_order(filter(None, [*reading.findings, validity.finding, *unread])),
    )
