"""Whether a word such as PIRATE or TSUNAMI reports the real thing.

It does, unless the words right beside it show a name, a rehearsal, a piece of equipment or an all-clear.
"""

from collections.abc import Sequence
from itertools import takewhile

from msi.reader.glossary import Term
from msi.reader.signs import Sign
from msi.subjects import Subject


def _words(listed: str) -> frozenset[str]:
    return frozenset(listed.split())


_DENIES = _words("NO ANTI COUNTER SIMULATED MOCK FALSE PRACTICE")
_NAMES_A_VESSEL = _words("YACHT V MV FV SV MT TUG TRAWLER BARGE NAMED CABLESHIP")
_MAY_BE_A_NAME = _words("PIRATE PIRATES TSUNAMI MAREMOTO MAYDAY DISTRESS VOLCANO GALE TYPHOON")
_SAID_OF_A_VESSEL = _words("ADRIFT AGROUND SUNK UNREPORTED OVERDUE TOWING DISABLED CONDUCTING")
_CAUSED = _words("BY DUE AFTER FOLLOWING")
_PLACES = _words(
    """HARBOUR HARBOR COVE POINT BAY ROCK ROCKS ISLAND ISLANDS ISLET REEF BANK HEAD SHOAL CREEK CAY KEY LEDGE
    PASS WELL LIGHT LIGHTHOUSE"""
)
_REHEARSALS = _words("EXERCISE EXERCISES DRILL DRILLS TEST TESTS TESTING TRAINING SIMULATION")
_EQUIPMENT = _words(
    """BUOY BUOYS GAUGE GAUGES SENSOR SENSORS METER MOORING SIREN SIRENS SYSTEM SYSTEMS SERVICE SERVICES
    FREQUENCY FREQUENCIES CHANNEL CHANNELS WATCH WATCHKEEPING COVERAGE FACILITIES COMMUNICATIONS RECEIVER
    RECEIVERS UNAVAILABLE INOPERATIVE"""
)
_ALL_CLEAR = _words("CANCELLED CANCELED CANCELLATION LIFTED ENDED PASSED WITHDRAWN TERMINATED")
# An all-clear for some waters leaves the danger in the others.
_NOT_EVERYWHERE = _words("REMAINS REMAIN STILL CONTINUES EXCEPT ELSEWHERE OTHER")
_FINDS_IT = _words("DETECTED RECORDED MEASURED OBSERVED REGISTERED CONFIRMS CONFIRMED TRIGGERED")
_CARE = _words("CAUTION CARE VIGILANCE")
_EXCUSES = _REHEARSALS | _EQUIPMENT | _ALL_CLEAR
# These may stand between the word and what excuses it, as in TSUNAMI WARNING HAS BEEN LIFTED.
_WITHIN_THE_PHRASE = _words(
    """WARNING WARNINGS ALERT ALERTS ALERTING ADVISORY THREAT RELAY CALL CALLING DETECTION MONITORING EARLY
    RESPONSE EVACUATION TRAFFIC SAFETY AND IS HAS BEEN NOW"""
)
_LONGEST_PHRASE = 5
_MOST_WORDS_AHEAD = 30


def is_real(term: Term[Sign], words: Sequence[str], opens_with: Subject | None = None) -> bool:
    """`words` has a full stop between sentences. `opens_with` is the subject of the first of them."""
    word, before = words[term.start], words[term.start - 1] if term.start else ""
    after = words[term.end : term.end + _LONGEST_PHRASE]
    if before in _DENIES or "LONGER" in words[max(0, term.start - 2) : term.start]:
        return False
    if _is_a_name(term, words) or _is_a_side_remark(term, words, opens_with):
        return False
    is_tsunami_watch = term.meaning is Sign.TSUNAMI and after[:1] == ["WATCH"]
    if word.endswith("ED") or before == "IN" or is_tsunami_watch:
        return True
    for at, following in enumerate(after):
        rest = words[term.end + at + 1 : term.end + at + 4]
        if following == "NOT":
            return not _ALL_CLEAR.isdisjoint(rest) or "OVER" in rest
        if following in _EXCUSES:
            return _excuse_fails(term, following, words[term.end + at + 1 : term.end + _MOST_WORDS_AHEAD])
        if following not in _WITHIN_THE_PHRASE:
            break
    return True


def _excuse_fails(term: Term[Sign], excuse: str, rest: Sequence[str]) -> bool:
    if excuse in _ALL_CLEAR:
        return not _NOT_EVERYWHERE.isdisjoint(rest)
    if excuse in _EQUIPMENT:
        sentence = set(takewhile(lambda each: each != ".", rest))
        return term.meaning is Sign.TSUNAMI and bool(sentence & _FINDS_IT and sentence & {"WAVE", "WAVES"})
    # With no full stop before it, EXERCISE CAUTION is still advice to ships.
    return excuse == "EXERCISE" and not _CARE.isdisjoint(rest[:3])


def _is_a_name(term: Term[Sign], words: Sequence[str]) -> bool:
    word, before = words[term.start], words[max(0, term.start - 2) : term.start]
    after = [each for each in words[term.end : term.end + 2] if each != "S"][:1]
    if word not in _MAY_BE_A_NAME:
        return False
    if not (_NAMES_A_VESSEL.isdisjoint(before[-1:]) and _PLACES.isdisjoint(after)):
        return True
    # S/V BLACK PIRATE ADRIFT, but not M/V NONSUCH IN DISTRESS ADRIFT.
    is_of_a_vessel = "VESSEL" in before or not _NAMES_A_VESSEL.isdisjoint(before)
    return is_of_a_vessel and "IN" not in before and not _SAID_OF_A_VESSEL.isdisjoint(after)


def _is_a_side_remark(term: Term[Sign], words: Sequence[str], opens_with: Subject | None) -> bool:
    """Such as the cause of a light's failure, or what ships in distress should do while a radio is off."""
    word, before = words[term.start], words[max(0, term.start - 2) : term.start]
    if word == "SINKING":
        return "DERELICT" in words[max(0, term.start - 12) : term.start]
    if term.meaning is Sign.TSUNAMI:
        return opens_with is Subject.AID_CASUALTY and not _CAUSED.isdisjoint(before)
    if word in ("DISTRESS", "ATTACK", "ATTACKS") and opens_with in (Subject.RADIO_SERVICE, Subject.EXERCISE):
        # A real one is reported with its position.
        rest = takewhile(lambda each: each != ".", words[term.end : term.end + 30])
        return (
            not any(each.startswith("§") for each in rest)
            and "RECEIVED" not in words[term.end : term.end + 3]
        )
    return False


def says_it_is_a_test(words: Sequence[str]) -> bool:
    text = f" {' '.join(words)} "
    return any(
        f" {phrase} " in text
        for phrase in (
            "THIS IS A TEST",
            "THIS IS AN EXERCISE",
            "THIS IS A DRILL",
            "EXERCISE EXERCISE",
            "TEST ONLY",
        )
    )
