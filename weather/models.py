from datetime import time

from django.db import models
from django.utils.translation import gettext_lazy as _

from navwarnings.labels import subject_choices
from navwarnings.models import Series


class Timetable(models.Model):
    """The times of day at which a series' forecast, or its ice report, is expected."""

    series = models.ForeignKey(Series, models.PROTECT, related_name="weather_timetables")
    subject = models.CharField(_("subject"), max_length=30, choices=subject_choices)
    # UTC, in order, as ["06:00", "18:00"].
    times = models.JSONField(default=list)
    # Nothing is owed for any time before this.
    settled_at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["series", "subject"], name="one_timetable_a_subject")]

    def __str__(self) -> str:
        return f"{self.series} {self.subject}"

    @property
    def times_of_day(self) -> list[time]:
        return [time.fromisoformat(each) for each in self.times]
