import hashlib
import json
from datetime import datetime

from django.db import models
from django.db.models import F, Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from msi.declaration import Declaration
from msi.geometry import Geometry, Shape
from msi.kinds import Kind
from msi.navtex.handling import Handling, Letter, Priority, propose_handling
from msi.reach import reaches_far
from msi.reader.heading import split_heading
from msi.references import Reference
from msi.style import iso_time
from msi.subjects import Subject
from navwarnings.labels import SUBJECTS, kind_choices, subject_choices
from navwarnings.models.access import Partner
from navwarnings.models.queries import MessageQuerySet
from navwarnings.models.series import Series
from navwarnings.models.stages import WAITING, Stage, Status
from navwarnings.permanence import Guard

FROZEN_COLUMNS = (
    *("id", "series_id", "stage", "number", "year", "issued_at", "text"),
    *("source", "original_text", "partner_id", "imported"),
    *("kind", "subject", "cancel_at", "cancels", "lists", "geometries", "off_air_at"),
    *("declared", "letter", "priority", "complete", "place_in_doubt"),
)


class Message(models.Model):
    """A warning, cancellation or bulletin. Write to it only through the register's functions."""

    series = models.ForeignKey(Series, models.PROTECT, related_name="messages", db_index=False)
    stage = models.CharField(max_length=10, choices=Stage, default=Stage.DRAFT)
    number = models.PositiveIntegerField(null=True)
    year = models.PositiveSmallIntegerField(null=True)
    issued_at = models.DateTimeField(null=True)
    # Gains its series line when it is issued.
    text = models.TextField(_("text"))
    national_text = models.TextField(_("national-language text"), blank=True)

    source = models.CharField(_("source"), max_length=300, blank=True)
    original_text = models.TextField(_("as received"), blank=True)
    partner = models.ForeignKey(Partner, models.PROTECT, null=True, related_name="messages")
    imported = models.BooleanField(default=False)

    created_at = models.DateTimeField(default=timezone.now)
    # Names the form that made the draft, so that sending it twice makes one.
    draft_key = models.UUIDField(null=True)
    version = models.PositiveIntegerField(default=1)
    edited_by = models.CharField(max_length=170, blank=True)
    approved_by = models.CharField(max_length=170, blank=True)
    rejection_reason = models.TextField(blank=True)
    # What was not certain in the report that it was drafted from. A coordinator confirms each at issue.
    source_questions = models.JSONField(default=list)
    # A coordinator's question that the partner has not yet answered.
    question = models.TextField(blank=True)

    # What its author means, as `Declaration.as_json` gives it.
    declared = models.JSONField(default=dict)

    # What was declared, and for the rest what was read in the text.
    kind = models.CharField(max_length=15, choices=kind_choices, default=Kind.WARNING.value)
    subject = models.CharField(_("subject"), max_length=30, choices=subject_choices, blank=True)
    # Both are empty in a message that release 1.0 stored. Use `handling`.
    letter = models.CharField(max_length=1, blank=True)
    priority = models.CharField(max_length=10, blank=True)
    vital = models.BooleanField(default=False)
    may_be_urgent = models.BooleanField(default=False)
    # False if something that bears on its place, its end or what it cancels was not understood.
    complete = models.BooleanField(default=True)
    # Its geometries may be wrong or incomplete, so it is taken to concern everyone.
    place_in_doubt = models.BooleanField(default=False)
    cancel_at = models.DateTimeField(null=True)
    cancels = models.JSONField(default=list)
    lists = models.JSONField(default=list)
    geometries = models.JSONField(default=list)
    south = models.FloatField(null=True)
    west = models.FloatField(null=True)
    north = models.FloatField(null=True)
    east = models.FloatField(null=True)

    # The earliest of its cancellations; may lie ahead.
    ends_at = models.DateTimeField(null=True)
    cancelled_by = models.ForeignKey("self", models.PROTECT, null=True, related_name="cancelled")
    # A coordinator ended this relayed message. The reason is in the history.
    ended_by_hand = models.BooleanField(default=False)
    # When it leaves the broadcast unless it is kept on; never, for weather.
    off_air_at = models.DateTimeField(null=True)
    notice_to_mariners = models.CharField(_("Notice to Mariners"), max_length=100, blank=True)
    # Whether history has been told. No state depends on these.
    end_recorded = models.BooleanField(default=False)
    off_air_recorded = models.BooleanField(default=False)

    # Set by `MessageQuerySet.for_display`.
    has_open_retention: bool | None = None

    objects = MessageQuerySet.as_manager()

    guard = Guard(
        when="OLD.stage = 'issued'",
        columns=FROZEN_COLUMNS,
        also_refuse="(OLD.ends_at IS NOT NULL AND (NEW.ends_at IS NULL OR NEW.ends_at > OLD.ends_at))"
        " OR (OLD.national_text <> '' AND NEW.national_text <> OLD.national_text)",
    )

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["series", "year", "number"], name="a_number_is_used_once"),
            models.UniqueConstraint(
                fields=["draft_key"], condition=Q(draft_key__isnull=False), name="one_draft_from_a_form"
            ),
            models.CheckConstraint(
                name="numbered_exactly_when_issued",
                condition=Q(
                    stage=Stage.ISSUED, number__isnull=False, year__isnull=False, issued_at__isnull=False
                )
                | (~Q(stage=Stage.ISSUED) & Q(number=None, year=None, issued_at=None, ends_at=None)),
            ),
            models.CheckConstraint(name="ends_after_issue", condition=Q(ends_at__gte=F("issued_at"))),
        ]
        indexes = [
            models.Index(name="message_by_end", fields=["ends_at"]),
            models.Index(name="message_by_issue", fields=["issued_at", "year", "number"]),
            models.Index(name="message_by_stage", fields=["stage"]),
            models.Index(
                name="message_end_to_record",
                fields=["ends_at"],
                condition=Q(end_recorded=False, ends_at__isnull=False),
            ),
        ]

    def __str__(self) -> str:
        if self.is_issued:
            return self.series.style.reference(self.reference)
        return f"{self.series} {self.get_stage_display().lower()} #{self.pk}"

    @property
    def is_issued(self) -> bool:
        return self.stage == Stage.ISSUED

    @property
    def is_waiting(self) -> bool:
        return self.stage in WAITING

    @property
    def reference(self) -> Reference:
        if self.number is None or self.year is None:
            raise ValueError("A message has no number until it is issued.")
        return self.series.reference(self.number, self.year)

    @property
    def body(self) -> str:
        """The text below the series line."""
        if self.imported or (self.is_issued and self.series.relayed):
            return split_heading(self.text, series=self.series.name).body
        return self.text.partition("\n")[2] if self.is_issued else self.text

    @property
    def shapes(self) -> list[Geometry]:
        return [Geometry.from_json(geometry) for geometry in self.geometries]

    @property
    def declaration(self) -> Declaration:
        return Declaration.from_json(self.declared)

    @property
    def handling(self) -> Handling:
        """Its letter and priority, unless a coordinator has changed its broadcast since it was issued."""
        if self.letter:
            return Handling(Letter(self.letter), Priority(self.priority))
        subject = Subject(self.subject) if self.subject else None
        return propose_handling(
            kind=Kind(self.kind), subject=subject, vital=self.vital, weather=self.series.is_weather
        )

    @property
    def concerns_everyone(self) -> bool:
        """Its place is in doubt, or the danger reaches far beyond it, as a tsunami's or a cyclone's does."""
        is_vital_forecast = self.vital and self.subject == Subject.FORECAST
        subject = Subject(self.subject) if self.subject else None
        return self.place_in_doubt or is_vital_forecast or reaches_far(subject, self.text)

    @property
    def is_placed(self) -> bool:
        """Whether its shapes say where it applies. The centre of a low does not say where its gale blows."""
        if self.concerns_everyone:
            return False
        if self.series.is_weather:
            return any(shape.shape is Shape.AREA or shape.radius_nm for shape in self.shapes)
        return bool(self.geometries)

    @property
    def cancelled_at(self) -> datetime | None:
        """When it ended; None while it is in force. Agrees with `MessageQuerySet.in_force`."""
        if self.ends_at is None:
            return None
        was_ended = self.cancelled_by_id is not None or self.ended_by_hand or self.ends_at == self.issued_at
        return self.ends_at if was_ended or self.ends_at <= timezone.now() else None

    @property
    def ended_on_arrival(self) -> bool:
        """A relayed message that was already over when it came, and so was never in force here."""
        is_over = self.is_issued and self.ends_at == self.issued_at and not self.ended_by_hand
        return is_over and self.kind != Kind.CANCELLATION and self.series.relayed

    @property
    def status(self) -> Status:
        if not self.is_issued:
            return Status(self.stage)
        return Status.CANCELLED if self.cancelled_at else Status.IN_FORCE

    @property
    def kept_on_air(self) -> bool:
        """Lists avoid a query a message with `MessageQuerySet.for_display`."""
        if self.has_open_retention is None:
            return self.retentions.filter(until=None).exists()
        return self.has_open_retention

    @property
    def on_broadcast(self) -> bool:
        if self.status != Status.IN_FORCE:
            return False
        return self.off_air_at is None or timezone.now() < self.off_air_at or self.kept_on_air

    def get_subject_display(self) -> str:  # type: ignore[no-redef]
        """Django's own translates every subject to name one, which doubles the time of a long list."""
        return str(SUBJECTS[Subject(self.subject)]) if self.subject else ""

    def seal(self) -> str:
        """A hash of what went on air and what was read in it. Stored registers depend on this recipe."""
        content: list[object] = [
            self.series.name,
            self.number,
            self.year,
            self.issued_at and iso_time(self.issued_at),
            self.text,
            self.source,
            self.original_text,
            self.kind,
            self.subject,
            self.cancel_at and iso_time(self.cancel_at),
            self.cancels,
            self.lists,
            _without_negative_zero(self.geometries),
        ]
        if self.letter:
            declared = _without_negative_zero(self.declared)
            content += [declared, self.letter, self.priority, self.complete, self.place_in_doubt]
        return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def _without_negative_zero(data: object) -> object:
    """PostgreSQL's JSON has none."""
    return json.loads(json.dumps(data), parse_float=lambda number: float(number) + 0.0)


class Retention(models.Model):
    """A stretch of time for which a coordinator kept a warning on air, whatever its age."""

    message = models.ForeignKey(Message, models.PROTECT, related_name="retentions")
    since = models.DateTimeField()
    until = models.DateTimeField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["message"], condition=Q(until=None), name="one_open_retention")
        ]

    def __str__(self) -> str:
        return f"{self.message} kept on air"


class Attachment(models.Model):
    """A source document. It lives in the database, so that one snapshot holds the whole register."""

    message = models.ForeignKey(Message, models.PROTECT, related_name="attachments")
    name = models.CharField(max_length=200)
    size = models.PositiveIntegerField()
    content = models.BinaryField()

    guard = Guard()

    def __str__(self) -> str:
        return self.name
