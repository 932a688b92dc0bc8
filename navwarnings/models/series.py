from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from msi.geometry import Geometry
from msi.references import Reference
from msi.style import HouseStyle, YearStyle
from navwarnings.labels import year_style_choices

DEFAULT_BULLETIN_WORDING = (
    "WARNINGS OLDER THAN 42 DAYS ARE NOT NORMALLY BROADCAST.\n"
    "THE FULL TEXT OF EVERY WARNING IN FORCE IS ON THE\n"
    "COORDINATOR'S WEBSITE."
)


class SeriesKind(models.TextChoices):
    NAVAREA = "navarea", _("NAVAREA")
    SUB_AREA = "sub-area", _("Sub-area")
    COASTAL = "coastal", _("Coastal")
    LOCAL = "local", _("Local")


class Service(models.TextChoices):
    NAVIGATION = "navigation", _("Navigational warnings")
    WEATHER = "weather", _("Weather")


class Weekday(models.IntegerChoices):
    MON = 0, _("Monday")
    TUE = 1, _("Tuesday")
    WED = 2, _("Wednesday")
    THU = 3, _("Thursday")
    FRI = 4, _("Friday")
    SAT = 5, _("Saturday")
    SUN = 6, _("Sunday")


class Series(models.Model):
    """One run of numbers. Its row is the lock that every write to its messages takes."""

    name = models.CharField(
        _("name"),
        max_length=60,
        unique=True,
        validators=[
            RegexValidator(
                r"\A[A-Z][A-Z0-9 .'()-]*\Z",
                _("Begin with a letter, and use only A to Z, digits, spaces and . ' ( ) -"),
            )
        ],
        help_text=_("The first words of every message, such as NAVAREA XIX."),
    )
    slug = models.SlugField(max_length=60, unique=True, editable=False)
    kind = models.CharField(_("kind"), max_length=10, choices=SeriesKind, default=SeriesKind.NAVAREA)
    service = models.CharField(_("service"), max_length=10, choices=Service, default=Service.NAVIGATION)
    relayed = models.BooleanField(
        _("another office's series"),
        default=False,
        help_text=_("Its messages keep their own numbers, and our stations pass them on."),
    )
    area = models.JSONField(_("area"), default=list, blank=True)
    requires_approval = models.BooleanField(_("a second person approves each message"), default=False)
    producer_code = models.CharField(
        _("S-124 producer code"),
        max_length=4,
        blank=True,
        validators=[RegexValidator(r"\A[A-Z0-9]{4}\Z", _("Give four capital letters or digits."))],
    )

    number_width = models.PositiveSmallIntegerField(
        _("digits in a number"),
        default=1,
        validators=[MinValueValidator(1), MaxValueValidator(5)],
        help_text=_("3 writes number 7 as 007."),
    )
    year_style = models.CharField(
        _("year in a number"), max_length=10, choices=year_style_choices, default=YearStyle.SHORT.value
    )
    long_year_in_times = models.BooleanField(_("four-digit year in times"), default=True)

    bulletin_weekday = models.PositiveSmallIntegerField(
        _("bulletin day"), choices=Weekday, null=True, blank=True
    )
    bulletin_time = models.TimeField(_("bulletin time (UTC)"), null=True, blank=True)
    bulletin_wording = models.TextField(
        _("bulletin wording"),
        max_length=2000,
        default=DEFAULT_BULLETIN_WORDING,
        help_text=_("Paragraph 2 of the bulletin: the 42 days, and where to get the full texts."),
    )
    # No bulletin is owed for a regular time before this moment.
    bulletin_settled_at = models.DateTimeField(default=timezone.now, editable=False)

    numbering_year = models.PositiveSmallIntegerField(default=0, editable=False)
    last_number = models.PositiveIntegerField(default=0, editable=False)
    last_issued_at = models.DateTimeField(null=True, editable=False)

    history_length = models.PositiveBigIntegerField(default=0, editable=False)
    history_digest = models.CharField(max_length=64, default="", editable=False)

    class Meta:
        ordering = ["name"]
        verbose_name = _("series")
        verbose_name_plural = _("series")
        constraints = [
            models.CheckConstraint(
                name="bulletin_has_day_and_time",
                condition=Q(bulletin_weekday=None, bulletin_time=None)
                | Q(bulletin_weekday__isnull=False, bulletin_time__isnull=False),
                violation_error_message=_("Give the bulletin both a day and a time, or neither."),
            ),
            models.CheckConstraint(
                name="weather_has_no_in_force_bulletin",
                condition=Q(service=Service.NAVIGATION) | Q(bulletin_weekday=None),
                violation_error_message=_("A weather series has no in-force bulletin."),
            ),
            models.CheckConstraint(
                name="relayed_has_no_bulletin_of_ours",
                condition=Q(relayed=False) | Q(bulletin_weekday=None),
                violation_error_message=_("Only its own office issues the bulletin of a relayed series."),
            ),
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def is_weather(self) -> bool:
        return self.service == Service.WEATHER

    @property
    def style(self) -> HouseStyle:
        return HouseStyle(self.number_width, YearStyle(self.year_style), self.long_year_in_times)

    @property
    def area_geometries(self) -> list[Geometry]:
        return [Geometry.from_json(geometry) for geometry in self.area]

    def reference(self, number: int, year: int) -> Reference:
        return Reference(self.name, number, year)
