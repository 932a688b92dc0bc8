"""Whether a word such as PIRATE or TSUNAMI reports the real thing.

It does, unless the words right beside it show a name, a rehearsal, a piece of equipment or an all-clear.
"""

from collections.abc import Sequence

from msi.reader.glossary import Term
from msi.reader.signs import Sign


def _words(listed: str) -> frozenset[str]:
    return frozenset(listed.split())


_DENIES = _words("NO ANTI COUNTER SIMULATED MOCK FALSE PRACTICE")
_NAMES_A_VESSEL = _words("YACHT V MV FV SV MT TUG TRAWLER BARGE NAMED CABLESHIP")
_MAY_BE_A_NAME = _words("PIRATE PIRATES TSUNAMI MAYDAY DISTRESS VOLCANO")
_PLACES = _words(
    """HARBOUR HARBOR COVE POINT BAY ROCK ROCKS ISLAND ISLANDS ISLET REEF BANK HEAD SHOAL CREEK CAY KEY LEDGE
    PASS WELL LIGHT LIGHTHOUSE"""
)
_REHEARSALS = _words("EXERCISE EXERCISES DRILL DRILLS TEST TESTS TESTING TRAINING SIMULATION")
_EQUIPMENT = _words(
    """BUOY BUOYS GAUGE GAUGES SENSOR SENSORS METER MOORING SIREN SIRENS SYSTEM SYSTEMS SERVICE SERVICES FREQUENCY
    FREQUENCIES CHANNEL CHANNELS WATCH WATCHKEEPING COVERAGE FACILITIES COMMUNICATIONS RECEIVER RECEIVERS"""
)
_ALL_CLEAR = _words("CANCELLED CANCELED CANCELLATION LIFTED ENDED PASSED WITHDRAWN TERMINATED NOT")
_EXCUSES = _REHEARSALS | _EQUIPMENT | _ALL_CLEAR
# These may stand between the word and what excuses it, as in TSUNAMI WARNING HAS BEEN LIFTED.
_WITHIN_THE_PHRASE = _words(
    """WARNING WARNINGS ALERT ALERTS ALERTING ADVISORY THREAT RELAY CALL CALLING DETECTION MONITORING EARLY RESPONSE
    EVACUATION SAFETY AND IS HAS BEEN NOW"""
)
_LONGEST_PHRASE = 5


def is_real(term: Term[Sign], words: Sequence[str]) -> bool:
    """`words` has a full stop between sentences."""
    word, before = words[term.start], words[term.start - 1] if term.start else ""
    after = words[term.end : term.end + _LONGEST_PHRASE]
    if before in _DENIES:
        return False
    if word in _MAY_BE_A_NAME and (before in _NAMES_A_VESSEL or not _PLACES.isdisjoint(after[:1])):
        return False
    is_tsunami_watch = term.meaning is Sign.TSUNAMI and after[:1] == ["WATCH"]
    if word.endswith("ED") or before == "IN" or is_tsunami_watch:
        return True
    for at, following in enumerate(after):
        if following in _EXCUSES:
            # With no full stop before it, EXERCISE CAUTION is still advice to ships.
            return following == "EXERCISE" and "CAUTION" in words[term.end + at : term.end + at + 3]
        if following not in _WITHIN_THE_PHRASE:
            break
    return True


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
