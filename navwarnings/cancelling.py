"""How issued messages end."""

from collections.abc import Sequence
from datetime import timedelta

from django.db.models import F, Q
from django.utils import timezone
from django.utils.translation import gettext as _

from navwarnings.actors import SCHEDULE, Actor
from navwarnings.errors import InvalidInputError, WrongStageError
from navwarnings.jobs import for_each
from navwarnings.logbook import Logbook, open_logbook
from navwarnings.models import Action, Message, Role, Series, Status
from navwarnings.texts import MAX_REASON_LENGTH, clean_text

# The clocks of two servers may differ by this much without either being wrong.
CLOCK_DIFFERENCE = timedelta(minutes=1)


def end_by(logbook: Logbook, cancelling: Message, messages: Sequence[Message]) -> None:
    for message in messages:
        # It cannot end before it began: it may have come from a clock that ran ahead, or been relayed late.
        moment = max(cancelling.issued_at or logbook.now, message.issued_at or logbook.now)
        message.ends_at = min(moment, message.ends_at or moment)
        message.cancelled_by, message.end_recorded = cancelling, True
        message.save(update_fields=["ends_at", "cancelled_by", "end_recorded"])
        logbook.record(Action.CANCELLED, message, by=str(cancelling), by_id=cancelling.pk)


def end_by_hand(message: Message, actor: Actor, reason: str) -> Message:
    """End a relayed message whose cancellation has not reached us. No message is issued."""
    reason = clean_text(reason, field="reason", max_length=MAX_REASON_LENGTH)
    with open_logbook(message.series, actor) as logbook:
        actor.require(Role.COORDINATOR, logbook.series)
        message = logbook.fetch(message)
        if not logbook.series.relayed:
            raise InvalidInputError(_("%s is our own message, so only a cancellation can end it.") % message)
        if message.status != Status.IN_FORCE:
            raise WrongStageError(_("%s is not in force.") % message)
        moment = max(logbook.now, message.issued_at or logbook.now)
        message.ends_at = min(moment, message.ends_at or moment)
        message.ended_by_hand = message.end_recorded = True
        message.save(update_fields=["ends_at", "ended_by_hand", "end_recorded"])
        logbook.record(Action.CANCELLED, message, by_hand=True, reason=reason)
    return message


def refuse_if_relayed(message: Message) -> None:
    """For Cancel and Replace, which would take a number in the message's series."""
    if message.series.relayed:
        raise InvalidInputError(
            _("Only its own office can cancel or replace %s. A coordinator can end it by hand.") % message
        )


def record_self_cancellations() -> None:
    """Tell history and subscribers of the messages whose time has come. They have ended already.

    If a clock that ran ahead announced an end, take that back. It is announced again at the right time.
    """
    now = timezone.now()
    due = Message.objects.filter(end_recorded=False, ends_at__isnull=False, ends_at__lte=now)
    announced_early = Message.objects.filter(
        end_recorded=True, ends_at__gt=now + CLOCK_DIFFERENCE, cancelled_by=None, ended_by_hand=False
    ).filter(ends_at__gt=F("issued_at"))

    def record(series: Series) -> None:
        with open_logbook(series, SCHEDULE) as logbook:
            for messages, action in ((announced_early, Action.STILL_IN_FORCE), (due, Action.SELF_CANCELLED)):
                for message in messages.filter(series=series).select_related("series").order_by("ends_at"):
                    message.end_recorded = action == Action.SELF_CANCELLED
                    message.save(update_fields=["end_recorded"])
                    logbook.record(action, message)

    concerned = Q(pk__in=due.values("series")) | Q(pk__in=announced_early.values("series"))
    for_each(Series.objects.filter(concerned), record)
