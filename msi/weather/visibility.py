"""The four terms for visibility (M 9.5.4)."""

import re
from collections.abc import Iterator

from msi.findings import Finding, Span
from msi.weather.findings import advice
from msi.weather.layout import FLAGS
from msi.weather.scales import VISIBILITY_TERMS, visibility_term

CLAUSE = "M 9.5.4"

_VISIBILITY = r"(?:VISIBILITY|VIS|VSBY)"
_OTHER_TERM = r"(?:(?:VERY )?(?:BAD|LOW)|VERY GOOD|EXCELLENT|FAIR|MEDIUM|REDUCED|RESTRICTED|LIMITED|NIL|ZERO)"
_UNKNOWN_TERM = re.compile(
    rf"\b{_VISIBILITY}:?\s+({_OTHER_TERM})\b(?!\s+TO\s+(?:\d|LESS|BELOW))|\b({_OTHER_TERM}) +{_VISIBILITY}\b",
    FLAGS,
)
_TERM = r"(VERY\s+POOR|POOR|MODERATE|MOD|GOOD)"
_DISTANCE = r"(\d{1,2}(?:\.\d{1,2})?)"
_WITH_DISTANCE = re.compile(
    rf"\b(?:{_VISIBILITY}:?\s+{_TERM}|{_TERM}\s+{_VISIBILITY})[\s,(]+(?:(?:ABOUT|OF)\s+)?"
    rf"{_DISTANCE}(?:(?:\s+TO\s+|-){_DISTANCE})?\s*(?:NM|(?:NAUTICAL\s+)?MILES?)\b(?!\s+(?:OFF|OF|FROM|[NSEW]))",
    FLAGS,
)
_FOG = re.compile(r"(?<!NO )\b(?:FOG|MIST|BLIZZARDS?)\b", FLAGS)
_ANY_VISIBILITY = re.compile(rf"\b(?:{_VISIBILITY}|POOR)\b", FLAGS)


def check_visibility(text: str) -> Iterator[Finding]:
    for match in _UNKNOWN_TERM.finditer(text):
        message = "Visibility is VERY POOR (under 0.5 miles), POOR (to 2), MODERATE (to 5) or GOOD."
        yield advice("visibility-term", message, text, Span(*match.span(1 if match[1] else 2)), CLAUSE)
    for match in _WITH_DISTANCE.finditer(text):
        term = " ".join((match[1] or match[2]).upper().split())
        least, greatest = VISIBILITY_TERMS["MODERATE" if term == "MOD" else term]
        distances = [float(miles) for miles in match.group(3, 4) if miles]
        if outside := [miles for miles in distances if not least <= miles <= greatest]:
            message = f"A visibility of {outside[0]:g} miles is {visibility_term(outside[0])}, not {term}."
            yield advice("visibility-term", message, text, Span(*match.span()), CLAUSE)
    if (fog := _FOG.search(text)) and not _ANY_VISIBILITY.search(text):
        message = "Give the visibility where it is moderate or worse."
        yield advice("element-missing", message, text, Span(*fog.span()), "M 9.5.1")
