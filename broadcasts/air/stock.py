"""What a transmitter has on hand. It follows from the register and the time, so it is right with no job."""

from dataclasses import dataclass, field
from datetime import datetime

from broadcasts.air.identities import give_identities
from broadcasts.air.routing import CHOICES, Carrier, covers, may_carry, text_for
from broadcasts.models import Carriage, Routing, SatelliteSchedule, Station
from msi.kinds import Kind
from msi.navtex.handling import Handling, Letter, Priority
from msi.writer.cancellation import cancel_clause
from navwarnings.models import Message


@dataclass
class Stock:
    # Those that the database does not know yet are unsaved.
    on_hand: list[Carriage] = field(default_factory=list)
    finished: list[Carriage] = field(default_factory=list)


def take_stock(carrier: Carrier, now: datetime) -> Stock:
    """Changes nothing in the database."""
    served = [series for series in carrier.series.all() if carrier.in_service and may_carry(carrier, series)]
    on_air = Message.objects.filter(series__in=served).on_broadcast(now)
    current = {
        message.pk: message for message in on_air.for_display().order_by("issued_at", "year", "number")
    }
    routings = Routing.objects.filter(message__in=list(current)).prefetch_related(*CHOICES)
    chosen = {routing.message_id: routing for routing in routings}
    held = carrier.carriages.open().with_last_sending().select_related("message__series").order_by("pk")

    stock, carried = Stock(), {}
    for carriage in held:
        if carriage.message_id in current:
            carried[carriage.message_id] = carriage
        elif _stands_by_itself(carriage, now):
            stock.on_hand.append(carriage)
        else:
            stock.finished.append(carriage)
            stock.on_hand += _unheard_cancellations(carrier, carriage, now)
    for message in current.values():
        _place(stock, carrier, message, carried.get(message.pk), chosen.get(message.pk), now)
    if isinstance(carrier, Station):
        give_identities(carrier, stock.on_hand, now)
    return stock


def _stands_by_itself(carriage: Carriage, now: datetime) -> bool:
    """A cancellation until it has gone out, and a notice until its time is up."""
    if carriage.once:
        return carriage.last_delivered_at is None
    return carriage.valid_until is not None and now < carriage.valid_until


def _unheard_cancellations(carrier: Carrier, leaving: Carriage, now: datetime) -> list[Carriage]:
    """A warning that ends before it went out takes its CANCEL with it. Ships must still hear that much."""
    message = leaving.message
    if message is None or leaving.last_delivered_at or not (message.cancels and message.cancelled_at):
        return []
    sent = carrier.transmissions.delivered()
    if sent.filter(carriages__message=message).exists():
        return []
    heard = message.cancelled.filter(kind=Kind.WARNING, carriages__transmissions__in=sent)
    if not (references := heard.references()):
        return []
    letter = Letter.WEATHER_WARNING if message.series.is_weather else Letter.NAVIGATION
    return [
        Carriage(
            transmitter=carrier,
            text=f"{cancel_clause(references, message.series.style)}.\n{message} REFERS.",
            letter=letter.value,
            priority=Priority.ROUTINE.value,
            once=True,
            since=now,
        )
    ]


def _place(
    stock: Stock,
    carrier: Carrier,
    message: Message,
    held: Carriage | None,
    routing: Routing | None,
    now: datetime,
) -> None:
    wanted = routing.says_of(carrier) if routing else None
    if wanted is None:
        wanted = held is not None or covers(carrier, message)
    handling = (routing and routing.handling) or (held or message).handling
    # Receivers suppress an identity that they know, so another text or priority needs another identity.
    if held and wanted and (held.text, held.handling) == (text_for(carrier, message), handling):
        held.message = message
        stock.on_hand.append(held)
        return
    if held:
        stock.finished.append(held)
    if wanted:
        stock.on_hand.append(new_carriage(carrier, message, handling, now))


def new_carriage(carrier: Carrier, message: Message, handling: Handling, now: datetime) -> Carriage:
    is_news = not message.imported and (message.issued_at or now) >= carrier.in_service_since
    cannot_wait = isinstance(carrier, SatelliteSchedule) or handling.priority is not Priority.ROUTINE
    return Carriage(
        transmitter=carrier,
        message=message,
        text=text_for(carrier, message),
        letter=handling.letter.value,
        priority=handling.priority.value,
        at_once=is_news and cannot_wait,
        once=message.kind == Kind.CANCELLATION,
        since=now,
    )
