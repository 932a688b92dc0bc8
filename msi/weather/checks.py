"""What M 9 asks of a warning and of a bulletin. A missing item is advice: the weather will not wait."""

from collections.abc import Iterator

from msi.catalogue import weather as say
from msi.catalogue.register import TOO_LONG_FOR_SLOT
from msi.findings import Finding, Rule, Span
from msi.kinds import Kind
from msi.navtex.airtime import air_time, fits_a_slot
from msi.reading import Reading
from msi.subjects import NAVIGATIONAL_SUBJECTS, Subject
from msi.weather.abbreviations import CODED_WORDS
from msi.weather.forecasts import check_forecasts
from msi.weather.layout import Part, Section, blank_out, find_area, find_sections, says_no_warnings
from msi.weather.patterns import CARDINAL, caseless
from msi.weather.scales import FORCES_OF_NAME, FORCES_OF_WARNING, warning_for
from msi.weather.times import find_times
from msi.weather.unwarned import check_needs_no_warning
from msi.weather.visibility import check_visibility
from msi.weather.winds import find_misnamed_winds, find_winds

_LANDMARK = caseless(
    r"\b (?:NEAR|OFF|OVER|OF|BETWEEN|FROM|ALONG|IN) \s+ (?!FORCE) \w", example="NEAR ROCKALL"
)
_EXTENT = caseless(
    rf"\b (?: AREAS? | WATERS | WITHIN | BELT | BETWEEN | {CARDINAL}\s+OF | [NSEW]\s+OF ) \b",
    example="NORTH OF 55N",
)
_SEVERITY = caseless(
    r"\b (?:LIGHT|MODERATE|HEAVY|SEVERE|EXTREME|RAPID|SLOW) \b | WARNING: [ ]* \w", example="HEAVY ICING"
)
_ICE_LIMIT = caseless(rf"\b (?: LIMITS? | EDGE | ICE[ -]FREE | {CARDINAL}\s+OF ) \b", example="ICE EDGE")
_ICE_STATE = caseless(
    r"""\b (?: CONCENTRATION | TENTHS | \d+/10
        | (?:OPEN|CLOSE|COMPACT|FAST|PACK|DRIFT|NEW|YOUNG|YEAR|NO) \s+ ICE | ICEBERGS? ) \b""",
    example="CLOSE PACK ICE",
)
_MOVEMENT = caseless(
    r"\b (?: MOV\w* | MVG | Q?STNR | STATIONARY | EXP(?:ECTED)? | DRIFT\w* | PERSIST\w* ) \b",
    example="MOVING EAST",
)
_CODED_WORD = caseless(rf"\b (?:{'|'.join(CODED_WORDS)}) \b", example="BECMG")
_ANY_WORD = caseless(r"\w", example="NONE")
_PART_MISSING = {
    Part.WARNINGS: say.NO_PART_ONE,
    Part.SYNOPSIS: say.NO_PART_TWO,
    Part.FORECAST: say.NO_PART_THREE,
}


def check_weather(text: str, reading: Reading, title: Span) -> Iterator[Finding]:
    """`text` has its heading and its cancellations blanked out."""
    # A tsunami or an attack has none of the items of a weather warning.
    if reading.kind is Kind.CANCELLATION or reading.subject in NAVIGATIONAL_SUBJECTS:
        return
    if reading.subject is Subject.FORECAST:
        yield from _check_bulletin(text, title)
    elif reading.subject is Subject.ICE_REPORT:
        yield from _check_ice(text, reading, title)
    else:
        yield from _check_items(text, reading, title)
        yield from _check_threshold(text, reading.subject)
        yield from _check_plain_language(text, Span(0, len(text)))
    yield from check_visibility(text)
    for name, wind in find_misnamed_winds(text):
        forces = FORCES_OF_NAME[name]
        rule = say.WIND_MISNAMED if len(forces) == 1 else say.WIND_OUT_OF_RANGE
        yield rule.at(text, wind.span, name=name, least=forces[0], greatest=forces[-1], force=wind.force)


def check_length(text: str, title: Span) -> Iterator[Finding]:
    if not fits_a_slot(text):
        yield TOO_LONG_FOR_SLOT.at(text, title, seconds=round(air_time(text).total_seconds()))


def _check_items(text: str, reading: Reading, title: Span) -> Iterator[Finding]:
    times = find_times(text)
    plotted = [reading.spans[geometry] for geometry in reading.geometries]
    has_extent = any(len(each.positions) > 1 or each.radius_nm for each in reading.geometries)
    required: dict[Rule, object] = {
        say.NO_TYPE: title.end > title.start,
        say.NO_TIME: times,
        say.NO_LOCATION: plotted or _LANDMARK.search(text),
        say.NO_EXTENT: has_extent or find_area(text) or _EXTENT.search(text),
    }
    if reading.subject in (*FORCES_OF_WARNING, Subject.TROPICAL_CYCLONE):
        required[say.NO_FORCE] = find_winds(text)
    elif reading.subject is Subject.ICE_ACCRETION:
        required[say.NO_SEVERITY] = _SEVERITY.search(text)
    yield from (rule.at(text, title) for rule, given in required.items() if not given)
    if times and plotted and min(plotted).start < max(title.start, times[0].span.start):
        yield say.ITEM_ORDER.at(text, min(plotted))


def _check_threshold(text: str, subject: Subject | None) -> Iterator[Finding]:
    winds = find_winds(text)
    if subject not in FORCES_OF_WARNING or not winds:
        return
    strongest = max(winds, key=lambda wind: (wind.force, wind.explicit))
    fitting = warning_for(strongest.force)
    if fitting is subject:
        return
    if fitting is Subject.STORM:
        # Only a storm that is plainly passed off as a gale stops the issue.
        rule = say.STORM_CALLED_GALE if strongest.explicit else say.CALLS_FOR_STORM
    else:
        rule = say.CALLS_FOR_GALE if fitting else say.BELOW_GALE
    yield rule.at(text, strongest.span, force=strongest.force)


def _check_plain_language(text: str, warning: Span) -> Iterator[Finding]:
    for match in _CODED_WORD.finditer(text, *warning):
        yield say.CODED_WORD.at(text, match.span(), meaning=CODED_WORDS[match[0].upper()])


def _check_ice(text: str, reading: Reading, title: Span) -> Iterator[Finding]:
    if not (reading.geometries or _ICE_LIMIT.search(text)):
        yield say.NO_ICE_LIMIT.at(text, title)
    if not _ICE_STATE.search(text):
        yield say.NO_ICE_STATE.at(text, title)


def _check_bulletin(text: str, title: Span) -> Iterator[Finding]:
    sections = find_sections(text)
    parts = {part: [section for section in sections if section.part is part] for part in Part}
    yield from (_PART_MISSING[part].at(text, title) for part in Part if not parts[part])
    for earlier, later in ((Part.WARNINGS, Part.SYNOPSIS), (Part.SYNOPSIS, Part.FORECAST)):
        if parts[earlier] and parts[later] and parts[earlier][0].heading > parts[later][-1].heading:
            yield say.PART_ORDER.at(text, parts[earlier][0].heading)
    if parts[Part.WARNINGS]:
        yield from _check_part_one(text, parts[Part.WARNINGS], _only(text, parts[Part.FORECAST]))
    if synopses := parts[Part.SYNOPSIS]:
        words, where = _only(text, synopses), synopses[0].heading
        if not find_times(words):
            yield say.NO_SYNOPSIS_TIME.at(text, where)
        if not _MOVEMENT.search(words):
            yield say.NO_MOVEMENT.at(text, where)
    if forecasts := parts[Part.FORECAST]:
        yield from check_forecasts(text, forecasts)


def _check_part_one(text: str, sections: list[Section], forecasts: str) -> Iterator[Finding]:
    if not any(_ANY_WORD.search(text, *section.body) for section in sections):
        yield say.EMPTY_PART_ONE.at(text, sections[0].heading)
    for section in sections:
        yield from _check_plain_language(text, section.body)
    if all(says_no_warnings(text[slice(*section.span)]) for section in sections):
        yield from check_needs_no_warning(text, forecasts)


def _only(text: str, sections: list[Section]) -> str:
    edges = [0, *(edge for section in sections for edge in section.span), len(text)]
    return blank_out(text, [Span(*gap) for gap in zip(edges[::2], edges[1::2], strict=True)])
