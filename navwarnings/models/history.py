import hashlib
import json

from django.db import models
from django.utils.translation import gettext_lazy as _

from msi.style import iso_time
from navwarnings.models.messages import Message
from navwarnings.models.series import Series
from navwarnings.permanence import Guard


class Action(models.TextChoices):
    SERIES_CREATED = "series_created", _("Series created")
    SERIES_CHANGED = "series_changed", _("Series changed")
    ROLE_CHANGED = "role_changed", _("Role changed")
    DRAFTED = "drafted", _("Drafted")
    SUBMITTED = "submitted", _("Submitted")
    EDITED = "edited", _("Edited")
    ASKED = "asked", _("Question to the partner")
    ANSWERED = "answered", _("The partner's answer")
    APPROVED = "approved", _("Approved")
    REJECTED = "rejected", _("Rejected")
    WITHDRAWN = "withdrawn", _("Withdrawn")
    ISSUED = "issued", _("Issued")
    IMPORTED = "imported", _("Imported")
    CANCELLED = "cancelled", _("Cancelled")
    SELF_CANCELLED = "self_cancelled", _("Cancelled itself")
    OFF_AIR = "off_air", _("Left the broadcast")
    STILL_IN_FORCE = "still_in_force", _("Still in force: the clock was wrong")
    STILL_ON_AIR = "still_on_air", _("Still on the broadcast: the clock was wrong")
    KEPT_ON_AIR = "kept_on_air", _("Kept on air")
    RELEASED = "released", _("No longer kept on air")
    NOTICE_RECORDED = "notice_recorded", _("Notice to Mariners recorded")
    NATIONAL_TEXT_ADDED = "national_text_added", _("National-language text added")
    SOURCE_ATTACHED = "source_attached", _("Source attached")
    BROADCAST_CHANGED = "broadcast_changed", _("Broadcast changed")


class Channel(models.TextChoices):
    DESK = "desk", _("Desk")
    API = "api", _("API")
    COMMAND = "command", _("Command line")
    SCHEDULE = "schedule", _("Schedule")


class Event(models.Model):
    """Who did what and when. A series' events are numbered without gaps and chained by hash."""

    series = models.ForeignKey(Series, models.PROTECT, related_name="events", db_index=False)
    sequence = models.PositiveBigIntegerField()
    message = models.ForeignKey(Message, models.PROTECT, null=True, related_name="events")
    action = models.CharField(max_length=30, choices=Action)
    at = models.DateTimeField()
    actor = models.CharField(max_length=150)
    channel = models.CharField(max_length=10, choices=Channel)
    detail = models.JSONField(default=dict)
    # The message's own seal, on the event that put it in the register.
    seal = models.CharField(max_length=64, blank=True)
    digest = models.CharField(max_length=64)

    guard = Guard()

    class Meta:
        ordering = ["series_id", "sequence"]
        constraints = [models.UniqueConstraint(fields=["series", "sequence"], name="history_has_one_order")]

    def __str__(self) -> str:
        return f"{self.action} by {self.actor}"

    def digest_after(self, previous_digest: str) -> str:
        """Stored registers depend on this recipe: it cannot change."""
        content = [
            previous_digest,
            self.sequence,
            self.message_id,
            self.action,
            iso_time(self.at),
            self.actor,
            self.channel,
            self.detail,
            self.seal,
        ]
        return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()
