"""Consecutive numbers for each series and UTC year."""

from itertools import pairwise

from django.db.models import Max
from django.utils.translation import gettext as _

from msi.references import Reference
from navwarnings.errors import InvalidInputError
from navwarnings.logbook import Logbook
from navwarnings.models import Series

MAX_STARTING_NUMBER = 99_999


def next_reference(series: Series, year: int) -> Reference:
    """Certain only while the series is locked."""
    if series.numbering_year == year:
        return series.reference(series.last_number + 1, year)
    # Usually a new year, with no messages. After an import or a clock set back it may have some.
    return series.reference(_highest_number(series, year) + 1, year)


def _highest_number(series: Series, year: int) -> int:
    return series.messages.filter(year=year).aggregate(highest=Max("number"))["highest"] or 0


def has_issued_in(series: Series, year: int) -> bool:
    return series.messages.filter(year=year, imported=False).exists()


def take_reference(logbook: Logbook) -> Reference:
    series = logbook.series
    reference = next_reference(series, logbook.now.year)
    series.numbering_year, series.last_number = reference.year, reference.number
    series.last_issued_at = logbook.now
    return reference


def carry_on_after(series: Series, number: int, year: int) -> None:
    """Make sure that a locked series never gives out this number, which was used elsewhere."""
    if series.numbering_year == year:
        series.last_number = max(series.last_number, number)


def start_at(logbook: Logbook, number: int) -> None:
    """For an office that joins in mid-year. Once it has issued here, any change would leave a gap."""
    series, year = logbook.series, logbook.now.year
    if number == next_reference(series, year).number:
        return
    if series.relayed:
        raise InvalidInputError(_("A relayed series is numbered by its own office."), field="next_number")
    if has_issued_in(series, year):
        raise InvalidInputError(
            _("%(series)s has issued messages this year, so its next number cannot change.")
            % {"series": series},
            field="next_number",
        )
    lowest = _highest_number(series, year) + 1
    if not lowest <= number <= MAX_STARTING_NUMBER:
        raise InvalidInputError(
            _("The next number must be between %(lowest)d and %(highest)d.")
            % {"lowest": lowest, "highest": MAX_STARTING_NUMBER},
            field="next_number",
        )
    series.numbering_year, series.last_number = year, number - 1


def missing_numbers(series: Series, year: int) -> list[range]:
    """The runs of numbers, below the year's highest, that no message has."""
    numbers = series.messages.filter(year=year).order_by("number").values_list("number", flat=True)
    pairs = pairwise([0, *filter(None, numbers)])
    return [range(before + 1, after) for before, after in pairs if after > before + 1]
