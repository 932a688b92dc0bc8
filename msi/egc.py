"""Addressing an Enhanced Group Call to ships: by SafetyNET's C codes, or in words."""

import math
import string
from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from msi.geometry import Geometry, Position, Shape
from msi.navtex.alphabet import transliterate
from msi.reader.numbers import roman
from msi.shapes import bounding_box, distance_nm

AREA_NUMBERS = range(1, 22)
WIDEST_CIRCLE_NM = 999
TALLEST_RECTANGLE = 99


class Service(StrEnum):
    """C2."""

    AREA = "31"
    COASTAL = "13"
    CIRCLE = "24"
    RECTANGLE = "04"


class Address(NamedTuple):
    """C2 and C3."""

    service: Service
    code: str


def c_codes(address: Address, *, urgent: bool = False, echo: bool = False) -> str:
    """`C1:C2:C3:C4:C5`. With `echo`, the provider repeats the message after six minutes."""
    return ":".join(("2" if urgent else "1", *address, "11" if echo else "01", "00"))


def in_words(address: Address, *, weather: bool) -> str:
    """The same waters, for a provider that takes no C codes."""
    code, area = address.code, "METAREA" if weather else "NAVAREA"
    match address.service:
        case Service.AREA:
            return f"{area} {roman(int(code))}"
        case Service.COASTAL:
            return f"{area} {roman(int(code[:2]))}, COASTAL AREA {code[2]}, SUBJECT {code[3]}"
        case Service.CIRCLE:
            return f"CIRCLE, CENTRE {code[:3]} {code[3:7]}, RADIUS {int(code[7:])} MILES"
    return (
        f"RECTANGLE, SOUTH-WEST CORNER {code[:3]} {code[3:7]}, "
        f"{int(code[7:9])} DEGREES NORTH AND {int(code[9:])} DEGREES EAST"
    )


def frame(codes: str, text: str) -> str:
    """The codes on a line of their own, the text in ASCII as C5 = 00 asks, and NNNN."""
    return f"{codes}\n{transliterate(text, keep=string.punctuation).text}\nNNNN\n\n".replace("\n", "\r\n")


def unframe(framed: str) -> str:
    """The text alone, which is all that a ship's terminal prints."""
    return framed.partition("\r\n")[2].removesuffix("\r\nNNNN\r\n\r\n")


def whole_area(number: int) -> Address:
    if number not in AREA_NUMBERS:
        raise ValueError(f"NAVAREAs and METAREAs are numbered 1 to 21, not {number}.")
    return Address(Service.AREA, f"{number:02}")


def coastal_area(number: int, coastal_letter: str, subject_letter: str) -> Address:
    return Address(Service.COASTAL, whole_area(number).code + coastal_letter + subject_letter)


def around(geometries: Sequence[Geometry], margin_nm: float) -> Address | None:
    """A circle about a single place, else a rectangle. None where neither can hold the geometry."""
    if len(geometries) == 1 and geometries[0].shape in {Shape.POINT, Shape.CIRCLE, Shape.SECTOR}:
        return _circle(geometries[0], margin_nm) or _rectangle(geometries, margin_nm)
    return _rectangle(geometries, margin_nm)


def _circle(geometry: Geometry, margin_nm: float) -> Address | None:
    # The code has whole degrees only, so the radius grows by as much as the centre moves.
    place = geometry.positions[0]
    lat, lon = round(place.lat), round(place.lon)
    moved = distance_nm(Geometry(Shape.POINT, (place,)), Geometry(Shape.POINT, (Position(lat, lon),)))
    radius = max(1, math.ceil(moved + (geometry.radius_nm or 0) + margin_nm))
    return Address(Service.CIRCLE, f"{_corner(lat, lon)}{radius:03}") if radius <= WIDEST_CIRCLE_NM else None


def _rectangle(geometries: Sequence[Geometry], margin_nm: float) -> Address | None:
    box = bounding_box(geometries)
    if box is None:
        return None
    margin = margin_nm / 60
    south = max(-90, min(89, math.floor(box.south - margin)))
    north = min(90, max(south + 1, math.ceil(box.north + margin)))
    if north - south > TALLEST_RECTANGLE:
        return None
    # A mile spans most longitude at the edge nearest to a pole.
    poleward = min(90, max(-box.south, box.north) + margin)
    margin = min(180, margin / math.cos(math.radians(poleward)))
    west = math.floor(box.west - margin)
    east = math.ceil(box.east + margin) + (360 if box.west > box.east else 0)
    width = min(360, max(1, east - west))
    return Address(
        Service.RECTANGLE, f"{_corner(south, (west + 180) % 360 - 180)}{north - south:02}{width:03}"
    )


def _corner(lat: int, lon: int) -> str:
    return f"{abs(lat):02}{'S' if lat < 0 else 'N'}{abs(lon):03}{'W' if lon < 0 else 'E'}"
