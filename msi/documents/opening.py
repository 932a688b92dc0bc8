"""Open a file and, within the limits, everything inside it."""

import time
from contextlib import suppress
from dataclasses import dataclass, field, replace

from msi.documents import limits, problems
from msi.documents.document import Attachment, Document, Problem
from msi.documents.names import file_name
from msi.documents.plain import decode_text
from msi.documents.readers import read_as, unread
from msi.documents.signatures import Format, format_of

_TEXT_FORMATS = {Format.PLAIN, Format.CSV, Format.HTML, Format.EML}


def open_document(data: bytes, name: str = "") -> Document:
    """The text of a file and of its attachments. What cannot be read is a problem, never an exception.

    Give a mail from a mailbox a name that ends in ".eml": one with no MIME headers is otherwise plain text.
    """
    opening = _Opening(file_name(name, "report"))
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
    texts: list[str] = field(default_factory=list)
    found: list[Problem] = field(default_factory=list)
    attachments: int = 0
    unpacked_bytes: int = 0
    started: float = field(default_factory=time.monotonic)

    def open(self, file: Attachment, depth: int) -> Document:
        document = self._read(file, depth)
        if not (document.text.strip() or document.problems or document.attachments):
            document = replace(document, text="", problems=(problems.problem(problems.EMPTY, file.name),))
        self.found += [each for each in document.problems if each not in self.found]
        if document.text:
            heading = f"===== Attachment: {file.name} =====\n" if depth else ""
            self.texts.append(heading + document.text[: limits.MAX_TEXT_CHARACTERS + 1])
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
        self.unpacked_bytes += len(data)
        if self.unpacked_bytes > limits.MAX_UNPACKED_BYTES:
            return unread(problems.UNPACKS_TOO_LARGE, name, limit=limits.MAX_UNPACKED_BYTES // 1_000_000)
        seconds = min(limits.MAX_SECONDS - (time.monotonic() - self.started), limits.MAX_SECONDS_EACH)
        if seconds <= 0:
            return unread(problems.TOO_SLOW, name)

        kind = format_of(data, name, file.media_type)
        if kind is Format.PICTURE:
            return unread(problems.PICTURE, name)
        if kind not in _TEXT_FORMATS - {Format.CSV}:
            return unread(problems.UNKNOWN, name)
        if file.charset and kind in _TEXT_FORMATS - {Format.EML}:
            data = _as_utf8(file)
        return read_as(kind, data, name)


def _as_utf8(file: Attachment) -> bytes:
    """With a byte-order mark, which overrules any encoding that the text itself names."""
    with suppress(problems.UnreadableError):
        text, doubts = decode_text(file.data, file.name, file.charset)
        if not doubts:
            return text.encode("utf-8-sig", "replace")
    return file.data
