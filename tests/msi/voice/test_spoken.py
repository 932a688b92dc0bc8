import random
import re
from datetime import UTC, datetime

import pytest

from msi.voice import announcement, spoken
from msi.voice.script import LINE_WIDTH
from msi.voice.spelling import DIGITS

NOW = datetime(2026, 3, 10, 12, 0, tzinfo=UTC)


def said(text):
    """On one line, with each digit that is spoken shown as <5>, and a run of them as <54>."""
    script = " ".join(spoken(text, issued_at=NOW).split())
    return re.sub(rf"\b({'|'.join(DIGITS)})\b", lambda word: f"<{DIGITS.index(word[0])}>", script).replace(
        "> <", ""
    )


def test_a_warning_is_a_script_of_short_lines():
    text = (
        "NAVAREA XIV 12/26\nCook Strait.\n1. Wreck in 41-22.3S 174-31.0E.\n2. CANCEL THIS MSG 151800Z MAR 26."
    )
    assert spoken(text, issued_at=NOW).splitlines() == [
        "NAVAREA ONE FOUR, NUMBER ONE TWO STROKE TWO SIX",
        "COOK STRAIT.",
        "PARAGRAPH ONE. WRECK IN",
        "FOUR ONE DEGREES TWO TWO DECIMAL THREE MINUTES SOUTH,",
        "ONE SEVEN FOUR DEGREES THREE ONE DECIMAL ZERO MINUTES EAST.",
        "PARAGRAPH TWO. CANCEL THIS MESSAGE DAY ONE FIVE, TIME",
        "ONE EIGHT ZERO ZERO UTC MARCH TWO SIX.",
    ]


WORDS = {
    "54 52,3 N 2 21,7 W": "<54> DEGREES <52> DECIMAL <3> MINUTES NORTH, "
    "<2> DEGREES <21> DECIMAL <7> MINUTES WEST",
    "N54 52 W002 21": "<54> DEGREES <52> MINUTES NORTH, <002> DEGREES <21> MINUTES WEST",
    "5452N 00221W": "<54> DEGREES <52> MINUTES NORTH, <002> DEGREES <21> MINUTES WEST",
    "54°52′30″N 2°21′45″W": "<54> DEGREES <52> MINUTES <30> SECONDS NORTH, "
    "<2> DEGREES <21> MINUTES <45> SECONDS WEST",
    "IN -33.910, 151.370": "IN <33> DECIMAL <910> DEGREES SOUTH, <151> DECIMAL <370> DEGREES EAST",
    "BETWEEN 54N AND 55N AND 002W AND 003W": "BETWEEN <54> DEGREES NORTH AND <55> DEGREES NORTH "
    "AND <002> DEGREES WEST AND <003> DEGREES WEST",
    "NORTH OF 65-30N": "NORTH OF <65> DEGREES <30> MINUTES NORTH",
    "0800-1600 UTC DAILY 12 THRU 14 MAR": "<0800> TO <1600> UTC DAILY <12> THROUGH <14> MARCH",
    "AT 1800LT 24.3.2026": "AT <1800> LOCAL TIME <24> DOT <3> DOT <2026>",
    "CHARTS 151800 2182": "CHARTS <151800>, <2182>",
    "2.5NM NNE OF IT": "<2> DECIMAL <5> NAUTICAL MILES NORTH-NORTHEAST OF IT",
    "1 NM, 0,5 NM, 1,000 METRES": "<1> NAUTICAL MILE, <0> DECIMAL <5> NAUTICAL MILES, <1> COMMA <000> METRES",
    "DEPTH 12.5M": "DEPTH <12> DECIMAL <5> METRES",
    "BRG 270°T": "BEARING <270> DEGREES TRUE",
    "VHF CH.16, 156.8MHZ": "VHF CHANNEL <16>, <156> DECIMAL <8> MEGAHERTZ",
    "FL(3) 20S": "FLASHING GROUP <3> EVERY <20> SECONDS",
    "Q(6)+LFL 15S": "QUICK GROUP <6> PLUS LONG FLASHING EVERY <15> SECONDS",
    "Oc(2+3)WRG.10s": "OCCULTING GROUP <2> PLUS <3> WHITE RED GREEN EVERY <10> SECONDS",
    "MO(A)": "MORSE CODE ALFA",
    "ALWR 5 SEC": "ALTERNATING WHITE RED EVERY <5> SECONDS",
    "LIGHT CHANGED TO ISO.": "LIGHT CHANGED TO ISOPHASE.",
    "LIGHT F.R, R 090°-180°": "LIGHT FIXED RED, RED <090> TO <180> DEGREES",
    "LIGHT VQ 5S 9 METRES 14/12M": "LIGHT VERY QUICK EVERY <5> SECONDS <9> METRES <14> AND <12> MILES",
    "N CARDINAL LT BUOY NO.3, BYB PILLAR": "NORTH CARDINAL LIGHT BUOY NUMBER <3>, BLACK YELLOW BLACK PILLAR",
    "M/V ISO, CALL SIGN 9HA12": "MOTOR VESSEL ISO, CALL SIGN <9> HOTEL ALFA <12>",
    "FORECAST: SW 5-7 BACK S, OCNL NWLY 25KT. VIS MOD.": "FORECAST: SOUTHWEST <5> TO <7> BACKING SOUTH, "
    "OCCASIONALLY NORTHWESTERLY <25> KNOTS. VISIBILITY MODERATE.",
    "GALE WARNING. LOW 985 55N 10W": "GALE WARNING. LOW <985>, <55> DEGREES NORTH, <10> DEGREES WEST",
    # It adds no meaning of its own to these.
    "500M BERTH": "<500> M BERTH",
    "LIGHT FL 20S 14M 16M": "LIGHT FLASHING EVERY <20> SECONDS <14> M <16> M",
    "TAMPA, FL 33601": "TAMPA, FL <33601>",
    "12 JAN MAYEN BUOYS": "<12> JAN MAYEN BUOYS",
    "TYPHOON WARNING. TYPHOON 05W": "TYPHOON WARNING. TYPHOON <05> W",
}


@pytest.mark.parametrize(("text", "words"), WORDS.items())
def test_each_notation_has_its_words(text, words):
    assert said(text) == words


@pytest.mark.parametrize(
    "text",
    [
        "WRECK IN 55-72.00N 002-21.70W.",
        "WRECK IN 54-52.5 002-21.7.",
        "KEY WEST LIGHT, FL.",
        "TUG ISO AND YACHT NE PLUS ULTRA SHOW A LIGHT.",
        "DO NOT FLY. LIGHT F UNLIT.",
        "S/V F.G. SMITH NEAR THE BUOY.",
        "MAR DEL PLATA. BANDAR E JASK. ANNEX E OF THE CODE.",
        "MOD RANGE. EXP SHIP.",
        "CALL SIGN UNKNOWN.",
        "ÎLE D'YEU. TROMSØ.",
        "SEE WWW.EXAMPLE.ORG/NW/12 OR OPS@EXAMPLE.ORG.",
    ],
)
def test_names_and_what_is_not_understood_stay_as_written(text):
    assert spoken(text, issued_at=NOW) == text


def digits_of(script):
    return "".join(
        each if each.isdigit() else str(DIGITS.index(each))
        for each in re.findall(rf"\d|\b(?:{'|'.join(DIGITS)})\b", script)
    )


@pytest.mark.parametrize("seed", range(10))
def test_every_digit_is_in_the_script_in_order_and_no_other(seed):
    chance = random.Random(seed)
    pieces = [*WORDS, "54-52.30N 002-21.75W", "CANCEL 12/26", "151800 UTC MAR 2026", "1.", "A.", "9TH", "+44"]
    for _ in range(100):
        text = "".join(
            chance.choice(pieces) + chance.choice([" ", " ", ". ", "\n", ",", "-", "/", ""]) for _ in range(5)
        )
        # Slips: other digits, lost characters and stray ones.
        text = re.sub(r"\d", lambda old: str(chance.randrange(10)) if chance.random() < 0.2 else old[0], text)
        text = "".join(
            each if chance.random() > 0.03 else chance.choice(["", *" .,-(§\0\r7"]) for each in text
        )
        script = spoken(text, issued_at=NOW)
        assert digits_of(script) == digits_of(text), text
        assert script == script.upper()
        assert all(len(line) <= LINE_WIDTH or " " not in line for line in script.splitlines()), text


def test_an_announcement_has_its_call_and_its_close():
    assert announcement("North Head", ["FIRST.", "SECOND."]).split("\n\n") == [
        "SÉCURITÉ, SÉCURITÉ, SÉCURITÉ.\nALL STATIONS, ALL STATIONS, ALL STATIONS.\n"
        "THIS IS NORTH HEAD, NORTH HEAD, NORTH HEAD.",
        "FIRST.",
        "BREAK.",
        "SECOND.",
        "THIS IS NORTH HEAD.\nOUT.",
    ]


def test_a_distress_relay_has_its_own_signal_unless_there_is_nothing_to_relay():
    relay, empty = (announcement("North Head", texts, mayday_relay=True) for texts in (["SINKING."], []))
    assert relay.startswith("MAYDAY RELAY, MAYDAY RELAY, MAYDAY RELAY.\n")
    assert "SÉCURITÉ" not in relay
    assert empty.startswith("SÉCURITÉ")
    assert "\n\nNO WARNINGS TO BROADCAST.\n\n" in empty
