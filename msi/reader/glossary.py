"""Finding listed words and phrases in a text, in one pass over its words."""

from collections.abc import Mapping, Set
from typing import Generic, NamedTuple, TypeVar

from msi.patterns import phrases_in

Meaning = TypeVar("Meaning")


class Term(NamedTuple, Generic[Meaning]):
    meaning: Meaning
    # Its first word, and the word after its last.
    start: int
    end: int


class Glossary(Generic[Meaning]):
    """The longest phrase wins, and uses up its words. So DRILL SHIP does not also count as DRILL."""

    def __init__(self, listed: Mapping[Meaning, str]) -> None:
        self._by_first_word: dict[str, list[tuple[list[str], Meaning]]] = {}
        entries = [
            (phrase.split(), meaning) for meaning, each in listed.items() for phrase in phrases_in(each)
        ]
        for phrase, meaning in sorted(entries, key=lambda entry: -len(entry[0])):
            self._by_first_word.setdefault(phrase[0], []).append((phrase, meaning))

    def key_words(self, meanings: Set[Meaning]) -> frozenset[str]:
        """A text that has none of them has no phrase of these meanings."""
        entries = (entry for each in self._by_first_word.values() for entry in each)
        return frozenset(max(reversed(phrase), key=len) for phrase, meaning in entries if meaning in meanings)

    def terms_in(self, words: list[str]) -> list[Term[Meaning]]:
        terms = []
        done, known = 0, self._by_first_word
        for at in [at for at, word in enumerate(words) if word in known]:
            for phrase, meaning in known[words[at]] if at >= done else ():
                if words[at : at + len(phrase)] == phrase:
                    done = at + len(phrase)
                    terms.append(Term(meaning, at, done))
                    break
        return terms
