"""The draft that is proposed for a report, with what a person must still decide."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, NamedTuple

from msi.declaration import NOTHING_DECLARED, Declaration
from msi.findings import NOWHERE, Span
from msi.subjects import Subject
from msi.writer.reports import Particulars

MAX_REPORT_CHARACTERS = 200_000


class Action(StrEnum):
    """A replacement is a warning that cancels another."""

    WARN = "warn"
    CANCEL = "cancel"
    NONE = "none"


class Field(StrEnum):
    """A part of the draft."""

    ACTION = "action"
    SUBJECT = "subject"
    GEOMETRIES = "geometries"
    PERIODS = "periods"
    CANCEL_AT = "cancel_at"
    CANCELS = "cancels"
    # Names, depths and other words of the text.
    WORDS = "words"


@dataclass(frozen=True, slots=True)
class Note:
    """A question or a conversion. `span` is the place in the report that it is about."""

    field: Field
    # A whole sentence, which is translated before the parameters go in.
    sentence: str
    parameters: Mapping[str, object] = dataclasses.field(default_factory=dict)
    span: Span = NOWHERE

    @property
    def message(self) -> str:
        return self.sentence % self.parameters

    def as_json(self) -> dict[str, Any]:
        return {
            "field": self.field.value,
            "message": self.message,
            "start": self.span.start,
            "end": self.span.end,
        }


class Mark(NamedTuple):
    """Where in the report a fact of the draft came from."""

    span: Span
    field: Field


@dataclass(frozen=True, slots=True)
class Proposal:
    action: Action
    subject: Subject | None = None
    # With no series line. None for `Action.NONE`.
    text: str | None = None
    declaration: Declaration = NOTHING_DECLARED
    # The entries from which the editor writes `text`. Only a warning has them.
    particulars: Particulars | None = None
    questions: tuple[Note, ...] = ()
    conversions: tuple[Note, ...] = ()
    # In order, and never overlapping.
    marks: tuple[Mark, ...] = ()
    # It has a word of piracy, a tsunami or distress, whatever else was made of it.
    may_be_urgent: bool = False
    # The report has a further hazard, which this draft leaves out.
    has_more: bool = False

    def as_json(self) -> dict[str, Any]:
        return {
            "action": self.action.value,
            "subject": self.subject,
            "text": self.text,
            "questions": [each.as_json() for each in self.questions],
            "conversions": [each.as_json() for each in self.conversions],
            "declared": self.declaration.as_json(),
            "may_be_urgent": self.may_be_urgent,
        }
