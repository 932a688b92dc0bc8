"""Whether a message is a warning or does nothing but cancel.

One that says anything beyond its place and what it cancels is a warning, unless it says AND THIS MSG.
"""

from msi.catalogue import ends
from msi.findings import Span
from msi.kinds import Kind
from msi.patterns import WORD, Phrases, pattern
from msi.reader.cancellations import Cancellations
from msi.reader.elements import Layout
from msi.reader.normalise import blank
from msi.reader.reasons import first_news_in, goes_on
from msi.reader.source import Source
from msi.reader.topics import topic_of

_WATERS = Phrases(
    """SEA(S), OCEAN, GULF, BAY, BIGHT, STRAIT(S), CHANNEL, SOUND, PASSAGE, FIRTH, FJORD, ESTUARY, RIVER,
    LAKE, COAST, ISLAND(S), ISLE(S), CAPE, POINT, HEAD, BANK(S), APPROACH(ES), ROADS, PORT, HARBO(U)R, WATERS,
    BELT, ATLANTIC, PACIFIC, ARCTIC, ANTARCTIC(A), BALTIC, MEDITERRANEAN, CARIBBEAN, ADRIATIC, AEGEAN,
    KATTEGAT, SKAGERRAK, NORTH(ERN), SOUTH(ERN), EAST(ERN), WEST(ERN), MER, MAR, GOLFE, GOLFO, COSTA, COTE"""
)
_DANGER = Phrases(
    """AVOID, BEWARE, CAUTION, DANGER(OUS), HAZARD(OUS), UNSAFE, FORBIDDEN, SHUT, KEEP, NO, ICE, FOG, MINE(S),
    HEAVY, STRONG, SHALLOW(ER), FOUL, DEBRIS, OIL, FIRE, NETS, WORK(S), IMPASSABLE, SILENT, DARK"""
)
_WARNS = pattern(
    rf"{_DANGER} | \b (?!UNITED|BERING|VIKING) [A-Z]{{3,}} (?:ED|ING) \b", example="CHANNEL BLOCKED"
)
_PARTS = pattern(r"\s*+ [,-] \s*+ | \s++ (?:TO|AND|OFF) \s++", example="ENGLAND, EAST COAST")
_NAME = pattern(
    rf"""\S*+ | (?:\S++\s++){{1,3}} (?: {_WATERS} | PART | STATES | KINGDOM )
    | (?:\S++\s++)? {_WATERS} \s++ (?: OF | DE | DU | DEL | DO ) (?:\s++\S++){{1,3}}
    | (?: {_WATERS} | THE | OFF | NEW | SAN | ST\.? ) \s++ \S++""",
    example="GULF OF FINLAND",
)
_STILL_THERE = pattern(
    r"""§ | \b (?: STILL | MOVED | SHIFTED | RESCHEDULED | EXTENDED | POSTPONED \s++ (?:TO|UNTIL|TILL)
        | REMAINS? \s++ (?:DANGEROUS|UNLIT|ADRIFT) ) \b""",
    example="WRECK HAS MOVED",
)
_REFERS = pattern(r"(?: [^.\n] | \.(?=\d) )*? \b REFERS? \b", example="NOTICE 520/26 REFERS")


def kind_of(source: Source, plain: str, cancellations: Cancellations, layout: Layout) -> Kind:
    """`plain` has its positions marked and its cancellations blanked."""
    if not (cancellations.references or cancellations.at_once):
        return Kind.WARNING
    if cancellations.at_once:
        return _with_no_time(source, plain, cancellations, layout)
    if cancellations.self_span or cancellations.has_faults or "§" in plain:
        return Kind.WARNING
    said = plain[layout.start :]
    if WORD.search(_REFERS.sub("", said) if "REFER" in said else said):
        if first_news_in(said) is None:
            source.report(ends.STAYS_IN_FORCE, cancellations.clauses[-1])
        return Kind.WARNING
    for place in layout.headlines:
        words = plain[slice(*place)]
        if topic_of(words).subject:
            return Kind.WARNING
        if not _is_a_place(words):
            source.report(ends.WARNING_OR_CANCELLATION, place)
            return Kind.WARNING
    return Kind.CANCELLATION


def _is_a_place(words: str) -> bool:
    """Names cannot be listed, so each part must be one word or have the build of a name."""
    return not _WARNS.search(words) and all(map(_NAME.fullmatch, _PARTS.split(words.strip())))


def _with_no_time(source: Source, plain: str, cancellations: Cancellations, layout: Layout) -> Kind:
    own = cancellations.self_span
    assert own
    news = first_news_in(blank(plain, [(0, layout.start)]))
    # With nothing before it, there is no warning that could be lost.
    says_more = news or (not cancellations.references and (WORD.search(plain, 0, own.start) or "§" in plain))
    if says_more and not cancellations.and_this_message:
        source.report(ends.TIME_FORGOTTEN, own)
        cancellations.cancel_at = None
        return Kind.WARNING
    if news and 0 <= plain.find("§") < own.start:
        source.report(ends.ENDS_AT_ONCE, own)
    elif news and _STILL_THERE.search(plain, *news):
        source.report(ends.REASON_WARNS, Span(*news))
    elif news and (news[0] < own.start or _may_warn(plain[slice(*news)])):
        source.report(ends.MAY_STILL_WARN, Span(*news))
    return Kind.CANCELLATION


def _may_warn(reason: str) -> bool:
    """What follows AND THIS MSG is its reason, in any words, unless they tell of a danger."""
    return bool("§" in reason or topic_of(reason).subject or goes_on(reason) or _DANGER.search(reason))
