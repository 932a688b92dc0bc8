import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from msi.navtex.alphabet import ALPHABET, transliterate
from msi.navtex.frames import frame


@pytest.mark.parametrize(
    ("written", "sent"),
    [
        ("Tromsø, Île d’Yeu", "TROMSOE, ILE D'YEU"),
        ("Gro\u0308ße", "GROESSE"),
        ("ΠΕΙΡΑΙΆΣ", "PEIRAIAS"),
        ("Мурманск", "MURMANSK"),
        ("ops@example.org", "OPS(AT)EXAMPLE.ORG"),
        ("R&D, 50% ICE", "R AND D, 50 PERCENT ICE"),
        ("045°T, 090º, Nº 4", "045 DEG T, 090 DEG, NO 4"),
        ("1½ MILES", "1 1/2 MILES"),
        ("DEPTH <5 M", "DEPTH LESS THAN 5 M"),
        ('MV "ARGO"', "MV ''ARGO''"),
        ("32–18.6S", "32-18.6S"),
        ("¡PELIGRO!", "PELIGRO."),
        ("A\tB\u00a0C\u200b \r\nD\rE\n\n", "A B C\nD\nE"),
        ("港", "?"),
    ],
)
def test_text_is_spelt_in_the_navtex_alphabet(written, sent):
    assert transliterate(written).text == sent


def test_each_change_is_listed_once_but_case_is_not_a_change():
    assert transliterate("café & thé").changes == (("é", "E"), ("&", "AND"))


def test_a_frame_is_laid_out_as_the_manual_has_it():
    assert frame("KA07", "ONE\nTWO") == "ZCZC KA07\r\nONE\r\nTWO\r\nNNNN\r\n\n"


@pytest.mark.parametrize("text", ["NNNN", "zczc ka01", "ÑÑÑÑÑÑÑ", "ZC\u200bZCZC", "ΝΝNН", "NNN#", "ＺＣＺＣ"])
def test_no_spelling_of_a_reserved_group_reaches_the_air(text):
    sent = transliterate(text)
    assert "NNNN" not in sent.text
    assert "ZCZC" not in sent.text
    assert sent.changes


@settings(derandomize=True, deadline=None)
@given(st.text() | st.text("NnÑZCzç\u200b\u0301\x00#\r\n "))
def test_any_text_makes_exactly_one_frame_in_the_alphabet(text):
    framed = frame("NA01", text)
    assert set(framed) <= ALPHABET
    assert (framed.count("ZCZC"), framed.count("NNNN")) == (1, 1)
    assert frame("NA01", transliterate(text).text) == framed
