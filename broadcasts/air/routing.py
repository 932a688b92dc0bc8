"""Which transmitters carry a message, under which subject letter and priority."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from django.db.models import prefetch_related_objects

from broadcasts.models import KINDS, Carriage, Routing, SatelliteSchedule, Station, Transmitter
from msi import shapes
from msi.navtex.handling import Handling, propose_handling
from msi.reading import Kind
from msi.subjects import Subject
from navwarnings.compiling import compiled_once
from navwarnings.models import Message, Series, SeriesKind

Carrier = Station | SatelliteSchedule

# The same few hundred warnings are held against the same areas at every look.
_touches = lru_cache(maxsize=8192)(shapes.touches)
_transmitters_of = compiled_once(lambda pk: Transmitter.objects.filter(series=pk).order_by("pk"))


class Route(NamedTuple):
    carriers: frozenset[Carrier]
    handling: Handling


def carriers_of(series: Series) -> list[Carrier]:
    """In the order of their ids, which is the order in which they are locked."""
    serving = [each for each in _transmitters_of(series.pk) if each.in_service]
    prefetch_related_objects(serving, *KINDS)
    return [carrier for each in serving if may_carry(carrier := each.specific, series)]


def may_carry(carrier: Carrier, series: Series) -> bool:
    """Local warnings never go out on an international service (M 4.5)."""
    return not (carrier.is_international and series.kind == SeriesKind.LOCAL)


def proposed_route(message: Message, carriers: Sequence[Carrier], ends: Iterable[Message] = ()) -> Route:
    """`ends` are the messages that it cancels: whoever heard one of those must hear of its end."""
    heard_on = set(Carriage.objects.filter(message__in=ends).values_list("transmitter", flat=True))
    chosen = {carrier for carrier in carriers if carrier.pk in heard_on}
    if not (chosen and message.kind == Kind.CANCELLATION):
        chosen.update(carrier for carrier in carriers if covers(carrier, message))
    return Route(frozenset(chosen), proposed_handling(message))


def chosen_route(routing: Routing, carriers: Sequence[Carrier]) -> Route:
    chosen = {transmitter.pk for transmitter in routing.transmitters.all()}
    return Route(frozenset(carrier for carrier in carriers if carrier.pk in chosen), routing.handling)


def route_of(message: Message, carriers: Sequence[Carrier], ends: Iterable[Message] = ()) -> Route:
    routing = Routing.objects.filter(message=message).first()
    return chosen_route(routing, carriers) if routing else proposed_route(message, carriers, ends)


def covers(carrier: Carrier, message: Message) -> bool:
    if isinstance(carrier, SatelliteSchedule) or not (carrier.area and message.geometries):
        return True
    return any(_touches(part, shape) for part in carrier.area_geometries for shape in message.shapes)


def proposed_handling(message: Message) -> Handling:
    return propose_handling(
        message.text,
        kind=Kind(message.kind),
        subject=Subject(message.subject) if message.subject else None,
        vital=message.vital,
        weather=message.series.is_weather,
    )


def text_for(carrier: Carrier, message: Message) -> str:
    """A national frequency sends the national text. Until there is one, English is better than silence."""
    if carrier.is_international or not message.national_text:
        return message.text
    series_line = message.series.style.reference(message.reference)
    return f"{series_line}\n{message.national_text.removeprefix(series_line).lstrip()}"
