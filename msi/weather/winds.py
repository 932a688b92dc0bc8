"""The winds that a text speaks of, as Beaufort forces."""

from collections.abc import Iterator
from typing import NamedTuple

from msi.findings import Span
from msi.weather.layout import blank_out
from msi.weather.patterns import CARDINAL, caseless
from msi.weather.scales import FORCES_OF_NAME, HURRICANE_FORCE, force_of

KNOTS_IN = {"KT": 1, "KTS": 1, "KNOTS": 1, "M/S": 1.94384, "MPS": 1.94384, "KM/H": 0.539957, "KMH": 0.539957}

_UNIT = rf"({'|'.join(KNOTS_IN)}) \b"
_SPEED = caseless(rf"(?<![\d.]) (\d{{1,3}}) [ ]? {_UNIT}", example="35 KT")
# How fast a system travels is no wind, and the thresholds are for the mean wind, not for gusts.
_NOT_MEAN_WIND = caseless(
    rf"""(?s) \b (?: MOV(?:ING|ES?|EMENT)? | MVG | DRIFTING | GUST\w* ) \b
        (?: (?!WIND|[.:;]) . ){{0,50}}? \d [ ]? {_UNIT}
    | \b GUST\w* (?: [ ] (?:UP|TO|OF|FORCE|STORM|GALE) )* [ ] \d+""",
    example="MOVING EAST 50 KT",
)
_NAME = "|".join(name.replace(" ", r"\s") for name in sorted(FORCES_OF_NAME, key=len, reverse=True))
_POINT = rf"{CARDINAL}+ (?:ERLY)? | (?-i:[NS][EW]?|[EW]) | CYCLONIC | INCREASING | INCR | OCCASIONALLY | OCNL"
_NO_UNIT = r"""(?! [.:/-]?\d
    | \s? (?:[NSEW]|M|FT|FEET|METRES?|NM|NAUTICAL|MILES?|HOURS?|KM|KTS?|KNOTS|MPS|KMH) \b )"""
_FORCE = caseless(
    rf"""\b (?: (?P<name>{_NAME}) (?:\sFORCE)? | FORCE | BEAUFORT | WINDS? | {_POINT} )
    \s (?P<first>\d\d?) (?: (?:\s(?:TO|OR)\s|-) (?P<last>\d\d?) )?+ \b {_NO_UNIT}""",
    example="SOUTHWESTERLY 7 TO 9",
)


class Wind(NamedTuple):
    force: int
    span: Span
    # Said in so many words to be a force, and so beyond doubt.
    explicit: bool = False


def find_winds(text: str) -> list[Wind]:
    text = blank_out(text, [Span(*match.span()) for match in _NOT_MEAN_WIND.finditer(text)])
    winds = [
        Wind(force_of(int(match[1]) * KNOTS_IN[match[2].upper()]), Span(*match.span()))
        for match in _SPEED.finditer(text)
    ]
    for match in _FORCE.finditer(text):
        force = max(int(match["first"]), int(match["last"] or 0))
        if force <= HURRICANE_FORCE:
            winds.append(Wind(force, Span(*match.span()), bool(match["name"]) or "FORCE" in match[0].upper()))
    return winds


def find_misnamed_winds(text: str) -> Iterator[tuple[str, Wind]]:
    """Such as GALE 10."""
    for match in _FORCE.finditer(text):
        name, force = " ".join((match["name"] or "").upper().split()), int(match["first"])
        if name and force <= HURRICANE_FORCE and force not in FORCES_OF_NAME[name]:
            yield name, Wind(force, Span(*match.span()))
