"""The language of maritime safety information, in plain Python."""

from msi.checks import check
from msi.declaration import Declaration
from msi.findings import Finding, Severity, Span
from msi.geometry import Geometry, Position, Shape
from msi.kinds import Kind
from msi.reader import read
from msi.reading import Elements, MessageTooLongError, Period, Reading
from msi.references import Reference
from msi.subjects import Subject

__all__ = [
    "Declaration",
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
