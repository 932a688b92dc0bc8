"""Pushing, checking, reading and amending messages."""

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from coordinator.api import outputs
from coordinator.api.idempotency import idempotent
from coordinator.api.messages import bodies
from coordinator.api.messages.base import MessageView
from coordinator.api.messages.documents import document_for, visible_messages
from coordinator.api.messages.elements import as_received
from coordinator.api.messages.pushing import push
from coordinator.api.messages.search import Search, matching
from coordinator.api.preconditions import IF_MATCH, version_seen
from coordinator.api.views import ApiView
from navwarnings import drafting
from navwarnings.checking import check_text
from navwarnings.errors import InvalidInputError
from navwarnings.relaying.arrivals import NO_NUMBER
from navwarnings.texts import clean_text


class Messages(MessageView):
    @extend_schema("list_messages", parameters=[Search], responses=outputs.MessagePage)
    def get(self, request: Request) -> Response:
        """List messages, the last made first."""
        filters = self.query(Search)
        limit = filters.pop("limit")
        if "series" in filters:
            filters["series"] = self.series_named(filters["series"])
        found = matching(visible_messages(self.actor), filters)
        return self.page(found, limit, lambda message: document_for(message, self.actor))

    @extend_schema(
        "push_message", request=bodies.Push, responses={201: outputs.Message, 200: outputs.Message}
    )
    @idempotent
    def post(self, request: Request) -> Response:
        """Push a text, or its elements.

        A partner's push is submitted to the desk's inbox, and a coordinator's becomes a draft. A trusted
        partner's is issued at once, or submitted if it has errors or is in doubt: read `status`.

        In a relayed series the text keeps its number. A repeat gives 200, and the message that is there.
        """
        body = self.body(bodies.Push)
        series = self.series_named(body.pop("series"))
        if body.pop("relayed", False) and not series.relayed:
            raise InvalidInputError(_("%s is not a relayed series here.") % series, field="relayed")
        if (items := bodies.items_in(body)) and not body.get("original_text"):
            body["original_text"] = as_received(request.data[items])
        text, declared = bodies.take_wording(body, series)
        message, is_new = push(series, text, self.actor, declared=declared, **body)
        return self.created(message) if is_new else self.answer(message)


class OneMessage(MessageView):
    @extend_schema("get_message", responses=outputs.Message)
    def get(self, request: Request, message_id: int) -> Response:
        """Read a message: its outcome, its number, or while it waits, its findings."""
        return self.answer(self.message(message_id))

    @extend_schema("amend_message", [IF_MATCH], request=bodies.Amendment, responses=outputs.Message)
    @idempotent
    def patch(self, request: Request, message_id: int) -> Response:
        """Amend a message that is waiting. Any change undoes an approval."""
        message, body = self.message(message_id), self.body(bodies.Amendment)
        if items := bodies.items_in(body):
            body["original_text"] = as_received(request.data[items])
        text, declared = bodies.take_wording(body, message.series)
        is_rewritten = text and clean_text(text) != message.text
        earlier = message.declaration.choices() if is_rewritten else message.declaration
        body |= {"text": text or None, "declared": earlier.updated(declared)}
        return self.answer(drafting.edit(message, self.actor, version=version_seen(request), **body))


class Check(ApiView):
    @extend_schema("check_message", tags=["messages"], request=bodies.Check, responses=outputs.Reading)
    def post(self, request: Request) -> Response:
        """Check a text, or its elements, as if it were issued now. Nothing is stored."""
        body = self.body(bodies.Check)
        series = self.series_named(body["series"])
        text, declared = bodies.take_wording(body, series)
        national_text = clean_text(body.get("national_text", ""), field="national_text", required=False)
        check = check_text(series, clean_text(text), declared, national_text)
        document = check.reading.as_json() | check.reference.as_json() | {"text": check.outgoing_text}
        return Response(
            document | ({"number": None, "year": None} if check.reference.number == NO_NUMBER else {})
        )
