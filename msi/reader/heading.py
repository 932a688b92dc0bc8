"""What stands around a message's body: the NAVTEX frame, the time of origin and the series line."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import lru_cache

from msi.findings import Span
from msi.reader.months import MONTH
from msi.reader.normalise import normalise
from msi.reader.numbers import full_year
from msi.reader.series import AREA_NUMBER, is_same, is_short_for, name_pattern, series_name
from msi.reader.times import find_times

__all__ = ["Heading", "series_name", "split_heading"]

_FRAME_START = re.compile(r"\s*+(ZCZC(?: *+[A-Z]{2} ?\d\d\b| *+(?=\n)))?\s*+")
_TIME = rf"\d\d ?\d{{4}} ?(?:UTC|Z|GMT) {{0,3}}{MONTH}"
_ORIGIN = re.compile(rf"{_TIME}(?: {{0,3}}(?:\d{{4}}|\d\d)\b)?")
_ORIGIN_BELOW = re.compile(rf"{_TIME} {{0,3}}(?:\d{{4}}|\d\d)(?= *+\n)")
# What a radio station or a satellite terminal puts above the message.
_CALL = re.compile(
    r"(?:(?:SECURITE|PAN[ -]PAN)[ ,.]*+)++|(?:FM|LES \d|TO ALL)\b.{0,100}\n|[A-Z ]{3,30}RADIO *+\n"
    r"|NAVAREA [IVX]{1,5} *+\n(?=\s*+(?:COASTAL|LOCAL))"
)
_NUMBER = (
    r"(?:\s++(?:NAVAREA\s)?(?:NAV(?:IGATION(?:AL)?)?\s)?WARNING)?"
    r"[\s.:-]{0,9}(?:(?:NO|NR|NUMBER|N°|#)[ .:]{0,3})?"
    # A paragraph's number on the next line is not the message's.
    r"(?!(?<=\n)\d\d?\. +\S)(?P<number>\d{1,6})(?:(?: ?/ ?| OF )(?P<year>(?:19"
    r"|20)\d\d|\d\d)(?![\d/])|(?= *+(?:\.(?!\d)|\n|$)))"
    r"(?: ?\([\dA-Z, ]{1,20}\))?"
    r"(?! *+(?:REFERS|(?:IS |HAS BEEN |HEREBY )*+CANCELL?ED|AND THIS|, ?\d))"
)
_KNOWN = re.compile(rf"(?P<name>(?:NAV|MET) ?AREA[ -]{{0,3}}{AREA_NUMBER}|HYDRO(?:LANT|PAC|ARC)|WZ){_NUMBER}")
_ANY = re.compile(
    rf"(?P<name>[A-Z][A-Z'-]{{0,24}}(?: {{1,3}}[A-Z][A-Z'-]{{0,24}}){{0,6}}?)(?![A-Z]){_NUMBER}"
)
_SERIES_WORD = re.compile(r"WARN|\bNAV(?:TEX|AREA)?\b|AVURNAV|AVINAV|AVIS|COASTAL\b|\bLOCAL\b|SUB-?AREA")
_NOT_A_SERIES = re.compile(
    r"\b(?:CANC\w*|AN+UL\w*|CHARTS?|DNC|REF|SEE|TO|BLOCK|WELL|RIG|PLATFORM|BUOY|CHANNELS?|NOTICES?|NM|NTM|FORCE)\b"
)
_LINE_END = re.compile(r" *+(?:\n|$)")
_SPACE = re.compile(r"[\s.]*+")
_AFTER_HEADING = re.compile(r"[ .,:;-]*+(?:\n(?: *+-{3,}+ *+(?=\n))?)?(?: *+\n)*+")


@dataclass(frozen=True, slots=True)
class Heading:
    """`span` covers the time of origin and series line, and is empty where the text has neither."""

    series: str | None
    number: int | None
    year: int | None
    origin: datetime | None
    span: Span
    body: str
    body_span: Span


def split_heading(text: str, *, series: str | None = None) -> Heading:
    """Take a message apart. `series` helps to recognise a name that an office chose for itself."""
    return find_heading(text, normalise(text), series and series_name(series), None)


def find_heading(text: str, plain: str, series: str | None, issued_at: datetime | None) -> Heading:
    frame = _FRAME_START.match(plain)
    assert frame  # The pattern matches the empty string.
    start = frame.end()
    origin, at = _above_series_line(plain, start)
    line = _series_line(plain, at, series)
    name = number = year = None
    end = start
    if line:
        name, number = _name(text[slice(*line.span("name"))], series), int(line["number"])
        year = full_year(line["year"]) if line["year"] else None
        end = line.end()
        if not origin and (origin := _ORIGIN_BELOW.match(plain, _skip(_SPACE, plain, end))):
            end = origin.end()
    elif frame[1] and (origin := _ORIGIN.match(plain, start)) and _LINE_END.match(plain, origin.end()):
        end = origin.end()
    else:
        # With neither frame nor series line, a leading time may as well be the event's.
        origin = None
    body_start = _skip(_AFTER_HEADING, plain, end) if end > start else start
    body = Span(body_start, max(body_start, _body_end(plain, framed=bool(frame[1]))))
    moment = _moment(origin[0], issued_at, year) if origin else None
    return Heading(name, number, year, moment, Span(start, end), text[body.start : body.end], body)


def _skip(pattern: re.Pattern[str], plain: str, at: int) -> int:
    match = pattern.match(plain, at)
    return match.end() if match else at


def _above_series_line(plain: str, at: int) -> tuple[re.Match[str] | None, int]:
    origin = None
    for _ in range(4):
        line = _ORIGIN.match(plain, at) or _CALL.match(plain, at)
        if not line:
            break
        origin = origin or _ORIGIN.search(plain, at, line.end())
        at = _skip(_SPACE, plain, line.end())
    return origin, at


@lru_cache(maxsize=256)
def _own_line(series: str) -> re.Pattern[str]:
    return re.compile(f"(?P<name>{name_pattern(series)}){_NUMBER}")


def _series_line(plain: str, at: int, series: str | None) -> re.Match[str] | None:
    if line := (series and _own_line(series).match(plain, at)) or _KNOWN.match(plain, at):
        return line
    line = _ANY.match(plain, at)
    if not line or _NOT_A_SERIES.search(line["name"]):
        return None
    if _SERIES_WORD.search(line[0]):
        return line
    ends_line = _LINE_END.match(plain, line.end() + (series is None and plain.startswith(".", line.end())))
    return line if line["year"] and ends_line else None


def _name(written: str, series: str | None) -> str:
    if series and (is_same(written, series) or (is_short_for(written, series) and "AREA" in series)):
        return series
    return series_name(written)


def _body_end(plain: str, *, framed: bool) -> int:
    """NNNN closes a frame, or stands apart. After `TUG`, in an unframed text, it is a fault to report."""
    body = plain.rstrip()
    if body.endswith("NNNN"):
        before = body[:-4]
        if framed or before.rstrip(" ").endswith(("\n", ".", "=")):
            body = before.rstrip()
    return len(body)


def _moment(group: str, issued_at: datetime | None, year: int | None) -> datetime | None:
    if issued_at is None and year is None and not group[-1].isdigit():
        return None
    times = find_times(group, issued_at or datetime(year or 2000, 7, 2, tzinfo=UTC))
    return times[0].moment if times else None
