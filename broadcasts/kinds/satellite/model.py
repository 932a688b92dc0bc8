from collections.abc import Iterator, Sequence
from datetime import time, timedelta

from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from broadcasts.kinds.satellite.providers import Provider, address_line
from broadcasts.kinds.timetables import require_two_a_day
from broadcasts.models.carriages import Carriage
from broadcasts.models.transmitters import Transmitter
from msi import egc
from msi.navtex.handling import Letter, Priority
from msi.shapes import bounding_box
from msi.subjects import REGULAR_SUBJECTS, Subject
from navwarnings.models import Message, Series

# Six time zones (M 2.4.1.3).
WIDE_DEGREES = 90


class SatelliteSchedule(Transmitter):
    provider = models.CharField(_("provider"), max_length=20, choices=Provider, default=Provider.SAFETYNET)
    area_number = models.PositiveSmallIntegerField(
        _("NAVAREA or METAREA number"),
        validators=[MinValueValidator(egc.AREA_NUMBERS[0]), MaxValueValidator(egc.AREA_NUMBERS[-1])],
    )
    coastal_letter = models.CharField(
        _("coastal area letter"),
        max_length=1,
        blank=True,
        validators=[RegexValidator(r"\A[A-Z]\Z", _("Give one capital letter."))],
        help_text=_("Leave it empty to address the whole NAVAREA or METAREA."),
    )
    by_geometry = models.BooleanField(
        _("address every warning to a circle or rectangle around it"),
        default=False,
        help_text=_(
            "Piracy and distress are addressed so in any case; a tsunami, surge or cyclone never is."
        ),
    )
    margin_nm = models.PositiveSmallIntegerField(
        _("margin around the geometry, in miles"),
        default=300,
        validators=[MaxValueValidator(egc.WIDEST_CIRCLE_NM)],
    )
    # UTC, in order, as ["05:30", "17:30"].
    times = models.JSONField(_("broadcast times (UTC)"), default=list)

    kind = "satellite"
    add_label = _("Add a satellite schedule")
    # M 2.4.1.1
    patience = timedelta(minutes=30)
    receivers_remember = None

    @property
    def name_in_review(self) -> str:
        return gettext("%s (satellite)") % self.name

    def can_send_as(self, other: Transmitter) -> bool:
        return isinstance(other, SatelliteSchedule) and other.provider == self.provider

    def off_air_words(self) -> str:
        return f"{Provider(self.provider).name} BROADCASTS FOR AREA {self.area_number}{self.coastal_letter}"

    def validate(self, before: Transmitter | None, series: Sequence[Series]) -> None:
        require_two_a_day(self, before, "times")

    def advice(self) -> Iterator[str]:
        box = bounding_box(shape for series in self.series.all() for shape in series.area_geometries)
        width = box and (box.east - box.west + (360 if box.west > box.east else 0))
        if width and width > WIDE_DEGREES and len(self.times) < 3:
            yield gettext("Its area spans more than six time zones. Consider more than two broadcasts a day.")

    @property
    def times_of_day(self) -> list[time]:
        return [time.fromisoformat(each) for each in self.times]

    def goes_at_once(self, message: Message | None, priority: Priority) -> bool:
        """Only a routine forecast waits for its time."""
        return priority is not Priority.ROUTINE or not (message and message.subject in REGULAR_SUBJECTS)

    def frames(self, carriages: Sequence[Carriage], *, at_once: bool) -> list[str]:
        if carriages:
            return [egc.frame(self.address_of(each, echo=at_once), each.text) for each in carriages]
        served = list(self.series.all())
        weather = all(series.is_weather for series in served)
        line = address_line(
            self.provider, self._whole(Letter.NOTHING_ON_HAND), weather=weather, urgent=False, echo=False
        )
        # Not "none in force": warnings past their 42 days may be (M 5.3).
        return [egc.frame(line, f"{' AND '.join(map(str, served))}\nNO WARNINGS TO BROADCAST.")]

    def address_of(self, carriage: Carriage, *, echo: bool) -> str:
        """A first broadcast has an `echo`, for the ship whose terminal was busy sending."""
        message, vital = carriage.message, carriage.priority == Priority.VITAL
        by_shape = (vital or self.by_geometry) and not carriage.once
        shapes = message.shapes if message and by_shape and message.is_placed else []
        address = (egc.around(shapes, self.margin_nm) if shapes else None) or self._whole(carriage.letter)
        about = message or carriage.end_of
        return address_line(
            self.provider,
            address,
            weather=bool(about and about.series.is_weather),
            urgent=vital or bool(message and message.subject == Subject.TROPICAL_CYCLONE),
            echo=echo,
        )

    def _whole(self, letter: str) -> egc.Address:
        if self.coastal_letter:
            return egc.coastal_area(self.area_number, self.coastal_letter, letter)
        return egc.whole_area(self.area_number)

    def as_printed(self, carriage: Carriage) -> str:
        return egc.unframe(egc.frame("", carriage.text))
