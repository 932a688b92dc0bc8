"""Setting stations and satellite schedules up."""

from typing import Any, cast

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from broadcasts.air.routing import Carrier
from broadcasts.air.transmitters import save_transmitter
from broadcasts.models import Channel, Destination, SatelliteSchedule, Station
from coordinator.desk.access import actor_of, desk_view
from coordinator.desk.air.views import carrier_or_404
from coordinator.desk.area_field import AreaField
from coordinator.desk.forwarding.destinations import DestinationForm
from coordinator.desk.time_fields import TimesOfDayField
from msi.navtex.timetable import SLOTS_A_DAY, daily_slots
from navwarnings.errors import RegisterError
from navwarnings.models import Role, Series


def _slots_field(label: Any, help_text: Any) -> forms.Field:
    return forms.TypedMultipleChoiceField(
        label=label, help_text=help_text, required=False, coerce=int, widget=forms.CheckboxSelectMultiple
    )


class StationForm(forms.ModelForm[Station]):
    area = AreaField(label=_("Service area"))
    forecast_slots = _slots_field(
        _("Slots for forecasts"), _("With none: the next slot, and then twice a day.")
    )
    ice_slots = _slots_field(_("Slots for ice reports"), _("With none: the next slot, and then once a day."))

    class Meta:
        model = Station
        fields = [
            "name",
            "b1",
            "frequency",
            "language",
            "series",
            "area",
            "forecast_slots",
            "ice_slots",
            "in_service",
        ]
        widgets = {"series": forms.CheckboxSelectMultiple}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        b1 = self.instance.b1
        names = (
            daily_slots(b1) if b1 else [f"{4 * place:02}–{4 * place + 4:02}" for place in range(SLOTS_A_DAY)]
        )
        for name in ("forecast_slots", "ice_slots"):
            cast("forms.TypedMultipleChoiceField", self.fields[name]).choices = list(enumerate(names))
        self.fields["area"].widget.attrs["rows"] = 4


class ScheduleForm(forms.ModelForm[SatelliteSchedule]):
    times = TimesOfDayField(label=_("Broadcast times (UTC)"), help_text=_("Two or more, such as 0530 1730."))

    class Meta:
        model = SatelliteSchedule
        fields = [
            "name",
            "series",
            "times",
            "area_number",
            "coastal_letter",
            "by_geometry",
            "margin_nm",
            "in_service",
        ]
        widgets = {"series": forms.CheckboxSelectMultiple}

    def clean_times(self) -> list[str]:
        return sorted({f"{each:%H:%M}" for each in self.cleaned_data["times"]})


@desk_view
def add(request: HttpRequest, model: type[Carrier]) -> HttpResponse:
    return _edit(request, model(), Destination(channel=Channel.SPOOL))


@desk_view
def change(request: HttpRequest, pk: int) -> HttpResponse:
    carrier = carrier_or_404(request, pk)
    for series in carrier.series.all():
        actor_of(request).require(Role.ADMINISTRATOR, series)
    return _edit(request, carrier, carrier.destination)


def _edit(request: HttpRequest, carrier: Carrier, destination: Destination) -> HttpResponse:
    actor, name = actor_of(request), carrier.name
    administered = actor.series(Role.ADMINISTRATOR)
    if not (administered.exists() or actor.administers_installation):
        raise PermissionDenied
    data = request.POST if request.method == "POST" else None
    form = (
        StationForm(data, instance=carrier)
        if isinstance(carrier, Station)
        else ScheduleForm(data, instance=carrier)
    )
    cast("forms.ModelMultipleChoiceField[Series]", form.fields["series"]).queryset = administered
    hand_over = DestinationForm(data, instance=destination, actor=actor)
    if form.is_valid() and hand_over.is_valid():
        try:
            save_transmitter(carrier, list(form.cleaned_data["series"]), actor, destination)
        except RegisterError as refusal:
            at_fault = hand_over if refusal.field in hand_over.fields else form
            at_fault.add_error(refusal.field if refusal.field in at_fault.fields else None, str(refusal))
        else:
            messages.success(request, gettext("%s is saved.") % carrier)
            return redirect("desk:transmitter", carrier.pk)
    kind = _("New NAVTEX station") if isinstance(carrier, Station) else _("New satellite schedule")
    return render(
        request, "desk/air/settings.html", {"title": name or kind, "form": form, "hand_over": hand_over}
    )
