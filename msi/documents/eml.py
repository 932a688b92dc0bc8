"""A mail in the Internet's format (EML)."""

import codecs
import mimetypes
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from email import errors, message_from_bytes
from email.message import Message
from email.policy import Compat32

from msi.documents import pictures, plain, problems
from msi.documents.document import Attachment, Document, Problem
from msi.documents.headers import decoded, header, mail_of
from msi.documents.limits import MAX_ATTACHMENTS
from msi.documents.names import file_name
from msi.documents.signatures import has_transport_headers
from msi.documents.transcript import Transcript, clean

_MAX_HEADER_CHARACTERS = 4000
_STUB_CHARACTERS = 400
_FORMATTED_TYPES = {"text/html", "text/rtf"}
_BODY_TYPES = {"text/plain", *_FORMATTED_TYPES}
# Digital signatures, and the resource forks of Apple's files.
_NOT_CONTENT = re.compile(r"application/(?:(?:x-)?pkcs7-signature|pgp-signature|applefile)")
_CUT_SHORT = (
    errors.CloseBoundaryNotFoundDefect,
    errors.StartBoundaryNotFoundDefect,
    errors.NoBoundaryInMultipartDefect,
    errors.InvalidBase64LengthDefect,
    errors.InvalidBase64PaddingDefect,
    errors.InvalidBase64CharactersDefect,
)


class _RawHeaders(Compat32):
    """Leaves decoding to `headers`. The newer policies raise on headers that real programs write."""

    def header_fetch_parse(self, name: str, value: str) -> str:
        # The time to parse a header grows with the square of its length.
        return value[:_MAX_HEADER_CHARACTERS].rstrip()


@dataclass(slots=True)
class _Body:
    text: str = ""
    problems: list[Problem] = field(default_factory=list)
    is_plain: bool = False
    needs_formatting: bool = False


def read(data: bytes, name: str) -> Iterator[Document]:
    if b"\0" in data[:8]:  # UTF-16 or UTF-32.
        data = plain.decode_text(data, name)[0].encode()
    data = data.removeprefix(codecs.BOM_UTF8).lstrip()
    # A line of spaces would count as part of a header, and so would "Position: ..." below it.
    blank = re.search(rb"\n([ \t]*)\r?\n", data)
    if blank and blank[1] and not has_transport_headers(data[blank.end() :]):
        data = data[: blank.start(1)] + data[blank.end(1) :]
    message = message_from_bytes(data, policy=_RawHeaders())
    if any(part.get_content_type() in _FORMATTED_TYPES for part in message.walk()):
        # If the formatted body cannot be read within the limits, the rest of the mail still counts.
        yield _document(message, data, _Walk(name, reads_formatting=False))
    yield _document(message, data, _Walk(name, reads_formatting=True))


def _document(message: Message, data: bytes, walk: "_Walk") -> Document:
    name = walk.name
    body = walk.body(message)
    mail = mail_of(message)

    lines = [f"From: {mail.sender}", f"Date: {header(message, 'Date')}", f"Subject: {mail.subject}"]
    text = "\n".join(line.rstrip() for line in lines) + f"\n\n{body.text}"
    is_sent = has_transport_headers(data) and (body.text or walk.attachments or re.search(rb"\n\r?\n", data))
    if not is_sent and _has_typed_lines(message):
        # Somebody typed this, and a line such as "Position: ..." is part of the report.
        text = plain.read(data, name).text

    found, attachments = body.problems, walk.attachments
    if any(isinstance(defect, _CUT_SHORT) for part in message.walk() for defect in part.defects):
        found.append(problems.problem(problems.PARTLY_DAMAGED, name))
    if not body.text and all(each.is_logo for each in attachments):
        # With nothing else in the mail, even a small picture may be the report.
        attachments = [replace(each, is_logo=False) for each in attachments]
        if walk.reads_formatting and not (attachments or found or mail.subject):
            found.append(problems.problem(problems.EMPTY, name))
    return Document(text.rstrip("\n"), tuple(found), tuple(attachments), mail)


def _has_typed_lines(message: Message) -> bool:
    usual = {"from", "to", "cc", "date", "subject", "reply-to", "auto-submitted", "precedence"}
    names = [name.lower() for name in message]
    return bool(message.get_unixfrom()) or len(set(names)) < len(names) or not usual.issuperset(names)


class _Walk:
    """Goes through a mail's parts, giving the body and collecting the attachments."""

    def __init__(self, name: str, *, reads_formatting: bool) -> None:
        self.name = name
        self.reads_formatting = reads_formatting
        self.attachments: list[Attachment] = []

    def body(self, part: Message) -> _Body:
        kind = part.get_content_type()
        if kind == "multipart/encrypted" or kind.endswith("pkcs7-mime"):
            return _Body(problems=[problems.problem(problems.PROTECTED, self.name)])
        if kind.startswith("multipart/") and part.is_multipart():
            bodies = [self.body(each) for each in _children(part)]
            return _best(bodies) if kind == "multipart/alternative" else _joined(bodies)
        is_attached = part.get_content_disposition() == "attachment" or part.get_filename()
        if (kind in _BODY_TYPES and not is_attached) or kind.startswith("multipart/"):
            return self._text(part)
        if not _NOT_CONTENT.fullmatch(kind):
            self._attach(part)
        return _Body()

    def _text(self, part: Message) -> _Body:
        data, subtype = _bytes(part), part.get_content_subtype()
        if part.get_content_type() in _FORMATTED_TYPES and not self.reads_formatting:
            return _Body()
        if subtype == "rtf":
            from msi.documents import rtf

            return _formatted(rtf.transcribe(data, self.name), ())
        try:
            text, found = plain.decode_text(data, self.name, part.get_content_charset())
        except problems.UnreadableError:
            self._attach(part)
            return _Body()
        if subtype == "html":
            from msi.documents import html

            return _formatted(html.transcribe(text, self.name), found)
        if str(part.get_param("format", "")).lower() == "flowed":
            text = _unflowed(text, delete_space=str(part.get_param("delsp", "")).lower() == "yes")
        return _Body(clean(text).strip("\n") if text.strip() else "", list(found), is_plain=True)

    def _attach(self, part: Message) -> None:
        # One more than the limit shows the caller that it was passed.
        if len(self.attachments) > MAX_ATTACHMENTS:
            return
        kind, data = part.get_content_type(), _bytes(part)
        if not re.fullmatch(r"[a-z]{1,20}/[a-z0-9.+-]{1,79}", kind):
            kind = "application/octet-stream"
        unnamed = f"attachment-{len(self.attachments) + 1}{mimetypes.guess_extension(kind) or ''}"
        name = file_name(decoded(part.get_filename() or ""), unnamed)
        is_inline = "Content-ID" in part or part.get_content_disposition() == "inline"
        charset = part.get_content_charset() or ""
        self.attachments.append(Attachment(name, kind, data, is_inline and pictures.is_logo(data), charset))


def _formatted(transcript: Transcript, found: tuple[Problem, ...]) -> _Body:
    page = transcript.document()
    return _Body(page.text, [*found, *page.problems], needs_formatting=transcript.needs_formatting)


def _children(part: Message) -> list[Message]:
    payload = part.get_payload()
    return [each for each in payload if isinstance(each, Message)] if isinstance(payload, list) else []


def _bytes(part: Message) -> bytes:
    if not part.is_multipart():
        if header(part, "Content-Transfer-Encoding").lower() == "base64":
            # Spaces are allowed here, but the parser would take them for damage.
            part.set_payload("".join(str(part.get_payload()).split()).encode("ascii", "replace").decode())
        payload = part.get_payload(decode=True)
        return payload if isinstance(payload, bytes) else b""
    # The parser has taken an attached mail apart.
    whole = _RawHeaders(max_line_length=None)
    data = b"".join(each.as_bytes(policy=whole) for each in _children(part))
    if encoding := header(part, "Content-Transfer-Encoding"):
        # RFC 2046 forbids base64 here, so the parser leaves it, but programs send it.
        return _bytes(message_from_bytes(f"Content-Transfer-Encoding: {encoding}\n\n".encode() + data))
    return data


def _joined(bodies: list[_Body]) -> _Body:
    return _Body(
        "\n\n".join(each.text for each in bodies if each.text),
        [found for each in bodies for found in each.problems],
        is_plain=all(each.is_plain for each in bodies if each.text),
        needs_formatting=any(each.needs_formatting for each in bodies),
    )


def _best(alternatives: list[_Body]) -> _Body:
    """The plain one, unless it would show struck text as live, take a table apart, or is only a stub."""
    simple = next((each for each in alternatives if each.is_plain and each.text), None)
    rich = next((each for each in reversed(alternatives) if each.text and not each.is_plain), None)
    rich = next((each for each in alternatives if each.needs_formatting), rich)
    if simple and rich:
        if rich.needs_formatting or _is_stub(simple.text, rich.text):
            return rich
        # A picture pasted into the mail is not in the plain one either.
        return replace(simple, problems=simple.problems + rich.problems)
    return rich or _joined([each for each in alternatives if each is simple or not each.text])


def _is_stub(simple: str, rich: str) -> bool:
    """Such as "This message needs an HTML viewer": short, and without much of what the other one says."""
    if len(simple) > _STUB_CHARACTERS:
        return False
    has, needs = (set(re.findall(r"\w+", text.lower())) for text in (simple, rich))
    if any(word.isdigit() for word in has):
        return len(has) < len(needs) / 2
    return len(needs - has) > len(needs) / 2 and (
        len(needs) > len(has) or bool(re.search(r"html|browser|mime", simple, re.I) or re.search(r"\d", rich))
    )


def _unflowed(text: str, *, delete_space: bool) -> str:
    """RFC 3676: a line that ends with a space goes on in the next line of the same depth of quotation."""
    paragraphs: list[tuple[int, list[str]]] = []
    goes_on = False
    for line in text.split("\n"):
        depth = len(line) - len(line.lstrip(">"))
        words = line[depth:].removeprefix(" ")
        is_signature = words == "-- "
        if not goes_on or is_signature or paragraphs[-1][0] != depth:
            paragraphs.append((depth, []))
        goes_on = words.endswith(" ") and not is_signature
        paragraphs[-1][1].append(words[:-1] if goes_on and delete_space else words)
    return "\n".join("> " * depth + "".join(words) for depth, words in paragraphs)
