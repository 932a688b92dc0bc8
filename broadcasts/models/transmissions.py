from typing import Self

from django.db import models
from django.db.models import Exists, OuterRef
from django.utils.translation import gettext_lazy as _

from broadcasts.models.carriages import Carriage
from broadcasts.models.deliveries import Delivery, DeliveryState
from broadcasts.models.transmitters import Transmitter
from navwarnings.permanence import Guard


class Occasion(models.TextChoices):
    REGULAR = "regular", _("Regular")
    AT_ONCE = "at_once", _("At once")


class TransmissionQuerySet(models.QuerySet["Transmission"]):
    def not_failed(self) -> Self:
        return self._in_state(DeliveryState.PENDING, DeliveryState.DELIVERED)

    def delivered(self) -> Self:
        return self._in_state(DeliveryState.DELIVERED)

    def _in_state(self, *states: DeliveryState) -> Self:
        """With a join, SQLite would start from every delivery that was ever made."""
        return self.filter(Exists(Delivery.objects.filter(pk=OuterRef("delivery"), state__in=states)))


class Transmission(models.Model):
    """The permanent log: the exact bytes that were handed over, or a broadcast that was missed."""

    transmitter = models.ForeignKey(Transmitter, models.PROTECT, related_name="transmissions", db_index=False)
    occasion = models.CharField(max_length=10, choices=Occasion)
    starts_at = models.DateTimeField()
    logged_at = models.DateTimeField()
    content = models.BinaryField(default=b"")
    air_time = models.DurationField(null=True)
    carriages = models.ManyToManyField(Carriage, related_name="transmissions")
    # The names of the messages that were due and did not fit.
    put_off = models.JSONField(default=list)
    # None where the service was down at the time.
    delivery = models.OneToOneField(Delivery, models.PROTECT, null=True, related_name="transmission")
    # The standby that sent it on the transmitter's behalf, if one did.
    standby = models.ForeignKey(Transmitter, models.PROTECT, null=True, related_name="+", db_index=False)

    objects = TransmissionQuerySet.as_manager()
    guard = Guard()

    class Meta:
        indexes = [models.Index(name="transmission_by_time", fields=["transmitter", "starts_at"])]

    def __str__(self) -> str:
        return f"{self.transmitter} at {self.starts_at:%Y-%m-%d %H:%M}"

    @property
    def text(self) -> str:
        return bytes(self.content).decode()

    @property
    def was_missed(self) -> bool:
        return self.delivery is None or self.delivery.state in (
            DeliveryState.EXPIRED,
            DeliveryState.ABANDONED,
        )
