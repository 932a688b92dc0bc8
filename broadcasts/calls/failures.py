"""A contact who cannot be reached is an alarm too, for the desk and for the other contacts."""

from collections.abc import Iterator, Sequence

from django.utils import timezone
from django.utils.translation import gettext as _

from broadcasts.calls.contacts import contacts_of
from broadcasts.models import Contact, Delivery
from navwarnings.models import Series
from navwarnings.watch import Alarm

CALLS_STUCK = "calls-stuck"


def calls_stuck(series: Sequence[Series]) -> Iterator[Alarm]:
    stuck = Delivery.objects.pending().stuck(timezone.now()).values("destination")
    for contact in contacts_of(series).filter(destination__in=stuck).order_by("pk"):
        text = _("Calls about alarms are not reaching %s.") % contact
        yield Alarm(CALLS_STUCK, text, "desk:calls", about=str(contact.pk))


def is_about_calls_to(contact: Contact, alarm: Alarm) -> bool:
    """Calling someone about their own stuck call would make another, and so on without end."""
    return (alarm.code, alarm.about) == (CALLS_STUCK, str(contact.pk))
