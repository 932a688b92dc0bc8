"""Answering a report's sender, in the thread of their mail."""

import logging
import re
from collections.abc import Sequence

from django.conf import settings
from django.db import transaction
from django.utils.translation import gettext as _

from broadcasts.models import DeliveryState
from inbox import outgoing
from inbox.history import open_report, record
from inbox.models import NumberRequest, OutgoingMail, Purpose, Report, Step
from navwarnings.actors import Actor
from navwarnings.errors import InvalidInputError
from navwarnings.models import Action, Event, Message, Role
from navwarnings.texts import clean_text

logger = logging.getLogger(__name__)

MESSAGE_ID = re.compile(r"<(?!.*=\?)[!-;=?-~]{1,900}>")
MOST_REFERENCES = 20
# RFC 3834, and Microsoft's own header. Both ask the receiver's programs not to answer.
AUTOMATIC = {"Auto-Submitted": "auto-replied", "X-Auto-Response-Suppress": "All"}


def reply_address(report: Report) -> str:
    return outgoing.plain_address(report.reply_to) or outgoing.plain_address(report.sender)


def reply(report: Report, actor: Actor, text: str) -> OutgoingMail:
    """The same words twice in a row, as from a double click, are sent once."""
    text = clean_text(text, max_length=outgoing.MAX_TEXT_LENGTH)
    with open_report(report, actor, Role.DRAFTER) as report:
        _require_address(report)
        last = report.outgoing_mails.exclude(delivery__state=DeliveryState.ABANDONED).last()
        if last and (last.purpose, last.text) == (Purpose.REPLY, text):
            return last
        return _answer(report, Purpose.REPLY, text, str(actor))


def set_telling_number(report: Report, actor: Actor, *, wanted: bool) -> None:
    with open_report(report, actor, Role.DRAFTER) as report:
        if not wanted:
            NumberRequest.objects.filter(report=report).delete()
            return
        _require_address(report)
        if report.is_automatic:
            raise InvalidInputError(_("A program sent this mail, so it gets no automatic answer."))
        NumberRequest.objects.get_or_create(report=report)


def can_be_told_number(report: Report) -> bool:
    return bool(settings.EMAIL_CONFIGURED and not report.is_automatic and reply_address(report))


def tell_numbers(events: Sequence[Event]) -> None:
    """A listener of the logbook, so the mail is queued in the transaction that issues."""
    for event in events:
        if event.action == Action.ISSUED and event.message:
            for report in Report.objects.filter(messages=event.message, number_request__isnull=False):
                _tell_number(report, event.message, event.actor)


def _tell_number(report: Report, message: Message, issued_by: str) -> None:
    try:
        with transaction.atomic():
            if can_be_told_number(report):
                _answer(report, Purpose.NUMBER, words_about(message), issued_by, message)
    except Exception:
        # A courtesy must never stop a warning.
        logger.exception("The sender of %s could not be told of %s", report, message)


def words_about(message: Message) -> str:
    thanks = _("Thank you for your report. We have issued %s:") % message
    return f"{thanks}\n\n{message.text}"


def _require_address(report: Report) -> None:
    outgoing.require_mail_server()
    if not reply_address(report):
        raise InvalidInputError(_("This report has no e-mail address to reply to."))


def _answer(
    report: Report, purpose: Purpose, text: str, written_by: str, message: Message | None = None
) -> OutgoingMail:
    address = reply_address(report)
    record(report, Step.REPLIED, written_by, address, message)
    return outgoing.send(
        report,
        purpose,
        address,
        subject=outgoing.subject_of(report, "Re:"),
        text=text,
        written_by=written_by,
        headers=_thread(report) | (AUTOMATIC if purpose == Purpose.NUMBER else {}),
    )


def _thread(report: Report) -> dict[str, str]:
    if not MESSAGE_ID.fullmatch(report.mail_id):
        return {}
    earlier = [each for each in report.mail_references if MESSAGE_ID.fullmatch(each)]
    # The first names the thread, so a long list loses its middle.
    del earlier[1 : 2 - MOST_REFERENCES]
    return {"In-Reply-To": report.mail_id, "References": " ".join([*earlier, report.mail_id])}
