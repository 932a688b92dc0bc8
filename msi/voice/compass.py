"""Points of the compass, where the words around them show that they are no initials."""

import re

from msi.patterns import just_before, pattern
from msi.voice.script import Script
from msi.voice.spelling import table

_CARDINALS = table("N NORTH, S SOUTH, E EAST, W WEST")
_POINT = r"(?: NNE|ENE|ESE|SSE|SSW|WSW|WNW|NNW | [NS][EW] | [NSEW] )"

_POINTS = pattern(
    rf"""(?<![\w/.'°-]) (?P<points> {_POINT} (?: (?: [-/] | \s+(?:TO|OR)\s+ ) {_POINT} )* )
    (?P<ending> ['-]? (?:ER)?LY )? (?! [\w/'-] | \.\w )""",
    example="SW TO W",
)
_ONE_POINT = pattern(rf"\b {_POINT} \b", example="NNE")
_LEADS = pattern(
    r"""(?: \b (?: MILES? | CABLES? | METRES | METERS | MOV | MOVING | MOVED | MVG | DRIFTING | HEADING
        | WINDS? | SWELL | BACK(?:ING)? | VEER(?:ING)? | BECMG | BECOMING )
        | \d [ ]? (?:NM|KM) ) :? \s+ \Z""",
    example="2 MILES ",
)
_FOLLOWS = pattern(
    r"""\s+ (?: CARDINAL | COASTS? | PARTS? | SIDE | ENTRANCE | APPROACH(?:ES)? | SEMICIRCLE | QUAD(?:RANT)?S?
        | OF \s+ [§\d] ) (?![A-Z])""",
    example=" CARDINAL",
)
_OF = pattern(r"\s+ OF \b", example=" OF")
_WIND = pattern(r"\s+ (?: \d | GALE | STORM | FORCE | WINDS? | SWELL | OF \b )", example=" 7")
_NAMES_A_THING = pattern(
    r"\b (?: AREA | ZONE | BUOY | POINT | ANNEX | BERTH | ANCHORAGE | FRONT ) \s+ \Z", example="AREA "
)


def say_compass_points(script: Script) -> None:
    script.replace(_POINTS, lambda match: _in_words(match) if _is_direction(match, script) else None)


def _is_direction(match: re.Match[str], script: Script) -> bool:
    text, (start, end) = match.string, match.span()
    if match["ending"]:
        # SLY and ELY are words.
        return match[0] not in ("SLY", "ELY") or bool(script.is_weather and _WIND.match(text, end))
    if just_before(_LEADS, text, start) or _FOLLOWS.match(text, end):
        return True
    if len(match[0]) > 1:
        return script.is_weather or bool(_OF.match(text, end))
    return script.is_weather and bool(_WIND.match(text, end)) and not just_before(_NAMES_A_THING, text, start)


def _in_words(match: re.Match[str]) -> str:
    points = match["points"].replace("-", " TO ").replace("/", " STROKE ")
    return _ONE_POINT.sub(_point, points) + ("ERLY" if match["ending"] else "")


def _point(match: re.Match[str]) -> str:
    names = [_CARDINALS[letter] for letter in match[0]]
    return "".join(names) if len(names) < 3 else f"{names[0]}-{names[1]}{names[2]}"
