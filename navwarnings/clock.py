"""Messages that are dated in the future. Either the clock is behind now, or it was ahead then.

Only a person can tell which. Until one has, the clock is taken to be behind.
"""

from collections import defaultdict
from datetime import datetime, timedelta

from django.utils import timezone
from django.utils.translation import gettext as _

from msi.kinds import Kind
from msi.style import iso_time
from navwarnings.actors import Actor
from navwarnings.cancelling import CLOCK_DIFFERENCE
from navwarnings.logbook import CLOCK_STEP_TOLERANCE, Logbook, open_logbook
from navwarnings.models import Action, Event, Message, Role, Series


def times_ahead(by: timedelta = CLOCK_DIFFERENCE) -> dict[int, set[datetime]]:
    """By series id, the times of issue that lie ahead and that nobody has confirmed to be wrong."""
    now, found = timezone.now(), defaultdict(set)
    ahead = Message.objects.filter(issued_at__gt=now + by, imported=False)
    if not (rows := list(ahead.order_by().values_list("series", "issued_at"))):
        return {}
    confirmations = Event.objects.filter(
        message=None, action=Action.SERIES_CHANGED, detail__has_key="clock_confirmed"
    )
    wrong = {
        (series_id, written)
        for series_id, detail in confirmations.values_list("series", "detail")
        # A clock that has since gone back before a confirmation is in doubt again.
        if datetime.fromisoformat(detail["clock_confirmed"]) <= now + CLOCK_DIFFERENCE
        for written in detail["dated_ahead"]
    }
    for series_id, issued_at in rows:
        if issued_at and (series_id, iso_time(issued_at)) not in wrong:
            found[series_id].add(issued_at)
    return dict(found)


def confirm_clock(actor: Actor) -> list[Series]:
    """Record that the clock is right now, in each series that has a message dated ahead of it."""
    ahead = times_ahead()
    concerned = list(Series.objects.filter(pk__in=ahead).order_by("pk"))
    for series in concerned:
        with open_logbook(series, actor) as logbook:
            actor.require(Role.COORDINATOR, logbook.series)
            logbook.record(
                Action.SERIES_CHANGED,
                clock_confirmed=iso_time(timezone.now()),
                dated_ahead=sorted(map(iso_time, ahead[series.pk])),
            )
    return concerned


def keep_if_clock_is_behind(logbook: Logbook, message: Message) -> None:
    """A warning that is dated too early would leave the air too early, once the clock is put right."""
    can_leave_air = message.kind == Kind.WARNING and message.off_air_at and not message.cancelled_at
    if can_leave_air and times_ahead(CLOCK_STEP_TOLERANCE):
        message.retentions.create(since=logbook.now)
        reason = _("The server's clock may have been behind, so the age of this warning is not known.")
        logbook.record(Action.KEPT_ON_AIR, message, reason=reason)
