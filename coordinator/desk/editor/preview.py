"""A text as it would go out, for the editor and the confirmation alike."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from typing import Any, NamedTuple

from django.utils import timezone
from django.utils.translation import gettext as _

from broadcasts.air.prospects import Prospect, prospect_of
from coordinator import plotting
from coordinator.desk.editor import marking
from coordinator.desk.editor.outcome import outcome_of
from msi.checks.timing import ends_too_soon
from msi.declaration import NOTHING_DECLARED, Declaration
from msi.findings import Finding
from msi.kinds import Kind
from msi.reading import Period
from msi.subjects import Subject
from msi.writer import propose_cancel_at
from navwarnings.checking import Check, check_text, with_questions
from navwarnings.models import Message, Series
from weather.composing import Saving, saving

MOST_ADVICE_SHOWN = 40
MOST_FINDINGS_SHOWN = 200
NEAR_ENOUGH = timedelta(days=1)


class Pointer(NamedTuple):
    """A finding, with what finds its place again among the form's fields."""

    finding: Finding
    words: str
    occurrence: int

    @property
    def name(self) -> str:
        return f"{self.finding.code}:{self.finding.span.start}:{self.words}"

    @property
    def weight(self) -> str:
        return marking.weight_of(self.finding)


@dataclass
class Preview:
    series: Series
    text: str
    national_text: str = ""
    declared: Declaration = NOTHING_DECLARED
    # The stored draft, for the transmitters that were chosen for it.
    draft: Message | None = None
    source_questions: Sequence[str] = ()

    @classmethod
    def of(cls, draft: Message) -> "Preview":
        return cls(
            draft.series, draft.text, draft.national_text, draft.declaration, draft, draft.source_questions
        )

    @cached_property
    def check(self) -> Check:
        check = check_text(self.series, self.text, self.declared, self.national_text)
        return with_questions(check, self.source_questions)

    @cached_property
    def prospect(self) -> Prospect:
        return prospect_of(self.series, self.check, self.national_text, self.draft)

    @property
    def outcome(self) -> list[str]:
        return outcome_of(self.prospect)

    @cached_property
    def proposed_end(self) -> datetime | None:
        """By the manual's rule. None where it has none, or the message already ends at about that time."""
        reading = self.check.reading
        if self.series.is_weather or reading.kind is not Kind.WARNING:
            return None
        periods = [*reading.periods, *(Period(each, each) for each in reading.moments)]
        proposal = propose_cancel_at(periods, issued_at=timezone.now(), subject=reading.subject)
        if not (proposal and (own := reading.cancel_at)):
            return proposal
        is_too_soon = own < proposal and any(
            each.end and ends_too_soon(own, each.end) for each in reading.periods
        )
        return proposal if is_too_soon or abs(own - proposal) > NEAR_ENOUGH else None

    @cached_property
    def pointers(self) -> list[Pointer]:
        weighty = len(self.check.reading.errors) + len(self.check.reading.questions)
        shown = min(max(weighty, MOST_ADVICE_SHOWN), MOST_FINDINGS_SHOWN)
        return [self._pointer(finding) for finding in self._findings[:shown]]

    @cached_property
    def _findings(self) -> list[Finding]:
        """The weightiest first. A degree sign is no news inside a position that is to be rewritten."""
        findings = self.check.reading.findings
        rewritten = {at for each in findings if each.code == "position-format" for at in range(*each.span)}
        news = [each for each in findings if each.code != "character" or each.span.start not in rewritten]
        return sorted(news, key=lambda finding: -marking.WEIGHTS.index(marking.weight_of(finding)))

    def correctable(self, name: str) -> Finding | None:
        """A pointer's name has the words too, so that a click on a stale preview corrects nothing else."""
        named = (each.finding for each in self.pointers if each.name == name)
        return next((finding for finding in named if finding.correction is not None), None)

    @property
    def more_findings(self) -> int:
        return len(self._findings) - len(self.pointers)

    def _pointer(self, finding: Finding) -> Pointer:
        words = self.text[slice(*finding.span)]
        earlier = self.text[: finding.span.start].upper().count(words.upper()) if words else 0
        return Pointer(finding, " ".join(words.split())[:200], earlier)

    def pieces(self) -> Iterator[tuple[str, marking.Mark]]:
        findings = [pointer.finding for pointer in self.pointers]
        return marking.pieces(self.check.outgoing_text, self.text, self.check.reading.passages, findings)

    def features(self) -> dict[str, Any]:
        ending = [plotting.feature(each.shapes, label=str(each), tone="muted") for each in self.check.ends]
        own = plotting.feature(self.check.reading.geometries, label=_("This message"))
        return plotting.collection([*ending, own])

    def features_with_waters(self) -> dict[str, Any]:
        """With the waters of each transmitter that will send it, and the parts that none of them covers."""
        heard = [
            plotting.feature(waters, label=str(carrier), tone="waters")
            for carrier, own in self.prospect.waters.items()
            if (waters := own or self.series.area_geometries)
        ]
        uncovered = [
            plotting.outline(part, label=_("No transmitter covers this."), tone="vital")
            for part in self.prospect.uncovered
        ]
        return plotting.collection([*heard, *self.features()["features"], *uncovered])

    @property
    def saving(self) -> Saving | None:
        return saving(self.text) if self.check.reading.subject is Subject.FORECAST else None
