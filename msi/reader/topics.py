"""Which of the manual's subjects a warning is about, and whether it is VITAL. Both are only proposals."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from msi.patterns import Sieve, is_near, pattern
from msi.reader.glossary import Term
from msi.reader.signs import SIGNS, Sign
from msi.reader.urgency import is_real, says_it_is_a_test
from msi.subjects import Subject

_WORD_OR_STOP = pattern(r"[A-Z.§] (?: (?<=[A-Z]) [A-Z]*+ | (?<=§) §*+ | (?![\d§]) )", example="UNLIT.")
_URGENT = {
    Sign.TSUNAMI: Subject.NATURAL_PHENOMENON,
    Sign.PIRACY: Subject.PIRACY,
    Sign.DISTRESS: Subject.SEARCH_AND_RESCUE,
}
# A slip in one of these must not make the warning routine.
_TOO_IMPORTANT_TO_MISS = ("TSUNAMI", "PIRACY", "MAYDAY", "HIJACKED")

_AID = {Sign.AID, Sign.AIS}
_OUT_OF_ORDER = {Sign.FAILED, Sign.DISTURBED}
# The first subject fits that has a sign from each of its sets. The more particular stand first.
_SUBJECTS: list[tuple[Subject, *tuple[set[Sign], ...]]] = [
    (Subject.SPACE_WEATHER, {Sign.SPACE_WEATHER}),
    (Subject.HEALTH_ADVICE, {Sign.HEALTH}),
    (Subject.SECURITY_LEVEL, {Sign.SECURITY}),
    (Subject.ECDIS_ANOMALY, {Sign.ECDIS}),
    (Subject.WEBSITE_OUTAGE, {Sign.WEBSITE}, {Sign.FAILED}),
    (Subject.OFFSHORE_STRUCTURE, {Sign.RIG_LIST}),
    (Subject.DRIFTING_HAZARD, {Sign.OVERBOARD}, {Sign.CARGO}),
    (Subject.SEARCH_AND_RESCUE, {Sign.RESCUE, Sign.OVERBOARD}),
    (Subject.DRIFTING_HAZARD, {Sign.ADRIFT}),
    (Subject.EXERCISE, {Sign.EXERCISE}),
    (Subject.ROUTEING, {Sign.ROUTE, Sign.PILOT}, {Sign.CLOSED}),
    (Subject.UNDERWATER_WORK, {Sign.UNDERWATER_WORK}),
    (Subject.TOW, {Sign.TOW}),
    (Subject.AID_CASUALTY, {Sign.AID}, {Sign.UNLIT, Sign.BROKEN, Sign.FAILED}),
    (Subject.RADIO_SERVICE, {Sign.RADIO}, _OUT_OF_ORDER),
    (Subject.AID_CASUALTY, _AID, {Sign.UNLIT, Sign.BROKEN, Sign.FAILED}),
    (Subject.WRECK, {Sign.WRECK}),
    (Subject.SCIENTIFIC_INSTRUMENT, {Sign.INSTRUMENT}),
    (Subject.AID_CHANGE, _AID, {Sign.CHANGED}),
    (Subject.NEW_DANGER, {Sign.ORDNANCE}),
    (Subject.AID_CASUALTY, {Sign.STRUCTURE}, {Sign.UNLIT}),
    (Subject.OFFSHORE_STRUCTURE, {Sign.STRUCTURE}),
    (Subject.RADIO_SERVICE, {Sign.SERVICE, Sign.AIS}, _OUT_OF_ORDER),
    (Subject.RADIO_SERVICE, {Sign.RADIO}, {Sign.CHANGED}),
    (Subject.ROUTEING, {Sign.ROUTE}, {Sign.CHANGED}),
    (Subject.NEW_DANGER, {Sign.DANGER}),
    (Subject.AID_CASUALTY, {Sign.UNLIT}),
    (Subject.DRIFTING_HAZARD, {Sign.CARGO}),
    (Subject.TROPICAL_CYCLONE, {Sign.MAYBE_CYCLONE}),
    (Subject.POOR_VISIBILITY, {Sign.POOR_VISIBILITY}),
    (Subject.HEAVY_SWELL, {Sign.SWELL}),
]
# These sound an alarm or go out at once, so they count only where the warning opens with them.
_WEATHER_AND_NATURE = {
    Sign.NATURE: Subject.NATURAL_PHENOMENON,
    Sign.CYCLONE: Subject.TROPICAL_CYCLONE,
    Sign.STORM: Subject.STORM,
    Sign.GALE: Subject.GALE,
    Sign.ICING: Subject.ICE_ACCRETION,
}
_WORDS_FOR_A_CLOSER_LOOK = SIGNS.key_words(
    {*_URGENT, *_WEATHER_AND_NATURE, Sign.BOARDED, Sign.SMALL_BOAT, Sign.RESCUE, Sign.RIG_LIST}
)


class Topic(NamedTuple):
    subject: Subject | None = None
    vital: bool = False
    # Some word speaks of piracy, a tsunami or distress, even if it was taken for a name or a rehearsal.
    has_urgent_words: bool = False


def plain_topic(plain: str, start: int, end: int, vocabulary: frozenset[str]) -> Topic | None:
    """A short cut: the first sentence decides, unless some word of the text may be urgent."""
    if not _WORDS_FOR_A_CLOSER_LOOK.isdisjoint(vocabulary) or _slips_among(vocabulary):
        return None
    terms = SIGNS.terms_in(_WORD_OR_STOP.findall(plain, start, end))
    subject = _subject(frozenset([term.meaning for term in terms]))
    return Topic(subject) if subject else None


def topic_of(plain: str, start: int = 0, first_sentence_end: int | None = None) -> Topic:
    """The warning proper begins at `start`. Its first sentence counts most, and the places above it least."""
    end = len(plain) if first_sentence_end is None else first_sentence_end
    words = _WORD_OR_STOP.findall(plain, 0, start)
    opens = len(words)
    words += _WORD_OR_STOP.findall(plain, start, end)
    closes = len(words)
    words += _WORD_OR_STOP.findall(plain, end)
    slips = _slips_among(words)
    terms = SIGNS.terms_in([slips.get(word, word) for word in words] if slips else words)

    signs = frozenset([term.meaning for term in terms])
    # A headline may be all that says RIG LIST.
    first = frozenset(
        [sign for sign, at, _ in terms if at < closes and (at >= opens or sign is Sign.RIG_LIST)]
    )
    urgent = _urgent_terms(terms, signs)
    real = {term.meaning for term in urgent if is_real(term, words, _subject(first))}
    if real and not says_it_is_a_test(words):
        return Topic(next(subject for sign, subject in _URGENT.items() if sign in real), True, True)
    body = frozenset(term.meaning for term in terms if opens <= term.start)
    subject = (
        _weather_or_nature([term for term in terms if term.start < closes], words, first)
        or (Subject.SEARCH_AND_RESCUE if Sign.RESCUE in body and Sign.EXERCISE not in first else None)
        or _subject(first)
        or _weather_or_nature(terms, words, first)
        or _subject(body)
        or _subject(signs)
    )
    return Topic(subject, False, bool(urgent))


def _meant(word: str) -> str:
    likely = (meant for meant in _TOO_IMPORTANT_TO_MISS if word[:2] == meant[:2])
    return next((meant for meant in likely if is_near(word, meant)), "")


_slips_among = Sieve(_meant)


def _urgent_terms(terms: list[Term[Sign]], signs: frozenset[Sign]) -> list[Term[Sign]]:
    """A boarding is piracy unless it is a pilot's, and small boats are if they threaten."""
    also = {Sign.BOARDED} if Sign.PILOT not in signs or Sign.THREAT in signs else set()
    also |= {Sign.SMALL_BOAT} if Sign.THREAT in signs else set()
    return [
        term if term.meaning in _URGENT else term._replace(meaning=Sign.PIRACY)
        for term in terms
        if term.meaning in _URGENT or term.meaning in also
    ]


def _weather_or_nature(
    terms: list[Term[Sign]], words: Sequence[str], first: frozenset[Sign]
) -> Subject | None:
    """Not where it is only the cause, as of a light that an earthquake has put out."""
    signs = {term.meaning for term in terms if term.meaning in _WEATHER_AND_NATURE and is_real(term, words)}
    if not signs or _subject(first) in (
        Subject.AID_CASUALTY,
        Subject.RADIO_SERVICE,
        Subject.ROUTEING,
        Subject.EXERCISE,
    ):
        return None
    return next(subject for sign, subject in _WEATHER_AND_NATURE.items() if sign in signs)


@lru_cache(maxsize=1024)
def _subject(signs: frozenset[Sign]) -> Subject | None:
    for subject, *needed in _SUBJECTS if signs else ():
        if not (signs.isdisjoint(needed[0]) or signs.isdisjoint(needed[-1])):
            return subject
    return None
