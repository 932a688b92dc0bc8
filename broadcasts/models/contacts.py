from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from broadcasts.models.destinations import Destination
from navwarnings.models import Series


class Contact(models.Model):
    """Someone who is called about the alarms of some series. Its row is the lock on its calls."""

    destination = models.OneToOneField(Destination, models.CASCADE, related_name="contact")
    series = models.ManyToManyField(Series, verbose_name=_("series"), related_name="contacts")
    remind_minutes = models.PositiveSmallIntegerField(
        _("minutes between reminders"), default=60, validators=[MinValueValidator(5), MaxValueValidator(1440)]
    )

    def __str__(self) -> str:
        return self.destination.name


class ContactAlarm(models.Model):
    """What a contact knows of one alarm. The row is deleted when the alarm is over."""

    contact = models.ForeignKey(Contact, models.CASCADE, related_name="alarms")
    # See `Alarm.identity`.
    identity = models.TextField()
    code = models.TextField()
    # The sentence and the desk's address, as they last were.
    text = models.TextField()
    path = models.TextField(blank=True)
    since = models.DateTimeField()
    called_at = models.DateTimeField(null=True)
    # When it left the desk. It may yet come back.
    gone_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["contact", "identity"], name="an_alarm_calls_once")]

    def __str__(self) -> str:
        return self.text
