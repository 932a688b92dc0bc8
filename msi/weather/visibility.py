"""The four terms for visibility (M 9.5.4)."""

from collections.abc import Iterator

from msi.catalogue import weather as say
from msi.findings import Finding
from msi.weather.patterns import caseless
from msi.weather.scales import VISIBILITY_TERMS, visibility_term

_VISIBILITY = r"(?:VISIBILITY|VIS|VSBY)"
_OTHER_TERM = r"""(?: (?:VERY[ ])? (?:BAD|LOW) | VERY[ ]GOOD | EXCELLENT | FAIR | MEDIUM | REDUCED
    | RESTRICTED | LIMITED | NIL | ZERO )"""
_UNKNOWN_TERM = caseless(
    rf"""\b {_VISIBILITY} :? \s+ ({_OTHER_TERM}) \b (?! \s+ TO \s+ (?:\d|LESS|BELOW) )
    | \b ({_OTHER_TERM}) [ ]+ {_VISIBILITY} \b""",
    example="VISIBILITY FAIR",
)
_TERM = r"(VERY\s+POOR|POOR|MODERATE|MOD|GOOD)"
_DISTANCE = r"(\d{1,2} (?:\.\d{1,2})?)"
_WITH_DISTANCE = caseless(
    rf"""\b (?: {_VISIBILITY} :? \s+ {_TERM} | {_TERM} \s+ {_VISIBILITY} ) [\s,(]+ (?:(?:ABOUT|OF)\s+)?
    {_DISTANCE} (?: (?:\s+TO\s+|-) {_DISTANCE} )? \s* (?: NM | (?:NAUTICAL\s+)? MILES? ) \b
    (?! \s+ (?:OFF|OF|FROM|[NSEW]) )  # not how far away it is""",
    example="VISIBILITY POOR (1 TO 2 MILES)",
)
_FOG = caseless(r"(?<!NO[ ]) \b (?:FOG|MIST|BLIZZARDS?) \b", example="FOG PATCHES")
_ANY_VISIBILITY = caseless(rf"\b (?:{_VISIBILITY}|POOR) \b", example="OCCASIONALLY POOR")


def check_visibility(text: str) -> Iterator[Finding]:
    for match in _UNKNOWN_TERM.finditer(text):
        yield say.UNKNOWN_VISIBILITY.at(text, match.span(1 if match[1] else 2))
    for match in _WITH_DISTANCE.finditer(text):
        term = " ".join((match[1] or match[2]).upper().split())
        least, greatest = VISIBILITY_TERMS["MODERATE" if term == "MOD" else term]
        distances = [float(miles) for miles in match.group(3, 4) if miles]
        if outside := [miles for miles in distances if not least <= miles <= greatest]:
            miles, right = f"{outside[0]:g}", visibility_term(outside[0])
            yield say.WRONG_VISIBILITY.at(text, match.span(), miles=miles, right=right, written=term)
    if (fog := _FOG.search(text)) and not _ANY_VISIBILITY.search(text):
        yield say.NO_VISIBILITY.at(text, fog.span())
