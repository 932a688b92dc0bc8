"""Read a message as any office sends it. See `message` for the order of the stages."""

from datetime import datetime

from msi.reader.message import read_message
from msi.reading import Reading


def read(
    text: str,
    *,
    issued_at: datetime,
    series: str | None = None,
    number: int | None = None,
    year: int | None = None,
) -> Reading:
    """The facts of a message, with a finding for whatever could not be read.

    A series line in the text overrules `series`, `number` and `year`. Raises MessageTooLongError past
    100 kB, and nothing else.
    """
    return read_message(text, issued_at, series, number, year).reading()
