"""Decide which of a report's positions are those of the hazard."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from msi.checks.plane import miles_between
from msi.patterns import Phrases
from msi.reports import notes
from msi.reports.hazard.subject import Hazard, needs_place
from msi.reports.hazard.vocabulary import Change, Kind
from msi.reports.place.corrections import with_corrected_corner
from msi.reports.place.likelihood import likeliest, split_sightings
from msi.reports.place.roles import OF_SOMETHING_ELSE, VOYAGE, Role
from msi.reports.place.runs import Run
from msi.reports.references import REFERENCE_MARK
from msi.reports.source import Source
from msi.reports.time.tokens import Token
from msi.subjects import Subject

_NO_CHANGE = Phrases("NO CHANGE, UNCHANGED, AS BEFORE, DISPROVED")
_IT = Phrases("IT, ITS, THEY, THEIR, SHE, HER")
_SEEN_IN_PASSING = (Subject.DRIFTING_HAZARD, Subject.PIRACY, Subject.WRECK, Subject.NEW_DANGER)
_AT_ANCHOR = (Subject.OFFSHORE_STRUCTURE, Subject.SCIENTIFIC_INSTRUMENT, Subject.PIRACY)
_SAME_PLACE_NM = 0.02


class Chosen(NamedTuple):
    runs: list[Run]
    # Where an aid that is off station was seen. `runs` has its charted position.
    seen: Run | None = None


def choose_runs(source: Source, runs: list[Run], hazard: Hazard, tokens: list[Token]) -> Chosen:
    """Whatever is left out, without words that plainly say why, is a question."""
    if hazard.is_surge and all(len(run.points) < 3 for run in runs):
        return Chosen([])  # These are its tide gauges.
    subject, statements = hazard.subject, {source.index_at(each.span.start) for each in hazard.evidence}

    def names_hazard(at: int) -> bool:
        return source.index_at(at) in statements

    for run in runs:
        run.role = _settled_role(source, run, hazard, names_hazard(run.span.start), run is runs[-1])
    runs = _newest(_without_repeats(with_corrected_corner(source, runs)))
    runs = split_sightings(source, runs, hazard)
    likely = [run for run in runs if run.role not in OF_SOMETHING_ELSE]
    if runs and not likely and not needs_place(subject) and all(run.role is Role.ASIDE for run in runs):
        _ask_about_left_out(source, runs, runs)
        return Chosen([])
    if runs and not likely:
        return Chosen([_least_unlikely(source, runs, names_hazard)])
    if subject is Subject.AID_CASUALTY and (off_station := _charted_and_seen(source, likely, hazard)):
        return off_station
    _drop_harmless_rows(source, likely, hazard)
    likely, runs = [run for run in likely if run.points], [run for run in runs if run.points]
    kept = likeliest(source, likely, hazard, tokens)
    if "TSUNAMI" not in hazard.words():  # Its bulletin lists every gauge.
        _ask_about_left_out(source, [run for run in runs if run not in kept], kept)
    return _together(source, kept, subject)


def _together(source: Source, kept: list[Run], subject: Subject | None) -> Chosen:
    if subject is Subject.TOW and len(kept) > 1:
        return Chosen([replace(kept[0], points=[point for run in kept for point in run.points])])
    if len(kept) > 1 and any(len(run.points) < 3 for run in kept):
        source.ask(notes.SEVERAL_PLACES, kept[1].span)
    elif subject in (Subject.WRECK, Subject.PIRACY) and kept and len(kept[0].points) > 1:
        source.ask(notes.SEVERAL_PLACES, kept[0].span)
    return Chosen(kept)


def _settled_role(source: Source, run: Run, hazard: Hazard, names_hazard: bool, is_last: bool) -> Role:
    """Some cues mean one thing for one subject, and another for the next."""
    if run.role is Role.ASIDE and names_hazard and hazard.subject in _AT_ANCHOR and "ANCHOR" in run.lead:
        return Role.HAZARD
    if REFERENCE_MARK in run.lead and run.role in (Role.UNSAID, Role.HAZARD, Role.LATEST) and not is_last:
        return Role.UNSAID if len(run.points) > 1 else Role.OLD
    is_unexplained = run.role is Role.UNSAID and not names_hazard and hazard.subject in _SEEN_IN_PASSING
    if is_unexplained and VOYAGE.search(source.around(run.span.start)):
        return Role.ASIDE
    if run.role is not Role.NOW or hazard.subject is Subject.TOW:
        return run.role
    # Reporters often close with where they are now.
    things = hazard.signs.things_of(Kind.AID, Kind.FLOTSAM, Kind.INSTRUMENT, Kind.STRUCTURE)
    has_thing = any(source.in_one_statement(each.span.start, run.span.start) for each in things)
    if names_hazard or has_thing or _IT.search(run.lead):
        return Role.NOW
    if VOYAGE.search(source.around(run.span.start)):
        return Role.REPORTER
    return Role.ASIDE if hazard.subject in _SEEN_IN_PASSING else Role.NOW


def _least_unlikely(source: Source, runs: list[Run], names_hazard: Callable[[int], bool]) -> Run:
    run = min(runs, key=lambda each: (not names_hazard(each.span.start), each.role is Role.REPORTER))
    if len(runs) > 1 or run.role is Role.REPORTER or not names_hazard(run.span.start):
        source.ask(notes.OLD_POSITION if run.role is Role.OLD else notes.REPORTERS_POSITION, run.span)
    return run


def _charted_and_seen(source: Source, runs: list[Run], hazard: Hazard) -> Chosen | None:
    if [len(each.points) for each in runs] != [1, 1]:
        return None
    charted, seen = sorted(runs, key=lambda each: each.role is not Role.CHARTED)
    states = {each.state.words for each in hazard.signs.holding(Change.FAULT, Change.ADRIFT)}
    signs = [
        charted.role is Role.CHARTED,
        seen.role in (Role.NOW, Role.LATEST, Role.HAZARD),
        bool(states & {"OFF STATION", "ADRIFT"}),
    ]
    if charted.role is seen.role or sum(signs) < 2 or states == {"MISSING"}:
        return None
    source.ask(notes.CHARTED_AND_SEEN, charted.span)
    return Chosen([charted], seen)


def _ask_about_left_out(source: Source, left_out: list[Run], kept: list[Run]) -> None:
    for run in left_out:
        if not (run.role is Role.REPORTER or (run.role is Role.OLD and kept[0].role is Role.CORRECTED)):
            source.ask(notes.POSITION_LEFT_OUT, run.span)


def _drop_harmless_rows(source: Source, runs: list[Run], hazard: Hazard) -> None:
    """A list may have an aid that was found in order, a mooring that was recovered,
    or a rig that has not moved."""

    def statements(*changes: Change) -> set[int]:
        return {source.index_at(each.span.start) for each in hazard.signs.holding(*changes)}

    if hazard.subject is Subject.AID_CASUALTY:
        sound = statements(Change.WORKING, Change.RESTORED) - statements(Change.FAULT, Change.ADRIFT)
    elif hazard.subject is Subject.SCIENTIFIC_INSTRUMENT:
        sound = statements(Change.RECOVERED, Change.REMOVED) - statements(Change.ESTABLISHED)
    elif hazard.subject in (Subject.OFFSHORE_STRUCTURE, Subject.AID_CHANGE, Subject.NEW_DANGER):
        sound = {source.index_at(each.start()) for each in _NO_CHANGE.finditer(source.plain)}
    else:
        return
    points = [point for run in runs for point in run.points]
    dropped = [each for each in points if source.index_at(each.span.start) in sound]
    for point in dropped if len(dropped) < len(points) else ():
        source.ask(notes.POSITION_LEFT_OUT, point.span)
        next(run for run in runs if point in run.points).points.remove(point)


def _newest(runs: list[Run]) -> list[Run]:
    """A quoted letter gives the place only if no later one does."""
    usable = [run for run in runs if run.positions and run.role not in (Role.REPORTER, Role.OLD)] or runs
    age = min((run.age for run in usable), default=0)
    return [run for run in runs if run.age <= age]


def _without_repeats(runs: list[Run]) -> list[Run]:
    """A position that is given again, in a title or in other units, is one position."""
    kept: list[Run] = []
    for run in sorted(runs, key=lambda each: (each.age, -len(each.points))):
        same = next((other for other in kept if _is_within(run, other)), None)
        if not same:
            kept.append(run)
        elif same.role in (Role.UNSAID, Role.REPORTER) and len(same.points) == 1 and run.age == same.age:
            same.role = run.role if run.role is not Role.UNSAID else same.role
    return sorted(kept, key=lambda each: each.span)


def _is_within(run: Run, other: Run) -> bool:
    if len(run.positions) < len(run.points):
        return False
    return all(
        any(abs(a.lat - b.lat) < 0.01 and miles_between(a, b) < _SAME_PLACE_NM for b in other.positions)
        for a in run.positions
    )
