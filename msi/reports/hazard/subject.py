"""Weigh the signs of a report, to find its subject."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from msi.findings import Span
from msi.patterns import Phrases, pattern
from msi.reader.found import POSITION_MARK
from msi.reports import notes
from msi.reports.hazard.glossary import is_denied
from msi.reports.hazard.signs import Said, Signs
from msi.reports.hazard.vocabulary import Change, Kind
from msi.reports.proposal import Field
from msi.reports.source import Source
from msi.reports.time.tokens import TIME_MARK
from msi.subjects import Subject

S = Subject
_AIDS = (Kind.AID, Kind.FITTING)
# What a change to a kind of thing is a sign of, and how strongly.
_MEANINGS: dict[tuple[Kind, Change], tuple[Subject, int]] = {
    **{(kind, Change.FAULT): (S.AID_CASUALTY, 5) for kind in _AIDS},
    **{
        (kind, change): (S.AID_CHANGE, 4)
        for kind in _AIDS
        for change in (Change.ESTABLISHED, Change.ALTERED, Change.REMOVED)
    },
    **{(kind, Change.RESTORED): (S.AID_CASUALTY, 1) for kind in _AIDS},
    (Kind.AID, Change.ADRIFT): (S.DRIFTING_HAZARD, 4),
    (Kind.SERVICE, Change.FAULT): (S.RADIO_SERVICE, 5),
    (Kind.SERVICE, Change.CLOSED): (S.RADIO_SERVICE, 4),
    (Kind.SERVICE, Change.REMOVED): (S.RADIO_SERVICE, 4),
    (Kind.SERVICE, Change.RESTORED): (S.RADIO_SERVICE, 1),
    (Kind.WEBSITE, Change.FAULT): (S.WEBSITE_OUTAGE, 5),
    (Kind.INSTRUMENT, Change.ESTABLISHED): (S.SCIENTIFIC_INSTRUMENT, 6),
    (Kind.INSTRUMENT, Change.ADRIFT): (S.DRIFTING_HAZARD, 5),
    (Kind.INSTRUMENT, Change.FAULT): (S.AID_CASUALTY, 4),
    (Kind.STRUCTURE, Change.ESTABLISHED): (S.OFFSHORE_STRUCTURE, 5),
    (Kind.STRUCTURE, Change.ALTERED): (S.OFFSHORE_STRUCTURE, 5),
    (Kind.STRUCTURE, Change.FAULT): (S.AID_CASUALTY, 3),
    (Kind.FLOTSAM, Change.ADRIFT): (S.DRIFTING_HAZARD, 5),
    (Kind.VESSEL, Change.ADRIFT): (S.DRIFTING_HAZARD, 4),
    (Kind.PERSON, Change.ADRIFT): (S.SEARCH_AND_RESCUE, 2),
    **{(Kind.ROUTE, change): (S.ROUTEING, 5) for change in (Change.CLOSED, Change.ALTERED)},
    (Kind.ROUTE, Change.ESTABLISHED): (S.ROUTEING, 4),
}
_MENTIONED = {
    Kind.INSTRUMENT: (S.SCIENTIFIC_INSTRUMENT, 4),
    Kind.STRUCTURE: (S.OFFSHORE_STRUCTURE, 2),
    Kind.FLOTSAM: (S.DRIFTING_HAZARD, 1),
    Kind.AID: (S.AID_CASUALTY, 1),
    Kind.FITTING: (S.AID_CASUALTY, 1),
}
# A report on the first often has words of the others: a wreck is marked with a new buoy.
_EXPLAINS = {
    S.WRECK: (S.AID_CHANGE, S.NEW_DANGER, S.TOW),
    S.NEW_DANGER: (S.AID_CHANGE,),
    S.SCIENTIFIC_INSTRUMENT: (S.AID_CHANGE,),
    S.UNDERWATER_WORK: (S.TOW, S.AID_CHANGE),
    S.OFFSHORE_STRUCTURE: (S.AID_CHANGE,),
    S.EXERCISE: (S.NEW_DANGER, S.AID_CHANGE),
    S.AID_CASUALTY: (S.AID_CHANGE,),
    S.DRIFTING_HAZARD: (S.TOW, S.AID_CHANGE),
    S.SEARCH_AND_RESCUE: (S.DRIFTING_HAZARD,),
    S.SPACE_WEATHER: (S.RADIO_SERVICE,),
    S.NATURAL_PHENOMENON: (S.UNDERWATER_WORK, S.DRIFTING_HAZARD, S.NEW_DANGER),
    S.SECURITY_LEVEL: (S.PIRACY,),
    S.PIRACY: (S.TOW,),
    S.ECDIS_ANOMALY: (S.WRECK, S.NEW_DANGER),
}
# The same, but only where the others have no word that settles them: a survey, a capsized hull.
_EXPLAINS_WEAK = {
    S.WRECK: (S.UNDERWATER_WORK, S.DRIFTING_HAZARD),
    S.NEW_DANGER: (S.UNDERWATER_WORK, S.ECDIS_ANOMALY, S.SCIENTIFIC_INSTRUMENT),
    S.NATURAL_PHENOMENON: (S.SCIENTIFIC_INSTRUMENT,),
    S.DRIFTING_HAZARD: (S.WRECK, S.SCIENTIFIC_INSTRUMENT),
    S.SCIENTIFIC_INSTRUMENT: (S.UNDERWATER_WORK,),
    S.EXERCISE: (S.UNDERWATER_WORK,),
}
_NEED_NO_PLACE = (
    S.RADIO_SERVICE,
    S.WEBSITE_OUTAGE,
    S.ECDIS_ANOMALY,
    S.HEALTH_ADVICE,
    S.SECURITY_LEVEL,
    S.SPACE_WEATHER,
    S.NATURAL_PHENOMENON,
)
_SEARCH_IS_OVER = Phrases(
    """ALL RESCUED, ALL SAVED, ALL ACCOUNTED FOR, CASE CLOSED, CASE IS CLOSED, AND FINAL, SEARCH TERMINATED,
    SEARCH IS OVER, SEARCH HAS ENDED, SAR TERMINATED, SAR COMPLETED, SAR ENDED, NO DISTRESS, SAINS ET SAUFS,
    SAR CLOSED, SAR PHASE CLOSED, SAR PHASE IS OVER, WERE PICKED UP, WERE RESCUED, DISTRESS ENDED,
    DISTRESS IS OVER, WERE TAKEN OFF"""
)
_STATIONS = ("NAVTEX STATION", "DGPS STATION", "ELORAN STATION", "DSC SERVICES")
_WORKING_VESSELS = ("CABLE SHIP", "CABLESHIP", "CS", "C/S", "CLV", "DSV", "CABLIER", "CABLERO")
_RIGS = ("DRILL RIG", "JACK-UP RIG", "DRILLSHIP", "FPSO", "ACCOMMODATION UNIT")
_POSITIONS = pattern(f"{POSITION_MARK}+", example=POSITION_MARK)
_SURE = 4
_SETTLED = 5


def needs_place(subject: Subject | None) -> bool:
    return subject not in _NEED_NO_PLACE


class Evidence(NamedTuple):
    span: Span
    weight: float
    words: str


@dataclass
class Hazard:
    subject: Subject | None
    # The strongest first.
    evidence: list[Evidence]
    signs: Signs
    rival: Evidence | None = None
    # The evidence for every subject, and the other subjects that the main one does not account for.
    by_subject: dict[Subject, list[Evidence]] = field(default_factory=dict)
    unexplained: frozenset[Subject] = frozenset()

    @property
    def is_sure(self) -> bool:
        return any(each.weight >= _SURE - 1 for each in self.evidence)

    @property
    def is_strong(self) -> bool:
        return any(each.weight >= _SURE for each in self.evidence)

    @property
    def is_surge(self) -> bool:
        return any("SURGE" in each for each in self.words())

    def words(self) -> list[str]:
        """The manual's words for what was found, each once."""
        return list(dict.fromkeys(each.words for each in self.evidence if each.words))

    def strong_signs(self) -> list[tuple[Subject, Evidence]]:
        """Of any subject, the strongest first."""
        signs = [(subject, each) for subject, found in self.by_subject.items() for each in found]
        return sorted((each for each in signs if each[1].weight >= _SURE), key=lambda each: -each[1].weight)

    def explain(self, source: Source) -> None:
        """Mark the words that gave the subject, and ask if they leave a doubt."""
        for each in self.evidence[:3]:
            source.mark(each.span, Field.SUBJECT)
        if self.rival:
            source.ask(notes.OTHER_SUBJECT, self.rival.span)
        elif self.evidence and not self.is_strong:
            source.ask(notes.WEAK_SUBJECT, self.evidence[0].span)


def find_hazard(source: Source, signs: Signs) -> Hazard:
    evidence = _evidence(source, signs)
    if not evidence:
        return Hazard(None, [], signs)
    scores = {subject: _score(source, found) for subject, found in evidence.items()}
    if POSITION_MARK not in source.plain:
        scores = {subject: score * (0.7 if needs_place(subject) else 1) for subject, score in scores.items()}
    weights = {subject: found[0].weight for subject, found in evidence.items()}
    explained = _explained(source, weights, scores)
    best, *others = sorted(scores, key=lambda each: (each in explained, -scores[each]))

    def is_rival(subject: Subject) -> bool:
        if subject in explained:
            return scores[subject] > scores[best]
        return scores[subject] > 0.7 * scores[best] or weights[subject] >= _SURE

    rival = next(filter(is_rival, others), None)
    unexplained = frozenset(others) - explained
    return Hazard(best, evidence[best], signs, evidence[rival][0] if rival else None, evidence, unexplained)


def _explained(source: Source, weights: dict[Subject, float], scores: dict[Subject, float]) -> set[Subject]:
    """The subjects whose words are there only because of another subject."""
    explained: set[Subject] = set()
    for subject in (each for each in weights if weights[each] >= _SURE):
        for other in weights:
            is_weak = weights[other] < min(_SETTLED, weights[subject])
            if other in _EXPLAINS.get(subject, ()) and scores[other] < 1.6 * scores[subject]:
                explained.add(other)
            if other in _EXPLAINS_WEAK.get(subject, ()) and is_weak:
                explained.add(other)
    # A tow that has parted explains the words of towing. One that has a route does not.
    if (
        S.TOW in explained
        and not weights.keys() & {S.WRECK, S.UNDERWATER_WORK}
        and len(_POSITIONS.findall(source.plain)) > 2
    ):
        explained.remove(S.TOW)
    if weights.keys() & {S.WRECK, S.DRIFTING_HAZARD} and _SEARCH_IS_OVER.search(source.plain):
        return explained - {S.DRIFTING_HAZARD} | {S.SEARCH_AND_RESCUE}
    return explained


def _evidence(source: Source, signs: Signs) -> dict[Subject, list[Evidence]]:
    found: dict[Subject, list[Evidence]] = defaultdict(list)

    def add(subject: Subject, span: Span, weight: float, words: str) -> None:
        # What an older letter says counts for less.
        found[subject].append(Evidence(span, weight - 0.4 * min(2, source.age_at(span.start)), words))

    for span, event in signs.events:
        add(event.subject, span, event.weight, event.words)
    for span, thing in signs.things:
        if thing.kind in _MENTIONED and not is_denied(source.plain, span.start):
            add(_MENTIONED[thing.kind][0], span, _MENTIONED[thing.kind][1], "")
    for subject, span, weight in _implied(source, signs):
        add(subject, span, weight, "")
    for said in signs.said:
        if not said.is_denied and (meaning := _meaning(said)):
            add(meaning[0], said.span, meaning[1], "")
    return {subject: sorted(each, key=lambda one: -one.weight) for subject, each in found.items()}


def _implied(source: Source, signs: Signs) -> Iterator[tuple[Subject, Span, int]]:
    """Some reports never name what happens: a tug with a route, a station with a time."""
    has_route, has_time = len(_POSITIONS.findall(source.plain)) > 1, TIME_MARK in source.plain
    for span, thing in signs.things[:50]:
        if thing.words == "TUG" and has_route and span.start in signs.names:
            yield S.TOW, span, 3
        elif thing.words in _STATIONS and has_time:
            yield S.RADIO_SERVICE, span, 3
        elif source.at(span) in _WORKING_VESSELS and span.start in signs.names and has_time:
            yield S.UNDERWATER_WORK, span, 3
        elif thing.words in _RIGS and span.start in signs.names:
            yield S.OFFSHORE_STRUCTURE, span, 3


def _meaning(said: Said) -> tuple[Subject, int] | None:
    kind = said.thing.meaning.kind if said.thing else None
    if said.state.words == "UNMANNED":
        return None
    if said.state.words == "LOST":
        losses = {Kind.FLOTSAM: (S.DRIFTING_HAZARD, 4), Kind.SERVICE: (S.RADIO_SERVICE, 3)}
        return losses.get(kind) if kind else None
    if kind is Kind.PERSON and said.state.words == "MISSING":
        return S.SEARCH_AND_RESCUE, 4
    if meaning := kind and _MEANINGS.get((kind, said.state.change)):
        return meaning
    if said.state.change is Change.ADRIFT:
        return S.DRIFTING_HAZARD, 3
    return (
        (S.AID_CASUALTY, 3)
        if said.state.words == "OFF STATION" or (not kind and said.state.words == "UNLIT")
        else None
    )


def _score(source: Source, evidence: list[Evidence]) -> float:
    strong = [each for each in evidence if each.weight >= evidence[0].weight - 1.5][:20]
    in_title = any(
        source.is_title(each.span.start) or not source.index_at(each.span.start) for each in strong
    )
    with_place = any(POSITION_MARK in source.around(each.span.start) for each in strong)
    more = min(2.0, sum(each.weight for each in evidence[1:]) / 10)
    return evidence[0].weight + (more + in_title + with_place) * min(1, evidence[0].weight / 5)
