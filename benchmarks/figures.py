import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    name: str
    value: float
    unit: str
    at_least: float = -math.inf
    at_most: float = math.inf
    detail: str = ""

    @property
    def holds(self) -> bool:
        return self.at_least <= self.value <= self.at_most

    def __str__(self) -> str:
        target = f"≥ {self.at_least:g}" if self.at_most == math.inf else f"≤ {self.at_most:g}"
        verdict = "ok    " if self.holds else "MISSED"
        return f"{verdict} {self.name:<54} {self.value:>8.2f} {self.unit:<4} {target:<8} {self.detail}"
