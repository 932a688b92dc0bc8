from datetime import time

import pytest
from django.core.management import CommandError, call_command

from navwarnings.models import Message, Series, Weekday
from tests.factories import PARTLY_PLOTTED, WRECK

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("clock")]


def test_create_series_takes_its_kind_bulletin_time_and_next_number(tmp_path, capsys):
    call_command(
        "create_series", "baltic  sea", "--kind", "sub-area", "--bulletin", "fri 1830", "--next-number", "88"
    )
    series = Series.objects.get()
    assert (series.name, series.slug, series.kind) == ("BALTIC SEA", "baltic-sea", "sub-area")
    assert (series.bulletin_weekday, series.bulletin_time) == (Weekday.FRI, time(18, 30))

    (tmp_path / "wreck.txt").write_text(WRECK.replace("\n", "\r\n"), encoding="utf-16")
    call_command("issue", "--series", "Baltic Sea", tmp_path / "wreck.txt")
    assert capsys.readouterr().out == f"BALTIC SEA\nBALTIC SEA 88/26\n{WRECK}\n"


@pytest.mark.parametrize(
    ("arguments", "fault"),
    [
        (["navarea 1"], "NAVAREA I exists already"),
        (["WZ", "--bulletin", "FRI 2460"], "such as"),
        (["WZ", "--next-number", "0"], "between 1 and"),
        (["W/Z"], "use only A to Z"),
        (["WZ", "--service", "weather", "--bulletin", "FRI 1830"], "no in-force bulletin"),
        (["WZ", "--bulletin-wording", "CANCEL WZ 3/26."], "must not cancel"),
    ],
)
def test_create_series_says_what_is_wrong_and_creates_nothing(series, arguments, fault):
    with pytest.raises(CommandError, match=fault):
        call_command("create_series", *arguments)
    assert Series.objects.count() == 1


def test_issue_names_a_missing_file_or_series(series, tmp_path):
    with pytest.raises(CommandError, match=r"gone\.txt: No such file"):
        call_command("issue", "--series", "NAVAREA I", tmp_path / "gone.txt")
    with pytest.raises(CommandError, match=r"no series “WZ”.*has: NAVAREA I"):
        call_command("issue", "--series", "WZ", tmp_path / "gone.txt")


def test_issue_refuses_an_endless_file(series, tmp_path):
    (tmp_path / "big.txt").write_bytes(b"A" * 1_000_000)
    with pytest.raises(CommandError, match="100 kB"):
        call_command("issue", "--series", "NAVAREA I", tmp_path / "big.txt")


def issue_file(folder, text, *flags):
    (folder / "warning.txt").write_text(text)
    call_command("issue", "--series", "NAVAREA I", *flags, folder / "warning.txt")
    return Message.objects.latest("pk")


@pytest.mark.parametrize(
    ("flags", "subject", "handling"),
    [
        (["--subject", "piracy"], "piracy", ("D", "vital")),
        (["--priority", "IMPORTANT"], "wreck", ("A", "important")),
    ],
)
def test_issue_takes_a_subject_and_a_priority(series, tmp_path, flags, subject, handling):
    message = issue_file(tmp_path, WRECK, *flags)
    assert (message.subject, message.handling) == (subject, handling)


def test_a_text_in_doubt_is_issued_only_once_it_is_confirmed(series, tmp_path):
    with pytest.raises(CommandError, match=r"(?s)first confirm.*--confirm"):
        issue_file(tmp_path, PARTLY_PLOTTED)
    message = issue_file(tmp_path, PARTLY_PLOTTED, "--confirm")
    assert (message.number, message.complete) == (1, False)


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (f"<html><body><p>{WRECK}</p></body></html>", "HTML"),
        (f"NORTH SEA.<br>{WRECK}", "HTML"),
        (f'<?xml version="1.0"?>\n<w>{WRECK}</w>', "XML"),
        (rf"{{\rtf1\ansi {WRECK}\par}}", "RTF"),
        (f"From: master@example.org\nSubject: Wreck\n\n{WRECK}", "e-mail"),
        (f"Subject: Wreck\r\nFrom: Master <master@example.org>\r\n\r\n{WRECK}", "e-mail"),
        ("MIME-Version: 1.0\nContent-Transfer-Encoding: base64\n\nTk9SVEggU0VBLg==", "e-mail"),
        (f'{{"text": "{WRECK}"}}', "JSON"),
    ],
)
def test_a_file_that_is_not_plain_text_is_refused_and_uses_no_number(series, tmp_path, content, name):
    with pytest.raises(CommandError, match=f"{name}.*not plain text"):
        issue_file(tmp_path, content, "--overrule", "In a hurry")
    assert issue_file(tmp_path, f"{WRECK}\nDEPTH <10 METRES.\nREPORTS TO: WATCH@EXAMPLE.ORG").number == 1
