"""A report's page."""

from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_POST

from coordinator.desk.access import actor_of, desk_view, refusals_on
from coordinator.desk.inbox.decisions import DecisionForm, ForwardedForm, MoveForm, NoWarningForm
from coordinator.desk.inbox.source import Source
from coordinator.downloads import untrusted_download
from inbox.models import Report
from navwarnings.models import Role

SHOWN_FORMS = (NoWarningForm, ForwardedForm, MoveForm)


def report_or_404(request: HttpRequest, pk: int, role: Role = Role.DRAFTER) -> Report:
    actor = actor_of(request)
    report = get_object_or_404(Report.objects.seen_by(actor).select_related("series"), pk=pk)
    actor.require(role, report.series)
    return report


@desk_view
def show(request: HttpRequest, pk: int) -> HttpResponse:
    return _page(request, report_or_404(request, pk))


@desk_view
@require_POST
def decide(request: HttpRequest, pk: int, form_class: type[DecisionForm]) -> HttpResponse:
    report = report_or_404(request, pk, form_class.role)
    form = form_class(request.POST, report=report, actor=actor_of(request))
    if form.is_valid():
        with refusals_on(form):
            response = form.save()
            if form.done:
                messages.success(request, form.done % report)
            return response
    return _page(request, report_or_404(request, pk), form)


@desk_view
def download(request: HttpRequest, pk: int, file_id: int) -> FileResponse:
    file = get_object_or_404(report_or_404(request, pk).files, pk=file_id)
    return untrusted_download(file.name, file.content)


def _page(request: HttpRequest, report: Report, refused: DecisionForm | None = None) -> HttpResponse:
    actor = actor_of(request)
    forms = {form_class.name: form_class(report=report, actor=actor) for form_class in SHOWN_FORMS}
    if refused:
        forms[refused.name] = refused
    context = {
        "report": report,
        "source": Source(report),
        "draft": report.draft,
        "refused": refused,
        "may_decide": actor.has(Role.COORDINATOR, report.series),
        "events": report.events.select_related("message__series"),
    }
    return render(request, "desk/inbox/report.html", context | forms)
