"""Which transmitters carry a message, under which subject letter and priority."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from django.db.models import Q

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


def duties_of(carrier: Transmitter) -> list[Duty]:
    """Sending another's broadcasts unchanged is no duty of a standby's own: the other still plans them."""
    others = (
        carrier.stands_in_for.filter(in_service=False).select_related(*KINDS) if carrier.in_service else ()
    )
    owners = [carrier, *(each.specific for each in others if not carrier.can_send_as(each.specific))]
    return [
        Duty(series, owner) for owner in owners for series in owner.series.all() if may_carry(carrier, series)
    ]


def carrier_for(transmitter: Transmitter) -> Transmitter | None:
    """Whose broadcasts hold its messages: its own, those of a standby of another kind, or nobody's."""
    if transmitter.sender:
        return transmitter
    standby = transmitter.standby
    return standby.specific if standby and standby.in_service else None


def carriers_of(series: Series, *, idle_too: bool = False) -> list[Transmitter]:
    """In the order of their ids, which is the order in which they are locked."""
    if not (own := _transmitters_of(series.pk)):
        return []
    standbys = [each.standby_id for each in own if each.standby_id and not each.in_service]
    ids = {each.pk for each in own}
    found = (
        Transmitter.objects.filter(Q(pk__in=ids) | Q(pk__in=standbys)).select_related(*KINDS).order_by("pk")
    )
    return [
        carrier
        for carrier in (each.specific for each in found)
        if (idle_too or carrier.sender) and may_carry(carrier, series)
        if carrier.pk in ids or any(duty.series == series for duty in duties_of(carrier))
    ]


def may_carry(carrier: Transmitter, series: Series) -> bool:
    """Local warnings never go out on an international service (M 4.5)."""
    return not (carrier.is_international and series.kind == SeriesKind.LOCAL)


def proposed_route(message: Message, carriers: Sequence[Transmitter], ends: Iterable[Message] = ()) -> Route:
    """`ends` are the messages that it cancels: whoever heard one of those must hear of its end."""
    if is_relayed_bulletin(message):
        return Route(frozenset(), message.handling)
    chosen = carried_any(carriers, ends) if ends else set()
    # Another office cancels much that never concerned our waters.
    if not (message.kind == Kind.CANCELLATION and (chosen or message.series.relayed)):
        chosen.update(carrier for carrier in carriers if concerns(message, duties_of(carrier)))
    return Route(frozenset(chosen), message.handling)


def is_relayed_bulletin(message: Message) -> bool:
    """It lists warnings that our stations do not carry, so it is not passed on. What it ends is."""
    return message.series.relayed and message.kind == Kind.BULLETIN and not message.series.is_weather


def carried_any(carriers: Sequence[Transmitter], messages: Iterable[Message]) -> set[Transmitter]:
    ids = set(Carriage.objects.filter(message__in=messages).values_list("transmitter", flat=True))
    return {carrier for carrier in carriers if carrier.pk in ids}


def route_of(message: Message, carriers: Sequence[Transmitter], ends: Iterable[Message] = ()) -> Route:
    """The proposal, as far as the coordinator has not changed it."""
    return as_chosen(proposed_route(message, carriers, ends), message, carriers)


def as_chosen(proposal: Route, message: Message, carriers: Sequence[Transmitter]) -> Route:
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
