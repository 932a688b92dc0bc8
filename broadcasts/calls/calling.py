"""The job that compares the desk's alarms with what each contact has been told."""

import logging
from collections.abc import Sequence
from datetime import datetime, timedelta
from functools import cache

from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from broadcasts.calls.failures import is_about_calls_to
from broadcasts.calls.wording import Call
from broadcasts.models import Contact, ContactAlarm
from navwarnings.jobs import for_each
from navwarnings.models import Series
from navwarnings.watch import Alarm, current_alarms

logger = logging.getLogger(__name__)

# A second run must see an alarm. After a restart, several show until each job has run once.
CONFIRMED_AFTER = timedelta(seconds=10)
# An alarm that comes back within this time is the same one.
OVER_AFTER = timedelta(minutes=5)
UNKNOWN = "alarms-unknown"


def call_contacts() -> None:
    alarms_of = cache(_alarms_of)

    def call(contact: Contact) -> None:
        # Outside the transaction, which on SQLite would keep an issue waiting.
        alarms = alarms_of(tuple(contact.series.all()))
        _call(contact, [alarm for alarm in alarms if not is_about_calls_to(contact, alarm)])

    for_each(Contact.objects.select_related("destination").prefetch_related("series"), call)


def _alarms_of(series: Sequence[Series]) -> list[Alarm]:
    try:
        return current_alarms(series)
    except Exception:
        logger.exception("The alarms could not be worked out")
        return [Alarm(UNKNOWN, _("The alarms cannot be worked out. The log says why."))]


@transaction.atomic
def _call(unlocked: Contact, alarms: Sequence[Alarm]) -> None:
    contact = Contact.objects.select_for_update().filter(pk=unlocked.pk).first()
    if contact is None:
        return
    now = timezone.now()
    known = _track(contact, alarms, now)
    # Nothing piles up behind a call that has not got through. The next one says all that has changed.
    if contact.destination.deliveries.pending().exists():
        return
    showing = [each for each in known if not each.gone_at]
    over = [each for each in known if each.gone_at and _has_passed(OVER_AFTER, each.gone_at, now)]
    untold = [each for each in showing if not each.called_at]
    call = Call(
        new=[each for each in untold if _has_passed(CONFIRMED_AFTER, each.since, now)],
        lasting=[each for each in showing if each.called_at],
        over=[each for each in over if each.called_at],
    )
    interval = timedelta(minutes=contact.remind_minutes)
    remind = any(each.called_at and _has_passed(interval, each.called_at, now) for each in showing)
    if call.new or call.over or remind:
        call.queue_for(contact)
        contact.alarms.filter(pk__in=[each.pk for each in call.new + call.lasting]).update(called_at=now)
    contact.alarms.filter(pk__in=[each.pk for each in over]).delete()


def _track(contact: Contact, alarms: Sequence[Alarm], now: datetime) -> list[ContactAlarm]:
    """Bring the contact's rows up to date, and give them."""
    showing: dict[str, list[Alarm]] = {}
    for alarm in alarms:
        showing.setdefault(alarm.identity, []).append(alarm)
    known = {each.identity: each for each in contact.alarms.order_by("pk")}
    for identity, alike in showing.items():
        first, text = alike[0], " ".join(alarm.text for alarm in alike)
        if identity not in known:
            path = first.route and reverse(first.route, args=first.route_args)
            known[identity] = contact.alarms.create(
                identity=identity, code=first.code, text=text, path=path, since=now
            )
        elif (row := known[identity]).gone_at or row.text != text:
            row.text, row.gone_at = text, None
            row.save(update_fields=["text", "gone_at"])
    # An alarm that could not be looked for is not over.
    if not any(alarm.code == UNKNOWN for alarm in alarms):
        for row in known.values():
            if row.identity not in showing and not row.gone_at:
                row.gone_at = now
                row.save(update_fields=["gone_at"])
    return list(known.values())


def _has_passed(interval: timedelta, start: datetime, now: datetime) -> bool:
    """A start far in the future means that the clock was set back. That must not silence the calls."""
    return abs(now - start) >= interval
