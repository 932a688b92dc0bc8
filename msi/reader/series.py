"""The names of series, and the many ways of writing one."""

import re
from difflib import SequenceMatcher
from functools import lru_cache

from rapidfuzz.distance import OSA

from msi.patterns import pattern
from msi.reader.normalise import normalise
from msi.reader.numbers import NUMBER_WORD, quantity, roman

AREAS = 21
AREA_NUMBER = rf"(?: [IVX]{{1,5}}(?![A-Z]) | \d{{1,2}}(?![\d/]) | TWENTY[ -]?ONE\b | {NUMBER_WORD} )"
_AREA = pattern(rf"(NAV|MET) [ ]?-? AREA [ -]? ({AREA_NUMBER}) (?:[ ]WARNING)?", example="NAVAREA 19")
_KNOWN = pattern(
    r"(?:NAV|MET)AREA[ ] X{0,2}(?:IX|IV|V?I{0,3}) (?<![ ]) | HYDRO(?:LANT|PAC|ARC) | WZ",
    example="NAVAREA XIX",
)
_PIECE = pattern(r"[A-Z\d]+", example="WZ")
# Words that an office adds to its series' name, or leaves out, at will.
_OPTIONAL_WORDS = """NAV NAVIGATION NAVIGATIONAL WARN WARNING WARNINGS WNG NAVWARN MSG MSGS MESSAGE MESSAGES
    NAVWARNING NAVWARNINGS NAVWNG NW NAUT NAUTISCHE WARNNACHRICHT NACHRICHT NO NOS NR NUMBER NUMBERS N W
    THE MY OUR FOLLOWING PREVIOUS EARLIER LAST COASTGUARD AVIS AVISO RADIOAVISO NAUTICO LE EL"""
_OPTIONAL = frozenset(_OPTIONAL_WORDS.split())
# An office may put its series' kind before the name.
_KINDS = ("LOCAL", "COASTAL")
_SIMILAR = 0.85


@lru_cache(maxsize=256)
def series_name(name: str) -> str:
    """The canonical name: capitals, single spaces, and roman numerals for a NAVAREA or METAREA."""
    name = " ".join(name.upper().split())
    if area := _AREA.fullmatch(name):
        numeral = area[2]
        if not numeral.strip("IVX"):
            return f"{area[1]}AREA {numeral}"
        if 1 <= (number := int(quantity(numeral.replace("YONE", "Y ONE")))) <= AREAS:
            return f"{area[1]}AREA {roman(number)}"
    return name


@lru_cache(maxsize=256)
def name_pattern(series: str) -> str:
    """Matches the name in normalised text, however it is spaced or wrapped."""
    return r"\s+".join(map(re.escape, normalise(series).split())) or "(?!)"


@lru_cache(maxsize=1024)
def is_short_for(written: str, series: str) -> bool:
    """`XIX`, `NAVAREA` and `WARNING NO` all name NAVAREA XIX in its own messages."""
    kind, _, rest = written.partition(" ")
    if kind in _KINDS and rest == series:
        return True
    words = iter(essential_words(series))
    return all(word in words for word in essential_words(written))


def is_plainly_another(name: str, series: str) -> bool:
    """Whether it is a name that all offices know, or one word that no slip makes of this series' name."""
    if _KNOWN.fullmatch(name):
        return True
    own = [*series.split(), series.replace(" ", ""), "NAVAREA", "WARNING", "THIS"]
    return name.isalpha() and len(name) > 3 and all(OSA.distance(name, word) > 2 for word in own)


def is_generic(written: str) -> bool:
    """Whether it names no office at all, as `NAV. WARN. NO.` does."""
    return not essential_words(written)


def is_same(written: str, series: str) -> bool:
    return essential_words(written) == essential_words(series)


def is_office_of(written: str, series: str) -> bool:
    """As `SKARVLAND MARITIME ADMINISTRATION` is, of the series SKARVLAND."""
    return set(essential_words(series)) <= set(essential_words(written))


def is_misspelling(written: str, series: str) -> bool:
    """One long word has a slip of the finger. A numeral or letter that differs names another series."""
    own = essential_words(series)
    strange = [word for word in essential_words(written) if word not in own]
    return (
        len(strange) == 1
        and len(strange[0]) > 4
        and strange[0].isalpha()
        and bool(strange[0].strip("IVX"))
        and len(essential_words(written)) <= len(own)
        and any(SequenceMatcher(None, strange[0], word).ratio() >= _SIMILAR for word in own)
    )


def essential_words(name: str) -> list[str]:
    """Those that tell one series from another."""
    words = _PIECE.findall(normalise(name))
    return series_name(" ".join(word for word in words if word not in _OPTIONAL)).split()
