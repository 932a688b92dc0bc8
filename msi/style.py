"""The choices that the manual leaves to each series when it writes numbers and times."""

from dataclasses import dataclass
from datetime import UTC, datetime
from enum import StrEnum

from msi.references import Reference

# Not strftime's %b, which follows the server's locale.
MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")


class YearStyle(StrEnum):
    """How the year follows a message's number."""

    SHORT = "/YY"
    LONG = "/YYYY"
    SPELT = "OF YYYY"


@dataclass(frozen=True, slots=True)
class HouseStyle:
    number_width: int = 1
    year_style: YearStyle = YearStyle.SHORT
    long_year_in_times: bool = True

    def serial(self, number: int) -> str:
        return f"{number:0{self.number_width}}"

    def number(self, number: int, year: int) -> str:
        suffixes = {
            YearStyle.SHORT: f"/{year % 100:02}",
            YearStyle.LONG: f"/{year}",
            YearStyle.SPELT: f" OF {year}",
        }
        return self.serial(number) + suffixes[self.year_style]

    def reference(self, reference: Reference) -> str:
        return f"{reference.series} {self.number(reference.number, reference.year)}"

    def time(self, moment: datetime) -> str:
        """A date-time group, such as `231642 UTC JUN 2022`."""
        moment = moment.astimezone(UTC)
        return f"{moment:%d%H%M} UTC {self._month(moment)}"

    def date(self, moment: datetime) -> str:
        """The day in UTC, such as `23 JUN 2022`."""
        moment = moment.astimezone(UTC)
        return f"{moment:%d} {self._month(moment)}"

    def _month(self, moment: datetime) -> str:
        year = f"{moment.year}" if self.long_year_in_times else f"{moment.year % 100:02}"
        return f"{MONTHS[moment.month - 1]} {year}"


def iso_time(moment: datetime) -> str:
    """ISO 8601 to the second, with `Z`: how times are written in JSON."""
    return f"{moment.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"
