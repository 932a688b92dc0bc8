"""Safe retries: a write that comes again under the same Idempotency-Key gets its first answer.

The key's row is inserted before the write and committed with it. So an overlapping request waits, on
PostgreSQL for the primary key and on SQLite for the write lock, and then finds the answer. A refusal
or a crash rolls both back, and leaves the key free.
"""

import hashlib
import json
from collections.abc import Callable
from datetime import timedelta
from functools import wraps
from http import HTTPStatus
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db import IntegrityError, transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from coordinator.api.models import StoredAnswer
from coordinator.api.problems import ProblemError
from coordinator.api.views import ApiView

HEADER = "Idempotency-Key"
MAX_KEY_LENGTH = 255
KEPT_FOR = timedelta(days=30)
STORED_HEADERS = ("ETag", "Location")

Handler = Callable[..., Response]

_documented = extend_schema(
    parameters=[
        OpenApiParameter(
            HEADER,
            {"type": "string", "maxLength": MAX_KEY_LENGTH},
            OpenApiParameter.HEADER,
            description="Any string that is new for each write. Sent again, it gets the first answer.",
        )
    ]
)


def idempotent(handler: Handler) -> Handler:
    """For each method of an `ApiView` that writes."""

    @wraps(handler)
    def once(view: ApiView, request: Request, **arguments: Any) -> Response:
        if not (key := request.META.get("HTTP_IDEMPOTENCY_KEY")):
            return handler(view, request, **arguments)
        if len(key) > MAX_KEY_LENGTH:
            detail = _("An Idempotency-Key can have %d characters at most.") % MAX_KEY_LENGTH
            raise ProblemError(HTTPStatus.BAD_REQUEST, "invalid", detail, field=HEADER)
        # By the token's name and series, so that a retry is still known after the token has been replaced.
        token = view.caller.token
        answer = StoredAnswer(
            key=_digest(token.role, token.name, sorted(view.actor.roles), key),
            request_digest=_digest(request.method, request.path, request.data),
        )
        claimed = False
        try:
            with transaction.atomic():
                answer.save(force_insert=True)
                claimed = True
                response = handler(view, request, **arguments)
                _store(answer, response)
        except IntegrityError:
            if claimed:
                raise
            return _replay(answer)
        return response

    return _documented(once)


def forget_old_answers() -> None:
    StoredAnswer.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).delete()


def _store(answer: StoredAnswer, response: Response) -> None:
    answer.status, answer.body = response.status_code, json.dumps(response.data)
    answer.headers = {name: response[name] for name in STORED_HEADERS if name in response}
    answer.save(update_fields=["status", "body", "headers"])


def _replay(retry: StoredAnswer) -> Response:
    first = StoredAnswer.objects.get(key=retry.key)
    if first.request_digest != retry.request_digest:
        detail = _("This Idempotency-Key was used for a different request. Give each request its own.")
        raise ProblemError(HTTPStatus.UNPROCESSABLE_ENTITY, "key-reused", detail, field=HEADER)
    return Response(
        json.loads(first.body), first.status, headers={**first.headers, "Idempotent-Replayed": "true"}
    )


def _digest(*parts: object) -> str:
    """The same for the same JSON, however it was spaced and ordered."""
    return hashlib.sha256(json.dumps(parts, sort_keys=True, default=_upload_digest).encode()).hexdigest()


def _upload_digest(file: UploadedFile) -> str:
    digest = hashlib.sha256(file.read()).hexdigest()
    file.seek(0)
    return f"{file.name} {digest}"
