from django.db import models
from django.utils.translation import gettext_lazy as _

from broadcasts.models import Delivery
from inbox.models.reports import Report


class Purpose(models.TextChoices):
    REPLY = "reply", _("Reply")
    NUMBER = "number", _("Number of the message")
    FORWARD = "forward", _("Forward")


class OutgoingMail(models.Model):
    """What the office wrote about a report. Its delivery is retried, and raises an alarm, like any other."""

    report = models.ForeignKey(Report, models.PROTECT, related_name="outgoing_mails")
    purpose = models.CharField(max_length=10, choices=Purpose)
    recipient = models.CharField(max_length=254)
    text = models.TextField()
    written_by = models.CharField(max_length=170)
    delivery = models.OneToOneField(Delivery, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.purpose} to {self.recipient}"


class NumberRequest(models.Model):
    """While this row exists, the report's sender is told of each message that is issued for it."""

    report = models.OneToOneField(Report, models.CASCADE, related_name="number_request")

    def __str__(self) -> str:
        return f"Number wanted for report {self.report_id}"
