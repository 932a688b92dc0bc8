"""What a weather text calls itself, and where the parts of a bulletin lie. Texts come normalised."""

import re
from enum import IntEnum
from typing import NamedTuple

from msi.findings import Span
from msi.subjects import Subject
from msi.weather.patterns import NUMBER_SIGN, OWN_NUMBER, caseless

WARNING_TITLES: dict[Subject | None, str] = {
    Subject.GALE: "GALE WARNING",
    Subject.STORM: "STORM WARNING",
    Subject.TROPICAL_CYCLONE: "TROPICAL CYCLONE WARNING",
    Subject.ICE_ACCRETION: "ICE ACCRETION WARNING",
    Subject.SEA_ICE: "SEA ICE WARNING",
    Subject.POOR_VISIBILITY: "POOR VISIBILITY WARNING",
    Subject.HEAVY_SWELL: "HEAVY SWELL WARNING",
    Subject.ABNORMAL_WAVES: "ABNORMAL WAVES WARNING",
    None: "WEATHER WARNING",
}


class Part(IntEnum):
    WARNINGS = 1
    SYNOPSIS = 2
    FORECAST = 3


class Section(NamedTuple):
    part: Part
    heading: Span
    body: Span

    @property
    def span(self) -> Span:
        return Span(self.heading.start, self.body.end)


class Title(NamedTuple):
    """The subject is None for a warning whose title names no kind that is known here."""

    subject: Subject | None
    span: Span
    own_number: int | None = None


_WEATHER_SERIES = caseless(
    r"\b (?: METAREA | WEATHER | METEO(?:ROLOGICAL)? | FORECASTS? | GALE ) \b", example="METAREA I"
)
_CYCLONE = r"(?: TROPICAL [ ] (?:CYCLONE|STORM|DEPRESSION) | CYCLONE | HURRICANE | TYPHOON )"
# As the national frequencies title one.
NATIONAL_FORECAST = r"""(?: (?:WETTER)? VORHERSAGE | (?:SEE)? WETTERBERICHT | PREVISIONS? | PREDICCION
    | PRONOSTICO | PREVISAO | PREVISION[EI] | (?:WEERS)? VERWACHTING )"""
_TITLES = {
    Subject.TROPICAL_CYCLONE: rf"""{_CYCLONE} [ ] (?:
        (?:(?!FORCE)[A-Z]+[ ])? (?:WARNING|ADVISORY|BULLETIN|FORECAST)  # with its name
        | (?: (?!FORCE|CENT) [A-Z\d()'"-]+ [ ] ){{2,3}} (?:WARNING|ADVISORY) )  # and its number
        """,
    Subject.STORM: r"(?: STORM | HURRICANE(?=[ -]FORCE) ) (?:[ -]FORCE)? (?:[ ]WINDS?)? [ ]+ WARNING",
    Subject.GALE: r"GALE (?:[ -]FORCE)? (?:[ ]WINDS?)? [ ]+ WARNING",
    Subject.ICE_ACCRETION: r"(?: ICE[ ]ACCRETION | ICING | FREEZING[ ]SPRAY ) [ ]+ WARNING",
    Subject.SEA_ICE: r"(?:SEA[ -])? ICE (?:BERG|[ ]PRESSURE)? [ ]+ WARNING",
    Subject.POOR_VISIBILITY: r"(?: FOG | VISIBILITY ) [ ]+ WARNING",
    Subject.ABNORMAL_WAVES: r"(?: ABNORMAL | FREAK | ROGUE ) [ ] WAVES? [ ]+ WARNING",
    # The HIGH SEAS are a place.
    Subject.HEAVY_SWELL: r"""(?: SWELLS? | SURF | (?:HIGH|LARGE) [ ] WAVES?
        | (?:HEAVY|ROUGH|HAZARDOUS) [ ] SEAS? ) [ ]+ WARNING""",
    Subject.ICE_REPORT: r"ICE (?:BERG)? [ ] (?:REPORT|BULLETIN|INFORMATION|FORECAST|ANALYSIS)",
    Subject.FORECAST: rf"""(?: FORECASTS? | FCST | BULLETIN | SYNOPSIS | {NATIONAL_FORECAST} )
        (?! [ ] (?:OFFICE|CENT|DIVISION|SERVICE) )""",
}
_ANY_TITLE = "|".join(f"(?P<{subject.name}>{words})" for subject, words in _TITLES.items())
_ITS_NUMBER = rf"(?: [ ]+ {NUMBER_SIGN} (?P<number>{OWN_NUMBER}) )?"
_TITLE = caseless(rf"\b (?:{_ANY_TITLE}) \b {_ITS_NUMBER}", example="GALE WARNING NO. 88")
_ANY_WARNING = caseless(rf"\b WARNING \b {_ITS_NUMBER}", example="DENSE FOG WARNING 4")
_NATIONAL_TITLE = caseless(rf"\b {NATIONAL_FORECAST} \b", example="VORHERSAGE")
_NATIONAL_WARNING = caseless(r"WARNUNG | WAARSCHUWING | \b AV+IS[OI]?S? \b", example="STURMWARNUNG")
_DENIAL = caseless(r"\b NO [ ] (?:[A-Z]+,?[ ]){0,8}? WARNINGS? \b", example="NO GALE OR STORM WARNINGS")
_AREA = caseless(
    r"""\b (?: AREA[ ]AFFECTED: [ ]* ([A-Z][^.:]{0,400}) (?=\.)
        | AFFECTS [ ] (?:OCEAN[ ]|SEA[ ])? AREAS?: [ ]* ([A-Z][^.\n]{0,400}) )""",
    example="AREA AFFECTED: MALIN.",
)

_NUMERALS = {"1": 1, "I": 1, "ONE": 1, "2": 2, "II": 2, "TWO": 2, "3": 3, "III": 3, "THREE": 3}
_NUMBERED_HEADING = caseless(
    rf"""^ [ \t.]* PART [ ]+ ({"|".join(_NUMERALS)}) \b (?![ ]OF[ ]\d) [ \t:.\u2013-]*
    (?: WARNINGS? (?:[ ]IN[ ]FORCE)? | SYNOPSIS | FORECASTS? )?""",
    example="PART II: SYNOPSIS",
)
_NAMED_HEADING = caseless(
    r"""^ [ \t.]* (?:\d[.)][ ]*)? (?:
        (?P<WARNINGS> (?= NO [ ] (?:[A-Z]+[ ]){0,3} WARNING )
            | (?:[A-Z]+[ ]){0,3} WARNINGS? \b (?:[ ]IN[ ]FORCE)? (?= [ ]* (?:[.:\d]|\r?$) ) )
        | (?P<SYNOPSIS> (?:THE[ ])? (?:GENERAL[ ])? (?:SYNOPSIS|SITUATION|SYNOPTIC[ ]SITUATION) \b
            (?P<both> [ ]AND[ ]FORECASTS? )? )
        | (?P<FORECAST> (?:THE[ ])? (?: AREA[ ] | \d+[ ]HOURS?[ ] )? (?:FORECASTS?|FCST)
            (?= [ ]* (?:[.:]|\r?$|VALID|FOR\b) ) )
    )""",
    example="THE GENERAL SYNOPSIS",
)
_NO_WARNINGS = caseless(
    r"""(?:PART[ ]\w+[ ])? (?: (?:\w+[ ]){0,3} WARNINGS? [ ] (?:IN[ ]FORCE[ ])? )?  # the heading
    (?: NONE | NIL
        | (?:THERE[ ]ARE[ ])? NO [ ] (?:\w+[ ]){0,8} WARNINGS?
            (?:[ ]ARE|[ ]IS)? (?:[ ]IN[ ]FORCE|[ ]ISSUED)? )""",
    example="PART I WARNINGS NONE",
)
_OF_PART_ONE = caseless(r"\bPART\b | WARNINGS | ^$", example="GALE WARNINGS")


def names_weather_series(name: str) -> bool:
    """Such as METAREA I, or NORTH COAST WEATHER."""
    return bool(_WEATHER_SERIES.search(name))


def find_title(text: str) -> Title | None:
    """The first title counts: a bulletin quotes warnings, and a warning may give a forecast."""
    affirmed = blank_out(text, [Span(*match.span()) for match in _DENIAL.finditer(text)])
    if _NATIONAL_WARNING.search(text):
        # In another language it cannot be told whether a forecast quotes a warning, or the reverse.
        affirmed = blank_out(affirmed, [Span(*match.span()) for match in _NATIONAL_TITLE.finditer(text)])
    titles = [_title(match) for match in _TITLE.finditer(affirmed)]
    forecast = next((title for title in titles if title.subject is Subject.FORECAST), None)
    named = next((title for title in titles if title.subject is not Subject.FORECAST), None)
    unnamed = next(map(_title, _ANY_WARNING.finditer(affirmed)), None)
    others = [title for title in (named, unnamed) if title]
    if not forecast or not others:
        return forecast or named or unnamed
    sections = find_sections(text)
    parts = {section.part for section in sections}
    first_other = min(title.span.start for title in others)
    if forecast.span.start < first_other and parts - {Part.WARNINGS}:
        return forecast
    if len(parts) == len(Part) and _opens_part_one(text, sections[0], first_other):
        return Title(Subject.FORECAST, Span(sections[0].heading.start, sections[0].heading.start))
    # A warning taken for a forecast would wait for a slot and then lapse, so doubt goes its way.
    return named or unnamed


def _opens_part_one(text: str, section: Section, first_title: int) -> bool:
    """Whether a text without a title of its own begins as a bulletin does."""
    heading = text[slice(*section.heading)].upper()
    return section.heading.start <= first_title and bool(_OF_PART_ONE.search(heading))


def find_area(text: str) -> str:
    """The sea areas that a warning says it affects."""
    match = _AREA.search(text)
    return " ".join((match[1] or match[2]).upper().split()) if match else ""


def _title(match: re.Match[str]) -> Title:
    named = match.groupdict()
    subject = next((subject for subject in _TITLES if named.get(subject.name)), None)
    return Title(subject, Span(*match.span()), int(named["number"]) if named["number"] else None)


def find_sections(text: str) -> list[Section]:
    """In the order of the text. Some bulletins go through the parts once for each region."""
    if numbered := list(_NUMBERED_HEADING.finditer(text)):
        headings = [(match, [Part(_NUMERALS[match[1].upper()])]) for match in numbered]
    else:
        headings = [(match, _parts_named(match)) for match in _NAMED_HEADING.finditer(text)]
    ends = [*(match.start() for match, _ in headings[1:]), len(text)]
    return [
        Section(part, Span(*match.span()), Span(match.end(), end))
        for (match, parts), end in zip(headings, ends, strict=False)
        for part in parts
    ]


def has_parts(text: str) -> bool:
    """Whether it is laid out as a bulletin."""
    return len({section.part for section in find_sections(text)}) > 1


def _parts_named(heading: re.Match[str]) -> list[Part]:
    return (
        [Part.SYNOPSIS, Part.FORECAST]
        if heading["both"]
        else [part for part in Part if heading[part.name] is not None]
    )


def blank_out(text: str, spans: list[Span]) -> str:
    """The text with spaces for these stretches, so that every other word keeps its place."""
    characters = list(text)
    for start, end in spans:
        characters[start:end] = re.sub(r"[^\n]", " ", text[start:end])
    return "".join(characters)


def says_no_warnings(part_one: str) -> bool:
    """Whether these words state that there are none, and nothing else."""
    return bool(_NO_WARNINGS.fullmatch(" ".join(re.findall(r"\w+", part_one[:200].upper()))))
