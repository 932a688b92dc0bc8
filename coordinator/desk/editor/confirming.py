"""The last look before a message goes out, and the decisions that are made there."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from broadcasts.air.directing import set_route
from coordinator.desk.access import actor_of, desk_view, message_or_404, refusals_on
from coordinator.desk.air.forms import RouteForm
from coordinator.desk.editor import worksheets
from coordinator.desk.editor.preview import Preview
from coordinator.desk.inbox.source import Source
from msi.writer.revising import edited, with_cancel_at
from navwarnings import asking, drafting
from navwarnings.actors import Actor
from navwarnings.errors import BlockedError, InvalidInputError, WrongStageError
from navwarnings.issuing import issue
from navwarnings.models import Action, Message, Role

# What a drafter may do here too. "route" only keeps the broadcast as it is chosen.
FOR_DRAFTERS = ("discard", "edit", "add-end", "correct")
DECISIONS = (*FOR_DRAFTERS, "route", "issue", "approve", "reject", "ask")


class DecisionForm(forms.Form):
    decision = forms.ChoiceField(choices=[(each, each) for each in DECISIONS])
    # The version that was on the screen: nobody issues a text that they have not seen.
    version = forms.IntegerField()
    confirm = forms.BooleanField(required=False)
    overrule = forms.CharField(
        label=_("Reason to issue with errors or without approval"),
        required=False,
        help_text=_("It is kept in the history."),
    )
    reason = forms.CharField(
        label=_("Reason for rejecting it"), required=False, help_text=_("Its sender sees this.")
    )
    question = forms.CharField(
        label=_("Question"),
        required=False,
        help_text=_("The partner's system gets it. You need not wait for the answer."),
    )


@desk_view
def confirm(request: HttpRequest, pk: int) -> HttpResponse:
    message, actor = message_or_404(request, pk), actor_of(request)
    if not message.is_waiting:
        return _already_settled(request, message)
    data = request.POST if request.method == "POST" else None
    preview, form = Preview.of(message), DecisionForm(data)
    routing = _route_form(preview, data if data and "letter" in data else None)

    if form.is_valid() and (routing.is_valid() or not routing.is_bound):
        if form.cleaned_data["decision"] not in FOR_DRAFTERS:
            actor.require(Role.COORDINATOR, message.series)
        with refusals_on(form):
            try:
                # It is kept even if the decision is refused, but not if it was made for another text.
                if (
                    routing.is_bound
                    and routing.has_changed()
                    and form.cleaned_data["version"] == message.version
                ):
                    set_route(message, actor, routing.route)
                if response := _decide(request, message_or_404(request, pk), actor, form):
                    return response
            except WrongStageError:
                return _already_settled(request, message_or_404(request, pk))
            except BlockedError:
                form.add_error(
                    None, gettext("Not issued. Correct the errors, and confirm each question below.")
                )
        message = message_or_404(request, pk)
        preview = Preview.of(message)
        routing = _route_form(preview, None)

    context = {
        "message": message,
        "preview": preview,
        "form": form,
        "routing": routing,
        "overfull": preview.prospect.overfull_slots(),
        "may_decide": actor.has(Role.COORDINATOR, message.series),
        "lacks_approval": message.series.requires_approval and not message.approved_by,
        "source": Source.of(message),
        "conversation": message.events.filter(action__in=(Action.ASKED, Action.ANSWERED)),
        "is_own": message.edited_by == str(actor),
    }
    return render(request, "desk/editor/confirm.html", context)


def _route_form(preview: Preview, data: Mapping[str, Any] | None) -> RouteForm:
    return RouteForm(data, list(preview.prospect.carriers), preview.prospect.route)


def _decide(request: HttpRequest, message: Message, actor: Actor, form: DecisionForm) -> HttpResponse | None:
    """None stays on the page."""
    entries = form.cleaned_data
    version = entries["version"]
    match entries["decision"]:
        case "route":
            return None
        case "edit":
            return redirect("desk:edit", message.pk)
        case "add-end":
            _add_end(message, actor, version)
        case "correct":
            _correct(message, actor, version, request.GET.get("finding", ""))
        case "ask":
            asking.ask(message, actor, entries["question"])
        case "issue":
            message = issue(
                message, actor, version=version, confirm=entries["confirm"], overrule=entries["overrule"]
            )
            messages.success(request, gettext("%s is issued.") % message)
            return redirect("desk:message", message.pk)
        case "approve":
            drafting.approve(message, actor, version=version)
            messages.success(request, gettext("Approved. It has not been issued yet."))
        case "reject":
            _reject(message, actor, version, entries["reason"])
            messages.success(request, gettext("It is rejected."))
            return _after_giving_up(message)
        case _:
            drafting.withdraw(message, actor, version=version)
            messages.success(request, gettext("The draft is discarded."))
            return _after_giving_up(message)
    return redirect("desk:confirm", message.pk)


def _reject(message: Message, actor: Actor, version: int, reason: str) -> None:
    if not reason:
        raise InvalidInputError(gettext("Say why it is rejected."), field="reason")
    drafting.reject(message, actor, reason, version=version)


def _after_giving_up(message: Message) -> HttpResponse:
    """The report that it was made from still needs a decision."""
    source = Source.of(message)
    return redirect("desk:report", source.report.pk) if source else redirect("desk:watch")


def _correct(message: Message, actor: Actor, version: int, name: str) -> None:
    """What was declared still holds, and so the corrected text is checked against it."""
    if finding := Preview.of(message).correctable(name):
        text = edited(message.text, [(finding.span, finding.correction or "")])
        drafting.edit(message, actor, version=version, text=text, declared=message.declaration)


@transaction.atomic
def _add_end(message: Message, actor: Actor, version: int) -> None:
    if not (end := Preview.of(message).proposed_end):
        return
    style, entries = message.series.style, worksheets.entries_of(message)
    text = with_cancel_at(message.text, end, now=timezone.now(), style=style)
    declared = replace(message.declaration, cancel_at=end, no_end=False)
    message = drafting.edit(message, actor, version=version, text=text, declared=declared)
    if entries:
        worksheets.add_entry(message, "cancel_at", style.time(end))


def _already_settled(request: HttpRequest, message: Message) -> HttpResponse:
    """After a double click, or when a colleague was quicker."""
    if request.method == "POST":
        sentence = (
            gettext("%s was issued once.") if message.is_issued else gettext("%s is no longer waiting.")
        )
        messages.info(request, sentence % message)
    return redirect("desk:message", message.pk)
