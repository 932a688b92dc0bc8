"""When forecasts and ice reports are expected, and which are overdue."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, time, timedelta

from django.db.models import F, OuterRef, Q, Subquery
from django.utils.translation import gettext as _

from msi.subjects import REGULAR_SUBJECTS, Subject
from navwarnings.actors import Actor
from navwarnings.errors import InvalidInputError
from navwarnings.logbook import open_logbook
from navwarnings.models import Action, Message, Role, Series
from weather.models import Timetable

MAX_TIMES_A_DAY = 24
# A bulletin issued this long before its time still counts for it, unless it is nearer to the time before.
EARLY = timedelta(hours=3)
GRACE = timedelta(minutes=10)


@dataclass(frozen=True)
class Expectation:
    """Where a series stands with its forecast, or with its ice report."""

    series: Series
    subject: Subject
    times: list[time]
    # The last one that could be sent, in force or not.
    latest: Message | None
    # When the next is owed, which may have gone by.
    due_at: datetime | None
    overdue: bool


def set_timetable(series: Series, actor: Actor, subject: Subject, times: Iterable[time]) -> None:
    """Whatever was overdue is no longer owed. So, with no times, this also stands a service down."""
    written = sorted({f"{each:%H:%M}" for each in times})
    if not series.is_weather or subject not in REGULAR_SUBJECTS:
        raise InvalidInputError(_("Only a weather series' forecasts and ice reports have regular times."))
    if len(written) > MAX_TIMES_A_DAY:
        raise InvalidInputError(_("Give at most %d times a day.") % MAX_TIMES_A_DAY, field="times")
    with open_logbook(series, actor) as logbook:
        actor.require(Role.COORDINATOR, series)
        Timetable.objects.update_or_create(
            series=series, subject=subject, defaults={"times": written, "settled_at": logbook.now}
        )
        logbook.record(Action.SERIES_CHANGED, **{f"{subject}_times".replace("-", "_"): " ".join(written)})


def expectations(series: Sequence[Series], now: datetime) -> list[Expectation]:
    """One for each weather series and regular subject."""
    series = [one for one in series if one.is_weather]
    timetables = {
        (each.series_id, each.subject): each for each in Timetable.objects.filter(series__in=series)
    }
    latest = {(each.series_id, each.subject): each for each in _latest_bulletins(series)}
    return [
        _expectation(one, subject, timetables.get((one.pk, subject)), latest.get((one.pk, subject)), now)
        for one in series
        for subject in REGULAR_SUBJECTS
    ]


def _latest_bulletins(series: Sequence[Series]) -> Iterable[Message]:
    # One that arrived past its valid period was never sent, and so answers for nothing.
    sendable = Message.objects.filter(
        Q(ends_at__gt=F("issued_at")) | Q(cancelled_by__isnull=False), series=OuterRef("pk")
    ).order_by("-year", "-number")
    newest = Series.objects.filter(pk__in=[one.pk for one in series]).values_list(
        *(Subquery(sendable.filter(subject=subject).values("pk")[:1]) for subject in REGULAR_SUBJECTS)
    )
    return Message.objects.filter(pk__in=[pk for row in newest for pk in row if pk]).for_display()


def _expectation(
    series: Series, subject: Subject, timetable: Timetable | None, latest: Message | None, now: datetime
) -> Expectation:
    times = timetable.times_of_day if timetable else []
    # Each way of falling due, with the time from which it is overdue.
    owed: dict[datetime, datetime] = {}
    if timetable and times:
        regular = _first_unanswered(times, timetable.settled_at, latest.issued_at if latest else None)
        owed[regular] = regular + GRACE
    # Ships must never be without a forecast. Ice comes and goes, so only a timetable calls for its reports.
    runs_on = times or subject is Subject.FORECAST
    lapses_at = latest.ends_at if runs_on and latest and not latest.imported else None
    if lapses_at and not (timetable and lapses_at <= timetable.settled_at):
        owed[lapses_at] = lapses_at
    overdue = any(now >= limit for limit in owed.values())
    return Expectation(series, subject, times, latest, min(owed, default=None), overdue)


def _first_unanswered(times: list[time], settled_at: datetime, last_issued_at: datetime | None) -> datetime:
    since = max(settled_at, last_issued_at or settled_at).astimezone(UTC)
    moments = [
        datetime.combine(since.date() + timedelta(days), each, UTC) for days in range(-1, 3) for each in times
    ]
    before = max(moment for moment in moments if moment <= since)
    first, second = [moment for moment in moments if moment > since][:2]
    came_early = last_issued_at and first - last_issued_at <= min(EARLY, (first - before) / 2)
    return second if came_early else first
