"""The pages of the register of named areas."""

from copy import copy
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRedirect

from coordinator import plotting
from coordinator.desk.access import actor_of, desk_view, refusals_on
from coordinator.desk.registers.forms import ImportForm, NamedAreaForm
from registers.access import require_keeper
from registers.areas.importing import Plan, carry_out, plan_import
from registers.areas.keeping import delete_area, save_area
from registers.models import AreaKind, NamedArea

MOST_FAULTS_SHOWN = 50
TONES = {AreaKind.GENERAL_AREA: "muted", AreaKind.LOCALITY: ""}


@desk_view
@require_safe
def index(request: HttpRequest) -> HttpResponse:
    require_keeper(actor_of(request))
    areas = list(NamedArea.objects.all())
    # The smallest is drawn last, so that it can be pointed at.
    plot = plotting.collection(map(_feature, sorted(areas, key=lambda area: -area.square_miles)))
    return render(request, "desk/registers/areas.html", {"areas": areas, "plot": plot})


@desk_view
def add(request: HttpRequest) -> HttpResponse:
    require_keeper(actor_of(request))
    return _edit(request, NamedArea())


@desk_view
def change(request: HttpRequest, pk: int) -> HttpResponse:
    require_keeper(actor_of(request))
    return _edit(request, get_object_or_404(NamedArea, pk=pk))


@desk_view
@require_POST
def delete(request: HttpRequest, pk: int) -> HttpResponse:
    area = get_object_or_404(NamedArea, pk=pk)
    delete_area(area, actor_of(request))
    messages.success(request, _("%s has been deleted.") % area)
    return redirect("desk:named-areas")


@desk_view
def import_file(request: HttpRequest) -> HttpResponse:
    """The page keeps the file, and sends it once for the preview and once more to import it."""
    require_keeper(actor := actor_of(request))
    if request.method != "POST":
        return render(request, "desk/registers/import.html", {"form": ImportForm()})
    form, plan = ImportForm(request.POST, request.FILES), None
    if form.is_valid():
        with refusals_on(form):
            plan = plan_import(form.cleaned_data["file"], form.cleaned_data["kind"])
            if request.POST.get("previewed") == form.fingerprint:
                carry_out(plan, actor)
                said = _("Imported. New: %(new)d. Replaced: %(replaces)d. Not changed: %(unchanged)d.")
                messages.success(request, said % plan.counts)
                return HttpResponseClientRedirect(reverse("desk:named-areas"))
    return render(request, "desk/registers/import_preview.html", {"form": form} | _preview(plan))


def _edit(request: HttpRequest, area: NamedArea) -> HttpResponse:
    form = NamedAreaForm(request.POST if request.method == "POST" else None, area)
    plot = plotting.collection([plotting.feature(area.shapes, label=area.name)] if area.pk else [])
    # A refused change must not show in the page's title.
    context = {"area": copy(area)}
    if form.is_valid():
        with refusals_on(form):
            save_area(area, actor_of(request), **form.values())
            messages.success(request, _("%s has been saved.") % area)
            return redirect("desk:named-area", area.pk)
    return render(request, "desk/registers/area.html", context | {"form": form, "plot": plot})


def _feature(area: NamedArea) -> dict[str, Any]:
    url = reverse("desk:named-area", args=[area.pk])
    return plotting.feature(area.shapes, area.pk, label=area.name, tone=TONES[AreaKind(area.kind)], url=url)


def _preview(plan: Plan | None) -> dict[str, Any]:
    found = [step.found for step in plan.steps] if plan else []
    faults = plan.faults if plan else []
    features = (
        plotting.feature(area.shapes, number, label=area.title.name, tone=TONES[area.title.kind])
        for number, area in enumerate(found, start=1)
    )
    return {
        "plan": plan,
        "faults": faults[:MOST_FAULTS_SHOWN],
        "more_faults": len(faults[MOST_FAULTS_SHOWN:]),
        "plot": plotting.collection(features),
    }
