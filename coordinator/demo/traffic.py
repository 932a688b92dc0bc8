"""The demo's messages. Every event, vessel and aid in them is invented."""

from typing import NamedTuple

OCEAN = "DEMO OCEAN"
COAST = "DEMO COAST"


class Invented(NamedTuple):
    """In `text`, {+5} is the time five hours after issue, and {wreck} the message whose `name` that is."""

    hours_ago: float
    series: str
    text: str
    name: str = ""


ISSUED = (
    Invented(
        24 * 50,
        OCEAN,
        "NORTH SEA.\nFISHER BANK.\nDANGEROUS WRECK LOCATED IN 56-48.30N 004-12.60E.\nLEAST DEPTH 14 METRES.",
    ),
    Invented(
        24 * 39,
        OCEAN,
        "NORWEGIAN SEA.\nHALTEN BANK.\nPLATFORM EXAMPLE ALPHA ESTABLISHED IN 64-51.20N 007-18.40E.\n"
        "500 METRE BERTH REQUESTED.",
    ),
    Invented(24 * 33, OCEAN, "NORTH SEA.\nDOGGER BANK.\nLIGHTBUOY 54-41.70N 001-58.20E UNLIT.", "buoy"),
    Invented(
        24 * 30,
        COAST,
        "SKAGERRAK.\n"
        "JAMMER BAY.\n"
        "SCIENTIFIC MOORING ESTABLISHED IN 57-24.60N 009-02.10E.\n"
        "WIDE BERTH REQUESTED.",
    ),
    Invented(
        24 * 26,
        OCEAN,
        "NORTH SEA.\n"
        "VIKING BANK.\n"
        "1. CABLE OPERATIONS BY CABLESHIP EXAMPLE UNTIL {+900}\n"
        "ALONG A LINE JOINING\n"
        "60-12.00N 000-20.00E, 60-31.00N 002-05.00E, 60-18.00N 004-10.00E.\nWIDE BERTH REQUESTED.\n"
        "2. CANCEL THIS MSG {+901}.",
    ),
    Invented(24 * 22, OCEAN, "CANCEL {buoy} AND THIS MSG."),
    Invented(
        24 * 19,
        OCEAN,
        "NORTH SEA.\n"
        "FORTIES.\n"
        "1. CONTAINER ADRIFT IN 57-52.00N 001-10.00E AT {+0}.\n"
        "2. CANCEL THIS MSG {+72}.",
    ),
    Invented(
        24 * 15, COAST, "NORTH SEA.\nHORNS REEF.\nDANGEROUS WRECK REPORTED IN 55-44.10N 007-21.50E.", "wreck"
    ),
    Invented(
        24 * 12,
        OCEAN,
        "NORTH ATLANTIC OCEAN.\nWEST OF SHETLAND.\n1. SEISMIC SURVEY BY M/V EXAMPLE SURVEYOR UNTIL {+700}\n"
        "IN AREA BOUND BY\n"
        "61-20.00N 004-30.00W, 61-20.00N 002-40.00W,\n"
        "60-35.00N 002-55.00W, 60-30.00N 004-30.00W.\n"
        "WIDE BERTH REQUESTED.\n2. CANCEL THIS MSG {+701}.",
    ),
    Invented(
        24 * 9,
        COAST,
        "NORTH SEA.\n"
        "HORNS REEF.\n"
        "1. DANGEROUS WRECK LOCATED IN 55-44.32N 007-21.18E.\n"
        "LEAST DEPTH 8 METRES.\n"
        "2. CANCEL {wreck}.",
    ),
    Invented(
        24 * 6,
        OCEAN,
        "NORWEGIAN SEA.\n1. GUNNERY EXERCISES FROM {+140} TO {+152}\n"
        "IN AREA WITHIN 30 MILES OF 63-10.00N 002-30.00E.\n2. CANCEL THIS MSG {+153}.",
    ),
    Invented(24 * 4, COAST, "SKAGERRAK.\nSOUTHERN PART.\nLIGHTBUOY 57-47.90N 010-14.30E OFF STATION."),
    Invented(
        40,
        OCEAN,
        "NORTH SEA.\n"
        "GERMAN BIGHT.\n"
        "1. TUG EXAMPLE TOWING RIG, LENGTH OF TOW 1200 METRES,\n"
        "UNTIL {+70} ALONG A LINE JOINING\n"
        "54-20.00N 006-30.00E, 55-40.00N 004-50.00E, 56-20.00N 003-10.00E.\nWIDE BERTH REQUESTED.\n"
        "2. CANCEL THIS MSG {+71}.",
    ),
    Invented(
        5,
        OCEAN,
        "NORTH SEA.\nLONG FORTIES.\n1. DERELICT FISHING VESSEL ADRIFT IN 57-05.00N 000-22.00W\nAT {+0}.\n"
        "2. CANCEL THIS MSG {+72}.",
    ),
)

DRAFT = "NORTH SEA.\nUTSIRA.\nLIGHTBUOY 59-12.40N 004-21.80E NOT WORKING."
SUBMISSION = "NORTH SEA.\nLITTLE FISHER BANK.\nDANGEROUS WRECK REPORTED IN 56°58,4N 006°31,2E."
