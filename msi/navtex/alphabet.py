"""Turns any text into the few characters that NAVTEX can carry, and says what it changed."""

import re
import string
import unicodedata
from typing import NamedTuple

PUNCTUATION = "-?:().,'=/+"
ALPHABET = frozenset(string.ascii_uppercase + string.digits + PUNCTUATION + " \r\n")
UNKNOWN = "?"


def _table(characters: str, spellings: str) -> dict[str, str]:
    return dict(zip(characters, spellings.split(), strict=True))


_WORDS = {
    **_table("&%#№°˚€$£©§", "AND PERCENT NR NR DEG DEG EUR DOLLARS GBP (C) SECTION"),
    "<": "LESS THAN",
    ">": "MORE THAN",
    "≤": "AT MOST",
    "≥": "AT LEAST",
    "~": "ABOUT",
    "≈": "ABOUT",
}
_SPELLINGS = {
    **_table("@;!_|\\[]{}*×±⁄•·", "(AT) , . - / / ( ) ( ) + X +/- / - ."),
    **dict.fromkeys("¿¡", ""),
    **dict.fromkeys("‐‑‒–—―−", "-"),
    **dict.fromkeys("`´‘’‚′ʼʻ‹›", "'"),
    **dict.fromkeys('"“”„″«»', "''"),
    **_table("ÆØÅÄÖÜŒÞÐĐŁĦŊŦẞ", "AE OE AA AE OE UE OE TH D D L H NG T SS"),
    **_table("ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ", "A V G D E Z I TH I K L M N X O P R S T Y F CH PS O"),
    **_table("АБВГДЕЖЗИЙКЛМНОПРСТУФ", "A B V G D E ZH Z I Y K L M N O P R S T U F"),
    **_table("ХЦЧШЩЪЫЬЭЮЯЄІЇҐ", "KH TS CH SH SHCH ' Y ' E YU YA YE I YI G"),
}
_LINE_END = re.compile("\r*\n|[\r\v\f\x85\u2028\u2029]")
_FOREIGN = re.compile(f"[^A-Za-z0-9 \n{re.escape(PUNCTUATION)}]")
# A receiver takes these groups, wherever they stand, for the start or the end of a message.
_RESERVED_GROUP = re.compile("(?:ZC){2,}|N{4,}")


class Change(NamedTuple):
    written: str
    sent: str


class Transliteration(NamedTuple):
    """`text` ends its lines with LF. Changes of case and of white space are not listed."""

    text: str
    changes: tuple[Change, ...]


def transliterate(text: str, *, keep: str = "") -> Transliteration:
    """`keep` names further characters that may pass, for a service with a larger alphabet."""
    changes: dict[Change, None] = {}

    def spell(match: re.Match[str]) -> str:
        if match[0] in keep:
            return match[0]
        spelling = _spell_in_place(match)
        if not match[0].isspace():
            changes[Change(match[0], spelling.strip())] = None
        return spelling

    def break_up(match: re.Match[str]) -> str:
        broken = " ".join(re.findall("..?", match[0]))
        changes[Change(match[0], broken)] = None
        return broken

    spelt = _FOREIGN.sub(spell, _LINE_END.sub("\n", unicodedata.normalize("NFC", text))).upper()
    # Last, because spelling can itself make a reserved group, as out of four Ñ.
    safe = _RESERVED_GROUP.sub(break_up, spelt)
    return Transliteration("\n".join(line.rstrip() for line in safe.strip().split("\n")), tuple(changes))


def _spell_in_place(match: re.Match[str]) -> str:
    character = match[0]
    before = match.string[match.start() - 1 : match.start()]
    after = match.string[match.end() : match.end() + 1]
    if before.isdigit() and character == "º":  # The ordinal sign, typed for degrees.
        character = "°"
    if word := _WORDS.get(character):
        return " " * before.isalnum() + word + " " * after.isalnum()
    if before.isdigit() and unicodedata.category(character) == "No":  # 1½ must not become 11/2.
        return " " + _spell(character)
    return _spell(character)


def _spell(character: str) -> str:
    return "".join(map(_spell_capital, character.upper()))


def _spell_capital(character: str) -> str:
    if character in ALPHABET:
        return character
    if character in _SPELLINGS:
        return _SPELLINGS[character]
    if character.isspace():
        return " "
    if unicodedata.category(character) in {"Cc", "Cf", "Mn"}:  # Invisible, or an accent.
        return ""
    if character.isdecimal():
        return str(int(character))
    parts = unicodedata.normalize("NFKD", character)
    return UNKNOWN if parts.upper() == character else "".join(map(_spell, parts))
