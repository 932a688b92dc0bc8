"""What would become of a text on the air, were it issued now."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property

from django.utils import timezone
from shapely.geometry.base import BaseGeometry

from broadcasts.air.coverage import uncovered_parts, waters_of
from broadcasts.air.routing import Carriers, Route, as_chosen, carriers_of, proposed_route, route_of
from broadcasts.air.stock import new_carriage, take_stock
from broadcasts.models import Broadcast, Transmitter
from msi.catalogue import air
from msi.catalogue import register as say
from msi.findings import Finding
from msi.geometry import Geometry, Position, write_position
from msi.kinds import Kind
from msi.navtex.airtime import air_time, emission_time, fits_a_slot
from msi.navtex.alphabet import Transliteration, transliterate
from navwarnings.checking import Check, check_waiting
from navwarnings.models import Message, Series
from navwarnings.texts import facts_in, mark_issued

MOST_PARTS_NAMED = 3


@dataclass(frozen=True)
class Prospect:
    # As it would be once issued; never saved.
    message: Message
    ends: list[Message]
    carriers: Carriers
    route: Route

    @property
    def chosen(self) -> list[Transmitter]:
        return [each for each in self.carriers if each in self.route.carriers]

    @property
    def stations(self) -> list[Transmitter]:
        return [each for each in self.chosen if each.has_slots]

    def goes_at_once(self, carrier: Transmitter) -> bool:
        return carrier.goes_at_once(self.message, self.route.handling.priority)

    @cached_property
    def waters(self) -> dict[Transmitter, list[Geometry]]:
        return {carrier: waters_of(self.carriers[carrier]) for carrier in self.chosen}

    @cached_property
    def uncovered(self) -> list[BaseGeometry]:
        return uncovered_parts(self.message, list(self.waters.values()))

    @property
    def air_time(self) -> timedelta:
        return air_time(self.message.text)

    @property
    def spellings(self) -> list[Transliteration]:
        """Of the English and the national text, each that the NAVTEX alphabet changes."""
        spelt = map(transliterate, (self.message.text, self.message.national_text))
        return [spelling for spelling in spelt if spelling.changes]

    def too_late(self) -> list[Transmitter]:
        """Those whose next broadcast would come only after this has cancelled itself."""
        ends_at, now = self.message.ends_at, timezone.now()
        if (
            not ends_at
            or ends_at <= now
            or not (self.message.kind == Kind.WARNING or self.message.series.is_weather)
        ):
            return []
        waiting = [each for each in self.chosen if not self.goes_at_once(each)]
        return [each for each in waiting if ends_at < each.next_start(now) + emission_time([self.air_time])]

    def overfull_slots(self) -> list[tuple[Transmitter, Broadcast]]:
        """Each station's first slot of the coming day that could not hold all that is due."""
        now, ending, overfull = timezone.now(), {each.pk for each in self.ends}, []
        for station in self.stations:
            on_hand = [each for each in take_stock(station, now).on_hand if each.message_id not in ending]
            on_hand.append(new_carriage(station, self.message, self.route.handling, now))
            station.give_identities(on_hand, now)
            slots = station.coming(on_hand, now)
            overfull += [(station, slot) for slot in slots if slot.put_off or slot.without_identity][:1]
        return overfull


def prospect_of(
    series: Series, check: Check, national_text: str = "", draft: Message | None = None
) -> Prospect:
    """With a `draft`, it goes to the transmitters that a coordinator has chosen for that."""
    reference = check.reference
    message = Message(
        series=series,
        number=reference.number,
        year=reference.year,
        text=check.outgoing_text,
        national_text=national_text,
    )
    message.has_open_retention = False
    mark_issued(message, facts_in(check.reading), timezone.now())
    carriers = check.look_up(carriers_of, series)
    route = proposed_route(message, carriers, check.ends)
    return Prospect(message, check.ends, carriers, as_chosen(route, draft, carriers) if draft else route)


def current_route(message: Message) -> Route:
    """Where a stored message goes, or would go once it is issued."""
    if message.is_waiting:
        return prospect_of(message.series, check_waiting(message), draft=message).route
    return route_of(message, carriers_of(message.series), message.cancelled.all())


def advise(series: Series, check: Check) -> Iterator[Finding]:
    """An installation with no transmitter at all publishes by other means, and needs no telling."""
    prospect = prospect_of(series, check)
    if not (prospect.carriers or Transmitter.objects.exists()):
        return
    yield from map(_not_covered, prospect.uncovered[:MOST_PARTS_NAMED])
    # Most of what another office issues is of no concern to our stations.
    if not prospect.route.carriers and not (series.relayed and prospect.message.kind != Kind.WARNING):
        yield say.NOT_CARRIED.at("")
    # The weather checks say this themselves.
    elif prospect.stations and not series.is_weather and not fits_a_slot(check.outgoing_text):
        yield say.TOO_LONG_FOR_SLOT.at("", seconds=int(prospect.air_time.total_seconds()))
    elif too_late := prospect.too_late():
        yield say.ENDS_BEFORE_SLOT.at("", stations=", ".join(map(str, too_late)))


def _not_covered(part: BaseGeometry) -> Finding:
    west, south, east, north = part.bounds
    first, last = (write_position(Position(*corner), 0) for corner in ((north, west), (south, east)))
    if first == last:
        return air.POINT_NOT_CARRIED.at("", position=first)
    return air.PARTLY_CARRIED.at("", north_west=first, south_east=last)
