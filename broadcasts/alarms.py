import logging
from collections.abc import Iterator, Sequence
from datetime import datetime

from django.db import DatabaseError
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from broadcasts.air.troubles import troubles_of
from broadcasts.air.upgrading import outdated_broadcasts
from broadcasts.delivery.failures import stuck_backlog
from broadcasts.models import KINDS, Delivery, Transmitter
from broadcasts.trouble import Trouble
from broadcasts.watchdog import silences
from navwarnings.models import Series
from navwarnings.watch import Alarm, alarm_source

logger = logging.getLogger(__name__)


@alarm_source
def deliveries_stuck(series: Sequence[Series]) -> Iterator[Alarm]:
    if size := stuck_backlog(Delivery.objects.concerning(list(series))).size:
        text = ngettext("%d delivery has not got through.", "%d deliveries have not got through.", size)
        yield Alarm("deliveries-stuck", text % size, "desk:deliveries")


@alarm_source
def trouble_on_the_air(series: Sequence[Series]) -> Iterator[Alarm]:
    now = timezone.now()
    serving = Transmitter.objects.filter(retired=False, series__in=series).values("pk")
    for transmitter in Transmitter.objects.filter(pk__in=serving).select_related(*KINDS):
        for trouble in all_troubles(transmitter.specific, now):
            for key, text in trouble.as_alarms(transmitter):
                yield Alarm(trouble.code, text, "desk:transmitter", (transmitter.pk,), about=key)


@alarm_source
def broadcast_outdated(series: Sequence[Series]) -> Iterator[Alarm]:
    return outdated_broadcasts(series, timezone.now())


def all_troubles(transmitter: Transmitter, now: datetime) -> list[Trouble]:
    """A planner that fails must not take the watchdog's alarms down with it."""
    found = list(silences(transmitter, now))
    try:
        return found + list(troubles_of(transmitter, now))
    except DatabaseError:
        raise
    except Exception:
        logger.exception("The broadcasts of %s cannot be planned", transmitter)
        sentence = _("The broadcasts of %s cannot be planned.") % transmitter
        return [
            *found,
            Trouble("not-planned", sentence, _("Send its messages another way. The log says why.")),
        ]
