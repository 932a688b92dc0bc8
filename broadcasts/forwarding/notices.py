"""What a subscriber is told. Like the messages, it is in English, and it names no source and no person."""

from django.utils import timezone
from django.utils.text import slugify

from broadcasts.forwarding.relaying import relayed_body, trail
from broadcasts.models import Delivery, Subscriber
from msi.kinds import Kind
from msi.style import iso_time
from navwarnings.models import Message

ISSUED = "message.issued"
BULLETIN = "bulletin.issued"
CANCELLED = "message.cancelled"


def of_issue(message: Message, subscriber: Subscriber) -> Delivery:
    if subscriber.is_installation:
        return _notice(
            message, subscriber, ISSUED, str(message), relayed_body(message), {"source": trail(message)}
        )
    if message.kind == Kind.BULLETIN:
        return _notice(message, subscriber, BULLETIN, f"{message} bulletin", message.text, _facts(message))
    return _notice(message, subscriber, ISSUED, str(message), message.text, _facts(message))


def of_end(message: Message, subscriber: Subscriber, follows: Delivery | None) -> Delivery:
    by, ended_at = message.cancelled_by, message.ends_at or timezone.now()
    when = message.series.style.time(ended_at)
    news = (
        f"{message} was cancelled at {when} by:\n\n{by.text}"
        if by
        else f"{message} cancelled itself at {when}."
    )
    facts: dict[str, object] = {"source": trail(message)}
    if not subscriber.is_installation:
        facts = _facts(message) | {"cancelled_at": iso_time(ended_at), "cancelled_by": by and _facts(by)}
    text = f"{news}\n\nThe warning that is no longer in force read:\n\n{message.text}"
    notice = _notice(message, subscriber, CANCELLED, f"{message} cancelled", text, facts)
    notice.follows = follows
    return notice


def _notice(
    message: Message, subscriber: Subscriber, topic: str, title: str, text: str, facts: dict[str, object]
) -> Delivery:
    return Delivery(
        destination=subscriber.destination,
        series=message.series,
        message=message,
        topic=topic,
        title=title,
        name=f"{slugify(title.replace('/', '-'))}.txt",
        body=f"{text}\n".encode(),
        facts=facts,
        urgent=message.vital and topic != CANCELLED,
    )


def _facts(message: Message) -> dict[str, object]:
    return {
        "id": message.pk,
        **message.reference.as_json(),
        "kind": message.kind,
        "subject": message.subject or None,
        "text": message.text,
        "issued_at": message.issued_at and iso_time(message.issued_at),
        "cancel_at": message.cancel_at and iso_time(message.cancel_at),
        "cancels": message.cancels,
        "lists": message.lists,
        "geometries": message.geometries,
        "handling": message.handling.as_json(),
        "complete": message.complete,
        "place_in_doubt": message.place_in_doubt,
    }
