"""The job that sends. Each attempt has a thread; only the job's own thread uses the database."""

import logging
import threading
import time
import traceback
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from queue import Empty, SimpleQueue

from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from broadcasts.delivery import attempts
from broadcasts.delivery.errors import DeliveryError, HopelessDeliveryError
from broadcasts.models import Delivery, DeliveryQuerySet

logger = logging.getLogger(__name__)

# Urgent deliveries are not limited.
MAX_AT_ONCE = 64
# Each record is a commit. An urgent delivery must not wait for hundreds of them.
MAX_RECORDED_AT_ONCE = 25
LOOK_EVERY_SECONDS = 1.0
RENEW_EVERY_SECONDS = 4.0
# A destination's share of one run. The next run goes on with its backlog.
TURN_SECONDS = 30.0
# How long an urgent delivery lets an earlier attempt go first. A receiver that answers gets them in order.
HEAD_START_SECONDS = 0.2


def send_deliveries() -> None:
    """Send all that is due, and what falls due while a slow receiver is being waited for."""
    dispatch = Dispatch()
    seconds_spent: defaultdict[int, float] = defaultdict(float)
    while True:
        attempts.expire_overdue()
        served = [pk for pk, seconds in seconds_spent.items() if seconds > TURN_SECONDS]
        dispatch.start_urgent(except_to=served)
        dispatch.start_next_in_line(except_to=served)
        if not dispatch.under_way:
            return
        for attempt in dispatch.record_finished(wait_seconds=LOOK_EVERY_SECONDS):
            seconds_spent[attempt.delivery.destination_id] += time.monotonic() - attempt.started
        dispatch.renew_leases()


@dataclass(eq=False)
class Attempt:
    delivery: Delivery
    started: float = field(default_factory=time.monotonic)
    ended: threading.Event = field(default_factory=threading.Event)
    receipt: str = ""
    error: str | None = None
    is_hopeless: bool = False

    def make(self, earlier: "Attempt | None", finished: "SimpleQueue[Attempt]") -> None:
        if earlier:
            earlier.ended.wait(earlier.started + HEAD_START_SECONDS - time.monotonic())
        try:
            self.receipt = self.delivery.destination.handler.send(self.delivery) or ""
        except DeliveryError as error:
            self.error, self.is_hopeless = str(error), isinstance(error, HopelessDeliveryError)
        except Exception as error:
            # Its own words might hold the address or the secret.
            kind, frames = type(error).__name__, "".join(traceback.format_tb(error.__traceback__))
            logger.error("%s while sending %s\n%s", kind, self.delivery, frames)
            self.error = _("Sending failed unexpectedly (%s). The log says where.") % kind
        self.ended.set()
        finished.put(self)


class Dispatch:
    """The attempts that one thread has started. Any number of dispatches may work side by side."""

    def __init__(self) -> None:
        self.under_way: list[Attempt] = []
        self._renewed = time.monotonic()
        self._finished: SimpleQueue[Attempt] = SimpleQueue()

    def start_urgent(self, except_to: Sequence[int] = ()) -> None:
        # After a jump of the clock, a lease of ours may seem to have ended.
        ours = {attempt.delivery.pk for attempt in self.under_way}
        due = [each for each in self._due(except_to).ahead_of_line() if each.pk not in ours]
        # What expires is a hand-over to a transmitter, and ships come before subscribers.
        in_order = sorted(due, key=lambda each: (each.expires_at is None, each.pk))
        for delivery in attempts.claim_all(in_order) if in_order else []:
            self._start(delivery)

    def start_next_in_line(self, except_to: Sequence[int] = ()) -> None:
        now = timezone.now()
        urgent = Delivery.objects.ahead_of_line()
        # The line stands still while an urgent delivery is passing it, but not while that one backs off.
        passing = urgent.filter(Q(retry_at=None) | Q(retry_at__lte=now)).values("destination")
        busy = [attempt.delivery.destination_id for attempt in self.under_way]
        due = self._due([*except_to, *busy]).first_in_line().exclude(destination__in=passing)
        for delivery in due.order_by("attempts", "pk")[: max(MAX_AT_ONCE - len(self.under_way), 0)]:
            if attempts.claim(delivery):
                self._start(delivery)

    def record_finished(self, wait_seconds: float = 0) -> list[Attempt]:
        finished: list[Attempt] = []
        with suppress(Empty):
            while len(finished) < MAX_RECORDED_AT_ONCE:
                finished.append(self._finished.get(timeout=0 if finished else wait_seconds))
                self._record(finished[-1])
        return finished

    def renew_leases(self) -> None:
        now = time.monotonic()
        if self.under_way and now - max(self._renewed, self.under_way[0].started) >= RENEW_EVERY_SECONDS:
            attempts.renew_all([attempt.delivery for attempt in self.under_way])
            self._renewed = now

    def _due(self, except_to: Sequence[int]) -> DeliveryQuerySet:
        return (
            Delivery.objects.due(timezone.now())
            .exclude(destination__in=except_to)
            .select_related("destination", "follows")
        )

    def _start(self, delivery: Delivery) -> None:
        beside = [each for each in self.under_way if each.delivery.destination_id == delivery.destination_id]
        attempt = Attempt(delivery)
        arguments = [beside[-1] if beside else None, self._finished]
        threading.Thread(target=attempt.make, args=arguments, daemon=True).start()
        self.under_way.append(attempt)

    def _record(self, attempt: Attempt) -> None:
        delivery = attempt.delivery
        self.under_way.remove(attempt)
        if attempt.error is None:
            attempts.record_success(delivery, attempt.receipt)
        elif attempt.is_hopeless:
            attempts.give_up(delivery, attempt.error)
        else:
            attempts.record_failure(delivery, attempt.error)
