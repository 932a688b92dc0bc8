"""Read a report, from its layout to the proposed draft."""

import logging
from dataclasses import replace
from datetime import UTC, datetime

from msi.geometry import Geometry
from msi.reader.normalise import normalise
from msi.reader.series import series_name
from msi.references import Reference
from msi.reports import further, notes
from msi.reports.cancelling import ask_about_several, cancelled_by, same_place
from msi.reports.drafting import as_written, draft_cancellation, draft_warning
from msi.reports.further import Further
from msi.reports.hazard.signs import read_signs
from msi.reports.hazard.subject import Hazard, find_hazard, needs_place
from msi.reports.intent.deciding import Intent, read_intent
from msi.reports.intent.situation import Situation
from msi.reports.leftovers import ask_about_leftovers
from msi.reports.letters import read_layout, set_aside
from msi.reports.office import Office, PlaceNames
from msi.reports.place.choosing import Chosen, choose_runs
from msi.reports.place.corrections import with_corrected_half
from msi.reports.place.finding import find_points
from msi.reports.place.points import Point
from msi.reports.place.runs import Run, group_runs
from msi.reports.place.shapes import shapes_of
from msi.reports.private import contacts_in, is_withheld, names_what_is_withheld, people_and_firms_in
from msi.reports.proposal import MAX_REPORT_CHARACTERS, Action, Field, Mark, Note, Proposal
from msi.reports.references import REFERENCE_MARK, Named, find_references
from msi.reports.source import Source
from msi.reports.statements import split_statements
from msi.reports.tidying import tidied
from msi.reports.time.finding import find_tokens
from msi.reports.time.timing import read_timing
from msi.reports.time.tokens import Token
from msi.reports.time.utc import Converter
from msi.reports.urgency import URGENT, URGENT_SUBJECTS, ask_about_distress
from msi.reports.waters import place_names
from msi.reports.wording import Facts
from msi.style import HouseStyle
from msi.subjects import Subject

logger = logging.getLogger(__name__)

_LINEAR = ("CABLE", "PIPE")
_MOST_ALIKE = 3
_MOST_CONVERSIONS = 60


def read_report(
    text: str,
    *,
    series: str,
    received_at: datetime,
    style: HouseStyle | None = None,
    office: Office | None = None,
    issued: int = 0,
) -> Proposal:
    """The draft for a report. No text makes this raise: what cannot be read is a question.

    A report on several hazards gives one draft after another. `issued` is how many have gone out.
    """
    kept = text[:MAX_REPORT_CHARACTERS]
    source = Source(
        kept, normalise(kept).replace(REFERENCE_MARK, " "), series_name(series), received_at.astimezone(UTC)
    )
    has_urgent_word = bool(URGENT.search(source.plain))
    if len(text) > len(kept):
        source.ask(notes.TOO_LONG, limit=f"{MAX_REPORT_CHARACTERS:,}")
    try:
        proposal, others = _propose(source, style or HouseStyle(), office)
    except Exception:
        # A fault here must not lose the report, or keep the desk from showing it.
        logger.exception("A report could not be read")
        return Proposal(Action.NONE, questions=(source.note(notes.NOT_READ),), may_be_urgent=has_urgent_word)
    if others and (issued or proposal.action is Action.NONE):
        rest = further.only_further(source, others) + text[len(kept) :]
        issued -= proposal.action is not Action.NONE
        proposal = read_report(
            rest, series=series, received_at=received_at, style=style, office=office, issued=issued
        )
        return replace(proposal, may_be_urgent=proposal.may_be_urgent or has_urgent_word)
    for each in others:
        source.ask(notes.FURTHER_HAZARD, each.sentences)
    ask_about_distress(source, proposal)
    return replace(
        proposal,
        questions=_few(source.questions),
        conversions=tuple({each.message: each for each in source.conversions}.values())[:_MOST_CONVERSIONS],
        marks=_apart(source.marks),
        may_be_urgent=has_urgent_word or proposal.subject in URGENT_SUBJECTS,
        has_more=bool(others),
    )


def _prepare(source: Source) -> list[Point]:
    """Set aside what holds no facts, and split the rest into statements. Gives the positions."""
    layout = read_layout(source.plain)
    source.is_forwarded = layout.is_forwarded
    source.hide(set_aside(layout))
    source.plain = tidied(source.text, source.plain)
    source.hide(contacts_in(source.plain))
    points = find_points(source)
    source.hide(people_and_firms_in(source.text))
    source.statements = split_statements(source, layout)
    withheld = [each.span for each in source.statements if is_withheld(source.plain, each.span)]
    for span in withheld:
        if names_what_is_withheld(source.plain, span):
            source.ask(notes.WITHHELD, span)
    source.hide(withheld)
    return points


def _propose(source: Source, style: HouseStyle, office: Office | None) -> tuple[Proposal, list[Further]]:
    """With the hazards that the draft leaves out."""
    points = _prepare(source)
    named = find_references(source)
    found = find_tokens(source)
    hazard = find_hazard(source, read_signs(source))
    runs = group_runs(source, with_corrected_half(source, points))
    if others := further.beside_a_warning(source, runs, hazard):
        left_out = [each.sentences for each in others]
        source.hide(left_out)
        runs = [run for run in runs if all(run is not each.run for each in others)]
        found = found.without(left_out)
        hazard = find_hazard(source, read_signs(source))

    # The questions about a warning's facts are dropped if no warning comes of the report.
    asked_before = len(source.questions)
    chosen, geometries = _place(
        source, [replace(run, points=[*run.points]) for run in runs], hazard, found.tokens
    )
    place = geometries[0].positions[0] if geometries else None
    timing = read_timing(
        source, found, hazard, chosen.runs[0].span if chosen.runs else None, Converter(source, style, place)
    )
    about_facts, source.questions = source.questions[asked_before:], source.questions[:asked_before]

    ours = {each.reference for each in named if each.is_ours}
    intent = read_intent(Situation(source, hazard, runs, timing.is_ahead, timing.is_long_ago, len(ours)))
    if intent in (Intent.NOTHING, Intent.CANCEL):
        source.conversions = []
        source.questions = [each for each in source.questions if each.field is Field.ACTION]
        if intent is Intent.NOTHING:
            others += further.beside_an_old_warning(source, runs, hazard) if ours else []
            return Proposal(Action.NONE), others
        others += further.beside_a_cancellation(source, runs, hazard)
        cancels = cancelled_by(source, named, [] if others else geometries, office)
        ask_about_several(source, cancels, office)
        return draft_cancellation(cancels, style), others

    source.questions += about_facts
    hazard.explain(source)
    cancels = _replaced(source, intent, named, geometries, office)
    if not chosen.runs:
        geometries = _place_unsaid(source, hazard, cancels, office)
    starts = [each.period.start for each in timing.stretches if each.period.start]
    facts = Facts(source, hazard, chosen, geometries, bool(starts) and min(starts) > source.received_at)
    proposal = draft_warning(facts, timing, _names(source, hazard, geometries, office), cancels, style)
    ask_about_leftovers(source, hazard)
    return proposal, others


def _place_unsaid(
    source: Source, hazard: Hazard, cancels: list[Reference], office: Office | None
) -> list[Geometry]:
    """A replacement that gives no place keeps that of the warning that it replaces."""
    replaced = [each for each in office.in_force() if each.reference in cancels] if office and cancels else []
    if len(replaced) == 1 and replaced[0].geometries:
        source.ask(notes.PLACE_CARRIED, reference=str(replaced[0].reference))
        return list(replaced[0].geometries)
    if cancels:
        source.ask(notes.REPLACEMENT_IS_PARTIAL)
    if needs_place(hazard.subject):
        source.ask(notes.NO_POSITION)
    return []


def _place(
    source: Source, runs: list[Run], hazard: Hazard, tokens: list[Token]
) -> tuple[Chosen, list[Geometry]]:
    chosen = choose_runs(source, runs, hazard, tokens)
    is_linear = hazard.subject is Subject.TOW or (
        hazard.subject is Subject.UNDERWATER_WORK and "".join(hazard.words()).startswith(_LINEAR)
    )
    geometries: list[Geometry] = []
    for run in [*chosen.runs, *filter(None, [chosen.seen])]:
        for point in run.points:
            source.mark(point.span, Field.GEOMETRIES)
            source.questions += filter(None, [point.question])
            source.conversions += filter(None, [point.conversion])
        geometries += map(as_written, shapes_of(source, run, hazard.subject, is_linear=is_linear))
    return (chosen if len(geometries) == 2 else chosen._replace(seen=None)), geometries


def _replaced(
    source: Source, intent: Intent, named: list[Named], geometries: list[Geometry], office: Office | None
) -> list[Reference]:
    if intent is Intent.REPLACE:
        return cancelled_by(source, named, geometries, office)
    if ours := next((each for each in named if each.is_ours), None):
        source.ask(notes.NEW_OR_NOT, ours.span, reference=str(ours.reference))
    elif warning := same_place(geometries, office):
        source.ask(notes.SAME_PLACE, reference=str(warning.reference))
    return []


def _names(source: Source, hazard: Hazard, geometries: list[Geometry], office: Office | None) -> PlaceNames:
    """The office's own names come before the sender's."""
    own = office.place_names(geometries) if office and geometries else PlaceNames()
    said = place_names(source)
    # The places that a tow names are its ports.
    said = PlaceNames(said.general_area) if hazard.subject is Subject.TOW else said
    area = own.general_area or said.general_area
    locality = own.locality or said.locality
    return PlaceNames(area, locality if locality != area else "") if area else PlaceNames(locality)


def _few(questions: list[Note]) -> tuple[Note, ...]:
    """Each once, and few of one kind: a table with no time zone is one doubt."""
    kept: dict[str, list[Note]] = {}
    for each in {each.message: each for each in questions}.values():
        kept.setdefault(each.sentence, []).append(each)
    return tuple(
        each
        for sentence, alike in kept.items()
        for each in alike[: 1 if sentence in notes.ASKED_ONCE else _MOST_ALIKE]
    )


def _apart(marks: list[Mark]) -> tuple[Mark, ...]:
    kept: list[Mark] = []
    for mark in sorted(marks, key=lambda each: (each.span.start, -each.span.end)):
        if kept and mark.span.start == kept[-1].span.end and mark.field is kept[-1].field:
            kept[-1] = Mark(kept[-1].span._replace(end=mark.span.end), mark.field)
        elif mark.span.end > mark.span.start and not (kept and mark.span.start < kept[-1].span.end):
            kept.append(mark)
    return tuple(kept)
