"""Whether words only say that a danger is over, as the reason for a cancellation does."""

from msi.patterns import Phrases, pattern

_OVER = Phrases(
    """RESTORED, RELIT, RE LIT, RE ESTABLISHED, REESTABLISHED, REINSTATED, REPAIRED, RECTIFIED, RESOLVED,
    RESUMED, REOPENED, RE OPENED, NORMAL(LY), OPERATIONAL, USABLE, WORKING, ON STATION, IN POSITION, ON AIR,
    IN SERVICE, COMPLETE(D), FINISHED, ENDED, CEASED, CONCLUDED, TERMINATED, OVER, CANCEL(L)ED, POSTPONED,
    CALLED OFF, OPERATION(S) SUSPENDED, SEARCH SUSPENDED, EXERCISE(S) SUSPENDED, DECOMMISSIONED, EXPIRED,
    REMOVED, RECOVERED, RETRIEVED, SALVAGED, REFLOATED, CLEARED, DISPOSED OF, DEPARTED, ARRIVED, IN TOW,
    UNDER TOW, RESCUED, ASSISTED, ASSISTANCE RECEIVED, SAFE(LY), RELEASED, NO LONGER, FALSE ALERT,
    FALSE ALARM, HAS PASSED, CHARTED, REFER(S), SUPERSEDED, NOTICE(S) TO MARINERS, PROMULGATED,
    ISSUED IN ERROR, SENT IN ERROR"""
)
# A vessel that is found is safe. A wreck that is found is a danger.
_FOUND = Phrases("FOUND, LOCATED")
_DANGER = Phrases(
    """WRECK(S), MINE(S), SHOAL(S), ROCK(S), OBSTRUCTION(S), ORDNANCE, EXPLOSIVE(S), DANGEROUS, ADRIFT, UNLIT,
    CONTAINER(S), DEPTH(S), DERELICT, ICEBERG(S), SUNK"""
)
_GOES_ON = pattern(
    r"""\b (?: NOT (?!\s++PROMULGATED) | NO (?!\s++LONGER|\.?\s*+\d) | STILL | YET | UNTIL | WHEN | IF | WILL
        | TO\s++BE | BUT | REMAINS? | THAN | PARTLY | PARTIALLY | AWAITING | EXPECTED | NEW
        | POSTPONED\s++(?:TO|TILL)
        | NO\s++LONGER\s++(?:LIT|WORKING|OPERATIONAL|MARKED|SAFE|ON\s++STATION|IN\s++POSITION) ) \b""",
    example="NOT RECOVERED",
)
_SENTENCE = pattern(r"[A-Z] (?: [^.] | \.(?=\w) | (?<=\bNO)\. | (?<=\bNR)\. )*+", example="AID RESTORED")


def is_reason(words: str) -> bool:
    return first_news_in(words) is None


def goes_on(words: str) -> bool:
    return bool(_GOES_ON.search(words))


def first_news_in(words: str) -> tuple[int, int] | None:
    """Where the first sentence stands that does not plainly say that something is over."""
    for sentence in _SENTENCE.finditer(words):
        said = sentence[0]
        is_over = _OVER.search(said) or (_FOUND.search(said) and not _DANGER.search(said))
        if not is_over or _GOES_ON.search(said):
            return sentence.start(), sentence.start() + len(said.rstrip())
    return None
