"""The manual's standard remarks, and the elements that each subject needs."""

import re
from typing import NamedTuple

from msi.reader.message import Message
from msi.reading import Kind
from msi.subjects import Subject


class _Remark(NamedTuple):
    """`subject` limits it to warnings on that subject. Without `standard`, only `advice` can be given."""

    clue: str
    pattern: str
    standard: str | None
    subject: Subject | None = None
    advice: str = ""


_LIGHT = r"(?:(?<=LIGHT )|(?<=§ )|(?<=§, )|(?<=IS )|(?<=BUOY ))"
_REMARKS = (
    _Remark("EXTING", r"EXTINGUISHED", "UNLIT"),
    _Remark("BURNING", r"NOT\s+BURNING", "UNLIT"),
    _Remark("OUT", rf"{_LIGHT}OUT(?=\s*(?:[.,]|$))", "UNLIT", Subject.AID_CASUALTY),
    _Remark(
        "WORKING",
        r"NOT\s+WORKING",
        None,
        Subject.AID_CASUALTY,
        "Say UNLIT of a light, INOPERATIVE of another aid.",
    ),
    _Remark(
        "", r"WEAK|DIM|LOW\s+POWER|OUT\s+OF\s+CHARACTER", None, Subject.AID_CASUALTY, "Say LIGHT UNRELIABLE."
    ),
    _Remark("DESTROYED", r"TEMPORARILY\s+DESTROYED", "DESTROYED"),
    _Remark("SUBMARINE", r"SUBMARINE(?=\s+(?:OPERATIONS?|WORKS?)\b)", "UNDERWATER"),
    _Remark(
        "",
        r"POSITION\s+APPROXIMATE|APPROX(?:IMATE)?\.?\s+POSITION|(?<=\()PA(?=\))",
        None,
        Subject.WRECK,
        "REPORTED already says that the position is unconfirmed.",
    ),
    _Remark(
        "",
        r"UNTIL\s+FURTHER\s+NOTICE",
        None,
        Subject.RADIO_SERVICE,
        "Leave it out: the cancellation will say so.",
    ),
    _Remark("", r"(?<=\d )SECS", "SECONDS", Subject.AID_CHANGE),
)
_PATTERNS = [(remark, re.compile(rf"\b(?:{remark.pattern})\b")) for remark in _REMARKS]

_NEED_NO_AREA = (Subject.RADIO_SERVICE, Subject.ECDIS_ANOMALY, Subject.SPACE_WEATHER, Subject.WEBSITE_OUTAGE)
_NEED_NO_POSITION = (
    *_NEED_NO_AREA,
    Subject.NATURAL_PHENOMENON,
    Subject.HEALTH_ADVICE,
    Subject.SECURITY_LEVEL,
)


def check_wording(message: Message) -> None:
    for remark, pattern in _PATTERNS:
        if remark.subject in (None, message.reading.subject) and remark.clue in message.plain:
            for match in pattern.finditer(message.plain):
                advice = remark.advice or f"Say {remark.standard}."
                sentence = f"{message.source.quote(match.span())} is not the manual's wording. {advice}"
                message.source.report("wording", match.span(), sentence, remark.standard)


def check_elements(message: Message) -> None:
    reading = message.reading
    if reading.kind is not Kind.WARNING:
        return
    subject, elements = reading.subject, reading.elements
    missing = []
    if not (elements.key_subject or elements.remarks or subject or message.cancellations.clauses):
        missing.append("The warning does not say what the hazard is.")
    if subject and subject not in _NEED_NO_AREA and not elements.general_area:
        missing.append("The warning does not begin with its general area, such as NORTH SEA.")
    if subject and subject not in _NEED_NO_POSITION and not message.positions:
        missing.append("The warning gives no position.")
    if subject is Subject.DRIFTING_HAZARD and not message.times:
        missing.append("The warning does not say when the drifting hazard was at this position.")
    if subject is Subject.EXERCISE and not message.times and "FURTHER" not in message.plain:
        missing.append("The warning does not say when the event takes place.")
    start, end = message.body
    line_end = message.source.text.find("\n", start, end)
    for sentence in missing:
        message.source.report("element-missing", (start, end if line_end < 0 else line_end), sentence)
