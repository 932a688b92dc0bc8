"""WMO's abbreviations for NAVTEX, which suit synopsis and forecast but never a warning (M 9.2.7)."""

import re

from msi.reader.normalise import normalise
from msi.subjects import Subject
from msi.weather.layout import Part, find_sections
from msi.weather.patterns import CARDINAL, caseless
from msi.weather.replacements import own_title

_TERMS = {
    "BACK": "BACKING",
    "BECMG": "BECOMING",
    "BLDN": "BUILDING",
    "CFNT": "COLD FRONT",
    "DECR": "DECREASING",
    "DPN": "DEEPENING",
    "EXP": "EXPECTED",
    "FCST": "FORECAST",
    "FLN": "FILLING",
    "FLW": "FOLLOWING",
    "FM": "FROM",
    "FRQ": "FREQUENT, FREQUENCY",
    "HPA": "HECTOPASCAL, HECTOPASCALS",
    "HVY": "HEAVY",
    "IMPR": "IMPROVING, IMPROVE",
    "INCR": "INCREASING",
    "INTSF": "INTENSIFYING, INTENSIFY",
    "ISOL": "ISOLATED",
    "KMH": "KM/H",
    "KT": "KNOTS",
    "LAT": "LATITUDE",
    "LOC": "LOCALLY",
    "LONG": "LONGITUDE",
    "M": "METRES, METERS",
    "MET": "METEOROLOGICAL",
    "MOD": "MODERATE",
    "MOV": "MOVING, MOVE",
    "NC": "NO CHANGE",
    "NM": "NAUTICAL MILES",
    "NOSIG": "NO SIGNIFICANT CHANGE",
    "NXT": "NEXT",
    "OCNL": "OCCASIONALLY",
    "OFNT": "OCCLUSION FRONT",
    "POSS": "POSSIBLE",
    "PROB": "PROBABILITY, PROBABLE",
    "QCKY": "QUICKLY",
    "QSTNR": "QUASI STATIONARY",
    "QUAD": "QUADRANT",
    "RPDY": "RAPIDLY",
    "SCT": "SCATTERED",
    "SEV": "SEVERE",
    "SHWRS": "SHOWERS",
    "SIG": "SIGNIFICANT",
    "SLGT": "SLIGHT",
    "SLWY": "SLOWLY",
    "STNR": "STATIONARY",
    "STRG": "STRONG",
    "TEMPO": "TEMPORARILY, TEMPORARY",
    "TEND": "FURTHER OUTLOOKS, FURTHER OUTLOOK",
    "VEER": "VEERING",
    "VIS": "VISIBILITY",
    "VRB": "VARIABLE",
    "WFNT": "WARM FRONT",
    "WKN": "WEAKENING",
}
_SHORT_FORMS = {term: short for short, terms in _TERMS.items() for term in terms.split(", ")}
# Units and everyday words are plain language too.
_PLAIN = {"BACK", "HPA", "KMH", "KT", "LAT", "LONG", "M", "MET", "NM", "NC", "TEND", "VEER"}
CODED_WORDS = {short: terms.split(", ")[0] for short, terms in _TERMS.items() if short not in _PLAIN}

_TERM = "|".join(term.replace(" ", r"[\s-]+") for term in sorted(_SHORT_FORMS, key=len, reverse=True))
_POINT = rf"(?:{CARDINAL}[ -]?)? (?:NORTH|SOUTH) [ -]? (?:EAST|WEST) | NORTH | SOUTH | EAST | WEST"
# A point of the compass before any other word may belong to a name, as in NORTH SEA.
_AFTER_POINT = rf"\s* (?: [\d.,;] | \Z | (?:OF|TO|OR|AND|AT|IN|BY|LATER|FORCE|GALE|WINDS?|SWELL|{_TERM})\b )"
# So may one after any other word, as in KEY WEST.
_BEFORE_POINT = caseless(
    rf"""(?: \A | [\d.,:;(\n]
        | \b (?: OF | TO | OR | AND | IN | THE | FAR | THEN | LATER | SOON | MAINLY | WINDS? | SWELL
            | MILES | NM | KT | DRIFTING | {_TERM} )
    ) [ ]* \Z""",
    example="WIND VEERING ",
)
_ABBREVIABLE = caseless(
    rf"""(?P<area_name> ^ (?!VISIBILITY|FURTHER) [A-Z ,'/-]{{1,80}} : )
    | (?<![\w@/-]) (?<!\w\.)  # not within an address
        (?: (?P<term>{_TERM}) | (?P<point>{_POINT}) (?: ERLY | (?={_AFTER_POINT}) ) )
        (?! [\w@] | \.\w )""",
    example="SOUTHWESTERLY 5",
)


def abbreviate(text: str) -> str:
    """Shorten parts II and III of a bulletin. Warnings, headings and the names of areas stay as they are."""
    title = own_title(text)
    if not title or title.subject is not Subject.FORECAST:
        return text
    bodies = {section.body for section in find_sections(normalise(text)) if section.part is not Part.WARNINGS}
    for start, end in sorted(bodies, reverse=True):
        text = text[:start] + _ABBREVIABLE.sub(_short_form, text[start:end]) + text[end:]
    return text


def _short_form(match: re.Match[str]) -> str:
    if match["term"]:
        return _SHORT_FORMS[re.sub(r"[\s-]+", " ", match["term"].upper())]
    is_direction = match[0] != match["point"] or _BEFORE_POINT.search(
        match.string, max(0, match.start() - 30), match.start()
    )
    if match["point"] and is_direction:
        return "".join(word[0] for word in re.findall("NORTH|SOUTH|EAST|WEST", match["point"].upper()))
    return match[0]
