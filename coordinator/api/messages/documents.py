"""Messages and their events as JSON, with as much as the caller may know."""

from typing import Any

from django.db.models import Q

from msi.style import iso_time
from navwarnings.actors import Actor
from navwarnings.documents import message_document
from navwarnings.models import Action, Event, Message, MessageQuerySet, Stage

PUBLIC_ACTIONS = (
    *(Action.ISSUED, Action.IMPORTED, Action.CANCELLED, Action.SELF_CANCELLED),
    *(Action.OFF_AIR, Action.KEPT_ON_AIR, Action.RELEASED),
    *(Action.STILL_IN_FORCE, Action.STILL_ON_AIR),
    *(Action.NOTICE_RECORDED, Action.NATIONAL_TEXT_ADDED),
)


def visible_messages(actor: Actor) -> MessageQuerySet:
    """A partner sees its own, and like everyone else whatever has been issued."""
    messages = Message.objects.filter(series_id__in=list(actor.roles)).for_display().select_related("partner")
    if actor.is_partner:
        return messages.filter(Q(partner_id=actor.partner_id) | Q(stage=Stage.ISSUED))
    return messages


def visible_events(actor: Actor) -> Q:
    if actor.is_partner:
        return Q(message__partner_id=actor.partner_id) | Q(action__in=PUBLIC_ACTIONS)
    return Q()


def is_own(message: Message, actor: Actor) -> bool:
    return not actor.is_partner or message.partner_id == actor.partner_id


def document_for(message: Message, actor: Actor) -> dict[str, Any]:
    document = message_document(message)
    if is_own(message, actor):
        document |= {
            "version": message.version,
            "created_at": iso_time(message.created_at),
            "partner": message.partner and message.partner.name,
            "source": message.source,
            "original_text": message.original_text,
            "declared": message.declared,
            "approved": bool(message.approved_by),
            "rejection_reason": message.rejection_reason,
            "question": message.question,
            "kept_on_air": message.kept_on_air,
        }
    return document


def event_document(event: Event, actor: Actor) -> dict[str, Any]:
    document = {"sequence": event.sequence, "action": event.action, "at": iso_time(event.at)}
    if not actor.is_partner:
        document |= {"actor": event.actor, "channel": event.channel, "detail": event.detail}
    return document
