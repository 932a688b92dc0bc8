from io import BytesIO
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from broadcasts.air import directing
from broadcasts.air.monitoring import NOT_HEARD, record_reception
from broadcasts.air.prospects import current_route
from broadcasts.air.routing import Carrier, carriers_of
from broadcasts.air.slots import coming_slots
from broadcasts.air.transmitters import require_operator, transmitters_for
from broadcasts.air.troubles import troubles_of
from broadcasts.models import Station, Transmission
from coordinator.desk.access import actor_of, desk_view, message_or_404, refusals_on
from coordinator.desk.air.day import Day
from coordinator.desk.air.forms import NoticeForm, ReceptionForm, RouteForm
from msi.navtex import audio
from navwarnings.models import Role

LOG_ROWS_A_PAGE = 20


def carrier_or_404(request: HttpRequest, pk: int) -> Carrier:
    return get_object_or_404(transmitters_for(actor_of(request)), pk=pk).specific


def _station_or_404(request: HttpRequest, pk: int) -> Station:
    if not isinstance(carrier := carrier_or_404(request, pk), Station):
        raise Http404
    return carrier


@desk_view
def overview(request: HttpRequest) -> HttpResponse:
    actor, now = actor_of(request), timezone.now()
    context = {
        "days": [Day(each.specific, now) for each in transmitters_for(actor)],
        "may_add": actor.administers_installation or actor.series(Role.ADMINISTRATOR).exists(),
    }
    return render(request, "desk/air/overview.html", context)


@desk_view
def transmitter(request: HttpRequest, pk: int) -> HttpResponse:
    return _page(request, carrier_or_404(request, pk))


@desk_view
def slot_audio(request: HttpRequest, pk: int) -> FileResponse:
    station = _station_or_404(request, pk)
    slot = coming_slots(station, timezone.now())[0]
    name = f"{station.slug}-{slot.start:%Y%m%dT%H%MZ}.wav"
    return FileResponse(BytesIO(audio.wav(slot.frames)), as_attachment=True, filename=name)


@desk_view
def transmitted_bytes(request: HttpRequest, pk: int, transmission_id: int) -> FileResponse:
    carrier = carrier_or_404(request, pk)
    logged = get_object_or_404(Transmission, transmitter=carrier, pk=transmission_id)
    name = f"{carrier.slug}-{logged.starts_at:%Y%m%dT%H%M%SZ}.txt"
    return FileResponse(BytesIO(logged.content), as_attachment=True, filename=name)


@desk_view
@require_POST
def add_notice(request: HttpRequest, pk: int) -> HttpResponse:
    station, form = _station_or_404(request, pk), NoticeForm(request.POST)
    require_operator(actor_of(request), station)
    if form.is_valid():
        with refusals_on(form):
            directing.add_notice(station, actor_of(request), **form.cleaned_data)
            messages.success(request, _("The notice is on hand."))
            return redirect("desk:transmitter", pk)
    return _page(request, station, notice_form=form)


@desk_view
@require_POST
def end_notice(request: HttpRequest, pk: int, notice_id: int) -> HttpResponse:
    station = _station_or_404(request, pk)
    directing.end_notice(
        station, actor_of(request), get_object_or_404(station.carriages, pk=notice_id, message=None)
    )
    messages.success(request, _("The notice is off the air."))
    return redirect("desk:transmitter", pk)


@desk_view
@require_POST
def monitor(request: HttpRequest, pk: int) -> HttpResponse:
    carrier, form = carrier_or_404(request, pk), ReceptionForm(request.POST, request.FILES)
    require_operator(actor_of(request), carrier)
    if form.is_valid():
        with refusals_on(form):
            log, since, until = (form.cleaned_data[name] for name in ("log", "since", "until"))
            sent = record_reception(carrier, actor_of(request), log, since=since, until=until)
            counts = {"sent": len(sent), "unheard": sum(each.verdict in NOT_HEARD for each in sent)}
            level = messages.WARNING if counts["unheard"] or not sent else messages.SUCCESS
            messages.add_message(
                request, level, _("Sent in that period: %(sent)d. Not heard clearly: %(unheard)d.") % counts
            )
            return redirect("desk:transmitter", pk)
    return _page(request, carrier, reception_form=form)


@desk_view
def route(request: HttpRequest, pk: int) -> HttpResponse:
    message = message_or_404(request, pk, Role.COORDINATOR)
    carriers = carriers_of(message.series)
    data = request.POST if request.method == "POST" else None
    form = RouteForm(data, carriers, current_route(message))
    if form.is_valid():
        with refusals_on(form):
            directing.set_route(message, actor_of(request), form.route)
            messages.success(request, _("The broadcast is changed."))
            return redirect("desk:message", pk)
    return render(request, "desk/air/route.html", {"message": message, "form": form})


def _page(request: HttpRequest, carrier: Carrier, **refused: Any) -> HttpResponse:
    actor, now, served = actor_of(request), timezone.now(), list(carrier.series.all())
    log = carrier.transmissions.select_related("delivery").defer("content", "delivery__body")
    unheard = carrier.carriages.filter(verdict__in=NOT_HEARD).select_related("message__series")
    context = {
        "carrier": carrier,
        "served": served,
        "day": Day(carrier, now),
        "troubles": [sentence for _code, sentence in troubles_of(carrier, now)] if carrier.in_service else [],
        "log": Paginator(log.order_by("-starts_at", "-pk"), LOG_ROWS_A_PAGE).get_page(
            request.GET.get("page")
        ),
        "unheard": unheard.order_by("-pk")[:LOG_ROWS_A_PAGE],
        "may_operate": any(actor.has(Role.COORDINATOR, series) for series in served),
        "may_set_up": all(actor.has(Role.ADMINISTRATOR, series) for series in served),
        "notice_form": NoticeForm(),
        "reception_form": ReceptionForm(),
    }
    return render(request, "desk/air/transmitter.html", context | refused)
