from functools import cache

from django.conf import settings
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.urls import include, path
from django.views.decorators.csrf import csrf_exempt

from benchmarks.baseline.models import Row


@cache
def _feed() -> bytes:
    return bytes((settings.DATA_DIR / "feed.json").read_bytes())


def same_bytes(request: HttpRequest) -> HttpResponse:
    return HttpResponse(_feed(), "application/json")


@csrf_exempt
def lock_and_insert(request: HttpRequest) -> HttpResponse:
    with transaction.atomic():
        Row.objects.select_for_update().get(pk=1)
        Row.objects.create(text=request.body.decode())
    return HttpResponse(status=201)


urlpatterns = [
    path("bare/feed", same_bytes),
    path("bare/insert", lock_and_insert),
    path("", include("coordinator.urls")),
]
