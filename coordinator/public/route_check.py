"""The warnings near a mariner's route. Nothing that is sent here is stored."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.csrf import csrf_exempt

from coordinator import plotting
from coordinator.public.addresses import address_of
from coordinator.public.listing import Listing
from coordinator.public.pages import public_page
from msi.geometry import write_position
from msi.kinds import Kind
from msi.routes import MAX_ROUTE_BYTES, Corridor, Route, RouteError, read_route
from msi.subjects import Subject
from navwarnings.models import Service

# A longer list is folded, so that the warnings stay in view.
UNFOLDED_WAYPOINTS = 8


class RouteForm(forms.Form):
    waypoints = forms.CharField(
        label=_("Waypoints"),
        required=False,
        # A leading tab is an empty cell, and leading blank lines count in the line numbers.
        strip=False,
        widget=forms.Textarea({"rows": 6, "class": "mono", "spellcheck": "false"}),
        help_text=_("One a line, such as 54-52.3N 002-21.4E or 54.872, 2.357."),
    )
    file = forms.FileField(
        label=_("Or a GPX or RTZ file"), required=False, help_text=_("A CSV table of waypoints will also do.")
    )
    miles = forms.FloatField(label=_("Within, in nautical miles"), initial=20, min_value=0, max_value=1000)

    def clean(self) -> dict[str, Any]:
        entries = self.cleaned_data
        file, typed = entries.get("file"), entries.get("waypoints", "")
        if file and typed.strip():
            self.add_error("file", _("Give waypoints or a file, not both."))
        elif not self.errors:
            try:
                entries["route"] = read_route(file.read(MAX_ROUTE_BYTES + 1) if file else typed)
            except RouteError as fault:
                self.add_error("file" if file else "waypoints", fault.worded(gettext))
        return entries


# It changes nothing, and must work in a ship's browser that takes no cookies.
@csrf_exempt
@public_page
def route_check(request: HttpRequest) -> HttpResponse:
    form = RouteForm(request.POST, request.FILES) if request.method == "POST" else RouteForm()
    context: dict[str, Any] = {"form": form}
    if form.is_valid():
        route = form.cleaned_data["route"]
        context |= _as_read(route) | _along(route, form.cleaned_data["miles"])
    return render(request, "public/route_check.html", context)


def _as_read(route: Route) -> dict[str, Any]:
    passages = [[write_position(each.position) for each in passage] for passage in route.passages]
    return {
        "passages": passages,
        "folded": route.waypoint_count > UNFOLDED_WAYPOINTS,
        "first": passages[0][0],
        "last": passages[-1][-1],
    }


def _along(route: Route, miles: float) -> dict[str, Any]:
    corridor = Corridor(route, miles)
    in_force = (message for service in Service for message in Listing(service).messages)
    warnings = [each for each in in_force if each.kind != Kind.BULLETIN or each.subject == Subject.ICE_REPORT]
    distances = [
        (message, corridor.distance_to(message.shapes)) for message in warnings if message.geometries
    ]
    near = sorted(((each, far) for each, far in distances if far is not None), key=lambda found: found[1])
    found = {message for message, _far in near}
    others = [message for message in warnings if message not in found and not message.is_placed]
    features = plotting.features([message for message, _far in near], address_of)
    features["features"].append(plotting.feature(corridor.tracks, tone="guide"))
    return {
        "route": route,
        "miles": miles,
        "near": near,
        "in_doubt": [message for message in others if message.place_in_doubt],
        "unplaced": [message for message in others if not message.place_in_doubt],
        "features": features,
    }
