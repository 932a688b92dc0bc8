import threading
from contextlib import nullcontext
from datetime import timedelta
from itertools import dropwhile

import pytest
from django.db import OperationalError, connection
from django.utils import timezone

from inbox.mailbox import collecting, fetching, leases
from inbox.mailbox.collecting import collect
from inbox.mailbox.folder import Folder
from inbox.mailbox.leases import leased
from inbox.mailbox.setting_up import remove_mailbox, save_mailbox
from inbox.models import Mailbox, PendingMail, Report, Via
from navwarnings.jobs import all_jobs
from navwarnings.models import Message
from navwarnings.watch import current_alarms
from tests.factories import OPERATOR
from tests.mailboxes import make_mail, make_mailbox
from tests.processes import wait_until


def titles():
    return sorted(Report.objects.values_list("title", flat=True))


def ago(**time):
    return timezone.now().replace(microsecond=0) - timedelta(**time)


def alarm_codes(series):
    return [alarm.code for alarm in current_alarms([series])]


def test_collecting_runs_every_20_seconds_and_no_quick_job_waits_for_it():
    job, *later = dropwhile(lambda each: each.work is not collecting.collect_mail, all_jobs())
    assert (job.every_seconds, all(each.slow for each in [job, *later])) == (20, True)


def test_a_mail_becomes_a_report_dated_by_its_arrival_and_stays_as_it_was(mailbox, account):
    mail, arrived_at = make_mail(Date="Mon, 01 Jan 2001 00:00:00 +0000"), ago(minutes=12)
    account.deliver(mail, at=arrived_at)
    account.deliver(make_mail("Read already"), flags=["\\Seen"])
    before = account.contents()
    collect(mailbox.pk)
    collect(mailbox.pk)
    assert titles() == ["Derelict", "Read already"]
    report = Report.objects.get(title="Derelict")
    assert (report.received_at, report.via, report.is_read_in_full) == (arrived_at, Via.MAIL, True)
    assert bytes(report.original.content) == mail
    assert account.contents() == before


def test_a_mail_that_someone_else_marked_as_deleted_is_collected_and_not_expunged(mailbox, account):
    account.deliver(make_mail(), flags=["\\Deleted"])
    collect(mailbox.pk)
    assert (titles(), len(account.contents())) == (["Derelict"], 1)


def test_an_urgent_mail_alarms_at_once_and_nothing_is_issued(mailbox, account, series):
    account.deliver(make_mail("Attack", "Pirates boarded a tanker in 04-10N 005-20E at 0300 UTC today."))
    collect(mailbox.pk)
    assert ("urgent-report" in alarm_codes(series), Message.objects.count()) == (True, 0)


def test_a_second_folder_is_collected_and_a_mail_that_is_in_both_comes_once(mailbox, account, series):
    both = make_mail("Both")
    account.deliver(both)
    with account.client() as client:
        client.create_folder("Indésirables")
        for mail in (both, make_mail("Junk")):
            client.append("Indésirables", mail)
    collect(make_mailbox(series, folder="Indésirables", **account.settings).pk)
    collect(mailbox.pk)
    assert titles() == ["Both", "Junk"]


def test_old_mail_is_left_out_unless_someone_moves_it_in_later(mailbox, account):
    account.deliver(make_mail("Last year"), at=ago(days=400))
    collect(mailbox.pk)
    account.deliver(make_mail("Found among the junk"), at=ago(days=3))
    collect(mailbox.pk)
    assert titles() == ["Found among the junk"]
    mailbox.since = ago(days=500)
    save_mailbox(mailbox, {}, OPERATOR)
    collect(mailbox.pk)
    assert titles() == ["Found among the junk", "Last year"]


@pytest.mark.parametrize("says_so", [True, False], ids=["new UIDVALIDITY", "same UIDVALIDITY"])
def test_a_folder_that_is_numbered_afresh_loses_and_doubles_nothing(mailbox, account, says_so):
    account.deliver(make_mail("A"), make_mail("B"))
    # Two reports with one Message-ID, and one with none.
    account.deliver(*(make_mail(each, Message_ID="<same@example.org>") for each in "CD"))
    account.deliver(make_mail("E", Message_ID=None))
    collect(mailbox.pk)
    account.delete(1, 2)
    account.deliver(make_mail("F"))
    uid_validity = account.uid_validity() + says_so
    account.renumber(uid_validity)
    assert (account.uid_validity(), list(account.contents())) == (uid_validity, [1, 2, 3, 4])
    collect(mailbox.pk)
    assert titles() == list("ABCDEF")


def test_an_old_mail_that_was_moved_in_and_listed_outlasts_a_new_numbering(mailbox, account, monkeypatch):
    account.deliver(make_mail("Last year"), at=ago(days=400))
    collect(mailbox.pk)
    account.deliver(make_mail("Found among the junk"), at=ago(days=3))
    with monkeypatch.context() as patch:
        patch.setattr(Folder, "content", lambda *_: None)
        collect(mailbox.pk)
    account.renumber(7)
    collect(mailbox.pk)
    assert titles() == ["Found among the junk"]


def test_a_later_earliest_time_drops_a_backlog(mailbox, account, monkeypatch):
    account.deliver(make_mail("Old"), at=ago(hours=5))
    account.deliver(make_mail("New"))
    monkeypatch.setattr(collecting, "TURN_SECONDS", 0)
    collect(mailbox.pk)
    mailbox.since = ago(hours=1)
    save_mailbox(mailbox, {}, OPERATOR)
    for _ in range(2):
        collect(mailbox.pk)
    assert titles() == ["New"]


def test_a_copy_with_a_servers_own_header_is_the_same_mail_but_a_second_sending_is_not(mailbox, account):
    mail = make_mail(Date="Tue, 10 Mar 2026 11:40:00 +0000")
    account.deliver(mail, b"X-Migrated: yes\r\n" + mail, b"Received: by mx.example.org; later\r\n" + mail)
    collect(mailbox.pk)
    assert titles() == ["Derelict", "Derelict"]


def test_a_mailbox_that_is_set_up_again_doubles_nothing(mailbox, account, series):
    account.deliver(make_mail())
    collect(mailbox.pk)
    remove_mailbox(mailbox, OPERATOR)
    collect(make_mailbox(series, **account.settings).pk)
    assert titles() == ["Derelict"]


def test_a_backlog_goes_on_at_the_next_turn_and_new_mail_passes_it(mailbox, account, monkeypatch):
    account.deliver(make_mail("Old"), at=ago(hours=5))
    account.deliver(make_mail("New"))
    monkeypatch.setattr(collecting, "TURN_SECONDS", 0)
    collect(mailbox.pk)
    assert (titles(), Mailbox.objects.get().collected_at) == (["New"], None)
    collect(mailbox.pk)
    assert titles() == ["New", "Old"]
    assert Mailbox.objects.get().collected_at


@pytest.mark.django_db(transaction=True)
def test_collectors_that_all_believe_they_hold_the_lease_double_nothing(mailbox, account, monkeypatch):
    names = [f"{number:02}" for number in range(12)]
    account.deliver(*map(make_mail, names))
    monkeypatch.setattr(collecting, "leased", lambda pk: nullcontext(Mailbox.objects.get(pk=pk)))

    def run():
        collecting.collect_mail()
        connection.close()

    threads = [threading.Thread(target=run) for _ in range(3)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert titles() == names


def test_a_lease_keeps_a_second_collector_out_until_it_ends(mailbox, account):
    account.deliver(make_mail())
    with leased(mailbox.pk):
        collect(mailbox.pk)
        assert titles() == []
        Mailbox.objects.update(leased_until=ago(seconds=1))
        collect(mailbox.pk)
    assert titles() == ["Derelict"]


def test_a_lease_that_is_not_renewed_ends_after_15_seconds(clock, series):
    pk = make_mailbox(series).pk
    with leased(pk):
        for seconds, is_free in ((14, False), (2, True)):
            clock.shift(seconds)
            with leased(pk) as second:
                assert bool(second) == is_free


@pytest.mark.django_db(transaction=True)
def test_a_collector_that_is_at_work_renews_its_lease(series, monkeypatch):
    monkeypatch.setattr(leases, "RENEW_EVERY_SECONDS", 0.05)
    with leased(make_mailbox(series).pk) as mailbox:
        assert wait_until(Mailbox.objects.filter(leased_until__gt=mailbox.leased_until).exists, "a renewal")


def test_an_oversized_mail_is_kept_in_part_and_shown_to_a_person(mailbox, account, series, monkeypatch):
    monkeypatch.setattr(fetching, "MAX_FILE_BYTES", 2_000_000)
    account.deliver(make_mail("Photographs", files=[("wreck.jpg", bytes(1_600_000))]), make_mail("Small"))
    collect(mailbox.pk)
    assert titles() == ["Photographs", "Small"]
    report = Report.objects.get(title="Photographs")
    assert ("54-52.3N" in report.text, report.original.size) == (True, 2_000_000)
    assert report.problem_sentences[0].startswith("This mail is larger than 2 MB")
    assert "unread-report" in alarm_codes(series)
    account.renumber(7)
    collect(mailbox.pk)
    assert Report.objects.count() == 2


def test_bytes_that_are_no_mail_still_become_a_report(mailbox, account):
    account.deliver(b"\xff\xfe\x01 no headers", b"Subject: =?x?b?***?=\r\nContent-Type: multipart/\r\n\r\n--")
    collect(mailbox.pk)
    assert [report.is_read for report in Report.objects.all()] == [True, True]


def test_a_mail_that_the_server_cannot_read_blocks_no_other_and_is_shown(mailbox, account, series):
    account.deliver(make_mail("Before"), make_mail("Damaged"), make_mail("After"))
    account.spoil(b"Subject: Damaged")
    collect(mailbox.pk)
    assert titles() == ["After", "Before"]
    for _ in range(fetching.MOST_FAILURES + 1):
        collect(mailbox.pk)
    [damaged] = Report.objects.exclude(title__in=["After", "Before"])
    assert "did not hand it over" in damaged.problem_sentences[0]
    assert (PendingMail.objects.count(), "unread-report" in alarm_codes(series)) == (0, True)


def test_a_mail_whose_body_never_comes_is_shown_with_its_headers(mailbox, account, monkeypatch):
    account.deliver(make_mail())
    monkeypatch.setattr(Folder, "content", lambda *_: None)
    for _ in range(fetching.MOST_FAILURES + 1):
        collect(mailbox.pk)
    report = Report.objects.get()
    assert (report.title, report.sender) == ("Derelict", "Master <master@example.org>")
    assert "did not hand it over" in report.problem_sentences[0]


def test_a_full_disk_is_not_held_against_a_mail(mailbox, account, monkeypatch):
    def full(*_, **__):
        raise OperationalError("database or disk is full")

    account.deliver(make_mail())
    with monkeypatch.context() as patch:
        patch.setattr(fetching, "store", full)
        for _ in range(fetching.MOST_FAILURES + 1):
            collect(mailbox.pk)
    collect(mailbox.pk)
    assert Report.objects.get().is_read_in_full


def test_a_mail_that_stops_its_reader_is_not_tried_for_ever(mailbox, account, series, monkeypatch):
    read, tried = collecting.read, []

    def fragile(report):
        if b"Poison" in bytes(report.original.content):
            tried.append(report)
            raise MemoryError
        read(report)

    account.deliver(make_mail("Poison"), make_mail("A longer subject"), at=ago(minutes=3))
    monkeypatch.setattr(collecting, "read", fragile)
    for _ in range(collecting.MOST_READINGS + 1):
        collect(mailbox.pk)
    assert (titles(), len(tried)) == (["A longer subject", "mail.eml"], collecting.MOST_READINGS)
    assert "unread-report" in alarm_codes(series)
