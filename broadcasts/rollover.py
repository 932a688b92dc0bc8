"""The 42-day rollover (M 4.1.5)."""

from django.utils import timezone

from navwarnings.actors import SCHEDULE
from navwarnings.jobs import for_each
from navwarnings.logbook import open_logbook
from navwarnings.models import Action, Message, Series


def record_rollovers() -> None:
    """Tell history of the warnings that have left the air. They stay in force."""
    now = timezone.now()
    due = Message.objects.in_force(now).not_kept_on_air().filter(off_air_recorded=False, off_air_at__lte=now)

    def record(series: Series) -> None:
        with open_logbook(series, SCHEDULE) as logbook:
            for message in due.filter(series=series).select_related("series").order_by("off_air_at"):
                message.off_air_recorded = True
                message.save(update_fields=["off_air_recorded"])
                logbook.record(Action.OFF_AIR, message)

    for_each(Series.objects.filter(pk__in=due.values("series")), record)
