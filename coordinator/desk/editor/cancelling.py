"""Drafting the message that cancels others. Like any message, it is then confirmed."""

from typing import cast
from uuid import uuid4

from django import forms
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from coordinator.desk.access import actor_of, desk_view, refusals_on
from coordinator.desk.editor.sheet import words_field
from msi.declaration import Declaration
from msi.kinds import Kind
from msi.writer import write_cancellation
from navwarnings.cancelling import refuse_if_relayed
from navwarnings.drafting import draft
from navwarnings.errors import WrongStageError
from navwarnings.models import Message


class CancellationForm(forms.Form):
    key = forms.UUIDField(initial=uuid4, widget=forms.HiddenInput)
    cancels = forms.ModelMultipleChoiceField(
        Message.objects.none(),
        error_messages={
            "required": _("Tick at least one message."),
            "invalid_choice": _("One of those that you ticked has ended meanwhile. Look again."),
        },
    )
    reason = words_field(_("Reason (optional, broadcast)"), placeholder="LIGHT RESTORED")


@desk_view
def cancel(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    asked_for = [int(pk) for pk in request.GET.getlist("message") if pk.isdecimal() and len(pk) < 18]
    chosen = list(
        actor.messages().issued().filter(pk__in=asked_for).select_related("series").order_by("series")
    )
    if not chosen:
        raise Http404
    refuse_if_relayed(chosen[0])
    series = chosen[0].series
    in_force = series.messages.in_force().for_display().newest_first()
    form = CancellationForm(request.POST if request.method == "POST" else None)
    cast("forms.ModelMultipleChoiceField[Message]", form.fields["cancels"]).queryset = in_force
    if form.is_valid():
        with refusals_on(form):
            references = [message.reference for message in form.cleaned_data["cancels"]]
            text = write_cancellation(references, series.style, form.cleaned_data["reason"])
            declared = Declaration(Kind.CANCELLATION, cancels=tuple(references))
            message = draft(series, text, actor, declared=declared, key=form.cleaned_data["key"])
            if message.text != text:
                # The browser's Back button has brought the form back, with its key.
                message = draft(series, text, actor, declared=declared)
            return redirect("desk:confirm", message.pk)
    if not in_force:
        raise WrongStageError(gettext("%s has nothing in force.") % series)

    ticked = (
        {int(pk) for pk in request.POST.getlist("cancels") if pk.isdecimal()}
        if form.is_bound
        else set(asked_for)
    )
    context = {
        "series": series,
        "form": form,
        "ticked": [message for message in in_force if message.pk in ticked],
        "others": [message for message in in_force if message.pk not in ticked],
        "of_other_series": [message for message in chosen if message.series_id != series.pk],
    }
    return render(request, "desk/editor/cancel.html", context)
