import pytest

from msi.archives.pasted import clean

WRECK = "NAVAREA I 7/26\nNORTH SEA.\nWRECK IN 54-48.2N 002-11.6E."


@pytest.mark.parametrize(
    "cell",
    [
        f" \n{WRECK}\xa0\n\n",
        WRECK.replace("\n", "<br />"),
        "".join(f'<P class="MsoNormal">{line}<o:p></o:p></P>\n' for line in WRECK.splitlines()),
        WRECK.replace("NORTH SEA", '<SPAN lang="EN">NORTH&NBSP;SEA</SPAN>'),
        f'{WRECK}\n  NORMAL  0  21  FALSE  FALSE  FALSE  EN-GB  X-NONE  <W:LSDEXCEPTION LOCKED="FALSE" PRIO',
        f"{WRECK}\n\n  {WRECK}",
        f"{WRECK} {WRECK}{WRECK}",
    ],
)
def test_what_pasting_left_is_cleared(cell):
    assert clean(cell) == WRECK


@pytest.mark.parametrize(
    "text",
    [
        "DEPTH <5 M, HEIGHT >20 M. WRITE TO <OPS@EXAMPLE.ORG> OR SEE <HTTPS://EXAMPLE.ORG>. R&D; M&T.",
        "NAVAREA I 8/26\nWARNINGS IN FORCE AT 131830 UTC MAR 26:\nNAVAREA I 7/26\nNAVAREA I 8/26",
        f"{WRECK}\n{WRECK.replace('48.2', '49.2')}",
    ],
)
def test_no_word_of_a_message_is_lost(text):
    assert clean(text) == text


def test_of_two_copies_the_one_that_says_more_is_kept():
    assert clean(f"{WRECK}\n{WRECK}\nWIDE BERTH.") == f"{WRECK}\nWIDE BERTH."
