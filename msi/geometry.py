"""Where a message applies, on WGS 84, in degrees and nautical miles."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple, NotRequired, Self, TypedDict

JSON_DECIMALS = 7
# Of a minute, in a message.
MAX_DECIMALS = 2


class Position(NamedTuple):
    lat: float
    lon: float


def write_position(position: Position, decimals: int = MAX_DECIMALS) -> str:
    """`32-18.65S 165-02.81E`, with so many decimals of a minute."""
    return f"{_angle(position.lat, 2, 'NS', decimals)} {_angle(position.lon, 3, 'EW', decimals)}"


def _angle(angle: float, width: int, hemispheres: str, decimals: int) -> str:
    # Rounded as one whole number, so that 59.999 minutes carries into the degrees.
    scale: int = 10**decimals
    steps = int(round(abs(angle) * 60 * scale, 6) + 0.5)
    degrees, rest = divmod(steps, 60 * scale)
    minutes = f"{rest // scale:02}" + (f".{rest % scale:0{decimals}}" if decimals else "")
    return f"{degrees:0{width}}-{minutes}{hemispheres[angle < 0 and steps > 0]}"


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
