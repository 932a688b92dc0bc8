"""The jobs that hand transmissions over, and log them."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from itertools import takewhile

from django.utils import timezone
from django.utils.text import slugify

from broadcasts.air.carrying import locked, settle
from broadcasts.air.clock import is_settled_ahead, reopen_broadcasts
from broadcasts.delivery.queueing import queue
from broadcasts.models import KINDS, Broadcast, Carriage, Delivery, Occasion, Transmitter
from broadcasts.models.transmitters import LEAD
from msi.navtex.handling import Priority
from msi.style import iso_time
from navwarnings.jobs import for_each

# No outage is this long: the clock was wrong.
LONGEST_OUTAGE = timedelta(days=366)


def hand_over_transmissions() -> None:
    now = timezone.now()
    unsent = Carriage.objects.open().filter(at_once=True).unsent()
    waiting = list(unsent.values_list("transmitter", "priority"))
    urgent, vital = {pk for pk, _ in waiting}, {pk for pk, priority in waiting if priority == Priority.VITAL}
    on_air = _on_air()
    first = [(_hand_over_vital, each) for each in on_air if each.pk in vital and each.is_automatic]
    due = [
        each
        for each in on_air
        if (each.pk in urgent and each.is_automatic)
        or is_settled_ahead(each, now)
        or any(_to_settle(each, now))
    ]
    for_each([*first, *((_hand_over, each) for each in due)], lambda step: step[0](step[1]))


def settle_transmitters() -> None:
    """Frees the identities of what has left the air, and takes in what an import has brought."""

    def settle_one(carrier: Transmitter) -> None:
        with locked(carrier) as held:
            settle(held, timezone.now())

    for_each(_on_air(), settle_one)


def _on_air() -> list[Transmitter]:
    every = (each.specific for each in Transmitter.objects.filter(retired=False).select_related(*KINDS))
    return [each for each in every if each.sender]


def unsettled_times(carrier: Transmitter, now: datetime, until: datetime) -> Iterator[datetime]:
    """The regular broadcasts up to then that have been neither handed over nor logged as missed."""
    after = now - LEAD if is_settled_ahead(carrier, now) else max(carrier.settled_at, now - LONGEST_OUTAGE)
    return takewhile(lambda start: start <= until, carrier.times_after(after))


def _to_settle(carrier: Transmitter, now: datetime) -> Iterator[datetime]:
    """Where a person reads the script, there is nothing to do until it is too late for that."""
    return unsettled_times(carrier, now, now + LEAD if carrier.is_automatic else now - carrier.latest_start)


def _hand_over_vital(unlocked: Transmitter) -> None:
    """Without taking stock, which is slow where hundreds of warnings are in force."""
    with locked(unlocked) as carrier:
        now, vital = timezone.now(), carrier.carriages.open().filter(at_once=True, priority=Priority.VITAL)
        for carriage in (
            vital.unsent().select_related("message__series").order_by("pk") if carrier.sender else ()
        ):
            if carriage.leaves_air_at > now:
                send_at_once(carrier, carriage, now)


def _hand_over(unlocked: Transmitter) -> None:
    with locked(unlocked) as carrier:
        if not carrier.sender:
            return
        now = timezone.now()
        if is_settled_ahead(carrier, now):
            reopen_broadcasts(carrier, now)
        on_hand = settle(carrier, now)
        for carriage in sorted(on_hand, key=lambda each: each.priority != Priority.VITAL):
            if carrier.is_automatic and carriage.at_once and carriage.last_sent_at is None:
                send_at_once(carrier, carriage, now)
        for start in list(_to_settle(carrier, now)):
            if broadcast := carrier.regular(on_hand, start, now):
                log(carrier, Occasion.REGULAR, broadcast)
            elif _was_missed(carrier, start, now):
                carrier.transmissions.create(occasion=Occasion.REGULAR, starts_at=start, logged_at=now)
            carrier.settled_at = start
        carrier.save(update_fields=["settled_at"])


def _was_missed(carrier: Transmitter, start: datetime, now: datetime) -> bool:
    """A clock that was behind passes again over what was sent, and over times before the service began."""
    sent = carrier.transmissions.delivered().filter(occasion=Occasion.REGULAR, starts_at=start)
    return not (start < carrier.in_service_since <= now or sent.exists())


def send_at_once(carrier: Transmitter, carriage: Carriage, now: datetime) -> bool:
    """Call it under the transmitter's lock. False where the message cannot be sent yet."""
    if broadcast := carrier.at_once(carriage, now):
        log(carrier, Occasion.AT_ONCE, broadcast)
    return broadcast is not None


def log(carrier: Transmitter, occasion: Occasion, broadcast: Broadcast) -> Delivery:
    """Queue it for whoever sends this transmitter's broadcasts, and write it into the log."""
    sender, content = carrier.sender or carrier, broadcast.script.encode()
    delivery = _queue(carrier, sender, occasion, broadcast, content)
    transmission = carrier.transmissions.create(
        occasion=occasion,
        starts_at=broadcast.start,
        logged_at=timezone.now(),
        content=content,
        air_time=broadcast.air_time,
        put_off=[str(each) for each in broadcast.left_out],
        delivery=delivery,
        standby=None if sender is carrier else sender,
    )
    transmission.carriages.set(broadcast.sent)
    for carriage in broadcast.sent:
        carriage.last_sent_at = broadcast.start
    return delivery


def _queue(
    carrier: Transmitter, sender: Transmitter, occasion: Occasion, broadcast: Broadcast, content: bytes
) -> Delivery:
    start, regular = broadcast.start, occasion == Occasion.REGULAR
    urgency = "regular" if regular else broadcast.sent[0].priority
    title = (
        f"{carrier} {start:%d%H%M} UTC" if regular else f"{carrier} {urgency.upper()}: {broadcast.sent[0]}"
    )
    notes = [*broadcast.facts.values(), *([] if sender is carrier else [f"for {slugify(carrier.name)}"])]
    served = list(carrier.series.all())
    return queue(
        sender.destination,
        "-".join([f"{start:%Y%m%dT%H%M%SZ}", *(note.replace(" ", "-")[:60] for note in notes), urgency])[:96]
        + ".txt",
        content,
        topic=f"transmission.{occasion}",
        title=", ".join([title, *broadcast.facts.values()]),
        facts={
            "transmitter": carrier.slug,
            "priority": urgency,
            "starts_at": iso_time(start),
            "air_time_seconds": broadcast.air_time and broadcast.air_time.total_seconds(),
            **broadcast.facts,
        },
        urgent=urgency == Priority.VITAL,
        expires_at=min([broadcast.take_by, *(each.leaves_air_at for each in broadcast.sent)]),
        series=served[0] if len(served) == 1 else None,
    )
