"""Catch the slip before it goes on air. Checks that need the register are in `register`."""

from datetime import datetime

from msi.checks.areas import check_areas
from msi.checks.characters import check_characters
from msi.checks.completeness import check_elements
from msi.checks.declared import as_declared, heed
from msi.checks.notation import check_notation
from msi.checks.places import check_places
from msi.checks.timing import check_timing
from msi.checks.wording import check_wording
from msi.declaration import NOTHING_DECLARED, Declaration
from msi.reader.message import read_message
from msi.reading import Reading

_CHECKS = (
    check_notation,
    check_areas,
    check_places,
    check_timing,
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
    declared: Declaration = NOTHING_DECLARED,
) -> Reading:
    """As `read`, with the findings of every check that needs no register.

    What is `declared` decides the facts, and where the text says otherwise there is a finding.
    """
    message = read_message(text, issued_at, series, number, year)
    if declared is not NOTHING_DECLARED:
        heed(message, declared)
    for each in _CHECKS:
        each(message)
    return as_declared(message.reading(), text, declared)
