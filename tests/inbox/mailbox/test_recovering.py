"""Collecting after a kill of the collector, and what a backup holds of a mailbox."""

import gzip
import itertools
import multiprocessing
import os
import signal

import pytest
from django.db import connection

from coordinator.recovery.backup import back_up
from inbox.mailbox import collecting
from inbox.mailbox.alarms import mailbox_not_collected
from inbox.mailbox.collecting import collect
from inbox.models import Credentials, Mailbox, PendingMail, Report
from tests.deployment.backups import tables_in
from tests.mailboxes import make_mail, make_mailbox

pytestmark = pytest.mark.django_db(transaction=True)


def is_killed_at(last, mailbox):
    """Collect in another process, which gets SIGKILL before the SQL statement of that number."""
    statements = itertools.count()

    def counting(execute, *arguments):
        if next(statements) == last:
            os.kill(os.getpid(), signal.SIGKILL)
        return execute(*arguments)

    def run():
        with connection.execute_wrapper(counting):
            collect(mailbox.pk)

    # The two processes must not share a connection.
    connection.close()
    collector = multiprocessing.get_context("fork").Process(target=run)
    collector.start()
    collector.join()
    assert collector.exitcode in (0, -signal.SIGKILL)
    return bool(collector.exitcode)


def test_a_kill_at_any_moment_after_a_change_of_uidvalidity_loses_and_doubles_nothing(
    mailbox, account, monkeypatch
):
    # Reading is slow, and tests/deployment/test_mailbox.py kills a collector during it.
    monkeypatch.setattr(collecting, "read", lambda report: None)
    mails = [make_mail("First")]
    account.deliver(*mails)
    collect(mailbox.pk)
    for last in itertools.count():
        # The folder holds one collected mail and one new mail, whose UID the other has had.
        mails.append(make_mail(str(last)))
        account.deliver(mails[-1])
        account.renumber(100 + last)
        before = account.contents()
        was_killed = is_killed_at(last, mailbox)
        Mailbox.objects.update(leased_until=None)
        collect(mailbox.pk)
        assert [bytes(each.original.content) for each in Report.objects.order_by("pk")] == mails
        assert (account.contents(), PendingMail.objects.count()) == (before, 0)
        if not was_killed:
            break
        account.delete(*(uid for uid, mail in before.items() if mail[b"BODY[]"] != mails[-1]))
    assert last > 20


def test_a_backup_holds_the_settings_and_no_secret(series, tmp_path):
    make_mailbox(series, folder="Reports")
    names = ("password", "client_secret", "refresh_token", "access_token")
    Credentials.objects.update(**dict.fromkeys(names, "opens-the-mail"))
    back_up(backup := tmp_path / "register.backup")
    [kept] = tables_in(backup)["inbox.mailbox"]
    assert (kept["address"], kept["folder"]) == ("reports@example.org", "Reports")
    assert b"opens-the-mail" not in gzip.decompress(backup.read_bytes())


def test_a_mailbox_without_its_secrets_is_an_alarm(mailbox, series):
    Credentials.objects.all().delete()
    collect(mailbox.pk)
    [alarm] = mailbox_not_collected([series])
    assert "must be entered again. A backup does not hold it." in alarm.text
