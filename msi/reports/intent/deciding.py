"""Decide what a report asks for. Where its words could mean either, the officer is asked."""

import re
from enum import Enum, auto
from itertools import islice

from msi.findings import Span
from msi.reader.found import POSITION_MARK
from msi.reports import notes
from msi.reports.hazard.subject import needs_place
from msi.reports.intent import cues
from msi.reports.intent.endings import ending, part_goes_on, repair_to_come, request_to_cancel
from msi.reports.intent.situation import Situation
from msi.reports.place.roles import Role
from msi.reports.proposal import Field

# An automatic reply says what it is at its start.
_OPENING = 600


class Intent(Enum):
    WARN = auto()
    REPLACE = auto()
    CANCEL = auto()
    NOTHING = auto()


def read_intent(case: Situation) -> Intent:
    if _is_automatic(case):
        return Intent.NOTHING
    over, request = ending(case), request_to_cancel(case)
    if _is_advertising(case) or (not request and _is_enquiry(case)):
        return Intent.NOTHING
    if _is_to_be_kept(case) or _ends_later(case, request):
        return Intent.NOTHING
    if (span := request or over) and (intent := _after_ending(case, span, over, request)):
        return intent
    return _about_a_warning(case) if case.names_a_warning else _about_a_hazard(case)


def _is_automatic(case: Situation) -> bool:
    match = cues.AUTOMATIC.search(case.source.plain, 0, _OPENING)
    if not match or (case.has_own_place and case.hazard.is_sure and not case.source.is_title(match.start())):
        return False
    case.source.mark(match.span(), Field.ACTION)
    if case.has_own_place and case.hazard.is_sure:
        case.source.ask(notes.MAY_NEED_NONE, match.span())
    return True


def _is_advertising(case: Situation) -> bool:
    """One such word is not enough: a list of notices to mariners also has a link to unsubscribe."""
    words = {each[0]: each for each in case.all(cues.ADVERTISING)}
    if len(words) < 2 or case.find(cues.ASKS_FOR_WARNING):
        return False
    case.source.ask(notes.MAY_BE_AN_ENQUIRY, next(iter(words.values())).span())
    return True


def _is_enquiry(case: Situation) -> bool:
    if not (case.hazard.subject or case.names_a_warning) or case.find(cues.ASKS_FOR_WARNING):
        return False
    is_news = case.is_ahead or not (case.is_long_ago or "?" in case.source.text)
    is_announcement = is_news and case.has_own_place and not case.names_a_warning
    enquiry = None if is_announcement else case.find(cues.ENQUIRY)
    if enquiry:
        case.source.ask(notes.MAY_BE_AN_ENQUIRY, enquiry.span())
    elif case.is_long_ago:
        case.source.ask(notes.LONG_AGO)
    return bool(enquiry)


def _is_to_be_kept(case: Situation) -> bool:
    """With two warnings named, one may stay while the other ends."""
    keep = next(case.all(cues.KEEP), None)
    if not keep or case.warnings_named != 1 or case.find(cues.ISSUE_ANEW):
        return False
    if (case.is_ahead or case.has_moved) and case.find(cues.REPLACE):
        return False
    case.source.mark(keep.span(), Field.ACTION)
    case.source.ask(notes.NO_CHANGE)
    return True


def _ends_later(case: Situation, request: Span | None) -> bool:
    """The sender asks for a cancellation, but for a later time, or while a repair is still to come."""
    source = case.source
    if not request or case.find(cues.ISSUE_ANEW) or case.find(cues.REPLACE):
        return False
    if later := cues.AT_A_TIME.match(source.after(request.end)):
        source.ask(notes.CANCEL_LATER, (request.start, request.end + later.end()))
        return True
    if repair := repair_to_come(case):
        source.ask(notes.STILL_TO_MEND, repair)
    return bool(repair)


def _after_ending(case: Situation, span: Span, over: Span | None, request: Span | None) -> Intent | None:
    """None if the report must be read as one that ends nothing."""
    source, goes_on = case.source, part_goes_on(case)
    anew = case.find(cues.ISSUE_ANEW) or (not over and case.has_news and case.find(cues.REPLACE))
    if anew and (case.has_news or goes_on or not over) and (case.names_a_warning or request):
        source.mark(anew.span(), Field.ACTION)
        return Intent.REPLACE
    source.mark(span, Field.ACTION)
    if goes_on:
        source.ask(notes.MAY_BE_OVER, span)
        if case.find(cues.UNCHANGED):
            return Intent.CANCEL if request else None
        return Intent.REPLACE if case.names_a_warning else None
    if partly := next(case.all(cues.PARTLY), None):
        source.ask(notes.MAY_BE_PARTLY_OVER, partly.span())
        if case.names_a_warning and not request:
            return Intent.NOTHING
    if request:
        return Intent.CANCEL if over else _after_bare_request(case, request)
    return _after_bare_ending(case, span)


def _after_bare_request(case: Situation, request: Span) -> Intent:
    """The sender asks for a cancellation, but does not say that the danger is over."""
    has_hazard = case.has_own_place and case.hazard.is_sure
    if has_hazard or case.is_ahead:
        case.source.ask(notes.MAY_BE_OVER, request)
    has_new_times = case.is_ahead and case.find(cues.STILL_TO_COME)
    return Intent.REPLACE if has_hazard and (has_new_times or case.has_moved) else Intent.CANCEL


def _after_bare_ending(case: Situation, over: Span) -> Intent | None:
    """The sender says that the danger is over, but asks for no cancellation."""
    if not case.names_a_warning and (case.find(cues.NOT_NEEDED) or not case.hazard.subject):
        return None
    stays = case.find(cues.UNCHANGED if case.names_a_warning else cues.IS_A_DANGER)
    stays = stays or case.find(cues.ASKS_FOR_WARNING)
    case.source.ask(notes.MAY_BE_OVER, over)
    return None if stays else Intent.CANCEL


def _about_a_warning(case: Situation) -> Intent:
    source = case.source
    change, same, anew = case.find(cues.REPLACE), case.find(cues.UNCHANGED), case.find(cues.ISSUE_ANEW)
    if change and not case.names_it_itself and _was_to_be_cancelled(case):
        return Intent.WARN
    if change and (anew or (case.has_news and not (same and source.is_title(change.start())))):
        source.mark(change.span(), Field.ACTION)
        if same and not anew and not (case.is_ahead or case.has_moved):
            source.ask(notes.NO_CHANGE)
        return Intent.REPLACE
    if not_needed := next(case.all(cues.NOT_NEEDED), None):
        return _after_not_needed(case, not_needed, case.find(cues.ASKS_FOR_WARNING))
    if conditional := case.find(cues.CANCEL):
        source.ask(notes.CONDITIONAL, conditional.span())
        return Intent.WARN if case.has_own_place and not same else Intent.NOTHING
    if case.has_own_place and case.hazard.is_sure and not same:
        return Intent.REPLACE if case.has_moved else Intent.WARN
    if case.is_ahead and case.hazard.is_sure and not same:
        source.ask(notes.TIMES_FROM_HISTORY)
        return Intent.REPLACE
    if case.hazard.subject or case.has_news or not same:
        source.ask(notes.NO_CHANGE)
    return Intent.NOTHING


def _was_to_be_cancelled(case: Situation) -> bool:
    """An older letter asked for the cancellation, so the fault that is back needs a new warning."""
    return any(not case.is_own(each.start()) for each in islice(cues.CANCEL.finditer(case.source.plain), 9))


def _about_a_hazard(case: Situation) -> Intent:
    source, hazard = case.source, case.hazard
    asked = case.find(cues.ASKS_FOR_WARNING)
    if not_needed := next(case.all(cues.NOT_NEEDED), None):
        return _after_not_needed(case, not_needed, asked)
    is_office_mail = case.find(cues.OFFICE_MAIL)
    if not hazard.is_sure:
        has_place = any(run.role is not Role.REPORTER for run in case.runs)
        has_area = any(len(run.points) > 2 for run in case.runs)
        is_report = has_area or ((asked or has_place) and not is_office_mail)
        source.ask(notes.UNKNOWN_HAZARD if is_report else notes.NO_HAZARD)
        return Intent.WARN if is_report else Intent.NOTHING
    if not (case.runs or asked) and (needs_place(hazard.subject) or is_office_mail):
        source.ask(notes.NO_FACTS, hazard.evidence[0].span)
        is_thin = needs_place(hazard.subject) or len(hazard.evidence) < 2
        is_enquiry = (is_office_mail and is_thin) or "?" in source.text
        return Intent.WARN if hazard.is_strong and not is_enquiry else Intent.NOTHING
    if not (case.has_news or asked or any(case.is_in_own_body(each.span.start) for each in hazard.evidence)):
        source.ask(notes.ONLY_IN_HISTORY)
    return Intent.WARN


def _after_not_needed(case: Situation, words: re.Match[str], asked: re.Match[str] | None) -> Intent:
    source, at = case.source, words.start()
    source.mark(words.span(), Field.ACTION)
    if case.runs or case.hazard.is_sure or case.names_a_warning:
        source.ask(notes.MAY_NEED_NONE, words.span())
    is_asked_elsewhere = asked and asked.start() not in range(at - 20, words.end())
    is_of_one_row = POSITION_MARK in source.around(at) and any(
        not source.in_one_statement(point.span.start, at) for run in case.runs for point in run.points
    )
    is_of_one_item = words[0] == "NOTHING TO REPORT" and case.has_own_place and not case.names_a_warning
    is_of_another = "TSUNAMI" in words[0] and any("VOLCAN" in each for each in case.hazard.words())
    warns = case.hazard.is_sure and (is_asked_elsewhere or is_of_one_row or is_of_one_item or is_of_another)
    return Intent.WARN if warns else Intent.NOTHING
