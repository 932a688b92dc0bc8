"""Which of several places, none of them plainly the reporter's or an old one, is that of the hazard."""

from dataclasses import replace

from msi.patterns import Phrases
from msi.reports.hazard.subject import Hazard
from msi.reports.hazard.vocabulary import Kind
from msi.reports.place.roles import VOYAGE, Role
from msi.reports.place.runs import Run
from msi.reports.place.shapes import has_radius
from msi.reports.references import REFERENCE_MARK
from msi.reports.source import Source
from msi.reports.time.tokens import TIME_MARK, Clock, Day, Token
from msi.subjects import Subject

_MOVES = (
    Subject.DRIFTING_HAZARD,
    Subject.OFFSHORE_STRUCTURE,
    Subject.AID_CHANGE,
    Subject.SCIENTIFIC_INSTRUMENT,
    Subject.SEARCH_AND_RESCUE,
)
_COVERS_AN_AREA = (Subject.EXERCISE, Subject.UNDERWATER_WORK, Subject.TOW, Subject.ROUTEING)
_OF_AIDS = (Subject.AID_CASUALTY, Subject.AID_CHANGE)
_LYING_AT_A_POINT = (Subject.WRECK, Subject.NEW_DANGER)
_AT_ONE_PLACE = (*_LYING_AT_A_POINT, Subject.DRIFTING_HAZARD, Subject.UNDERWATER_WORK)
_FROM = Phrases("FROM, WAS, DESDE, DEPUIS")
_TO = Phrases("TO, NOW, HASTA, VERS")
_ONE_MORE = Phrases(
    """ANOTHER, SECOND, THIRD, ALSO, THE OTHER, OTHERS, ONE MORE, A FURTHER, AUTRE(S), DEUXIEME, SECONDE,
    OTRO, OTRA, SEGUNDO, SEGUNDA"""
)


def likeliest(source: Source, runs: list[Run], hazard: Hazard, tokens: list[Token]) -> list[Run]:
    subject = hazard.subject

    def having(*roles: Role) -> list[Run]:
        return [run for run in runs if run.role in roles]

    if len(runs) < 2:
        return runs
    if corrected := having(Role.CORRECTED):
        return corrected
    if subject is Subject.NATURAL_PHENOMENON:
        return (having(Role.HAZARD) or runs)[:1]
    if subject is Subject.TOW and all(len(run.points) < 3 for run in runs):
        return runs
    if subject in _COVERS_AN_AREA:
        return [run for run in runs if len(run.points) > 1 or has_radius(source, run)] or _best_told(
            source, runs, hazard
        )
    if subject in _MOVES and (now := having(Role.NOW, Role.LATEST)):
        return now[-1:]
    if subject is Subject.AID_CASUALTY and (charted := having(Role.CHARTED)):
        return charted
    if _are_sightings(source, runs, hazard):
        return [_newest(source, runs, tokens)]
    return _best_told(
        source, having(Role.UNSAID, Role.HAZARD, Role.LATEST) or having(Role.NOW) or runs, hazard
    )


def _best_told(source: Source, runs: list[Run], hazard: Hazard) -> list[Run]:
    """Those whose sentences say most of the hazard, and any that is said to be one more."""
    telling = {source.index_at(each.span.start) for each in hazard.evidence if each.weight > 1}
    aids = [each.span.start for each in hazard.signs.things_of(Kind.AID, Kind.FITTING, Kind.INSTRUMENT)]

    def rank(run: Run) -> tuple[bool, bool, bool]:
        lead = range(max(run.since, source.statement_at(run.span.start).span.start), run.span.start)
        if hazard.subject in _OF_AIDS and any(each in lead for each in aids):
            return True, True, True
        is_told, is_said = source.index_at(run.span.start) in telling, run.role is Role.HAZARD
        is_a_point = hazard.subject in _LYING_AT_A_POINT and len(run.points) == 1
        return False, is_told or (is_said and hazard.subject not in _COVERS_AN_AREA), is_a_point

    top = max(map(rank, runs))
    best = [run for run in runs if rank(run) == top]
    if hazard.subject is Subject.PIRACY or (not any(top[:2]) and _is_at_one_place(source, hazard)):
        best = best[:1]
    return [run for run in runs if run in best or _ONE_MORE.search(run.lead)]


def _newest(source: Source, runs: list[Run], tokens: list[Token]) -> Run:
    """The last, unless each has a date and a time of its own: a log may have its newest entry on top."""
    times = []
    for run in runs:
        own = [each for each in tokens if source.in_one_statement(each.span.start, run.span.start)]
        days, clocks = (
            [each for each in own if isinstance(each, Day)],
            [each for each in own if isinstance(each, Clock)],
        )
        if len(days) != 1 or len(clocks) != 1:
            return runs[-1]
        times.append((days[0].date, clocks[0].time))
    return runs[times.index(max(times))]


def _is_at_one_place(source: Source, hazard: Hazard) -> bool:
    """Aids are at several places only if the report speaks of them in the plural."""
    if hazard.subject in _OF_AIDS:
        return not any(source.at(each.span).endswith("S") for each in hazard.signs.things_of(Kind.AID))
    return hazard.subject in _AT_ONE_PLACE


def split_sightings(source: Source, runs: list[Run], hazard: Hazard) -> list[Run]:
    """The log of one thing adrift, or the move of one rig, looks like a list of several."""
    apart = [replace(run, points=[point]) for run in runs for point in run.points]
    if hazard.subject is Subject.OFFSHORE_STRUCTURE and len(apart) == 2 and apart[0].role is not Role.NOW:
        old, new = apart
        lead = source.above(old.span.start, count=2) + source.before(old.span.start)
        if (start := _FROM.search(lead)) and _TO.search(lead + source.before(new.span.start), start.end()):
            return [replace(old, role=Role.OLD), replace(new, role=Role.NOW)]
    is_a_log = len({source.index_at(each.span.start) for each in apart}) == len(apart)
    return apart if is_a_log and _are_sightings(source, apart, hazard) else runs


def _are_sightings(source: Source, runs: list[Run], hazard: Hazard) -> bool:
    """Each has a time of its own, and nothing says that there are several things."""
    if hazard.subject is not Subject.DRIFTING_HAZARD or hazard.words():
        return False
    things = hazard.signs.things_of(Kind.FLOTSAM)
    are_several = len({each.meaning for each in things if "§" in source.around(each.span.start)}) > 1
    last = source.around(runs[-1].span.start) if runs else ""
    return not (are_several or VOYAGE.search(last) or REFERENCE_MARK in last) and all(
        len(run.points) == 1
        and TIME_MARK in source.before(run.span.start, run.since) + source.after(run.span.end)
        and not _ONE_MORE.search(source.before(run.span.start))
        for run in runs
    )
