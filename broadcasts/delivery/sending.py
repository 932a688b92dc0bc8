"""The job that sends. Each attempt has a thread; only the job's own thread uses the database."""

import logging
import threading
import time
import traceback
from collections import defaultdict
from dataclasses import dataclass, field
from queue import Empty, SimpleQueue

from django.utils import timezone
from django.utils.translation import gettext as _

from broadcasts.delivery import attempts
from broadcasts.delivery.channels import SENDERS
from broadcasts.delivery.errors import DeliveryError, HopelessDeliveryError
from broadcasts.models import Delivery

logger = logging.getLogger(__name__)

MAX_AT_ONCE = 64
LOOK_EVERY_SECONDS = 1.0
RENEW_EVERY_SECONDS = 4.0
# A destination's share of one run. The next run goes on with its backlog.
TURN_SECONDS = 30.0


def send_deliveries() -> None:
    """Send all that is due, and what falls due while a slow receiver is being waited for."""
    dispatch = Dispatch()
    dispatch.start_due()
    while dispatch.under_way:
        dispatch.record_finished()
        dispatch.renew_leases()
        dispatch.start_due()


@dataclass
class Attempt:
    delivery: Delivery
    started: float = field(default_factory=time.monotonic)
    renewed: float = field(default_factory=time.monotonic)
    receipt: str = ""
    error: str | None = None
    is_hopeless: bool = False

    def make(self, finished: "SimpleQueue[Attempt]") -> None:
        try:
            self.receipt = SENDERS[self.delivery.destination.channel](self.delivery) or ""
        except DeliveryError as error:
            self.error, self.is_hopeless = str(error), isinstance(error, HopelessDeliveryError)
        except Exception as error:
            # Its own words might hold the address or the secret.
            kind, frames = type(error).__name__, "".join(traceback.format_tb(error.__traceback__))
            logger.error("%s while sending %s\n%s", kind, self.delivery, frames)
            self.error = _("Sending failed unexpectedly (%s). The log says where.") % kind
        finished.put(self)


class Dispatch:
    def __init__(self) -> None:
        # Both by destination.
        self.under_way: dict[int, Attempt] = {}
        self._seconds_spent: defaultdict[int, float] = defaultdict(float)
        self._finished: SimpleQueue[Attempt] = SimpleQueue()

    def start_due(self) -> None:
        attempts.expire_overdue()
        served = [pk for pk, seconds in self._seconds_spent.items() if seconds > TURN_SECONDS]
        due = (
            Delivery.objects.first_in_line()
            .due(timezone.now())
            .exclude(destination__in=[*self.under_way, *served])
            .select_related("destination", "follows")
            .order_by("attempts", "pk")
        )
        for delivery in due[: MAX_AT_ONCE - len(self.under_way)]:
            if attempts.claim(delivery):
                attempt = self.under_way[delivery.destination_id] = Attempt(delivery)
                threading.Thread(target=attempt.make, args=[self._finished], daemon=True).start()

    def record_finished(self) -> None:
        try:
            self._record(self._finished.get(timeout=LOOK_EVERY_SECONDS))
        except Empty:
            return
        while not self._finished.empty():
            self._record(self._finished.get())

    def renew_leases(self) -> None:
        for attempt in self.under_way.values():
            if time.monotonic() - attempt.renewed >= RENEW_EVERY_SECONDS:
                attempts.renew(attempt.delivery)
                attempt.renewed = time.monotonic()

    def _record(self, attempt: Attempt) -> None:
        delivery = attempt.delivery
        del self.under_way[delivery.destination_id]
        self._seconds_spent[delivery.destination_id] += time.monotonic() - attempt.started
        if attempt.error is None:
            attempts.record_success(delivery, attempt.receipt)
        elif attempt.is_hopeless:
            attempts.give_up(delivery, attempt.error)
        else:
            attempts.record_failure(delivery, attempt.error)
