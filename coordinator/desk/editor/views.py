from http import HTTPStatus
from typing import Any

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django_htmx.http import HttpResponseClientRedirect, trigger_client_event

from coordinator import plotting
from coordinator.desk.access import actor_of, desk_view, message_or_404
from coordinator.desk.editor.actions import Editing, drawn_in_words
from coordinator.desk.editor.relay_sheet import RelaySheet
from coordinator.desk.editor.reusing import entries_to_copy, entries_to_edit, entries_to_replace
from coordinator.desk.editor.sheet import Sheet
from coordinator.desk.editor.warning_sheet import WarningSheet
from coordinator.desk.inbox.source import Source
from coordinator.desk.weather.sheets import WeatherSheet, sheet_class_for
from inbox.drafting import source_of
from msi.kinds import Kind
from msi.references import Reference
from navwarnings.cancelling import refuse_if_relayed
from navwarnings.errors import NotAllowedError, RegisterError, StaleVersionError, WrongStageError
from navwarnings.models import Message, Series, Status

AFTER_SAVING = {"save": "desk:message", "review": "desk:confirm"}


@desk_view
def compose(request: HttpRequest, sheet_class: type[Sheet] = WarningSheet) -> HttpResponse:
    of_service = actor_of(request).series().filter(service=sheet_class.service)
    own_series, relayed = of_service.filter(relayed=False), of_service.filter(relayed=True)
    if request.method == "GET":
        chosen = relayed.filter(slug=slugify(request.GET.get("series", ""))) if own_series else relayed
        if series := chosen.first():
            return redirect(reverse("desk:relay", query={"series": series.slug}))
    return new_message(request, sheet_class, own_series)


def new_message(request: HttpRequest, sheet_class: type[Sheet], own_series: QuerySet[Series]) -> HttpResponse:
    asked_for = slugify(request.GET.get("series", ""))
    series = min(own_series, key=lambda each: each.slug != asked_for, default=None)
    if series is None:
        raise NotAllowedError(_("You have no role in a series of this kind. Ask an administrator for one."))
    initial = sheet_class.fresh_entries(series) if issubclass(sheet_class, WeatherSheet) else {}
    return _editor(request, sheet_class, own_series, str(sheet_class.title), initial | {"series": series})


@desk_view
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    message = message_or_404(request, pk)
    if not message.is_waiting and request.method != "POST":
        return redirect("desk:message", pk)
    title, replaces = _("Edit %s") % message, message.declaration.replaces
    return _about(request, message, title, entries_to_edit(message), message, replaces)


@desk_view
def replace(request: HttpRequest, pk: int) -> HttpResponse:
    message = _issued_warning(request, pk)
    refuse_if_relayed(message)
    if message.status != Status.IN_FORCE and request.method != "POST":
        raise WrongStageError(_("%s is not in force. Copy it instead.") % message)
    return _about(
        request, message, _("Replace %s") % message, entries_to_replace(message), replaces=message.reference
    )


@desk_view
def copy(request: HttpRequest, pk: int) -> HttpResponse:
    message = message_or_404(request, pk)
    title, entries = _("New warning, from a copy"), entries_to_copy(message)
    if not message.series.relayed:
        return _about(request, message, title, entries)
    own_series = actor_of(request).series().filter(service=message.series.service, relayed=False)
    if not own_series:
        raise NotAllowedError(_("You have no role in a series of our own to copy it into."))
    entries |= {"series": own_series[0], "source": str(message)}
    return _editor(request, _writing_sheet(message), own_series, title, entries)


def editor_for(request: HttpRequest, source: Source) -> HttpResponse:
    """For a report in the inbox that has no draft yet."""
    report, initial = source.report, {}
    if request.method != "POST":
        proposed = WarningSheet.proposing(source.proposal, report.series)
        initial = proposed.changes | {"series": report.series, "source": source_of(report)}
    own_series = Series.objects.filter(pk=report.series_id)
    return _editor(request, WarningSheet, own_series, _("Draft from %s") % report, initial, source=source)


def _writing_sheet(message: Message) -> type[Sheet]:
    return sheet_class_for(message) if message.series.is_weather else WarningSheet


def _issued_warning(request: HttpRequest, pk: int) -> Message:
    message = message_or_404(request, pk)
    if not message.is_issued or message.kind != Kind.WARNING:
        raise WrongStageError(_("Only an issued warning can be replaced."))
    return message


def _about(
    request: HttpRequest,
    message: Message,
    title: str,
    initial: dict[str, Any],
    draft: Message | None = None,
    replaces: Reference | None = None,
) -> HttpResponse:
    sheet_class = RelaySheet if message.series.relayed else _writing_sheet(message)
    own_series = Series.objects.filter(pk=message.series_id)
    return _editor(
        request, sheet_class, own_series, title, initial | {"series": message.series}, draft, replaces
    )


def _editor(
    request: HttpRequest,
    sheet_class: type[Sheet],
    own_series: QuerySet[Series],
    title: str,
    initial: dict[str, Any],
    draft: Message | None = None,
    replaces: Reference | None = None,
    source: Source | None = None,
) -> HttpResponse:
    if request.method == "POST":
        sheet = sheet_class(request.POST, own_series=own_series)
        return _answer(request, Editing(sheet, draft, replaces, source.report if source else None))
    sheet = sheet_class(None, own_series=own_series, initial=initial)
    as_shown = {field.name: field.value() for field in sheet if field.value() is not None}
    context = _preview(Editing(sheet_class(as_shown, own_series=own_series), draft, replaces))
    if preview := context["preview"]:
        # So that the text pane is filled when the entries reopen.
        sheet = sheet_class(None, own_series=own_series, initial=initial | {"text": preview.text})
    if draft and draft.partner_id:
        sheet.fields["source"].widget.attrs["readonly"] = True
    context |= {"sheet": sheet, "title": title, "draft": draft, "source": source or Source.of(draft)}
    return render(request, "desk/editor/editor.html", context)


def _answer(request: HttpRequest, editing: Editing) -> HttpResponse:
    action, refusal = request.POST.get("action", ""), None
    editing.act(request.POST)
    if action in AFTER_SAVING:
        try:
            return _saved(request, editing.save(actor_of(request)), action)
        except RegisterError as error:
            refusal = error
    context = _preview(editing) | {"refusal": refusal, "notice": editing.sheet.notice}
    context["answer"] = {
        "changes": editing.sheet.changes,
        "insert": drawn_in_words(request.POST.get("drawn", "")) if action == "draw" else "",
        "invalid": list(editing.sheet.faults()),
    }
    if isinstance(refusal, StaleVersionError) and editing.message:
        context["theirs"] = Message.objects.get(pk=editing.message.pk)
    status = HTTPStatus.CONFLICT if refusal else HTTPStatus.OK
    return render(request, "desk/editor/preview.html", context, status=status)


def _saved(request: HttpRequest, message: Message, action: str) -> HttpResponse:
    if action == "save":
        messages.success(request, _("The draft is saved."))
    response = HttpResponseClientRedirect(reverse(AFTER_SAVING[action], args=[message.pk]))
    return trigger_client_event(response, "editor:saved", {"url": reverse("desk:edit", args=[message.pk])})


def _preview(editing: Editing) -> dict[str, Any]:
    sheet, preview = editing.sheet, editing.preview()
    return {
        "preview": preview,
        "questions": editing.questions,
        "conversions": sheet.conversions,
        "features": preview.features() if preview else plotting.collection(_waters(sheet.chosen_series)),
        "faults": [
            (sheet[name] if name in sheet.fields else None, said) for name, said in sheet.faults().items()
        ],
    }


def _waters(series: Series | None) -> list[dict[str, Any]]:
    return [plotting.feature(series.area_geometries, tone="guide")] if series and series.area else []
