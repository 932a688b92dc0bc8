"""Everything that was understood of one message."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime, time
from enum import StrEnum
from typing import Any, NamedTuple

from msi.catalogue.words import TOO_LONG
from msi.findings import Doubt, Finding, Severity, Span
from msi.geometry import Geometry, Position
from msi.kinds import Kind
from msi.navtex.handling import Handling, Letter
from msi.references import Reference
from msi.style import iso_time
from msi.subjects import Subject

MAX_MESSAGE_BYTES = 100_000
_ROUTINE_WARNING = Handling(Letter.NAVIGATION)


class MessageTooLongError(ValueError):
    def __init__(self, size: int) -> None:
        self.finding = TOO_LONG.at("", size=f"{size:,}", limit=f"{MAX_MESSAGE_BYTES:,}")
        super().__init__(self.finding.message)


@dataclass(frozen=True, slots=True)
class Elements:
    """Elements 2 to 5 and 7 of M 5.5, as worded. The others are a reading's structured facts."""

    general_area: str = ""
    locality: str = ""
    chart: str = ""
    key_subject: str = ""
    remarks: str = ""


@dataclass(frozen=True, slots=True)
class Period:
    """When the event takes place. An end that the text leaves open is None."""

    start: datetime | None
    end: datetime | None
    daily: tuple[time, time] | None = None
    alternate: bool = False

    @property
    def is_moment(self) -> bool:
        """Whether it is the time of a sighting or an attack, and not of work that goes on."""
        return self.start is not None and self.start == self.end and not self.daily


class Fact(StrEnum):
    POSITION = "position"
    SHAPE = "shape"
    TIME = "time"
    CANCELLATION = "cancellation"
    LIST = "list"


class Passage(NamedTuple):
    """A stretch of the text that the reader has dealt with."""

    span: Span
    fact: Fact
    position: Position | None = None


@dataclass(frozen=True, slots=True)
class Reading:
    series: str | None = None
    number: int | None = None
    year: int | None = None
    origin: datetime | None = None
    kind: Kind = Kind.WARNING
    subject: Subject | None = None
    # Piracy, a tsunami, a negative surge or a distress relay: broadcast at once (N 11).
    vital: bool = False
    elements: Elements = Elements()
    geometries: tuple[Geometry, ...] = ()
    periods: tuple[Period, ...] = ()
    cancels: tuple[Reference, ...] = ()
    lists: tuple[Reference, ...] = ()
    cancel_at: datetime | None = None
    # A forecast or ice report ends the one before it without naming it.
    supersedes: bool = False
    findings: tuple[Finding, ...] = ()
    # Where the text names each of `cancels` and `lists`, and where each of `geometries` stands.
    spans: Mapping[Reference | Geometry, Span] = field(default_factory=dict, compare=False)
    handling: Handling = _ROUTINE_WARNING
    # It is not routine, or has a word of piracy, a tsunami or distress that was taken for something else.
    may_be_urgent: bool = False
    # Times that stand alone, such as that of a sighting.
    moments: tuple[datetime, ...] = ()
    passages: tuple[Passage, ...] = field(default=(), compare=False)

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.severity is Severity.ERROR]

    @property
    def questions(self) -> list[Finding]:
        """What a person must confirm before the message is issued."""
        return [finding for finding in self.findings if finding.needs_confirmation]

    @property
    def doubts(self) -> frozenset[Doubt]:
        return frozenset(finding.doubt for finding in self.findings if finding.doubt)

    @property
    def complete(self) -> bool:
        """False if anything that bears on its place, its end or what it cancels was not understood."""
        return not self.doubts

    def as_json(self) -> dict[str, Any]:
        return {
            "series": self.series,
            "number": self.number,
            "year": self.year,
            "kind": self.kind.value,
            "subject": self.subject,
            "handling": self.handling.as_json(),
            "complete": self.complete,
            "cancels": [reference.as_json() for reference in self.cancels],
            "lists": [reference.as_json() for reference in self.lists],
            "cancel_at": self.cancel_at and iso_time(self.cancel_at),
            "geometries": [geometry.as_json() for geometry in self.geometries],
            "findings": [finding.as_json() for finding in self.findings],
        }
