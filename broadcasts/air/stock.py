"""What a transmitter has on hand. It follows from the register and the time, so it is right with no job."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta

from django.db.models import Q

from broadcasts.air.endings import brief_ends, ends_owed
from broadcasts.air.routing import CHOICES, Duty, concerns, duties_of, is_relayed_bulletin, text_for
from broadcasts.models import Broadcast, Carriage, Routing, Transmitter
from msi.kinds import Kind
from msi.navtex.handling import Handling, Priority
from navwarnings.models import Message

# A transmitter that comes on the air sends at once a VITAL message that is no older than this.
STILL_URGENT = timedelta(hours=24)


@dataclass
class Stock:
    # Those that the database does not know yet are unsaved.
    on_hand: list[Carriage] = field(default_factory=list)
    finished: list[Carriage] = field(default_factory=list)
    # The ids of the carriages whose warnings have ended, and for which nothing more is to be sent.
    ends_settled: list[int] = field(default_factory=list)


def take_stock(carrier: Transmitter, now: datetime) -> Stock:
    """Changes nothing in the database."""
    is_on_air = carrier.sender is not None
    duties = duties_of(carrier) if is_on_air else []
    on_air = Message.objects.filter(series__in={duty.series for duty in duties}).on_broadcast(now)
    current = {
        message.pk: message
        for message in on_air.for_display().order_by("issued_at", "year", "number")
        if not is_relayed_bulletin(message)
    }
    routings = Routing.objects.filter(message__in=list(current)).prefetch_related(*CHOICES)
    chosen = {routing.message_id: routing for routing in routings}
    owed, settled = ends_owed(carrier, duties, now)
    owed_by = {message.cancelled_by_id for message in owed}

    stock, carried = Stock(ends_settled=settled), {}
    for carriage in _held(carrier, now):
        if carriage.message_id in current:
            carried[carriage.message_id] = carriage
        else:
            (stock.on_hand if _stands_by_itself(carriage, now) else stock.finished).append(carriage)
    for message in current.values():
        held, routing = carried.get(message.pk), chosen.get(message.pk)
        wanted = routing.says_of(carrier) if routing else None
        if wanted is None:
            stays = held is not None and not held.as_standby
            wanted = stays or message.pk in owed_by or _is_its_duty(message, duties, routing)
        handling = (routing and routing.handling) or (held or message).handling
        _place(stock, carrier, message, held, handling if wanted else None, duties, now)
    if is_on_air:
        stock.on_hand += list(brief_ends(carrier, owed, stock.on_hand, now))
    carrier.give_identities(stock.on_hand, now)
    return stock


def coming_broadcasts(carrier: Transmitter, now: datetime) -> list[Broadcast]:
    return carrier.coming(take_stock(carrier, now).on_hand, now)


def _held(carrier: Transmitter, now: datetime) -> list[Carriage]:
    """With the notices that were taken off by a clock that ran ahead."""
    ended_too_soon = Q(message=None, closed_at__gt=now, valid_until__gt=now)
    held = carrier.carriages.filter(Q(closed_at=None) | ended_too_soon).with_last_sending(now)
    return list(held.select_related("message__series").order_by("pk"))


def _is_its_duty(message: Message, duties: list[Duty], routing: Routing | None) -> bool:
    """A standby also takes what a coordinator chose for the transmitter that it stands in for."""
    return concerns(message, duties) or bool(routing and any(routing.says_of(duty.owner) for duty in duties))


def _stands_by_itself(carriage: Carriage, now: datetime) -> bool:
    """What goes out once stays until it has, and a notice until its time is up."""
    if carriage.goes_at_least_once:
        return carriage.last_delivered_at is None
    return carriage.valid_until is not None and now < carriage.valid_until


def _place(
    stock: Stock,
    carrier: Transmitter,
    message: Message,
    held: Carriage | None,
    handling: Handling | None,
    duties: list[Duty],
    now: datetime,
) -> None:
    """`handling` is None where the transmitter is not to carry the message."""
    # Receivers suppress an identity that they know, so another text or priority needs another identity.
    if held and (held.text, held.handling) == (text_for(carrier, message), handling):
        held.message = message
        stock.on_hand.append(held)
        return
    if held:
        stock.finished.append(held)
    if handling:
        stock.on_hand.append(new_carriage(carrier, message, handling, now, duties))


def new_carriage(
    carrier: Transmitter,
    message: Message,
    handling: Handling,
    now: datetime,
    duties: list[Duty] | None = None,
) -> Carriage:
    duties = duties_of(carrier) if duties is None else duties
    own = [duty for duty in duties if duty.owner == carrier]
    return Carriage(
        transmitter=carrier,
        message=message,
        text=text_for(carrier, message),
        letter=handling.letter.value,
        priority=handling.priority.value,
        at_once=_is_news(carrier, message, handling, now)
        and carrier.goes_at_once(message, handling.priority),
        once=message.kind == Kind.CANCELLATION,
        owes_end=message.kind == Kind.WARNING,
        as_standby=len(own) < len(duties) and not concerns(message, own),
        since=now,
    )


def _is_news(carrier: Transmitter, message: Message, handling: Handling, now: datetime) -> bool:
    issued_at, since = message.issued_at or now, carrier.in_service_since
    is_still_urgent = handling.priority is Priority.VITAL and now - issued_at < STILL_URGENT
    # A time in the future means that the clock was wrong when the transmitter came into service.
    return not message.imported and (issued_at >= since or since > now or is_still_urgent)
