"""Checking the inbox against its own history."""

import hashlib
from collections.abc import Iterator

from django.db.models import OuterRef, Subquery

from inbox.models import Outcome, Report, ReportEvent, ReportFile, Step

# The outcomes that a report may have after each step that decides it.
OUTCOMES_AFTER: dict[str | None, set[str]] = {
    Step.RECEIVED: {Outcome.WAITING},
    Step.REOPENED: {Outcome.WAITING},
    Step.ISSUED: {Outcome.WARNING, Outcome.CANCELLATION},
    Step.COVERED: {Outcome.WARNING, Outcome.CANCELLATION},
    Step.NO_WARNING: {Outcome.NO_WARNING},
    Step.FORWARDED: {Outcome.FORWARDED},
}


def faults() -> Iterator[str]:
    """Call it within one snapshot of the database."""
    # A file may have 25 MB.
    for file in ReportFile.objects.order_by("pk").iterator(2):
        if hashlib.sha256(file.content).hexdigest() != file.digest:
            yield f"Report {file.report_id}: its file “{file.name}” was altered."
    for pk in Report.objects.exclude(files__is_original=True).values_list("pk", flat=True):
        yield f"Report {pk}: its original is missing."
    deciding = ReportEvent.objects.filter(report=OuterRef("pk"), step__in=OUTCOMES_AFTER).order_by("-pk")
    reports = Report.objects.annotate(step=Subquery(deciding.values("step")[:1])).order_by("pk")
    for pk, outcome, step in reports.values_list("pk", "outcome", "step"):
        if outcome not in OUTCOMES_AFTER.get(step, ()):
            yield f"Report {pk}: its outcome is not the one that its history gives."
