"""What a weather text is about, where its title does not settle it. Texts come normalised."""

import re

from msi.findings import Span
from msi.patterns import end_of, just_before
from msi.reader.topics import Topic
from msi.subjects import REGULAR_SUBJECTS, SEVERE_CONDITIONS, Subject
from msi.weather.layout import Part, Title, blank_out, find_sections, has_parts
from msi.weather.patterns import caseless
from msi.weather.scales import FORCES_OF_WARNING, GALE_FORCE
from msi.weather.urgency import urgent_topic
from msi.weather.winds import find_winds

_REST_OF_LINE = caseless(r"[^.\n]*", example=" FOR THE NORTH SEA")
_NEXT_LINE = caseless(r"[.\s]* [^.\n]*", example="\nHURRICANE ALMA ADVISORY 5")
_CYCLONE = caseless(
    r"""\b (?: TROPICAL \s+ (?: CYCLONE | (?:REVOLVING\s+)? STORM | DEPRESSION )
        | CYCLONIC \s+ STORM (?!\s+\d) | CYCLONE | (?:SUPER)? TYPHOON | TC (?= [ ] [A-Z\d] )
        | HURRICANE (?! [\s-]+ (?: FORCE | 12 \b | WINDS? \b ) ) ) \b
    # An office, a season or a place.
    (?! \s+ (?: (?:WARNING\s+)? CENT(?:ER|RE) \b (?! \s+ (?:LOCATED|NEAR|AT|IS|WAS|\d) )
        | SEASON | BAY | POINT | ISLAND | SHELTER ) )""",
    example="TYPHOON ALMA",
)
_NO_LONGER = caseless(
    r"\b (?: EX | POST | EXTRA | NON | FORMER(?:LY)? | REMNANTS?\s+OF | EXTRATROPICAL ) [\s-]+ \Z",
    example="EX-",
)
_DENIED = caseless(r"\b (?: NO | WITHOUT ) \s+ (?: [A-Z]+ \s+ OF \s+ )? \Z", example="NO RISK OF ")
_CONDITIONS = {
    Subject.ABNORMAL_WAVES: caseless(r"\b (?:ABNORMAL|FREAK|ROGUE) \s+ WAVES? \b", example="FREAK WAVES"),
    Subject.HEAVY_SWELL: caseless(
        r"\b (?: HEAVY | HIGH | LARGE | DANGEROUS ) \s+ (?:\w+ERLY\s+)? (?: SWELLS? | WAVES | SURF ) \b",
        example="HEAVY SWELL",
    ),
    Subject.POOR_VISIBILITY: caseless(
        r"\b (?: FOG | POOR \s+ VISIBILITY | VISIBILITY \s+ (?:VERY\s+)? POOR ) \b", example="DENSE FOG"
    ),
}


def subject_of(words: str, title: Title, topic: Topic) -> Subject | None:
    """A TSUNAMI BULLETIN is a warning. A weather bulletin that speaks of a surge is still a bulletin."""
    if title.subject in REGULAR_SUBJECTS:
        return _of_bulletin(words, title, topic)
    if topic.vital:
        return topic.subject
    if _warns_of_cyclone(words, title):
        return Subject.TROPICAL_CYCLONE
    if title.subject and title.subject not in SEVERE_CONDITIONS:
        return title.subject
    # The common reader counts abnormal waves among the natural phenomena. Here they are weather.
    waves = [Span(*match.span()) for match in _CONDITIONS[Subject.ABNORMAL_WAVES].finditer(words)]
    phenomenon = topic.subject and urgent_topic(blank_out(words, waves)).subject
    return phenomenon or title.subject or _condition(words) or topic.subject


def find_cyclone(words: str) -> Span | None:
    """The first mention of a tropical cyclone that is neither denied nor over."""
    for match in _CYCLONE.finditer(words):
        if not (is_denied(match) or just_before(_NO_LONGER, words, match.start())):
            return Span(*match.span())
    return None


def is_denied(match: re.Match[str]) -> bool:
    return bool(just_before(_DENIED, match.string, match.start()))


def _of_bulletin(words: str, title: Title, topic: Topic) -> Subject | None:
    end = end_of(_REST_OF_LINE, words, title.span.end)
    if topic.subject and (urgent_topic(words[:end]).subject or (topic.vital and not has_parts(words))):
        return topic.subject
    if words[:end].split() == ["BULLETIN"]:
        end = end_of(_NEXT_LINE, words, end)
    cyclone = find_cyclone(words[:end])
    lists_warnings = any(each.part is Part.WARNINGS for each in find_sections(words)) and has_parts(words)
    if cyclone and title.subject is Subject.FORECAST and not lists_warnings:
        return Subject.TROPICAL_CYCLONE
    return title.subject


def _warns_of_cyclone(words: str, title: Title) -> bool:
    """Some services title a cyclone's warning by its wind. The swell from a distant one is only swell."""
    cyclone = find_cyclone(words)
    if cyclone is None:
        return False
    if title.subject is None:
        # A STORM SURGE WARNING stays one, whatever causes the surge.
        return not urgent_topic(words[: cyclone.start]).subject
    return title.subject in FORCES_OF_WARNING or cyclone.start < title.span.end


def _condition(words: str) -> Subject | None:
    """The first that is named, unless it only comes with a gale."""
    if any(wind.force >= GALE_FORCE for wind in find_winds(words)):
        return None
    named = [
        (match.start(), subject)
        for subject, expression in _CONDITIONS.items()
        for match in expression.finditer(words)
        if not is_denied(match)
    ]
    return min(named)[1] if named else None
