"""A further hazard in a report, which needs a warning of its own."""

from typing import NamedTuple

from msi.findings import Span
from msi.patterns import Phrases
from msi.reader.normalise import blank
from msi.reports.hazard.signs import ENDINGS
from msi.reports.hazard.subject import Hazard, needs_place
from msi.reports.hazard.vocabulary import Change, Kind
from msi.reports.place.roles import OF_SOMETHING_ELSE
from msi.reports.place.runs import Run
from msi.reports.references import REFERENCE_MARK
from msi.reports.source import Source
from msi.subjects import Subject

_NEWS = Phrases(
    """SEPARATELY, ALSO, ANOTHER, A NEW, NEW WRECK, IN ADDITION, MEANWHILE, PS, P.S, PAR AILLEURS, AUSSI,
    EGALEMENT, ADEMAS, POR OTRA PARTE, TAMBIEN"""
)
_APART = Phrases("SEPARATELY, ANOTHER, PS, P.S, PAR AILLEURS, POR OTRA PARTE")
_PAST = Phrases("WAS, WERE, HAD, ETAIT, ESTABA")


class Further(NamedTuple):
    run: Run
    sentences: Span


def beside_a_warning(source: Source, runs: list[Run], hazard: Hazard) -> list[Further]:
    """Each position whose sentence tells of a hazard of another kind, and not of the main one."""
    main = {source.index_at(each.span.start) for each in hazard.evidence if each.weight > 2}
    found = [
        _with_sentences(source, run)
        for run, subject in _told(source, runs, hazard)
        if subject in hazard.unexplained and source.index_at(run.span.start) not in main
    ]
    own = [
        run
        for run in runs
        if run.role not in OF_SOMETHING_ELSE and all(run is not each.run for each in found)
    ]
    return found if own or not needs_place(hazard.subject) else []


def beside_a_cancellation(source: Source, runs: list[Run], hazard: Hazard) -> list[Further]:
    """Each position whose sentence tells of a hazard that has not ended."""
    endings = [each.span.start for each in hazard.signs.holding(*ENDINGS, Change.REMOVED)]
    ending = {source.index_at(at) for at in endings}
    references = [source.plain.index(REFERENCE_MARK)] if REFERENCE_MARK in source.plain else []
    first = min([*endings, *references], default=0)
    found = []
    for run, _ in _told(source, runs, hazard):
        words = source.around(run.span.start)
        is_later = run.span.start > first and not _PAST.search(words)
        is_apart = source.index_at(run.span.start) not in ending and REFERENCE_MARK not in words
        if is_apart and not run.age and (is_later or _NEWS.search(words)):
            found.append(_with_sentences(source, run))
    return found


def beside_an_old_warning(source: Source, runs: list[Run], hazard: Hazard) -> list[Further]:
    """The report leaves the warning that it names as it is, and plainly adds something else."""
    return [
        each
        for each in beside_a_cancellation(source, runs, hazard)
        if _APART.search(source.at(each.sentences))
    ]


def _told(source: Source, runs: list[Run], hazard: Hazard) -> list[tuple[Run, Subject]]:
    """The runs that have a plain word for a hazard in their own sentence."""
    adrift = {source.index_at(each.span.start) for each in hazard.signs.things_of(Kind.FLOTSAM, Kind.VESSEL)}
    things = {each.span for each in hazard.signs.things}
    strongest: dict[int, Subject] = {}
    for subject, evidence in hazard.strong_signs():
        index = source.index_at(evidence.span.start)
        # An aid that has drifted is the same hazard as the aid that is off station.
        is_the_aid = subject is Subject.DRIFTING_HAZARD and not evidence.words and index not in adrift
        is_only_named = evidence.span in things
        if not (is_the_aid or is_only_named):
            strongest.setdefault(index, subject)
    return [
        (run, strongest[index])
        for run in runs
        if run.role not in OF_SOMETHING_ELSE and (index := source.index_at(run.span.start)) in strongest
    ]


def _with_sentences(source: Source, run: Run) -> Further:
    first, last = source.statement_at(run.span.start), source.statement_at(run.span.end - 1)
    return Further(run, Span(first.span.start, last.span.end))


def only_further(source: Source, further: list[Further]) -> str:
    """The report with every other sentence made blank. All keeps its place, and the dates of letters stay."""
    kept = [each.sentences for each in further]
    others = [
        each.span
        for each in source.statements
        if not each.is_date_line and not any(each.span.start in range(*span) for span in kept)
    ]
    return blank(source.text, others)
