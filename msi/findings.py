"""What a check has to say about a text."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple, TypedDict


class Severity(StrEnum):
    ERROR = "error"
    ADVICE = "advice"


class Span(NamedTuple):
    """Character offsets into the text exactly as it was given."""

    start: int
    end: int

    def line_in(self, text: str) -> int:
        return text.count("\n", 0, self.start) + 1


class FindingJson(TypedDict):
    code: str
    severity: str
    message: str
    line: int
    start: int
    end: int
    clause: str
    correction: str | None


@dataclass(frozen=True, slots=True)
class Finding:
    """`correction` replaces `span`, and is offered only where it is certain."""

    code: str
    severity: Severity
    message: str
    line: int
    span: Span
    clause: str
    correction: str | None = None

    def __str__(self) -> str:
        return f"line {self.line}: {self.message} ({self.code})"

    def as_json(self) -> FindingJson:
        return {
            "code": self.code,
            "severity": self.severity.value,
            "message": self.message,
            "line": self.line,
            "start": self.span.start,
            "end": self.span.end,
            "clause": self.clause,
            "correction": self.correction,
        }
