"""Hemisphere letters of other languages, turned into N, S, E and W one for one."""

import re

from msi.patterns import WORD, pattern
from msi.reader.languages import Language, language_of

_CYRILLIC = pattern(
    r"""(?<=[\d'"′″]) (?P<before>[ ]?) (?P<lat>[СЮ])
    (?P<between> [\s,]{1,9} \d [\d°'"′″.,\ -]{2,15} ) (?P<lon>[ВЗ]) \b""",
    example="56-14.5С 002-41.2В",
)
_LATIN = str.maketrans("СЮВЗ", "NSEW")
_O_OR_L = pattern(
    r"""(?P<before> [\d'"][ ]?[NS] [\s,/-]{1,9} \d [\d°'".,\ -]{2,15} ) (?P<letter>[OL]) (?![\w-])""",
    example="36-30,0N 006-50,0 O",
)
# O is oeste or ouest in the south, and Ost, oost or øst in the north. L is the Portuguese leste.
_MEANINGS = {(Language.ROMANCE, "O"): "W", (Language.ROMANCE, "L"): "E", (Language.GERMANIC, "O"): "E"}


def from_cyrillic(text: str) -> str:
    """Call it before normalising, which takes the Cyrillic letter for north for a Latin C."""
    return text if text.isascii() else _CYRILLIC.sub(lambda match: match[0].translate(_LATIN), text)


def from_national_letters(plain: str) -> str:
    """A letter stays as it is unless the language of the text settles what it means."""
    if not _O_OR_L.search(plain):
        return plain
    language = language_of(frozenset(WORD.findall(plain)))

    def in_english(match: re.Match[str]) -> str:
        letter = match["letter"]
        return match["before"] + (_MEANINGS.get((language, letter), letter) if language else letter)

    return _O_OR_L.sub(in_english, plain)
