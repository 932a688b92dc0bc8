"""Holding a receiver's log against what was sent (M 3.2.1.15).

A receiver prints a message once and suppresses its repeats, so a verdict is on the message at a
transmitter and not on one transmission. The best copy stands for as long as receivers remember the message.
After that a log must show it again.
"""

from datetime import datetime, timedelta

from django.db.models import Exists, OuterRef, Q
from django.utils import timezone
from django.utils.translation import gettext as _

from broadcasts.air.carrying import locked
from broadcasts.air.transmitters import require_operator
from broadcasts.models import Carriage, Transmission, Transmitter
from msi.navtex.reception import Heard, Verdict
from navwarnings.actors import Actor
from navwarnings.errors import InvalidInputError

MAX_LOG_CHARACTERS = 1_000_000
USUAL_PERIOD = timedelta(hours=24)
LONGEST_PERIOD = timedelta(days=7)
# Two logs that are no further apart than this count as one.
LONGEST_BREAK = timedelta(hours=1)
HEARD = ["verdict", "error_rate", "copy_heard", "unheard_since"]
NOT_HEARD = (Verdict.GARBLED.value, Verdict.MISSING.value)


def record_reception(
    carrier: Transmitter,
    actor: Actor,
    log: str,
    *,
    since: datetime | None = None,
    until: datetime | None = None,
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
    hearings = carrier.compare(carriages, log.replace("\0", ""))
    with locked(carrier) as held:
        follows_on = since <= held.monitored_until + LONGEST_BREAK
        for carriage, heard in zip(carriages, hearings, strict=True):
            carriage.refresh_from_db(fields=HEARD)
            if not (follows_on and carriage.unheard_since):
                carriage.unheard_since = max(since, carriage.unheard_since or since)
            _note(carriage, heard, until, _printed_again_within(held))
            carriage.save(update_fields=HEARD)
        if not until < held.monitored_until <= timezone.now():
            held.monitored_until = until
            held.save(update_fields=["monitored_until"])
    return carriages


def unheard_cancellations(carrier: Transmitter, now: datetime) -> list[Carriage]:
    """Those of the last week that no log has shown clearly. They go once, so no repeat makes up for it."""
    sent = carrier.transmissions.delivered().filter(starts_at__gte=now - LONGEST_PERIOD)
    once = carrier.carriages.filter(once=True, pk__in=sent.values("carriages"))
    # Sending one again makes another carriage, here or at a standby of another kind.
    made_good = Q(transmitter=carrier, verdict=Verdict.RECEIVED.value)
    if carrier.standby_id:
        delivered = Transmission.objects.delivered().filter(carriages=OuterRef("pk"))
        made_good |= Q(Exists(delivered), transmitter=carrier.standby_id) & ~Q(verdict__in=NOT_HEARD)
    same = Q(message=OuterRef("message")) | Q(end_of=OuterRef("end_of"))
    unheard = once.filter(~Exists(Carriage.objects.filter(same, made_good)), verdict__in=NOT_HEARD)
    found = unheard.select_related("message__series", "end_of__series").order_by("pk")
    return list({(each.message_id, each.end_of_id): each for each in found}.values())


def _printed_again_within(carrier: Transmitter) -> timedelta | None:
    """Once a receiver has forgotten a message, it prints the next repeat, which comes within a day."""
    return None if carrier.receivers_remember is None else carrier.receivers_remember + USUAL_PERIOD


def _note(carriage: Carriage, heard: Heard, until: datetime, printed_again_within: timedelta | None) -> None:
    silence = until - (carriage.unheard_since or until)
    is_no_longer_heard = printed_again_within is not None and silence > printed_again_within
    if carriage.error_rate is None or heard.error_rate < carriage.error_rate or is_no_longer_heard:
        carriage.verdict, carriage.error_rate = heard.verdict.value, heard.error_rate
        carriage.copy_heard = heard.copy[: 2 * len(carriage.text) + 100]
    if heard.verdict is Verdict.RECEIVED:
        carriage.unheard_since = max(until, carriage.unheard_since or until)
