from django.db import models
from django.utils.translation import gettext_lazy as _

from inbox.models.reports import Report
from navwarnings.models import Message
from navwarnings.permanence import Guard


class Step(models.TextChoices):
    RECEIVED = "received", _("Received")
    MOVED = "moved", _("Moved to another series")
    DRAFTED = "drafted", _("Drafted")
    DRAFT_DISCARDED = "draft_discarded", _("Draft discarded")
    DRAFT_REJECTED = "draft_rejected", _("Draft rejected")
    ISSUED = "issued", _("Issued")
    COVERED = "covered", _("Covered by a message that was already issued")
    NO_WARNING = "no_warning", _("No warning needed")
    FORWARDED = "forwarded", _("Forwarded")
    REPLIED = "replied", _("Replied to the sender")
    REOPENED = "reopened", _("Reopened")


class ReportEvent(models.Model):
    """Who did what with a report, and when."""

    report = models.ForeignKey(Report, models.PROTECT, related_name="events")
    step = models.CharField(max_length=20, choices=Step)
    at = models.DateTimeField()
    actor = models.CharField(max_length=170)
    # A reason, a name or an address.
    detail = models.TextField(blank=True)
    message = models.ForeignKey(Message, models.PROTECT, null=True, related_name="+")

    guard = Guard()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.step} by {self.actor}"
