"""Giving a message its number. Desk, API, commands and schedule all end in `enter`."""

from django.utils.translation import gettext as _

from msi.declaration import NOTHING_DECLARED, Declaration
from msi.kinds import Kind
from navwarnings.actors import Actor
from navwarnings.cancelling import end_by
from navwarnings.checking import Check, check_for_issue, check_for_relay, with_questions
from navwarnings.clearing import clear
from navwarnings.clock import keep_if_clock_is_behind
from navwarnings.drafting import declared_detail, mark_rejected, new_message, open_waiting
from navwarnings.errors import ApprovalNeededError, BlockedError, InvalidInputError, NotAllowedError
from navwarnings.logbook import Logbook, open_logbook
from navwarnings.models import Action, Message, Role, Series
from navwarnings.numbering import take_reference
from navwarnings.relaying.arrivals import waiting_copies
from navwarnings.texts import MAX_REASON_LENGTH, clean_text, facts_in, mark_issued, wording


def issue(
    message: Message, actor: Actor, *, version: int | None = None, confirm: bool = False, overrule: str = ""
) -> Message:
    """Issue a waiting message.

    With `confirm`, a coordinator answers for whatever the checks ask. `overrule` is the reason for going on
    despite errors or without approval.
    """
    with open_waiting(message, actor, Role.DRAFTER, version) as (logbook, message):
        return enter(logbook, message, confirm=confirm, overrule=overrule)


def issue_text(
    series: Series,
    text: str,
    actor: Actor,
    *,
    source: str = "",
    original_text: str = "",
    national_text: str = "",
    declared: Declaration = NOTHING_DECLARED,
    confirm: bool = False,
    overrule: str = "",
) -> Message:
    """Issue a text at once. If it is refused, nothing is stored."""
    with open_logbook(series, actor) as logbook:
        message = new_message(
            logbook,
            text,
            source=source,
            original_text=original_text,
            national_text=national_text,
            declared=declared,
        )
        return enter(logbook, message, confirm=confirm, overrule=overrule)


def enter(
    logbook: Logbook, message: Message, *, confirm: bool = False, overrule: str = "", composed: bool = False
) -> Message:
    """Take the number, freeze the text, end what it cancels, and write history and pending deliveries.

    A refusal must be allowed to leave the logbook, whose transaction then gives the number back.
    A text that the register `composed` itself needs no approval.
    In a relayed series the text keeps its own number, and a repeat gives the message that is already there.
    """
    series, actor = logbook.series, logbook.actor
    overrule = clean_text(overrule, field="overrule", required=False, max_length=MAX_REASON_LENGTH)
    if not (actor.is_partner and actor.trusted and not (confirm or overrule)):
        actor.require(Role.COORDINATOR, series)

    check = _check(logbook, message)
    if check.arrival and check.arrival.held:
        _reject_copies(logbook, check.arrival.held)
        return check.arrival.held
    if actor.is_partner and not series.relayed:
        _hold_partner_to_its_own(actor, series, check)
    detail = clear(check.reading.findings, confirm=confirm, overrule=overrule) | declared_detail(message)
    if series.requires_approval and not (message.approved_by or composed or actor.is_partner):
        if not overrule:
            raise ApprovalNeededError(
                _("%s needs a second person's approval, or a reason to go without.") % series
            )
        overruled = [*map(str, check.reading.errors), "no second person's approval"]
        detail |= {"overruled": overruled, "reason": overrule}

    message.number, message.year, message.text = (
        check.reference.number,
        check.reference.year,
        check.outgoing_text,
    )
    message.version += 1
    mark_issued(message, facts_in(check.reading), logbook.now)
    message.save()
    if message.national_text:
        detail["national_text"] = message.national_text
    logbook.record(Action.ISSUED, message, source=message.source, **detail)
    end_by(logbook, message, check.ends)
    if check.ended_by:
        end_by(logbook, check.ended_by, [message])
    keep_if_clock_is_behind(logbook, message)
    if series.relayed:
        _reject_copies(logbook, message)
    return message


def _check(logbook: Logbook, message: Message) -> Check:
    """Refuses what nobody can overrule."""
    series, now = logbook.series, logbook.now
    if series.relayed:
        check = check_for_relay(series, message.text, now, message.declaration, message.national_text)
        if check.arrival and check.arrival.refusal:
            raise BlockedError([check.arrival.refusal])
        has_body = bool(wording(check.outgoing_text, series.name))
        series.last_issued_at = now
    else:
        reference = take_reference(logbook)
        check = check_for_issue(
            series, message.text, reference, now, message.declaration, message.national_text
        )
        has_body = "\n" in check.outgoing_text.strip()
    if not has_body:
        raise InvalidInputError(_("The text has nothing but a heading."), field="text")
    return with_questions(check, message.source_questions)


def _reject_copies(logbook: Logbook, relayed: Message) -> None:
    """A message that came by two routes must not go on waiting for a coordinator."""
    reason = _("%s has already been relayed with this text.") % relayed
    for copy in waiting_copies(logbook.series.messages.all(), logbook.series, relayed.text, logbook.now):
        mark_rejected(logbook, copy, reason)


def _hold_partner_to_its_own(partner: Actor, series: Series, check: Check) -> None:
    if check.reading.kind is Kind.BULLETIN and not series.is_weather:
        raise NotAllowedError(_("Only a coordinator issues an in-force bulletin."), field="text")
    for message in check.ends:
        if message.reference in check.reading.cancels and message.partner_id != partner.partner_id:
            raise NotAllowedError(
                _("%s is not this partner's warning, so only a coordinator can cancel it.") % message,
                field="text",
            )
