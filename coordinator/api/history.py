"""What has happened: to one message, and to a whole series as a feed that a client can resume."""

from http import HTTPStatus

from django.db.models import Prefetch
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from coordinator.api import outputs
from coordinator.api.messages.base import MessageView
from coordinator.api.messages.documents import document_for, event_document, visible_events, visible_messages
from coordinator.api.messages.search import Paged
from coordinator.api.problems import ProblemError
from coordinator.api.views import ApiView


class History(MessageView):
    @extend_schema("get_history", responses=outputs.History)
    def get(self, request: Request, message_id: int) -> Response:
        """Read what has happened to a message, oldest first."""
        events = self.message(message_id).events.filter(visible_events(self.actor))
        return Response({"results": [event_document(event, self.actor) for event in events]})


class Position(Paged):
    after = serializers.IntegerField(min_value=0, default=0, help_text="The `cursor` of your last answer.")


class Changes(ApiView):
    @extend_schema("list_changes", [Position], responses=outputs.Changes)
    def get(self, request: Request, slug: str) -> Response:
        """Follow a series' events, oldest first, without missing one."""
        series, position, actor = self.series_at(slug), self.query(Position), self.actor
        after, limit = position["after"], position["limit"]
        # Events are numbered under the series' lock, and this count is committed with them. So every
        # event up to it can be seen, and none can turn up behind a cursor later.
        newest = series.history_length
        if after > newest:
            detail = _("The history ends at %d. If the register was restored, read it again from 0.") % newest
            raise ProblemError(HTTPStatus.CONFLICT, "cursor-ahead", detail, field="after")
        events = series.events.filter(visible_events(actor), sequence__gt=after, sequence__lte=newest)
        found = list(events.prefetch_related(Prefetch("message", visible_messages(actor)))[: limit + 1])
        page, more = found[:limit], len(found) > limit
        results = [
            event_document(event, actor) | {"message": event.message and document_for(event.message, actor)}
            for event in page
        ]
        return Response({"results": results, "cursor": page[-1].sequence if more else newest, "more": more})
