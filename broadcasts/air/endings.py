"""Whoever carried a warning carries its end, whatever has happened since to the message that ended it."""

from collections.abc import Iterable, Iterator
from datetime import datetime

from django.db.models import Exists, OuterRef, Q

from broadcasts.air.routing import Duty, may_carry
from broadcasts.models import Carriage, Transmission, Transmitter
from msi.navtex.handling import Letter, Priority
from msi.writer.cancellation import cancel_clause
from navwarnings.models import Message


def ends_owed(carrier: Transmitter, duties: Iterable[Duty], now: datetime) -> tuple[list[Message], list[int]]:
    """The ended warnings whose end it must still send, and the ids of the carriages that owe no more.

    A standby also sends what the other owes. The other still owes it, to the ships that listen only there.
    """
    owed, settled = _untold(carrier, carrier, now)
    for owner in {duty.owner for duty in duties} - {carrier}:
        inherited, _ = _untold(owner, carrier, now)
        owed += [each for each in inherited if each not in owed and may_carry(carrier, each.series)]
    return owed, settled


def _untold(carrier: Transmitter, teller: Transmitter, now: datetime) -> tuple[list[Message], list[int]]:
    """The warnings that `carrier` has sent, and whose end neither it nor `teller` has."""
    unsettled = carrier.carriages.filter(owes_end=True, message__ends_at__isnull=False)
    if not (
        ended := dict(
            unsettled.exclude(message__in=Message.objects.in_force(now)).values_list("pk", "message")
        )
    ):
        return [], []
    sent = Transmission.objects.filter(carriages=OuterRef("pk"))
    # One that is on its way at this moment may yet be heard.
    heard = Carriage.objects.filter(Exists(sent.not_failed()), pk__in=ended).values("message")
    messages = Message.objects.filter(pk__in=heard).select_related("series", "cancelled_by__series")
    early = [message for message in messages.order_by("ends_at") if _ended_early(message)]
    of_end = Q(message__in=[each.cancelled_by_id for each in early]) | Q(end_of__in=early)
    told = Carriage.objects.filter(of_end, Exists(sent.delivered()), transmitter__in={carrier.pk, teller.pk})
    ends_told = list(told.values_list("message", "end_of"))
    by_message, briefly = ({each[column] for each in ends_told} - {None} for column in (0, 1))
    owed = {
        each.pk: each for each in early if each.cancelled_by_id not in by_message and each.pk not in briefly
    }
    return list(owed.values()), [pk for pk, message_id in ended.items() if message_id not in owed]


def _ended_early(message: Message) -> bool:
    """Ships know the time at which a warning cancels itself. They must be told of any other end."""
    return message.cancelled_by_id is not None or message.ends_at != message.cancel_at


def brief_ends(
    carrier: Transmitter, owed: Iterable[Message], on_hand: list[Carriage], now: datetime
) -> Iterator[Carriage]:
    """For each end that nothing on hand would tell."""
    carried, told = {each.message_id for each in on_hand} - {None}, {each.end_of_id for each in on_hand}
    for message in owed:
        if message.cancelled_by_id not in carried and message.pk not in told:
            yield brief_end(carrier, message, now)


def brief_end(carrier: Transmitter, message: Message, now: datetime) -> Carriage:
    """It has no number of its own."""
    text = f"{cancel_clause([message.reference], message.series.style)}."
    letter = Letter.WEATHER_WARNING if message.series.is_weather else Letter.NAVIGATION
    return Carriage(
        transmitter=carrier,
        end_of=message,
        text=f"{text}\n{message.cancelled_by} REFERS." if message.cancelled_by else text,
        letter=letter.value,
        priority=Priority.ROUTINE.value,
        at_once=carrier.goes_at_once(None, Priority.ROUTINE),
        once=True,
        since=now,
    )
