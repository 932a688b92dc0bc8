"""Putting messages on hand and taking them off, under the transmitter's lock."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime, timedelta
from typing import TypeVar, cast

from django.db import transaction
from django.utils import timezone

from broadcasts.air.routing import Carriers, Route, carried_any, carriers_of, route_of
from broadcasts.air.stock import new_carriage, take_stock
from broadcasts.models import (
    Carriage,
    Delivery,
    DeliveryState,
    Occasion,
    Routing,
    Transmitter,
)
from msi.kinds import Kind
from msi.navtex.identities import QUARANTINE
from navwarnings.models import Action, Event, Message, Status

CarrierT = TypeVar("CarrierT", bound=Transmitter)

CHANGES_WHAT_IS_ON_HAND = (
    Action.BROADCAST_CHANGED,
    Action.NATIONAL_TEXT_ADDED,
    Action.KEPT_ON_AIR,
    Action.RELEASED,
)


@contextmanager
def locked(carrier: CarrierT) -> Iterator[CarrierT]:
    """The transmitter as it stands once its lock is held. Take any series' lock first."""
    with transaction.atomic():
        Transmitter.objects.select_for_update(no_key=True).values("pk").get(pk=carrier.pk)
        yield cast(CarrierT, type(carrier)._default_manager.get(pk=carrier.pk))


def settle(carrier: Transmitter, now: datetime) -> list[Carriage]:
    """Record what a locked transmitter has on hand, and give it."""
    stock = take_stock(carrier, now)
    for carriage in stock.finished:
        carriage.closed_at, carriage.identity_free_at = now, _identity_free_at(carriage, now)
        carriage.save(update_fields=["closed_at", "identity_free_at"])
    if stock.ends_settled:
        Carriage.objects.filter(pk__in=stock.ends_settled).update(owes_end=False)
    unnamed = set(carrier.carriages.open().filter(code="").values_list("pk", flat=True))
    changed = [each for each in stock.on_hand if each.pk is None or (each.code and each.pk in unnamed)]
    put_on_hand(carrier, changed, now)
    return stock.on_hand


def _identity_free_at(carriage: Carriage, now: datetime) -> datetime:
    """Of one that is leaving the air. It may have been sent at once, at any moment up to now."""
    return max(now, carriage.last_sent_at) + QUARANTINE if carriage.last_sent_at else now


def put_on_hand(carrier: Transmitter, carriages: Sequence[Carriage], now: datetime) -> None:
    if carriages:
        carrier.give_identities(carriages, now)
        carrier.save()
    for carriage in carriages:
        carriage.save()


def follow_register(events: Sequence[Event]) -> None:
    """Inside the register's transaction, so a slot is planned either before a change or after it."""

    def messages(*actions: Action) -> list[Message]:
        return [event.message for event in events if event.message and event.action in actions]

    for event in events:
        if event.action == Action.EDITED:
            _reconsider(event)

    issued, ended = messages(Action.ISSUED), messages(Action.CANCELLED)
    changed = messages(*CHANGES_WHAT_IS_ON_HAND)
    if not (issued or ended or changed) or not (carriers := carriers_of(events[0].series, idle_too=True)):
        return
    now = timezone.now()
    routes = [
        (
            message,
            _route_at_issue(
                message, carriers, [each for each in ended if each.cancelled_by_id == message.pk]
            ),
        )
        for message in issued
        # A forecast that is past its valid period when it arrives is never sent.
        if message.status == Status.IN_FORCE
        or Carriage(message=message, once=message.kind == Kind.CANCELLATION).goes_at_least_once
    ]
    for each in carriers:
        with locked(each) as carrier:
            new = [
                new_carriage(carrier, message, route.handling, now)
                for message, route in routes
                if each in route.carriers
            ]
            put_on_hand(carrier, new, now)
            if ended:
                recall(carrier, Carriage.objects.filter(message__in=ended), now, "a cancellation")
            # An end that nothing new tells of needs a brief cancellation.
            if changed or (ended and not new):
                settle(carrier, now)


def _reconsider(edit: Event) -> None:
    """A station that was left out for one place may be needed for the next."""
    if edit.detail.get("place_changed"):
        Routing.declined.through.objects.filter(routing__message=edit.message).delete()
    # Release 1.0 kept a draft's letter and priority here. An edit declares them anew.
    if "text" in edit.detail or "declared" in edit.detail:
        Routing.objects.filter(message=edit.message).update(letter="", priority="")


def _route_at_issue(message: Message, carriers: Carriers, ends: Sequence[Message]) -> Route:
    """A transmitter that is out of service keeps, for its return, the cancellation of what it had carried."""
    route = route_of(message, {each: duties for each, duties in carriers.items() if each.sender}, ends)
    idle = [each for each in carriers if not each.sender and message.kind == Kind.CANCELLATION]
    return route._replace(carriers=route.carriers | carried_any(idle, ends)) if idle else route


def recall(carrier: Transmitter, carriages: Iterable[Carriage] | None, now: datetime, cause: str) -> None:
    """Stop what has not been taken: all, or what holds one of these. A regular broadcast is planned again."""
    waiting = Delivery.objects.pending().filter(transmission__transmitter=carrier)
    unsent = carrier.transmissions.filter(delivery__in=waiting)
    for stale in unsent if carriages is None else unsent.filter(carriages__in=carriages).distinct():
        delivery = waiting.filter(transmission=stale)
        # One that is on its way at this moment cannot be stopped, but is not tried again.
        delivery.update(expires_at=now)
        stopped = delivery.unleased(now).update(
            state=DeliveryState.ABANDONED, finished_at=now, abandoned_by=cause
        )
        if stopped and stale.occasion == Occasion.REGULAR:
            carrier.settled_at = min(carrier.settled_at, stale.starts_at - timedelta(seconds=1))
            carrier.save(update_fields=["settled_at"])
