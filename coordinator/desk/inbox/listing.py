"""The inbox's page: what waits, what was dealt with, and the way to add a report."""

import hashlib
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from coordinator.desk.access import actor_of, desk_view, refusals_on
from coordinator.desk.inbox.adding import AddingForm
from coordinator.desk.inbox.waiting import Waiting
from inbox.models import Report, ReportQuerySet
from inbox.receiving import series_with_inbox
from inbox.texts import one_line
from navwarnings.actors import Actor

PAGE_LENGTH = 20
LAST_SERIES = "inbox-series"


@desk_view
def inbox(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    sent = (request.POST, request.FILES) if request.method == "POST" else ()
    form = AddingForm(*sent, actor=actor, initial={"series": request.session.get(LAST_SERIES)})
    if form.is_valid():
        with refusals_on(form):
            added = form.save()
            request.session[LAST_SERIES] = added[0].series_id
            if len(added) == 1:
                return redirect("desk:report", added[0].pk)
            messages.success(request, _("Reports added: %d.") % len(added))
            return redirect("desk:inbox")
    words = one_line(request.GET.get("words", ""))
    context = {
        "form": form if series_with_inbox(actor).exists() else None,
        "most_bytes": settings.MAX_REQUEST_BYTES,
        "words": words,
        "closed": Paginator(_closed(actor, words), PAGE_LENGTH).get_page(request.GET.get("page")),
    }
    return render(request, "desk/inbox/inbox.html", context | _waiting(actor))


@desk_view
def changes(request: HttpRequest) -> HttpResponse:
    """The list is sent only if it differs from what the page holds, so that it keeps its focus."""
    context = _waiting(actor_of(request))
    is_changed = request.GET.get("seen") != context["fingerprint"]
    return render(request, "desk/inbox/changes.html", context | {"is_changed": is_changed})


def _waiting(actor: Actor) -> dict[str, Any]:
    waiting = Waiting(actor.series())
    rows = render_to_string("desk/inbox/waiting.html", {"waiting": waiting})
    return {"waiting": waiting, "rows": rows, "fingerprint": hashlib.sha256(rows.encode()).hexdigest()[:16]}


def _closed(actor: Actor, words: str) -> ReportQuerySet:
    closed = Report.objects.seen_by(actor).closed().for_lists().order_by("-closed_at", "-pk")
    for word in words.split():
        closed = closed.filter(Q(text__icontains=word) | Q(sender__icontains=word) | Q(title__icontains=word))
    return closed
