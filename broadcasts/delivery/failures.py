"""What people see of deliveries that fail, and what they can do about them."""

import logging
from datetime import timedelta
from typing import NamedTuple

from django.db.models import Count, Min
from django.utils import timezone
from django.utils.translation import gettext as _

from broadcasts.models import Delivery, DeliveryQuerySet, DeliveryState
from navwarnings.actors import Actor
from navwarnings.errors import NotAllowedError, WrongStageError
from navwarnings.models import Role

logger = logging.getLogger(__name__)


class Backlog(NamedTuple):
    size: int
    oldest_age: timedelta


def stuck_backlog(deliveries: DeliveryQuerySet | None = None) -> Backlog:
    """How many are stuck, of these or of all, and how long ago the oldest was queued."""
    now = timezone.now()
    stuck = (Delivery.objects.all() if deliveries is None else deliveries).stuck(now)
    found = stuck.aggregate(size=Count("pk"), oldest=Min("created_at"))
    return Backlog(found["size"], max(now - (found["oldest"] or now), timedelta()))


def deliveries_for(actor: Actor) -> DeliveryQuerySet:
    series = list(actor.series(Role.COORDINATOR))
    return Delivery.objects.concerning(series) if series else Delivery.objects.none()


def retry(delivery: Delivery, actor: Actor) -> None:
    """Have it tried now, without waiting out its back-off."""
    if not _handled_by(actor, delivery).pending().update(retry_at=None):
        raise WrongStageError(_("This delivery is no longer waiting."))


def abandon(delivery: Delivery, actor: Actor) -> None:
    """Give up on it, which lets those behind it go. For one that expired, this silences the alarm."""
    unsent = _handled_by(actor, delivery).filter(state__in=[DeliveryState.PENDING, DeliveryState.EXPIRED])
    now = timezone.now()
    if not unsent.unleased(now).update(
        state=DeliveryState.ABANDONED, finished_at=now, abandoned_by=str(actor)
    ):
        raise WrongStageError(
            _("It is being sent at this moment. Try again when the attempt has ended.")
            if unsent.exists()
            else _("This delivery is no longer waiting.")
        )
    logger.warning("%s abandoned", delivery, extra={"actor": actor.name})


def _handled_by(actor: Actor, delivery: Delivery) -> DeliveryQuerySet:
    visible = deliveries_for(actor).filter(pk=delivery.pk)
    if not visible.exists():
        raise NotAllowedError(_("Only a coordinator of its series may do this with a delivery."))
    return visible
