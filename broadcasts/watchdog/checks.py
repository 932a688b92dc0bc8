"""Each way in which the log can fall short of the register."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from django.db.models import F, Q
from django.utils.translation import gettext as _

from broadcasts.models import Transmission, Transmitter
from broadcasts.trouble import Item, Trouble
from broadcasts.watchdog.duties import Due, due_at
from broadcasts.watchdog.log import LOOKS_BACK, Sending, name_of_end, names_of, sendings_of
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
    if not (transmitter.in_service or (standby and standby.in_service)):
        yield from _about(
            "off-air",
            transmitter,
            _("%(transmitter)s is out of service, and no standby sends %(messages)s."),
            _("Choose a standby, put it back in service, or say that it is closed for good."),
            [due.message for due in due_at(transmitter, now)],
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
        [due.message for due in due_at(transmitter, now) if _is_overdue(due, logged_by, log, now)],
    )
    if logged_by is transmitter:
        yield from _ends(transmitter, log, now)
    if transmitter.in_service:
        yield from _no_log(transmitter, log, now)


def _about(
    code: str, transmitter: Transmitter, sentence: str, remedy: str, messages: list[Message]
) -> Iterator[Trouble]:
    if messages:
        yield Trouble.about(code, transmitter, sentence, remedy, [Item(str(each), each) for each in messages])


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


def _ends(transmitter: Transmitter, log: list[Sending], now: datetime) -> Iterator[Trouble]:
    """Of the warnings that it has sent at any time, and that have ended lately."""
    ever_sent = Transmission.objects.delivered().filter(
        transmitter=transmitter, carriages__message__isnull=False
    )
    recent = Message.objects.filter(kind=Kind.WARNING, ends_at__range=(now - LOOKS_BACK, now))
    sent = ever_sent.filter(carriages__message__in=recent).values("carriages__message")
    ended = list(
        recent.filter(pk__in=sent).select_related("series", "cancelled_by__series").order_by("ends_at")
    )
    early = set(
        recent.filter(
            Q(cancelled_by__isnull=False) | Q(cancel_at=None) | Q(ends_at__lt=F("cancel_at"))
        ).values_list("pk", flat=True)
    )
    yield from _about(
        "end-not-sent",
        transmitter,
        _("%(transmitter)s has not told ships that %(messages)s is cancelled."),
        _("Send the cancellation now."),
        [each for each in ended if each.pk in early and _end_is_overdue(each, transmitter, log, now)],
    )
    last = next((each for each in reversed(log) if each.is_regular), None)
    yield from _about(
        "sent-after-end",
        transmitter,
        _("%(transmitter)s is still sending %(messages)s, which has ended."),
        _("Tell its operator to leave that message out, and report the fault."),
        [each for each in ended if last and _was_sent_late(each, last)],
    )
    cancellations = {each.cancelled_by for each in ended if each.cancelled_by}
    yield from _about(
        "sent-again",
        transmitter,
        _("%(transmitter)s repeats the cancellation %(messages)s, which should go out once."),
        _("Tell its operator to leave that message out, and report the fault."),
        [each for each in cancellations if each.kind == Kind.CANCELLATION and _is_repeated(each, log)],
    )


def _end_is_overdue(message: Message, transmitter: Transmitter, log: list[Sending], now: datetime) -> bool:
    names = {name_of_end(message), *(names_of(message.cancelled_by) if message.cancelled_by else ())}
    if any(not each.lines.isdisjoint(names) for each in log):
        return False
    # A replacement may itself end just before its slot. The brief cancellation then takes the next.
    by = message.cancelled_by
    moments = [message.ends_at, by and by.ends_at, transmitter.duties_since]
    since = max(each for each in moments if each and each <= now)
    return now - since > transmitter.longest_gap() + transmitter.latest_start + GRACE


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
