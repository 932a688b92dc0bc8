"""Find the words of a vocabulary in a report, in one pass."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Generic, NamedTuple, TypeVar

from msi.findings import Span
from msi.patterns import just_before, pattern, phrases_in

Meaning = TypeVar("Meaning")

_WORD = pattern(r"[A-Z]++ | [.,;:!?§\n]", example="WRECK")
_PARTICLES = ("OFF", "OUT")
_DENIAL = pattern(
    r"""(?: \b (?: NO | NOT | NIL | NONE | NOTHING | NEVER | WITHOUT | NEITHER | NOR | ANTI | NON | PAS | RIEN
        | AUCUNE? | SANS | SIN
        | NINGUNA? | NI | PLUS )
        | N'T ) \b (?! [ ]*[.\d:] | [ ](?:ONLY|ON[ ]THE[ ]CHART) )
    (?: [\s'-]+ (?: LONGER | MORE | FURTHER | A | AN | ANY | THE | BE | BEEN | YET | SIGNS? | OF | RISK | DE
        | D | HAY | ESTA | SE | HA | VISIBLE
        | OIL | KNOWN | OTHER | REALLY | ACTUALLY | IN | FACT | DRIFTING | POSES | DESTRUCTIVE
        | [A-Z]+,?[ ]OR ) \b ){0,4} [\s'-]* \Z""",
    example="NO LONGER ",
)


class Hit(NamedTuple, Generic[Meaning]):
    span: Span
    meaning: Meaning


class Glossary(Generic[Meaning]):
    """Each meaning has a list of phrases, as `phrases_in` takes it. The longest phrase wins."""

    def __init__(self, entries: Iterable[tuple[Meaning, str]]) -> None:
        self._entries = list(entries)

    @cached_property
    def _phrases(self) -> dict[tuple[str, ...], Meaning]:
        listed = {
            tuple(_WORD.findall(phrase)): meaning
            for meaning, phrases in self._entries
            for phrase in phrases_in(phrases)
        }
        return {form: meaning for words, meaning in listed.items() for form in _inflected(words)} | listed

    @cached_property
    def _longest(self) -> dict[str, int]:
        """By a phrase's first word."""
        return {words[0]: len(words) for words in sorted(self._phrases, key=len)}

    def find(self, plain: str, start: int = 0, end: int | None = None) -> Iterator[Hit[Meaning]]:
        matches = [
            each
            for each in _WORD.finditer(plain, start, len(plain) if end is None else end)
            if not _is_wrap(plain, each.start())
        ]
        words = [each[0] for each in matches]
        at = 0
        while at < len(words):
            phrase = self._phrase_at(words, at)
            last = at + len(phrase) - 1
            # In IS OFF STATION, OFF belongs to the words after it.
            if phrase and not (last > at and words[last] in _PARTICLES and self._phrase_at(words, last)):
                yield Hit(Span(matches[at].start(), matches[last].end()), self._phrases[phrase])
                at = last
            at += 1

    def _phrase_at(self, words: list[str], at: int) -> tuple[str, ...]:
        for length in range(self._longest.get(words[at], 0), 0, -1):
            if (phrase := tuple(words[at : at + length])) in self._phrases:
                return phrase
        return ()


def _inflected(words: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
    """The plural of a phrase, and the genders and plurals of French and Spanish words."""
    *others, last = words
    if others:
        yield *others, f"{last}S"
        yield tuple(word if len(word) < 4 or word.endswith("S") else f"{word}S" for word in words)
    elif last.endswith(("ADO", "IDO", "ADA", "IDA", "ICO", "ICA")):
        yield from ((last[:-1] + ending,) for ending in ("O", "A", "OS", "AS"))
    elif last.endswith("EE"):
        yield from ((last[:-2] + ending,) for ending in ("EES", "ES"))


def _is_wrap(plain: str, at: int) -> bool:
    """A line that is full may end in the middle of a phrase."""
    return (
        plain[at] == "\n" and at > 45 and "\n" not in plain[at - 45 : at] and plain[at + 1 : at + 2] != "\n"
    )


def is_denied(plain: str, at: int) -> bool:
    return bool(just_before(_DENIAL, plain, at, 50))
