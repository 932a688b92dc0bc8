"""What NAVTEX cannot send, or would take for its own framing."""

import re
import string
import unicodedata

from msi.catalogue import words
from msi.patterns import pattern
from msi.reader.message import Message
from msi.reader.normalise import normalise

# Small letters go out as capitals.
_SENDABLE = f"{string.ascii_letters}{string.digits} \r\n?:().,'=/+-".encode()
_FOREIGN = f"[^{re.escape(_SENDABLE.decode())}]"
_UNSENDABLE = pattern(
    f"{_FOREIGN} {_FOREIGN}*  # a single character first lets the search skip ahead", example="50%"
)
_RESERVED = {"NNNN": words.END_GROUP, "ZCZC": words.START_GROUP}
_SPELT = {
    "Ø": "OE",
    "Æ": "AE",
    "Å": "AA",
    "Œ": "OE",
    "ß": "SS",
    "&": "AND",
    "@": "(AT)",
    "%": " PERCENT",
    ";": ",",
    '"': "'",
}


def check_characters(message: Message) -> None:
    source, (start, end) = message.source, message.heading.body_span
    body = source.text[start:end]
    is_sendable = body.isascii() and not body.encode().translate(None, _SENDABLE)
    for match in () if is_sendable else _UNSENDABLE.finditer(source.text, start, end):
        names = ", ".join(map(_name, list(dict.fromkeys(match[0]))[:5]))
        source.report(words.CHARACTER, match.span(), _sendable(match[0]), characters=names)
    body = body.upper() if body.isascii() else normalise(body)
    for group, rule in _RESERVED.items():
        if group in body:
            for match in re.finditer(f"(?:{group})+", body):
                span = (start + match.start(), start + match.end())
                source.report(rule, span)


def _name(character: str) -> str:
    return f'"{character}"' if character.isprintable() else f"U+{ord(character):04X}"


def _sendable(characters: str) -> str | None:
    spelt = "".join(
        ""
        if unicodedata.category(each) in ("Cf", "Mn")
        else _SPELT.get(each.upper()) or _SPELT.get(each) or normalise(each)
        for each in characters
    )
    return None if "?" in spelt or _UNSENDABLE.search(spelt) else spelt
