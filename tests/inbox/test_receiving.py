from datetime import timedelta

import pytest
from django.utils import timezone

from inbox.models import Report, Via
from inbox.reading import read
from inbox.receiving import receive, store
from navwarnings.errors import InvalidInputError, NotAllowedError
from navwarnings.models import Role
from tests.factories import OPERATOR, make_actor, make_series
from tests.reports import WRECK_REPORT, mail, received

SCAN = b"\x89PNG\r\n\x1a\n" + bytes(range(256)) * 200


def test_a_mail_is_kept_whole_with_its_headers_and_attachments(series):
    source = mail(attachments=[("corners.txt", b"55-00N 002-00E")], Message_ID="<one@example.org>")
    report = received(series, source)
    assert (report.title, report.sender) == ("Wreck", "Master <master@example.org>")
    assert (report.mail_id, report.reply_to) == ("<one@example.org>", report.sender)
    assert "54-52.30N" in report.text
    assert "55-00N 002-00E" in report.text
    assert report.excerpt.startswith("Good morning, The fishing vessel")
    assert [(each.name, bytes(each.content)) for each in report.files.order_by("pk")] == [
        ("mail.eml", source),
        ("corners.txt", b"55-00N 002-00E"),
    ]
    assert report.is_read_in_full


def test_a_file_that_cannot_be_read_is_kept_and_says_why(series):
    report = received(series, SCAN, via=Via.UPLOAD, name="C:\\scans\\page.png")
    assert bytes(report.original.content) == SCAN
    assert not report.is_read_in_full
    assert "page.png" in report.problem_sentences[0]


def test_a_failure_of_the_reader_loses_nothing(series, monkeypatch):
    monkeypatch.setattr("inbox.reading.open_document", lambda *_: 1 / 0)
    report = received(series, mail())
    assert report.is_waiting
    assert "Read the original yourself" in report.problem_sentences[0]


def test_reading_twice_keeps_each_attachment_once(series):
    stored = store(series, mail(attachments=[("a.txt", b"note")]), OPERATOR, via=Via.MAIL, name="mail.eml")
    read(stored)
    assert read(stored).files.count() == 2


def test_characters_that_a_database_refuses_are_replaced(series):
    assert received(series, "Buoy\x00 adrift\r\n\ud800").text == "Buoy\ufffd adrift\n\ufffd"


def test_the_time_of_receipt_is_never_in_the_future(clock, series):
    now, hour = timezone.now(), timedelta(hours=1)
    assert received(series, received_at=now - hour).received_at == now - hour
    assert received(series, received_at=now + hour).received_at == now


def test_what_is_refused_is_not_stored(series):
    with pytest.raises(InvalidInputError, match="empty"):
        received(series, " \n")
    with pytest.raises(InvalidInputError, match="has no inbox"):
        received(make_series("NAVAREA II", relayed=True))
    with pytest.raises(NotAllowedError):
        receive(series, WRECK_REPORT, make_actor("stranger", Role.COORDINATOR), via=Via.PASTE)
    assert not Report.objects.exists()


def test_the_same_words_sent_again_are_a_repeat(clock, series):
    first = received(series, mail("Please call us.", Date="Tue, 10 Mar 2026 11:00:00 +0000"))
    again = mail("> PLEASE  call\n> us.", subject="Fwd: Wreck", Date="Tue, 10 Mar 2026 11:30:00 +0000")
    assert received(series, again).repeat_of == first
    assert received(series, mail("Please call us.", subject="Buoy 5 adrift")).repeat_of is None
    clock.shift(timedelta(days=43))
    assert received(series, again).repeat_of is None


def test_one_covering_note_with_two_different_scans_is_no_repeat(series):
    first = received(series, mail("See attached.", attachments=[("page.png", SCAN)]))
    assert received(series, mail("See attached.", attachments=[("page.png", SCAN + b"2")])).repeat_of is None
    assert received(series, mail("See attached.", attachments=[("page.png", SCAN)])).repeat_of == first


def test_the_same_hazard_in_other_words_is_a_repeat(series):
    first = received(series)
    assert first.subject == "wreck"
    assert received(series, "Dangerous wreck in 54 52.30 N 002 21.40 E.").repeat_of == first
    assert received(series, "Dangerous wreck in 56 52.30 N 002 21.40 E.").repeat_of is None
