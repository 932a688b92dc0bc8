from datetime import time

from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from broadcasts.models.destinations import Destination
from msi.egc import AREA_NUMBERS, WIDEST_CIRCLE_NM
from msi.geometry import Geometry
from msi.navtex.timetable import STATION_LETTERS
from navwarnings.models import Series


class Frequency(models.TextChoices):
    INTERNATIONAL = "518", _("518 kHz, international")
    NATIONAL = "490", _("490 kHz, national")
    NATIONAL_HF = "4209.5", _("4209.5 kHz, national")


class Transmitter(models.Model):
    """A NAVTEX station or a satellite schedule. Its row is the lock on what it has on hand."""

    name = models.CharField(_("name"), max_length=60)
    slug = models.SlugField(max_length=60, unique=True, editable=False, allow_unicode=True)
    series = models.ManyToManyField(Series, verbose_name=_("series"), related_name="transmitters")
    destination = models.OneToOneField(Destination, models.PROTECT, related_name="transmitter")
    in_service = models.BooleanField(_("in service"), default=True)
    in_service_since = models.DateTimeField(default=timezone.now, editable=False)
    # Every regular broadcast up to this moment has been handed over, or logged as missed.
    settled_at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    @property
    def specific(self) -> "Station | SatelliteSchedule":
        """Lists avoid a query each with `select_related(*KINDS)`."""
        if isinstance(self, Station | SatelliteSchedule):
            return self
        return self.station if hasattr(self, "station") else self.satelliteschedule


KINDS = ("station", "satelliteschedule")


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

    @property
    def is_international(self) -> bool:
        return self.frequency == Frequency.INTERNATIONAL

    @property
    def area_geometries(self) -> list[Geometry]:
        return [Geometry.from_json(geometry) for geometry in self.area]


class SatelliteSchedule(Transmitter):
    area_number = models.PositiveSmallIntegerField(
        _("NAVAREA or METAREA number"),
        validators=[MinValueValidator(AREA_NUMBERS[0]), MaxValueValidator(AREA_NUMBERS[-1])],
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
        help_text=_("VITAL warnings are addressed so in any case."),
    )
    margin_nm = models.PositiveSmallIntegerField(
        _("margin around the geometry, in miles"),
        default=300,
        validators=[MaxValueValidator(WIDEST_CIRCLE_NM)],
    )
    # UTC, in order, as ["05:30", "17:30"].
    times = models.JSONField(_("broadcast times (UTC)"), default=list)

    is_international = True

    @property
    def times_of_day(self) -> list[time]:
        return [time.fromisoformat(each) for each in self.times]
