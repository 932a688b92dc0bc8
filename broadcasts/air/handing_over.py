"""The jobs that hand transmissions over, and log them."""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from itertools import count, takewhile

from django.utils import timezone

from broadcasts.air import satellite
from broadcasts.air.carrying import locked, settle
from broadcasts.air.routing import Carrier
from broadcasts.air.slots import frame_of, leaves_air_at, slot_at
from broadcasts.delivery.queueing import queue
from broadcasts.models import KINDS, Carriage, Occasion, SatelliteSchedule, Station, Transmission, Transmitter
from msi.navtex.airtime import SLOT_LENGTH, air_time, emission_time
from msi.navtex.handling import Priority
from msi.navtex.timetable import SLOT_INTERVAL, next_slot
from msi.style import iso_time
from navwarnings.jobs import for_each

# A regular broadcast is handed over this long before it starts.
LEAD = timedelta(minutes=1)
# Of a slot that is planned late: the time allowed for the hand-over, and the least that is worth sending.
HAND_OVER_TIME = timedelta(seconds=15)
SHORTEST_SLOT = timedelta(minutes=1)
LATEST_BY_SATELLITE = timedelta(minutes=15)
# What was to go at once and has not been taken by then is looked at afresh, and offered again.
OFFER_STANDS_FOR = timedelta(minutes=10)
# No outage is this long: the clock was wrong.
LONGEST_OUTAGE = timedelta(days=366)


def hand_over_transmissions() -> None:
    now = timezone.now()
    unsent = Carriage.objects.open().filter(at_once=True).unsent()
    urgent = set(unsent.values_list("transmitter", flat=True))
    due = [each for each in _in_service() if each.pk in urgent or any(_regular_times_due(each, now))]
    for_each(due, _hand_over)


def settle_transmitters() -> None:
    """Frees the identities of what has left the air, and takes in what an import has brought."""

    def settle_one(carrier: Carrier) -> None:
        with locked(carrier) as held:
            settle(held, timezone.now())

    for_each(_in_service(), settle_one)


def _in_service() -> list[Carrier]:
    return [each.specific for each in Transmitter.objects.filter(in_service=True).select_related(*KINDS)]


def _regular_times_due(carrier: Carrier, now: datetime) -> Iterator[datetime]:
    # Settled far ahead, it was settled by a clock that has since been put right.
    ahead = carrier.settled_at > now + SLOT_INTERVAL
    after = now - LEAD if ahead else max(carrier.settled_at, now - LONGEST_OUTAGE)
    if isinstance(carrier, Station):
        times: Iterator[datetime] = (next_slot(carrier.b1, after) + n * SLOT_INTERVAL for n in count())
    else:
        times = satellite.broadcast_times(carrier, after)
    return takewhile(lambda start: start <= now + LEAD, times)


def _hand_over(unlocked: Carrier) -> None:
    with locked(unlocked) as carrier:
        now = timezone.now()
        on_hand = settle(carrier, now)
        for carriage in sorted(on_hand, key=lambda each: each.priority != Priority.VITAL):
            if carriage.at_once and carriage.last_sent_at is None:
                _at_once(carrier, carriage, now)
        for start in list(_regular_times_due(carrier, now)):
            if isinstance(carrier, Station):
                _slot(carrier, on_hand, start, now)
            else:
                _satellite_broadcast(carrier, on_hand, start, now)
            carrier.settled_at = start
        carrier.save(update_fields=["settled_at"])


def _at_once(carrier: Carrier, carriage: Carriage, now: datetime) -> None:
    if isinstance(carrier, SatelliteSchedule):
        script, length = satellite.first_broadcast(carrier, carriage), None
    elif carriage.code:
        script, length = frame_of(carrier, carriage), emission_time([air_time(carriage.text)])
    else:
        return
    transmission = Transmission(occasion=Occasion.AT_ONCE, starts_at=now, air_time=length)
    _log(carrier, transmission, script, [carriage], take_by=now + OFFER_STANDS_FOR)
    carriage.last_sent_at = now


def _slot(station: Station, on_hand: list[Carriage], start: datetime, now: datetime) -> None:
    end = start + SLOT_LENGTH
    length = end - max(start, now + HAND_OVER_TIME)
    if length < SHORTEST_SLOT:
        _log_missed(station, start)
        return
    slot = slot_at(station, on_hand, start, length)
    transmission = Transmission(
        occasion=Occasion.REGULAR,
        starts_at=start,
        air_time=slot.air_time,
        put_off=[str(each) for each in slot.left_out],
    )
    # Taken any later, it would run into the next station's time.
    _log(station, transmission, slot.script, slot.sent, take_by=end - slot.air_time)


def _satellite_broadcast(
    schedule: SatelliteSchedule, on_hand: list[Carriage], start: datetime, now: datetime
) -> None:
    if now + HAND_OVER_TIME > start + LATEST_BY_SATELLITE:
        _log_missed(schedule, start)
        return
    carriages = satellite.regular_traffic([each for each in on_hand if leaves_air_at(each) > start])
    script = satellite.regular_broadcast(schedule, carriages)
    transmission = Transmission(occasion=Occasion.REGULAR, starts_at=start)
    _log(schedule, transmission, script, carriages, take_by=start + LATEST_BY_SATELLITE)


def _log_missed(carrier: Carrier, start: datetime) -> None:
    carrier.transmissions.create(occasion=Occasion.REGULAR, starts_at=start, logged_at=timezone.now())


def _log(
    carrier: Carrier,
    transmission: Transmission,
    script: str,
    carriages: Sequence[Carriage],
    *,
    take_by: datetime,
) -> None:
    start, regular = transmission.starts_at, transmission.occasion == Occasion.REGULAR
    urgency = "regular" if regular else carriages[0].priority
    served = list(carrier.series.all())
    transmission.transmitter, transmission.logged_at = carrier, timezone.now()
    transmission.content = script.encode("ascii")
    transmission.delivery = queue(
        carrier.destination,
        f"{start:%Y%m%dT%H%M%SZ}-{urgency}.txt",
        transmission.content,
        topic=f"transmission.{transmission.occasion}",
        title=f"{carrier} {start:%d%H%M} UTC" if regular else f"{carrier} {urgency.upper()}: {carriages[0]}",
        facts={
            "transmitter": carrier.slug,
            "priority": urgency,
            "starts_at": iso_time(start),
            "air_time_seconds": transmission.air_time and transmission.air_time.total_seconds(),
        },
        urgent=urgency == Priority.VITAL,
        expires_at=min([take_by, *map(leaves_air_at, carriages)]),
        series=served[0] if len(served) == 1 else None,
    )
    transmission.save()
    transmission.carriages.set(carriages)
