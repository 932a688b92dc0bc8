from typing import Any

from django.conf import settings
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from broadcasts.calls.contacts import contacts_of, remove_contact, require_manager, save_contact, send_test
from broadcasts.models import Channel, Contact, Destination
from coordinator.desk.access import actor_of, desk_view, refusals_on
from coordinator.desk.calls.forms import ContactDestinationForm, ContactForm
from coordinator.desk.navigation import administrators, coordinators
from navwarnings.actors import Actor
from navwarnings.models import Role


@desk_view
@require_safe
def overview(request: HttpRequest) -> HttpResponse:
    """A coordinator may look, since the alarm of a stuck call leads here."""
    if not coordinators(actor := actor_of(request)):
        raise PermissionDenied
    series = actor.series(Role.COORDINATOR)
    contacts = contacts_of(series).prefetch_related("series").order_by("destination__name")
    context = {
        "rows": [_row(contact, actor) for contact in contacts],
        "uncalled": series.filter(contacts=None),
        "may_add": administrators(actor),
        "email_configured": settings.EMAIL_CONFIGURED,
        "heartbeat_configured": bool(settings.HEARTBEAT_URL),
    }
    template = "contact_table.html" if "HX-Request" in request.headers else "overview.html"
    return render(request, f"desk/calls/{template}", context)


@desk_view
def add(request: HttpRequest) -> HttpResponse:
    if not administrators(actor_of(request)):
        raise PermissionDenied
    return _edit(request, Contact(), Destination(channel=Channel.EMAIL))


@desk_view
def change(request: HttpRequest, pk: int) -> HttpResponse:
    contact = _contact_or_404(request, pk)
    return _edit(request, contact, contact.destination)


@desk_view
@require_POST
def test(request: HttpRequest, pk: int) -> HttpResponse:
    send_test(_contact_or_404(request, pk), actor_of(request))
    messages.success(request, _("A test is on its way."))
    return redirect("desk:calls")


@desk_view
@require_POST
def remove(request: HttpRequest, pk: int) -> HttpResponse:
    contact = _contact_or_404(request, pk)
    remove_contact(contact, actor_of(request))
    messages.success(request, _("%s has been removed.") % contact)
    return redirect("desk:calls")


def _row(contact: Contact, actor: Actor) -> dict[str, Any]:
    calls, series = contact.destination.deliveries.defer("body", "facts"), contact.series.all()
    return {
        "contact": contact,
        "series": [one for one in series if actor.has(Role.DRAFTER, one)],
        "may_manage": all(actor.has(Role.ADMINISTRATOR, one) for one in series),
        "call": calls.pending().first() or calls.last(),
    }


def _edit(request: HttpRequest, contact: Contact, destination: Destination) -> HttpResponse:
    actor, name = actor_of(request), destination.name
    earlier_channel = destination.channel if destination.pk else None
    data = request.POST if request.method == "POST" else None
    receiver = ContactDestinationForm(data, instance=destination, actor=actor)
    choices = ContactForm(data, instance=contact, actor=actor)
    if receiver.is_valid() and choices.is_valid():
        with refusals_on(receiver):
            save_contact(contact, destination, list(choices.cleaned_data["series"]), actor)
            if destination.channel != earlier_channel and destination.handler.next_step:
                messages.success(request, destination.handler.next_step)
                return redirect("desk:contact", contact.pk)
            messages.success(request, _("%s has been saved.") % contact)
            return redirect("desk:calls")
    context = {"contact": contact, "name": name, "receiver": receiver, "choices": choices}
    return render(request, "desk/calls/contact.html", context)


def _contact_or_404(request: HttpRequest, pk: int) -> Contact:
    actor = actor_of(request)
    contact = get_object_or_404(contacts_of(actor.series()), pk=pk)
    require_manager(contact, actor)
    return contact
