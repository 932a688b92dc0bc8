from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from coordinator import plotting
from coordinator.desk.access import actor_of, desk_view, refusals_on, series_or_404
from msi.kinds import Kind
from msi.subjects import Subject
from navwarnings.form_fields.times import TimesOfDayField
from navwarnings.labels import SUBJECTS
from navwarnings.models import Message, Role, Service
from weather.composing import part_one_is_behind
from weather.timetable import expectations, set_timetable


class TimetableForm(forms.Form):
    forecast = TimesOfDayField(label=_("Forecasts are expected at (UTC)"), required=False)
    ice_report = TimesOfDayField(label=_("Ice reports are expected at (UTC)"), required=False)


@desk_view
def overview(request: HttpRequest) -> HttpResponse:
    actor, now = actor_of(request), timezone.now()
    own_series = list(actor.series().filter(service=Service.WEATHER))
    in_force = Message.objects.filter(series__in=own_series).in_force(now).for_display().newest_first()
    warnings = [message for message in in_force if message.kind == Kind.WARNING]
    forecasts = [message for message in in_force if message.subject == Subject.FORECAST]
    context = {
        "own_series": own_series,
        "warnings": warnings,
        "features": plotting.features(warnings),
        "expected": [(each, SUBJECTS[each.subject]) for each in expectations(own_series, now)],
        "behind": [forecast for forecast in forecasts if part_one_is_behind(forecast)],
        "coordinated": [series for series in own_series if actor.has(Role.COORDINATOR, series)],
    }
    return render(request, "desk/weather/overview.html", context)


@desk_view
def timetable(request: HttpRequest, slug: str) -> HttpResponse:
    series = series_or_404(request, slug, Role.COORDINATOR)
    if not series.is_weather:
        raise Http404
    names = {Subject.FORECAST: "forecast", Subject.ICE_REPORT: "ice_report"}
    initial = {names[each.subject]: each.times for each in expectations([series], timezone.now())}
    form = TimetableForm(request.POST if request.method == "POST" else None, initial=initial)
    if form.is_valid():
        with refusals_on(form):
            for subject, name in names.items():
                set_timetable(series, actor_of(request), subject, form.cleaned_data[name])
            messages.success(request, gettext("The times are saved."))
            return redirect("desk:weather")
    return render(request, "desk/weather/timetable.html", {"series": series, "form": form})
