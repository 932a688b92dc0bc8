"""Positions and limits, with their figures exactly as written. One that cannot be read stays as it is."""

import re
from collections.abc import Sequence

from msi.findings import Span
from msi.patterns import pattern
from msi.reader.angles import Angle
from msi.reader.found import FoundPosition
from msi.reader.positions import scan_positions
from msi.reading import Fact
from msi.voice.script import PAUSE, Script
from msi.voice.spelling import spelt, table

_HEMISPHERES = table("N NORTH, S SOUTH, E EAST, W WEST")
_UNITS = ("DEGREES", "MINUTES", "SECONDS")

_MANUAL_HALF = pattern(r"([\d.-]+) ([NSEW])", example="32-18.65S")
_DECIMAL_HALF = pattern(r"(-?) (\d+ [.,] \d+)", example="-33.91")
_LONE_HALF = pattern(
    r"(?<![\w.,:°'/-]) (\d{1,3} [-°] \d\d (?:\.\d+)? '?) [ ]? ([NSEW]) (?![\w/])", example="NORTH OF 65-30N"
)
_DEGREES = r"\d{1,3} (?:\.\d+)? °? [NSEW] \b"
# Whole degrees need a word of limit, because 10S may be a period and 05W the number of a cyclone.
_LIMITS = pattern(
    rf"""\b (?: (?: (?:NORTH|SOUTH|EAST|WEST){{1,2}} (?:WARDS?)? | [NSEW]{{1,2}} ) \s+ OF
        | ALONG | LATITUDE | LONGITUDE | PARALLEL | MERIDIAN | (?P<in_weather> BETWEEN | FROM ) )
    \s+ {_DEGREES} (?: \s+ (?:TO|AND) \s+ {_DEGREES} ){{0,3}}""",
    example="NORTH OF 55N",
)
_LIMIT = pattern(r"([\d.]+) °? ([NSEW])", example="55N")


def say_positions(script: Script) -> None:
    scanned = {found.span: found for found in scan_positions(script.plain)[0]}
    for span in [passage.span for passage in script.reading.passages if passage.fact is Fact.POSITION]:
        found = scanned.get(span) or _alone(script.plain, span)
        if found and found.corners:
            for angle in found.angles:
                script.say(angle.span, _in_words(angle))
        elif found and found.position and (angles := _angles(found, script.plain[slice(*span)])):
            script.say(span, "\n" + ",\n".join(map(_in_words, angles)) + PAUSE)
        else:
            script.keep(span)
    script.replace(_LONE_HALF, _limit)
    for limits in script.find(_LIMITS):
        if script.is_weather or not limits["in_weather"]:
            for match in _LIMIT.finditer(script.plain, *limits.span()):
                script.say(match.span(), _limit(match) or match[0])


def _alone(plain: str, span: Span) -> FoundPosition | None:
    """The weather reader parts a position from the pressure before it, which a scan of the whole does not."""
    written = plain[slice(*span)]
    found = scan_positions(written)[0]
    return found[0] if len(found) == 1 and found[0].position and found[0].span == (0, len(written)) else None


def _angles(found: FoundPosition, written: str) -> Sequence[Angle]:
    """None at all, unless they have just the digits that are written."""
    angles: Sequence[Angle] = found.angles
    if found.in_manual_form:
        angles = [Angle(found.span, *half) for half in _MANUAL_HALF.findall(written)]
    elif not angles:
        halves = zip(_DECIMAL_HALF.findall(written), ("NS", "EW"), strict=False)
        angles = [Angle(found.span, degrees, sides[bool(minus)]) for (minus, degrees), sides in halves]
    said = "".join(part for angle in angles for part in angle.parts)
    return angles if list(filter(str.isdigit, said)) == list(filter(str.isdigit, written)) else ()


def _limit(match: re.Match[str]) -> str:
    angle = Angle(Span(*match.span()), match[1], match[2])
    return match[0] if angle.fault else _in_words(angle)


def _in_words(angle: Angle) -> str:
    parts = [f"{spelt(part)} {unit}" for part, unit in zip(angle.parts, _UNITS, strict=False)]
    return " ".join([*parts, _HEMISPHERES[angle.hemisphere]])
