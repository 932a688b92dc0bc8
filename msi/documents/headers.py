"""A mail's headers, as programs really write them."""

import re
from contextlib import suppress
from datetime import UTC, datetime
from email import policy
from email.message import Message
from email.utils import getaddresses, parsedate_to_datetime, quote

from msi.documents.document import Mail
from msi.documents.names import one_line
from msi.documents.plain import decode_text
from msi.documents.problems import UnreadableError

_IDENTIFIER = re.compile(r"<[^<>\s]+>")
_ROBOT = re.compile(r"(?:mailer-daemon|postmaster|no[-_.]?reply|do[-_.]?not[-_.]?reply)\b", re.I)
_AUTOMATIC_HEADERS = ("X-Autoreply", "X-Autorespond", "X-Failed-Recipients", "List-Id")


def mail_of(message: Message) -> Mail:
    references = _IDENTIFIER.findall(f"{header(message, 'References')} {header(message, 'In-Reply-To')}")
    identifier = header(message, "Message-ID")
    return Mail(
        sender=_address(message, "From") or _address(message, "Sender"),
        reply_to=_address(message, "Reply-To"),
        subject=header(message, "Subject"),
        message_id=next(iter(_IDENTIFIER.findall(identifier)), identifier),
        references=tuple(dict.fromkeys(references)),
        date=_date(header(message, "Date")),
        is_automatic=_is_automatic(message),
    )


def header(message: Message, name: str) -> str:
    return decoded(str(message.get(name, "")))


def decoded(value: str) -> str:
    """Undoes RFC 2047, and takes bytes that were sent with no encoding at all."""
    if not value.isascii():
        with suppress(UnicodeError, UnreadableError):
            value, _ = decode_text(value.encode("utf-8", "surrogateescape"), "")
    value = " ".join(value.split())
    if "=?" in value:
        with suppress(UnicodeError):
            value = str(policy.default.header_factory("Subject", value))
    return one_line(value)


def address(name: str, mailbox: str) -> str:
    """As `email.utils.formataddr`, which would encode the name again."""
    if not name or not mailbox or name == mailbox:
        return mailbox or name
    shown = f'"{quote(name)}"' if re.search(r'[][\\()<>@,:;"]', name) else name
    return f"{shown} <{mailbox}>"


def _address(message: Message, name: str) -> str:
    # Split before decoding, or an encoded name could pass for the address.
    with suppress(RecursionError):
        for shown, mailbox in getaddresses([str(message.get(name, ""))]):
            if "@" in mailbox:
                return address(decoded(shown), decoded(mailbox))
    return header(message, name)


def _date(value: str) -> datetime | None:
    try:
        moment = parsedate_to_datetime(value)
        moment = moment if moment.tzinfo else moment.replace(tzinfo=UTC)
        moment.astimezone(UTC)
    except (ValueError, OverflowError):
        return None
    return moment


def _is_automatic(message: Message) -> bool:
    """RFC 3834, and the marks that came before it."""
    mailbox = _address(message, "From").rpartition("<")[2]
    return (
        header(message, "Auto-Submitted").lower().partition(";")[0].strip() not in {"", "no"}
        or header(message, "Precedence").lower() in {"bulk", "junk", "list", "auto_reply"}
        or header(message, "Return-Path") == "<>"
        or message.get_content_type() == "multipart/report"
        or any(name in message for name in _AUTOMATIC_HEADERS)
        or bool(_ROBOT.match(mailbox))
    )
