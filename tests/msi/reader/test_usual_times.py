"""The short cut for times gives what the full rules give."""

import itertools

from msi.reader.times import read_stamps
from msi.reader.timewords import phrases
from msi.reader.usual_times import usual_phrases
from tests.msi.texts import ISSUED_AT


def test_the_short_cut_agrees_with_the_full_rules():
    taken = 0
    for parts in itertools.product(
        ["FIRING ", "FIRING FROM ", "WORK UNTIL ", "SEEN AT ", "CH 16 ", "FIRING DAILY "],
        ["", "200500Z TO ", "280500 UTC TO ", "200500 UTC FEB TO ", "200500Z MAR 26 TO "],
        ["210900Z MAR", "210900 UTC MAR 26", "210900Z MAR 2026", "210900Z MAR 19"],
        [" IN AREA", ".\n2. KEEP CLEAR", " AND 220900Z MAR", " UNTIL FURTHER NOTICE"],
    ):
        text = "".join(parts)
        if usual := list(usual_phrases(text, ISSUED_AT.year)):
            assert usual == [read_stamps(text, tokens, ISSUED_AT) for tokens in phrases(text)], text
            taken += 1
    assert taken > 50
