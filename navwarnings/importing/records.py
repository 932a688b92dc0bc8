"""Settle which message a file's entry is, and read it."""

from datetime import datetime, timedelta
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.utils.text import slugify

from msi.archives.entries import Entry, Options, RowError
from msi.archives.spellings import Spellings
from msi.reader.heading import split_heading
from msi.references import Reference
from navwarnings.checking import read_in
from navwarnings.errors import InvalidInputError
from navwarnings.models import Series
from navwarnings.series import service_named
from navwarnings.texts import Facts, clean_text, differing_excerpts, facts_in, wording

# An end recorded this little before the issue means “at once”. One that is earlier still is a wrong date.
SLIP_OF_THE_CLOCK = timedelta(days=2)
# With no numeral, they do not say which series is meant.
_AREA_WORDS = ("NAVAREA", "METAREA")


class Record(NamedTuple):
    """A message that is ready for the register."""

    place: str
    reference: Reference
    # The number in the text's own series line, where that gives one in full.
    written_as: Reference | None
    issued_at: datetime
    text: str
    facts: Facts
    # The end that the file states, which no text need bear out.
    recorded_end: datetime | None
    marked_ended: bool
    garbled: bool
    # The end of `text` that was made from a log's position columns.
    added: str


class Recorder:
    def __init__(self, options: Options) -> None:
        self._default_series, self._aliases = options.series, options.aliases
        self._known = {series.name: series for series in Series.objects.all()}
        self._spellings = Spellings([*self._known, *filter(None, [options.series])], options.aliases)
        # Each spelling that was taken for another, with the first place that has it.
        self.respelt: dict[str, tuple[str, str]] = {}

    def record(self, entry: Entry, place: str) -> Record:
        """Under the number that the file's fields give, or failing them the series line."""
        try:
            text = clean_text(entry.text)
        except InvalidInputError as error:
            raise RowError(str(error).rstrip(".")) from error
        heading = split_heading(text, series=entry.series or self._default_series)
        name = entry.series or heading.series or self._default_series
        number, issued_at = entry.number or heading.number, entry.issued_at or heading.origin
        if name is None or (name in _AREA_WORDS and name not in (*self._known, *self._aliases)):
            raise RowError("it names no series; give --series")
        if not number:
            raise RowError("it has no number")
        if issued_at is None:
            raise RowError("it has no time of issue; add one, or give --issued-at")

        series = self._series(name, is_typed=not entry.series)
        if series.name != name:
            self.respelt.setdefault(name, (series.name, place))
        reference = series.reference(number, entry.year or heading.year or issued_at.year)
        # Another series' number, with another figure, is a quotation and not a slip in our own line.
        has_own_line = heading.series == series.name or heading.number == number
        written_as = None
        if not has_own_line:
            text = f"{series.style.reference(reference)}\n{text}"
        elif heading.number and heading.year:
            written_as = series.reference(heading.number, heading.year)
        body = heading.body if has_own_line else text.partition("\n")[2]
        facts = facts_in(self._spellings.applied_to(read_in(series, f"{reference}\n{body}", issued_at)))
        recorded_end = entry.cancelled_at and max(entry.cancelled_at, issued_at)
        if entry.cancelled_at and entry.cancelled_at < issued_at - SLIP_OF_THE_CLOCK:
            recorded_end = None
        return Record(
            place,
            reference,
            written_as,
            issued_at,
            text,
            facts,
            recorded_end,
            entry.marked_ended or bool(entry.cancelled_at),
            entry.garbled,
            entry.added,
        )

    def _series(self, name: str, *, is_typed: bool) -> Series:
        """A name in a field of its own is a program's, and is taken as it stands."""
        name = self._spellings.usual(name) if is_typed else self._aliases.get(name, name)
        if name not in self._known:
            if is_typed and (twin := self._spellings.much_like(name)):
                raise RowError(
                    f"it would make a new series “{name}”, much like {twin}. "
                    f'If they are one, give --alias "{name}={twin}"; if not, --alias "{name}={name}"'
                )
            self._spellings.add(name)
            self._known[name] = _series_named(name)
        return self._known[name]


def _series_named(name: str) -> Series:
    """Unsaved, if the import is to create it."""
    if series := Series.objects.filter(slug=slugify(name)).first():
        return series
    try:
        Series._meta.get_field("name").run_validators(name)
    except ValidationError as error:
        raise RowError(f"“{name:.80}” cannot name a series. {error.messages[0].rstrip('.')}") from error
    return Series(name=name, service=service_named(name))


def is_same_text(record: Record, other_text: str) -> bool:
    """A log that was imported without its position columns holds the same messages."""
    series = record.reference.series
    texts = {record.text, record.text.removesuffix(record.added)}
    return wording(other_text, series) in {wording(text, series) for text in texts}


def describe_clash(record: Record, other_text: str, other_place: str) -> str:
    ours, theirs = differing_excerpts(record.text, other_text, record.reference.series)
    return (
        f"{record.place}: {record.reference} has another text in {other_place}. "
        f"Here: “{ours}” There: “{theirs}”"
    )
