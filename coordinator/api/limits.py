"""How much a caller may ask. The limits stop a client that has run away, and lie far above real use."""

import time
from http import HTTPStatus

from django.core.cache import cache
from django.utils.translation import gettext as _
from rest_framework.request import Request

from coordinator.api.models import Token
from coordinator.api.problems import ProblemError, too_large

MAX_BODY_BYTES = 1_000_000
REQUESTS_A_MINUTE = 6000


def limit_size(request: Request, limit: int) -> None:
    length = request.META.get("CONTENT_LENGTH", "")
    if length.isdecimal() and int(length) > limit:
        raise too_large("body", limit)


def limit_rate(token: Token) -> None:
    """One counter a token and clock minute, in the process's memory, so that a refusal costs no write.

    DRF's own throttles copy a list of every recent request at each request.
    """
    minute, second = divmod(int(time.time()), 60)
    counter = f"api-requests:{token.digest}:{minute}"
    if not cache.add(counter, 1, timeout=120) and cache.incr(counter) > REQUESTS_A_MINUTE:
        raise ProblemError(
            HTTPStatus.TOO_MANY_REQUESTS,
            "too-many-requests",
            _("A token may make %d requests a minute.") % REQUESTS_A_MINUTE,
            field="Authorization",
            headers={"Retry-After": str(60 - second)},
        )
