"""Reports and partners' submissions, as one queue."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import NamedTuple

from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone

from inbox.alarms import OVERDUE_AFTER
from inbox.models import TIME_ALLOWED, Report, ReportQuerySet
from navwarnings.models import Message, MessageQuerySet, Series, Stage
from navwarnings.models.stages import WAITING

# Of each kind. A flood of mail must not slow the page down.
MOST_SHOWN = 100


class Row(NamedTuple):
    """It has a report or a message."""

    received_at: datetime
    is_urgent: bool
    report: Report | None = None
    message: Message | None = None

    @property
    def due_at(self) -> datetime:
        return self.received_at + TIME_ALLOWED

    @property
    def is_overdue(self) -> bool:
        return timezone.now() - self.received_at >= OVERDUE_AFTER


def rows_of(reports: Iterable[Report], messages: Iterable[Message]) -> list[Row]:
    """Piracy and tsunamis first, then whatever has waited longest."""
    rows = [
        *(Row(each.received_at, each.may_be_urgent, report=each) for each in reports),
        *(Row(each.created_at, each.vital or each.may_be_urgent, message=each) for each in messages),
    ]
    return sorted(
        rows, key=lambda row: (not (row.message and row.message.vital), not row.is_urgent, row.received_at)
    )


@dataclass
class Waiting:
    series: QuerySet[Series] | list[Series]

    @property
    def reports(self) -> ReportQuerySet:
        """Each has `has_draft`."""
        drafts = Message.objects.waiting().filter(reports=OuterRef("pk"))
        reports = Report.objects.filter(series__in=self.series).waiting().for_lists()
        return reports.annotate(has_draft=Exists(drafts)).order_by("-may_be_urgent", "received_at", "pk")

    @property
    def undrafted_reports(self) -> ReportQuerySet:
        return self.reports.exclude(messages__stage__in=WAITING)

    @property
    def submissions(self) -> MessageQuerySet:
        submitted = Message.objects.filter(series__in=self.series, stage=Stage.SUBMITTED).for_display()
        return submitted.select_related("partner").order_by("-vital", "-may_be_urgent", "created_at", "pk")

    @cached_property
    def count(self) -> int:
        return self.reports.count() + self.submissions.count()

    @cached_property
    def rows(self) -> list[Row]:
        return rows_of(self.reports[:MOST_SHOWN], self.submissions[:MOST_SHOWN])

    @property
    def not_shown(self) -> int:
        return max(0, self.count - len(self.rows))
