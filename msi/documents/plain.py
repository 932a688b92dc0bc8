"""Plain text, and the decoding of any format that is text."""

import codecs
import re
from contextlib import suppress

from msi.decoding import DecodingError, decode
from msi.documents import problems
from msi.documents.document import Document, Problem
from msi.documents.transcript import clean

# Mail programs give these labels to text that is really in Windows' code page, or in UTF-8.
_LOOSE_LABELS = {"ascii", "iso8859-1", "cp1252"}
_NOT_CHARSETS = {"punycode", "idna", "unicode-escape", "raw-unicode-escape", "undefined"}
_CONTROL = re.compile(rb"[\x00\x05\x06\x08\x10-\x19\x1c-\x1f]")
_SAMPLE_BYTES = 4096


def read(data: bytes, name: str) -> Document:
    text, found = decode_text(data, name)
    return Document(clean(text).strip("\n"), found)


def decode_text(data: bytes, name: str, label: str | None = None) -> tuple[str, tuple[Problem, ...]]:
    """The text in the encoding that `label` names, or else in the one that its bytes show."""
    stated = _codec(label)
    if stated in _LOOSE_LABELS:
        encodings: list[str | None] = ["utf-8", None] if stated == "ascii" else ["utf-8", "cp1252", None]
    else:
        encodings = [stated, None] if stated else [None]
    for encoding in encodings:
        with suppress(DecodingError, UnicodeError):
            return decode(data.rstrip(b"\0") if b"\0" not in data.rstrip(b"\0") else data, encoding), ()
    sample = data[:_SAMPLE_BYTES]
    if len(_CONTROL.findall(sample)) > len(sample) / 50:
        raise problems.UnreadableError(problems.UNKNOWN)
    # A report with one wrong sign is better than no report, if the person is told.
    text = data.decode("utf-8", "replace")
    if text.count("\ufffd") == sum(not each.isascii() for each in text):
        text = data.decode("cp1252", "replace")
    return clean(text.replace("\0", "\ufffd")), (problems.problem(problems.UNKNOWN_ENCODING, name),)


def _codec(label: str | None) -> str | None:
    try:
        found = codecs.lookup(label or "").name
    except (LookupError, ValueError):
        return None
    return None if found in _NOT_CHARSETS else found
