"""The OpenAPI description, and a page on which to browse it."""

from functools import cache

from django.http import HttpResponse
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.renderers import OpenApiJsonRenderer
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request

from coordinator.api.views import PublicView


@cache
def _description() -> bytes:
    return bytes(OpenApiJsonRenderer().render(SchemaGenerator().get_schema(public=True), renderer_context={}))


@extend_schema(exclude=True)
class Description(PublicView):
    def get(self, request: Request) -> HttpResponse:
        return HttpResponse(_description(), "application/json")
