"""Takes a VITAL message to its receivers without waiting for the next run of any job.

It only saves time: the scheduled jobs do the same work, and take over if this process is killed.
"""

import logging

from broadcasts.air.handing_over import hand_over_transmissions
from broadcasts.delivery.sending import Dispatch
from broadcasts.models import Carriage, Delivery
from msi.navtex.handling import Priority

logger = logging.getLogger(__name__)


class FastLane:
    def __init__(self) -> None:
        self.dispatch = Dispatch()
        self._seen: set[int] = set()

    def look(self) -> None:
        """Start what is urgent, and return without waiting for any receiver."""
        self._hand_over()
        if Delivery.objects.pending().filter(urgent=True).exists():
            self.dispatch.start_urgent()
        self.dispatch.record_finished()
        self.dispatch.renew_leases()

    def _hand_over(self) -> None:
        """Once for each new VITAL text. One that cannot be handed over yet is left to the scheduled job."""
        waiting = Carriage.objects.open().filter(priority=Priority.VITAL).values_list("pk", flat=True)
        seen, self._seen = self._seen, set(waiting)
        if self._seen - seen:
            try:
                hand_over_transmissions()
            except Exception:
                # A fault at one transmitter must not hold up what was queued for the others.
                logger.exception("A hand-over failed")
