"""Read a list of message numbers: `38, 39, 41/26`, `80 OF 2026 AND 81 OF 2026`, `549 (GA75)`."""

import re
from typing import NamedTuple

from msi.findings import Span
from msi.patterns import pattern
from msi.reader.numbers import full_year

_SERIAL = pattern(
    r"""(?: (?P<year_first>\d\d) - (?=0\d{3}\b) )?+  # 26-0118
    (?P<number>\d{1,6}+) (?:[ ]?\([TP]\))?+  # temporary or preliminary
    (?: (?: \s{0,9}/\s{0,9} | \s{1,9}OF\s{1,9} | (?<!\b[12]\d{3}) -(?=20\d\d\b) )
        (?P<year>(?:19|20)\d\d|\d\d) (?!\d) )?+
    (?(year) | (?![-.:]\d) ) (?! [A-Z] | [-.:]\d++(?![\d/]) | \s?/(?![/\s]|$) | \s++OF\s++(?!\d{6})\d )
    # A NAVTEX identity, or NGA's sub-regions.
    (?P<aside> \s?\( (?:[A-Z]{2}\s?\d\d | [\d,\s]{1,30} | GEN | [TP]) \) )?""",
    example="549/26 (GA75)",
)
_SEPARATOR = pattern(
    r"\s*+ (?: (?P<range>TO|THRU|THROUGH)\b | (?P<mark> ,\s*+AND\b | [,;&+/] | (?:AND|ET|Y|UND)\b ) )? \s*+",
    example=", AND ",
)
_ENDS_ITEM = pattern(r"[ ]*+ (?: [,;&=(.\n] | $ | (?:AND|ET|Y|UND|TO|THRU)\b )", example=" AND")
_LABEL = pattern(r"\d\d? (?:\.-?|\)) \s*+ [A-Z(] | \d{4} \s++ SERIES", example="2. CANCEL")
_YEAR_HEADING = pattern(r"(?:19|20)\d\d (?: [ ]?[:=] | [ ]-[ ] )", example="2026:")
_NEXT_PARAGRAPH = pattern(r"\d\d? (?:\.-?|\)) [ ]*+ [A-Z(]", example="2. CANCEL")
_LONGEST_RANGE = 50
# Ranges let a short text name very many messages.
MOST_SERIALS = 20_000


class Serial(NamedTuple):
    number: int
    year: int | None
    span: Span


def read_serials(plain: str, at: int, *, spaced: bool = False) -> tuple[list[Serial], int]:
    """The numbers from `at` on, and where they end. Only a `spaced` list may go without commas."""
    serials: list[Serial] = []
    end = at
    separator = None
    while (match := _SERIAL.match(plain, at)) and (
        _continues(plain, match, separator, serials[-1], spaced)
        if separator
        else spaced or match["year"] or not _opens_paragraph(plain, at)
    ):
        number, span = int(match["number"]), Span(at, match.end("year" if match["year"] else "number"))
        year = full_year(digits) if (digits := match["year"] or match["year_first"]) else None
        if separator and separator["range"]:
            first = serials[-1]
            if not 0 < number - first.number <= _LONGEST_RANGE or first.year not in (None, year):
                break
            if len(serials) > MOST_SERIALS:
                break
            serials += [Serial(each, year, span) for each in range(first.number + 1, number)]
        serials.append(Serial(number, year, span))
        end = match.end()
        separator = _SEPARATOR.match(plain, end)
        at = separator.end() if separator else end
    return serials, end


def _opens_paragraph(plain: str, at: int) -> bool:
    return bool(_NEXT_PARAGRAPH.match(plain, at)) and plain[max(0, at - 9) : at].rstrip(" ").endswith("\n")


def _continues(
    plain: str, match: re.Match[str], separator: re.Match[str], last: Serial, spaced: bool
) -> bool:
    """A number with no year may as well begin the next paragraph, or the reason: `, 2 BUOYS RECOVERED`."""
    if not (spaced or last.year) and separator["mark"] in ("/", "+", ";"):
        return False
    if match["year"]:
        # `3 008/21` is one number with a stray space in it.
        return bool(spaced or last.year or separator["mark"] or separator["range"])
    if spaced and _YEAR_HEADING.match(plain, match.start()):
        return False
    if label := _LABEL.match(plain, match.start()):
        # The last number of a wrapped list looks like a label too, but a comma leads to it.
        is_last = (
            separator["mark"] and "S" not in label[0][:-1] and ("\n" not in separator[0] or "\n" in label[0])
        )
        return bool(is_last) or (spaced and "\n" not in separator[0] and "\n" in label[0])
    if spaced:
        return True
    return bool((separator["mark"] or separator["range"]) and _ENDS_ITEM.match(plain, match.end()))


def with_shared_years(serials: list[Serial]) -> list[Serial]:
    """In `38, 39/25, 4/26` a year stands for the numbers before it as well."""
    shared = []
    year = None
    for serial in reversed(serials):
        year = serial.year or year
        shared.append(serial if serial.year else Serial(serial.number, year, serial.span))
    return shared[::-1]
