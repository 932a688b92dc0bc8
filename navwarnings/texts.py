"""Taking in what people typed, and copying what was read in it onto a message."""

import re
from datetime import datetime, timedelta

from django.utils.translation import gettext as _

from msi.findings import Doubt
from msi.kinds import Kind
from msi.navtex.handling import Priority
from msi.reader.heading import split_heading
from msi.reading import MAX_MESSAGE_BYTES, Reading
from msi.shapes import bounding_box
from navwarnings.errors import InvalidInputError
from navwarnings.models import Message, Stage

BROADCAST_PERIOD = timedelta(days=42)
# Leaves room for the series line within the reader's limit.
MAX_TEXT_BYTES = MAX_MESSAGE_BYTES - 100
MAX_REASON_LENGTH = 2000
EXCERPT_LENGTH = 120
UNSTORABLE = re.compile(r"[\x00\ud800-\udfff]")

# What is declared or read in a text, by the names of `Message`'s fields.
Facts = dict[str, object]


def clean_text(
    text: str, *, field: str = "text", required: bool = True, max_length: int = MAX_TEXT_BYTES
) -> str:
    """The text with plain line ends and no blank margin; every word stays as it was typed."""
    if len(text) > max_length or len(text.encode(errors="replace")) > MAX_TEXT_BYTES:
        limit = _("%d characters") % max_length if max_length < MAX_TEXT_BYTES else "100 kB"
        raise InvalidInputError(
            _("The %(field)s is longer than the limit of %(limit)s.")
            % {"field": _spoken(field), "limit": limit},
            field=field,
        )
    lines = [line.rstrip() for line in re.split(r"\r*\n|\r", text.removeprefix("\ufeff"))]
    for number, line in enumerate(lines, start=1):
        if found := UNSTORABLE.search(line):
            raise InvalidInputError(
                _("Line %(line)d of the %(field)s holds U+%(code)04X, which is not text.")
                % {"line": number, "field": _spoken(field), "code": ord(found[0])},
                field=field,
            )
    text = "\n".join(lines).strip()
    if required and not text:
        raise InvalidInputError(_("The %s is empty.") % _spoken(field), field=field)
    return text


def _spoken(field: str) -> str:
    return field.replace("_", " ")


def wording(text: str, series: str) -> str:
    """What two copies of one message share, however each was wrapped or framed."""
    return " ".join(split_heading(text, series=series).body.upper().split())


def differing_excerpts(text: str, other_text: str, series: str) -> tuple[str, str]:
    """The words of both texts, from just before the first difference."""
    one, other = wording(text, series), wording(other_text, series)
    differences = (at for at, pair in enumerate(zip(one, other, strict=False)) if len(set(pair)) > 1)
    start = max(0, next(differences, min(len(one), len(other))) - EXCERPT_LENGTH // 2)
    end = start + EXCERPT_LENGTH

    def excerpt(words: str) -> str:
        return f"{'…' * bool(start)}{words[start:end]}{'…' * (len(words) > end)}"

    return excerpt(one), excerpt(other)


def facts_in(reading: Reading) -> Facts:
    south, west, north, east = bounding_box(reading.geometries) or (None, None, None, None)
    return {
        "kind": reading.kind.value,
        "subject": reading.subject.value if reading.subject else "",
        "letter": reading.handling.letter.value,
        "priority": reading.handling.priority.value,
        "vital": reading.handling.priority is Priority.VITAL,
        "may_be_urgent": reading.may_be_urgent or reading.handling.priority is not Priority.ROUTINE,
        "complete": reading.complete,
        "place_in_doubt": Doubt.PLACE in reading.doubts and reading.kind is not Kind.CANCELLATION,
        "cancel_at": reading.cancel_at,
        "cancels": [reference.as_json() for reference in reading.cancels],
        "lists": [reference.as_json() for reference in reading.lists],
        "geometries": [geometry.as_json() for geometry in reading.geometries],
        "south": south,
        "west": west,
        "north": north,
        "east": east,
    }


def apply_facts(message: Message, facts: Facts) -> None:
    for name, value in facts.items():
        setattr(message, name, value)


def mark_issued(message: Message, facts: Facts, issued_at: datetime) -> None:
    """Set everything that follows from a text and its time of issue, for issuing and importing alike."""
    apply_facts(message, facts)
    message.stage, message.issued_at = Stage.ISSUED, issued_at
    message.ends_at = own_end(message, issued_at)
    message.end_recorded = message.ends_at == issued_at
    message.off_air_at = None if message.series.is_weather else issued_at + BROADCAST_PERIOD


def own_end(message: Message, issued_at: datetime) -> datetime | None:
    """When a message ends if no other cancels it."""
    cancel_at = message.cancel_at
    if cancel_at is not None and cancel_at >= issued_at:
        return cancel_at
    # A relayed message is dated by its arrival, which may be after its end.
    came_late = cancel_at is not None and message.series.relayed and not message.imported
    if message.kind == Kind.CANCELLATION or came_late:
        return issued_at
    # A time already past is a slip. Obeying it would silence the warning before any ship heard it.
    return None
