"""The numbers of warnings that a report names."""

import re
from typing import NamedTuple

from msi.findings import Span
from msi.patterns import Phrases, just_before, pattern
from msi.reader.months import MONTH, MONTH_NUMBERS
from msi.reader.serials import Serial, read_serials, with_shared_years
from msi.reader.series import AREA_NUMBER, is_generic, is_short_for, name_pattern, series_name
from msi.references import Reference
from msi.reports.source import Source

REFERENCE_MARK = "#"
_NUMBER_LABEL = r"""(?: (?: NAVIGATIONAL | NAV | WARNINGS? | MSG | MESSAGE | NOS? | NR | NUMBERS? | NUM
    | NUMERO | N\.?° ) \.? [ :#]* ){0,4}"""
_KNOWN = pattern(
    rf"""\b (?: (?P<series> (?:COASTAL|LOCAL)[ ]WARNING | (?:NAV|MET)[ -]?AREA [ -]? {AREA_NUMBER} (?=\W)
        | HYDRO(?:LANT|PAC|ARC) | WZ
        | AVURNAV(?:[ ][A-Z]{{4,}})? )
        | NAVAREA | NAV[ .]*WARN(?:INGS?)? | WARNINGS? | NW | RADIOAVISO | AVISO | AVERTISSEMENT
        | CANCEL | REPLACES? | SUPERSEDES? | AMEND | EXTEND | WITHDRAW | YOUR | ANNULER | ANULAR | CANCELAR )
        (?! (?<=CANCEL) \.\s )
        [\s:#.]* {_NUMBER_LABEL} (?=\d)""",
    example="NAVAREA I NO. 205/26",
)
_BARE = pattern(r"(?<![\w/.-]) (?=\d{3,4}/[23]\d\b(?!/))", example="205/26")
_ANOTHER_KIND = pattern(
    r"""\b (?: NOTICE | NTM | NM | REF | REFERENCE | ORDER | PERMIT | CASE | INCIDENT | ALERT | SITREP
        | REPORT | WEEK | JOB | TICKET | VOYAGE | VOY | BLOCK | ID | SERIAL | MARINERS | NO | NR
        | OUR ) [ .:#]* \Z""",
    example="NOTICE ",
)
_ANOTHER_NUMBER = pattern(r"/\d\d (?: , | [ ]AND ) [ ] N[OR] \.? [ ]? \Z", example="/26 AND NO. ")
_RELAYED = pattern(
    r"""(?m) ^ [ ]* (?: ZCZC [ ] [A-Z]{2}\d\d | (?P<line> [A-Z. -]{0,40}? (?: NAVAREA[ ][IVX]+ | WARN(?:ING)?
        | HYDRO[A-Z]+ | AVURNAV[A-Z ]* ) [ .]* (?:N[OR]\.?[ ]*)? \d+/\d+ [ .]* $ ) )""",
    example="ZCZC SA44",
)
_OF_A_DAY = pattern(
    rf"""(?P<number>\d{{1,4}}) [ ] (?:OF|DATED) [ ] \d\d? (?:ST|ND|RD|TH)? [ ] (?P<month>{MONTH})
    (?:[ ](?P<year>20\d\d))?""",
    example="224 OF 28 DECEMBER",
)
_AS_WARNED = pattern(
    r"[#] [ ] (?: GIVES | GAVE | SAYS | HAS | SHOWS ) \b | \b (?:ANNOUNCED|PUBLISHED) [ ]IN [^#.]{0,30} [#]",
    example="# GIVES",
)
_OVERTAKEN = Phrases("NOW, BUT, INSTEAD, SHOULD, IN FACT")
_WARNED_AS = pattern(
    r"""\b (?: HAVE | HAS | GIVEN | SHOWN | LISTED ) [ ]AS[ ] (?P<words> [A-Z ]{3,20}? )
    [ ]IN[ ] [A-Z ]{0,20} [#]""",
    example="GIVEN AS UNLIT IN NAVAREA I #",
)
_MOST = 200


class Named(NamedTuple):
    span: Span
    reference: Reference
    is_ours: bool


def find_references(source: Source) -> list[Named]:
    """They are marked in the source, so that none is read as a date."""
    plain, own = source.plain, series_name(source.series)
    leads = {each.end(): (each.start(), each["series"]) for each in _KNOWN.finditer(plain)}
    leads |= {
        each.end(): (each.start(), own)
        for each in re.finditer(rf"\b{name_pattern(own)}\b[\s:#.]*{_NUMBER_LABEL}(?=\d)", plain, re.VERBOSE)
    }
    for each in _BARE.finditer(plain):
        is_listed = just_before(_ANOTHER_NUMBER, plain, each.start())
        if each.end() not in leads and (is_listed or not just_before(_ANOTHER_KIND, plain, each.start())):
            leads[each.end()] = each.start(), None
    relayed = next(
        (each for each in _RELAYED.finditer(plain) if not (each["line"] and own in each["line"])), None
    )
    found: list[Named] = []
    for at, (start, written) in sorted(leads.items())[:_MOST]:
        if found and at < found[-1].span.end:
            continue
        series = series_name(written) if written else own
        is_ours = series == own or is_generic(series) or is_short_for(series, own)
        # In another office's warning, a number with no series is that office's.
        if relayed and at > relayed.start() and not written:
            is_ours = False
        for serial in with_shared_years(_serials(source, at)):
            if serial.year or (written and len(plain[slice(*serial.span)]) < 5):
                reference = Reference(
                    own if is_ours else series, serial.number, serial.year or source.received_at.year
                )
                if 0 <= source.received_at.year - reference.year < 12:
                    found.append(
                        Named(
                            Span(start if serial.span.start == at else serial.span.start, serial.span.end),
                            reference,
                            is_ours,
                        )
                    )
    source.hide([Span(_first_digit(plain, each.span), each.span.end) for each in found], REFERENCE_MARK)
    source.hide(each.span("words") for each in _WARNED_AS.finditer(source.plain))
    return found


def is_as_warned(source: Source, at: int) -> bool:
    """Whether the fact here is told from the old warning, as in "your 12/26 gives 15 metres"."""
    lead = _AS_WARNED.search(source.before(at))
    return bool(lead and not _OVERTAKEN.search(lead.string, lead.end()))


def _serials(source: Source, at: int) -> list[Serial]:
    """In `224 OF 28 DECEMBER` the date gives the year."""
    dated = _OF_A_DAY.match(source.plain, at)
    if not dated:
        return read_serials(source.plain, at)[0]
    now = source.received_at
    year = int(dated["year"] or now.year - (MONTH_NUMBERS[dated["month"]] > now.month))
    return [Serial(int(dated["number"]), year, Span(*dated.span("number")))]


def _first_digit(plain: str, span: Span) -> int:
    return next(at for at in range(*span) if plain[at].isdigit())
