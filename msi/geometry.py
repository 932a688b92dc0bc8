"""Where a message applies, on WGS 84, in degrees and nautical miles."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple, NotRequired, Self, TypedDict

JSON_DECIMALS = 7


class Position(NamedTuple):
    lat: float
    lon: float


class Shape(StrEnum):
    POINT = "point"
    LINE = "line"
    AREA = "area"
    CIRCLE = "circle"
    SECTOR = "sector"


class GeometryJson(TypedDict):
    type: str
    positions: list[list[float]]
    radius_nm: NotRequired[float]
    bearings: NotRequired[list[float]]


@dataclass(frozen=True, slots=True)
class Geometry:
    """An area does not repeat its first corner. A sector runs clockwise between its true bearings.

    A line with a radius is the band within that distance of it.
    """

    shape: Shape
    positions: tuple[Position, ...]
    radius_nm: float | None = None
    bearings: tuple[float, float] | None = None

    def as_json(self) -> GeometryJson:
        data: GeometryJson = {
            "type": self.shape.value,
            "positions": [[round(angle, JSON_DECIMALS) for angle in position] for position in self.positions],
        }
        if self.radius_nm is not None:
            data["radius_nm"] = self.radius_nm
        if self.bearings is not None:
            data["bearings"] = list(self.bearings)
        return data

    @classmethod
    def from_json(cls, data: GeometryJson) -> Self:
        bearings = data.get("bearings")
        return cls(
            Shape(data["type"]),
            tuple(Position(*position) for position in data["positions"]),
            data.get("radius_nm"),
            (bearings[0], bearings[1]) if bearings else None,
        )
