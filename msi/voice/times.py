"""Times and dates. Their figures keep their order, so 151800 is DAY ONE FIVE, TIME ONE EIGHT ZERO ZERO."""

import re

from msi.patterns import just_before, pattern
from msi.reading import Fact
from msi.voice.script import Script
from msi.voice.spelling import any_of, spelt, table

_MONTHS = table(
    """JAN JANUARY, FEB FEBRUARY, MAR MARCH, APR APRIL, JUN JUNE, JUL JULY, AUG AUGUST, SEP SEPTEMBER,
    SEPT SEPTEMBER, OCT OCTOBER, NOV NOVEMBER, DEC DECEMBER"""
)
_WEEKDAYS = table(
    "MON MONDAY, TUE TUESDAY, WED WEDNESDAY, THU THURSDAY, FRI FRIDAY, SAT SATURDAY, SUN SUNDAY"
)
_ZONES = table("Z UTC, UTC UTC, GMT GMT, LT LOCAL TIME")

_ZONE = rf"[ ]? (?P<zone>{any_of(_ZONES)}) (?![A-Z])"
_CLOCK = r"(?: (?:[01]\d|2[0-3]) :? [0-5]\d | 24:?00 )"
_TIME = pattern(
    rf"""(?<![\d:/+]) (?<!\d[.,]) (?<![A-Z])
    (?: (?P<day> 0[1-9] | [12]\d | 3[01] ) (?: / (?=\d{{4}}[ ]?(?:Z|UTC)) )? )?
    (?P<clock>{_CLOCK}) (?!\d|[.,:/]\d)
    (?: {_ZONE} | (?![A-Z]) )""",
    example="151800 UTC",
)
_MONTH = pattern(rf"(?<![A-Z]) {any_of(_MONTHS)} (?! [A-Z] | \s+ (?:MAYEN|DEL?|D[AO]) \b )", example="15 MAR")
_WEEKDAY = pattern(rf"\b {any_of(_WEEKDAYS)} \b", example="SUN 14 JUN")
_AFTER_A_TIME = pattern(r"\d{6} \s? (?:Z|UTC) \s* \Z", example="151800 UTC ")
_AFTER_A_DAY = pattern(r"(?: \d{6} | \dZ | UTC | \b\d\d? ) \s* \Z", example="15 ")
_YEAR = pattern(r"[ ]? (?:20)? \d\d \b", example=" 2026")
_RANGE = pattern(
    rf"""(?<![\d./-]) (?: {_CLOCK} | \d{{6}} | \d\d? ) (?:[ ]?(?:UTC|Z|LT))?
    [ ]? (?P<it>-) [ ]? (?=\d+ (?![\d./]|-\d))""",
    example="0800-1600",
)


def say_times(script: Script) -> None:
    in_time = bytearray(len(script.plain))
    for (start, end), fact, _ in script.reading.passages:
        if fact is Fact.TIME:
            in_time[start:end] = b"\1" * (end - start)

    def month(match: re.Match[str]) -> str | None:
        start, end = match.span()
        is_dated = just_before(_AFTER_A_TIME, script.plain, start) or (
            just_before(_AFTER_A_DAY, script.plain, start) and _YEAR.match(script.plain, end)
        )
        return _MONTHS[match[0]] if in_time[start] or is_dated else None

    script.replace(_RANGE, lambda match: "TO" if in_time[match.start("it")] else None)
    script.replace(_TIME, lambda match: _time(match, is_known=bool(in_time[match.start()])))
    script.replace(_MONTH, month)
    script.replace(_WEEKDAY, lambda match: _WEEKDAYS[match[0]] if in_time[match.start()] else None)


def _time(match: re.Match[str], *, is_known: bool) -> str | None:
    """Without a zone, four figures may be a year and six a chart, unless the reader knows better."""
    if not match["zone"] and not (is_known and (match["day"] or ":" in match["clock"])):
        return None
    words = f"{spelt(match['clock'].replace(':', ''))} {_ZONES.get(match['zone'], '')}".strip()
    return f"DAY {spelt(match['day'])}, TIME {words}" if match["day"] else words
