"""Who is sent what. This runs inside the issuing transaction, and only writes rows."""

from collections.abc import Iterator, Sequence

from django.db.models import prefetch_related_objects

from broadcasts.forwarding import notices
from broadcasts.forwarding.relaying import has_passed_through
from broadcasts.models import Delivery, Subscriber
from msi.kinds import Kind
from navwarnings.compiling import compiled_once
from navwarnings.models import Action, Event, Message

ENDINGS = (Action.CANCELLED, Action.SELF_CANCELLED)

# By destination and message.
Sent = dict[tuple[int, int | None], Delivery]

_subscribers_of = compiled_once(lambda pk: Subscriber.objects.filter(series=pk))


def forward(events: Sequence[Event]) -> None:
    issued = [event.message for event in events if event.message and event.action == Action.ISSUED]
    # A bulletin's end is no news: the next bulletin says so itself.
    ended = [
        event.message
        for event in events
        if event.message and event.action in ENDINGS and event.message.kind == Kind.WARNING
    ]
    if not (issued or ended):
        return
    if subscribers := _subscribers_of(events[0].series_id):
        prefetch_related_objects(subscribers, "destination")
        Delivery.objects.bulk_create([*_issues(issued, ended, subscribers), *_ends(ended, subscribers)])


def _issues(issued: list[Message], ended: list[Message], subscribers: list[Subscriber]) -> Iterator[Delivery]:
    cancelling = {message.cancelled_by_id for message in ended}
    for message in issued:
        # A cancellation travels with each warning that it ends, to those whom that warning concerns.
        if message.kind == Kind.CANCELLATION and message.pk in cancelling:
            continue
        for subscriber in subscribers:
            if subscriber.wants(message) and not has_passed_through(message, subscriber):
                yield notices.of_issue(message, subscriber)


def _ends(ended: list[Message], subscribers: list[Subscriber]) -> Iterator[Delivery]:
    """Whoever was sent a warning is sent its end, whatever they have chosen since."""
    earlier = Delivery.objects.filter(message__in=ended, topic=notices.ISSUED).only("destination", "message")
    sent: Sent = {(delivery.destination_id, delivery.message_id): delivery for delivery in earlier}
    for message in ended:
        for subscriber in subscribers:
            follows = sent.get((subscriber.destination_id, message.pk))
            # A person may know of a warning from before they subscribed; an inbox has nothing to end.
            if follows or (subscriber.wants(message) and not subscriber.is_installation):
                yield notices.of_end(message, subscriber, follows)
