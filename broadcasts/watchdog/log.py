"""What a transmitter has really sent, read from the bytes of its delivered transmissions."""

import re
from collections import OrderedDict
from collections.abc import Iterator
from datetime import datetime, timedelta
from threading import Lock
from typing import NamedTuple
from uuid import UUID

from django.db.models import Exists, OuterRef, Q

from broadcasts.models import Occasion, Transmission, Transmitter
from navwarnings.models import Message

LOOKS_BACK = timedelta(days=7)
# A transmission that is dated further ahead than this was logged by a clock that was wrong.
LOOKS_AHEAD = timedelta(minutes=15)
MOST_REMEMBERED = 2000

_NOT_COMPARED = re.compile(r"[^A-Z0-9/.\n]+")
# The desk asks every few seconds, and a transmission never changes. By the key of its delivery.
_lines: OrderedDict[UUID, frozenset[str]] = OrderedDict()
_lock = Lock()


class Sending(NamedTuple):
    starts_at: datetime
    logged_at: datetime
    is_regular: bool
    # Those that have a digit and may name a message.
    lines: frozenset[str]


def sendings_of(transmitter: Transmitter, now: datetime) -> list[Sending]:
    """In the order in which they were logged."""
    period = now - LOOKS_BACK, now + LOOKS_AHEAD
    rows = transmitter.transmissions.delivered().filter(starts_at__range=period).order_by("pk")
    found = list(rows.values_list("pk", "delivery__key", "starts_at", "logged_at", "occasion"))
    # A clock that is put right logs earlier times after later ones. The later ones were wrong.
    # A second script for the same regular broadcast replaces the first.
    sound, earliest_after, replaced = [], now + LOOKS_AHEAD, set()
    for row in reversed(found):
        if row[3] <= earliest_after and (row[2], row[4]) not in replaced:
            sound.append(row)
            if row[4] == Occasion.REGULAR:
                replaced.add((row[2], row[4]))
            earliest_after = min(earliest_after, row[3] + LOOKS_AHEAD)
    lines = _lines_of({key: pk for pk, key, *_ in sound})
    return [
        Sending(starts_at, logged_at, occasion == Occasion.REGULAR, lines[key])
        for _, key, starts_at, logged_at, occasion in reversed(sound)
    ]


def end_was_sent_earlier(transmitter: Transmitter, message: Message, names: set[str], now: datetime) -> bool:
    """In a transmission that `sendings_of` leaves out, for its age or because the clock has jumped."""
    of_end = Q(carriages__end_of=message)
    if message.cancelled_by_id:
        of_end |= Q(carriages__message=message.cancelled_by_id)
    sent = transmitter.transmissions.delivered()
    replacing = sent.filter(occasion=Occasion.REGULAR, starts_at=OuterRef("starts_at"), pk__gt=OuterRef("pk"))
    earlier = sent.filter(of_end, ~Exists(replacing), starts_at__lte=now)
    # The carriages only say where to look. The bytes are the proof.
    lines = _lines_of(dict(earlier.order_by("pk").values_list("delivery__key", "pk")[:1]))
    return any(not each.isdisjoint(names) for each in lines.values())


def _lines_of(wanted: dict[UUID, int]) -> dict[UUID, frozenset[str]]:
    with _lock:
        known = {key: _lines[key] for key in wanted if key in _lines}
    unread = Transmission.objects.filter(pk__in=[pk for key, pk in wanted.items() if key not in known])
    for key, content in unread.values_list("delivery__key", "content"):
        known[key] = frozenset(_naming_lines(bytes(content).decode()))
    with _lock:
        _lines.update(known)
        while len(_lines) > MOST_REMEMBERED:
            _lines.popitem(last=False)
    return known


def _naming_lines(text: str) -> Iterator[str]:
    return (line for line in _plain(text).split("\n") if re.search(r"\d", line))


def _plain(text: str) -> str:
    return _NOT_COMPARED.sub("", text.upper())


def names_of(message: Message) -> set[str]:
    """The lines by which it is known in a transmission: its series line, as written and in our style."""
    own = re.compile(rf"(?<!\d)0*{message.number}(?!\d)")
    written = next((line for line in message.text.splitlines() if own.search(line)), "")
    return {_plain(line) for line in (written, str(message)) if line}


def name_of_end(message: Message) -> str:
    """The line of a cancellation that has no number of its own."""
    return _plain(f"CANCEL {message}.")
