"""Sending in, reading and closing source reports."""

from http import HTTPStatus
from typing import Any

from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from coordinator.api.idempotency import idempotent
from coordinator.api.media import JsonParser
from coordinator.api.problems import not_found
from coordinator.api.reports import bodies, documents
from coordinator.api.views import ApiView
from inbox.deciding import close_without_warning
from inbox.models import Report, Via
from inbox.models.reports import ReportQuerySet
from inbox.reading import read
from inbox.receiving import store
from msi.documents.limits import MAX_FILE_BYTES
from navwarnings.errors import NotAllowedError


class ReportView(ApiView):
    def reports(self) -> ReportQuerySet:
        """An empty list would tell a partner that nothing waits, so it is refused."""
        if self.actor.is_partner:
            raise NotAllowedError(_("A partner may send a report, but cannot read the inbox."))
        return Report.objects.seen_by(self.actor)

    def report(self, report_id: int) -> Report:
        try:
            return self.reports().select_related("series").get(pk=report_id)
        except Report.DoesNotExist:
            raise not_found(_("There is no such report that this token may see."), "id") from None


class Reports(ReportView):
    parser_classes = [JsonParser, MultiPartParser]

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        if request.content_type.startswith(MultiPartParser.media_type):
            self.max_body_bytes += MAX_FILE_BYTES
        super().initial(request, *args, **kwargs)

    @extend_schema("list_reports", parameters=[bodies.ReportSearch], responses=documents.ReportPage)
    def get(self, request: Request) -> Response:
        """List the reports that wait, or those with another outcome. The last stored is first."""
        asked = self.query(bodies.ReportSearch)
        reports = self.reports().filter(outcome=asked["outcome"]).for_lists()
        if "series" in asked:
            reports = reports.filter(series=self.series_named(asked["series"]))
        if "cursor" in asked:
            reports = reports.filter(pk__lt=asked["cursor"])
        return self.page(reports.order_by("-pk"), asked["limit"], documents.listed)

    @extend_schema("send_report", request=bodies.NewReport, responses={201: documents.Receipt})
    @idempotent
    def post(self, request: Request) -> Response:
        """Send a report to the inbox, in the sender's own words. Nothing is issued without a person."""
        body = self.body(bodies.NewReport)
        if self.actor.is_partner and "received_at" in body:
            raise NotAllowedError(_("A partner's report is received when it arrives."), field="received_at")
        file = body.get("file")
        report = store(
            self.series_named(body["series"]),
            file.read() if file else body["text"],
            self.actor,
            via=Via.API,
            name=file.name if file else "",
            sender=body.get("sender", self.actor.name),
            received_at=body.get("received_at"),
        )
        # Reading a file may take a minute. In an Idempotency-Key's transaction, that would lock SQLite.
        transaction.on_commit(lambda: read(report), robust=True)
        location = {} if self.actor.is_partner else {"Location": reverse("api:report", args=[report.pk])}
        return Response(documents.receipt(report), HTTPStatus.CREATED, headers=location)


class OneReport(ReportView):
    @extend_schema("get_report", responses=documents.Report)
    def get(self, request: Request, report_id: int) -> Response:
        """Read a report, with the draft that is proposed for it. Nothing is stored."""
        return Response(documents.whole(self.report(report_id)))


class NoWarning(ReportView):
    @extend_schema("close_report", request=bodies.NoWarning, responses=documents.ListedReport)
    @idempotent
    def post(self, request: Request, report_id: int) -> Response:
        """Close a report that waits, because it needs no warning."""
        report, body = self.report(report_id), self.body(bodies.NoWarning)
        return Response(documents.listed(close_without_warning(report, self.actor, body["reason"])))
