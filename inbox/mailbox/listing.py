"""Turning what is new in a folder into rows of pending work."""

from django.db import transaction

from inbox.mailbox.folder import Folder, Listed
from inbox.models import Mailbox, PendingMail


def list_new_mail(mailbox: Mailbox, folder: Folder) -> None:
    """Writes nothing if the settings were saved, or another collector listed the folder, in the meantime."""
    # A server that was restored from its backup may reuse UIDs without saying so.
    from_the_start = folder.uid_validity != mailbox.uid_validity or 0 < folder.next_uid <= mailbox.last_uid
    after = 0 if from_the_start else mailbox.last_uid
    listed = folder.mails_after(after)
    if not (listed or from_the_start):
        return
    # `since` only sorts out what was there before. An old mail that someone moves in later is wanted.
    wanted = _without_old_mail(mailbox, listed) if from_the_start else listed
    rows = [PendingMail(mailbox=mailbox, uid=uid, arrived_at=arrived_at) for uid, arrived_at in wanted]
    as_loaded = mailbox.unchanged().filter(uid_validity=mailbox.uid_validity, last_uid=mailbox.last_uid)
    last_uid = max((each.uid for each in listed), default=after)
    with transaction.atomic():
        if not as_loaded.update(uid_validity=folder.uid_validity, last_uid=last_uid):
            return
        if from_the_start:
            mailbox.pending.all().delete()
        PendingMail.objects.bulk_create(rows, batch_size=500)
    mailbox.uid_validity, mailbox.last_uid = folder.uid_validity, last_uid


def _without_old_mail(mailbox: Mailbox, listed: list[Listed]) -> list[Listed]:
    # An old mail that was pending has lost its UID, but has kept its time. New settings start afresh.
    has_new_settings = mailbox.uid_validity is None
    pending = set() if has_new_settings else set(mailbox.pending.values_list("arrived_at", flat=True))
    return [
        each
        for each in listed
        if not each.arrived_at or each.arrived_at >= mailbox.since or each.arrived_at in pending
    ]
