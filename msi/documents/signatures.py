"""Tell a file's format from its first bytes. Its name only settles what they leave open."""

import codecs
import re
from enum import StrEnum

_HEAD_BYTES = 65_536

_PICTURE = re.compile(
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|BM.{4}\0{4}|RIFF.{4}WEBP|.{4}ftyp(?:hei[cx]|mif1|avif)"
    rb"|\x01\0\0\0.{36} EMF|\xd7\xcd\xc6\x9a|(?:<\?xml[^>]*>\s*)?(?:<!DOCTYPE )?<?svg[ >]",
    re.S,
)
_PDF = re.compile(rb"%PDF-\d\.\d")
_HTML = re.compile(
    rb"<(?:!doctype\s+html|html|head|body|meta|title|style|div|p|table|span|font|br|h[1-6]|pre|b|center|[ou]l)[\s>/]",
    re.I,
)
_HEADER_LINE = re.compile(rb"[!-9;-~]+:|From \S+ ")
# Programs write these. People who type "From:" and "Subject:" above a report do not.
_TRANSPORT_HEADER = re.compile(
    rb"^(?:MIME-Version:\s*1\.0|Content-Type:\s*(?:text|multipart|application|image|message)/"
    rb"|Content-Transfer-Encoding:|Message-ID:\s*<[^\s@]+@"
    rb"|Received:\s*(?:from|by) \S+[.:]\S+\s|Return-Path:\s*<)",
    re.I | re.M,
)


class Format(StrEnum):
    """Each value is the name of the module that reads it."""

    PLAIN = "plain"
    CSV = "delimited"
    EML = "eml"
    HTML = "html"
    RTF = "rtf"
    PDF = "pdf"
    # Also DOCX, XLSX, ODS and ODT.
    ZIP = "zipped"
    # MSG and XLS.
    COMPOUND = "compound"
    # These have no reader.
    TNEF = "tnef"
    PICTURE = "picture"
    OTHER = "other"


_MAGIC = (
    ((b"PK\x03\x04", b"PK\x05\x06"), Format.ZIP),
    (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", Format.COMPOUND),
    (b"\x78\x9f\x3e\x22", Format.TNEF),
)


def format_of(data: bytes, name: str, media_type: str = "") -> Format:
    for magic, found in _MAGIC:
        if data.startswith(magic):
            return found
    if is_picture(data):
        return Format.PICTURE
    head, suffix = _head(data), name.lower().rpartition(".")[2]
    if head.startswith(b"{\\rtf"):
        return Format.RTF
    is_named_mail = suffix == "eml" or media_type == "message/rfc822"
    if has_transport_headers(data) or (is_named_mail and _HEADER_LINE.match(head)):
        return Format.EML
    if _PDF.match(head) or (_PDF.search(head, 0, 1024) and b"endobj" in head):
        return Format.PDF
    if b"<?mso-application" in head[:200]:
        return Format.OTHER
    is_named_html = suffix in {"html", "htm"} or media_type == "text/html"
    if (is_named_html or head.startswith(b"<")) and _HTML.search(head):
        return Format.HTML
    is_named_csv = suffix in {"csv", "tsv"} or media_type == "text/csv"
    return Format.CSV if is_named_csv or _is_table(head) else Format.PLAIN


def _is_table(head: bytes) -> bool:
    """Commas alone prove nothing: a list of positions with decimal commas is just as regular."""
    lines = [line for line in head.splitlines()[:20] if line.strip()]
    semicolons = {line.count(b";") for line in lines}
    is_regular = (len(semicolons) == 1 and min(semicolons) > 1) or all(b'","' in line for line in lines)
    return head.startswith(b"sep=") or (len(lines) > 1 and is_regular)


def is_picture(data: bytes) -> bool:
    return bool(_PICTURE.match(data, 0, 1024))


def has_transport_headers(data: bytes) -> bool:
    lines: list[bytes] = []
    for line in _head(data).splitlines():
        if not (_HEADER_LINE.match(line) or (lines and line.startswith((b" ", b"\t")))):
            break
        lines.append(line)
    return bool(_TRANSPORT_HEADER.search(b"\n".join(lines)))


def _head(data: bytes) -> bytes:
    head = data[:_HEAD_BYTES]
    if b"\0" in head[:8]:
        # UTF-16 or UTF-32. All that is looked for is ASCII.
        head = head.replace(b"\0", b"").lstrip(b"\xfe\xff")
    return head.removeprefix(codecs.BOM_UTF8).lstrip()
