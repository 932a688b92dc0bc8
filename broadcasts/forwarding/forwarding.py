"""Who is sent what. This runs inside the issuing transaction, and only writes rows."""

from collections.abc import Iterator, Sequence

from django.db.models import prefetch_related_objects

from broadcasts.forwarding import notices
from broadcasts.forwarding.relaying import has_passed_through
from broadcasts.models import Delivery, Subscriber
from msi.kinds import Kind
from msi.navtex.handling import Priority
from navwarnings.compiling import compiled_once
from navwarnings.models import Action, Event, Message, Status

# By destination and message.
Sent = dict[tuple[int, int | None], Delivery]

_subscribers_of = compiled_once(lambda pk: Subscriber.objects.filter(series=pk))


def forward(events: Sequence[Event]) -> None:
    def messages(*actions: Action) -> list[Message]:
        return [event.message for event in events if event.message and event.action in actions]

    issued, still_in_force = messages(Action.ISSUED), messages(Action.STILL_IN_FORCE)
    # A bulletin's end is no news: the next bulletin says so itself.
    ended = [
        each
        for each in messages(Action.CANCELLED, Action.SELF_CANCELLED)
        if each.kind == Kind.WARNING and each not in issued
    ]
    made_vital = [event.message for event in events if event.message and _makes_vital(event)]
    if not (issued or ended or still_in_force or made_vital):
        return
    if not (subscribers := _subscribers_of(events[0].series_id)):
        return
    prefetch_related_objects(subscribers, "destination")
    for subscriber in subscribers:
        subscriber.series = events[0].series
    relaying = [each for each in subscribers if each.relays]
    others = [each for each in subscribers if not each.relays]
    sent = _latest_deliveries([*ended, *made_vital], notices.ISSUED)
    Delivery.objects.bulk_create(
        [
            *_issues(issued, ended, others),
            *_ends(ended, others, sent),
            *_as_they_are(issued, ended, relaying, sent),
            *_mistaken_ends(still_in_force, others),
            *_newly_vital(made_vital, subscribers, sent),
        ]
    )


def _makes_vital(event: Event) -> bool:
    """A coordinator has raised the priority of a warning in force."""
    message = event.message
    return (
        event.action == Action.BROADCAST_CHANGED
        and event.detail.get("priority") == Priority.VITAL
        and message is not None
        and (message.kind, message.status) == (Kind.WARNING, Status.IN_FORCE)
    )


def _latest_deliveries(messages: list[Message], *topics: str) -> Sent:
    deliveries = Delivery.objects.filter(message__in=messages, topic__in=topics).order_by("pk")
    return {(each.destination_id, each.message_id): each for each in deliveries.defer("body", "facts")}


def _issues(issued: list[Message], ended: list[Message], subscribers: list[Subscriber]) -> Iterator[Delivery]:
    cancelling = {message.cancelled_by_id for message in ended}
    for message in issued:
        # A cancellation travels with each warning that it ends, to those whom that warning concerns.
        if (message.kind == Kind.CANCELLATION and message.pk in cancelling) or message.ended_on_arrival:
            continue
        for subscriber in subscribers:
            if subscriber.wants(message) and not has_passed_through(message, subscriber):
                yield notices.of_issue(message, subscriber)


def _ends(ended: list[Message], subscribers: list[Subscriber], sent: Sent) -> Iterator[Delivery]:
    """Whoever was sent a warning is sent its end, whatever they have chosen since."""
    for message in ended:
        for subscriber in subscribers:
            follows = sent.get((subscriber.destination_id, message.pk))
            # A person may know of a warning from before they subscribed; an inbox has nothing to end.
            if follows or (subscriber.wants(message) and not subscriber.is_installation):
                yield notices.of_end(message, subscriber, follows)


def _as_they_are(
    issued: list[Message], ended: list[Message], subscribers: list[Subscriber], sent: Sent
) -> Iterator[Delivery]:
    """An installation that relays the series reads each end in the texts, so it gets whatever ends one."""
    for subscriber in subscribers:
        ending_theirs = {
            each.cancelled_by_id
            for each in ended
            if (subscriber.destination_id, each.pk) in sent or subscriber.wants(each)
        }
        for message in issued:
            if message.pk in ending_theirs or subscriber.wants(message):
                yield notices.of_issue(message, subscriber)


def _mistaken_ends(still_in_force: list[Message], subscribers: list[Subscriber]) -> Iterator[Delivery]:
    """Whoever was told that a warning had ended gets it again, whatever they have chosen since."""
    latest = _latest_deliveries(still_in_force, notices.ISSUED, notices.CANCELLED)
    for message in still_in_force:
        for subscriber in subscribers:
            last = latest.get((subscriber.destination_id, message.pk))
            if last and last.topic == notices.CANCELLED:
                yield notices.of_mistaken_end(message, subscriber, last)


def _newly_vital(messages: list[Message], subscribers: list[Subscriber], sent: Sent) -> Iterator[Delivery]:
    for message in messages:
        for subscriber in subscribers:
            has_it = (subscriber.destination_id, message.pk) in sent or has_passed_through(
                message, subscriber
            )
            if subscriber.is_navarea_coordinator and not has_it:
                yield notices.of_raised_priority(message, subscriber)
