import importlib
import pkgutil

import msi
from msi.patterns import PATTERNS, WORD, Phrases, Sieve, words_in


def test_every_pattern_finds_its_example():
    for module in pkgutil.walk_packages(msi.__path__, "msi."):
        importlib.import_module(module.name)
    assert [each.example for each in PATTERNS if not each.search(each.example)] == []


def test_phrases_are_whole_words_however_they_are_spaced():
    phrases = Phrases("MILE(S), SEA MILE(S), N.M")
    text = "SMILES 5MILES SEA-\n MILE MILESTONE N.M"
    assert [each[0] for each in phrases.finditer(text)] == ["MILES", "SEA-\n MILE", "N.M"]


def test_the_quick_way_to_words_agrees_with_the_pattern():
    text = "M/V ST. OLAF 5NM §§ ¦ É°X Ж"
    assert words_in(text) == WORD.findall(text)


def test_a_sieve_gives_the_same_answer_from_memory():
    sieve = Sieve(lambda word: "CANCEL" if word == "CANVEL" else "")
    assert sieve(["CANVEL", "THIS"]) == sieve(["CANVEL", "THIS"]) == {"CANVEL": "CANCEL"}
    assert sieve(["THIS"]) == {}
