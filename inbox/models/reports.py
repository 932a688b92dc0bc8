import hashlib
from datetime import datetime, timedelta
from typing import Self

from django.db import models
from django.db.models import Q
from django.utils.text import Truncator
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from msi.kinds import Kind
from navwarnings.actors import Actor
from navwarnings.labels import subject_choices
from navwarnings.models import Message, Series
from navwarnings.permanence import Guard

# M 2.4.1: a warning should go out within this time of the receipt of its information.
TIME_ALLOWED = timedelta(minutes=30)


class Via(models.TextChoices):
    MAIL = "mail", _("Mailbox")
    UPLOAD = "upload", _("Uploaded")
    PASTE = "paste", _("Pasted")
    API = "api", _("API")


class Outcome(models.TextChoices):
    """A report waits until a message is issued for it. A draft is no outcome."""

    WAITING = "waiting", _("Waiting")
    WARNING = "warning", _("Warning issued")
    CANCELLATION = "cancellation", _("Cancellation issued")
    NO_WARNING = "no_warning", _("No warning needed")
    FORWARDED = "forwarded", _("Forwarded")

    @classmethod
    def of(cls, issued: Message) -> "Outcome":
        return cls.CANCELLATION if issued.kind == Kind.CANCELLATION else cls.WARNING


class ReportQuerySet(models.QuerySet["Report"]):
    def seen_by(self, actor: Actor) -> Self:
        """A partner sees no reports."""
        return self.none() if actor.is_partner else self.filter(series__in=actor.series())

    def waiting(self) -> Self:
        return self.filter(outcome=Outcome.WAITING)

    def closed(self) -> Self:
        return self.exclude(outcome=Outcome.WAITING)

    def for_lists(self) -> Self:
        """Without the text, which may be long."""
        return self.select_related("series").defer("text")


class Report(models.Model):
    """What someone told the office. Write to it only through the inbox's functions."""

    series = models.ForeignKey(Series, models.PROTECT, related_name="reports")
    received_at = models.DateTimeField()
    via = models.CharField(max_length=10, choices=Via)
    # A mail's subject line, or a file's name.
    title = models.CharField(max_length=300, blank=True)
    sender = models.CharField(max_length=300, blank=True)

    # From a mail's headers, whether it was collected or uploaded.
    reply_to = models.CharField(max_length=300, blank=True)
    mail_id = models.CharField(max_length=1000, blank=True)
    mail_references = models.JSONField(default=list)
    sent_at = models.DateTimeField(null=True)
    is_automatic = models.BooleanField(default=False)

    # All that could be read, attachments included.
    text = models.TextField(blank=True)
    # Why some of it could not be read: each is {"sentence", "parameters"}.
    problems = models.JSONField(default=list)
    # False until a reading has finished, well or badly.
    is_read = models.BooleanField(default=False)
    # For lists and alarms, from the reading at receipt. The draft is proposed anew when it is opened.
    subject = models.CharField(max_length=30, choices=subject_choices, blank=True)
    excerpt = models.CharField(max_length=200, blank=True)
    may_be_urgent = models.BooleanField(default=False)

    # Of its words, and of the facts that were read in them. Empty until it is read.
    fingerprint = models.CharField(max_length=64, blank=True)
    facts_fingerprint = models.CharField(max_length=64, blank=True)
    repeat_of = models.ForeignKey("self", models.PROTECT, null=True, related_name="repeats")

    outcome = models.CharField(max_length=15, choices=Outcome, default=Outcome.WAITING)
    # Why no warning is needed, or to whom it was forwarded.
    reason = models.TextField(blank=True)
    closed_at = models.DateTimeField(null=True)
    # Every draft that was made from it, whatever became of the draft, and any message that covers it.
    messages = models.ManyToManyField(Message, related_name="reports")

    objects = ReportQuerySet.as_manager()

    guard = Guard(columns=("id", "received_at", "via"))

    class Meta:
        constraints = [
            models.CheckConstraint(
                name="closed_exactly_with_an_outcome",
                condition=Q(outcome=Outcome.WAITING, closed_at=None)
                | (~Q(outcome=Outcome.WAITING) & Q(closed_at__isnull=False)),
            )
        ]
        indexes = [
            models.Index(name="report_by_outcome", fields=["outcome", "received_at"]),
            models.Index(name="report_by_receipt", fields=["received_at"]),
        ]

    def __str__(self) -> str:
        return gettext("Report %d") % self.pk

    @property
    def headline(self) -> str:
        return Truncator(self.title or self.get_subject_display() or self.excerpt).chars(90) or str(self)

    @property
    def is_waiting(self) -> bool:
        return self.outcome == Outcome.WAITING

    @property
    def due_at(self) -> datetime:
        return self.received_at + TIME_ALLOWED

    @property
    def is_read_in_full(self) -> bool:
        return self.is_read and not self.problems

    @property
    def problem_sentences(self) -> list[str]:
        return [gettext(each["sentence"]) % each["parameters"] for each in self.problems]

    @property
    def draft(self) -> Message | None:
        """The one that waits to be issued."""
        return self.messages.waiting().for_display().first()

    @property
    def original(self) -> "ReportFile":
        return self.files.get(is_original=True)

    def add_file(self, name: str, content: bytes, *, media_type: str = "", is_original: bool = False) -> None:
        self.files.create(
            is_original=is_original,
            name=name,
            media_type=media_type,
            size=len(content),
            digest=hashlib.sha256(content).hexdigest(),
            content=content,
        )


class ReportFile(models.Model):
    """A report's bytes as they came, or an attachment that was found in them."""

    report = models.ForeignKey(Report, models.PROTECT, related_name="files")
    is_original = models.BooleanField(default=False)
    name = models.CharField(max_length=200)
    # As the sender gave it. Never serve a file under this type.
    media_type = models.CharField(max_length=200, blank=True)
    size = models.PositiveIntegerField()
    # SHA-256.
    digest = models.CharField(max_length=64)
    content = models.BinaryField()

    guard = Guard()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["report"], condition=Q(is_original=True), name="one_original")
        ]

    def __str__(self) -> str:
        return self.name
