from collections.abc import Iterable
from typing import NamedTuple

from broadcasts.models import Destination, Subscriber, Transmitter
from navwarnings.models import Series


class Owner(NamedTuple):
    """The transmitter or the subscriber that a destination belongs to."""

    series_ids: frozenset[int]
    is_transmitter: bool


def transmitter_of(series: Iterable[Series]) -> Owner:
    return Owner(frozenset(one.pk for one in series), is_transmitter=True)


def subscriber_of(series: Series) -> Owner:
    return Owner(frozenset([series.pk]), is_transmitter=False)


def owner_of(stored: Destination | None) -> Owner:
    """One that is new, or belongs to neither, has no series."""
    if stored is None:
        return Owner(frozenset(), is_transmitter=False)
    if transmitter := Transmitter.objects.filter(destination=stored).first():
        return transmitter_of(transmitter.series.all())
    subscriber = Subscriber.objects.filter(destination=stored).first()
    return subscriber_of(subscriber.series) if subscriber else owner_of(None)
