"""Time zones, as reports name them."""

from datetime import UTC, timedelta, timezone, tzinfo
from functools import cache
from typing import NamedTuple
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError, available_timezones

from msi.geometry import Position
from msi.patterns import Phrases, pattern, words_in

# Hours east of Greenwich. Some abbreviations are used for several zones.
_ABBREVIATED = """WET 0, WEST 1, BST 1 6, CET 1, CEST 2, MEZ 1, MESZ 2, EET 2, EEST 3, MSK 3, TRT 3, WAT 1,
    CAT 2, SAST 2, EAT 3, GST 4, IRST 3.5, PKT 5, IST 5.5 1 2, MMT 6.5, ICT 7, WIB 7, WITA 8, WIT 9, SGT 8,
    MYT 8, HKT 8, PHT 8, JST 9, KST 9, AWST 8, ACST 9.5, ACDT 10.5, AEST 10, AEDT 11, NZST 12, NZDT 13,
    FJT 12, CHST 10, NCT 11, HST -10, AKST -9, AKDT -8, PST -8 8, PDT -7, MST -7, MDT -6, CST -6 8 -5,
    CDT -5 -4, EST -5 10, EDT -4, AST -4 3, ADT -3, NST -3.5, NDT -2.5, BRT -3, ART -3, UYT -3, CLT -4,
    CLST -3, PET -5, COT -5, VET -4, ECT -5, MUT 4, RET 4, AZOT -1, AZOST 0, SST -11 8, HNE -5, HAE -4,
    HNA -4, HAA -3"""
_OFFSETS = {
    name: tuple(map(float, hours)) for name, *hours in (each.split() for each in _ABBREVIATED.split(","))
}
_MILITARY = dict(zip("ABCDEFGHIKLM", range(1, 13), strict=True)) | dict(
    zip("NOPQRSTUVWXY", range(-1, -13, -1), strict=True)
)
_UNIVERSAL = Phrases("UTC, GMT, UT, TU, Z, ZULU, U.T.C, G.M.T, UNIVERSAL TIME")
_OFFSET = r"[ ]? [-+] [ ]? [01]?\d (?: [:.H]?(?:00|30|45) )? (?![\d:]) (?:[ ]?H\b)?"
_LOCAL = Phrases(
    """LT, L/T, L.T, LMT, SMT, LOC, LOCAL, LOCALE(S), LOCAL TIME, HEURE(S) LOCALE(S), HORA LOCAL,
    HORAS LOCALES, HL, HORA OFICIAL, HEURE LEGALE, SHIP'S TIME, SHIPS TIME, SHIP TIME, BOARD TIME, OUR TIME,
    LOKAL TID, HOA"""
)
_PLACE_TIME = r"""(?! (?:THE|AT|THAT|THIS|WHICH|SAME|ANY|EACH|ON|IN|OF|TO|END|START|AND|ORIGIN|UTC|GMT) [ ] )
    (?: [A-Z]{2,14}[ ] ){1,3}? TIME \b (?![ ]?:) | (?:HEURE|HORA) [ ] (?: DE | D' ) [ ]? [A-Z]{3,14}
    | HORA[ ](?:PENINSULAR|CANARIA) | (?:UK|IRISH|FRENCH|DUTCH|GERMAN|NORWEGIAN)[ ]LOCAL (?:[ ]TIME)?"""
# For use in a pattern. WEST and EAT are words too, but not right after a time.
ZONE = rf"""(?: (?: UTC | GMT | TU ) (?! [ ]?-[ ]?(?:\d{{4}}|\d\d?[:H.]\d\d(?!\))
        |\d\d?[ ][A-Z]{{3}}|\d\d?[/.]) ) {_OFFSET}
    | {_UNIVERSAL} | {_LOCAL} | (?: {"|".join(_OFFSETS)} ) \b (?![ ]OF\b) | {_PLACE_TIME} )"""
_SIGNED = pattern(
    r"(?P<sign>[-+]) [ ]? (?P<hours>[01]?\d??) [:.H]? (?P<minutes>00|30|45)? [ H]*$", example="UTC+05:30"
)
_NOT_A_PLACE = frozenset(["TIME", "LOCAL", "STANDARD", "DAYLIGHT", "SUMMER", "HEURE", "HORA", "DE", "D"])
_COUNTRIES = {
    "UK": "Europe/London",
    "PENINSULAR": "Europe/Madrid",
    "CANARIA": "Atlantic/Canary",
    "IRISH": "Europe/Dublin",
    "FRENCH": "Europe/Paris",
    "SPANISH": "Europe/Madrid",
    "DUTCH": "Europe/Amsterdam",
    "GERMAN": "Europe/Berlin",
    "DANISH": "Europe/Copenhagen",
    "NORWEGIAN": "Europe/Oslo",
    "SWEDISH": "Europe/Stockholm",
    "INDIAN": "Asia/Kolkata",
    "BEIJING": "Asia/Shanghai",
    "KOREA": "Asia/Seoul",
    "NEW_ZEALAND": "Pacific/Auckland",
    "ATLANTIC": "America/Halifax",
}
_NAMED_TIMES = {
    "BRITISH SUMMER TIME": "BST",
    "CENTRAL EUROPEAN TIME": "CET",
    "CENTRAL EUROPEAN SUMMER TIME": "CEST",
    "GREENWICH MEAN TIME": "WET",
}


class Zone(NamedTuple):
    """Local time has no offsets, and a name with several meanings has several."""

    name: str
    offsets: tuple[float, ...] = ()
    # Of the time zone database, for "Paris time".
    key: str = ""

    @classmethod
    def named(cls, words: str) -> "Zone":
        name = " ".join(words.split())
        if signed := _SIGNED.search(name):
            hours = int(signed["hours"]) + int(signed["minutes"] or 0) / 60
            return cls(name, (-hours if signed["sign"] == "-" else hours,) if hours <= 14 else ())
        if name in _UNIVERSAL.all:
            return UNIVERSAL
        if name in _MILITARY and name != "L":
            return cls(name, (_MILITARY[name],))
        if offsets := _OFFSETS.get(_NAMED_TIMES.get(name, name)):
            return cls(name, offsets)
        return cls(name, key="" if name in _LOCAL.all else _key_of(name))

    @property
    def is_local(self) -> bool:
        return not self.offsets

    def is_certain_at(self, place: Position | None) -> bool:
        """EST off Virginia is not the EST of Australia. Meanings that lie near each other stay in doubt."""
        if len(self.offsets) < 2 or not place:
            return len(self.offsets) == 1
        nearest, second, *_ = sorted(abs(each - place.lon / 15) for each in self.offsets)
        return nearest < 1.5 and second > 6

    def at(self, place: Position | None) -> tzinfo | None:
        """None where it cannot be told."""
        if self.key:
            return ZoneInfo(self.key)
        if self.is_local:
            return _zone_of(place) if place else None
        hours = min(self.offsets, key=lambda each: abs(each - place.lon / 15)) if place else self.offsets[0]
        return timezone(timedelta(hours=hours)) if hours else UTC


UNIVERSAL = Zone("UTC", (0,))
# Degrees. A coast's own time is used some way out to sea.
_STEPS = (0, 0.2, 0.5, 1, 2)
_DIRECTIONS = ((1, 0), (-1, 0), (0, 1), (0, -1), (0.7, 0.7), (0.7, -0.7), (-0.7, 0.7), (-0.7, -0.7))


def _key_of(name: str) -> str:
    words = [each for each in words_in(name) if each not in _NOT_A_PLACE]
    return _keys().get("_".join(words), "")


@cache
def _keys() -> dict[str, str]:
    """By the names of cities and countries, as the database has them."""
    keys = {key.rpartition("/")[2].upper(): key for key in sorted(available_timezones())}
    return keys | _COUNTRIES


def _zone_of(place: Position) -> tzinfo | None:
    """That of the nearest land, or else the nautical zone."""
    # Few reports need it, and it is slow to load.
    from tzfpy import get_tz

    names = (
        get_tz((place.lon + east * step + 180) % 360 - 180, max(-90, min(90, place.lat + north * step)))
        for step in _STEPS
        for north, east in _DIRECTIONS
    )
    name = next((each for each in names if each and not each.startswith("Etc/")), None)
    try:
        return ZoneInfo(name) if name else timezone(timedelta(hours=round(place.lon / 15)))
    except ZoneInfoNotFoundError:
        return None
