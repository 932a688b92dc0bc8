"""A report's page."""

from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from coordinator.desk.access import actor_of, desk_view, refusals_on
from coordinator.desk.editor.views import editor_for
from coordinator.desk.inbox.decisions import CoveredForm, DecisionForm, ForwardedForm, MoveForm, NoWarningForm
from coordinator.desk.inbox.drafts import CancellationForm, ProposalForm
from coordinator.desk.inbox.source import Source
from coordinator.downloads import untrusted_download
from inbox.models import Report
from msi.reports.proposal import Action
from navwarnings.models import Role

SHOWN_FORMS = (CancellationForm, NoWarningForm, CoveredForm, ForwardedForm, MoveForm)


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
    form = form_class(request.POST, source=Source(report), actor=actor_of(request))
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
    actor, source = actor_of(request), Source(report)
    may_decide = actor.has(Role.COORDINATOR, report.series)
    forms: dict[str, DecisionForm] = {
        form_class.name: form_class(source=source, actor=actor) for form_class in SHOWN_FORMS
    }
    proposed = refused if isinstance(refused, ProposalForm) else ProposalForm(source=source, actor=actor)
    if refused:
        forms[refused.name] = refused
    context = {
        "report": report,
        "source": source,
        "draft": report.draft,
        "refused": refused,
        "may_decide": may_decide,
        "proposal_form": proposed,
        "offered_first": "" if proposed.preview else _offered_first(source, may_decide),
        "events": report.events.select_related("message__series"),
    }
    return render(request, "desk/inbox/report.html", context | forms)


def _offered_first(source: Source, may_decide: bool) -> str:
    """The form that stands in place of a draft. Closing is never put first for a report that is in doubt."""
    proposal, report = source.proposal, source.report
    if proposal.action is Action.CANCEL:
        return "cancellation"
    is_in_doubt = proposal.questions or proposal.may_be_urgent or not report.is_read_in_full
    return "no-warning" if may_decide and not is_in_doubt else ""


@desk_view
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    """The editor, filled from the proposal. Nothing is stored until it saves."""
    report = report_or_404(request, pk)
    if request.method != "POST" and (report.draft or not report.is_waiting):
        return redirect("desk:report", pk)
    return editor_for(request, Source(report))
