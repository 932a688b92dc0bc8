"""Run the stages over one message. Each claims what it has read, and the last looks at what is left."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from msi.catalogue import times
from msi.findings import Span, in_order
from msi.geometry import Geometry
from msi.kinds import Kind
from msi.navtex.handling import Priority, propose_handling
from msi.patterns import WORD, pattern, words_in
from msi.reader.bulletins import Listing, read_listing
from msi.reader.cancellations import Cancellations, read_cancellations
from msi.reader.elements import Layout, read_elements
from msi.reader.found import FoundPosition
from msi.reader.grouping import Figure, group_positions
from msi.reader.heading import Heading, find_heading
from msi.reader.identity import Identity
from msi.reader.kind import kind_of
from msi.reader.languages import Language, language_of
from msi.reader.leftovers import report_leftovers
from msi.reader.normalise import blank, normalise
from msi.reader.periods import Times, read_times
from msi.reader.positions import read_positions
from msi.reader.series import series_name
from msi.reader.source import Source
from msi.reader.topics import Topic, plain_topic, topic_of
from msi.reading import MAX_MESSAGE_BYTES, MessageTooLongError, Reading
from msi.references import Reference
from msi.subjects import Subject

_ADDRESS = pattern(r"(?:HTTPS?://|WWW\.) \S* [^\s.,]", example="WWW.EXAMPLE.ORG/12-34N")
_OF_THE_MESSAGE = ("MSG", "MESSAGE", "THIS", "VALIDITY", "EXPIRY")


@dataclass(slots=True)
class Message:
    """What each stage has found, for the checks to examine."""

    source: Source
    identity: Identity
    heading: Heading
    # The body, normalised, with its positions marked and its cancellations and lists blanked.
    plain: str
    kind: Kind
    topic: Topic
    # The topic's, unless the author has declared another.
    subject: Subject | None
    layout: Layout
    positions: list[FoundPosition]
    figures: list[Figure]
    times: Times
    cancellations: Cancellations
    listing: Listing | None

    @property
    def issued_at(self) -> datetime:
        return self.identity.issued_at

    def reading(self) -> Reading:
        """With the findings that have been made so far."""
        listed = self.listing.references if self.listing else {}
        spans: dict[Reference | Geometry, Span] = {figure.geometry: figure.span for figure in self.figures}
        spans.update((listed | self.cancellations.references).items())
        subject, vital, has_urgent_words = self.topic if self.kind is Kind.WARNING else Topic()
        handling = propose_handling(kind=self.kind, subject=subject, vital=vital)
        return Reading(
            series=self.identity.series,
            number=self.identity.number,
            year=self.identity.year,
            origin=self.heading.origin,
            kind=self.kind,
            subject=subject,
            vital=vital,
            handling=handling,
            may_be_urgent=has_urgent_words or handling.priority is not Priority.ROUTINE,
            elements=self.layout.elements,
            geometries=tuple([figure.geometry for figure in self.figures]),
            periods=tuple([found.period for found in self.times.periods]),
            moments=tuple([found.moment for found in self.times.moments]),
            cancels=tuple(self.cancellations.references),
            lists=tuple(listed),
            cancel_at=self.cancellations.cancel_at,
            findings=in_order(self.source.findings),
            spans=spans,
            passages=tuple(self.source.passages),
        )


def read_message(
    text: str, issued_at: datetime, series: str | None, number: int | None, year: int | None
) -> Message:
    refuse_if_too_long(text)
    issued_at = issued_at.astimezone(UTC) if issued_at.tzinfo else issued_at.replace(tzinfo=UTC)
    source, plain = Source(text), normalise(text)
    series = series_name(series) or None if series else None
    heading = find_heading(text, plain, series, issued_at)
    identity = _identity(heading, Identity(series, number, year, issued_at))

    plain = plain[heading.body_span.start : heading.body_span.end].rjust(heading.body_span.end)
    if "WWW." in plain or "://" in plain:
        plain = blank(plain, [address.span() for address in _ADDRESS.finditer(plain)], "_")
    positions, plain = read_positions(source, plain)
    if listing := read_listing(source, plain, identity):
        plain = blank(plain, [listing.span])
    cancellations = read_cancellations(source, plain, identity, in_bulletin=listing is not None)
    plain = blank(plain, cancellations.clauses)
    source.vocabulary = frozenset(words_in(plain))

    figures = group_positions(source, plain, positions)
    found_times = Times() if listing else read_times(source, plain, issued_at)
    layout = Layout() if listing else read_elements(source, plain)
    kind = Kind.BULLETIN if listing else kind_of(source, plain, cancellations, layout)
    topic = _topic(plain, layout, source.vocabulary) if kind is Kind.WARNING else Topic()
    if not cancellations.self_span:
        _report_unexplained_time(source, plain, found_times, issued_at)
    report_leftovers(source, plain, identity, in_bulletin=listing is not None)
    return Message(
        source,
        identity,
        heading,
        plain,
        kind,
        topic,
        topic.subject,
        layout,
        positions,
        figures,
        found_times,
        cancellations,
        listing,
    )


def refuse_if_too_long(text: str) -> None:
    size = len(text) if text.isascii() else len(text.encode(errors="replace"))
    if size > MAX_MESSAGE_BYTES:
        raise MessageTooLongError(size)


def _identity(heading: Heading, supposed: Identity) -> Identity:
    """A series line overrules what the caller supposes."""
    series, number, year, issued_at = supposed
    if heading.series:
        year = heading.year or (year if heading.number == number else None)
        series, number = heading.series, heading.number
    if number is not None:
        year = year or (heading.origin or issued_at).year
    return Identity(series, number, year, issued_at)


def _topic(plain: str, layout: Layout, vocabulary: frozenset[str]) -> Topic:
    start, end = layout.start, layout.first_sentence_end
    return plain_topic(plain, start, end, vocabulary) or topic_of(plain, start, end)


def _report_unexplained_time(source: Source, plain: str, found: Times, issued_at: datetime) -> None:
    """A message that closes with a time to come may cancel itself in words that are not known here."""
    if not found.moments:
        return
    moment, span = found.moments[-1]
    if moment <= issued_at + timedelta(hours=1) or WORD.search(plain, span.end) or "§" in plain[span.end :]:
        return
    sentence = plain[max(plain.rfind(".", 0, span.start), plain.rfind("\n", 0, span.start)) + 1 : span.start]
    words = frozenset(words_in(sentence))
    tells_of_the_event = language_of(words) is Language.ENGLISH or topic_of(sentence).subject
    if "§" not in sentence and not (tells_of_the_event and words.isdisjoint(_OF_THE_MESSAGE)):
        source.report(times.TIME_WITHOUT_MEANING, span)
