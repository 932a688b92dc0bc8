"""A series' in-force bulletin."""

from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from bulletins.issuing import issue_bulletin, preview_bulletin
from coordinator.api import outputs
from coordinator.api.idempotency import idempotent
from coordinator.api.inputs import Input
from coordinator.api.messages.base import MessageView
from coordinator.api.preconditions import IF_MATCH, etag, version_seen
from navwarnings.models import Role


class Bulletin(MessageView):
    @extend_schema("preview_bulletin", responses=outputs.BulletinPreview)
    def get(self, request: Request, slug: str) -> Response:
        """Preview the bulletin as it would go out now."""
        series = self.series_at(slug)
        self.actor.require(Role.COORDINATOR, series)
        preview = preview_bulletin(series)
        document = {**preview.reference.as_json(), "text": preview.text}
        return Response(document, headers={"ETag": etag(preview.reference.number)})

    @extend_schema("issue_bulletin", [IF_MATCH], request=None, responses={201: outputs.Message})
    @idempotent
    def post(self, request: Request, slug: str) -> Response:
        """Issue a bulletin now. With the preview's ETag, only if nothing has been issued since."""
        self.body(Input)
        series = self.series_at(slug)
        return self.created(issue_bulletin(series, self.actor, previewed_number=version_seen(request)))
