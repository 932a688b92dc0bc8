"""Queueing a mail about a report. Whatever goes into a header came from a stranger, and is checked here."""

import re
from collections.abc import Mapping, Sequence
from email.utils import getaddresses

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.mail.message import sanitize_address
from django.core.validators import validate_email
from django.utils.translation import gettext as _

from broadcasts.delivery.channels.mail.letters import LETTER, Letter
from broadcasts.delivery.queueing import queue
from broadcasts.models import Channel, Destination
from inbox.models import Mailbox, OutgoingMail, Purpose, Report
from inbox.texts import one_line
from navwarnings.errors import WrongStageError

MAX_TEXT_LENGTH = 10_000
MAX_SUBJECT_LENGTH = 200
MAX_ADDRESS_LENGTH = 254


def plain_address(header: str) -> str:
    """The first address in a header, or nothing if it is not one that mail can safely go to."""
    address = next((found for _name, found in getaddresses([header])), "")
    # A mail library would decode "=?…?=" into another address.
    if len(address) > MAX_ADDRESS_LENGTH or not address.isprintable() or re.search(r'=\?|[\s"]', address):
        return ""
    try:
        validate_email(address)
        sanitize_address(address, "utf-8")
    except (ValidationError, ValueError):
        return ""
    return address


def require_mail_server() -> None:
    if not settings.EMAIL_CONFIGURED:
        raise WrongStageError(_("No mail server is set up (EMAIL_URL), so no mail can be sent."))


def subject_of(report: Report, prefix: str) -> str:
    title = report.title or str(report)
    subject = title if title.lower().startswith(prefix.lower()) else f"{prefix} {title}"
    # A mail library would decode "=?…?=" once more, perhaps into a line end.
    return one_line(subject, MAX_SUBJECT_LENGTH).replace("=?", "= ?")


def send(
    report: Report,
    purpose: Purpose,
    recipient: str,
    *,
    subject: str,
    text: str,
    written_by: str,
    headers: Mapping[str, str] | None = None,
    files: Sequence[tuple[str, bytes]] = (),
) -> OutgoingMail:
    """It is sent once the caller's transaction commits."""
    letter = Letter(subject, f"{text}\n", {**_way_back(report), **(headers or {})}, files)
    # A destination of its own, so that a mail that is refused holds back no other.
    destination = Destination.objects.create(name=recipient, channel=Channel.EMAIL, address=recipient)
    delivery = queue(destination, "letter", letter.pack(), topic=LETTER, title=subject, series=report.series)
    return report.outgoing_mails.create(
        purpose=purpose, recipient=recipient, text=text, written_by=written_by, delivery=delivery
    )


def _way_back(report: Report) -> dict[str, str]:
    """An answer should reach the inbox, and not the installation's sending address."""
    mailbox = (
        Mailbox.objects.filter(collected__report=report).first()
        or Mailbox.objects.filter(series=report.series, paused=False).first()
    )
    return {"Reply-To": mailbox.address} if mailbox else {}
