"""Holding a receiver's log against what was sent (M 3.2.1.15).

A receiver prints a message once and suppresses its repeats, so a verdict is on the message at a
transmitter and not on one transmission, and the best copy ever heard stands.
"""

from datetime import datetime, timedelta

from django.utils import timezone
from django.utils.translation import gettext as _

from broadcasts.air.carrying import locked
from broadcasts.air.routing import Carrier
from broadcasts.air.slots import frame_of
from broadcasts.air.transmitters import require_operator
from broadcasts.models import Carriage, Station
from msi import egc
from msi.navtex.reception import Heard, Verdict, compare_frames, compare_texts
from navwarnings.actors import Actor
from navwarnings.errors import InvalidInputError

MAX_LOG_CHARACTERS = 1_000_000
USUAL_PERIOD = timedelta(hours=24)
LONGEST_PERIOD = timedelta(days=7)
NOT_HEARD = (Verdict.GARBLED.value, Verdict.MISSING.value)


def record_reception(
    carrier: Carrier, actor: Actor, log: str, *, since: datetime | None = None, until: datetime | None = None
) -> list[Carriage]:
    """Mark each message that went out in the period of the log, by default the last 24 hours."""
    require_operator(actor, carrier)
    until = min(until or timezone.now(), timezone.now())
    since = since or until - USUAL_PERIOD
    if len(log) > MAX_LOG_CHARACTERS:
        raise InvalidInputError(_("The log is longer than the limit of 1 MB."), field="log")
    if not timedelta() < until - since <= LONGEST_PERIOD:
        raise InvalidInputError(
            _("The log's period must lie in the past, and be a week at most."), field="since"
        )

    sent = carrier.transmissions.delivered().filter(starts_at__range=(since, until))
    carriages = list(
        Carriage.objects.filter(pk__in=sent.values("carriages"))
        .select_related("message__series")
        .order_by("-pk")
    )
    hearings = _compare(carrier, carriages, log.replace("\0", ""))
    with locked(carrier):
        for carriage, heard in zip(carriages, hearings, strict=True):
            carriage.refresh_from_db(fields=["verdict", "error_rate", "copy_heard"])
            if carriage.error_rate is None or heard.error_rate < carriage.error_rate:
                carriage.verdict, carriage.error_rate = heard.verdict.value, heard.error_rate
                carriage.copy_heard = heard.copy[: 2 * len(carriage.text) + 100]
                carriage.save(update_fields=["verdict", "error_rate", "copy_heard"])
    return carriages


def _compare(carrier: Carrier, carriages: list[Carriage], log: str) -> list[Heard]:
    if isinstance(carrier, Station):
        return compare_frames([frame_of(carrier, each) for each in carriages], log)
    return compare_texts([egc.unframe(egc.frame("", each.text)) for each in carriages], log)
