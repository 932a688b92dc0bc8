"""A position as it was found in a text."""

from typing import NamedTuple

from msi.findings import Fault, Span
from msi.geometry import MAX_DECIMALS, Position
from msi.reader.angles import Angle

# Stands in for a position once it is read, so that no later stage takes its digits for something else.
POSITION_MARK = "§"
_NOUGHTS = str.maketrans("123456789", "0" * 9)


class FoundPosition(NamedTuple):
    """`position` is None where `fault` says what is wrong, and for a box, which has `corners`."""

    span: Span
    position: Position | None
    fault: Fault | None = None
    angles: tuple[Angle, ...] = ()
    corners: tuple[Position, ...] = ()
    in_manual_form: bool = False
    # Every position in the text is written like this one, so its form is no slip.
    is_habit: bool = False

    @property
    def forms(self) -> list[str]:
        """Of each latitude and of each longitude, with noughts for its digits: `00 00.0N`."""
        return [" ".join(each.parts).translate(_NOUGHTS) + "EN"[each.is_latitude] for each in self.angles]

    @property
    def is_irregular(self) -> bool:
        """One slip in a position leaves a digit missing, or its halves in different forms."""
        if self.is_habit:
            return False
        forms = {(len(each.parts), each.decimals if len(each.parts) > 1 else 0) for each in self.angles}
        return len(forms) > 1 or not all(each.has_all_digits for each in self.angles)

    @property
    def decimals(self) -> int:
        """Of a minute, with which the manual's form is as exact as what is written."""
        if not self.angles or any(len(each.parts) == 3 or "." in each.parts[0] for each in self.angles):
            return MAX_DECIMALS
        return min(MAX_DECIMALS, max(each.decimals for each in self.angles))


def box_between(lats: list[float], lons: list[float]) -> tuple[Position, ...]:
    """Its corners, clockwise from the north-west. It takes the short way round the world."""
    south, north = sorted(lats)
    west, east = sorted(lons)
    if east - west > 180:
        west, east = east, west
    return Position(north, west), Position(north, east), Position(south, east), Position(south, west)
