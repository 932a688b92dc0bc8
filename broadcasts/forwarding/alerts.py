"""The e-mail that tells a series' coordinators that a partner has sent something urgent."""

from collections.abc import Sequence

from django.conf import settings
from django.contrib.auth import get_user_model
from django.utils.translation import gettext as _

from broadcasts.delivery.queueing import queue
from broadcasts.models import Channel, Destination
from navwarnings.models import Action, Event, Membership, Message, Role, Series
from navwarnings.models import Channel as Interface

ALERT = "submission.alert"
# A partner may amend a routine report into a vital one, and a trusted partner's is issued at once.
ARRIVALS = (Action.SUBMITTED, Action.EDITED, Action.ISSUED)


def alert_coordinators(events: Sequence[Event]) -> None:
    if not settings.EMAIL_CONFIGURED:
        return
    for event in events:
        message = event.message
        pushed = event.action in ARRIVALS and event.channel == Interface.API
        if pushed and message and message.partner_id and _is_urgent(message):
            _alert_once(message)


def _is_urgent(message: Message) -> bool:
    return message.vital or (message.may_be_urgent and message.is_waiting)


def alert_addresses(all_series: Sequence[Series]) -> dict[int, list[str]]:
    """By series. An administrator of the installation coordinates every one."""
    users = get_user_model().objects.filter(is_active=True).exclude(email="")
    everywhere = set(users.filter(is_superuser=True).values_list("email", flat=True))
    coordinators = Membership.objects.filter(user__in=users, series__in=all_series).exclude(role=Role.DRAFTER)
    held = list(coordinators.values_list("series", "user__email"))
    return {
        series.pk: sorted(everywhere | {address for pk, address in held if pk == series.pk})
        for series in all_series
    }


def _alert_once(message: Message) -> None:
    if message.deliveries.filter(topic=ALERT).exists():
        return
    details = {"partner": message.partner, "series": message.series, "message": message}
    if message.is_issued:
        title = _("VITAL: %(partner)s has issued %(message)s") % details
    elif message.vital:
        title = _("VITAL: a report from %(partner)s waits in %(series)s") % details
    else:
        title = _("May be urgent: a report from %(partner)s waits in %(series)s") % details
    desk = f"{settings.SITE_URL}/desk/" if settings.SITE_URL else ""
    text = "\n\n".join(filter(None, [f"{title}.", message.text, desk]))
    for address in alert_addresses([message.series])[message.series_id]:
        mailbox, _new = Destination.objects.get_or_create(
            for_alerts=True, address=address, defaults={"name": address, "channel": Channel.EMAIL}
        )
        queue(
            mailbox,
            "report.txt",
            text.encode(),
            topic=ALERT,
            title=title,
            urgent=True,
            series=message.series,
            message=message,
        )
