"""Which transmitters carry a message, under which subject letter and priority."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from broadcasts.models import KINDS, Carriage, Routing, Transmitter
from msi import shapes
from msi.kinds import Kind
from msi.navtex.handling import Handling
from navwarnings.compiling import compiled_once
from navwarnings.models import Message, Series, SeriesKind

CHOICES = ("chosen", "declined")

# The same few hundred warnings are held against the same areas at every look.
_touches = lru_cache(maxsize=8192)(shapes.touches)
_transmitters_of = compiled_once(lambda pk: Transmitter.objects.filter(series=pk))


class Route(NamedTuple):
    carriers: frozenset[Transmitter]
    handling: Handling


class Duty(NamedTuple):
    """A transmitter carries this series for these waters: its own, or those of one that it stands in for."""

    series: Series
    owner: Transmitter


# The transmitters that carry one series, each with its duties in that series.
Carriers = Mapping[Transmitter, Sequence[Duty]]


def duties_of(carrier: Transmitter) -> list[Duty]:
    """In every series."""
    others = (
        carrier.stands_in_for.filter(in_service=False).select_related(*KINDS) if carrier.in_service else ()
    )
    owners = [carrier, *(each.specific for each in others if _plans_for(carrier, each.specific))]
    return [
        Duty(series, owner) for owner in owners for series in owner.series.all() if may_carry(carrier, series)
    ]


def carrier_for(transmitter: Transmitter) -> Transmitter | None:
    """Whose broadcasts hold its messages: its own, those of a standby of another kind, or nobody's."""
    if transmitter.sender:
        return transmitter
    standby = transmitter.standby
    return standby.specific if standby and standby.in_service else None


def carriers_of(series: Series, *, idle_too: bool = False) -> Carriers:
    """In the order of their ids, which is the order in which they are locked.

    Their duties follow from the same rows, so routing a message needs no query for each transmitter.
    """
    if not (own := _transmitters_of(series.pk)):
        return {}
    ids = {each.pk for each in own}
    standbys = {each.standby_id for each in own if each.standby_id and not each.in_service}
    rows = Transmitter.objects.filter(pk__in=ids | standbys).select_related(*KINDS).order_by("pk")
    found = [each.specific for each in rows]
    owners = [each for each in found if each.pk in ids]
    duties = {
        carrier: [Duty(series, owner) for owner in owners if owner == carrier or _plans_for(carrier, owner)]
        for carrier in found
        if (idle_too or carrier.sender) and may_carry(carrier, series)
    }
    return {carrier: held for carrier, held in duties.items() if held}


def _plans_for(standby: Transmitter, other: Transmitter) -> bool:
    """Sending another's broadcasts unchanged is no duty of a standby's own: the other still plans them."""
    stands_in = other.standby_id == standby.pk and standby.in_service and not other.in_service
    return stands_in and not standby.can_send_as(other)


def may_carry(carrier: Transmitter, series: Series) -> bool:
    """Local warnings never go out on an international service (M 4.5)."""
    return not (carrier.is_international and series.kind == SeriesKind.LOCAL)


def proposed_route(message: Message, carriers: Carriers, ends: Iterable[Message] = ()) -> Route:
    """`ends` are the messages that it cancels: whoever heard one of those must hear of its end."""
    if is_relayed_bulletin(message):
        return Route(frozenset(), message.handling)
    chosen = carried_any(carriers, ends) if ends else set()
    # Another office cancels much that never concerned our waters.
    if not (message.kind == Kind.CANCELLATION and (chosen or message.series.relayed)):
        chosen.update(carrier for carrier, duties in carriers.items() if concerns(message, duties))
    return Route(frozenset(chosen), message.handling)


def is_relayed_bulletin(message: Message) -> bool:
    """It lists warnings that our stations do not carry, so it is not passed on. What it ends is."""
    return message.series.relayed and message.kind == Kind.BULLETIN and not message.series.is_weather


def carried_any(carriers: Collection[Transmitter], messages: Iterable[Message]) -> set[Transmitter]:
    ids = set(Carriage.objects.filter(message__in=messages).values_list("transmitter", flat=True))
    return {carrier for carrier in carriers if carrier.pk in ids}


def route_of(message: Message, carriers: Carriers, ends: Iterable[Message] = ()) -> Route:
    """The proposal, as far as the coordinator has not changed it."""
    return as_chosen(proposed_route(message, carriers, ends), message, carriers)


def as_chosen(proposal: Route, message: Message, carriers: Collection[Transmitter]) -> Route:
    if not (routing := Routing.objects.filter(message=message).prefetch_related(*CHOICES).first()):
        return proposal
    verdicts = {carrier: routing.says_of(carrier) for carrier in carriers}
    chosen = (each for each, says in verdicts.items() if says or (says is None and each in proposal.carriers))
    return Route(frozenset(chosen), routing.handling or proposal.handling)


def concerns(message: Message, duties: Iterable[Duty]) -> bool:
    return any(duty.series.pk == message.series_id and _covers(duty.owner, message) for duty in duties)


def _covers(carrier: Transmitter, message: Message) -> bool:
    if not ((waters := carrier.waters) and message.is_placed):
        return True
    return any(_touches(part, shape) for part in waters for shape in message.shapes)


def handling_of(message: Message) -> Handling:
    """As it now goes out, or would."""
    routing = Routing.objects.filter(message=message).first()
    return (routing and routing.handling) or message.handling


def text_for(carrier: Transmitter, message: Message) -> str:
    """A national frequency sends the national text. Until there is one, English is better than silence."""
    if not (carrier.sends_national_text and message.national_text):
        return message.text
    series_line = message.series.style.reference(message.reference)
    return f"{series_line}\n{message.national_text.removeprefix(series_line).lstrip()}"
