"""Setting transmitters up."""

from typing import cast

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext

from broadcasts.air.transmitters import save_transmitter
from broadcasts.models import Channel, Destination, Transmitter
from coordinator.desk.access import actor_of, desk_view
from coordinator.desk.air.views import carrier_or_404
from coordinator.desk.forwarding.destinations import DestinationForm
from navwarnings.errors import RegisterError
from navwarnings.models import Role, Series


@desk_view
def add(request: HttpRequest, model: type[Transmitter]) -> HttpResponse:
    return _edit(request, model(), Destination(channel=Channel.SPOOL))


@desk_view
def change(request: HttpRequest, pk: int) -> HttpResponse:
    carrier = carrier_or_404(request, pk)
    for series in carrier.series.all():
        actor_of(request).require(Role.ADMINISTRATOR, series)
    return _edit(request, carrier, carrier.destination)


def _edit(request: HttpRequest, carrier: Transmitter, destination: Destination) -> HttpResponse:
    actor, name = actor_of(request), carrier.name
    administered = actor.series(Role.ADMINISTRATOR)
    if not (administered.exists() or actor.administers_installation):
        raise PermissionDenied
    data = request.POST if request.method == "POST" else None
    form = carrier.form_class()(data, instance=carrier)
    cast("forms.ModelMultipleChoiceField[Series]", form.fields["series"]).queryset = administered
    hand_over = DestinationForm(data, instance=destination, actor=actor) if carrier.is_automatic else None
    if form.is_valid() and (hand_over is None or hand_over.is_valid()):
        try:
            save_transmitter(
                carrier, list(form.cleaned_data["series"]), actor, destination if hand_over else None
            )
        except RegisterError as refusal:
            at_fault = hand_over if hand_over and refusal.field in hand_over.fields else form
            at_fault.add_error(refusal.field if refusal.field in at_fault.fields else None, str(refusal))
        else:
            messages.success(request, gettext("%s is saved.") % carrier)
            return redirect("desk:transmitter", carrier.pk)
    context = {"title": name or carrier.add_label, "form": form, "hand_over": hand_over}
    return render(request, "desk/air/settings.html", context)
