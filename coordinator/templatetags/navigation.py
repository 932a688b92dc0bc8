from typing import Any

from django import template
from django.conf import settings
from django.shortcuts import resolve_url

from coordinator.desk.access import actor_of
from coordinator.desk.inbox.waiting import Waiting
from coordinator.desk.navigation import ACCOUNT, ADMINISTRATION, INBOX, SECTIONS, section_of

register = template.Library()


@register.inclusion_tag("desk/navigation.html", takes_context=True)
def navigation(context: template.RequestContext) -> dict[str, Any]:
    actor = actor_of(context.request)
    menus = {"sections": SECTIONS, "administration": ADMINISTRATION, "account": ACCOUNT}
    offered = {
        name: [entry for entry in entries if entry.offered_to(actor)] for name, entries in menus.items()
    }
    return {
        **offered,
        "actor": actor,
        "current": section_of(context.request.path),
        "inbox": INBOX,
        "waiting": Waiting(actor.series()),
    }


@register.simple_tag
def login_url() -> str:
    return resolve_url(settings.LOGIN_URL)
