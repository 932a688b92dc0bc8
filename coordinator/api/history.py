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
from navwarnings.models import Series

DIGEST_LENGTH = 12


class History(MessageView):
    @extend_schema("get_history", responses=outputs.History)
    def get(self, request: Request, message_id: int) -> Response:
        """Read what has happened to a message, oldest first."""
        events = self.message(message_id).events.filter(visible_events(self.actor))
        return Response({"results": [event_document(event, self.actor) for event in events]})


class Position(Paged):
    after = serializers.RegexField(
        r"^[0-9]{1,18}(-[0-9a-f]*)?$", default="0", help_text="The `cursor` of your last answer."
    )


class Changes(ApiView):
    @extend_schema("list_changes", [Position], responses=outputs.Changes)
    def get(self, request: Request, slug: str) -> Response:
        """Follow a series' events, oldest first, without missing one."""
        series, position, actor = self.series_at(slug), self.query(Position), self.actor
        after, limit = _place_of(position["after"], series), position["limit"]
        # Events are numbered under the series' lock, and this count is committed with them. So every
        # event up to it can be seen, and none can turn up behind a cursor later.
        newest = series.history_length
        events = series.events.filter(visible_events(actor), sequence__gt=after, sequence__lte=newest)
        found = list(events.prefetch_related(Prefetch("message", visible_messages(actor)))[: limit + 1])
        page, more = found[:limit], len(found) > limit
        results = [
            event_document(event, actor) | {"message": event.message and document_for(event.message, actor)}
            for event in page
        ]
        place, digest = (page[-1].sequence, page[-1].digest) if more else (newest, series.history_digest)
        return Response({"results": results, "cursor": f"{place}-{digest[:DIGEST_LENGTH]}", "more": more})


def _place_of(cursor: str, series: Series) -> int:
    """The digest tells this history from one that was restored and has since grown as long."""
    sequence, _dash, digest = cursor.partition("-")
    place = int(sequence)
    if place and not series.events.filter(sequence=place, digest__startswith=digest).exists():
        detail = _("This is no place in the history. If the register was restored, read it again from 0.")
        raise ProblemError(HTTPStatus.CONFLICT, "cursor-unknown", detail, field="after")
    return place
