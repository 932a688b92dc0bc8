from django.urls import path

from coordinator.desk.inbox import listing, reports
from coordinator.desk.inbox.decisions import (
    CoveredForm,
    ForwardedForm,
    MoveForm,
    NoWarningForm,
    ReadForm,
    ReopenForm,
)
from coordinator.desk.inbox.drafts import CancellationForm, ProposalForm

urlpatterns = [
    path("", listing.inbox, name="inbox"),
    path("waiting/", listing.changes, name="inbox-changes"),
    path("<int:pk>/", reports.show, name="report"),
    path("<int:pk>/files/<int:file_id>/", reports.download, name="report-file"),
    path("<int:pk>/edit/", reports.edit, name="report-edit"),
    path("<int:pk>/draft/", reports.decide, {"form_class": ProposalForm}, name="report-draft"),
    path("<int:pk>/cancel/", reports.decide, {"form_class": CancellationForm}, name="report-cancel"),
    path("<int:pk>/no-warning/", reports.decide, {"form_class": NoWarningForm}, name="report-no-warning"),
    path("<int:pk>/covered/", reports.decide, {"form_class": CoveredForm}, name="report-covered"),
    path("<int:pk>/forwarded/", reports.decide, {"form_class": ForwardedForm}, name="report-forwarded"),
    path("<int:pk>/move/", reports.decide, {"form_class": MoveForm}, name="report-move"),
    path("<int:pk>/reopen/", reports.decide, {"form_class": ReopenForm}, name="report-reopen"),
    path("<int:pk>/read/", reports.decide, {"form_class": ReadForm}, name="report-read"),
]
