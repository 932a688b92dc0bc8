"""One series under several names, as an office's watches spell it."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace

from msi.reader.series import essential_words, is_misspelling
from msi.reading import Reading
from msi.references import Reference

_NUMERAL = re.compile(r"[IVX]+|\d+")
_SHORTEST_ABBREVIATION = 3


class Spellings:
    """The first spelling of a series stands for the later ones, unless the user says otherwise."""

    def __init__(self, known: Iterable[str], aliases: Mapping[str, str]) -> None:
        self._aliases = aliases
        self._known = list(dict.fromkeys([*known, *aliases.values()]))

    def usual(self, name: str) -> str:
        """SKARV NAV WARN and SKARV NAVIGATIONAL WARNING are one series."""
        if name in self._aliases or name in self._known:
            return self._aliases.get(name, name)
        same = (meant for written, meant in self._aliases.items() if _is_same(name, written))
        return next(same, None) or next((known for known in self._known if _is_same(name, known)), name)

    def much_like(self, name: str) -> str | None:
        """A known series of which this new name may be a slip or a short form. Only the user can tell."""
        if name in self._known:
            return None
        return next(
            (known for known in self._known if is_misspelling(name, known) or _is_short(name, known)), None
        )

    def add(self, name: str) -> None:
        if name not in self._known:
            self._known.append(name)

    def applied_to(self, reading: Reading) -> Reading:
        def renamed(references: tuple[Reference, ...]) -> tuple[Reference, ...]:
            return tuple(replace(each, series=self.usual(each.series)) for each in references)

        series = reading.series and self.usual(reading.series)
        return replace(reading, series=series, cancels=renamed(reading.cancels), lists=renamed(reading.lists))


def _is_same(name: str, other: str) -> bool:
    # N and W may stand for “navigational warning”, but also for north and west.
    letters, other_letters = ([word for word in each.split() if len(word) == 1] for each in (name, other))
    words = essential_words(name)
    return bool(words) and words == essential_words(other) and letters == other_letters


def _is_short(name: str, other: str) -> bool:
    """KAL for KALININGRAD, or GERMAN GER for GERMAN."""
    fewer, more = sorted((essential_words(name), essential_words(other)), key=len)
    if not fewer or fewer == more:
        return False
    if len(fewer) == len(more):
        return all(
            one == another or _abbreviates(one, another) for one, another in zip(fewer, more, strict=True)
        )
    code = more[-1]
    is_code = len(code) == _SHORTEST_ABBREVIATION and code[0] == fewer[0][0] and not _NUMERAL.fullmatch(code)
    return is_code and more[:-1] == fewer


def _abbreviates(one: str, another: str) -> bool:
    short, long = sorted((one, another), key=len)
    is_word = len(short) >= _SHORTEST_ABBREVIATION and not _NUMERAL.fullmatch(short)
    # NORTH and NORTHEAST are two coasts.
    return is_word and long.startswith(short) and short not in ("NORTH", "SOUTH")
