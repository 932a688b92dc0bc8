"""One call: all that a contact is told at one time, as text and as a webhook's facts."""

from dataclasses import dataclass

from django.conf import settings
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from broadcasts.delivery.queueing import queue
from broadcasts.models import Contact, ContactAlarm, Delivery
from msi.style import iso_time

RAISED, REMINDER, OVER = "alarm.raised", "alarm.reminder", "alarm.over"
TITLE_LENGTH = 150


@dataclass(frozen=True)
class Call:
    new: list[ContactAlarm]
    lasting: list[ContactAlarm]
    over: list[ContactAlarm]

    def queue_for(self, contact: Contact) -> Delivery:
        if self.new:
            topic, title = RAISED, _("Alarm: %s") % self.new[0]
        elif self.over:
            topic, title = OVER, _("Over: %s") % self.over[0]
        else:
            topic, title = REMINDER, _("Still an alarm: %s") % self.lasting[0]
        facts = {
            "new": [_facts(alarm) for alarm in self.new],
            "lasting": [_facts(alarm) for alarm in self.lasting],
            "over": [_facts(alarm) for alarm in self.over],
        }
        title = Truncator(title).chars(TITLE_LENGTH)
        return queue(
            contact.destination, "alarms.txt", self._text().encode(), topic=topic, title=title, facts=facts
        )

    def _text(self) -> str:
        sections = [
            (_("New alarms:"), self.new),
            (_("Alarms that are over:"), self.over),
            (_("Alarms that still last:"), self.lasting),
        ]
        return "\n".join(
            "".join([f"{heading}\n", *map(_entry, alarms)]) for heading, alarms in sections if alarms
        )


def _entry(alarm: ContactAlarm) -> str:
    since = _("First seen at %s.") % f"{alarm.since:%Y-%m-%d %H:%M} UTC"
    return (
        "- " + "\n  ".join(filter(None, [alarm.text, since, None if alarm.gone_at else _url(alarm)])) + "\n"
    )


def _facts(alarm: ContactAlarm) -> dict[str, object]:
    return {
        "id": alarm.identity,
        "code": alarm.code,
        "text": alarm.text,
        "since": iso_time(alarm.since),
        "url": _url(alarm),
    }


def _url(alarm: ContactAlarm) -> str | None:
    return f"{settings.SITE_URL}{alarm.path or '/desk/'}" if settings.SITE_URL else None
