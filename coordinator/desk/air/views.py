from io import BytesIO
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from broadcasts.air import directing, reading_aloud
from broadcasts.air.monitoring import NOT_HEARD, record_reception
from broadcasts.air.prospects import current_route
from broadcasts.air.routing import carrier_for, carriers_of
from broadcasts.air.stock import coming_broadcasts
from broadcasts.air.transmitters import require_operator, transmitters_for
from broadcasts.alarms import all_troubles
from broadcasts.models import Transmission, Transmitter
from coordinator.desk.access import actor_of, desk_view, message_or_404, refusals_on
from coordinator.desk.air.day import Day
from coordinator.desk.air.forms import NoticeForm, ReceptionForm, RouteForm
from msi.navtex import audio
from navwarnings.errors import BlockedError, InvalidInputError, WrongStageError
from navwarnings.models import Role

LOG_ROWS_A_PAGE = 20
CURED_BY_SENDING = ("not-sent", "end-not-sent", "not-heard", "ends-before-slot")


def carrier_or_404(request: HttpRequest, pk: int) -> Transmitter:
    return get_object_or_404(transmitters_for(actor_of(request)), pk=pk).specific


def _station_or_404(request: HttpRequest, pk: int) -> Transmitter:
    if not (carrier := carrier_or_404(request, pk)).takes_notices:
        raise Http404
    return carrier


@desk_view
def overview(request: HttpRequest) -> HttpResponse:
    actor, now = actor_of(request), timezone.now()
    context = {
        "days": [Day(each.specific, now) for each in transmitters_for(actor)],
        "kinds": [
            (f"desk:add-{each.kind}", each.add_label)
            for each in sorted(Transmitter.kinds(), key=lambda each: not each.has_slots)
        ],
        "may_add": actor.administers_installation or actor.series(Role.ADMINISTRATOR).exists(),
    }
    return render(request, "desk/air/overview.html", context)


@desk_view
def transmitter(request: HttpRequest, pk: int) -> HttpResponse:
    return _page(request, carrier_or_404(request, pk))


@desk_view
def slot_audio(request: HttpRequest, pk: int) -> FileResponse:
    if not (station := carrier_or_404(request, pk)).has_audio:
        raise Http404
    slot = coming_broadcasts(station, timezone.now())[0]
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
            try:
                directing.add_notice(station, actor_of(request), **form.cleaned_data)
            except BlockedError as refusal:
                form.ask_for(refusal)
            else:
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
def send_now(request: HttpRequest, pk: int, message_id: int) -> HttpResponse:
    carrier, message = carrier_or_404(request, pk), message_or_404(request, message_id)
    directing.send_now(carrier, message, actor_of(request))
    sender = carrier.sender or carrier_for(carrier)
    messages.success(
        request, _("It is being handed over to %s. The log shows when it has been taken.") % sender
    )
    return redirect("desk:transmitter", pk)


@desk_view
@require_POST
def log_as_read(request: HttpRequest, pk: int) -> HttpResponse:
    carrier, receipt = carrier_or_404(request, pk), request.POST.get("receipt", "")
    try:
        reading_aloud.log_as_read(carrier, actor_of(request), receipt)
    except (InvalidInputError, WrongStageError) as refusal:
        messages.warning(request, str(refusal))
    else:
        messages.success(request, _("It is logged as read."))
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
    carriers = list(carriers_of(message.series))
    data = request.POST if request.method == "POST" else None
    form = RouteForm(data, carriers, current_route(message))
    is_other = form.is_valid() and {"letter", "priority"} & set(form.changed_data)
    findings = directing.handling_findings(message, form.route.handling) if is_other else []
    if form.is_valid() and (not findings or "confirm" in request.POST):
        with refusals_on(form):
            directing.set_route(message, actor_of(request), form.route)
            messages.success(request, _("The broadcast is changed."))
            return redirect("desk:message", pk)
    return render(request, "desk/air/route.html", {"message": message, "form": form, "findings": findings})


def _page(request: HttpRequest, carrier: Transmitter, **refused: Any) -> HttpResponse:
    actor, now, served = actor_of(request), timezone.now(), list(carrier.series.all())
    log = carrier.transmissions.select_related("delivery", "standby").defer("content", "delivery__body")
    unheard = carrier.carriages.filter(verdict__in=NOT_HEARD).select_related("message__series")
    context = {
        "carrier": carrier,
        "carried_by": carrier_for(carrier),
        "served": served,
        "day": Day(carrier, now),
        "troubles": all_troubles(carrier, now),
        "cured_by_sending": CURED_BY_SENDING,
        "log": Paginator(log.order_by("-pk"), LOG_ROWS_A_PAGE).get_page(request.GET.get("page")),
        "unheard": unheard.order_by("-pk")[:LOG_ROWS_A_PAGE],
        "may_operate": any(actor.has(Role.COORDINATOR, series) for series in served),
        "may_set_up": all(actor.has(Role.ADMINISTRATOR, series) for series in served),
        "notice_form": NoticeForm(),
        "reception_form": ReceptionForm(),
    }
    return render(request, "desk/air/transmitter.html", context | refused)
