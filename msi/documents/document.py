"""What opening a file gives."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime


@dataclass(frozen=True, slots=True)
class Problem:
    """Why a file, or a part of one, is not in the text."""

    # A whole sentence, which is translated before the parameters go in.
    sentence: str
    parameters: Mapping[str, str | int] = field(default_factory=dict)

    @property
    def message(self) -> str:
        return self.sentence % self.parameters


@dataclass(frozen=True, slots=True)
class Attachment:
    """The name has no folder and no control characters. The media type is only the sender's claim."""

    name: str
    media_type: str
    data: bytes = field(repr=False)
    # A small picture within a mail's text. It is kept, but that it has no text is not a problem.
    is_logo: bool = False
    # The encoding that the mail states for a text file.
    charset: str = ""


@dataclass(frozen=True, slots=True)
class Mail:
    """A mail's headers, decoded and each on one line. One that is missing is empty."""

    # Both are "Name <address>" or a bare address, as `email.utils.parseaddr` takes them.
    sender: str = ""
    reply_to: str = ""
    subject: str = ""
    # Identifiers keep their angle brackets.
    message_id: str = ""
    references: tuple[str, ...] = ()
    date: datetime | None = None
    # Sent by a program: a bounce, an out-of-office reply, a list. It must get no automatic answer.
    is_automatic: bool = False


@dataclass(frozen=True, slots=True)
class Document:
    # All that could be read, with the text of attachments at any depth.
    text: str = ""
    problems: tuple[Problem, ...] = ()
    # Those of this file itself. An attached mail or ZIP file is one attachment.
    attachments: tuple[Attachment, ...] = ()
    mail: Mail | None = None
