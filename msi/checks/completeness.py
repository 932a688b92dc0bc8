"""The elements that each subject needs (M 5.5, 7)."""

from collections.abc import Iterator

from msi.catalogue import words
from msi.checks.timing import drifts_within_an_area
from msi.findings import Rule
from msi.kinds import Kind
from msi.patterns import Phrases, pattern
from msi.reader.message import Message
from msi.subjects import Subject

_NEED_NO_AREA = (Subject.RADIO_SERVICE, Subject.ECDIS_ANOMALY, Subject.SPACE_WEATHER, Subject.WEBSITE_OUTAGE)
_NEED_NO_POSITION = (
    *_NEED_NO_AREA,
    *(Subject.NATURAL_PHENOMENON, Subject.HEALTH_ADVICE, Subject.SECURITY_LEVEL, None),
)
_NEED_A_TIME = {
    Subject.DRIFTING_HAZARD: words.NO_TIME_OF_POSITION,
    Subject.EXERCISE: words.NO_TIME_OF_EVENT,
    Subject.PIRACY: words.NO_TIME_OF_ATTACK,
}
_LIGHT = Phrases("LIGHT, LIGHTHOUSE, LIGHTBUOY, LIGHTED")
_IS_NEW = Phrases("ESTABLISHED, NEW LIGHT, CHANGED, ALTERED, INSTALLED")
_CHARACTERISTIC = pattern(
    r"""\b (?: L?FL | FFL | OC | ISO | [VU]?Q | MO | AL | F[ .]?[WRGY] | FIXED | FLASH\w* | OCCULTING
    | ISOPHASE
        | QUICK | MORSE | ALTERNATING ) (?![A-Z])
    | \b (?:RANGE|SECTORS?|ELEVATION|HEIGHT|PERIOD) \b  # only one of its particulars has changed""",
    example="FL(3) 20 SECONDS",
)


def check_elements(message: Message) -> None:
    if message.kind is not Kind.WARNING:
        return
    start, end = message.heading.body_span
    line_end = message.source.text.find("\n", start, end)
    for rule in _missing(message):
        message.source.report(rule, (start, end if line_end < 0 else line_end))


def _missing(message: Message) -> Iterator[Rule]:
    subject, elements, plain = message.subject, message.layout.elements, message.plain
    if not (
        elements.key_subject or elements.remarks or message.topic.subject or message.cancellations.clauses
    ):
        yield words.NO_HAZARD
    # With no subject, only a position shows that the warning is about a place.
    needs_area = subject not in _NEED_NO_AREA if subject else bool(message.positions)
    if needs_area and not elements.general_area and not message.heading.has_names_above:
        yield words.NO_GENERAL_AREA
    if subject not in _NEED_NO_POSITION and not message.positions:
        yield words.NO_POSITION
    lacks_time = not message.times.spans and "FURTHER" not in message.source.vocabulary
    if subject in _NEED_A_TIME and lacks_time and not drifts_within_an_area(message):
        yield _NEED_A_TIME[subject]
    is_new_light = subject is Subject.AID_CHANGE and _LIGHT.search(plain) and _IS_NEW.search(plain)
    if (
        is_new_light
        and not _CHARACTERISTIC.search(plain)
        and message.source.vocabulary.isdisjoint(("AIS", "RACON"))
    ):
        yield words.NO_CHARACTERISTIC
