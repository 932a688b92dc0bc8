"""What the office knows that a report does not say."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, Protocol

from msi.geometry import Geometry
from msi.references import Reference


class PlaceNames(NamedTuple):
    general_area: str = ""
    locality: str = ""


class WarningInForce(NamedTuple):
    reference: Reference
    text: str
    geometries: tuple[Geometry, ...] = ()


class Office(Protocol):
    def place_names(self, geometries: Sequence[Geometry]) -> PlaceNames:
        """From its named areas, and its earlier warnings nearby. Empty where it has none."""

    def in_force(self, near: Sequence[Geometry] = ()) -> Iterable[WarningInForce]:
        """The warnings of the report's series. With `near`, those that are far away may be left out."""
