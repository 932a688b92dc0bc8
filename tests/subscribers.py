"""Builds destinations and subscribers through the product's own functions."""

from broadcasts.delivery.destinations import save_destination
from broadcasts.forwarding.subscribing import save_subscriber
from broadcasts.models import Channel, Destination, Subscriber
from tests.factories import OPERATOR


def unsaved_destination(address, name="Neighbour", **fields):
    """The channel follows from the address, and a URL may be on loopback, unless `fields` say otherwise."""
    channel = Channel.WEBHOOK if "://" in address else Channel.EMAIL if "@" in address else Channel.SPOOL
    return Destination(name=name, address=address, **{"channel": channel, "allow_private": True, **fields})


def make_destination(address, name="Neighbour", **fields):
    return save_destination(unsaved_destination(address, name, **fields), OPERATOR)


def subscribe(series, address, name="Neighbour", **choices):
    subscriber = Subscriber(series=series, **choices)
    return save_subscriber(subscriber, unsaved_destination(address, name), OPERATOR)


def subscribe_installation(series, url, token, their_series, **choices):
    destination = unsaved_destination(
        url, their_series, channel=Channel.PARTNER, secret=token, remote_series=their_series
    )
    return save_subscriber(Subscriber(series=series, **choices), destination, OPERATOR)
