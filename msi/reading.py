"""Everything that was understood of one message."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime, time
from enum import StrEnum
from typing import Any

from msi.findings import Finding, Severity, Span
from msi.geometry import Geometry
from msi.references import Reference
from msi.style import iso_time
from msi.subjects import Subject

MAX_MESSAGE_BYTES = 100_000


class MessageTooLongError(ValueError):
    def __init__(self, size: int) -> None:
        super().__init__(f"The message has {size:,} bytes; the limit is {MAX_MESSAGE_BYTES:,}.")


class Kind(StrEnum):
    WARNING = "warning"
    CANCELLATION = "cancellation"
    BULLETIN = "bulletin"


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


@dataclass(frozen=True, slots=True)
class Reading:
    series: str | None = None
    number: int | None = None
    year: int | None = None
    origin: datetime | None = None
    kind: Kind = Kind.WARNING
    subject: Subject | None = None
    # Piracy, tsunami or a distress relay: broadcast at once (N 11).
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

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.severity is Severity.ERROR]

    def as_json(self) -> dict[str, Any]:
        return {
            "series": self.series,
            "number": self.number,
            "year": self.year,
            "kind": self.kind.value,
            "subject": self.subject,
            "cancels": [reference.as_json() for reference in self.cancels],
            "lists": [reference.as_json() for reference in self.lists],
            "cancel_at": self.cancel_at and iso_time(self.cancel_at),
            "geometries": [geometry.as_json() for geometry in self.geometries],
            "findings": [finding.as_json() for finding in self.findings],
        }
