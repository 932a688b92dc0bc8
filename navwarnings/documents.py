"""A message as JSON, the same in exports and the API."""

from typing import Any

from msi.style import iso_time
from navwarnings.models import Message


def message_document(message: Message) -> dict[str, Any]:
    """What anyone may know of an issued message: no source, partner or staff name.

    It takes no query of its own for a message from `MessageQuerySet.for_display`.
    """
    cancelled_at = message.cancelled_at
    return {
        "id": message.pk,
        "series": message.series.name,
        "relayed": message.series.relayed,
        "number": message.number,
        "year": message.year,
        "kind": message.kind,
        "subject": message.subject or None,
        "handling": message.handling.as_json(),
        "complete": message.complete,
        "place_in_doubt": message.place_in_doubt,
        "status": message.status.value,
        "text": message.text,
        "national_text": message.national_text,
        "issued_at": message.issued_at and iso_time(message.issued_at),
        "cancel_at": message.cancel_at and iso_time(message.cancel_at),
        "cancelled_at": cancelled_at and iso_time(cancelled_at),
        "on_broadcast": message.on_broadcast,
        "notice_to_mariners": message.notice_to_mariners,
        "cancels": message.cancels,
        "lists": message.lists,
        "geometries": message.geometries,
    }
