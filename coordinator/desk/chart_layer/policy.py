"""Letting the chart layer's images through the content security policy, on the pages that show it."""

from dataclasses import replace
from weakref import WeakKeyDictionary

from csp.middleware import CSPMiddleware, PolicyParts
from django.http import HttpRequest, HttpResponseBase

from coordinator.desk.models import ChartLayer

_origins: WeakKeyDictionary[HttpRequest, str] = WeakKeyDictionary()


def layer_for(request: HttpRequest, *, public: bool) -> ChartLayer | None:
    """The layer that this page may show, whose origin its policy will then allow."""
    layer = ChartLayer.objects.first()
    if layer is None or (public and not layer.public):
        return None
    _origins[request] = layer.origin
    return layer


class PolicyMiddleware(CSPMiddleware):
    def get_policy_parts(
        self, request: HttpRequest, response: HttpResponseBase, report_only: bool = False
    ) -> PolicyParts:
        parts = super().get_policy_parts(request, response, report_only)
        if report_only or request not in _origins:
            return parts
        return replace(parts, update={**(parts.update or {}), "img-src": [_origins[request]]})
