"""Recognises a mail that was collected before under another UID.

A Message-ID is not enough: some senders give none, and some repeat theirs. Nor are the whole bytes
of use, because a server may add headers of its own when it moves or rebuilds a folder.
"""

import hashlib
import re
from datetime import datetime

DATED_BY = {b"date", b"received"}
SENDERS_HEADERS = {
    b"message-id",
    b"from",
    b"sender",
    b"reply-to",
    b"to",
    b"cc",
    b"subject",
    b"in-reply-to",
    b"content-type",
    b"content-transfer-encoding",
    b"content-disposition",
}
HEADER = re.compile(rb"([!-9;-~]+):")


def fingerprint(content: bytes, arrived_at: datetime | None, *, most_body_bytes: int | None = None) -> str:
    """For a mail that was cut off, give `most_body_bytes`: an added header would move the cut."""
    head, _blank, body = content.replace(b"\r\n", b"\n").partition(b"\n\n")
    fields = [(_name(field), field) for field in re.split(rb"\n(?![ \t])", head)]
    # A line that is no header is the start of a badly formed mail's text.
    kept = [b" ".join(field.split()) for name, field in fields if name in {*DATED_BY, *SENDERS_HEADERS, None}]
    if not any(name in DATED_BY for name, _field in fields):
        # The same words on another day are another report.
        kept.append(str(arrived_at).encode())
    return hashlib.sha256(b"\n".join([*kept, b"", body[:most_body_bytes].rstrip()])).hexdigest()


def _name(field: bytes) -> bytes | None:
    found = HEADER.match(field)
    return found[1].lower() if found else None
