import hashlib
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone

from coordinator import plotting
from coordinator.desk.access import actor_of, desk_view, series_or_404
from coordinator.desk.inbox.waiting import Waiting
from coordinator.desk.watch.outlook import Outlook
from navwarnings.models import Role
from navwarnings.watch import current_alarms


@desk_view
def watch(request: HttpRequest) -> HttpResponse:
    return render(request, "desk/watch/watch.html", _parts(request))


@desk_view
def changes(request: HttpRequest) -> HttpResponse:
    """The parts that differ from what the page holds, so that the others keep their focus."""
    return render(request, "desk/watch/changes.html", _parts(request))


def _parts(request: HttpRequest) -> dict[str, Any]:
    actor = actor_of(request)
    own_series = list(actor.series())
    slug = request.GET.get("series")
    chosen = series_or_404(request, slug) if slug else None
    outlook = Outlook([chosen] if chosen else own_series, timezone.now())
    # An alarm sounds whichever series is in view.
    alarms = [
        (alarm.text, alarm.route and reverse(alarm.route, args=alarm.route_args))
        for alarm in current_alarms(own_series)
    ]
    coordinated = {one.pk for one in outlook.series if actor.has(Role.COORDINATOR, one)}
    agenda = render_to_string("desk/watch/agenda.html", {"outlook": outlook, "coordinated": coordinated})
    inbox = Waiting(own_series) if chosen else outlook.inbox
    prints = {
        "inbox": str(inbox.count),
        "alarms": _fingerprint(alarms),
        "agenda": _fingerprint(agenda),
        "in_force": _fingerprint([(one.pk, one.on_broadcast, one.kept_on_air) for one in outlook.in_force]),
    }
    return {
        "actor": actor,
        "own_series": own_series,
        "chosen": chosen,
        "outlook": outlook,
        "inbox": inbox,
        "alarms": alarms,
        "agenda": agenda,
        "features": lambda: plotting.features(outlook.in_force),
        "fingerprints": prints,
        "changed": {part for part, fingerprint in prints.items() if request.GET.get(part) != fingerprint},
    }


def _fingerprint(content: object) -> str:
    return hashlib.sha256(repr(content).encode()).hexdigest()[:16]
