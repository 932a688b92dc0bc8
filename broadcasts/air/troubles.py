"""What the planner sees going wrong at a transmitter, or about to. The watchdog looks only at the log."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, timedelta

from django.utils.translation import gettext as _

from broadcasts.air.handing_over import unsettled_times
from broadcasts.air.monitoring import NOT_HEARD, unheard_cancellations
from broadcasts.air.routing import carrier_for
from broadcasts.air.stock import take_stock
from broadcasts.models import Broadcast, Carriage, Occasion, Transmitter
from broadcasts.trouble import Item, Trouble

_Found = tuple[str, Sequence[Carriage], str, str]


def troubles_of(carrier: Transmitter, now: datetime) -> Iterator[Trouble]:
    if not carrier.sender:
        yield from _troubles(carrier, [] if carrier.retired else [_not_heard(carrier, [], now)])
        return
    on_hand = take_stock(carrier, now).on_hand
    yield from _troubles(carrier, _now(carrier, on_hand, now))
    yield from _troubles(carrier, _foreseen(carrier.coming(on_hand, now), on_hand))
    yield from _of_timetable(carrier, now)


def _troubles(carrier: Transmitter, found: Iterable[_Found]) -> Iterator[Trouble]:
    for code, carriages, sentence, remedy in found:
        if carriages:
            yield Trouble.about(code, carrier, sentence, remedy, list(map(Item.of_carriage, carriages)))


def _now(carrier: Transmitter, on_hand: list[Carriage], now: datetime) -> Iterator[_Found]:
    unsent = [each for each in on_hand if each.at_once and not each.last_delivered_at]
    late = [each for each in unsent if not now - carrier.patience < each.since <= now]
    if carrier.is_automatic:
        yield (
            "not-handed-over",
            late,
            _("%(transmitter)s has not been handed %(messages)s, which cannot wait."),
            _("Look at its deliveries, or take it out of service and choose a standby."),
        )
    else:
        yield (
            "not-read",
            late,
            _("%(messages)s must be read out now at %(transmitter)s."),
            _("Read the script, and log it as read."),
        )
    yield _not_heard(carrier, on_hand, now)


def _not_heard(carrier: Transmitter, on_hand: list[Carriage], now: datetime) -> _Found:
    repeated = [each for each in on_hand if each.verdict in NOT_HEARD and not each.once]
    if carrier.sender:
        remedy = _("Have it checked, and send the message again. A later log that has it ends this alarm.")
    elif carrier_for(carrier):
        remedy = _("Send the message again. It goes through the standby.")
    else:
        remedy = _("Choose a standby or put it back in service, and then send the message again.")
    return (
        "not-heard",
        [*repeated, *unheard_cancellations(carrier, now)],
        _("Monitoring has not heard %(messages)s clearly from %(transmitter)s."),
        remedy,
    )


def _foreseen(coming: list[Broadcast], on_hand: list[Carriage]) -> Iterator[_Found]:
    planned = {id(carriage) for broadcast in coming for carriage in broadcast.sent}
    unsent = [each for each in on_hand if not (each.at_once or each.last_sent_at or id(each) in planned)]
    yield (
        "ends-before-slot",
        [each for each in unsent if each.message and each.leaves_air_at < coming[-1].start],
        _("%(messages)s will end before %(transmitter)s has sent it."),
        _("Send it now, or give it the priority IMPORTANT."),
    )
    yield (
        "slot-overfull",
        next((broadcast.put_off for broadcast in coming if broadcast.put_off), []),
        _("A slot of %(transmitter)s in the next 24 hours is overfull: %(messages)s will be delayed."),
        _("Cancel what is over, shorten long texts, or move messages to another transmitter."),
    )
    yield (
        "too-long-for-slot",
        coming[0].too_long,
        _("%(messages)s cannot fit any slot of %(transmitter)s."),
        _("Replace it with shorter messages."),
    )
    yield (
        "no-identity-free",
        coming[0].without_identity,
        _("%(transmitter)s has no identity free for %(messages)s, which must wait for one."),
        _("Move messages to another transmitter. An identity is free 72 hours after its last use."),
    )


def _of_timetable(carrier: Transmitter, now: datetime) -> Iterator[Trouble]:
    regular = carrier.transmissions.filter(occasion=Occasion.REGULAR).select_related("delivery")
    last = regular.defer("content", "delivery__body").order_by("-pk").first()
    if (
        last
        and last.was_missed
        and carrier.in_service_since <= last.starts_at <= min(carrier.settled_at, now)
    ):
        sentence = _("%(transmitter)s missed its broadcast of %(time)s UTC.")
        remedy = _("Find the cause before its next broadcast, which takes the same messages.")
        yield Trouble("broadcast-missed", sentence % _facts(carrier, last.starts_at), remedy)
    if not carrier.is_automatic and (due := list(unsettled_times(carrier, now, now - timedelta(minutes=2)))):
        sentence = _("The broadcast of %(time)s UTC has not been read out at %(transmitter)s.")
        yield Trouble(
            "broadcast-due", sentence % _facts(carrier, due[-1]), _("Read the script, and log it as read.")
        )


def _facts(carrier: Transmitter, start: datetime) -> dict[str, object]:
    return {"transmitter": carrier, "time": f"{start:%d%H%M}"}
