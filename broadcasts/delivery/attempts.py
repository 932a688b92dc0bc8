"""A delivery's steps from pending to finished.

Each step is conditional on the row as it was seen, so workers never wait for each other.
The count of attempts says whose the lease is.
"""

import logging
from collections.abc import Sequence
from datetime import timedelta

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from broadcasts.models import Delivery, DeliveryQuerySet, DeliveryState
from broadcasts.models.deliveries import LEASE

logger = logging.getLogger(__name__)

BACK_OFF_SECONDS = (2, 5, 10, 15, 30, 60, 120, 300)
# For what is urgent or expires, and so is wanted within minutes.
LONGEST_SHORT_BACK_OFF = 15


def expire_overdue() -> None:
    now = timezone.now()
    overdue = Delivery.objects.pending().unleased(now).filter(expires_at__lte=now)
    for delivery in overdue.select_related("destination"):
        if overdue.filter(pk=delivery.pk).update(
            state=DeliveryState.EXPIRED, finished_at=now, leased_until=None
        ):
            logger.warning("%s expired unsent", delivery)


def claim(delivery: Delivery) -> bool:
    """Take the lease, unless another worker was quicker."""
    now = timezone.now()
    won = _as_seen(delivery).due(now).update(attempts=delivery.attempts + 1, leased_until=now + LEASE)
    delivery.attempts += won
    return bool(won)


@transaction.atomic
def claim_all(deliveries: Sequence[Delivery]) -> list[Delivery]:
    """As `claim`, but with one commit, so that the last of many does not wait for the disk."""
    now = timezone.now()
    won = _lock_unchanged(deliveries, Delivery.objects.due(now))
    Delivery.objects.filter(pk__in=[delivery.pk for delivery in won]).update(
        attempts=F("attempts") + 1, leased_until=now + LEASE
    )
    for delivery in won:
        delivery.attempts += 1
    return won


@transaction.atomic
def renew_all(deliveries: Sequence[Delivery]) -> None:
    held = _lock_unchanged(deliveries, Delivery.objects.pending())
    Delivery.objects.filter(pk__in=[delivery.pk for delivery in held]).update(
        leased_until=timezone.now() + LEASE
    )


def record_success(delivery: Delivery, receipt: str) -> None:
    """It has arrived, even if its lease was lost or someone abandoned it meanwhile."""
    Delivery.objects.filter(pk=delivery.pk).exclude(state=DeliveryState.DELIVERED).update(
        state=DeliveryState.DELIVERED,
        finished_at=timezone.now(),
        leased_until=None,
        error="",
        receipt=receipt[:100],
    )
    logger.info("%s delivered", delivery)


def record_failure(delivery: Delivery, reason: str) -> None:
    now = timezone.now()
    _as_seen(delivery).update(
        leased_until=None, failed_at=now, retry_at=now + _back_off(delivery), error=reason[:300]
    )
    logger.warning("%s failed at attempt %d: %s", delivery, delivery.attempts, reason)


def give_up(delivery: Delivery, reason: str) -> None:
    _as_seen(delivery).update(
        state=DeliveryState.EXPIRED, finished_at=timezone.now(), leased_until=None, error=reason[:300]
    )
    logger.warning("%s cannot be delivered: %s", delivery, reason)


def _as_seen(delivery: Delivery) -> DeliveryQuerySet:
    return Delivery.objects.pending().filter(pk=delivery.pk, attempts=delivery.attempts)


def _lock_unchanged(deliveries: Sequence[Delivery], among: DeliveryQuerySet) -> list[Delivery]:
    """A row that someone else has locked is skipped: waiting for it could deadlock with an issue."""
    rows = among.filter(pk__in=[delivery.pk for delivery in deliveries])
    counts = dict(rows.select_for_update(skip_locked=True, no_key=True).values_list("pk", "attempts"))
    return [delivery for delivery in deliveries if counts.get(delivery.pk) == delivery.attempts]


def _back_off(delivery: Delivery) -> timedelta:
    seconds = BACK_OFF_SECONDS[min(delivery.attempts, len(BACK_OFF_SECONDS)) - 1]
    pressing = delivery.urgent or delivery.expires_at
    return timedelta(seconds=min(seconds, LONGEST_SHORT_BACK_OFF) if pressing else seconds)
