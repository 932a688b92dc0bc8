"""A text as it would go out, for the editor and the confirmation alike."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from broadcasts.air.prospects import Prospect, prospect_of
from coordinator import plotting
from msi.checks.translation import check_translation
from msi.findings import Finding, Severity
from msi.subjects import Subject
from navwarnings.checking import Check, check_text
from navwarnings.models import Series
from weather.composing import Saving, saving

MOST_FINDINGS_SHOWN = 40


class Piece(NamedTuple):
    words: str
    # The severity of the finding that points at these words, if one does.
    severity: str = ""


class Pointer(NamedTuple):
    """A finding, with what finds its place again among the form's fields."""

    finding: Finding
    words: str
    occurrence: int

    @property
    def name(self) -> str:
        return f"{self.finding.code}:{self.finding.span.start}:{self.words}"


@dataclass
class Preview:
    series: Series
    text: str
    national_text: str = ""

    @cached_property
    def check(self) -> Check:
        return check_text(self.series, self.text)

    @cached_property
    def prospect(self) -> Prospect:
        return prospect_of(self.series, self.check, self.national_text)

    @cached_property
    def pointers(self) -> list[Pointer]:
        return [self._pointer(finding) for finding in self._findings[:MOST_FINDINGS_SHOWN]]

    @cached_property
    def _findings(self) -> list[Finding]:
        """Errors first. A degree sign is no news inside a position that is to be rewritten."""
        findings = [*self.check.reading.findings, *check_translation(self.text, self.national_text)]
        rewritten = {at for each in findings if each.code == "position-format" for at in range(*each.span)}
        news = [each for each in findings if each.code != "character" or each.span.start not in rewritten]
        return sorted(news, key=lambda finding: finding.severity is not Severity.ERROR)

    @property
    def more_findings(self) -> int:
        return len(self._findings) - len(self.pointers)

    def _pointer(self, finding: Finding) -> Pointer:
        words = self.text[slice(*finding.span)]
        earlier = self.text[: finding.span.start].upper().count(words.upper()) if words else 0
        return Pointer(finding, " ".join(words.split())[:200], earlier)

    def pieces(self) -> Iterator[Piece]:
        """The outgoing text, cut where findings point."""
        outgoing = self.check.outgoing_text
        if not outgoing.endswith(self.text):
            # The register has rewritten part of it, so the findings' places no longer hold.
            yield Piece(outgoing)
            return
        yield Piece(outgoing.removesuffix(self.text))
        done = 0
        for finding in sorted((pointer.finding for pointer in self.pointers), key=lambda each: each.span):
            start, end = finding.span
            if done <= start < end:
                yield from (Piece(self.text[done:start]), Piece(self.text[start:end], finding.severity))
                done = end
        yield Piece(self.text[done:])

    def features(self) -> dict[str, Any]:
        ending = [plotting.feature(each.shapes, label=str(each), tone="muted") for each in self.check.ends]
        own = plotting.feature(self.check.reading.geometries, label=_("This message"))
        return plotting.collection([*ending, own])

    @property
    def saving(self) -> Saving | None:
        return saving(self.text) if self.check.reading.subject is Subject.FORECAST else None
