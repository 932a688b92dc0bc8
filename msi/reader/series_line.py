"""The line that gives a message's series and number, as each office writes it."""

import re
from datetime import UTC, datetime
from functools import lru_cache
from typing import NamedTuple

from msi.patterns import is_near, pattern
from msi.reader.numbers import full_year
from msi.reader.series import (
    AREA_NUMBER,
    is_generic,
    is_office_of,
    is_same,
    is_short_for,
    name_pattern,
    series_name,
)

_NOT_OUR_OWN = r"""(?! [ ]*+ (?: REFERS | AND[ ]THIS | ,[ ]?\d )
    | \s*+ (?: (?:IS|HAS[ ]BEEN|HEREBY|WILL[ ]BE|NOT)[ ] )*+ (?:CANCELL?ED(?![ ]*+[A-Z])|AUFGEHOBEN)
    | [ ]++ (?:IS|HAS[ ]BEEN|WILL[ ]BE|REMAINS|PARA\w*)\b | [ ]++ \d{6}[\w ]{0,15}CANCEL )"""
_DATED = r"(?: [ ]++ (?:-[ ]++|DATED?:?[ ]*+)? \d\d[/.]\d\d[/.]\d{4} (?=[ ]*+\n) )?"
_NUMBER = rf"""(?: \s++ (?:NAVAREA\s)? (?:NAV(?:IGATION(?:AL)?)?\s)? WARNING )?
    (?: \s++ N\.?W\.? )? [\s.:-]{{0,9}} (?: (?:NO|NR|NUMBER|N°|\#) [ .:]{{0,3}} )?
    (?! (?<=\n)\d\d?\.[ ]+\S )  # a paragraph's number on the next line is not the message's
    (?:
        # NO.26-0118 Date:2026/03/10 12 UTC
        (?P<short_year>\d\d) - (?P<after_year>\d{{4}})
            (?: \s++DATE:?[ ]* (?P<date>\d{{4}}/\d\d/\d\d[ ]\d\d)[ ]?UTC | (?=[ ]*+\n) (?<!-20\d\d) )
        # 2026/072
        | (?P<year_first>20\d\d) [/-] (?P<after_long_year>\d{{3}}|0\d{{3}}) (?=[ .]*+\n)
        | (?P<number>\d{{1,6}}) (?:[ ]?\([TP]\))? (?:
            (?:[ ]?/[ ]?|[ ]OF[ ]) (?P<year>(?:19|20)\d\d|\d\d) (?![\d/]) {_DATED}
            # 0072-2026
            | [ ]?-[ ]? (?P<long_year>(?:20)?\d\d) {_DATED} (?=[ ]*+(?:\n|$))
            | (?= [ ]*+ (?:\.(?!\d)|\n|$) | [ ]++\d{{6}}[ ]?(?:UTC|Z) ) )
    )
    (?: [ ]?\([\dA-Z, ]{{1,20}}\) )? {_NOT_OUR_OWN}"""
_KNOWN = pattern(
    rf"(?P<name> (?:NAV|MET)[ ]?AREA[ -]{{0,3}}{AREA_NUMBER} (?!\d) | HYDRO(?:LANT|PAC|ARC) | WZ ) {_NUMBER}",
    example="NAVAREA XIX 31/26",
)
_NAME_WORD = r"(?: N/W | (?:NAV|NAUT|WARN)\. | [A-Z][A-Z'-]{0,24} )"
_ANY = pattern(
    rf"(?P<name> {_NAME_WORD} (?: (?:[ ]{{1,3}}|(?<=\.)) {_NAME_WORD} ){{0,6}}? ) (?![A-Z]) {_NUMBER}",
    example="ESTONIAN NAV WARN 90/26",
)
_NUMBER_ALONE = pattern(
    rf"(?P<name>) (?= (?:N[OR]\.?[ ]?)? \d{{1,6}}/\d\d(?:\d\d)? [ .]*+\n \s*+ [A-Z] ) {_NUMBER}",
    example="0131/26\nSOUTH ATLANTIC",
)
_SERIES_WORD = pattern(
    r"WARN | \bNAV(?:TEX|AREA)?\b | AVURNAV | AVINAV | AVIS | COASTAL\b | \bLOCAL\b | SUB-?AREA | \bN/W\b",
    example="COASTAL WARNING",
)
_NOT_A_SERIES = pattern(
    r"""\b (?: CANC\w* | AN+UL\w* | CHARTS? | DNC | REF | SEE | TO | BLOCK | WELL | RIG | PLATFORM | BUOY
        | CHANNELS? | NOTICES? | NM | NTM | FORCE ) \b""",
    example="CHART 12",
)
_NUMBER_IS_NEAR = pattern(
    r"""(?! (?:CHARTS?|DNC|CANCEL)\b | \d\.[ ] )
    [^\d\n]*+ [\s.:-]*+ (?: [\d\#] | N[OR](?![A-Z]) | N[°.W] | NUMBER | NAV | WARN | [IVX]++\b )""",
    example="NAVAREA XI\nNO.26-0118",
)
_LINE_END = pattern(r"[ ]*+ (?:\n|$)", example=" \n")


class SeriesLine(NamedTuple):
    series: str
    number: int
    year: int | None
    start: int
    end: int
    # Only where the line gives it in figures.
    origin: datetime | None
    # Its name shows that it is a series line, and not just a name with a number.
    is_certain: bool


@lru_cache(maxsize=256)
def _own_line(series: str) -> re.Pattern[str]:
    return re.compile(f"(?P<name>{name_pattern(series)}) {_NUMBER}", re.VERBOSE)


def series_line_at(text: str, plain: str, at: int, series: str | None) -> SeriesLine | None:
    """`series` helps to recognise a name that an office chose for itself, and stands in for none."""
    if not _NUMBER_IS_NEAR.match(plain, at):
        return None
    line = series and (_own_line(series).match(plain, at) or _NUMBER_ALONE.match(plain, at))
    if line := line or _KNOWN.match(plain, at):
        return _read(text, line, series, is_certain=bool(line["name"]))
    line = _ANY.match(plain, at)
    if not line or _NOT_A_SERIES.search(line["name"]) or _is_a_slip_for_cancel(line["name"]):
        return None
    if _SERIES_WORD.search(line[0]):
        return _read(text, line, series, is_certain=True)
    ends_line = _LINE_END.match(plain, line.end() + (series is None and plain.startswith(".", line.end())))
    return _read(text, line, series, is_certain=False) if line["year"] and ends_line else None


def _is_a_slip_for_cancel(name: str) -> bool:
    words = name.split()
    return any(is_near(word, "CANCEL") for word in (*words, "".join(words[:2]), name[:6]))


def _read(text: str, line: re.Match[str], series: str | None, *, is_certain: bool) -> SeriesLine:
    year = line["year"] or line["short_year"] or line["long_year"] or line["year_first"]
    name = text[slice(*line.span("name"))]
    # The office's name may stand on a line of its own, above NAVIGATIONAL WARNING NR. 17.
    is_office = series and "\n" in line[0] and "AREA" not in series and is_office_of(name, series)
    return SeriesLine(
        series if series and is_office else _name(name, series),
        int(line["number"] or line["after_year"] or line["after_long_year"]),
        full_year(year) if year else None,
        line.start(),
        line.end(),
        _date(line["date"]) if line["date"] else None,
        is_certain,
    )


def _name(written: str, series: str | None) -> str:
    if series and (
        is_same(written, series)
        or is_generic(written)
        or (is_short_for(written, series) and "AREA" in series)
    ):
        return series
    return series_name(written)


def _date(written: str) -> datetime | None:
    try:
        return datetime.strptime(written, "%Y/%m/%d %H").replace(tzinfo=UTC)
    except ValueError:
        return None
