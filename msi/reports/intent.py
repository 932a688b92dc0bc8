"""Whether a report asks for a warning, a replacement, a cancellation or nothing."""

import re
from dataclasses import dataclass
from enum import Enum, auto
from itertools import islice

from msi.findings import Span
from msi.patterns import Phrases, pattern
from msi.reports import notes
from msi.reports.hazard.glossary import is_denied
from msi.reports.hazard.signs import Said, is_over
from msi.reports.hazard.subject import Hazard
from msi.reports.hazard.vocabulary import Change, Kind
from msi.reports.place.runs import Role, Run
from msi.reports.proposal import Field
from msi.reports.source import Source
from msi.subjects import Subject


class Intent(Enum):
    WARN = auto()
    REPLACE = auto()
    CANCEL = auto()
    NOTHING = auto()


_AUTOMATIC = Phrases(
    """AUTOMATIC REPLY, AUTO REPLY, AUTOREPLY, AUTO RESPONSE, OUT OF THE OFFICE, OUT OF OFFICE,
    UNDELIVERABLE, UNDELIVERED MAIL, DELIVERY STATUS, DELIVERY HAS FAILED, DELIVERY FAILED,
    COULD NOT BE DELIVERED, MAIL DELIVERY, READ RECEIPT, WAS READ ON, REPONSE AUTOMATIQUE,
    ABSENT(E) DU BUREAU, RESPUESTA AUTOMATICA, FUERA DE LA OFICINA"""
)
_NOT_NEEDED = pattern(
    r"""\b (?: NO [ ] (?:(?:NAV|NAVIGATIONAL|NAVAREA|NEW|FURTHER|RADIO)[ ])*
        (?:WARNING|NAVWARN|BROADCAST|ACTION) S? [ ] (?:(?:IS|ARE|WILL[ ]BE)[ ])?
        (?:NEEDED|REQUIRED|NECESSARY|REQUESTED)
    | NO[ ]NEED[ ](?:FOR[ ]A|TO[ ](?:ISSUE|BROADCAST|WARN))
    | NOT[ ](?:NEED|REQUIRE|REQUESTING|ASKING[ ]FOR)[ ]A[ ](?:[A-Z]+[ ])?WARNING
    | DO[ ]NOT[ ](?:ISSUE|BROADCAST)
    | NOTHING[ ]TO[ ](?:REPORT|BROADCAST) | FALSE[ ]ALARM
    | THIS[ ]IS[ ](?:ONLY[ ])?A[ ](?:COMMUNICATIONS?[ ])?TEST | TEST[ ]MESSAGE | COMMUNICATIONS?[ ]TEST
    | NO[ ](?:DESTRUCTIVE[ ])?TSUNAMI[ ](?:THREAT|DANGER|WARNING|IS[ ]EXPECTED)
    | TSUNAMI[ ]IS[ ]NOT[ ]EXPECTED | NIL[ ](?:RETURN|REPORT)
    | NO[ ](?:INCIDENTS|FIRINGS)[ ](?:WERE|ARE|REPORTED|PLANNED)
    | PAS[ ]BESOIN | NO[ ](?:ES[ ]NECESARIO|SE[ ]REQUIERE) )""",
    example="NO WARNING IS NEEDED",
)
_CANCEL = pattern(
    r"""\b (?: (?: CANCEL | CANX | CNL | WITHDRAW | REVOKE | RESCIND | LIFT | RELEASE | TAKE[ ]DOWN
        | TAKE(?=[^.]{0,40}[ ](?:OFF|DOWN)\b) |
        (?:DROP|REMOVE|PULL|KILL|CLOSE|END|RETIRER|LEVER|RETIRAR)(?=[^.]{0,25}\#) | SIN[ ]EFECTO | ANNULER
        | ANNULEZ | ANULAR | ANULEN? | CANCELAR | CANCELEN?
        | (?:CANCELLATION|ANNULATION|ANULACION|CANCELACION) ) \b (?![ ]THIS[ ](?:MSG|MESSAGE))
    | (?:CAN|MAY|SHOULD|COULD)[ ](?:NOW[ ]|THEREFORE[ ])?BE[ ](?:CANCELL?ED|WITHDRAWN)
    | (?: WARNING | NAVWARN | NAVAREA | AVIS | AVISO ) [^.]{0,60}?
    (?: (?:CAN|MAY|SHOULD|COULD)[ ](?:NOW[ ]|THEREFORE[ ])?(?:BE[ ](?:LIFTED|REMOVED|TAKEN)|GO|COME[ ]OFF)
        | NO[ ]LONGER[ ](?:NEEDED|REQUIRED|NECESSARY|APPLIES) | PEUT[ ]ETRE[ ]ANNULE
        | PUEDE[ ](?:SER[ ])?(?:ANULA|CANCELA) ) )""",
    example="CANCEL",
)
_CONDITION = Phrases(
    """IF, WHEN, ONCE, UNTIL, UNLESS, AS SOON AS, ON COMPLETION, UPON COMPLETION, AFTER, WILL ADVISE,
    WILL ASK, WILL LET, WILL TELL, WILL REQUEST, WILL SEND, WILL CONFIRM, WILL INFORM, DO NOT, DON'T,
    NOT YET, TOO EARLY, NOTHING TO, PEDIREMOS, SOLICITAREMOS, DEMANDERONS, DES QUE, LORSQUE, NE PAS, CUANDO,
    EN CUANTO"""
)
_REPLACE = Phrases(
    """REPLACE(S), REPLACEMENT, REPLACING, SUPERSEDE(S), AMEND, AMENDMENT, AMENDED, UPDATE, UPDATED, EXTEND,
    EXTENDED, EXTENSION, CORRECT, CORRECTION, CORRECTED, REVISE(D), REISSUE, RE ISSUE, POSTPONED,
    RESCHEDULED, NEW WARNING, NEW ONE, FRESH WARNING, FRESH ONE, IN ITS PLACE, INSTEAD, NOTAMR, REMPLACE(R),
    MODIFIER, PROLONGE(R), PROLONGES, PROLONGATION, RECTIFICATIF, SUSTITUIR, SUSTITUYE, SUSTITUYA, MODIFICAR,
    PRORROGA(R), AMPLIAR, CORRECCION"""
)
_ISSUE_ANEW = Phrases(
    """REPLACE(S), SUPERSEDE(S), REISSUE, RE ISSUE, AND ISSUE, AND PUT OUT, AND BROADCAST, AND SEND,
    Y EMITIR, ET DIFFUSER, ET EMETTRE, NEW WARNING, NEW ONE, FRESH WARNING, FRESH ONE, IN ITS PLACE,
    REMPLACE(R), SUSTITUIR, SUSTITUYE, SUSTITUYA"""
)
_UNCHANGED = Phrases(
    """NO CHANGE(S), UNCHANGED, REMAIN(S) IN FORCE, STAY(S) IN FORCE, KEEP THE WARNING, KEEP IT, LEAVE IT,
    LEAVE THE WARNING, STILL VALID, REMAIN(S) VALID, STILL REQUIRED, STILL NEEDED, STILL CORRECT,
    STILL STANDS, IN FORCE, MAINTENIR, RESTE EN VIGUEUR, MANTENER, MANTENERSE, SIN CAMBIOS, SIGUE EN VIGOR"""
)
_STILL = Phrases(
    "STILL, REMAIN(S), HOWEVER, BUT, EXCEPT, OTHER, REMAINING, TOUJOURS, RESTE, MAIS, SIGUE, CONTINUA, PERO"
)
_ASKS_FOR_WARNING = pattern(
    r"""\b (?: (?: ISSUE | BROADCAST | PROMULGATE | PUT[ ]OUT | REQUEST | TRANSMIT | SEND[ ]OUT ) [^.]{0,30}
        (?: WARNING | NAVWARN | NAVAREA ) | WARN[ ](?:SHIP|MARINERS|VESSELS|TRAFFIC)
    | PLEASE[ ](?:BROADCAST|PROMULGATE|WARN|INFORM|NOTIFY) | WARNING[ ](?:PLEASE|REQUESTED) | DIFUNDIR
    | DIFFUSER | DEMANDE[ ]D'AV | SOLICITUD[ ]DE[ ](?:RADIO)?AVISO | EMITIR | EMISION )""",
    example="ISSUE A WARNING",
)
_OFFICE_MAIL = Phrases(
    """INVOICE, UNSUBSCRIBE, NEWSLETTER, WEBINAR, CONFERENCE, SEMINAR, WORKSHOP ON, MEETING, AGENDA,
    DISCOUNT, SPECIAL OFFER, QUOTATION, VACANCY, MAILING LIST, DISTRIBUTION LIST, SUBSCRIBE, THESIS, STUDENT,
    JOURNALIST, SEASON'S GREETINGS, A COPY OF, ACKNOWLEDGE(D), PASSWORD, FACTURE, FACTURA, NOON REPORT,
    INVITATION, INVITE(D), CEREMONIE, CONVIER"""
)
# These put a hazard that is named in the past, or in a question.
_ENQUIRY = Phrases(
    """YEARS AGO, DISSERTATION, THESIS, A CLAIM, ARCHIVE(S), WHETHER A, SUPPLY A COPY, SEND A COPY,
    SEND US A COPY, SEND ME A COPY, COULD YOU TELL, CAN YOU TELL, NEWSLETTER, FOR SALE, LAST YEAR'S,
    ANNUAL REPORT, STATISTICS"""
)
_NEED_NO_PLACE = (
    Subject.RADIO_SERVICE,
    Subject.WEBSITE_OUTAGE,
    Subject.ECDIS_ANOMALY,
    Subject.HEALTH_ADVICE,
    Subject.SECURITY_LEVEL,
    Subject.SPACE_WEATHER,
    Subject.NATURAL_PHENOMENON,
)
_FIXED_BY = {
    Change.RESTORED: (
        Subject.AID_CASUALTY,
        Subject.AID_CHANGE,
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
    Change.RECOVERED: (
        Subject.WRECK,
        Subject.DRIFTING_HAZARD,
        Subject.SCIENTIFIC_INSTRUMENT,
        Subject.NEW_DANGER,
        None,
    ),
    Change.REMOVED: (
        Subject.WRECK,
        Subject.DRIFTING_HAZARD,
        Subject.SCIENTIFIC_INSTRUMENT,
        Subject.NEW_DANGER,
        Subject.OFFSHORE_STRUCTURE,
        None,
    ),
}


def needs_place(subject: Subject | None) -> bool:
    return subject not in _NEED_NO_PLACE


@dataclass
class Situation:
    source: Source
    hazard: Hazard
    runs: list[Run]
    # The newest letter gives times that are still to come.
    is_ahead: bool
    is_long_ago: bool
    names_a_warning: bool
    # The age of the oldest letter that speaks for the sender: a forwarded one does, a quoted one does not.
    own_age: int

    def is_own(self, at: int) -> bool:
        return self.source.age_at(at) <= self.own_age

    def find(self, cue: Phrases | re.Pattern[str]) -> re.Match[str] | None:
        plain = self.source.plain
        return next(
            (
                each
                for each in cue.finditer(plain)
                if self.is_own(each.start()) and not is_denied(plain, each.start())
            ),
            None,
        )

    @property
    def has_own_place(self) -> bool:
        return any(run.age <= self.own_age for run in self.runs)


def read_intent(case: Situation) -> Intent:
    source = case.source
    automatic = _AUTOMATIC.search(source.plain, 0, 600)
    if automatic and not (
        case.has_own_place and case.hazard.is_sure and not source.is_title(automatic.start())
    ):
        source.mark(automatic.span(), Field.ACTION)
        return Intent.NOTHING
    ending, request = _ending(case), _request_to_cancel(case)
    enquiry = case.find(_ENQUIRY)
    if (
        (enquiry or case.is_long_ago)
        and case.hazard.subject
        and not (request or case.find(_ASKS_FOR_WARNING))
    ):
        source.ask(*((notes.MAY_BE_AN_ENQUIRY, enquiry.span()) if enquiry else (notes.LONG_AGO,)))
        if enquiry:
            return Intent.NOTHING
    intent = _after_ending(case, ending, request) if ending or request else None
    if intent:
        return intent
    if case.names_a_warning:
        return _about_a_warning(case)
    return _about_a_hazard(case)


def _request_to_cancel(case: Situation) -> Span | None:
    source = case.source
    matches = [each for each in islice(_CANCEL.finditer(source.plain), 50) if case.is_own(each.start())]
    held_back = False
    for match in sorted(matches, key=lambda each: source.is_title(each.start())):
        clause = (
            source.before(match.start()).rpartition(",")[2]
            + match[0]
            + source.after(match.end()).partition(",")[0]
        )
        opening = source.before(match.start()).lstrip()
        if (
            _CONDITION.search(clause)
            or opening.startswith(("IF ", "WHEN ", "ONCE ", "SI "))
            or is_denied(source.plain, match.start())
        ):
            held_back = True
            continue
        if held_back and source.is_title(match.start()):
            return None
        if case.names_a_warning or (
            "#" not in source.plain and _is_of_a_warning(source.around(match.start()))
        ):
            return Span(*match.span())
    return None


_A_WARNING = Phrases(
    "WARNING(S), NAVWARN, NAVAREA, BROADCAST, AVIS, AVURNAV, AVISO, RADIOAVISO, PLEASE CANCEL"
)


def _is_of_a_warning(words: str) -> bool:
    return bool(_A_WARNING.search(words))


def _ending(case: Situation) -> Span | None:
    """The words by which the sender says that the danger is over."""
    subject = case.hazard.subject if case.hazard.is_sure else None
    for said in case.hazard.signs.said:
        if not case.is_own(said.span.start) or said.is_ahead:
            continue
        if said.is_denied:
            if is_over(case.source, said) and said.state.change in (Change.FAULT, Change.ADRIFT):
                return said.span
        elif subject in _FIXED_BY.get(said.state.change, ()) and _is_of_the_hazard(case, said):
            return said.span
    return None


def _is_of_the_hazard(case: Situation, said: Said) -> bool:
    """That the racon works, or that the crew was picked up, ends nothing."""
    thing = said.thing.meaning if said.thing else None
    is_beside = said.thing and case.source.in_one_statement(said.thing.span.start, said.span.start)
    if (
        thing
        and is_beside
        and thing.kind in (Kind.PERSON, Kind.OTHER)
        and case.hazard.subject is not Subject.SEARCH_AND_RESCUE
    ):
        return False
    if said.state.change is Change.FINISHED:
        return (said.state.words == "CANCELLED" and not _has_other_times(case)) or not case.is_ahead
    if said.state.change is not Change.RESTORED:
        return True
    faults = [
        each
        for each in case.hazard.signs.holding(Change.FAULT)
        if case.is_own(each.span.start) and not case.source.is_title(each.span.start)
    ]
    same = [
        each
        for each in faults
        if not (thing and each.thing)
        or (each.thing.meaning == thing and each.span < said.span)
        or ({each.thing.meaning.kind, thing.kind} == {Kind.AID} and each.span < said.span)
    ]
    is_routine = case.source.at(said.span) in (
        "NORMALLY",
        "IS WORKING",
        "NORMALEMENT",
        "NORMALMENTE",
    )
    if (
        is_routine
        and faults
        and not any(word in case.source.around(said.span.start) for word in ("NOW", "AGAIN", "BACK"))
    ):
        return False
    return not case.is_ahead and len(same) == len(faults)


def _has_other_times(case: Situation) -> bool:
    return case.is_ahead and bool(
        case.find(_REPLACE) or case.find(_STILL) or (not case.names_a_warning and case.has_own_place)
    )


def _after_ending(case: Situation, ending: Span | None, request: Span | None) -> Intent | None:
    source = case.source
    span = request or ending
    assert span
    anew = case.find(_ISSUE_ANEW) or (
        not ending and (case.is_ahead or case.has_own_place) and case.find(_REPLACE)
    )
    lasting = _lasting(case)
    has_news = case.is_ahead or case.has_own_place or lasting or not ending
    if anew and has_news and (case.names_a_warning or request):
        source.mark(anew.span(), Field.ACTION)
        return Intent.REPLACE
    source.mark(span, Field.ACTION)
    if lasting:
        source.ask(notes.MAY_BE_OVER, span)
        if request and case.find(_UNCHANGED):
            return Intent.CANCEL
        return Intent.REPLACE if case.names_a_warning and not case.find(_UNCHANGED) else None
    if request:
        if not ending and case.has_own_place and case.hazard.is_sure:
            source.ask(notes.MAY_BE_OVER, request)
            return (
                Intent.REPLACE
                if case.is_ahead or any(run.role in (Role.NOW, Role.CORRECTED) for run in case.runs)
                else Intent.CANCEL
            )
        if case.is_ahead and not ending:
            source.ask(notes.MAY_BE_OVER, request)
        return Intent.CANCEL
    if case.find(_NOT_NEEDED) and not case.names_a_warning:
        return None
    if case.find(_ASKS_FOR_WARNING) or (case.find(_UNCHANGED) and case.names_a_warning):
        source.ask(notes.MAY_BE_OVER, span)
        return None
    if not case.names_a_warning and not case.hazard.subject:
        return None
    if not case.names_a_warning or case.has_own_place:
        source.ask(notes.MAY_BE_OVER, span)
    return Intent.CANCEL


def _lasting(case: Situation) -> bool:
    """Whether part of the danger goes on: "but the racon is still out"."""
    source = case.source
    spans = [each.span for each in case.hazard.signs.holding(Change.FAULT, Change.ADRIFT)] + [
        each.span for each in case.hazard.signs.events
    ]
    return any(
        case.is_own(each.start) and _STILL.search(source.before(each.start)[-45:]) for each in spans[:200]
    )


def _about_a_warning(case: Situation) -> Intent:
    source = case.source
    change, same = case.find(_REPLACE), case.find(_UNCHANGED)
    has_news = case.is_ahead or case.has_own_place
    if (
        change
        and (has_news or case.find(_ISSUE_ANEW))
        and not (same and not case.find(_ISSUE_ANEW) and source.is_title(change.start()))
    ):
        source.mark(change.span(), Field.ACTION)
        return Intent.REPLACE
    if conditional := case.find(_CANCEL):
        source.ask(notes.CONDITIONAL, conditional.span())
        return Intent.NOTHING if same or not case.has_own_place else Intent.WARN
    if case.has_own_place and case.hazard.subject and not same:
        return (
            Intent.REPLACE
            if any(run.role in (Role.NOW, Role.CORRECTED) for run in case.runs)
            else Intent.WARN
        )
    if case.is_ahead and case.hazard.is_sure and not same:
        source.ask(notes.TIMES_FROM_HISTORY)
        return Intent.REPLACE
    if case.hazard.subject or has_news:
        source.ask(notes.NO_CHANGE)
    return Intent.NOTHING


def _about_a_hazard(case: Situation) -> Intent:
    source, hazard = case.source, case.hazard
    asked = case.find(_ASKS_FOR_WARNING)
    if not_needed := next(
        (each for each in _NOT_NEEDED.finditer(source.plain) if case.is_own(each.start())), None
    ):
        source.mark(not_needed.span(), Field.ACTION)
        if case.runs or hazard.is_sure:
            source.ask(notes.MAY_NEED_NONE, not_needed.span())
        return (
            Intent.WARN
            if asked
            and hazard.is_sure
            and asked.start() not in range(not_needed.start() - 20, not_needed.end())
            else Intent.NOTHING
        )
    if not hazard.is_sure:
        if (asked or any(run.role is not Role.REPORTER for run in case.runs)) and not case.find(_OFFICE_MAIL):
            source.ask(notes.UNKNOWN_HAZARD)
            return Intent.WARN
        source.ask(notes.NO_HAZARD)
        return Intent.NOTHING
    if not case.runs and not asked and (needs_place(hazard.subject) or case.find(_OFFICE_MAIL)):
        source.ask(notes.NO_FACTS, hazard.evidence[0].span)
        is_enquiry = case.find(_OFFICE_MAIL) or "?" in source.text
        return Intent.NOTHING if is_enquiry or hazard.evidence[0].weight < 4 else Intent.WARN
    if not any(
        case.is_own(each.span.start) and not source.is_title(each.span.start) for each in hazard.evidence
    ) and not (case.is_ahead or case.has_own_place or asked):
        source.ask(notes.ONLY_IN_HISTORY)
    return Intent.WARN
