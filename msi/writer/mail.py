"""Taking the envelope and the courtesies off a report that came by e-mail."""

import re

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


def without_envelope(report: str) -> str:
    lines = [line.lstrip("> ").rstrip() if line.startswith(">") else line for line in report.splitlines()]
    kept: list[str] = []
    in_headers = False
    for line in lines:
        words = line.strip()
        if not kept:
            if _HEADER.match(words) or (in_headers and _DATE_HEADER.match(words)):
                in_headers = True
                continue
            in_headers = False
            greeting = _GREETING.match(words)
            line = words[greeting.end() :] if greeting else words
        elif _SIGN_OFF.match(words):
            break
        if line or kept:
            kept.append(line)
    return _REQUEST.sub("", "\n".join(kept)).strip()
