from collections.abc import Sequence
from datetime import datetime, time, timedelta

from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from broadcasts.kinds.navtex import identities, slots
from broadcasts.models.carriages import Carriage
from broadcasts.models.transmitters import DAY, HAND_OVER_TIME, Broadcast, Transmitter
from msi.geometry import Geometry
from msi.kinds import Kind
from msi.navtex.airtime import SLOT_LENGTH
from msi.navtex.frames import NO_MESSAGES, frame
from msi.navtex.handling import Priority
from msi.navtex.identities import NOTHING_ON_HAND, QUARANTINE
from msi.navtex.reception import Heard, compare_frames
from msi.navtex.timetable import SLOT_INTERVAL, STATION_LETTERS, daily_slots
from msi.shapes import distance_nm
from navwarnings.errors import InvalidInputError
from navwarnings.models import Message, Series

# Of a slot that is planned late: the least that is worth sending.
SHORTEST_SLOT = timedelta(minutes=1)
# What was to go at once and has not been taken by then is looked at afresh, and offered again.
OFFER_STANDS_FOR = timedelta(minutes=10)
# A station is heard about this far beyond its service area, at night (N 5.2.2).
CLEAR_MILES = 400


class Frequency(models.TextChoices):
    INTERNATIONAL = "518", _("518 kHz, international")
    NATIONAL = "490", _("490 kHz, national")
    NATIONAL_HF = "4209.5", _("4209.5 kHz, national")


class Station(Transmitter):
    b1 = models.CharField(_("letter (B1)"), max_length=1, choices=[(each, each) for each in STATION_LETTERS])
    frequency = models.CharField(
        _("frequency"), max_length=6, choices=Frequency, default=Frequency.INTERNATIONAL
    )
    language = models.CharField(_("language"), max_length=40, default="English")
    area = models.JSONField(_("service area"), default=list, blank=True)
    # Places in the day, 0 to 5. With none, a forecast goes in the next slot and twice a day; ice once.
    forecast_slots = models.JSONField(_("slots for forecasts"), default=list, blank=True)
    ice_slots = models.JSONField(_("slots for ice reports"), default=list, blank=True)
    # The last B3B4 given under each subject letter.
    last_numbers = models.JSONField(default=dict, editable=False)

    kind = "navtex"
    add_label = _("Add a NAVTEX station")
    has_audio = True
    takes_notices = True
    has_slots = True
    latest_start = SLOT_LENGTH
    receivers_remember = QUARANTINE
    running_state = (*Transmitter.running_state, "last_numbers")

    @property
    def is_international(self) -> bool:  # type: ignore[override]
        return self.frequency == Frequency.INTERNATIONAL

    @property
    def sends_national_text(self) -> bool:  # type: ignore[override]
        return not self.is_international

    @property
    def day_template(self) -> str:
        return "kinds/navtex/day.html"

    def can_send_as(self, other: Transmitter) -> bool:
        """A repeat on behalf of another station keeps that station's B1B2B3B4 (N annex 2)."""
        return isinstance(other, Station) and other.frequency == self.frequency

    def off_air_words(self) -> str:
        return f"NAVTEX STATION {self.name} ({self.b1}) {self.frequency} KHZ"

    def validate(self, before: Transmitter | None, series: Sequence[Series]) -> None:
        def is_new(*names: str) -> bool:
            return any(getattr(before, name, None) != getattr(self, name) for name in names)

        if self.is_international and self.language.lower() != "english":
            raise InvalidInputError(gettext("518 kHz is always in English."), field="language")
        if len(self.forecast_slots) == 1 and is_new("forecast_slots"):
            raise InvalidInputError(
                gettext("A forecast goes out twice a day. Choose two slots or more, or none."),
                field="forecast_slots",
            )
        if is_new("b1", "frequency", "area", "retired") and not self.retired and (other := self._clash()):
            raise InvalidInputError(
                gettext(
                    "%(station)s has the letter %(letter)s on %(frequency)s kHz, and so the same slots. "
                    "Choose another letter, or give the two service areas that lie %(miles)d miles apart."
                )
                % {"station": other, "letter": self.b1, "frequency": self.frequency, "miles": CLEAR_MILES},
                field="b1",
            )

    def _clash(self) -> "Station | None":
        twins = Station.objects.filter(b1=self.b1, frequency=self.frequency, retired=False).exclude(
            pk=self.pk
        )
        for other in twins:
            distances = (distance_nm(ours, theirs) for ours in self.waters for theirs in other.waters)
            if min(distances, default=0) < CLEAR_MILES:
                return other
        return None

    @property
    def times_of_day(self) -> list[time]:
        return [time(int(each[:2]), int(each[2:])) for each in daily_slots(self.b1)]

    def promised_interval(self, message: Message, priority: Priority) -> timedelta:
        if message.kind == Kind.BULLETIN and message.series.is_weather:
            return DAY
        is_for_a_wide_area = message.series.kind in ("navarea", "sub-area") and priority is Priority.ROUTINE
        return DAY / 2 if is_for_a_wide_area or message.kind == Kind.BULLETIN else SLOT_INTERVAL

    @property
    def waters(self) -> list[Geometry]:
        return [Geometry.from_json(geometry) for geometry in self.area]

    def give_identities(self, carriages: Sequence[Carriage], now: datetime) -> None:
        identities.give(self, carriages, now)

    def after_failure(self) -> None:
        identities.skip(self)

    def identity_of(self, carriage: Carriage) -> str:
        return self.b1 + (carriage.code or "???")

    def frames(self, carriages: Sequence[Carriage], *, at_once: bool) -> list[str]:
        frames = [frame(self.identity_of(each), each.text) for each in carriages]
        return frames or [frame(NOTHING_ON_HAND.at(self.b1), NO_MESSAGES)]

    def at_once(self, carriage: Carriage, now: datetime) -> Broadcast | None:
        if not carriage.code:
            return None
        frames = self.frames([carriage], at_once=True)
        return Broadcast(now, [carriage], frames, now + OFFER_STANDS_FOR, slots.length_of([carriage]))

    def regular(self, on_hand: Sequence[Carriage], start: datetime, now: datetime) -> Broadcast | None:
        length = start + SLOT_LENGTH - max(start, now + HAND_OVER_TIME)
        return slots.one(self, on_hand, start, length, now) if length >= SHORTEST_SLOT else None

    def coming(self, on_hand: Sequence[Carriage], now: datetime) -> list[Broadcast]:
        return slots.a_day(self, on_hand, now)

    def compare(self, carriages: Sequence[Carriage], log: str) -> list[Heard]:
        return compare_frames(self.frames(carriages, at_once=False) if carriages else [], log)
