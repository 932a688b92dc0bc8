"""Messages kept in a mail, a web page, a letter, a PDF or a workbook other than XLSX."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from mailbox import mbox
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from msi.archives.blocks import has_position
from msi.archives.entries import ArchiveError, BadRow, Entry, Item, NoMessage, Options, Remark
from msi.archives.lines import classified
from msi.documents import MAX_FILE_BYTES, Document, open_document
from msi.documents.signatures import Format, format_of
from msi.reader.heading import split_heading

# Reads a part's text, given its lines and the suffix of its name.
TextReader = Callable[[Callable[[], Iterator[str]], str, Options], Iterator[Item]]

_HEAD_BYTES = 65_536
_ATTACHMENT = re.compile(r"^===== Attachment: (.*) =====\n?", re.M)
_MAIL_HEADERS = re.compile(r"\AFrom:.*\nDate:.*\nSubject:.*(?:\n\n|\n?\Z)")
_SIGNATURE = re.compile(r"^-- ?$.*", re.M | re.S)


def is_document(path: Path, name: str) -> bool:
    """XLSX and CSV are not: a log's cells have line breaks, and a log may be longer than any document."""
    with path.open("rb") as file:
        head = file.read(_HEAD_BYTES)
    kind = format_of(head, name)
    if kind is Format.HTML and (name.lower().endswith(".xml") or b"<broadcast-warn" in head[:200]):
        return False
    return not _is_xlsx(path) if kind is Format.ZIP else kind not in (Format.PLAIN, Format.CSV)


def _is_xlsx(path: Path) -> bool:
    try:
        with ZipFile(path) as package:
            return "xl/workbook.xml" in package.namelist()
    except BadZipFile:
        # Its reader then names the damage.
        return path.suffix.lower() in (".xlsx", ".xlsm")


def read_document(path: Path, name: str, options: Options, read_text: TextReader) -> Iterator[Item]:
    with path.open("rb") as file:
        data = file.read(MAX_FILE_BYTES + 1)
    if not data.startswith(b"From "):
        document = open_document(data, name)
        if not document.text.strip():
            raise ArchiveError(" ".join(each.message for each in document.problems) or "It has no text.")
        yield from _items(document, name, options, read_text)
        return
    with closing(mbox(path, create=False)) as mails:
        for count, key in enumerate(mails.iterkeys(), start=1):
            document = open_document(mails.get_bytes(key), f"mail {count}.eml")
            yield from _within(f"mail {count}", _items(document, "", options, read_text))


def _within(part: str, items: Iterable[Item]) -> Iterator[Item]:
    return (replace(item, place=f"{part}, {item.place}") for item in items)


def _items(document: Document, file_name: str, options: Options, read_text: TextReader) -> Iterator[Item]:
    # What could not be read may have been a message.
    for problem in document.problems:
        yield BadRow("a part", problem.message.rstrip("."))
    body, *attached = _ATTACHMENT.split(document.text)
    parts = [("", body), *zip(attached[::2], attached[1::2], strict=True)]
    for name, text in parts:
        if _MAIL_HEADERS.match(text):
            text = _SIGNATURE.sub("", _MAIL_HEADERS.sub("", text))
        items = read_text(
            text.splitlines(keepends=True).__iter__, Path(name or file_name).suffix.lower(), options
        )
        for item in _within(name, items) if name else items:
            if isinstance(item, Entry) and len(parts) > 1 and _is_covering_note(item, options):
                yield NoMessage(item.place, f"it is a covering note (“{item.text.splitlines()[0]:.60}”)")
            elif isinstance(item, Entry) and not item.issued_at and document.mail and document.mail.date:
                yield Remark(item.place, "it has no time of issue, and takes the time of the mail")
                yield replace(item, issued_at=document.mail.date)
            else:
                yield item


def _is_covering_note(entry: Entry, options: Options) -> bool:
    if entry.number or entry.doubt or split_heading(entry.text, series=options.series).number:
        return False
    return not (has_position(classified(entry.text.split("\n"), None)) or "CANCEL" in entry.text.upper())
