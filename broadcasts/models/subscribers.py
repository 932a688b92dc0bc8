from django.db import models
from django.utils.translation import gettext_lazy as _

from broadcasts.models.destinations import Destination
from msi.geometry import Geometry
from msi.kinds import Kind
from msi.shapes import touches
from navwarnings.models import Message, Series


class Subscriber(models.Model):
    """Someone to whom a series' messages are forwarded (M 3.2.1.6)."""

    series = models.ForeignKey(Series, models.PROTECT, related_name="subscribers")
    destination = models.OneToOneField(Destination, models.CASCADE, related_name="subscriber")
    # Left empty, each of these two lets everything through.
    subjects = models.JSONField(_("subjects"), default=list, blank=True)
    area = models.JSONField(_("area"), default=list, blank=True)
    bulletins = models.BooleanField(_("send bulletins too"), default=True)
    paused = models.BooleanField(_("paused"), default=False)
    is_navarea_coordinator = models.BooleanField(_("this is the NAVAREA coordinator"), default=False)

    def __str__(self) -> str:
        return self.destination.name

    @property
    def is_installation(self) -> bool:
        return self.destination.handler.is_installation

    @property
    def relays(self) -> bool:
        """An installation that keeps this series as a relayed one, under our numbers."""
        return self.is_installation and self.destination.remote_series == self.series.name

    @property
    def area_geometries(self) -> list[Geometry]:
        return [Geometry.from_json(geometry) for geometry in self.area]

    def wants(self, message: Message) -> bool:
        """A message with no subject or no position may concern anyone."""
        if self.is_installation and not self.relays and message.kind != Kind.WARNING:
            return False
        if self.is_navarea_coordinator and message.vital:
            return True
        if self.paused:
            return False
        if self.relays and message.kind != Kind.WARNING:
            # These are what ends the warnings that it relays.
            return True
        if message.kind == Kind.BULLETIN:
            return self.bulletins or message.vital
        if message.concerns_everyone:
            return True
        if self.subjects and message.subject and message.subject not in self.subjects:
            return False
        if not (self.area and message.is_placed):
            return True
        return any(touches(part, shape) for part in self.area_geometries for shape in message.shapes)
