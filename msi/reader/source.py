"""A text under examination, and the findings made on it."""

import re
from bisect import bisect_left
from functools import cached_property

from msi.codes import RULES
from msi.findings import Finding, Span

QUOTE_LENGTH = 60


class Source:
    def __init__(self, text: str) -> None:
        self.text = text
        self.findings: list[Finding] = []

    def report(self, code: str, span: tuple[int, int], message: str, correction: str | None = None) -> None:
        severity, clause = RULES[code]
        line = bisect_left(self._line_ends, span[0]) + 1
        self.findings.append(Finding(code, severity, message, line, Span(*span), clause, correction))

    def words(self, span: tuple[int, int]) -> str:
        """What stands in the span, as worded, on one line."""
        return " ".join(self.text[span[0] : span[1]].split())

    def quote(self, span: tuple[int, int]) -> str:
        start, end = span
        words = self.words((start, min(end, start + QUOTE_LENGTH)))
        return f'"{words}..."' if end - start > QUOTE_LENGTH else f'"{words}"'

    def in_order(self) -> tuple[Finding, ...]:
        return tuple(sorted(self.findings, key=lambda finding: finding.span))

    @cached_property
    def _line_ends(self) -> list[int]:
        return [match.start() for match in re.finditer("\n", self.text)]
