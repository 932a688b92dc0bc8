"""One latitude or longitude, as it stands in the cells of a list."""

from typing import NamedTuple

from msi.geometry import Position
from msi.patterns import pattern
from msi.reader.languages import Language
from msi.routes import refusals
from msi.routes.refusals import RouteError
from msi.routes.vocabulary import HEMISPHERE_WORDS, Axis, hemisphere_of

LIMITS = {Axis.LAT: 90, Axis.LON: 180}
DEGREE_DIGITS = {Axis.LAT: 2, Axis.LON: 3}

_FRACTION = r"(?:[.,]\d{1,20}+)?"
DECIMAL = rf"(?: \d{{1,9}}+ {_FRACTION} | \.\d{{1,20}}+ ) (?: E[-+]?\d{{1,3}}+ )?"
_COORDINATE = pattern(
    rf"""(?: (?P<before>[A-Z]++) [ ]? )? (?: (?P<sign>[-+]) [ ]? )?
    (?: (?P<decimal>{DECIMAL}) (?: [ ]? (?:°|DEG) )?
      | (?P<degrees>\d{{1,3}}+) (?:[.,]0++)? (?: [ ]? (?:°|DEG|[-:D*]) [ ]? | [ ] )
        (?: (?P<whole_minutes>\d\d?+) (?:[.,]0++)? (?: [ ]? ['\-:] [ ]? | [ ] )
            (?P<seconds>\d\d?+ {_FRACTION}) (?: [ ]? (?:"|'') )?
          | (?P<minutes>\d\d?+ '? {_FRACTION} (?:E[-+]\d\d?+)? ) (?: [ ]? (?:'|MIN) )? )
    ) (?: [ ]? (?P<after>[A-Z]++) )?""",
    example="005°45.0' W",
)
_PLAIN_NUMBER = str.maketrans(",", ".", "'")


class Convention(NamedTuple):
    """What a heading says about the values under it."""

    # The hemisphere of every value.
    hemisphere: str = ""
    # The hemisphere of the values that have no minus.
    positive: str = ""
    has_minutes: bool = False


UNSTATED = Convention()


class Coordinate(NamedTuple):
    written: str
    degrees: float
    parts: tuple[float, ...]
    is_packed: bool
    has_letter: bool
    # By a letter, a sign or its heading.
    has_hemisphere: bool


def read_coordinate(
    written: str, axis: Axis, convention: Convention = UNSTATED, language: Language | None = None
) -> Coordinate:
    """`written` is folded. Degrees, minutes and hemisphere from separate cells are joined by spaces."""
    match = _COORDINATE.fullmatch(written)
    words = [word for word in match.group("before", "after") if word] if match else []
    if not match or len(words) > 1 or not HEMISPHERE_WORDS.issuperset(words):
        raise RouteError(refusals.NOT_AN_ANGLE, value=written)
    letter = hemisphere_of(words[0], language) if words else ""
    numbers = list(filter(None, match.group("decimal", "degrees", "whole_minutes", "minutes", "seconds")))
    # 5054.0 alone may be metres on a grid.
    packed = _unpacked(numbers[0], axis) if letter or convention.has_minutes else None
    parts = tuple(float(number.translate(_PLAIN_NUMBER)) for number in packed or numbers)
    size = sum(part / 60.0**place for place, part in enumerate(parts))
    if any(part >= 60 for part in parts[1:]):
        raise RouteError(refusals.SIXTY_OR_MORE, value=written)
    if convention.has_minutes and len(parts) == 1:
        raise RouteError(refusals.NO_MINUTES, value=written)
    if size > LIMITS[axis]:
        raise RouteError(refusals.OUT_OF_RANGE, value=written)
    is_negative = _is_negative(written, axis, match["sign"], letter, convention)
    is_stated = bool(letter or match["sign"] or convention.hemisphere or convention.positive)
    return Coordinate(
        written, 0 - size if is_negative else size, parts, bool(packed), bool(letter), is_stated
    )


def position_of(lat: Coordinate, lon: Coordinate, *, signed: bool) -> Position:
    """`signed` says that the list uses minus signs, so that a value without one is north or east."""
    for one, other in ((lat, lon), (lon, lat)):
        is_decimal = len(one.parts) == 1 and not one.parts[0].is_integer()
        if one.is_packed != other.is_packed or (is_decimal and len(other.parts) > 1):
            raise RouteError(refusals.FORMS_DIFFER)
        # A spreadsheet drops the minus of -0 degrees.
        sign_may_be_lost = len(one.parts) > 1 and not (signed and one.parts[0])
        if not one.has_hemisphere and one.degrees and (other.has_letter or sign_may_be_lost):
            raise RouteError(refusals.NO_HEMISPHERE, value=one.written)
    return Position(lat.degrees, lon.degrees)


def _unpacked(number: str, axis: Axis) -> list[str] | None:
    """Degrees and minutes in one number, as in 5054.0 or 00545.0. Seconds may follow."""
    whole, point, fraction = number.replace(",", ".").partition(".")
    width = DEGREE_DIGITS[axis]
    if "E" in number or len(whole) - width not in (2, 4):
        return None
    parts = [whole[:width], *(whole[at : at + 2] for at in range(width, len(whole), 2))]
    return [*parts[:-1], parts[-1] + point + fraction]


def _is_negative(written: str, axis: Axis, sign: str | None, letter: str, convention: Convention) -> bool:
    positive, negative = axis.value
    if letter and letter not in axis.value:
        raise RouteError(refusals.WRONG_AXIS, value=written)
    if letter and convention.hemisphere not in ("", letter):
        raise RouteError(refusals.HEMISPHERES_DIFFER, value=written)
    if not (hemisphere := letter or convention.hemisphere):
        return (sign == "-") != (convention.positive == negative)
    # -5.75 W says west twice. Under the heading W, a minus may mean east.
    if (sign == "-" and letter != negative) or (sign == "+" and hemisphere != positive):
        raise RouteError(refusals.SIGN_AND_HEMISPHERE, value=written)
    return hemisphere == negative
