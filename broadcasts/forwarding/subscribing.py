"""Managing a series' subscribers. Holding its logbook keeps a change from crossing an issue."""

from django.utils.translation import gettext as _

from broadcasts.delivery.destinations import save_destination
from broadcasts.delivery.owners import subscriber_of
from broadcasts.delivery.queueing import queue
from broadcasts.models import Delivery, Destination, Subscriber
from navwarnings.actors import Actor
from navwarnings.errors import InvalidInputError
from navwarnings.logbook import open_logbook
from navwarnings.models import Action, Role

TEST = "test"


def save_subscriber(subscriber: Subscriber, destination: Destination, actor: Actor) -> Subscriber:
    with open_logbook(subscriber.series, actor) as logbook:
        actor.require(Role.ADMINISTRATOR, logbook.series)
        if Destination.objects.filter(pk=destination.pk).exclude(channel=destination.channel).exists():
            # What has been queued was written for the old channel.
            raise InvalidInputError(_("A subscriber's channel cannot change. Add another."), field="channel")
        change = "subscriber_changed" if subscriber.pk else "subscriber_added"
        subscriber.destination = save_destination(destination, actor, subscriber_of(subscriber.series))
        subscriber.save()
        logbook.record(Action.SERIES_CHANGED, **{change: destination.name})
    return subscriber


def remove_subscriber(subscriber: Subscriber, actor: Actor) -> None:
    """Its deliveries go with it, sent or not."""
    with open_logbook(subscriber.series, actor) as logbook:
        actor.require(Role.ADMINISTRATOR, logbook.series)
        logbook.record(Action.SERIES_CHANGED, subscriber_removed=str(subscriber))
        subscriber.destination.delete()


def send_test(subscriber: Subscriber, actor: Actor) -> Delivery:
    actor.require(Role.ADMINISTRATOR, subscriber.series)
    if subscriber.is_installation:
        raise InvalidInputError(_("An installation takes no test: it might issue it as a warning."))
    series = subscriber.series
    text = f"This is a test of forwarding from {series}. It is not a warning.\n"
    return queue(
        subscriber.destination, "test.txt", text.encode(), topic=TEST, title=f"{series} test", series=series
    )
