"""What the reader of any file yields: an entry, or the reason why a row gives none."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime, tzinfo
from enum import StrEnum

from msi.findings import Finding, Rule


class ArchiveError(ValueError):
    """The file as a whole cannot be read."""


class RowError(ValueError):
    """One row cannot be read; those after it may be."""


class DateOrder(StrEnum):
    DAY_FIRST = "dmy"
    MONTH_FIRST = "mdy"
    YEAR_FIRST = "ymd"


class Role(StrEnum):
    """What a column of a log holds."""

    TEXT = "text"
    ISSUED_AT = "issued_at"
    TIME = "time"
    SERIES = "series"
    NUMBER = "number"
    YEAR = "year"
    CANCELLED_AT = "cancelled_at"
    STATUS = "status"
    LATITUDE = "latitude"
    LONGITUDE = "longitude"
    POSITION = "position"


@dataclass(frozen=True, slots=True)
class Options:
    """What the user says of a file, where the file does not say it itself."""

    encoding: str | None = None
    zone: tzinfo | None = None
    date_order: DateOrder | None = None
    series: str | None = None
    columns: Mapping[Role, str] = field(default_factory=dict)
    # Of messages that state none.
    issued_at: datetime | None = None
    # The series that each other spelling stands for.
    aliases: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class SplitDoubt:
    """Why an entry may be more than one message, or less."""

    rule: Rule
    # Of the file.
    line: int
    words: str

    @property
    def finding(self) -> Finding:
        return self.rule.at("", at=self.line, words=self.words)


@dataclass(frozen=True, slots=True)
class Entry:
    """A message, with what its file records about it."""

    place: str
    text: str
    issued_at: datetime | None = None
    series: str | None = None
    number: int | None = None
    year: int | None = None
    cancelled_at: datetime | None = None
    # The file says that it has ended, whether or not it says when.
    marked_ended: bool = False
    # Received in part, or with characters lost.
    garbled: bool = False
    # Went on air outside any series, as a forecast or a “no warnings” message does on NAVTEX.
    unnumbered: bool = False
    doubt: SplitDoubt | None = None
    # The end of `text` that was made from a log's position columns.
    added: str = ""


@dataclass(frozen=True, slots=True)
class BadRow:
    """Should hold a message, and cannot be read."""

    place: str
    reason: str


@dataclass(frozen=True, slots=True)
class NoMessage:
    """Holds nothing that went on air under a number, such as a withdrawn draft."""

    place: str
    reason: str


@dataclass(frozen=True, slots=True)
class Remark:
    """Tells the user how something was understood. It stands for no row."""

    place: str
    reason: str


Item = Entry | BadRow | NoMessage | Remark
