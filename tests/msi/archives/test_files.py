import gzip
import json
from datetime import UTC, datetime

import pytest

from msi.archives.entries import ArchiveError, BadRow, Entry, Options
from msi.archives.files import read_archive

NOON = datetime(2026, 3, 4, 12, tzinfo=UTC)
RECORD = {
    "series": "HYDROARC",
    "number": 7,
    "year": 2026,
    "issued_at": "2026-03-04T12:00:00Z",
    "text": "VARDØ.",
}
XML = """<?xml version="1.0" encoding="UTF-8"?>
<broadcast-warn>
  <broadcastWarnCancelledEntity>
    <msgYear>2026</msgYear><msgNumber>7</msgNumber><navArea>C</navArea>
    <text>VARDØ.
</text>
    <issueDate>041200Z MAR 2026</issueDate><cancelDate>041200Z APR 2026</cancelDate>
  </broadcastWarnCancelledEntity>
</broadcast-warn>
"""


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.jsonl", json.dumps(RECORD)),
        ("a.txt", json.dumps(RECORD | {"number": "007", "year": 26}, ensure_ascii=False).encode("utf-16")),
        ("a.jsonl.gz", gzip.compress(json.dumps(RECORD).encode())),
    ],
    ids=["plain", "utf-16", "gzip"],
)
def test_json_lines_give_entries(read, name, content):
    assert read(name, content) == [Entry("line 1", "VARDØ.", NOON, "HYDROARC", 7, 2026)]


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ('{"text": ', "not one JSON object"),
        ("[" * 100_000, "not one JSON object"),
        ("7", "not one JSON object"),
        (json.dumps(RECORD | {"text": None}), "it has no text"),
        (json.dumps(RECORD | {"text": "A\0B"}), "binary data"),
        (json.dumps(RECORD | {"number": -7}), "“-7” is not a message's number"),
        (json.dumps(RECORD | {"number": 0}), "not between 1 and"),
        (json.dumps(RECORD | {"year": 226}), "“226” is not a year"),
        (json.dumps(RECORD | {"issued_at": ["noon"]}), "is not a date"),
    ],
    ids=lambda value: value[-30:],
)
def test_a_bad_line_is_named_and_the_next_is_read(read, line, reason):
    _, bad, last = read("a.jsonl", f"{json.dumps(RECORD)}\n\n{line}\n{json.dumps(RECORD)}\n")
    assert (type(bad), bad.place, last.number) == (BadRow, "line 3", 7)
    assert reason in bad.reason


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_ngas_xml_gives_entries_with_their_recorded_ends(read, encoding):
    assert read("download", XML.encode(encoding)) == [
        Entry("record 1", "VARDØ.", NOON, "HYDROARC", 7, 2026, cancelled_at=NOON.replace(month=4))
    ]


@pytest.mark.parametrize(
    ("name", "content", "complaint"),
    [
        ("a.xml", XML.replace("?>", '?><!DOCTYPE a [<!ENTITY b "c">]>'), "entities is refused"),
        ("a.xml", XML[:-30], "XML is damaged: .* line 8"),
        ("a.xml", "<feed><entry><title>Wreck</title></entry></feed>", "not NGA's"),
        ("a.json", json.dumps([RECORD]), "JSON array"),
        ("a.xls", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "“a.xls”"),
        ("a.txt", b"\x81\x8d", "--encoding"),
        ("a.gz", gzip.compress(b"text")[:-9], "ended before"),
    ],
    ids=["entities", "cut short", "other XML", "JSON array", "damaged XLS", "unknown code page", "cut gzip"],
)
def test_a_file_that_cannot_be_read_is_refused_by_name(read, name, content, complaint):
    with pytest.raises(ArchiveError, match=f"{name}: .*{complaint}"):
        read(name, content)


def test_a_missing_file_is_refused_by_name(tmp_path):
    with pytest.raises(ArchiveError, match=r"gone\.csv: No such file"):
        list(read_archive(tmp_path / "gone.csv", Options()))
