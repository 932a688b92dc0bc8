"""Which of the common reader's doubts hold for weather.

A forecaster writes limits, pressures, wind ranges and words of shape that a navigational warning would not.
Every doubt is passed on unless it is listed here as one of those, so that a new kind of doubt is not lost.
"""

from bisect import bisect_left
from collections.abc import Iterator

from msi.catalogue import ends, places, times
from msi.findings import Doubt, Finding, Severity, Span
from msi.patterns import just_before
from msi.reader.angles import Notation
from msi.reader.found import POSITION_MARK
from msi.reader.message import Message
from msi.subjects import REGULAR_SUBJECTS, Subject
from msi.weather.layout import blank_out
from msi.weather.patterns import CARDINAL, caseless

_ORDINARY = (
    # Quadrants, belts and tracks are read by `extents`.
    places.SHAPE_WORDS_LEFT,
    places.MEASURED_FROM,
    places.TAKEN_AS_POINTS,
    # A time within a weather text does not end it. `validity` reads those that do.
    times.DAY_OR_MONTH,
    times.BACKWARDS,
    times.TIME_LEFT,
    times.TIME_WITHOUT_MEANING,
    # The weather reader decides the kind itself.
    ends.WARNING_OR_CANCELLATION,
)
_MOST_REPORTED = 100

_HALF = r"\d{1,3} (?: [-. ]\d\d?(?:\.\d\d?)? )? [ ]? [NSEW] \b"
_UNIT = r"\s? (?: HPA | MB | KTS? | KNOTS | M | FT | NM | MILES | METRES | KM | HOURS? | UTC | Z ) \b"
_LIMIT_OR_MEASURE = caseless(
    rf"""\b (?: (?:{CARDINAL}{{1,2}}(?:WARDS?)?|[NSEW]{{1,2}}) \s+ OF | BETWEEN | FROM | ALONG )
        \s+ {_HALF} (?: \s* (?:TO|AND|-) \s* {_HALF} )?
    | \b {_HALF} \s* (?:TO|AND|-) \s* {_HALF}
    | \b (?:STORM|TYPHOON|CYCLONE|DEPRESSION) [ ] \d\d[A-Z] \b  # a cyclone's number
    | (?<![\w.-]) (?: \d{{1,4}} (?:[./-]\d{{1,3}})? {_UNIT} | (?:9|10)\d\d \b (?![.-]\d) )""",
    example="NORTH OF 55N",
)
# The common reader ignores a lone half in whole degrees, since 10S may be the period of a light.
_DEGREES = r"\d{1,3} (?:\.\d\d?)?"
_BROKEN_POSITION = caseless(
    rf"""(?<![\w.-]) (?:
        {_DEGREES} [NS] \s? [A-Z]? \d \w*                 # with a longitude that cannot be read
        | [A-Z]? \d [\w.]{{0,5}}? \s? (?<![\d.]) {_DEGREES} [EW] \b  # with such a latitude
        | {_DEGREES} [NSEW] (?= [\s,]{{1,3}} § )          # alone, in a list of positions
        | (?: (?<=§\s) | (?<=§,\s) ) {_DEGREES} [NSEW] \b
    )""",
    example="NEAR 54S 171",
)
_NEW_FEATURE = caseless(r"\b (?:WITHIN|FROM|LOW|HIGH|FRONT|TROUGH|RIDGE) \b", example=". WITHIN §")
_NAMES_A_MESSAGE = caseless(
    r"\b (?: WARNINGS? | MSG | MESSAGE | NO | NR | METAREA\s+\w+ | WEATHER ) [\s.]+ \Z", example="METAREA I "
)
_HAS_PASSED = caseless(
    r"\b (?: EASED|ABATED|MODERATED|FILLED|DISSIPATED|DIED|CEASED | (?:SEE|REFER\s+TO) \s+ LATEST ) \b",
    example="THE LOW HAS FILLED",
)
_GOES_ON = caseless(r"\b (?: NOT | BUT | STILL | WILL | EXPECTED | TO\s+(?!LATEST) ) \b", example="NOT EASED")
_FOREIGN_END = caseless(
    r"""\b (?: BIS | JUSQU[ ']?\w* | HASTA | ATE | FINO | TOT | TIL | DO ) \b [^.\d\n]{0,25} \d [\d.:/H ]*
        (?: [A-Z]+ [ ] [\d:H A]* )? (?: UTC | TU | UHR | Z | LT ) \b
    | \b \d\d? [./] \d\d? [./] 20\d\d \b""",
    example="BIS 11.03.2026 18 UTC",
)


def unread_ends(words: str) -> Iterator[Finding]:
    """For a text with no title or no valid period: it may have one, in words that are not known here."""
    if found := _FOREIGN_END.search(words):
        yield times.TIME_LEFT.at(words, found.span())


def weather_doubts(common: Message, subject: Subject | None) -> Iterator[Finding]:
    rest = common.plain
    rest = blank_out(rest, [Span(*match.span()) for match in _LIMIT_OR_MEASURE.finditer(rest)])
    kept = [found for found in common.source.findings if _holds(found, common, rest, subject)]
    yield from kept
    if subject is not Subject.FORECAST:
        broken = [Span(*match.span()) for match in _BROKEN_POSITION.finditer(rest)]
        for span in unreported(broken, kept):
            yield places.NUMBERS_LEFT.at(common.source.text, span)


def unreported(spans: list[Span], findings: list[Finding]) -> Iterator[Span]:
    """One finding is enough for one stretch."""
    for span in spans[:_MOST_REPORTED]:
        if not any(found.span.start < span.end and span.start < found.span.end for found in findings):
            yield span


def _holds(found: Finding, common: Message, rest: str, subject: Subject | None) -> bool:
    """`rest` is the message's plain text without its limits and measures."""
    if found.severity is Severity.ERROR:
        return True
    if not found.doubt or any(rule.made(found) for rule in _ORDINARY):
        return False
    if found.doubt is Doubt.PLACE:
        # A forecast is not plotted.
        return subject is not Subject.FORECAST and _holds_for_place(found, common, rest)
    words, is_regular = common.plain[slice(*found.span)], subject in REGULAR_SUBJECTS
    if ends.NUMBER_LEFT.made(found):
        # Part I lists messages, and 20/25 may be a wind.
        return not is_regular and bool(just_before(_NAMES_A_MESSAGE, common.plain, found.span.start))
    if ends.IMPLIED.made(found):
        return not ("VALID" in words or (is_regular and "EXPIRE" in words))
    if ends.MAY_STILL_WARN.made(found):
        return not _HAS_PASSED.search(words) or bool(_GOES_ON.search(words))
    return True


def _holds_for_place(found: Finding, common: Message, rest: str) -> bool:
    start, end = found.span
    if places.DIGIT_MAY_BE_LOST.made(found):
        # Forecasters do not pad whole degrees: 55N 10W.
        position = bisect_left(common.positions, start, key=lambda each: each.span.start)
        return any(angle.notation is not Notation.DEGREES for angle in common.positions[position].angles)
    if places.NUMBERS_LEFT.made(found):
        digits = sum(map(str.isdigit, rest[start:end]))
        return digits > 2 or (digits > 0 and POSITION_MARK in rest[max(0, start - 1) : end + 1])
    if places.LIST_BROKEN.made(found):
        return not _NEW_FEATURE.search(rest, start, end)
    if places.SHAPE_WORD_MISTYPED.made(found):
        return rest[start:end].isalpha()  # MILES N is no slip for MILES.
    return True
