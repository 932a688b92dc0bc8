"""What NAVTEX cannot send, or would take for its own framing."""

import re
import unicodedata

from msi.reader.message import Message
from msi.reader.normalise import normalise

# Small letters go out as capitals.
_FOREIGN = r"[^A-Za-z0-9 \r\n?:().,'=/+-]"
# Unlike a repeat, a single character at the start lets the search skip ahead.
_UNSENDABLE = re.compile(f"{_FOREIGN}{_FOREIGN}*")
_RESERVED = {"NNNN": "the end of the message", "ZCZC": "the start of another message"}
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
    source, (start, end) = message.source, message.body
    for match in _UNSENDABLE.finditer(source.text, start, end):
        names = ", ".join(map(_name, list(dict.fromkeys(match[0]))[:5]))
        source.report("character", match.span(), f"NAVTEX cannot send {names}.", _sendable(match[0]))
    body = normalise(source.text[start:end])
    for group, meaning in _RESERVED.items():
        if group in body:
            for match in re.finditer(f"(?:{group})+", body):
                span = (start + match.start(), start + match.end())
                source.report("reserved-group", span, f"A NAVTEX receiver takes {group} for {meaning}.")


def _name(character: str) -> str:
    if character.isprintable():
        return f'"{character}"'
    return "a tab" if character == "\t" else unicodedata.name(character, f"U+{ord(character):04X}").lower()


def _sendable(characters: str) -> str | None:
    spelt = "".join(
        ""
        if unicodedata.category(each) in ("Cf", "Mn")
        else _SPELT.get(each.upper()) or _SPELT.get(each) or normalise(each)
        for each in characters
    )
    return None if "?" in spelt or _UNSENDABLE.search(spelt) else spelt
