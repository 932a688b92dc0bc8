"""What M 9 asks of a warning and of a bulletin. A missing item is advice: the weather will not wait."""

import re
from collections.abc import Iterator

from msi.findings import Finding, Span
from msi.navtex.airtime import air_time, fits_a_slot
from msi.reading import Kind, Reading
from msi.subjects import Subject
from msi.weather.abbreviations import CODED_WORDS
from msi.weather.findings import advice, error
from msi.weather.layout import FLAGS, Part, Section, blank_out, find_area, find_sections, says_no_warnings
from msi.weather.scales import FORCES_OF_NAME, FORCES_OF_WARNING, GALE_FORCE, warning_for
from msi.weather.times import find_times
from msi.weather.visibility import check_visibility
from msi.weather.winds import find_misnamed_winds, find_winds

_LANDMARK = re.compile(r"\b(?:NEAR|OFF|OVER|OF|BETWEEN|FROM|ALONG|IN)\s+(?!FORCE)\w", FLAGS)
_EXTENT = re.compile(
    r"\b(?:AREAS?|WATERS|WITHIN|BELT|BETWEEN|(?:NORTH|SOUTH|EAST|WEST)\s+OF|[NSEW]\s+OF)\b", FLAGS
)
_SEVERITY = re.compile(r"\b(?:LIGHT|MODERATE|HEAVY|SEVERE|EXTREME|RAPID|SLOW)\b|WARNING: *\w", FLAGS)
_ICE_LIMIT = re.compile(r"\b(?:LIMITS?|EDGE|ICE[ -]FREE|(?:NORTH|SOUTH|EAST|WEST)\s+OF)\b", FLAGS)
_ICE_STATE = re.compile(
    r"\b(?:CONCENTRATION|TENTHS|\d+/10|(?:OPEN|CLOSE|COMPACT|FAST|PACK|DRIFT|NEW|YOUNG|YEAR|NO)\s+ICE|ICEBERGS?)\b",
    FLAGS,
)
_MOVEMENT = re.compile(r"\b(?:MOV\w*|MVG|Q?STNR|STATIONARY|EXP(?:ECTED)?|DRIFT\w*|PERSIST\w*)\b", FLAGS)
_WIND = re.compile(r"\b(?:WINDS?|VARIABLE|VRB|CALM)\b", FLAGS)
_SEA_STATE = re.compile(r"\b(?:SEAS|SEA(?!\s*[:.])|SWELL|WAVES?|SMOOTH|SLIGHT|SLGT|ROUGH)\b", FLAGS)
_CODED_WORD = re.compile(rf"\b(?:{'|'.join(CODED_WORDS)})\b", FLAGS)
_PART_NAMES = {
    Part.WARNINGS: "part I, the warnings, which says so when there are none",
    Part.SYNOPSIS: "part II, the synopsis",
    Part.FORECAST: "part III, the forecasts",
}


def check_weather(text: str, reading: Reading, title: Span) -> Iterator[Finding]:
    """`text` has its heading and its cancellations blanked out."""
    if reading.kind is Kind.CANCELLATION:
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
        forces = " or ".join(map(str, FORCES_OF_NAME[name]))
        yield advice(
            "force-threshold", f"{name} is force {forces}, not {wind.force}.", text, wind.span, "M 9.3.1"
        )


def check_length(text: str, title: Span) -> Iterator[Finding]:
    if not fits_a_slot(text):
        minutes, seconds = divmod(round(air_time(text).total_seconds()), 60)
        message = f"This takes {minutes} min {seconds} s on NAVTEX, too long for a ten-minute slot."
        yield advice("too-long-for-slot", message, text, title, "N 5.2.5")


def _missing(item: str, text: str, span: Span, clause: str) -> Finding:
    return advice("element-missing", f"Give {item}.", text, span, clause)


def _check_items(text: str, reading: Reading, title: Span) -> Iterator[Finding]:
    times, clause = find_times(text), "M 9.3.3"
    plotted = [reading.spans[geometry] for geometry in reading.geometries]
    has_extent = any(len(each.positions) > 1 or each.radius_nm for each in reading.geometries)
    required = {
        "the type of warning, such as GALE WARNING": title.end > title.start,
        "the date and time of reference, in UTC": times,
        "the location, by position or by a well-known landmark": plotted or _LANDMARK.search(text),
        "the extent of the area affected": has_extent or find_area(text) or _EXTENT.search(text),
    }
    if reading.subject in (*FORCES_OF_WARNING, Subject.TROPICAL_CYCLONE):
        required["the force or speed of the wind"] = find_winds(text)
    elif reading.subject is Subject.ICE_ACCRETION:
        required["how severe the ice accretion is"] = _SEVERITY.search(text)
    yield from (_missing(item, text, title, clause) for item, given in required.items() if not given)
    if times and plotted and min(plotted).start < max(title.start, times[0].span.start):
        message = "The order is type and severity, time of reference, location, extent, description."
        yield advice("item-order", message, text, min(plotted), clause)


def _check_threshold(text: str, subject: Subject | None) -> Iterator[Finding]:
    winds = find_winds(text)
    if subject not in FORCES_OF_WARNING or not winds:
        return
    strongest = max(winds, key=lambda wind: (wind.force, wind.explicit))
    fitting = warning_for(strongest.force)
    if fitting is not subject:
        needs = (
            f"calls for a {fitting} warning" if fitting else f"is below a gale, which begins at {GALE_FORCE}"
        )
        message = f"The strongest wind here is force {strongest.force}, which {needs}."
        # Only a storm that is plainly passed off as a gale stops the issue.
        report = error if fitting is Subject.STORM and strongest.explicit else advice
        yield report("force-threshold", message, text, strongest.span, "M 9.3.1")


def _check_plain_language(text: str, warning: Span) -> Iterator[Finding]:
    for match in _CODED_WORD.finditer(text, *warning):
        message = f"A warning stays in plain language: {match[0]} stands for {CODED_WORDS[match[0].upper()]}."
        yield advice("wording", message, text, Span(*match.span()), "M 9.2.7")


def _check_ice(text: str, reading: Reading, title: Span) -> Iterator[Finding]:
    if not (reading.geometries or _ICE_LIMIT.search(text)):
        yield _missing("the limit of sea ice and icebergs", text, title, "M 9.5.5")
    if not _ICE_STATE.search(text):
        yield _missing("the concentration of the ice and its stage of development", text, title, "M 9.5.5")


def _check_bulletin(text: str, title: Span) -> Iterator[Finding]:
    sections = find_sections(text)
    parts = {part: [section for section in sections if section.part is part] for part in Part}
    yield from (_missing(_PART_NAMES[part], text, title, "M 9.2.1") for part in Part if not parts[part])
    for earlier, later in ((Part.WARNINGS, Part.SYNOPSIS), (Part.SYNOPSIS, Part.FORECAST)):
        if parts[earlier] and parts[later] and parts[earlier][0].heading > parts[later][-1].heading:
            message = "The order is warnings, synopsis, forecasts."
            yield advice("item-order", message, text, parts[earlier][0].heading, "M 9.2.1")
    if parts[Part.WARNINGS]:
        yield from _check_part_one(text, parts[Part.WARNINGS], _only(text, parts[Part.FORECAST]))
    if synopses := parts[Part.SYNOPSIS]:
        words, where = _only(text, synopses), synopses[0].heading
        if not find_times(words):
            yield _missing("the synopsis's time of reference, in UTC", text, where, "M 9.4.1")
        if not _MOVEMENT.search(words):
            yield _missing("how the pressure systems are moving", text, where, "M 9.4.1")
    if forecasts := parts[Part.FORECAST]:
        words, where = _only(text, forecasts), forecasts[-1].heading
        if not (find_winds(words) or _WIND.search(words)):
            yield _missing("the wind's direction and its speed or force", text, where, "M 9.5.1")
        if not _SEA_STATE.search(words):
            yield _missing("the sea state", text, where, "M 9.5.1")


def _check_part_one(text: str, sections: list[Section], forecasts: str) -> Iterator[Finding]:
    if not any(re.search(r"\w", text[slice(*section.body)]) for section in sections):
        yield _missing("the warnings in force in part I, or say NONE", text, sections[0].heading, "M 9.3.8")
    for section in sections:
        yield from _check_plain_language(text, section.body)
    if all(says_no_warnings(text[slice(*section.span)]) for section in sections):
        gales = [wind for wind in find_winds(forecasts) if wind.force >= GALE_FORCE]
        if gales:
            message = f"Force {gales[0].force} is forecast, but part I has no warning. Issue one first."
            yield advice("force-threshold", message, text, gales[0].span, "M 9.3.1")


def _only(text: str, sections: list[Section]) -> str:
    edges = [0, *(edge for section in sections for edge in section.span), len(text)]
    return blank_out(text, [Span(*gap) for gap in zip(edges[::2], edges[1::2], strict=True)])
