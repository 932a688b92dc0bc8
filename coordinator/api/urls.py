from django.urls import include, path, re_path
from django.views.generic import TemplateView

from coordinator.api import air, bulletins, history, reference
from coordinator.api.feeds import views as feeds
from coordinator.api.messages import actions, attachments, datasets
from coordinator.api.messages import views as messages
from coordinator.api.reports import views as reports
from coordinator.api.views import no_such_route

app_name = "api"

message = [
    path("", messages.OneMessage.as_view(), name="message"),
    path("withdraw/", actions.Withdraw.as_view()),
    path("cancel/", actions.Cancel.as_view()),
    path("end/", actions.End.as_view()),
    path("approve/", actions.Approve.as_view()),
    path("reject/", actions.Reject.as_view()),
    path("ask/", actions.Ask.as_view()),
    path("answer/", actions.Answer.as_view()),
    path("issue/", actions.Issue.as_view()),
    path("keep-on-air/", actions.KeepOnAir.as_view()),
    path("notice/", actions.RecordNotice.as_view()),
    path("national-text/", actions.AddNationalText.as_view()),
    path("broadcast/", air.Broadcast.as_view()),
    path("s124/", datasets.Dataset.as_view()),
    path("history/", history.History.as_view()),
    path("attachments/", attachments.Attachments.as_view()),
    path("attachments/<int:attachment_id>/", attachments.Download.as_view()),
]

series = [
    path("in-force/", feeds.JsonFeed.as_view(), name="in-force"),
    path("in-force.geojson", feeds.GeoJsonFeed.as_view(), name="in-force-geojson"),
    path("in-force.txt", feeds.TextFeed.as_view(), name="in-force-text"),
    path("in-force.atom", feeds.AtomFeed.as_view(), name="in-force-atom"),
    path("changes/", history.Changes.as_view()),
    path("bulletin/", bulletins.Bulletin.as_view()),
]

urlpatterns = [
    path("messages/", messages.Messages.as_view(), name="messages"),
    path("check/", messages.Check.as_view()),
    path("messages/<int:message_id>/", include(message)),
    path("reports/", reports.Reports.as_view()),
    path("reports/<int:report_id>/", reports.OneReport.as_view(), name="report"),
    path("reports/<int:report_id>/no-warning/", reports.NoWarning.as_view()),
    path("series/", feeds.SeriesList.as_view()),
    path("series/<slug:slug>/", include(series)),
    path("transmitters/<str:slug>/receptions/", air.Receptions.as_view()),
    path("docs/", TemplateView.as_view(template_name="api_reference.html"), name="docs"),
    path("schema/", reference.Description.as_view(), name="schema"),
    re_path("", no_such_route),
]
