"""What would become of a text on the air, were it issued now."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta

from django.utils import timezone

from broadcasts.air.identities import give_identities
from broadcasts.air.routing import Carrier, Route, as_chosen, carriers_of, proposed_route, route_of
from broadcasts.air.slots import Slot, coming_slots, next_start
from broadcasts.air.stock import new_carriage, take_stock
from broadcasts.models import Station, Transmitter
from msi.catalogue import register as say
from msi.findings import Finding
from msi.kinds import Kind
from msi.navtex.airtime import air_time, emission_time, fits_a_slot
from msi.navtex.alphabet import Transliteration, transliterate
from msi.navtex.handling import Priority
from navwarnings.checking import Check, check_waiting
from navwarnings.models import Message, Series
from navwarnings.texts import facts_in, mark_issued


@dataclass(frozen=True)
class Prospect:
    # As it would be once issued; never saved.
    message: Message
    ends: list[Message]
    carriers: list[Carrier]
    route: Route

    @property
    def stations(self) -> list[Station]:
        return [each for each in self.carriers if isinstance(each, Station) and each in self.route.carriers]

    @property
    def air_time(self) -> timedelta:
        return air_time(self.message.text)

    @property
    def spellings(self) -> list[Transliteration]:
        """Of the English and the national text, each that the NAVTEX alphabet changes."""
        spelt = map(transliterate, (self.message.text, self.message.national_text))
        return [spelling for spelling in spelt if spelling.changes]

    def stations_too_late(self) -> list[Station]:
        """Those whose next slot would come only after this routine warning has cancelled itself."""
        ends_at, now = self.message.ends_at, timezone.now()
        if (
            not ends_at
            or self.message.kind != Kind.WARNING
            or self.route.handling.priority is not Priority.ROUTINE
        ):
            return []
        return [
            each for each in self.stations if ends_at < next_start(each, now) + emission_time([self.air_time])
        ]

    def overfull_slots(self) -> list[Slot]:
        """Each station's first slot of the coming day that could not hold all that is due."""
        now, ending, overfull = timezone.now(), {each.pk for each in self.ends}, []
        for station in self.stations:
            on_hand = [each for each in take_stock(station, now).on_hand if each.message_id not in ending]
            on_hand.append(new_carriage(station, self.message, self.route.handling, now))
            give_identities(station, on_hand, now)
            slots = coming_slots(station, now, on_hand)
            overfull += [slot for slot in slots if slot.put_off or slot.without_identity][:1]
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
    carriers = carriers_of(series)
    route = proposed_route(message, carriers, check.ends)
    return Prospect(message, check.ends, carriers, as_chosen(route, draft, carriers) if draft else route)


def current_route(message: Message) -> Route:
    """Where a stored message goes, or would go once it is issued."""
    if message.is_waiting:
        return prospect_of(message.series, check_waiting(message), draft=message).route
    return route_of(message, carriers_of(message.series), message.cancelled.all())


def advise(series: Series, check: Check) -> Iterator[Finding]:
    """An installation with no transmitter at all publishes by other means, and needs no telling."""
    if not Transmitter.objects.exists():
        return
    prospect = prospect_of(series, check)
    if not prospect.route.carriers:
        yield say.NOT_CARRIED.at("")
    # The weather checks say this themselves.
    elif prospect.stations and not series.is_weather and not fits_a_slot(check.outgoing_text):
        yield say.TOO_LONG_FOR_SLOT.at("", seconds=int(prospect.air_time.total_seconds()))
    elif too_late := prospect.stations_too_late():
        yield say.ENDS_BEFORE_SLOT.at("", stations=", ".join(map(str, too_late)))
