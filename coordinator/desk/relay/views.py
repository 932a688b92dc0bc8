from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from coordinator.desk.access import actor_of, desk_view, series_or_404
from coordinator.desk.editor.relay_sheet import RelaySheet
from coordinator.desk.editor.views import new_message
from navwarnings.relaying.gaps import Gaps

RECENT_MESSAGES = 12


@desk_view
def paste(request: HttpRequest) -> HttpResponse:
    return new_message(request, RelaySheet, actor_of(request).series().filter(relayed=True))


@desk_view
def gaps(request: HttpRequest, slug: str) -> HttpResponse:
    series = series_or_404(request, slug)
    if not series.relayed:
        raise Http404
    context = {
        "series": series,
        "gaps": Gaps(series, timezone.now()),
        "recent": series.messages.issued().for_display().newest_first()[:RECENT_MESSAGES],
    }
    return render(request, "desk/relay/series.html", context)
