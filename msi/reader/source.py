"""A text under examination: what has been understood of it, and the findings made on it."""

from bisect import bisect_right
from functools import cached_property
from itertools import accumulate

from msi.findings import Fault, Finding, Rule, Span
from msi.reader.found import FoundPosition
from msi.reading import Fact, Passage


class Source:
    def __init__(self, text: str) -> None:
        self.text = text
        self.findings: list[Finding] = []
        self.passages: list[Passage] = []
        # The words of the body, by which a stage can tell quickly that it has nothing to do.
        self.vocabulary: frozenset[str] = frozenset()

    def claim(self, fact: Fact, span: tuple[int, int]) -> None:
        """Record that a stretch has become a fact or a finding. `leftovers` examines all the rest."""
        self.passages.append(Passage(span if isinstance(span, Span) else Span(*span), fact))

    def claim_positions(self, positions: list[FoundPosition]) -> None:
        fact = Fact.POSITION
        self.passages += [Passage(found.span, fact, found.position) for found in positions]

    def report(
        self, rule: Rule, span: tuple[int, int], correction: str | None = None, **parameters: object
    ) -> None:
        # Counting the lines each time would be slow for a text with thousands of findings.
        line = bisect_right(self._line_starts, span[0]) + 1 if len(self.findings) > 5 else 0
        self.findings.append(rule.at(self.text, span, correction, line=line, **parameters))

    def report_fault(self, fault: Fault, span: tuple[int, int]) -> None:
        self.report(fault.rule, span, None, **fault.parameters)

    def words(self, span: tuple[int, int]) -> str:
        """What stands in the span, as worded, on one line."""
        return " ".join(self.text[span[0] : span[1]].split())

    @cached_property
    def _line_starts(self) -> list[int]:
        """Of every line but the first."""
        return list(accumulate(len(line) + 1 for line in self.text.split("\n")))
