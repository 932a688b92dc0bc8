from enum import StrEnum

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from broadcasts.delivery.channels import all_channels
from broadcasts.delivery.channels.base import ChannelHandler


class Channel(StrEnum):
    """Names for code that makes a destination. A new channel need not be listed: see `all_channels`."""

    EMAIL = "email"
    WEBHOOK = "webhook"
    PARTNER = "partner"
    SPOOL = "spool"


def channel_choices() -> list[tuple[str, StrOrPromise]]:
    """Migrations name this function and not its result, so a new channel needs none."""
    return [(name, handler.label) for name, handler in all_channels().items()]


class Destination(models.Model):
    """Where deliveries go. Write to it with `save_destination`."""

    name = models.CharField(_("name"), max_length=254)
    channel = models.CharField(_("channel"), max_length=30, choices=channel_choices)
    # A URL may itself be a secret: show `place` instead.
    address = models.CharField(_("address"), max_length=500)
    # A webhook's signing secret, or the token that another installation gave us.
    secret = models.CharField(_("token"), max_length=200, blank=True)
    remote_series = models.CharField(_("their series"), max_length=60, blank=True)
    # The values of the channel's form fields that have no column here.
    options = models.JSONField(default=dict, blank=True)
    allow_private = models.BooleanField(_("may be on a private network"), default=False)
    # A coordinator's own mailbox, entered when the first alert is sent to it.
    for_alerts = models.BooleanField(default=False, editable=False)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["address"], condition=Q(for_alerts=True), name="one_alert_mailbox"
            )
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def handler(self) -> ChannelHandler:
        return all_channels()[self.channel](self)

    @property
    def place(self) -> str:
        return self.handler.place

    def has_receiver_of(self, other: "Destination") -> bool:
        return (self.channel, self.address) == (other.channel, other.address)

    def clean(self) -> None:
        if self.address and self.channel in all_channels():
            try:
                self.handler.validate_address()
            except ValidationError as error:
                raise ValidationError({"address": error.messages}) from None
