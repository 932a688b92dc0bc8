"""Whoever carried a warning carries its end, whatever has happened since to the message that ended it."""

from collections.abc import Iterable, Iterator
from datetime import datetime

from django.db.models import Exists, OuterRef

from broadcasts.models import Carriage, Transmission, Transmitter
from msi.navtex.handling import Letter, Priority
from msi.writer.cancellation import cancel_clause
from navwarnings.models import Message


def ends_owed(carrier: Transmitter, now: datetime) -> tuple[list[Message], list[int]]:
    """The ended warnings whose end it must still send, and the ids of the carriages that owe no more."""
    sent = Transmission.objects.filter(transmitter=carrier)
    ended = (
        carrier.carriages.filter(owes_end=True, message__ends_at__isnull=False)
        .exclude(message__in=Message.objects.in_force(now))
        .annotate(
            # One that is on its way at this moment may yet be heard.
            was_sent=Exists(sent.not_failed().filter(carriages=OuterRef("pk"))),
            end_was_sent=Exists(
                sent.delivered().filter(carriages__message=OuterRef("message__cancelled_by"))
            ),
            brief_was_sent=Exists(sent.delivered().filter(carriages__end_of=OuterRef("message"))),
        )
        .select_related("message__series", "message__cancelled_by__series")
    )
    owed, settled = {}, []
    for each in ended:
        message = each.message
        is_told = each.end_was_sent or each.brief_was_sent
        if message and each.was_sent and not is_told and _ended_early(message):
            owed[message.pk] = message
        else:
            settled.append(each.pk)
    return list(owed.values()), settled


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
