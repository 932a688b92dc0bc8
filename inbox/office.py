"""What the office knows, for the reading of a report."""

from collections.abc import Sequence
from dataclasses import dataclass

from msi.geometry import Geometry
from msi.kinds import Kind
from msi.reports.office import Office, PlaceNames, WarningInForce
from navwarnings.models import Series
from registers.areas.naming import names_for


def office_of(series: Series) -> Office:
    """It asks the database only when it is asked, and keeps no answer."""
    return _SeriesOffice(series)


@dataclass(frozen=True)
class _SeriesOffice:
    series: Series

    def place_names(self, geometries: Sequence[Geometry]) -> PlaceNames:
        return names_for(geometries, self.series)

    def in_force(self) -> list[WarningInForce]:
        """The newest first."""
        warnings = self.series.messages.in_force().filter(kind=Kind.WARNING).newest_first()
        rows = warnings.values_list("number", "year", "text", "geometries")
        return [
            WarningInForce(self.series.reference(number, year), text, tuple(map(Geometry.from_json, shapes)))
            for number, year, text, shapes in rows
            if number is not None and year is not None
        ]
