"""Bad and oversized files give a problem, within the limits, and cost nothing else."""

import json
import struct
import subprocess
import sys
import zlib

import billiard
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from msi.documents import isolation, limits, open_document, problems
from tests.msi.documents.making import (
    WRECK,
    at,
    changed,
    compound,
    docx,
    mail,
    outlook,
    pdf,
    png,
    read,
    sample,
    sentences,
    zipped,
)
from tests.processes import ROOT
from tests.requirements import require

LAUGHS = '<!DOCTYPE d [<!ENTITY e0 "ha">{}]>'.format(
    "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(10))
)
# Each paragraph gets a copy of every tag that is still open.
HTML_BOMB = "<p>" + "".join(f"<b id={n}>" for n in range(3000)) + "<p>x" * 20_000
OUT_OF_MEMORY = {problems.TOO_MUCH_MEMORY, problems.CRASHED}
UNDER_A_CAP = """
import json, resource, sys
resource.setrlimit(resource.RLIMIT_AS, (1_000_000_000, 1_000_000_000))
from msi.documents import open_document
document = open_document(sys.stdin.buffer.read())
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * 1024
found = [(each.parameters["name"], each.sentence) for each in document.problems]
print(json.dumps([document.text, found, peak]))
"""


def deflated_spaces(megabytes):
    """Without the time that packing so much would take: after a full flush, every block is the same."""
    packer, block = zlib.compressobj(), b" " * 1_000_000
    first, other = (packer.compress(block) + packer.flush(zlib.Z_FULL_FLUSH) for _ in range(2))
    return first + other * (megabytes - 1) + packer.flush()


def zip_of_spaces(declared_bytes):
    """Two gigabytes, whatever it declares."""
    data = bytearray(zipped({"spaces.txt": deflated_spaces(2000)[2:-4]}, method=0))
    entry = data.rindex(b"PK\1\2")
    struct.pack_into("<H", data, entry + 10, 8)
    struct.pack_into("<I", data, entry + 24, declared_bytes)
    return bytes(data)


def with_flag(data, offset, bits):
    data = bytearray(data)
    data[data.index(b"PK\1\2") + offset] |= bits
    return bytes(data)


def repeated_ods(xml):
    repeated = '<table:table-row table:number-rows-repeated="1000000"><table:table-cell '
    repeated += 'table:number-columns-repeated="1000"><text:p>x</text:p></table:table-cell></table:table-row>'
    return xml.replace("</table:table>", f"{repeated}</table:table>", 1)


def test_bombs_cost_no_other_attachment_under_a_cap_on_memory():
    require(sys.platform == "linux", "Linux, for a cap on memory")
    sheet = "xl/worksheets/sheet1.xml"
    data = mail(
        WRECK,
        honest_zip=zip_of_spaces(2_000_000_000),
        lying_zip=zip_of_spaces(100),
        laughs_docx=docx("<p><r><t>&e10;</t></r></p>", LAUGHS),
        laughs_xlsx=changed(
            sample("table.xlsx"), "xl/sharedStrings.xml", lambda _: f"{LAUGHS}<sst>&e10;</sst>"
        ),
        rows_ods=changed(sample("table.ods"), "content.xml", repeated_ods),
        cells_xlsx=changed(
            sample("table.xlsx"), sheet, lambda xml: xml.replace("<c ", "<c></c>" * 9999 + "<c ")
        ),
        stream_pdf=pdf(at(50, 700, "First page"), deflated_spaces(2000)),
        tags_html=HTML_BOMB.encode(),
        last_rtf=rb"{\rtf1 Still read}",
    )
    done = subprocess.run(
        [sys.executable, "-c", UNDER_A_CAP], input=data, cwd=ROOT, capture_output=True, check=True
    )
    text, found, peak = json.loads(done.stdout)
    assert all(each in text for each in (WRECK, "First page", "Still read"))
    assert found[:-2] == [
        ["spaces.txt", problems.TOO_LARGE],
        ["spaces.txt", problems.DAMAGED],
        ["laughs.docx", problems.ENTITIES],
        ["laughs.xlsx", problems.DAMAGED],
        ["rows.ods", problems.TOO_MANY_CELLS],
        ["cells.xlsx", problems.TOO_MANY_CELLS],
    ]
    assert [name for name, sentence in found[-2:] if sentence in OUT_OF_MEMORY] == ["stream.pdf", "tags.html"]
    assert peak < 1.6 * limits.MAX_MEMORY_BYTES


def test_memory_is_limited_where_the_kernel_gives_no_cap(monkeypatch):
    program = (
        "import sys; from msi.documents import child; sys.platform = 'other'; child.main(150_000_000, 60)"
    )
    monkeypatch.setattr(isolation, "_COMMAND", (sys.executable, "-c", program))
    document = open_document(mail(WRECK, HTML_BOMB.replace("<p>x", "", 19_000), notes_txt=b"Notes"))
    assert WRECK in document.text
    assert document.text.endswith("Notes")
    assert sentences(document) == [problems.TOO_MUCH_MEMORY]


@pytest.mark.parametrize(
    ("command", "sentence"),
    [
        ((sys.executable, "-c", "import time; time.sleep(600)"), problems.TOO_SLOW),
        ((sys.executable, "-c", "print('R')"), problems.CRASHED),
        ((sys.executable, "-c", "import no_such_module"), problems.NOT_STARTED),
        (("no-such-program",), problems.NOT_STARTED),
    ],
    ids=["hangs", "ends", "broken", "missing"],
)
def test_a_child_that_fails_is_a_problem(monkeypatch, command, sentence):
    monkeypatch.setattr(isolation, "_COMMAND", command)
    if sentence == problems.TOO_SLOW:
        monkeypatch.setattr(limits, "MAX_SECONDS_EACH", 0.2)
    assert sentences(open_document(pdf(" ") + bytes(1_000_000))) == [sentence]


def test_no_attachment_is_begun_after_the_time_for_all(monkeypatch):
    monkeypatch.setattr(limits, "MAX_SECONDS", 0)
    assert sentences(open_document(b"Text")) == [problems.TOO_SLOW]


def test_a_celery_pool_process_can_read_a_file():
    with billiard.get_context("spawn").Pool(1) as pool:
        assert pool.apply(open_document, (pdf(at(50, 700, WRECK)),)).text == WRECK


@pytest.mark.parametrize(
    ("data", "sentence"),
    [
        (b"", problems.EMPTY),
        (b" \r\n", problems.EMPTY),
        (png(2000, 2000), problems.PICTURE),
        (bytes(range(256)) * 4, problems.UNKNOWN),
        (b"\x78\x9f\x3e\x22\0\0", problems.WINMAIL),
        (sample("letter.docx")[:3000], problems.DAMAGED),
        (sample("table.xls")[:3000], problems.DAMAGED),
        (compound({"EncryptedPackage": b"x"}), problems.PROTECTED),
        (compound({"WordDocument": b"x"}), problems.OLD_WORD),
        (with_flag(zipped({"sent": "Text"}), 8, 1), problems.PROTECTED),
    ],
    ids="empty blank picture binary winmail docx xls locked doc zip".split(),  # noqa: SIM905
)
def test_a_file_that_cannot_be_read_is_named_with_the_cause(data, sentence):
    document = open_document(data, "sent")
    assert (document.text, sentences(document)) == ("", [sentence])
    assert "“sent”" in document.problems[0].message


def test_size():
    [problem] = open_document(bytes(limits.MAX_FILE_BYTES + 1), "big.pdf").problems
    assert problem.message == "“big.pdf” is larger than 25 MB, and was not read."


def test_depth():
    data = b"Level 7"
    for level in reversed(range(7)):
        data = mail(f"Level {level}", inner_eml=data)
    document = open_document(data)
    assert document.text.endswith("Level 5")
    assert sentences(document) == [problems.TOO_DEEP]


@pytest.mark.parametrize("pack", [zipped, lambda files: mail(**files)], ids=["zip", "mail"])
def test_attachments(pack):
    document = open_document(pack({f"n{number}": b"Text" for number in range(150)}))
    assert document.text.count("=====\nText") == len(document.attachments) == 100
    assert sentences(document) == [problems.TOO_MANY_PARTS]


def test_unpacked_size_counts_across_attachments(monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 15_000)
    document = open_document(zipped({name: zipped({f"{name}.txt": name * 10_000}) for name in "ab"}))
    assert document.text.endswith("aaa")
    assert [(each.parameters["name"], each.sentence) for each in document.problems] == [
        ("b.txt", problems.UNPACKS_TOO_LARGE)
    ]


def test_pages():
    document = read(pdf(*(at(50, 700, f"Page {number}") for number in range(1, 103))))
    assert document.text.endswith("Page 100")
    assert sentences(document) == [problems.TOO_MANY_PAGES]


def test_long_text_is_cut_at_the_end_of_a_line():
    document = open_document(f"{WRECK}\n".encode() * 150_000)
    assert set(document.text.split("\n")) == {WRECK}
    assert limits.MAX_TEXT_CHARACTERS - 100 < len(document.text) <= limits.MAX_TEXT_CHARACTERS
    assert sentences(document) == [problems.TOO_LONG]


@pytest.mark.parametrize(
    "whole",
    [mail(WRECK, f"<p>{WRECK}"), compound(outlook({0x1000001F: WRECK})), sample("letter.rtf")],
    ids=["eml", "msg", "rtf"],
)
@settings(max_examples=40)
@given(place=st.floats(0, 1), noise=st.binary(max_size=8))
def test_damage_gives_text_that_a_database_can_store(whole, place, noise):
    cut = int(place * len(whole))
    document = read(whole[:cut] + noise + whole[cut + len(noise) :])
    assert b"\0" not in "".join([document.text, *(each.message for each in document.problems)]).encode()
