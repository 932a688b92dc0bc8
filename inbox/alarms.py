"""What waits in the inbox and cannot wait. The alarms quote nothing from a sender: they leave the office."""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta

from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from inbox.models import TIME_ALLOWED, Report
from navwarnings.models import Message, Series, Stage
from navwarnings.watch import Alarm, alarm_source

# Leaves ten of the 30 minutes in which to write the warning.
OVERDUE_AFTER = timedelta(minutes=20)
# Reading takes a minute at most. A report that is still unread was cut off by a stop of the program.
READ_WITHIN = timedelta(minutes=2)
# Of each kind. The inbox lists the others.
MOST_NAMED = 10


@alarm_source
def urgent_or_unread(series: Sequence[Series]) -> Iterator[Alarm]:
    waiting = Report.objects.filter(series__in=series).waiting().for_lists().order_by("received_at", "pk")
    for report in waiting.filter(may_be_urgent=True)[:MOST_NAMED]:
        sentence = _("%(report)s may be urgent, and is not on air. It waits in %(series)s.")
        yield _about(report, "urgent-report", sentence)
    never_read = Q(is_read=False, received_at__lte=timezone.now() - READ_WITHIN)
    # Whoever made a draft from it has seen it.
    for report in waiting.filter(never_read | ~Q(problems=[]), messages=None)[:MOST_NAMED]:
        sentence = _("%(report)s could not be read in full, so it may be urgent. Read it in %(series)s.")
        yield _about(report, "unread-report", sentence)


def _about(report: Report, code: str, sentence: str) -> Alarm:
    return Alarm(code, sentence % {"report": report, "series": report.series}, "desk:report", (report.pk,))


@alarm_source
def waiting_too_long(series: Sequence[Series]) -> Iterator[Alarm]:
    """One alarm for a series, however much waits in it."""
    since = timezone.now() - OVERDUE_AFTER
    reports = Report.objects.waiting().filter(series__in=series, received_at__lte=since)
    submissions = Message.objects.filter(series__in=series, stage=Stage.SUBMITTED, created_at__lte=since)
    receipts: dict[int, list[datetime]] = {}
    for pk, moment in (
        *reports.values_list("series", "received_at"),
        *submissions.values_list("series", "created_at"),
    ):
        receipts.setdefault(pk, []).append(moment)
    for one in series:
        if one.pk in receipts:
            yield Alarm("report-overdue", _overdue(one, receipts[one.pk]), "desk:inbox", about=one.slug)


def _overdue(series: Series, receipts: list[datetime]) -> str:
    due_at = min(receipts) + TIME_ALLOWED
    if due_at > timezone.now():
        sentence = _("A report in %(series)s is due on air at %(time)s. Waiting too long: %(number)d.")
    else:
        sentence = _("A report in %(series)s was due on air at %(time)s. Waiting too long: %(number)d.")
    return sentence % {"series": series, "number": len(receipts), "time": series.style.time(due_at)}
