"""A message's source documents."""

from http import HTTPStatus
from io import BytesIO

from django.http import FileResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from coordinator.api import outputs
from coordinator.api.idempotency import idempotent
from coordinator.api.limits import MAX_BODY_BYTES
from coordinator.api.messages import bodies
from coordinator.api.messages.base import MessageView
from coordinator.api.problems import too_large
from navwarnings.annotating import MAX_ATTACHMENT_BYTES, attach_source
from navwarnings.models import Attachment, Message, Role

OCTETS = "application/octet-stream"


class SourcesView(MessageView):
    def office_message(self, message_id: int) -> Message:
        """Sources are the office's own papers, so no partner reads them."""
        message = self.message(message_id)
        self.actor.require(Role.COORDINATOR, message.series)
        return message


class Attachments(SourcesView):
    parser_classes = [MultiPartParser]
    max_body_bytes = MAX_ATTACHMENT_BYTES + MAX_BODY_BYTES

    @extend_schema("list_attachments", responses=outputs.Attachments)
    def get(self, request: Request, message_id: int) -> Response:
        """List a message's source documents."""
        attachments = self.office_message(message_id).attachments.defer("content").order_by("pk")
        return Response({"results": [_document(attachment) for attachment in attachments]})

    @extend_schema("attach_source", request=bodies.Upload, responses={201: outputs.Attachment})
    @idempotent
    def post(self, request: Request, message_id: int) -> Response:
        """Attach a source document, of 10 MB at most. It is kept for good, and never published."""
        message, file = self.office_message(message_id), self.body(bodies.Upload)["file"]
        if file.size > MAX_ATTACHMENT_BYTES:
            raise too_large("file", MAX_ATTACHMENT_BYTES)
        attachment = attach_source(message, self.actor, file.name, file.read())
        return Response(_document(attachment), HTTPStatus.CREATED)


class Download(SourcesView):
    @extend_schema("download_attachment", responses={(200, OCTETS): OpenApiTypes.BINARY})
    def get(self, request: Request, message_id: int, attachment_id: int) -> FileResponse:
        """Download a source document."""
        attachment = get_object_or_404(self.office_message(message_id).attachments, pk=attachment_id)
        return FileResponse(
            BytesIO(attachment.content), as_attachment=True, filename=attachment.name, content_type=OCTETS
        )


def _document(attachment: Attachment) -> dict[str, object]:
    return {"id": attachment.pk, "name": attachment.name, "size": attachment.size}
