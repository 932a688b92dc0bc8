"""What every transmitter has and does. Each kind is a subclass, in a folder under `broadcasts.kinds`."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time, timedelta
from importlib import import_module
from itertools import count, pairwise, takewhile
from typing import TYPE_CHECKING, Any, ClassVar

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from broadcasts.models.destinations import Destination
from msi.geometry import Geometry
from msi.navtex.handling import Priority
from msi.navtex.reception import Heard, compare_texts
from navwarnings.models import Message, Series

if TYPE_CHECKING:
    from broadcasts.models.carriages import Carriage

DAY = timedelta(days=1)
# A regular broadcast is handed over this long before it starts.
LEAD = timedelta(minutes=1)
# A `settled_at` further ahead than this was set by a clock that was wrong.
FURTHEST_SETTLED = timedelta(minutes=15)
# The time that is allowed for a hand-over.
HAND_OVER_TIME = timedelta(seconds=15)


@dataclass(frozen=True)
class Broadcast:
    """One transmission, as it is planned. `sent` is in order; whatever else is due is in another list."""

    start: datetime
    sent: Sequence["Carriage"]
    frames: Sequence[str]
    # Taken any later, it is not to be sent.
    take_by: datetime
    air_time: timedelta | None = None
    put_off: Sequence["Carriage"] = ()
    too_long: Sequence["Carriage"] = ()
    without_identity: Sequence["Carriage"] = ()
    # What else its operator must know, such as the frequencies. It goes with the hand-over.
    facts: dict[str, str] = field(default_factory=dict)

    @property
    def script(self) -> str:
        return "".join(self.frames)

    @property
    def left_out(self) -> list["Carriage"]:
        return [*self.put_off, *self.too_long, *self.without_identity]


class Transmitter(models.Model):
    """Its row is the lock on what it has on hand.

    The methods here describe a transmitter that sends all that it has at fixed times of day. A kind must
    give `times_of_day`, `frames` and `off_air_words`, and overrides whatever else differs.
    """

    name = models.CharField(_("name"), max_length=60)
    slug = models.SlugField(max_length=60, unique=True, editable=False, allow_unicode=True)
    series = models.ManyToManyField(Series, verbose_name=_("series"), related_name="transmitters")
    destination = models.OneToOneField(Destination, models.PROTECT, related_name="transmitter")
    in_service = models.BooleanField(_("in service"), default=True)
    in_service_since = models.DateTimeField(default=timezone.now, editable=False)
    # Every regular broadcast up to this moment has been handed over, or logged as missed.
    settled_at = models.DateTimeField(default=timezone.now, editable=False)
    # When its series, its waters, its timetable or its standby last changed.
    duties_since = models.DateTimeField(default=timezone.now, editable=False)

    # While it is out of service: who takes its traffic, or that nobody need, and the warning that says so.
    standby = models.ForeignKey(
        "self", models.PROTECT, null=True, editable=False, related_name="stands_in_for"
    )
    retired = models.BooleanField(default=False, editable=False)
    off_air_warning = models.ForeignKey(Message, models.PROTECT, null=True, editable=False, related_name="+")

    log_every_hours = models.PositiveSmallIntegerField(
        _("longest time without a receiver's log, in hours"),
        default=72,
        help_text=_("After this the desk shows an alarm. Give 0 if it is not monitored here."),
    )
    # The end of the period of the latest receiver's log.
    monitored_until = models.DateTimeField(default=timezone.now, editable=False)

    # The kind's folder. It also names its address on the desk, and its folder in the spool.
    kind: ClassVar[str]
    add_label: ClassVar[StrOrPromise]
    # Local warnings never go out on an international service (M 4.5).
    is_international: ClassVar[bool] = True
    sends_national_text: ClassVar[bool] = False
    # False where a person reads the script, and then logs it.
    is_automatic: ClassVar[bool] = True
    has_audio: ClassVar[bool] = False
    takes_notices: ClassVar[bool] = False
    # Its broadcasts are limited to ten minutes.
    has_slots: ClassVar[bool] = False
    # How long a message that cannot wait may wait, and how late a regular broadcast may begin.
    patience: ClassVar[timedelta] = timedelta(minutes=2)
    latest_start: ClassVar[timedelta] = timedelta(minutes=15)
    # How long a receiver leaves out the repeats of what it has printed; None for ever.
    receivers_remember: ClassVar[timedelta | None] = timedelta()
    # The jobs change these under the lock, so a form's copy of them may be stale.
    running_state: ClassVar[tuple[str, ...]] = (
        *("settled_at", "in_service_since", "duties_since", "monitored_until"),
        *("standby_id", "retired", "off_air_warning_id"),
    )

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    @staticmethod
    def kinds() -> list[type["Transmitter"]]:
        return Transmitter.__subclasses__()

    @property
    def specific(self) -> "Transmitter":
        """It as its own kind. Use `select_related(*KINDS)` on lists to avoid a query for each."""
        if type(self) is not Transmitter:
            return self
        names = (str(kind._meta.model_name) for kind in self.kinds())
        return next(getattr(self, name) for name in names if hasattr(self, name))  # type: ignore[no-any-return]

    # Standby

    @property
    def sender(self) -> "Transmitter | None":
        """Who sends its broadcasts: itself, a standby that sends them unchanged, or nobody."""
        if self.in_service:
            return self
        standby = self.standby and self.standby.specific
        return standby if standby and standby.in_service and standby.can_send_as(self) else None

    def can_send_as(self, other: "Transmitter") -> bool:
        """Whether it can send the other's own broadcasts, at their times and under their identities."""
        return False

    def off_air_words(self) -> str:
        """What a warning calls it."""
        raise NotImplementedError

    # Setting up

    @classmethod
    def form_class(cls) -> Any:
        return import_module(f"broadcasts.kinds.{cls.kind}.form").Form

    @property
    def particulars_template(self) -> str:
        return f"kinds/{self.kind}/particulars.html"

    @property
    def day_template(self) -> str:
        return "desk/air/times.html"

    @property
    def name_in_review(self) -> str:
        return self.name

    def validate(self, before: "Transmitter | None", series: Sequence[Series]) -> None:
        """Raise InvalidInputError. What is unchanged from `before` passes, whatever the rules are now."""

    def advice(self) -> Iterable[str]:
        """On its settings."""
        return ()

    # Timetable

    @property
    def times_of_day(self) -> list[time]:
        """In UTC, in order."""
        raise NotImplementedError

    def times_after(self, moment: datetime) -> Iterator[datetime]:
        first_day = moment.astimezone(UTC).date()
        for days in count():
            for time_of_day in self.times_of_day:
                if (start := datetime.combine(first_day + timedelta(days), time_of_day, UTC)) > moment:
                    yield start

    def next_start(self, now: datetime) -> datetime:
        """Of the first regular broadcast that has not been handed over."""
        handed_over = self.settled_at if self.settled_at <= now + FURTHEST_SETTLED else now
        return next(self.times_after(max(now, handed_over)))

    def longest_gap(self) -> timedelta:
        starts = [datetime.combine(date.min, each, UTC) for each in self.times_of_day]
        return max(later - earlier for earlier, later in pairwise([*starts, starts[0] + DAY]))

    def promised_interval(self, message: Message, priority: Priority) -> timedelta:
        """The longest that ships should wait for a repeat. For the watchdog: planning must not use it."""
        return self.longest_gap()

    # Addressing

    @property
    def waters(self) -> list[Geometry]:
        """Where it is heard. Empty for the whole area of its series."""
        return []

    def goes_at_once(self, message: Message | None, priority: Priority) -> bool:
        return priority is not Priority.ROUTINE

    def give_identities(self, carriages: Sequence["Carriage"], now: datetime) -> None:
        """Set each missing `code`, if this kind has codes. Saves nothing."""

    def identity_of(self, carriage: "Carriage") -> str:
        return ""

    def after_failure(self) -> None:
        """Called after a restore, where the site that failed may have sent more than the log shows."""

    # Scripts

    def frames(self, carriages: Sequence["Carriage"], *, at_once: bool) -> list[str]:
        """The script for these, in pieces. With none, it says that there are no warnings (M 5.3)."""
        raise NotImplementedError

    def broadcast_of(self, carriages: Sequence["Carriage"], start: datetime, *, at_once: bool) -> Broadcast:
        return Broadcast(start, carriages, self.frames(carriages, at_once=at_once), start + self.latest_start)

    def at_once(self, carriage: "Carriage", now: datetime) -> Broadcast | None:
        """None where it cannot be sent yet."""
        return self.broadcast_of([carriage], now, at_once=True)

    def regular(self, on_hand: Sequence["Carriage"], start: datetime, now: datetime) -> Broadcast | None:
        """None where it is too late. The newest goes first (M 5.1.2), and a cancellation goes once."""
        if now + HAND_OVER_TIME > start + self.latest_start:
            return None
        due = [
            each for each in on_hand if each.leaves_air_at > start and not (each.once and each.last_sent_at)
        ]
        due.sort(key=lambda each: (each.issued_at, each.message_id or 0), reverse=True)
        return self.broadcast_of(due, start, at_once=False)

    def coming(self, on_hand: Sequence["Carriage"], now: datetime) -> list[Broadcast]:
        """The regular broadcasts of the next 24 hours, if nothing new arrives."""
        first = self.next_start(now)
        starts = [first, *takewhile(lambda start: start < first + DAY, self.times_after(first))]
        repeated = [each for each in on_hand if not each.once]
        planned = (self.regular(on_hand if start == first else repeated, start, now) for start in starts)
        return list(filter(None, planned))

    # Monitoring

    def compare(self, carriages: Sequence["Carriage"], log: str) -> list[Heard]:
        return compare_texts([self.as_printed(each) for each in carriages], log)

    def as_printed(self, carriage: "Carriage") -> str:
        """What a receiver shows of it."""
        return carriage.text
