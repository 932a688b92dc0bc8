"""What identifies a message: its series, number and year."""

from dataclasses import dataclass
from typing import Self, TypedDict


class ReferenceJson(TypedDict):
    series: str
    number: int
    year: int


@dataclass(frozen=True, slots=True)
class Reference:
    series: str
    number: int
    year: int

    def __str__(self) -> str:
        return f"{self.series} {self.number}/{self.year % 100:02}"

    def as_json(self) -> ReferenceJson:
        return {"series": self.series, "number": self.number, "year": self.year}

    @classmethod
    def from_json(cls, data: ReferenceJson) -> Self:
        return cls(data["series"], data["number"], data["year"])
