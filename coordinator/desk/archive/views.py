from http import HTTPStatus
from itertools import islice
from typing import Any

from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _

from coordinator import plotting
from coordinator.desk.access import actor_of, desk_view
from coordinator.desk.archive.counts import count_year
from coordinator.desk.archive.forms import SearchForm, YearForm
from coordinator.desk.archive.search import LARGEST_BATCH, area_feature, search
from coordinator.desk.archive.spreadsheet import csv_response, message_rows

PAGE_SIZE = 50


@desk_view
def archive(request: HttpRequest, as_csv: bool = False) -> HttpResponseBase:
    actor = actor_of(request)
    form = SearchForm(request.GET, actor.series())
    if not form.is_valid():
        return render(request, "desk/archive/search.html", {"form": form}, status=HTTPStatus.BAD_REQUEST)
    wanted = form.cleaned_data
    if as_csv:
        return csv_response(message_rows(search(actor.messages(), wanted, LARGEST_BATCH)), "messages.csv")
    found = list(islice(search(actor.messages(), wanted, PAGE_SIZE + 1), PAGE_SIZE + 1))
    page = found[:PAGE_SIZE]
    features = plotting.features(page)
    if wanted["area"]:
        features["features"].append(area_feature(wanted["area"]))
    context = {"form": form, "page": page, "features": features, "has_older": len(found) > PAGE_SIZE}
    return render(request, "desk/archive/search.html", context)


@desk_view
def statistics(request: HttpRequest, as_csv: bool = False) -> HttpResponseBase:
    actor = actor_of(request)
    form = YearForm({"year": timezone.now().year, **request.GET.dict()}, actor.series())
    context: dict[str, Any] = {"form": form}
    if not form.is_valid():
        return render(request, "desk/archive/statistics.html", context, status=HTTPStatus.BAD_REQUEST)
    series, year = form.cleaned_data["series"], form.cleaned_data["year"]
    # The office's annual report counts its own warnings, so a relayed series counts only when it is chosen.
    counts = count_year(
        series.messages.all() if series else actor.messages().filter(series__relayed=False), year
    )
    if as_csv:
        heading = [_("Subject"), *(bar.month for bar in counts.bars), _("Total")]
        rows = [[row.label, *row.months, row.total] for row in counts.subjects + counts.kinds]
        return csv_response([heading, *rows], f"warnings-{year}.csv")
    return render(request, "desk/archive/statistics.html", context | {"counts": counts, **form.cleaned_data})
