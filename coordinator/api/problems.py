"""Every failure as an RFC 9457 problem detail."""

import logging
from collections.abc import Iterator, Mapping
from http import HTTPStatus
from typing import Any

from django.core.exceptions import SuspiciousOperation
from django.db import InterfaceError, OperationalError
from django.http import Http404, JsonResponse
from django.utils.translation import gettext as _
from rest_framework import exceptions

from navwarnings import errors

logger = logging.getLogger(__name__)

MEDIA_TYPE = "application/problem+json"
MAX_FAULTS = 20
# Where DRF files a fault of an object as a whole.
WHOLE = "non_field_errors"

REFUSALS = {
    errors.InvalidInputError: (HTTPStatus.BAD_REQUEST, "invalid"),
    errors.NotAllowedError: (HTTPStatus.FORBIDDEN, "not-allowed"),
    errors.WrongStageError: (HTTPStatus.CONFLICT, "wrong-stage"),
    errors.ApprovalNeededError: (HTTPStatus.CONFLICT, "approval-needed"),
    errors.StaleVersionError: (HTTPStatus.PRECONDITION_FAILED, "stale"),
    errors.BlockedError: (HTTPStatus.UNPROCESSABLE_ENTITY, "text-has-errors"),
    errors.UnconfirmedError: (HTTPStatus.UNPROCESSABLE_ENTITY, "needs-confirmation"),
}
# The code, and the part of the request at fault, for what the framework refuses.
FRAMEWORK_FAULTS = {
    HTTPStatus.BAD_REQUEST: ("malformed", "body"),
    HTTPStatus.UNAUTHORIZED: ("bad-token", "Authorization"),
    HTTPStatus.NOT_FOUND: ("not-found", "path"),
    HTTPStatus.METHOD_NOT_ALLOWED: ("wrong-method", "method"),
    HTTPStatus.UNSUPPORTED_MEDIA_TYPE: ("wrong-media-type", "Content-Type"),
}


class ProblemError(Exception):
    """`field` names a member of the body, a query parameter or a header. `members` join the answer."""

    def __init__(
        self,
        status: HTTPStatus,
        code: str,
        detail: str,
        *,
        field: str = "",
        headers: Mapping[str, str] | None = None,
        **members: object,
    ) -> None:
        super().__init__(detail)
        self.status, self.headers = status, dict(headers or {})
        self.document = {
            "type": "about:blank",
            "title": status.phrase,
            "status": status.value,
            "code": code,
            "detail": detail,
            "errors": [{"field": field, "detail": detail}] if field else [],
            **members,
        }

    def response(self) -> JsonResponse:
        return JsonResponse(self.document, status=self.status, content_type=MEDIA_TYPE, headers=self.headers)


def too_large(field: str, limit: int) -> ProblemError:
    detail = _("“%(field)s” is larger than the limit of %(limit)s bytes.") % {
        "field": field,
        "limit": f"{limit:,}",
    }
    return ProblemError(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, "too-large", detail, field=field)


def not_found(detail: str, field: str = "path") -> ProblemError:
    return ProblemError(HTTPStatus.NOT_FOUND, "not-found", detail, field=field)


def problem_for(error: Exception) -> ProblemError:
    match error:
        case ProblemError():
            return error
        case errors.RegisterError():
            return _refusal(error)
        case exceptions.ValidationError():
            return _invalid(error)
        case exceptions.APIException():
            status = HTTPStatus(error.status_code)
            code, field = FRAMEWORK_FAULTS.get(status, (error.default_code.replace("_", "-"), ""))
            challenge = {"WWW-Authenticate": "Bearer"} if status == HTTPStatus.UNAUTHORIZED else {}
            return ProblemError(status, code, str(error.detail), field=field, headers=challenge)
        case Http404():
            return not_found(_("There is nothing at this address."))
        case SuspiciousOperation():
            return ProblemError(HTTPStatus.BAD_REQUEST, "malformed", _("The request cannot be read."))
    logger.error("An API request failed", exc_info=error)
    advice = _("Send the request again, with the same Idempotency-Key if it had one.")
    if isinstance(error, OperationalError | InterfaceError):
        detail = f"{_('The database is not answering.')} {advice}"
        return ProblemError(
            HTTPStatus.SERVICE_UNAVAILABLE, "unavailable", detail, headers={"Retry-After": "5"}
        )
    return ProblemError(HTTPStatus.INTERNAL_SERVER_ERROR, "failed", f"{_('The server failed.')} {advice}")


def _refusal(error: errors.RegisterError) -> ProblemError:
    status, code = REFUSALS.get(type(error), (HTTPStatus.CONFLICT, "refused"))
    match error:
        case errors.BlockedError():
            findings = [finding.as_json() for finding in error.findings]
            return ProblemError(status, code, str(error), field=error.field, findings=findings)
        case errors.StaleVersionError():
            # The register's own sentence names the member of staff, whom a partner need not know.
            return ProblemError(status, code, _("This has changed since you read it."), field="If-Match")
    implied = {"not-allowed": "Authorization", "wrong-stage": "id", "approval-needed": "overrule"}
    return ProblemError(status, code, str(error), field=error.field or implied.get(code, ""))


def _invalid(error: exceptions.ValidationError) -> ProblemError:
    faults = list(_faults(error.detail, ""))[:MAX_FAULTS]
    detail = " ".join(f"{fault['field']}: {fault['detail']}" for fault in faults)
    return ProblemError(HTTPStatus.BAD_REQUEST, "invalid", detail, errors=faults)


def _faults(detail: Any, path: str) -> Iterator[dict[str, str]]:
    """DRF's tree of messages, flattened to paths such as `elements.periods[0].end`."""
    if isinstance(detail, str):
        yield {"field": path.removeprefix(".") or "body", "detail": str(detail)}
        return
    for key, inner in detail.items() if isinstance(detail, dict) else enumerate(detail):
        if key == WHOLE or (isinstance(detail, list) and isinstance(inner, str)):
            yield from _faults(inner, path)
        else:
            yield from _faults(inner, f"{path}[{key}]" if isinstance(key, int) else f"{path}.{key}")
