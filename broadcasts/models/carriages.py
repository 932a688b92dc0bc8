from datetime import datetime
from typing import Any, Self

from django.apps import apps
from django.db import models
from django.db.models import Exists, F, OuterRef, Q, Subquery
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from broadcasts.models.transmitters import FURTHEST_SETTLED, Transmitter
from msi.kinds import Kind
from msi.navtex.handling import Handling, Letter, Priority
from msi.navtex.identities import NEVER
from navwarnings.models import Message

LETTERS = {
    Letter.NAVIGATION: _("A: navigational warning"),
    Letter.WEATHER_WARNING: _("B: weather warning"),
    Letter.ICE: _("C: ice report"),
    Letter.ALARM: _("D: distress, piracy or tsunami"),
    Letter.FORECAST: _("E: forecast"),
    Letter.PILOT_AND_VTS: _("F: pilot or VTS"),
    Letter.AIS: _("G: AIS"),
    Letter.LORAN: _("H: LORAN"),
    Letter.GNSS: _("J: GNSS"),
    Letter.OTHER_ELECTRONIC_AID: _("K: other electronic aid"),
    **{Letter(letter): f"{letter}" for letter in "VWXY"},
}
PRIORITIES = {
    Priority.ROUTINE: _("ROUTINE: at the next slot"),
    Priority.IMPORTANT: _("IMPORTANT: at once, for the next free period"),
    Priority.VITAL: _("VITAL: at once"),
}


class Routing(models.Model):
    """A coordinator's own choice of where and how a message goes, in place of the proposal."""

    message = models.OneToOneField(Message, models.PROTECT, related_name="routing")
    # One that was not on offer at the time is in neither, and carries the message if it would anyway.
    chosen = models.ManyToManyField(Transmitter, related_name="+")
    declined = models.ManyToManyField(Transmitter, related_name="+")
    # Empty unless they were changed after the issue: until then they are part of the message's declaration.
    letter = models.CharField(max_length=1, blank=True)
    priority = models.CharField(max_length=10, blank=True)

    def __str__(self) -> str:
        return f"Routing of {self.message}"

    @property
    def handling(self) -> Handling | None:
        return Handling(Letter(self.letter), Priority(self.priority)) if self.letter else None

    def says_of(self, transmitter: Transmitter) -> bool | None:
        """Whether it is to carry the message; None where the coordinator has not said."""
        for verdict, named in ((True, self.chosen), (False, self.declined)):
            if any(each.pk == transmitter.pk for each in named.all()):
                return verdict
        return None


def _transmissions() -> Any:
    """Those of the outer query's carriage. Their model is defined after this one."""
    return apps.get_model("broadcasts", "Transmission").objects.filter(carriages=OuterRef("pk"))


class CarriageQuerySet(models.QuerySet["Carriage"]):
    def open(self) -> Self:
        return self.filter(closed_at=None)

    def valid_notices(self, now: datetime) -> Self:
        return self.filter(message=None, valid_until__gt=now).order_by("pk")

    def unsent(self) -> Self:
        return self.filter(~Exists(_transmissions().not_failed()))

    def with_last_sending(self, now: datetime | None = None) -> Self:
        """Sets `last_sent_at` and `last_delivered_at`. A hand-over that never arrived counts for neither.

        Nor does one that is dated in the future: the clock was wrong then. For the same reason the last is
        the last to be logged, and not the one with the latest date. A regular broadcast that is to be
        planned again does not count either.
        """
        past = _transmissions().filter(logged_at__lte=(now or timezone.now()) + FURTHEST_SETTLED)
        to_plan_again = Q(occasion="regular", starts_at__gt=F("transmitter__settled_at"))
        latest = past.exclude(to_plan_again).order_by("-pk").values("starts_at")
        return self.annotate(
            last_sent_at=Subquery(latest.not_failed()[:1]), last_delivered_at=Subquery(latest.delivered()[:1])
        )


class Carriage(models.Model):
    """One text on hand at one transmitter, under one identity. A notice has no message."""

    transmitter = models.ForeignKey(Transmitter, models.PROTECT, related_name="carriages")
    message = models.ForeignKey(Message, models.PROTECT, null=True, related_name="carriages")
    # Of a brief cancellation that has no number: the warning whose end it tells.
    end_of = models.ForeignKey(Message, models.PROTECT, null=True, related_name="+")
    text = models.TextField()
    letter = models.CharField(max_length=1)
    priority = models.CharField(max_length=10)
    # B2B3B4. Empty by satellite, and while a station has no identity free.
    code = models.CharField(max_length=3, blank=True)
    # It does not wait for a regular broadcast.
    at_once = models.BooleanField(default=False)
    # A cancellation: it stays on hand until it has gone out, and is not repeated.
    once = models.BooleanField(default=False)
    # A warning whose end may still have to be sent from here.
    owes_end = models.BooleanField(default=False)
    # It is carried only for a transmitter that is out of service.
    as_standby = models.BooleanField(default=False)
    since = models.DateTimeField()
    closed_at = models.DateTimeField(null=True)
    identity_free_at = models.DateTimeField(null=True)

    # Of a notice.
    author = models.CharField(max_length=170, blank=True)
    valid_until = models.DateTimeField(null=True)
    # What was confirmed or overruled when it was added.
    cleared = models.JSONField(default=dict)

    # The best that monitoring has heard of it lately, and since when the logs have had no clear copy.
    unheard_since = models.DateTimeField(null=True)
    verdict = models.CharField(max_length=10, blank=True)
    error_rate = models.FloatField(null=True)
    copy_heard = models.TextField(blank=True)

    objects = CarriageQuerySet.as_manager()

    last_sent_at: datetime | None = None
    last_delivered_at: datetime | None = None

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["transmitter", "message"], condition=Q(closed_at=None), name="on_hand_once"
            ),
            models.UniqueConstraint(
                fields=["transmitter", "code"],
                condition=Q(closed_at=None) & ~Q(code="") & ~Q(priority=Priority.VITAL.value),
                name="an_identity_is_on_air_once",
            ),
        ]
        indexes = [
            models.Index(name="carriage_by_quarantine", fields=["transmitter", "identity_free_at"]),
            models.Index(name="carriage_owing_its_end", fields=["transmitter"], condition=Q(owes_end=True)),
        ]

    def __str__(self) -> str:
        return str(self.message) if self.message else self.text.partition("\n")[0][:60]

    @property
    def handling(self) -> Handling:
        return Handling(Letter(self.letter), Priority(self.priority))

    @property
    def identity(self) -> str:
        return self.transmitter.specific.identity_of(self)

    @property
    def issued_at(self) -> datetime:
        return (self.message and self.message.issued_at) or self.since

    @property
    def goes_at_least_once(self) -> bool:
        """A cancellation does, and so does an in-force bulletin that cancels itself."""
        message = self.message
        is_bulletin = message and message.kind == Kind.BULLETIN and not message.series.is_weather
        return self.once or bool(message and is_bulletin and message.ends_at and not message.cancelled_by_id)

    @property
    def leaves_air_at(self) -> datetime:
        message = self.message
        if message is None:
            return self.valid_until or NEVER
        if self.once or (self.goes_at_least_once and not self.last_sent_at):
            return NEVER
        off_air_at = message.off_air_at if message.off_air_at and not message.kept_on_air else None
        return min(message.ends_at or NEVER, off_air_at or NEVER)
