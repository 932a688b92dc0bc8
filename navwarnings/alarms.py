from collections.abc import Iterator, Sequence
from datetime import timedelta

from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from navwarnings.clock import times_ahead
from navwarnings.jobs import all_jobs
from navwarnings.models import JobRun, Message, Series, Stage
from navwarnings.watch import Alarm, alarm_source

STOPPED_AFTER = timedelta(minutes=3)
MOST_URGENT_NAMED = 10


def job_ages() -> dict[str, timedelta | None]:
    """How long ago each job last finished; None for one that never has."""
    now, finished = timezone.now(), dict(JobRun.objects.values_list("name", "finished_at"))
    return {job.name: abs(now - finished[job.name]) if job.name in finished else None for job in all_jobs()}


@alarm_source
def scheduled_work_stopped(series: Sequence[Series]) -> Iterator[Alarm]:
    ages = job_ages()
    stopped = [name for name, age in ages.items() if age is None or age > STOPPED_AFTER]
    if len(stopped) == len(ages):
        yield Alarm(
            "schedule-stopped",
            _("Scheduled work has stopped. Bulletins, broadcasts and deliveries are not going out."),
        )
    elif stopped:
        yield Alarm(
            "schedule-stopped",
            _("Some scheduled work has stopped: %s. The log says why.") % ", ".join(stopped),
        )


@alarm_source
def urgent_submission(series: Sequence[Series]) -> Iterator[Alarm]:
    urgent = Q(may_be_urgent=True) | Q(vital=True)
    waiting = Message.objects.filter(urgent, series__in=series, stage=Stage.SUBMITTED)
    for message in waiting.select_related("series", "partner").order_by("pk")[:MOST_URGENT_NAMED]:
        yield Alarm(
            "urgent-submission",
            _("A report from %(partner)s may be urgent, and is not on air. It waits in %(series)s.")
            % {"partner": message.partner, "series": message.series},
            "desk:confirm",
            (message.pk,),
        )


@alarm_source
def clock_set_back(series: Sequence[Series]) -> Iterator[Alarm]:
    ahead = times_ahead()
    for one in series:
        if one.pk in ahead:
            sentence = _(
                "Check the server's clock: %(series)s has a message that is dated %(time)s. "
                "If the clock is wrong, put it right. If it is right, run “navwarn confirm_clock”."
            )
            facts = {"series": one, "time": one.style.time(max(ahead[one.pk]))}
            yield Alarm("clock-behind", sentence % facts, about=one.slug)
