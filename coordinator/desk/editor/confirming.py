"""The last look before a message goes out, and the decisions that are made there."""

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from broadcasts.air.directing import set_route
from broadcasts.air.routing import route_of
from coordinator.desk.access import actor_of, desk_view, message_or_404, refusals_on
from coordinator.desk.air.forms import RouteForm
from coordinator.desk.editor.preview import Preview
from navwarnings import drafting
from navwarnings.actors import Actor
from navwarnings.errors import InvalidInputError, WrongStageError
from navwarnings.issuing import issue
from navwarnings.models import Message, Role


class DecisionForm(forms.Form):
    decision = forms.ChoiceField(choices=[(each, each) for each in ("issue", "approve", "reject", "discard")])
    # The version that was on the screen: nobody issues a text that they have not seen.
    version = forms.IntegerField()
    overrule = forms.CharField(
        label=_("Reason for issuing it all the same"),
        required=False,
        help_text=_("It is kept in the history."),
    )
    reason = forms.CharField(
        label=_("Reason for rejecting it"), required=False, help_text=_("Its sender sees this.")
    )


@desk_view
def confirm(request: HttpRequest, pk: int) -> HttpResponse:
    message, actor = message_or_404(request, pk), actor_of(request)
    if not message.is_waiting:
        return _already_settled(request, message)
    data = request.POST if request.method == "POST" else None
    preview = Preview(message.series, message.text, message.national_text)
    carriers = preview.prospect.carriers
    route = route_of(message, carriers, preview.check.ends)
    form, routing = (
        DecisionForm(data),
        RouteForm(data if data and "letter" in data else None, carriers, route),
    )

    if form.is_valid() and (routing.is_valid() or not routing.is_bound):
        if form.cleaned_data["decision"] != "discard":
            actor.require(Role.COORDINATOR, message.series)
        with refusals_on(form):
            try:
                return _decide(request, message, actor, form, routing)
            except WrongStageError:
                return _already_settled(request, message_or_404(request, pk))

    context = {
        "message": message,
        "preview": preview,
        "form": form,
        "routing": routing,
        "overfull": preview.prospect.overfull_slots(),
        "may_decide": actor.has(Role.COORDINATOR, message.series),
        "lacks_approval": message.series.requires_approval and not message.approved_by,
        "is_own": message.edited_by == str(actor),
    }
    return render(request, "desk/editor/confirm.html", context)


@transaction.atomic
def _decide(
    request: HttpRequest, message: Message, actor: Actor, form: DecisionForm, routing: RouteForm
) -> HttpResponse:
    entries = form.cleaned_data
    version = entries["version"]
    if entries["decision"] in ("issue", "approve") and routing.is_bound and routing.has_changed():
        set_route(message, actor, routing.route)
    match entries["decision"]:
        case "issue":
            message = issue(message, actor, version=version, overrule=entries["overrule"])
            messages.success(request, gettext("%s is issued.") % message)
            return redirect("desk:message", message.pk)
        case "approve":
            drafting.approve(message, actor, version=version)
            messages.success(request, gettext("Approved. It has not been issued yet."))
            return redirect("desk:confirm", message.pk)
        case "reject":
            if not entries["reason"]:
                raise InvalidInputError(gettext("Say why it is rejected."), field="reason")
            drafting.reject(message, actor, entries["reason"], version=version)
            messages.success(request, gettext("It is rejected."))
        case _:
            drafting.withdraw(message, actor, version=version)
            messages.success(request, gettext("The draft is discarded."))
    return redirect("desk:watch")


def _already_settled(request: HttpRequest, message: Message) -> HttpResponse:
    """After a double click, or when a colleague was quicker."""
    if request.method == "POST":
        sentence = (
            gettext("%s was issued once.") if message.is_issued else gettext("%s is no longer waiting.")
        )
        messages.info(request, sentence % message)
    return redirect("desk:message", message.pk)
