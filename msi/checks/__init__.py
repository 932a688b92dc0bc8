"""Catch the slip before it goes on air. Checks that need the register are in `register`."""

from dataclasses import replace
from datetime import datetime

from msi.checks.areas import check_areas
from msi.checks.characters import check_characters
from msi.checks.endings import check_endings
from msi.checks.notation import check_notation
from msi.checks.places import check_places
from msi.checks.timing import check_timing
from msi.checks.wording import check_elements, check_wording
from msi.reader.message import read_message
from msi.reading import Reading

_CHECKS = (
    check_notation,
    check_areas,
    check_places,
    check_timing,
    check_endings,
    check_wording,
    check_elements,
    check_characters,
)


def check(
    text: str,
    *,
    issued_at: datetime,
    series: str | None = None,
    number: int | None = None,
    year: int | None = None,
) -> Reading:
    """As `read`, with the findings of every check that needs no register."""
    message = read_message(text, issued_at, series, number, year)
    for each in _CHECKS:
        each(message)
    if len(message.source.findings) == len(message.reading.findings):
        return message.reading
    return replace(message.reading, findings=message.source.in_order())
