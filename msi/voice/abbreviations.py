"""Abbreviations that have one meaning where they stand. S/V, for one, may be a sailing or a survey vessel."""

from msi.patterns import pattern
from msi.voice.script import Script
from msi.voice.spelling import any_of, table
from msi.weather.abbreviations import CODED_WORDS

_ANYWHERE = table(
    """MSG MESSAGE, MSGS MESSAGES, THRU THROUGH, M/V MOTOR VESSEL, F/V FISHING VESSEL, R/V RESEARCH VESSEL,
    M/Y MOTOR YACHT, S/Y SAILING YACHT, R/T RADIOTELEPHONE, PSN POSITION, POSN POSITION, PSNS POSITIONS,
    APPROX APPROXIMATELY, UFN UNTIL FURTHER NOTICE, STBD STARBOARD, OPS OPERATIONS, VCNTY VICINITY,
    NAVWARN NAVIGATIONAL WARNING, NTM NOTICE TO MARINERS, TSS TRAFFIC SEPARATION SCHEME, FREQ FREQUENCY,
    KHZ KILOHERTZ, MHZ MEGAHERTZ, LTBUOY LIGHTBUOY, ATON AID TO NAVIGATION, BRG BEARING, VSL VESSEL"""
)
_BEFORE_A_NUMBER = table("CH CHANNEL, CHS CHANNELS, NR NUMBER, TEL TELEPHONE")
_BEFORE_A_NAME = table("MV MOTOR VESSEL, FV FISHING VESSEL")
# PROB is PROBABLE or PROBABILITY.
_IN_WEATHER = {short: words for short, words in CODED_WORDS.items() if short != "PROB"} | table(
    "NC NO CHANGE, KT KNOTS, HPA HECTOPASCALS, MVG MOVING, VSBY VISIBILITY"
)
_CHANGES = table("BACK BACKING, VEER VEERING")

_ALONE = r"(?<![\w/])"
_TABLES = [
    (pattern(rf"{_ALONE} (?P<it>{any_of(_ANYWHERE)}) (?![A-Z/])", example="THIS MSG"), _ANYWHERE),
    (
        pattern(rf"{_ALONE} (?P<it>{any_of(_BEFORE_A_NUMBER)} \.?) (?= [\s:]* [\d+] )", example="VHF CH.16"),
        _BEFORE_A_NUMBER,
    ),
    (
        pattern(rf"{_ALONE} (?P<it>{any_of(_BEFORE_A_NAME)}) (?= \s+ ['\"]? § )", example="MV §"),
        _BEFORE_A_NAME,
    ),
    # NO 5 KNOT LIMIT has no full stop.
    (
        pattern(rf"{_ALONE} (?P<it> NO\. | N° ) (?= [ ]? \d )", example="BUOY NO.3"),
        table("NO NUMBER, N° NUMBER"),
    ),
    (pattern(rf"{_ALONE} (?P<it>LT) (?= [ -] (?:BUOY|BEACON|VESSEL) )", example="LT BUOY"), {"LT": "LIGHT"}),
    (
        pattern(rf"{_ALONE} (?P<it>NAV[ ]WARN) \b", example="NAV WARN 26/25"),
        {"NAV WARN": "NAVIGATIONAL WARNING"},
    ),
    (pattern(rf"{_ALONE} (?P<it>&) (?!\w)", example="A & B"), {"&": "AND"}),
]
_WEATHER_TABLES = [
    (
        pattern(rf"{_ALONE} (?<!VHF[ -]) (?P<it>{any_of(_IN_WEATHER)}) (?![\w/])", example="BECMG"),
        _IN_WEATHER,
    ),
    (
        pattern(rf"\b (?P<it>{any_of(_CHANGES)}) (?= \s+ (?:§|NORTH|SOUTH|EAST|WEST) )", example="BACK §"),
        _CHANGES,
    ),
    (pattern(r"\b (?P<it>TEND) (?=:)", example="TEND: NC"), {"TEND": "FURTHER OUTLOOK"}),
]


def say_abbreviations(script: Script) -> None:
    for expression, meanings in _TABLES + (_WEATHER_TABLES if script.is_weather else []):
        for match in script.find(expression):
            script.say(match.span("it"), meanings[match["it"].rstrip(".")])
