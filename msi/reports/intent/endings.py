"""Whether the sender says that a danger is over, or asks for a cancellation."""

import re

from msi.findings import Span
from msi.patterns import Phrases
from msi.reports.hazard.glossary import is_denied
from msi.reports.hazard.signs import Said, is_over
from msi.reports.hazard.vocabulary import Change, Kind
from msi.reports.intent import cues
from msi.reports.intent.situation import Situation
from msi.reports.references import REFERENCE_MARK
from msi.reports.source import Source
from msi.subjects import Subject

_LYING = (Subject.WRECK, Subject.DRIFTING_HAZARD, Subject.SCIENTIFIC_INSTRUMENT, Subject.NEW_DANGER, None)
_FIXED_BY = {
    Change.RESTORED: (
        Subject.AID_CASUALTY,
        Subject.RADIO_SERVICE,
        Subject.WEBSITE_OUTAGE,
        Subject.ROUTEING,
        None,
    ),
    Change.FINISHED: (
        Subject.EXERCISE,
        Subject.UNDERWATER_WORK,
        Subject.TOW,
        Subject.SEARCH_AND_RESCUE,
        Subject.NATURAL_PHENOMENON,
        Subject.SPACE_WEATHER,
        None,
    ),
    Change.RECOVERED: _LYING,
    Change.REMOVED: (*_LYING, Subject.OFFSHORE_STRUCTURE),
}
# These are also said of what never failed.
_ROUTINE = ("NORMALLY", "IS WORKING", "NORMALEMENT", "NORMALMENTE")
_AGAIN = Phrases("NOW, AGAIN, BACK")
_POLITE = Phrases("COULD YOU, WOULD YOU, CAN YOU, WILL YOU, PLEASE, POURRIEZ, POUVEZ, PODRIA(N), PUEDE(N)")
_CONDITION_OPENS = ("IF ", "WHEN ", "ONCE ", "SI ")


def request_to_cancel(case: Situation) -> Span | None:
    """One with a condition is no request, and then the title is none either."""
    source = case.source
    is_held_back = False
    for match in sorted(case.all(cues.CANCEL), key=lambda each: source.is_title(each.start())):
        if _has_condition(source, match):
            is_held_back = True
        elif is_held_back and source.is_title(match.start()):
            return None
        elif case.names_a_warning or (
            REFERENCE_MARK not in source.plain and cues.A_WARNING.search(source.around(match.start()))
        ):
            return Span(*match.span())
    return None


def _has_condition(source: Source, match: re.Match[str]) -> bool:
    before, after = source.before(match.start()), source.after(match.end())
    clause = before.rpartition(",")[2] + match[0] + after.partition(",")[0]
    has_condition = cues.CONDITION.search(clause) or before.lstrip().startswith(_CONDITION_OPENS)
    is_a_question = after.rstrip().endswith("?") and not _POLITE.search(before)
    return bool(has_condition) or is_a_question or is_denied(source.plain, match.start())


def ending(case: Situation) -> Span | None:
    """The words by which the sender says that the danger is over."""
    subject = case.hazard.subject if case.hazard.is_sure else None
    if subject is Subject.AID_CHANGE and case.names_a_warning:
        subject = Subject.AID_CASUALTY  # An aid that is laid again, or has its old light again.
    for said in case.hazard.signs.said:
        is_a_label = case.source.after(said.span.end).lstrip().startswith(":")
        if not case.is_own(said.span.start) or said.is_ahead or (is_a_label and not case.names_a_warning):
            continue
        if said.is_denied:
            if is_over(case.source, said) and said.state.change in (Change.FAULT, Change.ADRIFT):
                return said.span
        elif subject in _FIXED_BY.get(said.state.change, ()) and _ends_the_hazard(case, said):
            return said.span
    return None


def _ends_the_hazard(case: Situation, said: Said) -> bool:
    """That the racon works, or that the crew was picked up, ends nothing."""
    thing = said.thing
    if thing and case.source.in_one_statement(thing.span.start, said.span.start):
        is_minor = thing.meaning.kind in (Kind.PERSON, Kind.OTHER)
        if is_minor and case.hazard.subject is not Subject.SEARCH_AND_RESCUE:
            return False
    if said.state.change is Change.RECOVERED and _has_more_in_the_water(case, said):
        return False
    if said.state.change is Change.FINISHED:
        return not case.is_ahead or (said.state.words == "CANCELLED" and not _has_other_times(case))
    return said.state.change is not Change.RESTORED or _mends_every_fault(case, said)


def _has_more_in_the_water(case: Situation, said: Said) -> bool:
    """With no warning named, what is adrift or laid after the recovery is news."""
    later = [
        each
        for each in case.hazard.signs.holding(Change.ADRIFT, Change.ESTABLISHED)
        if each.span > said.span and case.is_own(each.span.start)
    ]
    has_more = any("§" in case.source.after(each.span.end) for each in later[:20])
    # A sonar also picks things up.
    is_vague = case.source.at(said.span) == "PICKED UP" and case.hazard.subject is not Subject.DRIFTING_HAZARD
    return not case.names_a_warning and (has_more or is_vague)


def _has_other_times(case: Situation) -> bool:
    is_new = case.has_own_place and not case.names_a_warning
    return bool(is_new or case.find(cues.REPLACE) or case.find(cues.STILL))


def _mends_every_fault(case: Situation, said: Said) -> bool:
    source = case.source
    faults = [
        each for each in case.hazard.signs.holding(Change.FAULT) if case.is_in_own_body(each.span.start)
    ]
    if faults and source.at(said.span) in _ROUTINE and not _AGAIN.search(source.around(said.span.start)):
        return False
    return not case.is_ahead and all(_mends(said, each) for each in faults)


def _mends(repair: Said, fault: Said) -> bool:
    if not (repair.thing and fault.thing):
        return True
    mended, faulty = repair.thing.meaning, fault.thing.meaning
    return fault.span < repair.span and (mended == faulty or mended.kind is faulty.kind is Kind.AID)


def repair_to_come(case: Situation) -> Span | None:
    """As in "the light will be repaired next week"."""
    for said in case.hazard.signs.holding(Change.RESTORED, Change.ESTABLISHED, Change.RECOVERED):
        is_of_an_aid = said.thing and said.thing.meaning.kind in (Kind.AID, Kind.FITTING, Kind.SERVICE)
        if said.is_ahead and is_of_an_aid and case.is_own(said.span.start) and case.warnings_named == 1:
            return said.span
    return None


def part_goes_on(case: Situation) -> bool:
    """As in "but the racon is still out"."""
    signs = case.hazard.signs
    spans = [each.span for each in signs.holding(Change.FAULT, Change.ADRIFT)]
    spans += [each.span for each in signs.events]
    return any(
        case.is_own(each.start) and cues.STILL.search(case.source.before(each.start)[-45:])
        for each in spans[:200]
    )
