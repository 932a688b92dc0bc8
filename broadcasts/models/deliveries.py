import uuid
from datetime import datetime, timedelta
from typing import Self

from django.db import models
from django.db.models import Exists, Min, OuterRef, Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from broadcasts.models.destinations import Destination
from navwarnings.models import Message, Series

# A sender renews its lease while it works, so this is only how long a killed one is waited for.
LEASE = timedelta(seconds=15)
STUCK_AFTER = timedelta(minutes=2)
STUCK_AFTER_ATTEMPTS = 4
MISSED_SHOWS_FOR = timedelta(days=1)


class DeliveryState(models.TextChoices):
    PENDING = "pending", _("Waiting")
    DELIVERED = "delivered", _("Delivered")
    EXPIRED = "expired", _("Expired unsent")
    ABANDONED = "abandoned", _("Abandoned")


class DeliveryQuerySet(models.QuerySet["Delivery"]):
    def pending(self) -> Self:
        return self.filter(state=DeliveryState.PENDING)

    def first_in_line(self) -> Self:
        """Each destination's oldest pending delivery. Only those `ahead_of_line` may pass it."""
        firsts = Delivery.objects.pending().values("destination").annotate(first=Min("pk")).values("first")
        return self.filter(pk__in=firsts)

    def ahead_of_line(self) -> Self:
        """The urgent ones, which wait for no other delivery, with two exceptions.

        An end waits for its own warning. A warning that has ended meanwhile goes back to its place in
        the line: otherwise it could arrive after its replacement, and long before its end.
        """
        ends = Delivery.objects.pending().filter(follows=OuterRef("pk"))
        return self.pending().filter(~Exists(ends), urgent=True).exclude(follows__state=DeliveryState.PENDING)

    def unleased(self, now: datetime) -> Self:
        """A lease that ends further ahead than any is given dates from before the clock was set back."""
        return self.filter(Q(leased_until=None) | ~Q(leased_until__range=(now, now + 2 * LEASE)))

    def due(self, now: datetime) -> Self:
        clock_set_back = Q(failed_at__gt=now + LEASE)
        rested = Q(retry_at=None) | Q(retry_at__lte=now) | clock_set_back
        return self.pending().unleased(now).filter(rested).exclude(expires_at__lte=now)

    def stuck(self, now: datetime) -> Self:
        """Those that wait too long, were given up, or expired with nothing getting through since."""
        failing = Q(attempts__gte=STUCK_AFTER_ATTEMPTS) | Q(created_at__lte=now - STUCK_AFTER)
        given_up = Q(state=DeliveryState.EXPIRED, expires_at=None)
        return self.filter(Q(failing, state=DeliveryState.PENDING) | given_up | _missed(now))

    def troubled(self, now: datetime) -> Self:
        """The stuck, and those that have only begun to fail."""
        return self.stuck(now) | self.pending().exclude(error="")

    def concerning(self, series: "models.QuerySet[Series] | list[Series]") -> Self:
        """A hand-over concerns the series that its transmitter carries. A call to a person concerns none."""
        carrying = Destination.objects.filter(transmitter__series__in=series).values("pk")
        ordinary = Destination.objects.filter(transmitter=None, contact=None).values("pk")
        ours = Q(series__in=series) | Q(series=None)
        return self.filter(Q(destination__in=carrying) | Q(ours, destination__in=ordinary))


def _missed(now: datetime) -> Q:
    later = Delivery.objects.filter(
        destination=OuterRef("destination"), pk__gt=OuterRef("pk"), state=DeliveryState.DELIVERED
    )
    return Q(~Exists(later), state=DeliveryState.EXPIRED, finished_at__gte=now - MISSED_SHOWS_FOR)


class Delivery(models.Model):
    """One text for one destination. It stays pending until the receiver has taken it."""

    # The same at every attempt, so that a receiver can tell a repeat.
    key = models.UUIDField(default=uuid.uuid4, unique=True)
    destination = models.ForeignKey(Destination, models.CASCADE, related_name="deliveries", db_index=False)
    # Whose watch hears of a failure: see `concerning`.
    series = models.ForeignKey(Series, models.PROTECT, null=True, related_name="+", db_index=False)
    message = models.ForeignKey(Message, models.PROTECT, null=True, related_name="deliveries")
    # For the end of a warning, the delivery that brought it.
    follows = models.ForeignKey("self", models.SET_NULL, null=True, related_name="+")

    topic = models.CharField(max_length=40)
    title = models.CharField(max_length=200)
    name = models.CharField(max_length=100)
    body = models.BinaryField()
    facts = models.JSONField(default=dict)
    # It carries a VITAL message, and goes ahead of the others.
    urgent = models.BooleanField(default=False)
    created_at = models.DateTimeField(default=timezone.now)
    expires_at = models.DateTimeField(null=True)

    state = models.CharField(max_length=10, choices=DeliveryState, default=DeliveryState.PENDING)
    attempts = models.PositiveIntegerField(default=0)
    leased_until = models.DateTimeField(null=True)
    failed_at = models.DateTimeField(null=True)
    retry_at = models.DateTimeField(null=True)
    error = models.CharField(max_length=300, blank=True)
    finished_at = models.DateTimeField(null=True)
    # What the receiver calls it, where it says.
    receipt = models.CharField(max_length=100, blank=True)
    abandoned_by = models.CharField(max_length=170, blank=True)

    objects = DeliveryQuerySet.as_manager()

    class Meta:
        verbose_name_plural = "deliveries"
        constraints = [
            models.CheckConstraint(
                name="finished_exactly_when_not_pending",
                condition=Q(state=DeliveryState.PENDING, finished_at=None)
                | (~Q(state=DeliveryState.PENDING) & Q(finished_at__isnull=False)),
            )
        ]
        indexes = [
            models.Index(name="delivery_by_state", fields=["state", "destination", "id"]),
            models.Index(name="delivery_by_destination", fields=["destination", "id"]),
            # Several times a second, the fast lane asks whether any is pending.
            models.Index(name="urgent_delivery_by_state", fields=["state"], condition=Q(urgent=True)),
        ]

    def __str__(self) -> str:
        return f"{self.title} to {self.destination}"

    @property
    def text(self) -> str:
        return bytes(self.body).decode(errors="replace")
