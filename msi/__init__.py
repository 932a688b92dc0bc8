"""The language of maritime safety information, in plain Python."""

from msi.checks import check
from msi.findings import Finding, Severity, Span
from msi.geometry import Geometry, Position, Shape
from msi.reader import read
from msi.reading import Elements, Kind, MessageTooLongError, Period, Reading
from msi.references import Reference
from msi.subjects import Subject

__all__ = [
    "Elements",
    "Finding",
    "Geometry",
    "Kind",
    "MessageTooLongError",
    "Period",
    "Position",
    "Reading",
    "Reference",
    "Severity",
    "Shape",
    "Span",
    "Subject",
    "check",
    "read",
]
