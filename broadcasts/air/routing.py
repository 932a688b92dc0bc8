"""Which transmitters carry a message, under which subject letter and priority."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from broadcasts.models import Carriage, Routing, SatelliteSchedule, Station, Transmitter
from msi import shapes
from msi.kinds import Kind
from msi.navtex.handling import Handling
from navwarnings.compiling import compiled_once
from navwarnings.models import Message, Series, SeriesKind

Carrier = Station | SatelliteSchedule
CHOICES = ("chosen", "declined")

# The same few hundred warnings are held against the same areas at every look.
_touches = lru_cache(maxsize=8192)(shapes.touches)
_transmitters_of = compiled_once(lambda pk: Transmitter.objects.filter(series=pk))
_stations_of = compiled_once(lambda pk: Station.objects.filter(series=pk))
_schedules_of = compiled_once(lambda pk: SatelliteSchedule.objects.filter(series=pk))


class Route(NamedTuple):
    carriers: frozenset[Carrier]
    handling: Handling


def carriers_of(series: Series, *, idle_too: bool = False) -> list[Carrier]:
    """In the order of their ids, which is the order in which they are locked."""
    if not _transmitters_of(series.pk):
        return []
    carriers: list[Carrier] = [*_stations_of(series.pk), *_schedules_of(series.pk)]
    serving = (each for each in carriers if (each.in_service or idle_too) and may_carry(each, series))
    return sorted(serving, key=lambda carrier: carrier.pk)


def may_carry(carrier: Carrier, series: Series) -> bool:
    """Local warnings never go out on an international service (M 4.5)."""
    return not (carrier.is_international and series.kind == SeriesKind.LOCAL)


def proposed_route(message: Message, carriers: Sequence[Carrier], ends: Iterable[Message] = ()) -> Route:
    """`ends` are the messages that it cancels: whoever heard one of those must hear of its end."""
    chosen = carried_any(carriers, ends) if ends else set()
    if not (chosen and message.kind == Kind.CANCELLATION):
        chosen.update(carrier for carrier in carriers if covers(carrier, message))
    return Route(frozenset(chosen), message.handling)


def carried_any(carriers: Sequence[Carrier], messages: Iterable[Message]) -> set[Carrier]:
    ids = set(Carriage.objects.filter(message__in=messages).values_list("transmitter", flat=True))
    return {carrier for carrier in carriers if carrier.pk in ids}


def route_of(message: Message, carriers: Sequence[Carrier], ends: Iterable[Message] = ()) -> Route:
    """The proposal, as far as the coordinator has not changed it."""
    return as_chosen(proposed_route(message, carriers, ends), message, carriers)


def as_chosen(proposal: Route, message: Message, carriers: Sequence[Carrier]) -> Route:
    if not (routing := Routing.objects.filter(message=message).prefetch_related(*CHOICES).first()):
        return proposal
    verdicts = {carrier: routing.says_of(carrier) for carrier in carriers}
    chosen = (each for each, says in verdicts.items() if says or (says is None and each in proposal.carriers))
    return Route(frozenset(chosen), routing.handling or proposal.handling)


def covers(carrier: Carrier, message: Message) -> bool:
    if isinstance(carrier, SatelliteSchedule) or not (carrier.area and message.is_placed):
        return True
    return any(_touches(part, shape) for part in carrier.area_geometries for shape in message.shapes)


def handling_of(message: Message) -> Handling:
    """As it now goes out, or would."""
    routing = Routing.objects.filter(message=message).first()
    return (routing and routing.handling) or message.handling


def text_for(carrier: Carrier, message: Message) -> str:
    """A national frequency sends the national text. Until there is one, English is better than silence."""
    if carrier.is_international or not message.national_text:
        return message.text
    series_line = message.series.style.reference(message.reference)
    return f"{series_line}\n{message.national_text.removeprefix(series_line).lstrip()}"
