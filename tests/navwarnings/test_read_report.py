"""The `read_report` command. No test here may use the database."""

import json
from email.message import EmailMessage

import pytest
from django.core.management import CommandError, call_command

REPORT = "Two containers adrift in 48°12.5'N 007°45.2'W today at 0340 UTC.\n\nRegards\nA. N. Other\n"
FLAGS = ("--series", "navarea 1", "--at", "2026-12-23T07:00Z")


@pytest.fixture
def proposed(tmp_path, capsys):
    def run(content, name="report.txt"):
        (tmp_path / name).write_bytes(content)
        call_command("read_report", tmp_path / name, *FLAGS)
        return json.loads(capsys.readouterr().out)

    return run


def test_it_prints_the_proposed_draft(proposed):
    draft = proposed(REPORT.encode())
    assert (draft["action"], draft["subject"], draft["questions"]) == ("warn", "drifting-hazard", [])
    assert "48-12.50N 007-45.20W" in draft["text"]
    assert draft["text"].endswith("CANCEL THIS MSG 260340 UTC DEC 2026.")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_as_windows_saves_it_reads_like_a_clean_one(proposed, encoding):
    assert (
        proposed(REPORT.replace("\n", "\r\n").encode(encoding))["text"] == proposed(REPORT.encode())["text"]
    )


def test_an_attachment_that_cannot_be_read_is_a_question_beside_the_draft(proposed):
    mail = EmailMessage()
    mail["From"] = "master@example.org"
    mail.set_content(REPORT)
    mail.add_attachment(b"%PDF-1.7 cut off", maintype="application", subtype="pdf", filename="more.pdf")
    draft = proposed(bytes(mail), "report.eml")
    assert "CONTAINERS" in draft["text"]
    assert "more.pdf" in draft["questions"][0]["message"]


def test_an_empty_file_is_a_question(proposed):
    draft = proposed(b"")
    assert (draft["action"], draft["text"], draft["questions"][0]["field"]) == ("none", None, "action")


@pytest.mark.parametrize(
    ("flags", "fault"),
    [(FLAGS, "absent.txt: No such file"), ((*FLAGS, "--at", "yesterday"), "“yesterday” is not a time")],
)
def test_bad_input_is_named(tmp_path, flags, fault):
    with pytest.raises(CommandError, match=fault):
        call_command("read_report", tmp_path / "absent.txt", *flags)
