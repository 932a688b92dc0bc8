"""Finding the message that a path names, and answering with one."""

from http import HTTPStatus

from django.urls import reverse
from django.utils.translation import gettext as _
from rest_framework.response import Response

from coordinator.api.messages.documents import document_for, visible_messages
from coordinator.api.preconditions import etag
from coordinator.api.problems import not_found
from coordinator.api.views import ApiView
from navwarnings.checking import check_waiting
from navwarnings.models import Message


class MessageView(ApiView):
    def message(self, message_id: int) -> Message:
        try:
            return visible_messages(self.actor).get(pk=message_id)
        except Message.DoesNotExist:
            raise not_found(_("There is no such message that this token may see."), "id") from None

    def answer(self, message: Message, status: HTTPStatus = HTTPStatus.OK) -> Response:
        findings = check_waiting(message).reading.findings if message.is_waiting else ()
        document = document_for(message, self.actor) | {"findings": [found.as_json() for found in findings]}
        return Response(document, status, headers={"ETag": etag(message.version)})

    def created(self, message: Message) -> Response:
        # Nothing can have kept a new message on air, so that needs no query.
        message.has_open_retention = False
        response = self.answer(message, HTTPStatus.CREATED)
        response["Location"] = reverse("api:message", args=[message.pk])
        return response
