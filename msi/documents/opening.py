"""Open a file and, within the limits, everything inside it."""

import time
from contextlib import closing, suppress
from dataclasses import dataclass, field, replace

from msi.documents import limits, problems
from msi.documents.document import Attachment, Document, Problem
from msi.documents.isolation import IsolatedReader
from msi.documents.names import file_name
from msi.documents.plain import decode_text
from msi.documents.readers import out_of_memory, read_as, stopped, unread
from msi.documents.signatures import Format, format_of

_NOT_READ = {Format.PICTURE: problems.PICTURE, Format.TNEF: problems.WINMAIL, Format.OTHER: problems.UNKNOWN}
_SHORT_BYTES = 200_000
_SHORT_MAIL_BYTES = 20_000


def open_document(data: bytes, name: str = "") -> Document:
    """The text of a file and of its attachments. What cannot be read is a problem, never an exception.

    Give a mail from a mailbox a name that ends in ".eml": one with no MIME headers is otherwise plain text.
    """
    with closing(IsolatedReader()) as reader:
        opening = _Opening(file_name(name, "report"), reader)
        document = opening.open(Attachment(opening.name, "", data), depth=0)
    text = "\n\n".join(opening.texts)
    if len(text) > limits.MAX_TEXT_CHARACTERS:
        # At a line's end, so that no figure is cut in two.
        text = text[: limits.MAX_TEXT_CHARACTERS]
        text = text.rpartition("\n")[0] or text
        opening.report(problems.TOO_LONG, limit=limits.MAX_TEXT_CHARACTERS)
    attachments = document.attachments[: limits.MAX_ATTACHMENTS]
    return Document(text, tuple(opening.found), attachments, document.mail)


@dataclass(slots=True)
class _Opening:
    """What has been read of one file, and how much of each limit that has used."""

    name: str
    reader: IsolatedReader
    texts: list[str] = field(default_factory=list)
    found: list[Problem] = field(default_factory=list)
    attachments: int = 0
    unpacked_bytes: int = 0
    started: float = field(default_factory=time.monotonic)

    def open(self, file: Attachment, depth: int) -> Document:
        try:
            document = self._within_budget(self._read(file, depth))
        except MemoryError:
            document = Document(problems=(out_of_memory(file.name),))
        except RuntimeError:  # The system has no thread to spare.
            document = unread(problems.NOT_STARTED, file.name)
        if not (document.text.strip() or document.problems or document.attachments):
            document = unread(problems.EMPTY, file.name)
        self.found += [each for each in document.problems if each not in self.found]
        if document.text and sum(map(len, self.texts)) <= limits.MAX_TEXT_CHARACTERS:
            heading = f"===== Attachment: {file.name} =====\n" if depth else ""
            self.texts.append(heading + document.text)
        for attachment in document.attachments:
            self.attachments += 1
            if self.attachments > limits.MAX_ATTACHMENTS:
                self.report(problems.TOO_MANY_PARTS, limit=limits.MAX_ATTACHMENTS)
                break
            if not attachment.is_logo:
                self.open(attachment, depth + 1)
        return document

    def report(self, sentence: str, **parameters: str | int) -> None:
        if (found := problems.problem(sentence, self.name, **parameters)) not in self.found:
            self.found.append(found)

    def _read(self, file: Attachment, depth: int) -> Document:
        data, name = file.data, file.name
        if len(data) > limits.MAX_FILE_BYTES:
            return unread(problems.TOO_LARGE, name, limit=limits.MAX_FILE_BYTES // 1_000_000)
        if depth > limits.MAX_DEPTH:
            return unread(problems.TOO_DEEP, name, limit=limits.MAX_DEPTH)
        seconds = min(limits.MAX_SECONDS - (time.monotonic() - self.started), limits.MAX_SECONDS_EACH)
        if seconds <= 0:
            return unread(problems.TOO_SLOW, name)

        kind = format_of(data, name, file.media_type)
        if kind in _NOT_READ:
            return unread(_NOT_READ[kind], name)
        if file.charset and kind in {Format.PLAIN, Format.CSV, Format.HTML} and len(data) <= _SHORT_BYTES:
            data = _as_utf8(file)
        if not _is_harmless(kind, data):
            return self.reader.read(kind, data, name, seconds)
        *_, document = read_as(kind, data, name)
        return document

    def _within_budget(self, document: Document) -> Document:
        """Attachments count when they are unpacked, so that those still waiting hold no more memory."""
        kept = []
        for each in document.attachments:
            if self.unpacked_bytes + len(each.data) > limits.MAX_UNPACKED_BYTES:
                limit = limits.MAX_UNPACKED_BYTES // 1_000_000
                document = stopped(
                    document, problems.problem(problems.UNPACKS_TOO_LARGE, each.name, limit=limit)
                )
            else:
                self.unpacked_bytes += len(each.data)
                kept.append(each)
        return replace(document, attachments=tuple(kept))


def _is_harmless(kind: Format, data: bytes) -> bool:
    """Short plain text needs no process of its own. Even a few kilobytes of HTML can fill the memory."""
    if kind is Format.EML:
        return len(data) <= _SHORT_MAIL_BYTES and b"\0" not in data and b"html" not in data.lower()
    return kind is Format.PLAIN and len(data) <= _SHORT_BYTES


def _as_utf8(file: Attachment) -> bytes:
    """With a byte-order mark, which overrules any encoding that the text itself names."""
    with suppress(problems.UnreadableError):
        text, doubts = decode_text(file.data, file.name, file.charset)
        if not doubts:
            return text.encode("utf-8-sig", "replace")
    return file.data
