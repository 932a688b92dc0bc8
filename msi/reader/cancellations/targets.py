"""What an order to cancel can name: other messages by their numbers, and this message."""

import re
from functools import lru_cache
from typing import NamedTuple

from msi.catalogue import ends, words
from msi.findings import Span
from msi.patterns import Phrases, pattern
from msi.reader.identity import Identity
from msi.reader.months import MONTH
from msi.reader.numbers import full_year
from msi.reader.serials import Serial, read_serials, with_shared_years
from msi.reader.series import (
    AREA_NUMBER,
    is_misspelling,
    is_plainly_another,
    is_short_for,
    name_pattern,
    series_name,
)
from msi.reader.source import Source
from msi.references import Reference

MESSAGE = r"""(?: (?:NAV\w*+\.?|COASTAL|LOCAL) \s++ )?
    (?: MSGS? | MESSAGES? | WARNINGS? | WARN | WNG | NAVWARN(?:ING)? | NAVAREA | BULLETIN | NOTICE | BROADCAST
        | BCST | TRANSMISSION | ADVISORY | NOTIFICATION | NAVTEX | NW | ONE ) \b"""
THIS_MESSAGE = pattern(
    rf"""A? (?:THIS|THS|TIHS) (?: (?:\s*+{MESSAGE}){{1,2}} | (?=\s++\d) | (?=\s*+(?:[.,=]|\Z)) )
    | (?:(?:THE|PRESENT)\s++){{0,2}} (?:MSG|MESSAGE|WARNING)
        (?= \s++ (?:(?:ON|AT)\s++)? (?: \d{{6}} (?!\s*/) | \d\d?[ ]{MONTH} ) )
    | (?:CE|CET|LE\sPRESENT) \s++ (?:MESSAGE|MSG|AVIS|AVURNAV|AVERTISSEMENT) \b
    | (?:ESTE|ESTA|EL\sPRESENTE|QUESTO) \s++ (?:MENSAJE|MENSAGEM|MESSAGGIO|MSG|\w*AVV?ISO) \b
    | (?:DIESE\s++)? (?:WARN)?NACHRICHT (?!\s*+(?:NR|\d)) \b""",
    example="THIS MSG",
)
THIS_PARAGRAPH = pattern(r"THIS \s++ (?:PARAGRAPH|PARA|ITEM|SENTENCE|LINE) \b", example="THIS PARAGRAPH")
ABBREVIATION = Phrases("NAUT, NAV, WARN, NR, NO, NOS")

_OTHER_NAME = rf"""(?P<name>
    (?:NAV|MET) \s?AREA [\s-]{{0,9}} {AREA_NUMBER} (?:\s++WARNINGS?)?
        (?= [\s.:(\#-]*+ (?:N[OR]S?\b[\s.]*+)? \d (?!\.\s) ) (?<!\d,)
    | (?: (?!(?:AND|THIS|CANCEL|AT|ON|IN|DTG)\b) (?: {ABBREVIATION}\. | [A-Z][A-Z'-]{{0,24}}+ )
        \s{{0,9}}+ ){{0,6}}
)"""
_BEFORE_NUMBER = r"""[\s:\#(-]{0,20} (?: \.\s{1,3} (?=\d+/) )?
    (?: (?:NOS?|NR|N°|NUMBERS?|WARNINGS?) [\s.:]{0,9} | (?<=\()[TP]\)[ ]? )?
    (?: (?<=N[OR])\.\s? | °\s? )? (?=\d)"""
_NAMED = pattern(_OTHER_NAME + _BEFORE_NUMBER, example="ESTONIAN NAV WARN NR. 87/26")
_NAMES_WARNINGS = pattern(r"AREA | HYDRO | WARN | NAV | COASTAL | WZ", example="ESTONIAN NAV WARN")
_NOT_OF_THE_NAME = pattern(r"^THE[ ] | [ ](?:NOS?|NR|N|NUMBER)\.?$", example="THE WZ")
_AFTER_A_BARE_COMMA = pattern(r"[,;] (\d++)", example="246,8/21")
_ONE_NUMBER = pattern(
    r"[ ] (?P<number>[1-9]\d{0,4}) / (?P<year>\d\d) (?= \.(?!\d) | [ ]AND[ ]THIS )", example=" 12/26."
)
_STUCK_TO = pattern(
    r"(?<=[A-Z]) (?<!N[OR]) \d | (?<=\() \d (?! [^.()]{0,200} \) ) | (?<=[ ][:-]) \d",
    example="NAVAREA I W2/26",
)
_ENDS_THE_LIST = pattern(
    r"[ ]*+ (?: [.,;)=\n] | $ | (?:OF[ ])?\d{6}\D | (?:AND|IS|CANCELL?ED|AUFGEHOBEN)\b )",
    example=" IS CANCELLED",
)


class Named(NamedTuple):
    references: dict[Reference, Span]
    end: int
    # The series' name as it is written, unless that is exactly our own.
    name: Span | None
    without_year: list[Serial]


@lru_cache(maxsize=256)
def _own_name(series: str) -> re.Pattern[str]:
    return re.compile(rf"{name_pattern(series)} (?![A-Z]) (?!(?<=\d)[\d/]) {_BEFORE_NUMBER}", re.VERBOSE)


def named_at(plain: str, at: int, identity: Identity, *, sure: bool) -> Named | None:
    """Unless `sure` that a reference stands here, take only one that is plainly a warning's."""
    if usual := _usual_at(plain, at, identity.series):
        return usual
    for expression in (_own_name(identity.series), _NAMED) if identity.series else (_NAMED,):
        name = expression.match(plain, at)
        serials, end = read_serials(plain, name.end()) if name else ([], at)
        if not name or not serials:
            continue
        written = " ".join(name["name"].split()) if expression is _NAMED else ""
        series = _other_series(written, identity.series or "") if written else None
        if not all(serial.number for serial in serials):
            continue
        is_warning = series is None or bool(_NAMES_WARNINGS.search(series))
        is_dated = any(serial.year for serial in serials) and (sure or is_warning)
        if is_dated or (is_warning and (sure or name.end() > at) and _ENDS_THE_LIST.match(plain, end)):
            references = {identity.reference(each, series): each.span for each in with_shared_years(serials)}
            span = Span(at, at + len(name["name"].rstrip())) if written else None
            return Named(references, end, span, [serial for serial in serials if not serial.year])
    return None


def _usual_at(plain: str, at: int, series: str | None) -> Named | None:
    """A short cut for one message of the same series, in the manual's form."""
    if not (
        series and plain.startswith(series, at) and (match := _ONE_NUMBER.match(plain, at + len(series)))
    ):
        return None
    reference = Reference(series, int(match["number"]), full_year(match["year"]))
    return Named({reference: Span(match.start("number"), match.end())}, match.end(), None, [])


def _other_series(written: str, own: str) -> str | None:
    if is_short_for(written, own) or (own and is_misspelling(written, own)):
        return None
    return series_name(_NOT_OF_THE_NAME.sub("", written))


def report_guesses(source: Source, plain: str, named: Named, identity: Identity) -> None:
    """Say where a name, a number or a year was not written as it is read."""
    if named.name and identity.series:
        written, series = " ".join(plain[slice(*named.name)].split()), next(iter(named.references)).series
        if series != identity.series and not is_plainly_another(series, identity.series):
            source.report(ends.OTHER_SERIES, named.name, series=identity.series)
        elif series == identity.series and not is_short_for(written, series):
            source.report(words.SERIES_MISTYPED, named.name, series, series=series)
    first = next(iter(named.references.values()))
    if _STUCK_TO.match(plain, first.start):
        source.report(ends.NUMBER_MAY_BE_CUT, (first.start - 1, first.end))
    if not named.without_year:
        return
    by_place = {span: reference for reference, span in named.references.items()}
    for serial in named.without_year:
        reference = by_place.get(serial.span)
        if reference and (
            _may_hold_its_year(serial.number, identity) or _may_be_cut(plain, serial.span, identity)
        ):
            source.report(ends.YEAR_GUESSED, serial.span, message=str(reference))


def _may_be_cut(plain: str, span: Span, identity: Identity) -> bool:
    """As `246,8/21` and `31,26` are, by a stray comma. In `38,39/26` the numbers are alike."""
    following = _AFTER_A_BARE_COMMA.match(plain, span.end)
    if not following:
        return False
    return len(following[1]) != span.end - span.start or int(following[1]) == identity.issued_at.year % 100


def _may_hold_its_year(number: int, identity: Identity) -> bool:
    """As 1226 does, when 12/26 has lost its stroke."""
    if identity.number is not None:
        return number > identity.number
    year = identity.issued_at.year
    return number > 9999 or (number > 99 and 0 <= (year - number) % 100 <= 5)
