"""Which warnings a report ends or replaces."""

from textwrap import shorten

from msi.checks.plane import miles_between
from msi.geometry import Geometry
from msi.patterns import Phrases, words_in
from msi.references import Reference
from msi.reports import notes
from msi.reports.office import Office, WarningInForce
from msi.reports.proposal import Field
from msi.reports.references import Named
from msi.reports.source import Source

_STAYS = Phrases(
    """KEEP, LEAVE, REMAIN(S), STAY(S), STILL, NOT, DON'T, STANDS, UNAFFECTED, UNCHANGED, RETAIN,
    CONTINUE(S), SEPARATE, MAINTENIR, RESTE, MANTENER, SIGUE"""
)
_ENDS = Phrases("CANCEL, CANCELLED, WITHDRAW, WITHDRAWN, REPLACE(S), SUPERSEDE(S), ANNULER, ANULAR, CANCELAR")
_CLAUSE_ENDS = (";", " BUT ", ", AND ", " WHILE ")
_FAULTS = Phrases("UNLIT, INOPERATIVE, UNRELIABLE, MISSING, OFF STATION, DESTROYED, DAMAGED, OFF AIR")
_MOST_QUOTED = 300
_NEAR_NM = 1
# A warning that is further from the report's place is about something else, whatever words they share.
_FAR_NM = 20
# A word that this share of the warnings in force has, or more, tells none of them apart.
_COMMON_SHARE = 0.2
_NO_NAMES = frozenset(
    words_in(
        """LIGHT LIGHTBUOY BUOY UNLIT CANCEL THIS NORTH SOUTH EAST WEST WARNING NAVAREA PLEASE WIDE BERTH
        REQUESTED AREA FROM WITH VESSEL OPERATIONS PROGRESS CHART POSITION STATION REPORTED BOUND
        ALONG LINE JOINING MILE MILES METRES DAILY UNTIL"""
    )
)


def cancelled_by(
    source: Source, named: list[Named], geometries: list[Geometry], office: Office | None
) -> list[Reference]:
    in_force = {each.reference: each for each in office.in_force()} if office else {}
    ours = _meant(source, [each for each in named if each.is_ours])
    for each in ours:
        source.mark(each.span, Field.CANCELS)
        warning = in_force.get(each.reference)
        if office and not warning:
            source.ask(notes.NOT_IN_FORCE, each.span, reference=str(each.reference))
        elif (
            warning
            and not _likeness(source, warning, geometries, list(in_force.values()))
            and _best(source, geometries, list(in_force.values()))
        ):
            source.ask(notes.WARNING_DIFFERS, each.span, reference=str(each.reference))
    if ours:
        return list(dict.fromkeys(each.reference for each in ours))
    if found := _best(source, geometries, list(in_force.values())):
        source.ask(notes.WARNING_MATCHED, reference=str(found.reference))
        return [found.reference]
    source.ask(*((notes.OTHER_SERIES, named[0].span) if named else (notes.WHICH_WARNING,)))
    return []


def ask_about_several(source: Source, cancels: list[Reference], office: Office | None) -> None:
    """A report that one fault is mended does not end a warning of two."""
    for warning in office.in_force() if office and cancels else ():
        if warning.reference in cancels and len(list(_FAULTS.finditer(warning.text))) > 1:
            text = shorten(" ".join(warning.text.splitlines()), _MOST_QUOTED, placeholder="…")
            source.ask(notes.WARNS_OF_SEVERAL, reference=str(warning.reference), text=text)


def _meant(source: Source, named: list[Named]) -> list[Named]:
    """Those of the newest letter, but for any that it says should stay."""

    def rank(each: Named) -> tuple[bool, int, bool, bool]:
        statement, clause = source.statement_at(each.span.start), _clause(source, each)
        return each.reference in staying, statement.age, not _ENDS.search(clause), statement.is_title

    staying = {each.reference for each in named if _STAYS.search(_clause(source, each))}
    if len({each.reference for each in named}) == 1:
        return [min(named, key=rank)]
    best = min(map(rank, named), default=None)
    meant = [each for each in named if rank(each) == best]
    chosen = {each.reference for each in meant}
    if other := next((each for each in named if each.reference not in chosen), None):
        source.ask(notes.WARNING_NAMED, other.span, reference=str(other.reference))
    elif len(chosen) > 1 and best and (best[0] or best[2]):
        source.ask(notes.WARNING_MATCHED, meant[-1].span, reference=str(meant[-1].reference))
    return meant


def _clause(source: Source, named: Named) -> str:
    before, after = source.before(named.span.start + 1), source.after(named.span.start + 1)
    for end in _CLAUSE_ENDS:
        before, after = before.rpartition(end)[2], after.partition(end)[0]
    return before + after


def same_place(geometries: list[Geometry], office: Office | None) -> WarningInForce | None:
    """A warning in force that a new one may repeat or replace."""
    nearby = office.in_force(near=geometries) if office and geometries else ()
    return next((each for each in nearby if _is_near(each, geometries)), None)


def _best(
    source: Source, geometries: list[Geometry], in_force: list[WarningInForce]
) -> WarningInForce | None:
    """None if two fit equally well."""
    ranked = sorted(
        ((_likeness(source, each, geometries, in_force), at) for at, each in enumerate(in_force)),
        reverse=True,
    )
    is_clear = ranked and ranked[0][0] and (len(ranked) == 1 or ranked[0][0] > ranked[1][0])
    return in_force[ranked[0][1]] if is_clear else None


def _likeness(
    source: Source, warning: WarningInForce, geometries: list[Geometry], in_force: list[WarningInForce]
) -> int:
    if warning.geometries and geometries and not _is_near(warning, geometries, _FAR_NM):
        return 0
    shared = {word for word in words_in(warning.text) if len(word) > 3 and word in source.words} - _NO_NAMES
    most = max(2, _COMMON_SHARE * len(in_force))
    rare = [word for word in shared if sum(word in each.text for each in in_force) < most]
    return len(rare) + 3 * _is_near(warning, geometries)


def _is_near(warning: WarningInForce, geometries: list[Geometry], miles: float = _NEAR_NM) -> bool:
    theirs = [position for each in warning.geometries for position in each.positions][:50]
    ours = [position for each in geometries for position in each.positions][:50]
    return any(abs(a.lat - b.lat) < miles / 50 and miles_between(a, b) <= miles for a in theirs for b in ours)
