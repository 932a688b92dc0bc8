"""What an in-force bulletin lists."""

from typing import NamedTuple

from msi.catalogue import ends
from msi.findings import Span
from msi.patterns import end_of, just_before, pattern
from msi.reader.identity import Identity
from msi.reader.serials import MOST_SERIALS, Serial, read_serials, with_shared_years
from msi.reader.source import Source
from msi.reader.times import read_stamps
from msi.reader.timewords import is_time, tokens_from
from msi.reading import Fact
from msi.references import Reference

_IN_FORCE = pattern(
    r"""\b (?:
        (?:WARNINGS|MESSAGES|MSGS|NAVWARNS|AVURNAVS?|AVIS|AVERTISSEMENTS|(?:RADIO)?AVISOS
            |NAVAREAS?(?:\s++[IVX]++)?) \s++
        (?: (?:ARE|STILL|REMAIN(?:ING)?|CURRENTLY|NOW) \s++ ){0,2}
        (?: IN[\s-]?+FORCE | EN\s++VIGUEUR | EN\s++VIGOR | VIGENTES )
        | WARNING \s++ IN\s?FORCE (?=\s++A[TS])
        | IN[\s-]?FORCE \s++ (?: BULLETIN | LIST | WARNINGS (?=\s*+(?::|A[TS]\b)) )
    ) \b (?P<when> \s++ (?:AS\s++(?:OF|AT)|AT|ON|AU|LE|AL|A) \b )?""",
    example="WARNINGS IN FORCE AT",
)
_YEAR = pattern(
    r"""(?: (?:SERIES?|YEAR|ANNEE|ANO) \s{1,9} ((?:19|20)\d\d) \b
        | ((?:19|20)\d\d) (?: \s{1,9}SERIES?\b | (?=[ ]?[:=]|[ ]-[ ]) ) ) [\s:=-]*+""",
    example="2026 SERIES: ",
)
_NOTHING = pattern(r"(?:NIL|NONE|NEANT|NINGUNO) \b", example="NIL")
_NO_BEFORE = pattern(r"\b NO \s", example="NO WARNINGS")
_PUNCTUATION = pattern(r"(?: [\s.,;:=-] | AND\b | ARE\b | [A-Z][.)]\s )*+", example=", AND ")
_ASIDE = pattern(
    r"""[A-Z(] [A-Z\s,'()-]{0,200}+ (?: \d\d\s(?:DAYS|WEEKS) [A-Z\s,'()-]{0,99}+ )?
    (?: [.:] | (?<=\s) (?=\d+(?:/|\sSERIES)) )""",
    example="ONLY THOSE OF THE LAST 42 DAYS ARE LISTED.",
)
_PARAGRAPH = pattern(r"\d\d? (?:\.-?|\)) \s*+ [A-Z(]", example="2. CANCEL")
_GARBLED = pattern(r"\S* \d \S*", example="1O5")
_UNKNOWN_MONTH = pattern(r"[ ]*+ [A-Z]{3,9} [ ]? \d{2,4} \b (?![ ]SERIES)", example=" FEN 26")
_MOST_ASIDES = 2


class Listing(NamedTuple):
    references: dict[Reference, Span]
    # From the words IN FORCE to the last number.
    span: Span


def read_listing(source: Source, plain: str, identity: Identity) -> Listing | None:
    """None unless the text is a bulletin. A warning may well mention the warnings in force."""
    if "FORCE" not in plain and "VIG" not in plain:
        return None
    empty = None
    for title in _IN_FORCE.finditer(plain, 0, 1000):
        at = _after_time(plain, title.end(), identity)
        serials, end = _lists(source, plain, at)
        references = {identity.reference(serial): serial.span for serial in serials}
        listing = Listing(references, Span(title.start(), max(end, at)))
        if serials:
            break
        # A later title may still have the list, as when the first only gives the time.
        if "§" not in plain and (
            listing.span.end > title.end() or just_before(_NO_BEFORE, plain, title.start(), 40)
        ):
            empty = empty or listing
    else:
        if empty is None:
            return None
        listing = empty
    source.claim(Fact.LIST, listing.span)
    return listing


def _after_time(plain: str, at: int, identity: Identity) -> int:
    """The time of preparation may run straight into the list, so it ends at the first colon or list."""
    tokens = tokens_from(plain, at, limit=8)
    for count, token in enumerate(tokens):
        year = _YEAR.match(plain, token.start)
        if count and (
            token.text == ":"
            or (year and ("SERIE" in year[0] or "\n" in plain[tokens[count - 1].end : token.start]))
        ):
            tokens = tokens[:count]
            break
    if not is_time(tokens):
        return at
    stamps = read_stamps(plain, tokens, identity.issued_at)
    if not stamps:
        return at
    end = stamps[0].end
    return end if stamps[0].month else end_of(_UNKNOWN_MONTH, plain, end)


def _lists(source: Source, plain: str, at: int) -> tuple[list[Serial], int]:
    serials: list[Serial] = []
    year = None
    end, asides = at, 0
    while len(serials) <= MOST_SERIALS:
        start, at = at, end_of(_PUNCTUATION, plain, at)
        if heading := _YEAR.match(plain, at):
            year, at = int(heading[1] or heading[2]), heading.end()
            end = at
        elif nothing := _NOTHING.match(plain, at):
            end = at = nothing.end()
        elif _PARAGRAPH.match(plain, at) and _opens_paragraph(plain, start, at):
            break
        elif (listed := read_serials(plain, at, spaced=True))[0]:
            serials += (
                [each._replace(year=each.year or year) for each in listed[0]]
                if year
                else with_shared_years(listed[0])
            )
            end = at = listed[1]
        elif (
            not serials
            and asides < _MOST_ASIDES
            and (aside := _ASIDE.match(plain, at))
            and "CANCEL" not in aside[0]
        ):
            at, asides = aside.end(), asides + 1
        elif (serials or year) and "." not in plain[start:at] and (garbled := _GARBLED.match(plain, at)):
            source.report(ends.LIST_UNREADABLE, garbled.span())
            end = at = garbled.end()
        else:
            break
    return serials, end


def _opens_paragraph(plain: str, after: int, at: int) -> bool:
    """`2026 SERIES: 5.` is a list of one, whatever the next line begins with."""
    return at > after or plain[:at].rstrip(" ").endswith("\n")
