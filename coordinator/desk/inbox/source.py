"""A report as it is shown beside its draft."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from coordinator.desk.inbox import marking
from inbox.models import Report, ReportFile
from inbox.proposing import propose_for
from inbox.repeats import repeats_of
from msi.reports.proposal import Proposal
from navwarnings.models import Message


@dataclass
class Source:
    report: Report

    @classmethod
    def of(cls, message: Message | None) -> "Source | None":
        report = message and message.reports.select_related("series").first()
        return cls(report) if report else None

    @cached_property
    def proposal(self) -> Proposal:
        return propose_for(self.report)

    def pieces(self) -> Iterator[marking.Piece]:
        return marking.pieces(self.report.text, self.proposal)

    @cached_property
    def questions(self) -> list[marking.Remark]:
        return marking.remarks(self.proposal.questions)

    @property
    def conversions(self) -> list[marking.Remark]:
        return marking.remarks(self.proposal.conversions)

    @cached_property
    def files(self) -> list[ReportFile]:
        return list(self.report.files.defer("content").order_by("pk"))

    @cached_property
    def issued(self) -> list[Message]:
        return list(self.report.messages.issued().for_display().order_by("pk"))

    @cached_property
    def repeats(self) -> list[Report]:
        """The others that say the same, earlier or later."""
        return list(repeats_of(self.report))
