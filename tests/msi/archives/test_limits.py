import gzip

import pytest

from msi.archives.entries import ArchiveError
from msi.archives.limits import MAX_LINES, MAX_STRETCH

LONG = "A" * (MAX_STRETCH + 1)
LINES = ("A" * 999 + "\n") * 1100
RECORD = "<r><msgNumber>7</msgNumber><text>{}</text></r>"
TOO_MUCH = {
    "line.txt": (LONG, "Line 1 is longer"),
    "line.jsonl": (f"\n{LONG}", "Line 2 is longer"),
    "line.csv": (f"No,Text\n{LONG}", "Line 2 is longer"),
    "message.txt": (LINES, "from line 1 goes on"),
    "frame.txt": (f"ZCZC GA01\n{LINES}", "frame at line 1 has no end"),
    "record.xml": (f"<a>{RECORD.format(LINES)}</a>", "record of the XML is longer"),
    "lines.txt": ("\n" * (MAX_LINES + 1), "more than 5,000,000 lines"),
}


@pytest.mark.parametrize("name", TOO_MUCH)
def test_what_passes_a_limit_is_refused_with_its_place(read, name):
    content, complaint = TOO_MUCH[name]
    with pytest.raises(ArchiveError, match=complaint):
        read(f"{name}.gz", gzip.compress(content.encode()))


def test_unpacking_stops_at_the_limit(read, monkeypatch):
    monkeypatch.setattr("msi.archives.files.MAX_UNPACKED_BYTES", 2_000_000)
    # Its end is missing, and is never reached.
    with pytest.raises(ArchiveError, match="more than 2 MB"):
        read("a.gz", gzip.compress(b"A" * 9_000_000)[:-20])


def test_xml_may_have_all_its_records_in_one_line(read):
    assert len(read("a.xml", f"<a>{RECORD.format('A' * 50_000) * 30}</a>")) == 30
