from django.conf import settings
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from broadcasts.forwarding.alerts import alert_addresses
from broadcasts.forwarding.subscribing import remove_subscriber, save_subscriber, send_test
from broadcasts.models import Channel, Delivery, Destination, Subscriber
from coordinator.desk.access import actor_of, desk_view, refusals_on, series_or_404
from coordinator.desk.forwarding.forms import ChoicesForm, ReceiverForm
from navwarnings.models import Role


@desk_view
@require_safe
def overview(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    all_series = list(actor.series(Role.COORDINATOR))
    if not (all_series or actor.administers_installation):
        raise PermissionDenied
    subscribers = Subscriber.objects.filter(series__in=all_series).select_related("series", "destination")
    backlogs = Delivery.objects.pending().values("destination")
    waiting = {
        row["destination"]: row
        for row in backlogs.annotate(size=Count("pk"), failed=Count("pk", ~Q(error="")))
    }
    rows = [(one, waiting.get(one.destination_id)) for one in subscribers.order_by("destination__name")]
    alerted = alert_addresses(all_series)
    sections = [
        {
            "series": series,
            "rows": [row for row in rows if row[0].series_id == series.pk],
            "may_manage": actor.has(Role.ADMINISTRATOR, series),
            "alerted": alerted[series.pk],
        }
        for series in all_series
    ]
    context = {"sections": sections, "email_configured": settings.EMAIL_CONFIGURED}
    return render(request, "desk/forwarding/subscribers.html", context)


@desk_view
def add(request: HttpRequest, slug: str) -> HttpResponse:
    series = series_or_404(request, slug, Role.ADMINISTRATOR)
    return _edit(request, Subscriber(series=series), Destination(channel=Channel.EMAIL))


@desk_view
def change(request: HttpRequest, pk: int) -> HttpResponse:
    subscriber = _subscriber_or_404(request, pk)
    return _edit(request, subscriber, subscriber.destination)


@desk_view
@require_POST
def test(request: HttpRequest, pk: int) -> HttpResponse:
    send_test(_subscriber_or_404(request, pk), actor_of(request))
    messages.success(request, _("A test is on its way."))
    return redirect("desk:deliveries")


@desk_view
@require_POST
def remove(request: HttpRequest, pk: int) -> HttpResponse:
    subscriber = _subscriber_or_404(request, pk)
    remove_subscriber(subscriber, actor_of(request))
    messages.success(request, _("%s has been removed.") % subscriber)
    return redirect("desk:subscribers")


def _edit(request: HttpRequest, subscriber: Subscriber, destination: Destination) -> HttpResponse:
    actor, is_new, name = actor_of(request), subscriber.pk is None, destination.name
    data = request.POST if request.method == "POST" else None
    receiver, choices = (
        ReceiverForm(data, instance=destination, actor=actor),
        ChoicesForm(data, instance=subscriber),
    )
    if receiver.is_valid() and choices.is_valid():
        with refusals_on(receiver):
            save_subscriber(subscriber, destination, actor)
            if is_new and destination.handler.next_step:
                messages.success(request, destination.handler.next_step)
                return redirect("desk:subscriber", subscriber.pk)
            messages.success(request, _("%s has been saved.") % subscriber)
            return redirect("desk:subscribers")
    context = {"subscriber": subscriber, "name": name, "receiver": receiver, "choices": choices}
    return render(request, "desk/forwarding/subscriber.html", context)


def _subscriber_or_404(request: HttpRequest, pk: int) -> Subscriber:
    actor = actor_of(request)
    subscribers = Subscriber.objects.filter(series__in=actor.series()).select_related("series", "destination")
    subscriber = get_object_or_404(subscribers, pk=pk)
    actor.require(Role.ADMINISTRATOR, subscriber.series)
    return subscriber
