"""Turning one pending mail into a stored report, whole if possible, and exactly once."""

from dataclasses import replace

from django.db import transaction
from django.utils.translation import gettext_noop

from inbox.mailbox.errors import MailboxError
from inbox.mailbox.fingerprints import fingerprint
from inbox.mailbox.folder import Folder
from inbox.models import CollectedMail, Mailbox, NumberRequest, PendingMail, Via
from inbox.receiving import store
from inbox.texts import one_line
from msi.documents.limits import MAX_FILE_BYTES
from navwarnings.actors import SCHEDULE

# After this many failures only its headers are asked for, and after one more, nothing.
MOST_FAILURES = 3
COMPARED_OF_OVERSIZED = 1_000_000
NO_HEADERS = b"Subject: A mail that could not be fetched\r\nMIME-Version: 1.0\r\n\r\n"

OVERSIZED = gettext_noop(
    "This mail is larger than %(megabytes)d MB, so only its beginning was collected. "
    "Read the whole of it in the mailbox %(mailbox)s."
)
NOT_FETCHED = gettext_noop(
    "The server listed this mail, but did not hand it over. It may be damaged, moved or deleted. "
    "Look for it in the mailbox %(mailbox)s, by its time of receipt."
)


def fetch(mailbox: Mailbox, folder: Folder, mail: PendingMail) -> None:
    """Store it unread, unless it was collected before. Raises `MailboxError`."""
    if mail.failures >= MOST_FAILURES:
        headers = folder.headers(mail.uid) if mail.failures == MOST_FAILURES else None
        # With no headers, only the UID tells two such mails of the same second apart.
        known_by = headers or f"{mailbox.pk} {mail.uid}".encode()
        key = fingerprint(b"Not fetched\n" + known_by, mail.arrived_at)
        _keep(mailbox, mail, headers or NO_HEADERS, key, NOT_FETCHED)
        return
    content = folder.content(mail.uid, MAX_FILE_BYTES + 1)
    if not content:
        raise MailboxError(NOT_FETCHED % {"mailbox": mailbox})
    if len(content) > MAX_FILE_BYTES:
        key = fingerprint(content, mail.arrived_at, most_body_bytes=COMPARED_OF_OVERSIZED)
        _keep(mailbox, mail, content[:MAX_FILE_BYTES], key, OVERSIZED)
    else:
        _keep(mailbox, mail, content, fingerprint(content, mail.arrived_at))


@transaction.atomic
def _keep(mailbox: Mailbox, mail: PendingMail, content: bytes, key: str, problem: str = "") -> None:
    # Of two collectors, only the one that deletes the row goes on.
    deleted, _by_model = PendingMail.objects.filter(pk=mail.pk).delete()
    if not deleted or CollectedMail.objects.filter(series=mailbox.series, fingerprint=key).exists():
        return
    # The report's history then says which mailbox it came from.
    actor = replace(SCHEDULE, name=one_line(str(mailbox), 150))
    report = store(mailbox.series, content, actor, via=Via.MAIL, name="mail.eml", received_at=mail.arrived_at)
    if problem:
        parameters = {"mailbox": str(mailbox), "megabytes": MAX_FILE_BYTES // 1_000_000}
        report.problems = [{"sentence": problem, "parameters": parameters}]
        report.save(update_fields=["problems"])
    CollectedMail.objects.create(series=mailbox.series, fingerprint=key, mailbox=mailbox, report=report)
    if mailbox.tells_number:
        NumberRequest.objects.create(report=report)
