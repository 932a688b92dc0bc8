from typing import Any

from django import template
from django.conf import settings
from django.shortcuts import resolve_url

register = template.Library()


@register.inclusion_tag("desk/navigation.html", takes_context=True)
def navigation(context: template.RequestContext) -> dict[str, Any]:
    return {"user": context.request.user}


@register.simple_tag
def login_url() -> str:
    return resolve_url(settings.LOGIN_URL)
