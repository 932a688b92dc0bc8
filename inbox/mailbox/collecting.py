"""The job that collects. Each mailbox has a thread, and a turn of limited length."""

import logging
import threading
import time
import traceback
from datetime import datetime, timedelta

from django.db import DatabaseError, connection
from django.db.models import F, Q
from django.utils import timezone

from inbox.mailbox.errors import LoginRefusedError, MailboxError
from inbox.mailbox.fetching import fetch
from inbox.mailbox.folder import Folder, open_folder
from inbox.mailbox.leases import leased
from inbox.mailbox.listing import list_new_mail
from inbox.models import Mailbox, PendingMail
from inbox.reading import read

logger = logging.getLogger(__name__)

# No further mail is started after this. The next run goes on with the backlog.
TURN_SECONDS = 30.0
MOST_READINGS = 3
LONGEST_REST = timedelta(minutes=5)


def collect_mail() -> None:
    now = timezone.now()
    # A rest that ends further ahead than any is given dates from before the clock was set back.
    rested = Q(retry_at=None) | ~Q(retry_at__gt=now, retry_at__lte=now + LONGEST_REST)
    due = Mailbox.objects.filter(rested, paused=False).values_list("pk", flat=True)
    threads = [threading.Thread(target=_collect_in_thread, args=[pk], daemon=True) for pk in due]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()


def _collect_in_thread(pk: int) -> None:
    """A fault here does not fail the job: the mailbox's own alarm tells of it."""
    try:
        collect(pk)
    except Exception as error:
        _log_fault(error, f"mailbox {pk}")
    finally:
        connection.close()


def collect(pk: int) -> None:
    with leased(pk) as mailbox:
        if mailbox:
            _take_turn(mailbox)
            _read_reports(mailbox)


def _take_turn(mailbox: Mailbox) -> None:
    began_at, deadline = timezone.now(), time.monotonic() + TURN_SECONDS
    failed: list[int] = []
    try:
        # A mail that fails may break the connection, so the others get a new one.
        while mail := _fetch_until_one_fails(mailbox, deadline, except_for=failed):
            failed.append(mail.pk)
            if time.monotonic() >= deadline:
                break
    except MailboxError as error:
        _record_failure(mailbox, error)
        return
    if mailbox.error:
        logger.info("The mailbox %s can be read again", mailbox)
    collected_at = mailbox.collected_at if mailbox.pending.exists() else began_at
    mailbox.record(collected_at=collected_at, error="", failing_since=None, retry_at=None)


def _fetch_until_one_fails(mailbox: Mailbox, deadline: float, except_for: list[int]) -> PendingMail | None:
    with open_folder(mailbox) as folder:
        list_new_mail(mailbox, folder)
        for mail in _in_order(mailbox, folder, except_for):
            try:
                fetch(mailbox, folder, mail)
            except Exception as error:
                _count_failure(mail, error)
                return mail
            if time.monotonic() >= deadline:
                break
    return None


def _read_reports(mailbox: Mailbox) -> None:
    """Also those that a killed collector left. The smallest go first, since they open soonest."""
    deadline = time.monotonic() + TURN_SECONDS
    unread = mailbox.collected.filter(
        readings__lt=MOST_READINGS, report__is_read=False, report__files__is_original=True
    )
    for mail in unread.select_related("report").order_by("readings", "report__files__size"):
        # Counted first: a mail that kills its reader is left unread in the end, and that is an alarm.
        mailbox.collected.filter(pk=mail.pk).update(readings=F("readings") + 1)
        try:
            read(mail.report)
        except Exception as error:
            _log_fault(error, mail.report)
        if time.monotonic() >= deadline:
            return


def _in_order(mailbox: Mailbox, folder: Folder, except_for: list[int]) -> list[PendingMail]:
    """After a change of UIDVALIDITY the whole folder is pending, and new mail must not wait behind it."""

    def is_old(arrived_at: datetime | None) -> bool:
        return bool(arrived_at and arrived_at < recently)

    recently = (mailbox.collected_at or timezone.now()) - timedelta(hours=1)
    # Rows that were listed under another numbering would name other mails on this connection.
    same_numbering = mailbox.unchanged().filter(uid_validity=folder.uid_validity)
    pending = PendingMail.objects.filter(mailbox__in=same_numbering).exclude(pk__in=except_for)
    return sorted(pending, key=lambda mail: (bool(mail.failures), is_old(mail.arrived_at), mail.uid))


def _count_failure(mail: PendingMail, error: Exception) -> None:
    if isinstance(error, MailboxError):
        logger.warning("%s could not be fetched: %s", mail, error)
    else:
        _log_fault(error, mail)
    # A full disk or a lost database is no fault of the mail, which must still come whole.
    if not isinstance(error, DatabaseError):
        PendingMail.objects.filter(pk=mail.pk).update(failures=F("failures") + 1)


def _record_failure(mailbox: Mailbox, error: MailboxError) -> None:
    now = timezone.now()
    since = mailbox.failing_since or now
    # The rest doubles, so that a wrong password does not lock the account.
    retry_at = now + min(now - since, LONGEST_REST) if isinstance(error, LoginRefusedError) else None
    if str(error) != mailbox.error:
        logger.warning("The mailbox %s cannot be read: %s", mailbox, error)
    mailbox.record(error=str(error)[:300], failing_since=since, retry_at=retry_at)


def _log_fault(error: Exception, about: object) -> None:
    """Without the error's own words, which might hold a secret."""
    frames = "".join(traceback.format_tb(error.__traceback__))
    logger.error("%s while collecting %s\n%s", type(error).__name__, about, frames)
