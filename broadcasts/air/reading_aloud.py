"""A broadcast that a person reads. It counts as sent only once they have logged it."""

from dataclasses import replace
from datetime import datetime, timedelta
from hashlib import sha256
from typing import NamedTuple

from django.core import signing
from django.utils import timezone
from django.utils.translation import gettext as _

from broadcasts.air.carrying import locked, settle
from broadcasts.air.handing_over import log, unsettled_times
from broadcasts.air.transmitters import require_operator
from broadcasts.delivery.attempts import record_success
from broadcasts.models import Broadcast, Carriage, Occasion, Transmitter
from msi.navtex.handling import Priority
from navwarnings.actors import Actor
from navwarnings.errors import InvalidInputError, WrongStageError

EARLIEST = timedelta(minutes=10)
# Of a script that was left open on the screen.
OLDEST_SCRIPT = timedelta(hours=2)
SALT = "read aloud"


class Script(NamedTuple):
    occasion: Occasion
    broadcast: Broadcast
    # Names exactly what is shown, for `log_as_read`.
    receipt: str


def script_to_read(carrier: Transmitter, on_hand: list[Carriage], now: datetime) -> Script | None:
    """What cannot wait comes first, VITAL before all; and then a regular broadcast whose time has come."""
    if carrier.is_automatic or not carrier.in_service:
        return None
    unread = [each for each in on_hand if each.at_once and not each.last_delivered_at]
    if first := min(unread, key=lambda each: each.priority != Priority.VITAL, default=None):
        return _script(carrier, Occasion.AT_ONCE, carrier.broadcast_of([first], now, at_once=True))
    for start in unsettled_times(carrier, now, now + EARLIEST):
        if broadcast := carrier.regular(on_hand, start, now):
            return _script(carrier, Occasion.REGULAR, broadcast)
    return None


def _script(carrier: Transmitter, occasion: Occasion, broadcast: Broadcast) -> Script:
    shown = [
        occasion.value,
        broadcast.start.isoformat(),
        broadcast.script,
        list(map(_digest, broadcast.sent)),
    ]
    return Script(occasion, broadcast, signing.dumps(shown, salt=f"{SALT} {carrier.pk}", compress=True))


def _digest(carriage: Carriage) -> str:
    return sha256(f"{carriage.priority} {carriage.text}".encode()).hexdigest()[:16]


def log_as_read(carrier: Transmitter, actor: Actor, receipt: str) -> None:
    """Logs the script that was shown, so that a message issued meanwhile stays to be read."""
    require_operator(actor, carrier)
    try:
        occasion, written_start, text, digests = signing.loads(
            receipt, salt=f"{SALT} {carrier.pk}", max_age=OLDEST_SCRIPT
        )
    except signing.BadSignature:
        raise InvalidInputError(_("That script is out of date. Read the one that is shown now.")) from None
    start, regular = datetime.fromisoformat(written_start), occasion == Occasion.REGULAR
    with locked(carrier) as held:
        now = timezone.now()
        before = list(held.carriages.open().with_last_sending(now))
        read = list(
            {each.pk: each for each in [*before, *settle(held, now)] if _digest(each) in digests}.values()
        )
        logged = held.transmissions.delivered().filter(occasion=Occasion.REGULAR, starts_at=start)
        is_logged = start <= held.settled_at and logged.exists()
        if is_logged if regular else all(each.last_delivered_at for each in read):
            raise WrongStageError(_("That script has been logged as read already, or has been cancelled."))
        broadcast = replace(held.broadcast_of(read, start, at_once=not regular), frames=[text])
        record_success(log(held, Occasion(occasion), broadcast), str(actor))
        if regular:
            held.settled_at = max(start, min(held.settled_at, now))
            held.save(update_fields=["settled_at"])
