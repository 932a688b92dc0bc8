"""What a check has to say about a text."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple, TypedDict

QUOTE_LENGTH = 60


class Severity(StrEnum):
    ERROR = "error"
    ADVICE = "advice"


class Doubt(StrEnum):
    """What a reading may have wrong, because part of the text was not understood."""

    PLACE = "place"
    END = "end"
    CANCELS = "cancels"


class Span(NamedTuple):
    """Character offsets into the text exactly as it was given."""

    start: int
    end: int

    def line_in(self, text: str) -> int:
        return text.count("\n", 0, self.start) + 1

    def quoted_from(self, text: str) -> str:
        """What stands here, on one line, and cut short if it is long."""
        words = " ".join(text[self.start : min(self.end, self.start + QUOTE_LENGTH)].split())
        return f"{words}..." if self.end - self.start > QUOTE_LENGTH else words


NOWHERE = Span(0, 0)


class FindingJson(TypedDict):
    code: str
    severity: str
    message: str
    line: int
    start: int
    end: int
    clause: str
    correction: str | None
    doubt: str | None
    needs_confirmation: bool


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
    doubt: Doubt | None = None
    # Advice that a person must confirm before the message is issued.
    needs_confirmation: bool = False
    # `message` is `sentence % parameters`. They are kept so that it can be translated.
    sentence: str = field(default="", compare=False)
    parameters: Mapping[str, object] = field(default_factory=dict, compare=False)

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
            "doubt": self.doubt and self.doubt.value,
            "needs_confirmation": self.needs_confirmation,
        }


class Rule(NamedTuple):
    """One entry of the catalogue. In its sentence, `%(words)s` quotes the text that is meant."""

    code: str
    severity: Severity
    clause: str
    sentence: str
    doubt: Doubt | None = None
    needs_confirmation: bool = False

    def at(
        self,
        text: str,
        span: tuple[int, int] = NOWHERE,
        correction: str | None = None,
        *,
        line: int = 0,
        **parameters: object,
    ) -> Finding:
        """The finding for one place in a text. A caller that knows the `line` spares counting it."""
        span = Span(*span)
        if "%(words)s" in self.sentence and "words" not in parameters:
            parameters["words"] = span.quoted_from(text)
        return Finding(
            self.code,
            self.severity,
            self.sentence % parameters,
            line or span.line_in(text),
            span,
            self.clause,
            correction,
            self.doubt,
            self.needs_confirmation,
            self.sentence,
            parameters,
        )

    def made(self, finding: Finding) -> bool:
        """Rules may share a code, but never both a code and a sentence."""
        return (finding.code, finding.sentence) == (self.code, self.sentence)


class Fault(NamedTuple):
    """A rule that is broken, with the parameters of its sentence, before its place is known."""

    rule: Rule
    parameters: Mapping[str, object] = {}


def in_order(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(sorted(findings, key=lambda finding: finding.span))
