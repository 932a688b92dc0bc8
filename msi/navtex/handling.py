"""The subject letter (B2) and the priority that a message's subject calls for (N 10, 11)."""

from enum import StrEnum
from typing import NamedTuple

from msi.kinds import Kind
from msi.subjects import WEATHER_WARNINGS, Subject


class Priority(StrEnum):
    VITAL = "vital"
    IMPORTANT = "important"
    ROUTINE = "routine"

    def outranks(self, other: "Priority") -> bool:
        order = list(Priority)
        return order.index(self) < order.index(other)


class Letter(StrEnum):
    NAVIGATION = "A"
    WEATHER_WARNING = "B"
    ICE = "C"
    ALARM = "D"
    FORECAST = "E"
    PILOT_AND_VTS = "F"
    AIS = "G"
    LORAN = "H"
    GNSS = "J"
    OTHER_ELECTRONIC_AID = "K"
    NAVIGATION_OVERFLOW = "L"
    SPECIAL_V = "V"
    SPECIAL_W = "W"
    SPECIAL_X = "X"
    SPECIAL_Y = "Y"
    NOTHING_ON_HAND = "Z"


class Handling(NamedTuple):
    letter: Letter
    priority: Priority = Priority.ROUTINE

    def as_json(self) -> dict[str, str]:
        return {"letter": self.letter.value, "priority": self.priority.value}


# Ships can switch off every other letter. L is only ever A's overflow.
ALWAYS_RECEIVED = (Letter.NAVIGATION, Letter.WEATHER_WARNING, Letter.ALARM, Letter.NAVIGATION_OVERFLOW)
# The subjects that cover a distress relay, piracy, a tsunami and a negative surge.
MAY_BE_VITAL = (Subject.SEARCH_AND_RESCUE, Subject.PIRACY, Subject.NATURAL_PHENOMENON)

_BY_SUBJECT: dict[Subject | None, Handling] = {
    **dict.fromkeys(WEATHER_WARNINGS, Handling(Letter.WEATHER_WARNING, Priority.IMPORTANT)),
    Subject.FORECAST: Handling(Letter.FORECAST),
    Subject.ICE_REPORT: Handling(Letter.ICE),
    Subject.PIRACY: Handling(Letter.ALARM, Priority.VITAL),
    Subject.NATURAL_PHENOMENON: Handling(Letter.ALARM, Priority.IMPORTANT),
}


def propose_handling(
    *, kind: Kind, subject: Subject | None, vital: bool = False, weather: bool = False
) -> Handling:
    """`vital` tells a distress relay from other SAR, and a tsunami from other natural phenomena.

    `weather` says that the message belongs to a weather series.
    """
    if kind is Kind.CANCELLATION:
        return Handling(Letter.WEATHER_WARNING if weather else Letter.NAVIGATION)
    if vital and subject in MAY_BE_VITAL:
        return Handling(Letter.ALARM, Priority.VITAL)
    if subject in _BY_SUBJECT:
        return _BY_SUBJECT[subject]
    if weather:
        return _BY_SUBJECT[Subject.FORECAST if kind is Kind.BULLETIN else Subject.GALE]
    return Handling(Letter.NAVIGATION)
