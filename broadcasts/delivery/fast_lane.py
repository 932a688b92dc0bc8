"""Two pollers that take a VITAL message to its receivers without waiting for the next run of any job.

They only save time: the scheduled jobs do the same work, and take over if this process is killed.
Each has its own thread, so that no delivery waits for the hand-over to another transmitter.
"""

from broadcasts.air.handing_over import hand_over_transmissions
from broadcasts.delivery.sending import Dispatch
from broadcasts.models import Carriage, Delivery
from msi.navtex.handling import Priority


class VitalHandOver:
    def __init__(self) -> None:
        self._seen: set[int] = set()

    def __call__(self) -> None:
        """Once for each new VITAL text. One that cannot be handed over yet is left to the scheduled job."""
        on_hand = Carriage.objects.open().filter(priority=Priority.VITAL).values_list("pk", flat=True)
        seen, self._seen = self._seen, set(on_hand)
        if self._seen - seen:
            hand_over_transmissions()


class UrgentSender:
    def __init__(self) -> None:
        self.dispatch = Dispatch()

    def __call__(self) -> None:
        """Start what is urgent, and return without waiting for any receiver."""
        # Far cheaper than the full query, and nearly always false.
        if Delivery.objects.pending().filter(urgent=True).exists():
            self.dispatch.start_urgent()
        self.dispatch.record_finished()
        self.dispatch.renew_leases()
