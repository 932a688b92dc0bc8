"""What the office knows, for the reading of a report."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from django.db.models import TextField
from django.db.models.functions import Cast

from msi.geometry import Geometry
from msi.kinds import Kind
from msi.reports.office import Office, PlaceNames, WarningInForce
from msi.shapes import bounding_box
from msi.shapes.measures import widened
from navwarnings.models import Series
from registers.areas.naming import names_for

NEAR_MILES = 10


def office_of(series: Series, *, is_live: bool = False) -> Office:
    """Each answer comes from the database at the moment of asking.

    The editor's live check itself names a similar warning at the same place, so `is_live` spares that search.
    """
    return _SeriesOffice(series, is_live)


@dataclass(frozen=True)
class _SeriesOffice:
    series: Series
    is_live: bool

    def place_names(self, geometries: Sequence[Geometry]) -> PlaceNames:
        return names_for(geometries, self.series)

    def in_force(self, near: Sequence[Geometry] = ()) -> list[WarningInForce]:
        """The newest first. With `near`, those that are far from these geometries may be left out."""
        if near and self.is_live:
            return []
        warnings = self.series.messages.in_force().filter(kind=Kind.WARNING).newest_first()
        if box := bounding_box(near):
            warnings = warnings.overlapping(*widened(box, NEAR_MILES))
        rows = warnings.values_list("number", "year", "text", Cast("geometries", TextField()))
        return [
            WarningInForce(self.series.reference(number, year), text, _shapes_in(shapes))
            for number, year, text, shapes in rows
            if number is not None and year is not None
        ]


# The editor asks for the same few hundred warnings at each keystroke in a report.
@lru_cache(maxsize=4096)
def _shapes_in(stored: str) -> tuple[Geometry, ...]:
    return tuple(map(Geometry.from_json, json.loads(stored)))
