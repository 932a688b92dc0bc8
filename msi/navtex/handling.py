"""The subject letter (B2) and the priority that a message's subject calls for (N 10, 11)."""

import re
from enum import StrEnum
from typing import NamedTuple

from msi.reading import Kind
from msi.subjects import WEATHER_WARNINGS, Subject


class Priority(StrEnum):
    VITAL = "vital"
    IMPORTANT = "important"
    ROUTINE = "routine"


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


_BY_SUBJECT: dict[Subject | None, Handling] = {
    **dict.fromkeys(WEATHER_WARNINGS, Handling(Letter.WEATHER_WARNING, Priority.IMPORTANT)),
    Subject.FORECAST: Handling(Letter.FORECAST),
    Subject.ICE_REPORT: Handling(Letter.ICE),
    Subject.PIRACY: Handling(Letter.ALARM, Priority.IMPORTANT),
}
_ELECTRONIC_AIDS = {
    Letter.GNSS: re.compile(r"\b(D?GNSS|D?GPS|GLONASS|GALILEO|BEIDOU|EGNOS)\b"),
    Letter.LORAN: re.compile(r"\bE?LORAN\b"),
    Letter.AIS: re.compile(r"\bAIS\b"),
    Letter.OTHER_ELECTRONIC_AID: re.compile(r"\b(CHAYKA|RADIO ?BEACON|R-MODE)\b"),
}
_SEARCH = re.compile(r"\b(SAR|SEARCH|RESCUE|OVERBOARD|OVERDUE|MISSING)\b")


def propose_handling(
    text: str, *, kind: Kind, subject: Subject | None, vital: bool = False, weather: bool = False
) -> Handling:
    """`weather` says that the message belongs to a weather series."""
    if kind is Kind.CANCELLATION:
        return Handling(Letter.WEATHER_WARNING if weather else Letter.NAVIGATION)
    if vital:
        return Handling(Letter.ALARM, Priority.VITAL)
    if subject in _BY_SUBJECT:
        return _BY_SUBJECT[subject]
    if weather:
        return _BY_SUBJECT[Subject.FORECAST if kind is Kind.BULLETIN else Subject.GALE]
    return Handling(_navigational_letter(text.upper(), subject))


def _navigational_letter(text: str, subject: Subject | None) -> Letter:
    # This subject also covers anti-pollution work, which is no reason to sound a ship's alarm.
    if subject is Subject.SEARCH_AND_RESCUE and _SEARCH.search(text):
        return Letter.ALARM
    if subject is Subject.RADIO_SERVICE:
        for letter, names in _ELECTRONIC_AIDS.items():
            if names.search(text):
                return letter
    return Letter.NAVIGATION
