"""Texts that would end otherwise than their writer means."""

import re

from msi.reader.message import Message
from msi.reading import Kind

_IS_OVER = re.compile(
    r"\b(?:RESTORED|RE-?ESTABLISHED|RELIT|NORMAL|COMPLETED?|FINISHED|ENDED|REMOVED|RECOVERED|RESCUED|ASSISTED|FOUND"
    r"|SAFE\w*|CLEARED|CHARTED|NO LONGER|REFERS?|ERROR|FALSE|OPERATIONAL|SUSPENDED|TERMINATED|ON STATION)\b"
)
_NUMBER = r"\d{1,5} ?/ ?\d{2,4}"
_THIS = r"THIS (?:MSG|MESSAGE|WARNING)"
_IMPLIED = re.compile(
    rf"\b(?:REPLACES|SUPERSEDES|SUPERCEDES)\s(?:[A-Z]+\s){{0,4}}{_NUMBER}"
    rf"|{_NUMBER}\s(?:IS\s|HAS BEEN\s)?(?:NO LONGER (?:IN FORCE|VALID)|WITHDRAWN|REVOKED|SUPERSEDED|EXPIRED)"
    rf"|{_THIS}\s(?:EXPIRES|WILL EXPIRE|(?:IS )?VALID UNTIL)|SELF[ -]?CANCEL\w*"
)
_CLUES = ("REPLACES", "SUPER", "NO LONGER", "WITHDRAWN", "REVOKED", "EXPIRE", "VALID UNTIL", "SELF")


def check_endings(message: Message) -> None:
    reading, source, own = message.reading, message.source, message.cancellations.self_span
    if reading.kind is Kind.BULLETIN:
        return
    warns_first = own and message.positions and message.positions[0].span.start < own.start
    if own and warns_first and message.cancellations.at_once and not _IS_OVER.search(message.plain):
        advice = "This ends the message as it is issued, so the warning above it would never be in force."
        source.report("ends-at-once", own, advice)
    if any(clue in message.plain for clue in _CLUES):
        for words in _IMPLIED.finditer(message.plain):
            advice = (
                f"{source.quote(words.span())} ends nothing. Write CANCEL "
                f"with the number, or CANCEL THIS MSG."
            )
            source.report("cancel-implied", words.span(), advice)
