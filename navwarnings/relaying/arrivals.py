"""Which message a received text is, and whether the register has it already."""

from dataclasses import dataclass
from datetime import UTC, datetime

from django.db.models import Max

from msi.catalogue import register as say
from msi.findings import Finding, Span
from msi.reader.heading import Heading, split_heading
from msi.references import Reference
from navwarnings.models import Message, MessageQuerySet, Series
from navwarnings.texts import differing_excerpts, wording

# Stands in the reference of a text that gives no number of the series.
NO_NUMBER = 0


@dataclass(frozen=True)
class Arrival:
    reference: Reference
    # As it goes on air: without the frame of the station from which it was received.
    text: str
    # The time of origin, if the text gives one.
    origin: datetime | None = None
    # Why it cannot be relayed. Nobody can overrule this, because the text has no number to be kept under.
    refusal: Finding | None = None
    # The message in the register that has this number, with this text or with another.
    held: Message | None = None

    @property
    def is_repeat(self) -> bool:
        return self.held is not None and self.refusal is None

    def written_at(self, now: datetime) -> datetime:
        """The time against which to read a date that has no month or year."""
        end_of_its_year = datetime(self.reference.year, 12, 31, 23, 59, tzinfo=UTC)
        return min(self.origin or end_of_its_year, now)


def arrival_of(series: Series, text: str, now: datetime) -> Arrival:
    heading = split_heading(text, series=series.name)
    unframed = text[heading.span.start : heading.body_span.end]
    if refusal := _fault_in_series_line(series, text, heading, now):
        return Arrival(series.reference(NO_NUMBER, now.year), unframed, refusal=refusal)

    reference = series.reference(heading.number or NO_NUMBER, _year(series, heading, now))
    if series.name not in " ".join(text[slice(*heading.span)].upper().split()):
        # Our stations send several series, so a bare number would not say whose warning it is.
        origin = [series.style.time(heading.origin)] if heading.origin else []
        unframed = "\n".join([*origin, series.style.reference(reference), heading.body])
    held = series.messages.numbered([reference]).first()
    if held and wording(held.text, series.name) != wording(text, series.name):
        new, old = differing_excerpts(text, held.text, series.name)
        refusal = say.NUMBER_TAKEN.at(text, heading.span, message=str(held), new=new, old=old)
    return Arrival(reference, unframed, heading.origin, refusal, held)


def _fault_in_series_line(series: Series, text: str, heading: Heading, now: datetime) -> Finding | None:
    if not heading.number:
        first_line = Span(0, len(text.partition("\n")[0]))
        example = series.style.reference(series.reference(12, now.year))
        return say.NO_SERIES_LINE.at(text, first_line, series=series.name, example=example)
    if heading.series != series.name:
        return say.NOT_THE_RELAYED_SERIES.at(text, heading.span, series=series.name)
    # Next year is possible: at New Year, two offices' clocks need not agree.
    if _year(series, heading, now) > now.year + ((now.month, now.day) == (12, 31)):
        return say.YEAR_TO_COME.at(text, heading.span)
    return None


def _year(series: Series, heading: Heading, now: datetime) -> int:
    """In January, a number with no year belongs to the year whose last number is nearer to it."""
    if year := heading.year or (heading.origin and heading.origin.year):
        return year

    def distance(year: int) -> int:
        highest: int | None = series.messages.filter(year=year).aggregate(highest=Max("number"))["highest"]
        return abs((heading.number or NO_NUMBER) - (highest or 0))

    return min(now.year, now.year - 1, key=distance) if now.month == 1 else now.year


def waiting_copies(messages: MessageQuerySet, series: Series, text: str, now: datetime) -> list[Message]:
    """The drafts and submissions that have the number and the words of this text."""
    words = wording(text, series.name)
    waiting = messages.waiting().filter(series=series).select_related("series").order_by("pk")
    return [
        each
        for each in waiting
        if wording(each.text, series.name) == words
        and arrival_of(series, each.text, now).reference == arrival_of(series, text, now).reference
    ]
