import logging

from django.conf import settings
from django.db import Error as DatabaseFailure
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.crypto import constant_time_compare
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest

from coordinator.operations.metrics import RegisterCollector
from navwarnings.models import Series
from navwarnings.watch import current_alarms

logger = logging.getLogger(__name__)

# Faults of the service itself. The other alarms are the watch officer's business.
NOT_READY = frozenset({"schedule-stopped", "bulletin-overdue", "deliveries-stuck"})


def _database_answers() -> bool:
    try:
        Series.objects.exists()
    except DatabaseFailure:
        logger.exception("The database does not answer")
        return False
    return True


def _verdict(problems: list[str]) -> HttpResponse:
    return JsonResponse({"ok": not problems, "problems": problems}, status=503 if problems else 200)


@require_safe
@never_cache
def health(request: HttpRequest) -> HttpResponse:
    return _verdict([] if _database_answers() else ["database"])


@require_safe
@never_cache
def readiness(request: HttpRequest) -> HttpResponse:
    if not _database_answers():
        return _verdict(["database"])
    codes = {alarm.code for alarm in current_alarms(list(Series.objects.all()))}
    return _verdict(sorted(codes & NOT_READY))


@require_safe
@never_cache
def metrics(request: HttpRequest) -> HttpResponse:
    token = settings.METRICS_TOKEN
    if token and not constant_time_compare(request.headers.get("Authorization", ""), f"Bearer {token}"):
        return HttpResponse(status=401, headers={"WWW-Authenticate": "Bearer"})
    return HttpResponse(generate_latest(RegisterCollector()), content_type=CONTENT_TYPE_LATEST)
