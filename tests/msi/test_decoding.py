import codecs
import io

import pytest

from msi.decoding import DecodingError, decode, decode_lines

WESTERN = "TROMSØ – ÎLE D’OUESSANT.\nBUOY 69°40.5'N 018°58.0'E UNLIT.\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_a_text_reads_the_same_however_it_was_saved(encoding, line_end):
    assert decode(WESTERN.replace("\n", line_end).encode(encoding)) == WESTERN


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Баренцево море. Светящий буй в точке 69-20N 033-30E не горит, соблюдать осторожность.", "cp1251"),
        ("BUOY 69°40.5'N 018°58.0'E UNLIT.", "cp850"),
        ("BUOY 69°40.5'N 018°58.0'E UNLIT.", "mac_roman"),
    ],
)
def test_other_code_pages_are_told_from_the_words(text, encoding):
    assert decode(text.encode(encoding)) == text


def test_a_named_encoding_is_used():
    assert decode("ŁEBA".encode("cp1250"), "cp1250") == "ŁEBA"


def test_a_byte_order_mark_overrules_the_named_encoding():
    assert decode("VARDØ".encode("utf-16"), "cp1252") == "VARDØ"


def test_files_joined_end_to_end_lose_every_mark():
    assert decode(codecs.BOM_UTF8 + b"ONE\n" + codecs.BOM_UTF8 + b"TWO\n\x1a") == "ONE\nTWO\n"


def test_an_empty_file_is_an_empty_text():
    assert decode(b"") == ""


@pytest.mark.parametrize(
    ("data", "encoding", "complaint"),
    [
        ("VARDØ\nTROMSØ\n".encode() + b"\x81\x8d\xb0", None, "Line 3 is not UTF-8"),
        (b"ONE\nTW\xd8", "utf-8", "Line 2 is not valid utf-8"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", None, "not a text file"),
        (b"TEXT", "klingon", "“klingon” is not an encoding"),
        (b"TEXT", "base64", "“base64” is not an encoding"),
    ],
)
def test_what_cannot_be_decoded_is_refused_with_its_cause(data, encoding, complaint):
    with pytest.raises(DecodingError, match=complaint):
        decode(data, encoding)


def test_a_file_stays_open_when_its_lines_are_left_unread():
    file = io.BytesIO(b"ONE\nTWO\n")
    assert next(decode_lines(file)) == "ONE\n"
    assert not file.closed


@pytest.mark.parametrize(("text", "encoding"), [("趁菌赤懊趁菌", "gbk"), ("덫윈옥 뻬읾", "cp949")])
def test_a_two_byte_code_page_is_not_taken_for_a_european_one(text, encoding):
    with pytest.raises(DecodingError, match="name its encoding"):
        decode(text.encode(encoding))
    assert decode(text.encode(encoding), encoding) == text
