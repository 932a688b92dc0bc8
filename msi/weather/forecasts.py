"""Part III gives each area its wind, with the direction, and its sea state (M 9.5.1)."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from msi.catalogue import weather as say
from msi.findings import Finding, Rule, Span
from msi.weather.layout import Section
from msi.weather.patterns import CARDINAL, caseless
from msi.weather.winds import find_winds

_POINT = rf"(?: (?:{CARDINAL}[ -]?){{0,2}} {CARDINAL} (?:ERLY|ERLIES)? | [NSEW]{{1,3}} (?:['-]?LY)? )"
_NO_DIRECTION_TO_GIVE = r"(?: VARIABLE | VRB | CALM | (?:ANTI)? (?:CYCLONIC|CLOCKWISE) )"
_STRENGTH = r"(?: \d | LIGHT | GENTLE | MOD | FRESH | STRONG | STRG | GALE | SEV | STORM | BREEZE )"
_A_WIND = rf"(?: WINDS? \b | {_NO_DIRECTION_TO_GIVE} \b | {_POINT} ,? \s* {_STRENGTH} | FORCE [ ] \d )"

_WIND = caseless(rf"\b {_A_WIND}", example="VARIABLE 3")
_DIRECTION = caseless(
    rf"""(?<![A-Z\d'/]) (?: {_NO_DIRECTION_TO_GIVE} | {_POINT} | (?:ON|OFF)SHORE | (?:SEA|LAND)[ ]BREEZES?
        | MONSOON | TRADES? | \d{{3}} [ ]? (?:DEG(?:REES)?|°|/\d+)
        # Services give no direction for a light wind.
        | LIGHT \s+ (?:WINDS?|AIRS?) | WINDS? :? \s+ LIGHT | OR \s+ LESS ) (?![A-Z])""",
    example="SOUTHWESTERLY",
)
# A point of the compass that belongs to something else.
_NOT_OF_THE_WIND = caseless(
    rf"""\b (?: IN \s+ (?:THE\s+)? (?:FAR\s+)? {_POINT} \b (?! \s* \d ) | {_POINT} \s+ (?:OF|SWELL) \b
        | (?:SWELL|MOVING|MOV) :? \s+ (?:FROM\s+)? (?:THE\s+)? {_POINT} \b )""",
    example="RAIN IN NORTH",
)
_SEA_TERM = r"(?: CALM | MODERATE | MOD | (?:VERY\s+)? HIGH | PHENOMENAL )"
_SEA_STATE = caseless(
    rf"""\b (?: SEAS | SEA (?! \s* (?:[:.]|FOG|ICE|BREEZE) )
        | SWELLS? | WAVES? | SMOOTH | SLIGHT | SLGT | ROUGH ) \b
    | (?:^|\.) [ ]* SEA [ ]* :
    # A sentence of its own, with no label. MODERATE OR GOOD is the visibility.
    | (?:^|\.) [ ]* {_SEA_TERM} (?: ,? \s+ (?: OR | TO | BECOMING | BECMG | OCCASIONALLY | OCNL | LATER
        | AT\s+FIRST | {_SEA_TERM} ) )* [ ]* (?:\.|$)""",
    example="SEA ROUGH",
)
# A name before a colon, or alone on its line above a wind.
_HEADING = caseless(
    rf"""(?: ^ | (?<=\.[ ]) ) [ ]* (?P<name> [A-Z] [A-Z\d ,'/()-]{{0,80}}? ) [ ]* : (?!\d)
    | ^ [ ]* (?P<line> [A-Z] [A-Z ,'/()-]{{0,80}}? ) \.? [ ]* \n (?= [ ]* {_A_WIND} )""",
    example="MALIN:",
)
# These head an item or a time within an area, or are a line of its weather.
_NOT_AN_AREA = caseless(
    r"""^ SEAS? $ | \b (?: WINDS? | SEA[ ]STATE | STATE[ ]OF | SWELL | WAVES? | WEATHER | WX
        | VIS | VISIBILITY | ICE | ICING
        | TEMP\w* | VALID | FORECASTS? | FCST | WARNINGS? | TODAY | TONIGHT | TOMORROW | OVERNIGHT | MORNING
        | AFTERNOON | EVENING | NIGHT | (?:MON|TUES|WEDNES|THURS|FRI|SATUR|SUN)DAY | LATER
        | FIRST | THEN | UTC | HOURS? | GOOD | POOR | MODERATE | MOD | SLIGHT | ROUGH
        | RAIN | SHOWERS | SNOW | FOG | FAIR(?![ ]ISLE) | DRIZZLE | GUSTS?
        | BECOMING | BECMG | OCCASIONALLY | OCNL | INCREASING | DECREASING | VEERING | BACKING ) \b""",
    example="SEA STATE",
)
_NEEDS_NO_ITEMS = caseless(
    r"\b (?: OUTLOOKS? | TEND | TREND | ELSEWHERE | REMAINDER | REST | NOTES? | REMARKS? | ISSUED ) \b",
    example="FURTHER OUTLOOK",
)
_FOR_ALL = caseless(r"\b ALL \b", example="ALL AREAS")
_REFERS = caseless(
    r"\A \s* (?: \Z | AS \b | SAME \b | SIMILAR \b | SEE \b | ICE[ -]COVERED )", example="AS MALIN"
)
_IN_AREA = {
    say.NO_WIND: say.NO_WIND_IN_AREA,
    say.NO_DIRECTION: say.NO_DIRECTION_IN_AREA,
    say.NO_SEA_STATE: say.NO_SEA_STATE_IN_AREA,
}


class _Area(NamedTuple):
    name: Span
    words: str


def check_forecasts(text: str, sections: list[Section]) -> Iterator[Finding]:
    """What no area has is said once. Otherwise each area that lacks an item is named."""
    whole = "\n".join(text[slice(*section.body)] for section in sections)
    missing = _missing(whole)
    yield from (rule.at(text, sections[-1].heading) for rule in missing)
    for section in sections:
        areas = _areas(text, section.body)
        # What stands above the first area holds for all of them.
        general = text[section.body.start : areas[0].name.start] if areas else ""
        general = general.partition("\n")[2] + "".join(
            area.words for area in areas if _FOR_ALL.search(text, *area.name)
        )
        for name, words in areas:
            if _NEEDS_NO_ITEMS.search(text, *name) or _FOR_ALL.search(text, *name) or _REFERS.match(words):
                continue
            for rule in _missing(_NOT_OF_THE_WIND.sub(_without_point, f"{general}\n{words}")):
                if rule not in missing:
                    yield _IN_AREA[rule].at(text, name)


def _missing(words: str) -> list[Rule]:
    missing = []
    if not (find_winds(words) or _WIND.search(words)):
        missing.append(say.NO_WIND)
    elif not _DIRECTION.search(words):
        missing.append(say.NO_DIRECTION)
    return missing if _SEA_STATE.search(words) else [*missing, say.NO_SEA_STATE]


def _without_point(match: re.Match[str]) -> str:
    """A swell still counts as a sea state."""
    return "SWELL" * ("SWELL" in match[0])


def _areas(text: str, body: Span) -> list[_Area]:
    names = [
        (Span(*match.span(match.lastgroup or 0)), match.end())
        for match in _HEADING.finditer(text, *body)
        if not _NOT_AN_AREA.search(match["name"] or match["line"])
    ]
    ends = [*(name.start for name, _ in names[1:]), body.end]
    return [_Area(name, text[start:end]) for (name, start), end in zip(names, ends, strict=False)]
