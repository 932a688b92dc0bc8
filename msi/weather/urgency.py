"""What outranks weather: a tsunami, a surge, piracy or a distress relay in a weather series (N 10.2, 11)."""

from dataclasses import replace

from msi.findings import Span
from msi.kinds import Kind
from msi.navtex.handling import Priority, propose_handling
from msi.reader.topics import Topic, topic_of
from msi.reading import Reading
from msi.subjects import Subject
from msi.weather.layout import blank_out
from msi.weather.patterns import caseless

_WEATHER_SINKS = caseless(
    r"""\b (?: LOW | HIGH | FRONT | [CWO]FNT | TROUGH | RIDGE | DEPRESSION | ANTICYCLONE | AIR | PRESSURE ) \b
    (?: (?! \b (?:VESSEL|SHIP|BOAT|YACHT|[FMS]/?V) \b ) [^.] ){0,60}? \b (?P<word>SINKING) \b""",
    example="COLD FRONT SINKING SOUTH",
)


def urgent_topic(words: str) -> Topic:
    """The common reader's topic, if it is VITAL or a natural phenomenon. Otherwise it has no subject."""
    if "SINKING" in words:
        words = blank_out(words, [Span(*match.span("word")) for match in _WEATHER_SINKS.finditer(words)])
    # With no first sentence, FOG is not taken for a fog signal that a surge has put out.
    topic = topic_of(words, 0, 0)
    return (
        topic if topic.vital or topic.subject is Subject.NATURAL_PHENOMENON else topic._replace(subject=None)
    )


def with_handling(reading: Reading, topic: Topic) -> Reading:
    """Whatever its subject, a text goes out as soon as the most urgent thing in it needs."""
    kind, vital = reading.kind, topic.vital and reading.kind is not Kind.CANCELLATION
    subject = topic.subject if vital else reading.subject
    handling = propose_handling(kind=kind, subject=subject, vital=vital, weather=True)
    if topic.subject and kind is Kind.BULLETIN and not vital:
        handling = handling._replace(priority=Priority.IMPORTANT)
    may_be_urgent = topic.has_urgent_words or handling.priority is not Priority.ROUTINE
    return replace(reading, vital=vital, handling=handling, may_be_urgent=may_be_urgent)
