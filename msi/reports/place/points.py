"""A position as a report gives it."""

from dataclasses import dataclass

from msi.findings import Span
from msi.geometry import Position
from msi.reports.proposal import Note


@dataclass(frozen=True, slots=True)
class Point:
    """The notes are shown only if the draft uses the point. `position` is None if it cannot be read."""

    span: Span
    position: Position | None
    question: Note | None = None
    conversion: Note | None = None
    # It was given in a grid or on another datum.
    is_transformed: bool = False
    # One corner of a box between two parallels and two meridians.
    is_corner: bool = False
