"""The one door for writes: a transaction that holds a series' lock and keeps its history."""

import logging
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import partial

from django.db import transaction
from django.utils import timezone

from navwarnings.actors import Actor
from navwarnings.compiling import compiled_once
from navwarnings.models import Action, Channel, Event, Message, Series

logger = logging.getLogger(__name__)

# A clock set back by less than this waits for itself, so that numbers and times keep one order.
# Beyond it the earlier reading was the wrong one, and must not spoil every later message.
CLOCK_STEP_TOLERANCE = timedelta(days=1)

Listener = Callable[[Sequence[Event]], None]
_listeners: list[Listener] = []

_lock_series = compiled_once(
    lambda pk: Series.objects.select_for_update(no_key=True).filter(pk=pk).order_by()
)


def listen(listener: Listener) -> None:
    """Have `listener` called with each logbook's events, inside its transaction.

    This is how the apps above the register write their pending work with the change that causes it.
    """
    if listener not in _listeners:
        _listeners.append(listener)


def register_time(series: Series) -> datetime:
    """The present, to the second, as the series' next message would be dated."""
    now, last = timezone.now().replace(microsecond=0), series.last_issued_at
    return last if last and now < last <= now + CLOCK_STEP_TOLERANCE else now


@dataclass
class Logbook:
    series: Series
    actor: Actor
    now: datetime
    announces: bool
    _unwritten: list[Event] = field(default_factory=list)

    def fetch(self, message: Message) -> Message:
        """The message as it stands now that the lock is held."""
        return self.series.messages.get(pk=message.pk)

    def record(self, action: Action, message: Message | None = None, /, **detail: object) -> None:
        """`detail` must be JSON without floats, whose spelling a database may change."""
        series = self.series
        series.history_length += 1
        event = Event(
            series=series,
            sequence=series.history_length,
            message=message,
            action=action,
            at=self.now,
            actor=self.actor.name,
            channel=self.actor.channel,
            detail=detail,
            seal=message.seal() if message and action in (Action.ISSUED, Action.IMPORTED) else "",
        )
        series.history_digest = event.digest = event.digest_after(series.history_digest)
        self._unwritten.append(event)

    def flush(self) -> None:
        """Write what has been recorded. Closing does this; a long run calls it to bound its memory."""
        events, self._unwritten = self._unwritten, []
        if not events:
            return
        Event.objects.bulk_create(events)
        if self.announces:
            for listener in _listeners:
                listener(events)
        # A command reports to its own terminal.
        if self.actor.channel != Channel.COMMAND:
            transaction.on_commit(partial(_log, events))


@contextmanager
def open_logbook(series: Series, actor: Actor, *, announce: bool = True) -> Iterator[Logbook]:
    """Lock the series, then read the clock. Changes to `logbook.series` are saved on closing.

    Do not open a series' logbook inside itself. Open several in the order of their ids.
    """
    with transaction.atomic():
        [locked] = _lock_series(series.pk)
        before = _values(locked)
        logbook = Logbook(locked, actor, register_time(locked), announce)
        yield logbook
        logbook.flush()
        locked.save(update_fields=[name for name, value in _values(locked).items() if value != before[name]])


def _values(series: Series) -> dict[str, object]:
    return {column.attname: getattr(series, column.attname) for column in Series._meta.concrete_fields}


def _log(events: Sequence[Event]) -> None:
    for event in events:
        about = str(event.message or event.series)
        logger.info("%s: %s", about, event.action, extra={"action": event.action, "actor": event.actor})
