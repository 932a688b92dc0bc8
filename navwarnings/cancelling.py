"""How issued messages end."""

from collections.abc import Sequence

from django.utils import timezone

from navwarnings.actors import SCHEDULE
from navwarnings.jobs import for_each
from navwarnings.logbook import Logbook, open_logbook
from navwarnings.models import Action, Message, Series


def end_by(logbook: Logbook, cancelling: Message, messages: Sequence[Message]) -> None:
    for message in messages:
        # A message from a clock that ran far ahead cannot end before it began.
        message.ends_at = max(logbook.now, message.issued_at or logbook.now)
        message.cancelled_by, message.end_recorded = cancelling, True
        message.save(update_fields=["ends_at", "cancelled_by", "end_recorded"])
        logbook.record(Action.CANCELLED, message, by=str(cancelling), by_id=cancelling.pk)


def record_self_cancellations() -> None:
    """Tell history and subscribers of the messages whose time has come. They have ended already."""
    due = Message.objects.filter(end_recorded=False, ends_at__isnull=False, ends_at__lte=timezone.now())

    def record(series: Series) -> None:
        with open_logbook(series, SCHEDULE) as logbook:
            for message in due.filter(series=series).select_related("series").order_by("ends_at"):
                message.end_recorded = True
                message.save(update_fields=["end_recorded"])
                logbook.record(Action.SELF_CANCELLED, message)

    for_each(Series.objects.filter(pk__in=due.values("series")), record)
