"""Each way in which the log can fall short of the register."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from django.db.models import Exists, Max, OuterRef
from django.utils.translation import gettext as _

from broadcasts.models import Transmission, Transmitter
from broadcasts.trouble import Item, Trouble
from broadcasts.watchdog.duties import Due, due_at
from broadcasts.watchdog.log import (
    LOOKS_BACK,
    Sending,
    end_was_sent_earlier,
    name_of_end,
    names_of,
    sendings_of,
)
from msi.kinds import Kind
from msi.navtex.handling import Priority
from navwarnings.models import Message

# For the hand-over, beyond the time within which a broadcast must begin.
GRACE = timedelta(minutes=5)
# A person logs a script after reading it, and a warning may end meanwhile.
LONGEST_READING = timedelta(hours=1)


def silences(transmitter: Transmitter, now: datetime) -> Iterator[Trouble]:
    if transmitter.retired:
        return
    standby = transmitter.standby and transmitter.standby.specific
    if not transmitter.sender:
        yield from _notices(transmitter, now)
    if not (transmitter.in_service or (standby and standby.in_service)):
        yield from _about(
            "off-air",
            transmitter,
            _("%(transmitter)s is out of service, and no standby sends %(messages)s."),
            _("Choose a standby, put it back in service, or say that it is closed for good."),
            [*map(_item, due_at(transmitter, now)), *_ends_left_behind(transmitter, now)],
        )
        return
    # A standby of another kind sends the messages in its own broadcasts, and at its own times.
    logged_by = transmitter if transmitter.sender or not standby else standby
    log = sendings_of(logged_by, now)
    yield from _about(
        "not-sent",
        transmitter,
        _("%(transmitter)s has not sent %(messages)s when it should have."),
        _("Send it now. If this happens again, take the transmitter out of service and choose a standby."),
        [_item(due) for due in due_at(transmitter, now) if _is_overdue(due, logged_by, log, now)],
    )
    ended = _ended(transmitter, now - LOOKS_BACK, now)
    both_logs = log if logged_by is transmitter else [*sendings_of(transmitter, now), *log]
    yield from _about(
        "end-not-sent",
        transmitter,
        _("%(transmitter)s has not told ships that %(messages)s is cancelled."),
        _("Send the cancellation now."),
        [
            Item.of(each)
            for each in _untold(ended, both_logs, {transmitter, logged_by}, now)
            if _end_is_overdue(each, transmitter, logged_by, now)
        ],
    )
    if logged_by is transmitter:
        yield from _sent_too_often(transmitter, ended, log)
    if transmitter.in_service:
        yield from _no_log(transmitter, log, now)


def _about(
    code: str, transmitter: Transmitter, sentence: str, remedy: str, items: list[Item]
) -> Iterator[Trouble]:
    if items:
        yield Trouble.about(code, transmitter, sentence, remedy, items)


def _item(due: Due) -> Item:
    return Item.of(due.message, vital=due.priority is Priority.VITAL)


def _notices(transmitter: Transmitter, now: datetime) -> Iterator[Trouble]:
    """A notice is in no register. Its own row is the only record of it."""
    yield from _about(
        "notice-not-sent",
        transmitter,
        _("%(transmitter)s is out of service, and nobody sends its notice “%(messages)s”."),
        _(
            "Choose a standby on the same frequency, or put it back in service. "
            "Otherwise send the notice another way, and then end it here."
        ),
        list(map(Item.of_carriage, transmitter.carriages.valid_notices(now))),
    )


def _is_overdue(due: Due, transmitter: Transmitter, log: list[Sending], now: datetime) -> bool:
    names = names_of(due.message)
    last = max((each.starts_at for each in log if not each.lines.isdisjoint(names)), default=None)
    # A time in the future means that the clock was wrong. It excuses nothing.
    since = due.since if due.since <= now else now - LOOKS_BACK
    if last is None and due.priority is not Priority.ROUTINE and _is_new(due, transmitter):
        return now - since > transmitter.patience + GRACE
    interval = transmitter.promised_interval(due.message, due.priority)
    if last is None and due.message.kind == Kind.WARNING:
        interval = transmitter.longest_gap()
    return now - max(since, last or since) > interval + transmitter.latest_start + GRACE


def _is_new(due: Due, transmitter: Transmitter) -> bool:
    return not due.message.imported and due.since > transmitter.duties_since


def _ended(transmitter: Transmitter, since: datetime, now: datetime) -> list[Message]:
    """The warnings that it has sent at any time, and that have ended in this period."""
    recent = Message.objects.filter(kind=Kind.WARNING, ends_at__range=(since, now))
    delivered = Transmission.objects.delivered().filter(carriages=OuterRef("pk"))
    sent = transmitter.carriages.filter(Exists(delivered), message__in=recent).values("message")
    return list(
        recent.filter(pk__in=sent).select_related("series", "cancelled_by__series").order_by("ends_at")
    )


def _untold(
    ended: list[Message], log: list[Sending], senders: set[Transmitter], now: datetime
) -> Iterator[Message]:
    """Ships know the time at which a warning cancels itself. Any other end must be in the log."""
    for message in ended:
        by = message.cancelled_by
        is_early = by or not (message.ends_at and message.cancel_at) or message.ends_at < message.cancel_at
        names = {name_of_end(message), *(names_of(by) if by else ())}
        is_missing = is_early and all(each.lines.isdisjoint(names) for each in log)
        if is_missing and not any(end_was_sent_earlier(each, message, names, now) for each in senders):
            yield message


def _ends_left_behind(transmitter: Transmitter, now: datetime) -> Iterator[Item]:
    """It looks back from the last transmission, so that a long outage does not end the alarm."""
    sent = transmitter.transmissions.delivered().filter(logged_at__lte=now)
    last = sent.aggregate(last=Max("logged_at"))["last"] or now
    ended = _ended(transmitter, last - LOOKS_BACK, now)
    for message in _untold(ended, sendings_of(transmitter, last), {transmitter}, now):
        yield Item(_("the cancellation of %s") % message, message)


def _sent_too_often(transmitter: Transmitter, ended: list[Message], log: list[Sending]) -> Iterator[Trouble]:
    last = next((each for each in reversed(log) if each.is_regular), None)
    yield from _about(
        "sent-after-end",
        transmitter,
        _("%(transmitter)s is still sending %(messages)s, which has ended."),
        _("Tell its operator to leave that message out, and report the fault."),
        [Item.of(each) for each in ended if last and _was_sent_late(each, last)],
    )
    cancellations = {each.cancelled_by for each in ended if each.cancelled_by}
    yield from _about(
        "sent-again",
        transmitter,
        _("%(transmitter)s repeats the cancellation %(messages)s, which should go out once."),
        _("Tell its operator to leave that message out, and report the fault."),
        [
            Item.of(each)
            for each in cancellations
            if each.kind == Kind.CANCELLATION and _is_repeated(each, log)
        ],
    )


def _end_is_overdue(
    message: Message, transmitter: Transmitter, logged_by: Transmitter, now: datetime
) -> bool:
    # A replacement may itself end just before its slot. The brief cancellation then takes the next.
    by = message.cancelled_by
    ended = max(each for each in (message.ends_at, by and by.ends_at) if each and each <= now)
    since = max(ended, transmitter.duties_since) if transmitter.duties_since <= now else ended
    # Choosing a standby does not excuse an end that was late already.
    was_late = logged_by is not transmitter and since - ended > _time_for_an_end(transmitter)
    return was_late or now - since > _time_for_an_end(logged_by)


def _time_for_an_end(transmitter: Transmitter) -> timedelta:
    return transmitter.longest_gap() + transmitter.latest_start + GRACE


def _was_sent_late(message: Message, sending: Sending) -> bool:
    is_late = message.ends_at is not None and sending.logged_at > message.ends_at + LONGEST_READING
    return is_late and not sending.lines.isdisjoint(names_of(message))


def _is_repeated(message: Message, log: list[Sending]) -> bool:
    names, regular = names_of(message), [each for each in log if each.is_regular][-2:]
    return len(regular) == 2 and all(not each.lines.isdisjoint(names) for each in regular)


def _no_log(transmitter: Transmitter, log: list[Sending], now: datetime) -> Iterator[Trouble]:
    hours = transmitter.log_every_hours if transmitter.is_automatic else 0
    since = max(transmitter.monitored_until, transmitter.in_service_since)
    if hours and log and not timedelta() <= now - since <= timedelta(hours=hours):
        facts = {"transmitter": transmitter, "hours": hours}
        yield Trouble(
            "not-monitored",
            _("No receiver's log has shown for %(hours)d hours that %(transmitter)s is heard.") % facts,
            _("Check a receiver's log. If it is not monitored here, say so in its settings."),
        )
