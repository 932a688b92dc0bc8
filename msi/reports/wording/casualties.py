"""Aids to navigation that have failed."""

from msi.checks.plane import miles_between
from msi.findings import Span
from msi.geometry import Shape, write_position
from msi.patterns import Phrases
from msi.reports import notes
from msi.reports.hazard.signs import Said
from msi.reports.hazard.vocabulary import Change, Kind
from msi.reports.names import name_before
from msi.reports.proposal import Field
from msi.reports.wording.aids import (
    EVERYWHERE,
    aid_itself,
    described,
)
from msi.reports.wording.facts import Facts, Wording, listed, spaced

_SECTOR = Phrases("RED SECTOR(S), GREEN SECTOR(S), WHITE SECTOR(S)")
_NAMED_WITH_THE_AID = ("FOG", "AIS", "TOPMARK")


def casualty(facts: Facts) -> Wording:
    faults = _current(facts, [each for each in facts.signs.holding(Change.FAULT) if _is_of_an_aid(each)])
    if (
        len(facts.geometries) > 1
        and facts.chosen.runs
        and not facts.chosen.seen
        and all(each.shape is Shape.POINT for each in facts.geometries)
    ):
        return Wording(
            "", [_one_of_several(facts, at, faults) for at in range(len(facts.geometries))], holds_places=True
        )
    aid, condition = _aid_and_condition(facts, faults, EVERYWHERE)
    _ask_about_others(facts, faults)
    if seen := facts.chosen.seen:
        charted, now = (write_position(each.positions[0]) for each in facts.geometries)
        condition = condition if "OFF STATION" in condition else listed(["OFF STATION", condition])
        return Wording("", [f"{aid} {charted} {condition}", f"REPORTED IN {now}"], holds_places=bool(seen))
    return Wording(aid, [condition])


def _ask_about_others(facts: Facts, faults: list[Said]) -> None:
    """The draft names one aid, and all of it. The report may name two, or only one sector of a light."""
    source = facts.source
    faulty = {source.index_at(each.span.start) for each in faults}
    aids = [
        each for each in facts.signs.things_of(Kind.AID)[:30] if source.index_at(each.span.start) in faulty
    ]
    names = [name for each in aids if (name := name_before(source, each.span.start))]
    if other := next((each for each in names if source.at(each) != source.at(names[0])), None):
        source.ask(notes.ANOTHER_AID, names[0], other=other.quoted_from(source.text))
    if (sector := _SECTOR.search(source.plain)) and source.index_at(sector.start()) in faulty:
        source.ask(notes.NOT_FOLLOWED, sector.span())


def _is_of_an_aid(said: Said) -> bool:
    kinds = (Kind.AID, Kind.FITTING, Kind.INSTRUMENT, Kind.STRUCTURE)
    return not said.thing or said.thing.meaning.kind in kinds or said.state.words in ("UNLIT", "OFF STATION")


def _is_of_a_fitting(said: Said) -> bool:
    return bool(said.thing and said.thing.meaning.kind is Kind.FITTING)


def _current(facts: Facts, faults: list[Said]) -> list[Said]:
    """Without what is mended since, and without titles and older letters where the letter itself tells."""
    mended = {
        each.thing.meaning.words: each.span.start
        for each in facts.signs.said
        if each.thing and not facts.source.age_at(each.span.start)
        if (each.state.change is Change.RESTORED and not each.is_ahead and not each.is_denied)
    }

    def rank(said: Said) -> tuple[bool, int, bool]:
        statement = facts.source.statement_at(said.span.start)
        is_mended = (
            bool(said.thing)
            and mended.get(said.thing.meaning.words if said.thing else "", -1) > said.span.start
            and len({each.thing and each.thing.meaning.words for each in faults}) > 1
        )
        return is_mended, statement.age, statement.is_title

    best = min(map(rank, faults[:50]), default=None)
    return [each for each in faults if rank(each) == best][:50]


def _one_of_several(facts: Facts, at: int, faults: list[Said]) -> str:
    source = facts.source
    points = [each for run in facts.chosen.runs for each in run.points if each.position]
    # The geometry is rounded, so it may not equal its point.
    place = facts.geometries[at].positions[0]
    point = min(points, key=lambda each: miles_between(each.position or place, place))
    start, end = source.statement_at(point.span.start).span
    before = [each.span.end for each in points if start <= each.span.end <= point.span.start]
    after = [each.span.start for each in points if point.span.end <= each.span.start < end]
    own = [
        each
        for each in faults
        if (point.span.start if before else start) <= each.span.start < min(after, default=end)
    ]
    aid, condition = _aid_and_condition(
        facts, own or faults, Span(max(before, default=start), point.span.start)
    )
    return f"{aid} {write_position(facts.geometries[at].positions[0])} {condition}"


def _aid_and_condition(facts: Facts, faults: list[Said], within: Span) -> tuple[str, str]:
    host = aid_itself(facts, faults, within)
    # A light that is dim after a failure is not out.
    if any(each.state.words in ("UNRELIABLE", "REDUCED POWER") for each in faults):
        faults = [each for each in faults if each.state.words != "INOPERATIVE" or _is_of_a_fitting(each)]
    for fault in faults:
        facts.source.mark(fault.span, Field.WORDS)
    conditions = [_condition(facts, each, has_host=bool(host)) for each in faults]
    fittings = [each for each in conditions if each.startswith(("RACON", *_NAMED_WITH_THE_AID))]
    if fittings and _only_fittings_failed(facts, faults):
        conditions = fittings
    if not conditions:
        facts.source.ask(notes.NO_CONDITION)
    aid = described(facts, host, within)
    conditions.sort(key=lambda each: each in fittings)
    condition = listed(conditions) or "UNRELIABLE"
    if aid.endswith(" LIGHT"):
        condition = condition.removeprefix("LIGHT ")
    if condition.startswith(_NAMED_WITH_THE_AID):
        fitting, _, condition = conditions[0].rpartition(" ")
        return spaced(aid, fitting), listed([condition, *conditions[1:]])
    return aid or "AID TO NAVIGATION", condition


def _condition(facts: Facts, fault: Said, *, has_host: bool) -> str:
    thing, words = fault.thing, fault.state.words
    if thing and _is_of_a_fitting(fault) and words != "OFF STATION" and (words != "UNLIT" or not has_host):
        return f"{thing.meaning.words} {words.replace('UNLIT', 'INOPERATIVE')}"
    has_light = not thing or thing.meaning.words != "BEACON" or "LIGHT" in facts.source.at(thing.span)
    if words == "INOPERATIVE" and has_light:
        return "UNLIT"
    return "LIGHT UNRELIABLE" if words in ("UNRELIABLE", "REDUCED POWER") else words


def _only_fittings_failed(facts: Facts, faults: list[Said]) -> bool:
    """A title such as "Example light failure" does not say that the light is out."""
    return all(
        _is_of_a_fitting(each)
        or (facts.source.is_title(each.span.start) and each.state.words == "INOPERATIVE")
        for each in faults
    )
