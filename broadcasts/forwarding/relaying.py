"""A warning made ready for another coordinator to issue in their own series."""

import re
from itertools import count

from django.utils import timezone

from broadcasts.models import Subscriber
from navwarnings.checking import read_in
from navwarnings.drafting import MAX_SOURCE_LENGTH
from navwarnings.models import Message

FORWARDED = "Forwarded "
TRAIL = re.compile(rf"{FORWARDED}(from .+)")

# Stands for a cancelled number while the words round it are taken out. No stored text holds it.
MARK = "\0"
CLAUSE = rf"\bCANCEL\b[^.{MARK}]{{0,80}}{MARK}(?:[^.{MARK}]{{0,80}}{MARK})*"
SHARED_CLAUSE = re.compile(rf"{CLAUSE}[\s,]*AND\s+(?=THIS\b)", re.IGNORECASE)
OWN_PARAGRAPH = re.compile(rf"^ *(?:\d+\. *)?{CLAUSE} *\.? *(?:\n|\Z)", re.IGNORECASE | re.MULTILINE)
OWN_SENTENCE = re.compile(rf"(?<=\.) *{CLAUSE} *(?:\.|$)", re.IGNORECASE | re.MULTILINE)
PARAGRAPH_NUMBER = re.compile(r"^\d{1,2}(?=\. )", re.MULTILINE)


def trail(message: Message) -> str:
    """Whose warning it is, and through which series it came to them."""
    earlier = _earlier_trail(message)
    return f"{FORWARDED}from {message}{earlier and ', '}{earlier}"[:MAX_SOURCE_LENGTH]


def has_passed_through(message: Message, subscriber: Subscriber) -> bool:
    """Two installations that trust each other would otherwise pass one warning to and fro for ever."""
    if subscriber.relays:
        # It keeps its number, so whoever has it already takes it for a repeat.
        return False
    theirs = re.escape(subscriber.destination.remote_series)
    return subscriber.is_installation and bool(
        re.search(rf"from {theirs} \d+(/| OF )\d", _earlier_trail(message))
    )


def _earlier_trail(message: Message) -> str:
    found = TRAIL.search(message.source) if message.partner_id else None
    return found[1] if found else ""


def relayed_body(message: Message) -> str:
    """The body without the numbers that it cancels, which in their series would be other warnings.

    The ends of those warnings are delivered separately.
    """
    body = message.body
    if not message.cancels:
        return body
    reading = read_in(message.series, body, message.issued_at or timezone.now())
    spans = {reading.spans[reference] for reference in reading.cancels if reference in reading.spans}
    for start, end in sorted(spans, reverse=True):
        body = body[:start] + MARK + body[end:]
    body, dropped = OWN_PARAGRAPH.subn("", SHARED_CLAUSE.sub("CANCEL ", body))
    body = OWN_SENTENCE.sub("", body).replace(MARK, "THE EARLIER WARNING")
    return (_renumbered(body) if dropped else body).strip()


def _renumbered(body: str) -> str:
    """Closes the gap that a paragraph left. Numbers that do not simply rise are not the paragraphs'."""
    numbers = [int(number) for number in PARAGRAPH_NUMBER.findall(body)]
    if numbers != sorted(set(numbers)) or max(numbers, default=0) > len(numbers) + 2:
        return body
    following = count(1)
    return PARAGRAPH_NUMBER.sub(lambda _: str(next(following)), body)
