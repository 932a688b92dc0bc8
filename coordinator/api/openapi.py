"""What the OpenAPI description says of every route, so that no view need repeat it."""

from http import HTTPStatus
from typing import Any

from drf_spectacular.extensions import OpenApiAuthenticationExtension
from drf_spectacular.openapi import AutoSchema
from drf_spectacular.utils import OpenApiResponse

from coordinator.api import outputs
from coordinator.api.inputs import Input
from coordinator.api.problems import MEDIA_TYPE

ANY_ROUTE = {
    HTTPStatus.BAD_REQUEST: "A field is wrong, or the request cannot be read.",
    HTTPStatus.NOT_FOUND: "There is no such thing, or the token may not see it.",
    HTTPStatus.SERVICE_UNAVAILABLE: "The database is not answering. Try again.",
}
WITH_A_TOKEN = {
    HTTPStatus.UNAUTHORIZED: "The token is missing, unknown or revoked.",
    HTTPStatus.FORBIDDEN: "The token's role or series does not allow this.",
    HTTPStatus.CONFLICT: "The register is not in a state that allows this.",
    HTTPStatus.TOO_MANY_REQUESTS: "Past the rate limit. Wait for Retry-After seconds.",
}
WRITES = {
    HTTPStatus.PRECONDITION_FAILED: "It has changed since the ETag in If-Match.",
    HTTPStatus.REQUEST_ENTITY_TOO_LARGE: "Past a size limit.",
    HTTPStatus.UNSUPPORTED_MEDIA_TYPE: "The Content-Type is wrong.",
    HTTPStatus.UNPROCESSABLE_ENTITY: "The text has errors, or the Idempotency-Key is another request's.",
}


class Schema(AutoSchema):
    def _get_response_bodies(self, direction: Any = "response") -> dict[str, Any]:
        problems = ANY_ROUTE.copy()
        if self.view.authentication_classes:
            problems |= WITH_A_TOKEN
        if self.method != "GET":
            problems |= WRITES
        return super()._get_response_bodies(direction) | {
            str(status.value): self._get_response_for_code(  # type: ignore[no-untyped-call]
                OpenApiResponse(outputs.Problem, description), str(status.value), [MEDIA_TYPE]
            )
            for status, description in sorted(problems.items())
        }

    def _map_basic_serializer(self, serializer: Any, direction: Any) -> dict[str, Any]:
        schema: dict[str, Any] = super()._map_basic_serializer(serializer, direction)  # type: ignore[no-untyped-call]
        return schema | {"additionalProperties": False} if isinstance(serializer, Input) else schema


class BearerScheme(OpenApiAuthenticationExtension):
    target_class = "coordinator.api.authentication.BearerAuthentication"
    name = "token"

    def get_security_definition(self, auto_schema: AutoSchema) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}
