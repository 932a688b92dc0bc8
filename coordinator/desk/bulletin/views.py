from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from bulletins.issuing import issue_bulletin, preview_bulletin
from bulletins.timetable import next_bulletin_at
from coordinator.desk.access import actor_of, desk_view, refusals_on, series_or_404
from msi.kinds import Kind
from navwarnings.models import Role, Service

RECENT_BULLETINS = 8


class PreviewedForm(forms.Form):
    """Ties the click to the preview that was on the screen, so that a second click issues nothing."""

    number = forms.IntegerField()


@desk_view
def first_series(request: HttpRequest) -> HttpResponse:
    own = actor_of(request).series().filter(service=Service.NAVIGATION).order_by("relayed", "name")
    series = own.exclude(bulletin_weekday=None).first() or own.first()
    return redirect("desk:bulletin", series.slug) if series else render(request, "desk/bulletin.html")


@desk_view
def bulletin(request: HttpRequest, slug: str) -> HttpResponse:
    actor, issuing = actor_of(request), request.method == "POST"
    series = series_or_404(request, slug, Role.COORDINATOR if issuing else Role.DRAFTER)
    if series.is_weather:
        raise Http404
    if series.relayed and not issuing:
        return redirect("desk:relayed-series", series.slug)
    form = PreviewedForm(request.POST if issuing else None)
    if form.is_valid():
        with refusals_on(form):
            message = issue_bulletin(series, actor, previewed_number=form.cleaned_data["number"])
            messages.success(request, _("%s is issued.") % message)
            return redirect("desk:message", message.pk)
    bulletins = series.messages.issued().filter(kind=Kind.BULLETIN)
    context = {
        "series": series,
        "own_series": actor.series().filter(service=Service.NAVIGATION),
        "form": form,
        "preview": preview_bulletin(series),
        "due_at": next_bulletin_at(series, timezone.now()),
        "may_issue": actor.has(Role.COORDINATOR, series),
        "recent": bulletins.for_display().order_by("-year", "-number")[:RECENT_BULLETINS],
    }
    return render(request, "desk/bulletin.html", context)
