"""What is going wrong at a transmitter, or is about to."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from django.utils.translation import gettext as _

from broadcasts.air.monitoring import NOT_HEARD
from broadcasts.air.routing import Carrier
from broadcasts.air.slots import Slot, coming_slots, leaves_air_at
from broadcasts.air.stock import take_stock
from broadcasts.models import Carriage, Occasion, Station
from msi.kinds import Kind

# M 2.4.1 gives a first broadcast by satellite 30 minutes. On NAVTEX "at once" is sooner.
LATE_BY_SATELLITE = timedelta(minutes=30)
LATE_ON_NAVTEX = timedelta(minutes=2)
MOST_NAMED = 3

Trouble = tuple[str, str]


def troubles_of(carrier: Carrier, now: datetime) -> Iterator[Trouble]:
    """Each as an alarm's code and sentence."""
    on_hand = take_stock(carrier, now).on_hand
    patience = LATE_ON_NAVTEX if isinstance(carrier, Station) else LATE_BY_SATELLITE
    late = [
        each
        for each in on_hand
        if each.at_once and not each.last_delivered_at and each.since < now - patience
    ]
    unheard = [each for each in on_hand if each.verdict in NOT_HEARD]
    found = {
        "not-handed-over": (late, _("%(transmitter)s has not been handed %(messages)s, which cannot wait.")),
        "not-heard": (unheard, _("Monitoring has not heard %(messages)s clearly from %(transmitter)s.")),
    }
    if isinstance(carrier, Station):
        found |= _foreseen(coming_slots(carrier, now, on_hand), on_hand)
    for code, (carriages, sentence) in found.items():
        if carriages:
            yield code, sentence % {"transmitter": carrier, "messages": _names(carriages)}

    regular = carrier.transmissions.filter(occasion=Occasion.REGULAR).select_related("delivery")
    last = regular.defer("content", "delivery__body").order_by("-starts_at", "-pk").first()
    if last and last.was_missed and last.starts_at <= carrier.settled_at:
        facts = {"transmitter": carrier, "time": f"{last.starts_at:%d%H%M}"}
        yield "broadcast-missed", _("%(transmitter)s missed its broadcast of %(time)s UTC.") % facts


def _foreseen(slots: list[Slot], on_hand: list[Carriage]) -> dict[str, tuple[list[Carriage], str]]:
    planned = {id(carriage) for slot in slots for carriage in slot.sent}
    unsent = [each for each in on_hand if not (each.at_once or each.last_sent_at or id(each) in planned)]
    return {
        "ends-before-slot": (
            [
                each
                for each in unsent
                if leaves_air_at(each) < slots[-1].start
                and each.message
                and each.message.kind == Kind.WARNING
            ],
            _("%(messages)s will end before %(transmitter)s has sent it. Give it the priority IMPORTANT."),
        ),
        "slot-overfull": (
            next((slot.put_off for slot in slots if slot.put_off), []),
            _("A slot of %(transmitter)s in the next 24 hours is overfull: %(messages)s will be put off."),
        ),
        "too-long-for-slot": (
            slots[0].too_long,
            _("%(messages)s cannot fit any slot of %(transmitter)s. Replace it with a shorter text."),
        ),
        "no-identity-free": (
            slots[0].without_identity,
            _("%(transmitter)s has no identity free for %(messages)s, which must wait for one."),
        ),
    }


def _names(carriages: list[Carriage]) -> str:
    named = ", ".join(map(str, carriages[:MOST_NAMED]))
    more = len(carriages) - MOST_NAMED
    return _("%(named)s and %(more)d more") % {"named": named, "more": more} if more > 0 else named
