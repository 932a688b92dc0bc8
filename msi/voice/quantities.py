"""Numbers with their units: distances, bearings, speeds and frequencies."""

import re

from msi.patterns import pattern
from msi.voice.script import Script
from msi.voice.spelling import any_of, counted, spelt, table

_SHORT = table(
    """NM NAUTICAL MILES, KM KILOMETRES, CM CENTIMETRES, MTRS METRES, MTR METRES, FT FEET, KT KNOTS,
    KTS KNOTS, KN KNOTS, M/S METRES PER SECOND, KM/H KILOMETRES PER HOUR, KMH KILOMETRES PER HOUR,
    KHZ KILOHERTZ, MHZ MEGAHERTZ, GHZ GIGAHERTZ, HPA HECTOPASCALS, SEC SECONDS, SECS SECONDS, HR HOURS,
    HRS HOURS, DEG DEGREES, DEGS DEGREES"""
)
_SIGNS = {"°": "DEGREES", "%": "PERCENT"}
_IN_FULL = r"(?: NAUTICAL | MILES? | METRES? | METERS? | KNOTS? | DEGREES? | FEET | SECONDS? | HOURS )"

_NUMBER = r"\d+ (?: \.\d+ | ,\d\d?(?!\d) )?"
_AMOUNT = rf"""(?<![\w.,/-]) (?P<minus>-)? (?: (?P<least>{_NUMBER}) °? (?:-|[ ]-[ ](?=\d+°)) )?
    (?P<number>{_NUMBER})"""
_QUANTITY = pattern(
    rf"""{_AMOUNT} (?: \s? (?P<unit> {any_of(_SHORT)} (?![A-Z]) | [°%] (?!\d) )
        (?: (?<=[°G]) (?P<scale> [ ]?\(T\) | [TC] \b ) )?
    | (?= \s? {_IN_FULL} \b ) )""",
    example="090°-180°T",
)
# A lone M is metres or miles. Only depths and heights are never given in miles.
_METRES = pattern(
    rf"""\b (?: DEPTHS? | DRAUGHT | DRAFT | HEIGHTS? | ELEVATION | CLEARANCE | SEAS | SWELL | WAVES? )
    [\s:]+ (?: (?: OF | TO | UP | IS | ABOUT | LESS | THAN | REDUCED | §+ ) \s+ ){{0,3}}
    (?: {_NUMBER} \s+ (?:TO|OR) \s+ )? (?P<it> {_AMOUNT} [ ]? M )
    (?! [\w/] | \s+ (?:§|OFF|FROM|NORTH|SOUTH|EAST|WEST) )""",
    example="DEPTH 12.5M",
)
_MILLIBARS = pattern(r"\b (\d{3,4}) [ ]? MB \b", example="990 MB")
_BEARINGS = pattern(
    r"(?:§|\b SECTORS? | \b BEARINGS?) [ (]+ [0-3]\d\d (?P<it>-) [0-3]\d\d \b (?![-/])",
    example="SECTOR 090-180",
)
_FORCES = pattern(r"(?<![\w./-]) \d\d? (?P<it>-) \d\d? \b (?![-/]|\.\d)", example="SW 5-7")


def say_quantities(script: Script) -> None:
    script.replace(_METRES, lambda match: _amount(match, "METRES"))
    script.replace(_QUANTITY, _quantity)
    script.replace(_BEARINGS, lambda _: "TO")
    if script.is_weather:
        script.replace(_MILLIBARS, lambda match: counted(match[1], "MILLIBARS"))
        script.replace(_FORCES, lambda match: "TO" if _rises(match[0]) else None)


def _quantity(match: re.Match[str]) -> str:
    words = _amount(match, (_SHORT | _SIGNS).get(match["unit"], ""))
    if match["scale"]:
        words += " TRUE" if "T" in match["scale"] else " CELSIUS"
    return words


def _amount(match: re.Match[str], unit: str) -> str:
    words = counted(match["number"].replace(",", "."), unit)
    if match["least"]:
        # Only bearings and the ranges of a light may run downwards.
        is_range = "°" in match[0] or _rises(f"{match['least']}-{match['number']}") or "MILE" in unit
        words = f"{spelt(match['least'].replace(',', '.'))} {'TO' if is_range else 'DASH'} {words}"
    if match["minus"]:
        # Before a distance, it is more likely the dash of a list.
        words = f"{'MINUS' if unit in ('DEGREES', 'CENTIMETRES', 'METRES') else 'DASH'} {words}"
    return words.strip()


def _rises(pair: str) -> bool:
    least, greatest = map(float, pair.replace(",", ".").split("-"))
    return least < greatest
