"""Planning again what was handed over by a clock that has since been set back."""

from datetime import datetime

from broadcasts.models import Occasion, Transmitter
from broadcasts.models.transmitters import FURTHEST_SETTLED, LEAD
from navwarnings.cancelling import CLOCK_DIFFERENCE


def is_settled_ahead(carrier: Transmitter, now: datetime) -> bool:
    """Whether a broadcast was handed over earlier than a right clock allows. A person may read one early."""
    earliest = LEAD + CLOCK_DIFFERENCE if carrier.is_automatic else FURTHEST_SETTLED
    return carrier.settled_at > now + earliest


def reopen_broadcasts(carrier: Transmitter, now: datetime) -> None:
    """Call it under the transmitter's lock. The fault cannot be seen once the clock has caught up."""
    early = carrier.transmissions.filter(occasion=Occasion.REGULAR, starts_at=carrier.settled_at)
    still_open = carrier.carriages.open()
    # A cancellation goes out once. It must also be in the script that replaces the early one.
    for carriage in carrier.carriages.filter(once=True, closed_at__gt=now, transmissions__in=early):
        if not still_open.filter(message=carriage.message_id, end_of=carriage.end_of_id).exists():
            code = "" if still_open.filter(code=carriage.code).exists() else carriage.code
            carrier.carriages.filter(pk=carriage.pk).update(closed_at=None, identity_free_at=None, code=code)
    carrier.settled_at = now - LEAD
    carrier.save(update_fields=["settled_at"])
