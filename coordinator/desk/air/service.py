"""Taking a transmitter out of service, and putting it back."""

from collections.abc import Mapping
from typing import Any, cast

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from broadcasts.air import standby
from broadcasts.air.transmitters import require_operator, transmitters_for
from broadcasts.models import Transmitter
from coordinator.desk.access import actor_of, desk_view, refusals_on
from coordinator.desk.air.views import carrier_or_404
from navwarnings.actors import Actor
from navwarnings.form_fields.times import MomentField
from navwarnings.models import Message, Role, Series, Service

NOBODY, RETIRE = "nobody", "retire"


class OutOfServiceForm(forms.Form):
    standby = forms.ChoiceField(
        label=_("Who takes its traffic?"),
        widget=forms.RadioSelect,
        error_messages={"required": _("Choose who takes its traffic.")},
    )
    warn_in = forms.ModelChoiceField(
        Series.objects.none(),
        label=_("Draft the warning that it is off air in"),
        required=False,
        empty_label=_("No warning"),
    )
    back_at = MomentField(label=_("Expected back at"), help_text=_("Only for the warning's text."))

    def __init__(self, data: Mapping[str, Any] | None, carrier: Transmitter, actor: Actor) -> None:
        own = actor.series().filter(service=Service.NAVIGATION, relayed=False)
        carried = own.filter(transmitters=carrier).first()
        super().__init__(data, initial={"warn_in": carried or own.first()})
        others = transmitters_for(actor, Role.COORDINATOR).filter(in_service=True).exclude(pk=carrier.pk)
        self.others = {str(each.pk): each.specific for each in others}
        cast("forms.ModelChoiceField[Series]", self.fields["warn_in"]).queryset = own
        cast("forms.ChoiceField", self.fields["standby"]).choices = [
            *((pk, _label(other, carrier)) for pk, other in self.others.items()),
            (NOBODY, _("Nobody. The desk shows an alarm for as long as it has messages to send.")),
            (RETIRE, _("Nobody: it is closed for good.")),
        ]

    def clean_back_at(self) -> Any:
        if (moment := self.cleaned_data["back_at"]) and moment <= timezone.now():
            raise forms.ValidationError(_("This time has passed. Give its month too."))
        return moment


def _label(other: Transmitter, carrier: Transmitter) -> str:
    if other.can_send_as(carrier):
        return (
            gettext("%s sends the same broadcasts, at the same times and under the same identities.") % other
        )
    if carrier.takes_notices:
        return gettext("%s adds the messages to its own broadcasts. It does not send the notices.") % other
    return gettext("%s adds the messages to its own broadcasts.") % other


@desk_view
def take_out(request: HttpRequest, pk: int) -> HttpResponse:
    carrier, actor = carrier_or_404(request, pk), actor_of(request)
    require_operator(actor, carrier)
    form = OutOfServiceForm(request.POST if request.method == "POST" else None, carrier, actor)
    if form.is_valid():
        entries = form.cleaned_data
        with refusals_on(form):
            draft = standby.take_out_of_service(
                carrier,
                actor,
                standby=form.others.get(entries["standby"]),
                retire=entries["standby"] == RETIRE,
                warn_in=entries["warn_in"],
                back_at=entries["back_at"],
            )
            if draft:
                messages.warning(
                    request, gettext("%s is out of service. Issue this warning to tell ships.") % carrier
                )
            else:
                messages.warning(request, gettext("%s is out of service.") % carrier)
            return _onward(carrier, draft)
    context = {"carrier": carrier, "form": form, "notices": carrier.carriages.valid_notices(timezone.now())}
    return render(request, "desk/air/out_of_service.html", context)


@desk_view
@require_POST
def put_back(request: HttpRequest, pk: int) -> HttpResponse:
    carrier = carrier_or_404(request, pk)
    require_operator(actor_of(request), carrier)
    # After a double click it is back already.
    if draft := None if carrier.in_service else standby.put_back(carrier, actor_of(request)):
        messages.success(
            request, gettext("%s is back in service. Issue this cancellation to tell ships.") % carrier
        )
    else:
        messages.success(request, gettext("%s is back in service.") % carrier)
    return _onward(carrier, draft)


def _onward(carrier: Transmitter, draft: Message | None) -> HttpResponse:
    return redirect("desk:confirm", draft.pk) if draft else redirect("desk:transmitter", carrier.pk)
