"""The message being read, as far as it is known: what a bare number in its text refers to."""

from datetime import datetime
from typing import NamedTuple

from msi.reader.serials import Serial
from msi.references import Reference


class Identity(NamedTuple):
    series: str | None
    number: int | None
    year: int | None
    issued_at: datetime

    def reference(self, serial: Serial, series: str | None = None) -> Reference:
        """With no year, a number higher than this message's own is last year's."""
        year = self.year or self.issued_at.year
        if series is None and self.number is not None and serial.number > self.number:
            year -= 1
        return Reference(series or self.series or "", serial.number, serial.year or year)

    def is_own(self, reference: Reference) -> bool:
        return (reference.series, reference.number, reference.year) == (self.series, self.number, self.year)
