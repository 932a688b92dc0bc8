"""What anyone may read: the series, and what is in force in each."""

from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.utils.cache import get_conditional_response
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema, extend_schema_view
from rest_framework.request import Request
from rest_framework.response import Response

from coordinator.api import outputs
from coordinator.api.feeds import formats
from coordinator.api.feeds.editions import current_edition
from coordinator.api.problems import problem_for
from coordinator.api.views import PublicView, no_such_series
from navwarnings.models import Series

IF_NONE_MATCH = OpenApiParameter(
    "If-None-Match", str, OpenApiParameter.HEADER, description="The ETag of the copy that you have."
)


class SeriesList(PublicView):
    @extend_schema("list_series", tags=["public"], responses=outputs.SeriesList)
    def get(self, request: Request) -> Response:
        """List the series."""
        return Response(
            {"results": list(Series.objects.values("name", "slug", "kind", "service", "relayed"))}
        )


class Feed(PublicView):
    form: formats.Format

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        """The busiest route has no use for DRF's negotiation."""
        if request.method != "GET":
            return super().dispatch(request, *args, **kwargs)
        try:
            response = self.get(request, *args, **kwargs)
        except Exception as failure:
            response = problem_for(failure).response()
        for name, value in self.default_response_headers.items():
            response[name] = value
        return response

    def get(self, request: HttpRequest, slug: str) -> HttpResponse:
        try:
            edition = current_edition(slug, self.form)
        except Series.DoesNotExist:
            raise no_such_series(slug) from None
        # A cache may keep it, but must ask before every use.
        headers = {"ETag": edition.etag, "Cache-Control": "no-cache"}
        response = HttpResponse(edition.content, self.form.content_type, headers=headers)
        if "HTTP_IF_NONE_MATCH" not in request.META:
            return response
        return get_conditional_response(request, edition.etag, response=response) or response


def _described(name: str, form: formats.Format, shape: Any) -> Callable[[type[Feed]], type[Feed]]:
    return extend_schema_view(
        get=extend_schema(
            f"in_force_{name.lower()}",
            [IF_NONE_MATCH],
            tags=["public"],
            description=f"Read all that is in force, newest first, as {name}.",
            responses={(200, form.media_type): shape, 304: OpenApiResponse(description="Your copy is true.")},
        )
    )


@_described("JSON", formats.JSON, outputs.InForce)
class JsonFeed(Feed):
    form = formats.JSON


@_described("GeoJSON", formats.GEOJSON, OpenApiTypes.OBJECT)
class GeoJsonFeed(Feed):
    form = formats.GEOJSON


@_described("text", formats.TEXT, str)
class TextFeed(Feed):
    form = formats.TEXT


@_described("Atom", formats.ATOM, str)
class AtomFeed(Feed):
    form = formats.ATOM
