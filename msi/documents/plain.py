"""Plain text, and the decoding of any format that is text."""

import codecs
import re
from contextlib import suppress

from msi.decoding import DecodingError, decode
from msi.documents import problems
from msi.documents.document import Document, Problem
from msi.documents.limits import MAX_TEXT_CHARACTERS
from msi.documents.transcript import clean

# Mail programs give these labels to text that is really in Windows' code page, or in UTF-8.
_LOOSE_LABELS = {"ascii", "iso8859-1", "cp1252"}
_NOT_CHARSETS = {"punycode", "idna", "unicode-escape", "raw-unicode-escape", "undefined"}
_CONTROL = re.compile(rb"[\x00\x05\x06\x08\x10-\x19\x1c-\x1f]")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_SAMPLE_BYTES = 4096
# More than the longest text, at four bytes a character.
_ENOUGH_BYTES = 4 * (MAX_TEXT_CHARACTERS + 1)


def read(data: bytes, name: str) -> Document:
    if len(data) > _ENOUGH_BYTES and b"\0" not in data[:_SAMPLE_BYTES]:
        data = data[: data.find(b"\n", _ENOUGH_BYTES) + 1 or None]
    text, found = decode_text(data, name)
    if len(text) > MAX_TEXT_CHARACTERS:
        found += (problems.problem(problems.TOO_LONG, name, limit=MAX_TEXT_CHARACTERS),)
    return Document(clean(text).strip("\n"), found)


def decode_text(data: bytes, name: str, label: str | None = None) -> tuple[str, tuple[Problem, ...]]:
    """The text in the encoding that `label` names, or else in the one that its bytes show."""
    stated = _codec(label)
    if stated in _LOOSE_LABELS:
        encodings: list[str | None] = ["utf-8", None] if stated == "ascii" else ["utf-8", "cp1252", None]
    else:
        encodings = [stated, None] if stated else [None]
    for encoding in encodings:
        if encoding is None and (mixed := _mostly_utf8(data)):
            return mixed, (problems.problem(problems.UNKNOWN_ENCODING, name),)
        with suppress(DecodingError, UnicodeError):
            return decode(data.rstrip(b"\0") if b"\0" not in data.rstrip(b"\0") else data, encoding), ()
    sample = data[:_SAMPLE_BYTES]
    if len(_CONTROL.findall(sample)) > len(sample) / 50:
        raise problems.UnreadableError(problems.UNKNOWN)
    # A report with one wrong sign is better than no report, if the person is told.
    try:
        text = data.decode()
    except UnicodeDecodeError:
        text = data.decode("cp1252", "replace")
    return clean(text.replace("\0", "\ufffd")), (problems.problem(problems.UNKNOWN_ENCODING, name),)


def _mostly_utf8(data: bytes) -> str:
    """UTF-8 with a few bytes of Windows' code page, as from a signature that another program added."""
    if data.isascii() or b"\0" in data:
        return ""
    text = data.decode("utf-8", "surrogateescape")
    strays = len(_STRAY_BYTE.findall(text))
    if not 0 < strays <= (len(text) - len(text.encode("ascii", "ignore"))) / 2:
        return ""
    return clean(_STRAY_BYTE.sub(lambda byte: bytes([ord(byte[0]) & 0xFF]).decode("cp1252", "replace"), text))


def _codec(label: str | None) -> str | None:
    try:
        found = codecs.lookup(label or "").name
    except (LookupError, ValueError):
        return None
    return None if found in _NOT_CHARSETS else found
