"""Replying and forwarding. A form that is refused comes back on a page of its own, as it was typed."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from coordinator.desk.access import actor_of, desk_view, refusals_on
from coordinator.desk.inbox.reports import report_or_404
from coordinator.desk.mail.forms import ForwardForm, ReplyForm
from inbox import forwarding, replying
from navwarnings.models import Role


@desk_view
@require_POST
def reply(request: HttpRequest, pk: int) -> HttpResponse:
    report, form = report_or_404(request, pk), ReplyForm(request.POST)
    if form.is_valid():
        with refusals_on(form):
            mail = replying.reply(report, actor_of(request), form.cleaned_data["text"])
            messages.success(request, _("Your reply is on its way to %s.") % mail.recipient)
            return redirect("desk:report", pk)
    context = {"report": report, "reply_form": form, "reply_address": replying.reply_address(report)}
    return render(request, "desk/mail/refused.html", context)


@desk_view
@require_POST
def tell_number(request: HttpRequest, pk: int) -> HttpResponse:
    wanted = "wanted" in request.POST
    replying.set_telling_number(report_or_404(request, pk), actor_of(request), wanted=wanted)
    return HttpResponse()


@desk_view
@require_POST
def forward(request: HttpRequest, pk: int) -> HttpResponse:
    report, form = report_or_404(request, pk, Role.COORDINATOR), ForwardForm(request.POST)
    if form.is_valid():
        with refusals_on(form):
            mail = forwarding.forward(report, actor_of(request), **form.cleaned_data)
            messages.success(request, _("The report is on its way to %s.") % mail.recipient)
            return redirect("desk:report", pk)
    context = {"report": report, "forward_form": form, "neighbours": forwarding.neighbours(report.series)}
    return render(request, "desk/mail/refused.html", context)
