"""An Outlook message ([MS-OXMSG]), written again as an Internet mail so that both are read in one way."""

import base64
import re
import struct
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from email import message_from_string
from email.header import Header
from email.utils import encode_rfc2231, format_datetime
from enum import IntEnum
from uuid import uuid4

from compressed_rtf import decompress
from olefile import OleFileIO

from msi.documents import limits, rtf
from msi.documents.code_pages import codec_of
from msi.documents.names import one_line

_FILETIME_EPOCH = datetime(1601, 1, 1, tzinfo=UTC)
# The bytes before the properties of a file's own message, of an attached message, and of an attachment.
_TOP, _EMBEDDED, _ATTACHMENT = 32, 24, 8
_ATTACHED_MESSAGE = "__substg1.0_3701000D"
_KEPT_HEADERS = re.compile(r"(?i)from|date|reply-to|auto-submitted|precedence|return-path|list-id|x-auto\w+")


class _Tag(IntEnum):
    MESSAGE_CLASS = 0x001A
    SUBJECT = 0x0037
    SENT_AT = 0x0039
    TRANSPORT_HEADERS = 0x007D
    SENDER_NAME = 0x0C1A
    SENDER_ADDRESS = 0x0C1F
    DELIVERED_AT = 0x0E06
    BODY = 0x1000
    RTF = 0x1009
    HTML = 0x1013
    MESSAGE_ID = 0x1035
    REFERENCES = 0x1039
    IN_REPLY_TO = 0x1042
    DISPLAY_NAME = 0x3001
    DATA = 0x3701
    SHORT_FILE_NAME = 0x3704
    FILE_NAME = 0x3707
    MEDIA_TYPE = 0x370E
    CONTENT_ID = 0x3712
    INTERNET_CODE_PAGE = 0x3FDE
    CODE_PAGE = 0x3FFD
    SENDER_SMTP_ADDRESS = 0x5D01


class _Properties:
    """Those of one message or attachment."""

    def __init__(self, storage: OleFileIO, path: str, header_bytes: int, codec: str = "cp1252") -> None:
        self.storage, self.path = storage, path
        table = self._stream("__properties_version1.0")[header_bytes:]
        entries = struct.iter_unpack("<HHIQ", table[: len(table) // 16 * 16])
        self.numbers = {tag: value if kind == 0x40 else value & 0xFFFFFFFF for kind, tag, _, value in entries}
        page = self.numbers.get(_Tag.CODE_PAGE) or self.numbers.get(_Tag.INTERNET_CODE_PAGE)
        self.codec = codec_of(page) or codec

    def binary(self, tag: _Tag) -> bytes:
        return self._stream(f"__substg1.0_{tag:04X}0102")

    def text(self, tag: _Tag) -> str:
        wide, narrow = (self._stream(f"__substg1.0_{tag:04X}{kind}") for kind in ("001F", "001E"))
        return (wide.decode("utf-16-le", "replace") or narrow.decode(self.codec, "replace")).rstrip("\0")

    def folders(self, prefix: str) -> list[str]:
        depth = self.path.count("/")
        paths = self.storage.listdir(streams=False, storages=True)
        names = ("/".join(path) for path in paths if len(path) == depth + 1)
        return [f"{name}/" for name in names if name.startswith(self.path + prefix)]

    def _stream(self, name: str) -> bytes:
        path = self.path + name
        return bytes(self.storage.openstream(path).read()) if self.storage.exists(path) else b""


def as_eml(storage: OleFileIO) -> bytes:
    return _mail(_Properties(storage, "", _TOP), depth=0)


def _mail(message: _Properties, depth: int) -> bytes:
    # One more than each limit shows the caller that it was passed.
    folders = message.folders("__attach_")[: limits.MAX_ATTACHMENTS + 1] if depth <= limits.MAX_DEPTH else []
    attachments = [_Properties(message.storage, path, _ATTACHMENT, message.codec) for path in folders]
    parts = [_multipart("alternative", _bodies(message)), *(_attachment(each, depth) for each in attachments)]
    headers = "".join(f"{name}: {one_line(value)}\n" for name, value in _headers(message).items() if value)
    return f"MIME-Version: 1.0\n{headers}".encode(errors="replace") + _multipart("mixed", parts)


def _headers(message: _Properties) -> dict[str, str]:
    # Within an Exchange organisation the sender's address is a directory name, not a mailbox.
    addresses = map(message.text, (_Tag.SENDER_SMTP_ADDRESS, _Tag.SENDER_ADDRESS))
    mailbox, name = next((each for each in addresses if "@" in each), ""), message.text(_Tag.SENDER_NAME)
    name = Header(one_line(name), "utf-8").encode(maxlinelen=0) if name else ""
    headers = {
        "from": f"{name} <{mailbox}>" if mailbox else name,
        "subject": message.text(_Tag.SUBJECT),
        "message-id": message.text(_Tag.MESSAGE_ID),
        "references": message.text(_Tag.REFERENCES),
        "in-reply-to": message.text(_Tag.IN_REPLY_TO),
    }
    if ticks := message.numbers.get(_Tag.SENT_AT) or message.numbers.get(_Tag.DELIVERED_AT):
        with suppress(OverflowError):
            headers["date"] = format_datetime(_FILETIME_EPOCH + timedelta(microseconds=ticks // 10))
    if re.match(r"(?i)report\.|ipm\.note\.rules\.", message.text(_Tag.MESSAGE_CLASS)):
        headers["auto-submitted"] = "auto-generated"
    # The mail's own Date has the sender's zone. Exchange puts a line of its own above the headers.
    received = re.sub(r"\AMicrosoft Mail Internet Headers.*\n", "", message.text(_Tag.TRANSPORT_HEADERS))
    original = message_from_string(received.lstrip()).items()
    return headers | {key.lower(): str(value) for key, value in original if _KEPT_HEADERS.fullmatch(key)}


def _bodies(message: _Properties) -> list[bytes]:
    bodies = [_part("text/plain; charset=utf-8", message.text(_Tag.BODY).encode(errors="replace"))]
    if page := message.binary(_Tag.HTML):
        codec = codec_of(message.numbers.get(_Tag.INTERNET_CODE_PAGE)) or "us-ascii"
        return [*bodies, _part(f"text/html; charset={codec}", page)]
    markup = message.text(_Tag.HTML)
    if not markup and (packed := message.binary(_Tag.RTF)):
        try:
            formatted = decompress(packed)
        except Exception:  # The library has no error of its own. The mail's reader reports an empty RTF part.
            formatted = b""
        if not (markup := rtf.html_within(formatted)):
            return [*bodies, _part("text/rtf", formatted)]
    return [*bodies, _part("text/html; charset=utf-8", markup.encode(errors="replace"))] if markup else bodies


def _attachment(attachment: _Properties, depth: int) -> bytes:
    names = map(attachment.text, (_Tag.FILE_NAME, _Tag.SHORT_FILE_NAME, _Tag.DISPLAY_NAME))
    name, data = next(filter(None, names), ""), attachment.binary(_Tag.DATA)
    media_type = attachment.text(_Tag.MEDIA_TYPE).lower()
    inner = f"{attachment.path}{_ATTACHED_MESSAGE}/"
    if attachment.storage.exists(f"{inner}__properties_version1.0"):
        data = _mail(_Properties(attachment.storage, inner, _EMBEDDED, attachment.codec), depth + 1)
        name, media_type = f"{name.removesuffix('.msg').removesuffix('.eml') or 'message'}.eml", ""
    elif media_type == "multipart/signed":
        # A signed mail is stored whole, as its only attachment.
        return data
    if not re.fullmatch(r"(?!multipart|message)[a-z]+/[\w.+-]+", media_type, re.A):
        media_type = "application/octet-stream"
    place = "inline" if attachment.text(_Tag.CONTENT_ID) else "attachment"
    disposition = f"Content-Disposition: {place}; filename*={encode_rfc2231(one_line(name), 'utf-8')}\n"
    return disposition.encode() + _part(media_type, data)


def _part(content_type: str, data: bytes) -> bytes:
    return (
        f"Content-Type: {content_type}\nContent-Transfer-Encoding: base64\n\n".encode()
        + base64.encodebytes(data)
    )


def _multipart(subtype: str, parts: list[bytes]) -> bytes:
    boundary = uuid4().hex.encode()
    body = b"".join(b"--%b\n%b\n" % (boundary, part) for part in parts)
    return b"Content-Type: multipart/%b; boundary=%b\n\n%b--%b--\n" % (
        subtype.encode(),
        boundary,
        body,
        boundary,
    )
