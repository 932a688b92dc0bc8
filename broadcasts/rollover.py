"""The 42-day rollover (M 4.1.5)."""

from django.db.models import Q
from django.utils import timezone

from navwarnings.actors import SCHEDULE
from navwarnings.cancelling import CLOCK_DIFFERENCE
from navwarnings.jobs import for_each
from navwarnings.logbook import open_logbook
from navwarnings.models import Action, Message, Series


def record_rollovers() -> None:
    """Tell history of the warnings that have left the air. They stay in force.

    If a clock that ran ahead made that record, take it back. It is made again at the right time.
    """
    now = timezone.now()
    in_force = Message.objects.in_force(now)
    due = in_force.not_kept_on_air().filter(off_air_recorded=False, off_air_at__lte=now)
    recorded_early = in_force.filter(off_air_recorded=True, off_air_at__gt=now + CLOCK_DIFFERENCE)

    def record(series: Series) -> None:
        with open_logbook(series, SCHEDULE) as logbook:
            for messages, action in ((recorded_early, Action.STILL_ON_AIR), (due, Action.OFF_AIR)):
                for message in messages.filter(series=series).select_related("series").order_by("off_air_at"):
                    message.off_air_recorded = action == Action.OFF_AIR
                    message.save(update_fields=["off_air_recorded"])
                    logbook.record(action, message)

    concerned = Q(pk__in=due.values("series")) | Q(pk__in=recorded_early.values("series"))
    for_each(Series.objects.filter(concerned), record)
