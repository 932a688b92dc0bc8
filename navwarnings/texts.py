"""Taking in what people typed, and copying what was read in it onto a message."""

import re
from datetime import datetime, timedelta

from django.utils.translation import gettext as _

from msi.reading import MAX_MESSAGE_BYTES, Kind, Reading
from msi.shapes import bounding_box
from navwarnings.errors import InvalidInputError
from navwarnings.models import Message, Stage

BROADCAST_PERIOD = timedelta(days=42)
# Leaves room for the series line within the reader's limit.
MAX_TEXT_BYTES = MAX_MESSAGE_BYTES - 100
UNSTORABLE = re.compile(r"[\x00\ud800-\udfff]")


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


def apply_reading(message: Message, reading: Reading) -> None:
    message.kind = reading.kind.value
    message.subject = reading.subject.value if reading.subject else ""
    message.vital = reading.vital
    message.cancel_at = reading.cancel_at
    message.cancels = [reference.as_json() for reference in reading.cancels]
    message.lists = [reference.as_json() for reference in reading.lists]
    message.geometries = [geometry.as_json() for geometry in reading.geometries]
    box = bounding_box(reading.geometries)
    message.south, message.west, message.north, message.east = box or (None, None, None, None)


def mark_issued(message: Message, reading: Reading, issued_at: datetime) -> None:
    """Set everything that follows from a text and its time of issue, for issuing and importing alike."""
    apply_reading(message, reading)
    message.stage, message.issued_at = Stage.ISSUED, issued_at
    message.ends_at = own_end(reading.kind, reading.cancel_at, issued_at)
    message.end_recorded = message.ends_at == issued_at
    message.off_air_at = None if message.series.is_weather else issued_at + BROADCAST_PERIOD


def own_end(kind: str, cancel_at: datetime | None, issued_at: datetime) -> datetime | None:
    """When a message ends if no other cancels it."""
    if cancel_at is not None and cancel_at >= issued_at:
        return cancel_at
    if kind == Kind.CANCELLATION:
        return issued_at
    # A time already past is a slip. Obeying it would silence the warning before any ship heard it.
    return None
