"""Taking the envelope and the courtesies off a report that came by e-mail."""

import re
from itertools import dropwhile, takewhile

from msi.reader.positions import find_positions
from msi.writer.layout import sentence

_HEADER = re.compile(
    r"(?:from|to|cc|bcc|sent|reply-to|subject|importance|attachments?|fra|til|sendt|emne|de|objet|asunto)\s?:",
    re.IGNORECASE,
)
_DATE_HEADER = re.compile(r"date\s?:", re.IGNORECASE)
_GREETING = re.compile(
    r"(?:dear\b[^,.\d]{0,50}|hello\b[^,.\d]{0,30}|hi\b[^,.\d]{0,30}|good "
    r"(?:morning|day|afternoon|evening)[^,.\d]{0,30}"
    r"|sirs?|-+ ?(?:original|forwarded) message ?-+)(?:[,.!:]\s*|$)",
    re.IGNORECASE,
)
_SIGN_OFF = re.compile(
    r"(?:(?:with |best |kind |warm )*regards|b?rgds|yours \w+|sincerely"
    r"|(?:many )?thanks|thank you)\b[^\d]{0,40}$"
    r"|--$|sent from my ",
    re.IGNORECASE,
)
_REQUEST = re.compile(
    r"\b(?:please|kindly|we request|request|could you)\b[^.\d]{0,30}\b"
    r"(?:issue|broadcast|promulgate|publish)\b"
    r"[^.\d]{0,30}\b(?:warning|navwarn|navtex|accordingly)(?: accordingly)?[.?!]"
    r"|\b(?:please (?:be (?:advised|informed)|note)|(?:we (?:wish to |hereby )?"
    r"|this is to )(?:report|inform you|advise))"
    r" that\s",
    re.IGNORECASE,
)


_TELLING_SUBJECT = re.compile(
    r"(?:subject|emne|objet|asunto)\s?:\s*(?:(?:re|fwd?|sv|vs):\s*)*(.*\d.*)", re.IGNORECASE
)
_POSTSCRIPT = re.compile(r"(?:P\.?S|N\.?B)\b[.:]?\s*", re.IGNORECASE)
_ATTRIBUTION = re.compile(r"on .{0,200}wrote:$", re.IGNORECASE)


def without_quotation(report: str) -> str:
    """A reply with a position of its own corrects what it quotes. A forwarded report is all quotation."""
    own = [line for line in report.splitlines() if not (line.startswith(">") or _ATTRIBUTION.match(line))]
    return "\n".join(own) if find_positions("\n".join(own)) else report


def without_envelope(report: str) -> str:
    """A subject line with figures in it, and a postscript, may hold what the body does not. They go last."""
    lines = [line.lstrip("> ").rstrip() if line.startswith(">") else line for line in report.splitlines()]
    kept: list[str] = []
    afterthoughts: list[str] = []
    in_headers = False
    for at, line in enumerate(lines):
        words = line.strip()
        if not kept:
            if _HEADER.match(words) or (in_headers and _DATE_HEADER.match(words)):
                in_headers = True
                afterthoughts += _TELLING_SUBJECT.findall(words)
                continue
            in_headers = False
            greeting = _GREETING.match(words)
            line = words[greeting.end() :] if greeting else words
        elif _SIGN_OFF.match(words):
            afterthoughts += _postscript(lines[at:])
            break
        if line or kept:
            kept.append(line)
    body = _REQUEST.sub("", "\n".join(kept)).strip()
    return "\n".join([sentence(body), *map(sentence, afterthoughts)]) if afterthoughts else body


def _postscript(lines: list[str]) -> list[str]:
    rest = list(dropwhile(lambda line: not _POSTSCRIPT.match(line.strip()), lines))
    return [_POSTSCRIPT.sub("", " ".join(takewhile(str.strip, rest)).strip(), count=1)] if rest else []
