"""What every route shares: problem details, and for those behind a token, the caller and the limits."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from django.db.models import Model, QuerySet
from django.http import HttpRequest, HttpResponse
from django.urls import resolve
from django.utils.functional import cached_property
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import Serializer, ValidationError
from rest_framework.utils.urls import replace_query_param
from rest_framework.views import APIView

from coordinator.api.authentication import BearerAuthentication, Caller
from coordinator.api.limits import MAX_BODY_BYTES, limit_rate, limit_size
from coordinator.api.problems import not_found, problem_for
from navwarnings.actors import Actor
from navwarnings.errors import NotAllowedError
from navwarnings.models import Series
from navwarnings.series import find_series

M = TypeVar("M", bound=Model)


class BaseView(APIView):
    def handle_exception(self, exc: Exception) -> Response:
        return cast(Response, problem_for(exc).response())

    def body(self, serializer: type[Serializer[Any]]) -> dict[str, Any]:
        return _validated(serializer(data=self.request.data))

    def query(self, serializer: type[Serializer[Any]]) -> dict[str, Any]:
        given = self.request.query_params
        if repeated := [name for name, values in given.lists() if len(values) > 1]:
            raise ValidationError({name: _("Give this once.") for name in repeated})
        return _validated(serializer(data=given))

    def page(self, rows: QuerySet[M], limit: int, document: Callable[[M], object]) -> Response:
        """The next page's `cursor` is the id of the last row on this one."""
        found = list(rows[: limit + 1])
        page, next_page = found[:limit], None
        if len(found) > limit:
            next_page = replace_query_param(self.request.build_absolute_uri(), "cursor", page[-1].pk)
        return Response({"results": list(map(document, page)), "next": next_page})


class PublicView(BaseView):
    """Needs no token, and may be read by a page of any origin."""

    @property
    def default_response_headers(self) -> dict[str, str]:
        return {"Access-Control-Allow-Origin": "*", "Access-Control-Expose-Headers": "ETag"}

    def options(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Response:
        """A browser asks this before it lets a script send If-None-Match."""
        return Response(
            status=204,
            headers={
                "Access-Control-Allow-Methods": ", ".join(self.allowed_methods),
                "Access-Control-Allow-Headers": "*",
                "Access-Control-Max-Age": "86400",
            },
        )

    def http_method_not_allowed(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        self.headers["Allow"] = ", ".join(self.allowed_methods)
        return super().http_method_not_allowed(request, *args, **kwargs)


class ApiView(BaseView):
    """Needs a token. What the token may do is for the register to say, given `actor`."""

    authentication_classes = [BearerAuthentication]
    max_body_bytes = MAX_BODY_BYTES

    @property
    def default_response_headers(self) -> dict[str, str]:
        return super().default_response_headers | {"Cache-Control": "no-store"}

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        limit_size(request, self.max_body_bytes)
        super().initial(request, *args, **kwargs)
        limit_rate(self.caller.token)

    @property
    def caller(self) -> Caller:
        return cast(Caller, self.request.auth)

    @cached_property
    def actor(self) -> Actor:
        return self.caller.actor

    def series_named(self, name: str) -> Series:
        """The series that a body or a query names, in any spelling."""
        for series in self.caller.series:
            if name in (series.name, series.slug):
                return series
        series = find_series(name)
        if series not in self.caller.series:
            raise NotAllowedError(_("This token is not for %s.") % series, field="series")
        return series

    def series_at(self, slug: str) -> Series:
        """The series that the path names."""
        if not Series.objects.filter(slug=slug).exists():
            raise no_such_series(slug)
        return self.series_named(slug)


def no_such_series(slug: str) -> Exception:
    return not_found(_("There is no series “%s”. /api/v1/series/ lists them.") % slug[:100], "slug")


@csrf_exempt
def no_such_route(request: HttpRequest) -> HttpResponse:
    """A missing slash is not redirected: a client that did not follow would lose its push unawares."""
    with_slash = f"{request.path_info}/"
    if resolve(with_slash).func is no_such_route:
        return not_found(_("There is no such route. /api/v1/docs/ lists them.")).response()
    return not_found(_("This route ends with a slash: %s") % with_slash).response()


def _validated(serializer: Serializer[Any]) -> dict[str, Any]:
    serializer.is_valid(raise_exception=True)
    return dict(serializer.validated_data)
