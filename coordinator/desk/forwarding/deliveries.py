from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from broadcasts.delivery import failures
from broadcasts.models import Delivery, DeliveryQuerySet
from coordinator.desk.access import actor_of, desk_view
from navwarnings.models import Role

MAX_ROWS = 100


@desk_view
@require_safe
def overview(request: HttpRequest) -> HttpResponse:
    deliveries = _deliveries(request).select_related("destination").defer("body", "facts")
    troubled = deliveries.troubled(timezone.now())
    context = {
        # Fewest attempts last, so that a long queue cannot hide the delivery that blocks another.
        "troubled": troubled.order_by("-attempts", "pk")[:MAX_ROWS],
        "troubled_count": troubled.count(),
        "latest": deliveries.order_by("-pk")[:MAX_ROWS],
    }
    template = "delivery_tables.html" if "HX-Request" in request.headers else "deliveries.html"
    return render(request, f"desk/forwarding/{template}", context)


@desk_view
@require_POST
def retry(request: HttpRequest, pk: int) -> HttpResponse:
    delivery = _delivery_or_404(request, pk)
    failures.retry(delivery, actor_of(request))
    messages.success(request, _("Trying again: %s.") % delivery)
    return redirect("desk:deliveries")


@desk_view
@require_POST
def abandon(request: HttpRequest, pk: int) -> HttpResponse:
    delivery = _delivery_or_404(request, pk)
    failures.abandon(delivery, actor_of(request))
    messages.warning(request, _("Abandoned: %s. Tell them another way.") % delivery)
    return redirect("desk:deliveries")


def _deliveries(request: HttpRequest) -> DeliveryQuerySet:
    actor = actor_of(request)
    if not (actor.administers_installation or actor.series(Role.COORDINATOR).exists()):
        raise PermissionDenied
    return failures.deliveries_for(actor)


def _delivery_or_404(request: HttpRequest, pk: int) -> Delivery:
    return get_object_or_404(_deliveries(request), pk=pk)
