"""What a subscriber is told. Like the messages, it is in English, and it names no source and no person."""

from django.utils import timezone
from django.utils.text import slugify

from broadcasts.forwarding.relaying import relayed_body, trail
from broadcasts.models import Delivery, DeliveryState, Subscriber
from msi.kinds import Kind
from msi.navtex.handling import Priority
from msi.style import iso_time
from navwarnings.models import Message

ISSUED = "message.issued"
BULLETIN = "bulletin.issued"
CANCELLED = "message.cancelled"


def of_issue(message: Message, subscriber: Subscriber) -> Delivery:
    if subscriber.is_installation:
        text = message.text if subscriber.relays else relayed_body(message)
        return _notice(message, subscriber, ISSUED, str(message), text, _submission(message, subscriber))
    if message.kind == Kind.BULLETIN:
        return _notice(message, subscriber, BULLETIN, f"{message} bulletin", message.text, _facts(message))
    return _notice(message, subscriber, ISSUED, str(message), message.text, _facts(message))


def of_raised_priority(message: Message, subscriber: Subscriber) -> Delivery:
    """A warning that was made VITAL after its issue. Its own `handling` is still the first one."""
    notice = of_issue(message, subscriber)
    vital = message.handling._replace(priority=Priority.VITAL).as_json()
    if subscriber.is_installation:
        notice.facts["priority"] = vital["priority"]
    else:
        notice.facts["handling"] = vital
    notice.urgent = True
    return notice


def of_mistaken_end(message: Message, subscriber: Subscriber, end: Delivery) -> Delivery:
    """The warning again, for a subscriber who was told of its end too early."""
    notice = of_issue(message, subscriber)
    notice.title = f"{message} is still in force"
    # It must not go ahead of the end that it takes back.
    notice.urgent = notice.urgent and end.state != DeliveryState.PENDING
    return notice


def of_end(message: Message, subscriber: Subscriber, follows: Delivery | None) -> Delivery:
    by, ended_at = message.cancelled_by, message.ends_at or timezone.now()
    when = message.series.style.time(ended_at)
    if by:
        news = f"{message} was cancelled at {when} by:\n\n{by.text}"
    elif message.ended_by_hand:
        news = f"{message} was ended at {when} by the office that relays it."
    else:
        news = f"{message} cancelled itself at {when}."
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


def _submission(message: Message, subscriber: Subscriber) -> dict[str, object]:
    """The members of the push, beside its series and its text."""
    members: dict[str, object] = {"source": trail(message)}
    if subscriber.relays:
        # If they number a series of this name themselves, our cancellations would name their warnings.
        members["relayed"] = True
    if message.kind == Kind.WARNING:
        members["priority"] = message.handling.priority.value
        if message.subject:
            members["subject"] = message.subject
    return members


def _facts(message: Message) -> dict[str, object]:
    return {
        "id": message.pk,
        **message.reference.as_json(),
        "relayed": message.series.relayed,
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
