"""Finding the names of waters in a report."""

import re

_SEAS = """ADRIATIC AEGEAN ALBORAN AMUNDSEN ANDAMAN ARABIAN ARAFURA BALEARIC BALTIC BANDA BARENTS BEAUFORT
    BELLINGSHAUSEN BERING BISMARCK BLACK CARIBBEAN CASPIAN CELEBES CELTIC CHUKCHI CORAL FLORES GREENLAND
    IONIAN IRISH JAVA KARA LABRADOR LACCADIVE LAPTEV LIGURIAN MEDITERRANEAN MOLUCCA NORTH NORWEGIAN PHILIPPINE
    RED ROSS SARGASSO SCOTIA SOLOMON SULU TASMAN TIMOR TYRRHENIAN WEDDELL WHITE YELLOW CHINA SIBERIAN"""
_OTHER_WATERS = (
    r"(?:ATLANTIC|PACIFIC|INDIAN|ARCTIC|SOUTHERN) OCEAN|(?:NORTH|SOUTH) "
    r"(?:ATLANTIC|PACIFIC)|SKAGERRAK|KATTEGAT"
    r"|(?:(?<=THE )|(?<=ERN ))(?:MEDITERRANEAN|BALTIC)"
    r"|(?:ENGLISH|BRISTOL|MOZAMBIQUE|YUCATAN) CHANNEL|(?:BAFFIN|HUDSON) BAY"
    r"|(?:PERSIAN|ARABIAN) GULF|GERMAN BIGHT"
    r"|(?:DOVER|MALACCA|SINGAPORE|TAIWAN|KOREA|TORRES|BASS|COOK|DAVIS|DENMARK|BERING|MAKASSAR|SUNDA) STRAIT"
    r"|(?:GULF|BAY|STRAITS?) OF (?:ST\.? |SAINT )?\w+|SEA OF (?:JAPAN|OKHOTSK|AZOV|MARMARA|CRETE)"
)
_QUARTER = r"(?:NORTH|SOUTH|EAST|WEST){1,2}(?:ERN)?|CENTRAL"
_GENERAL_AREA = re.compile(
    rf"\b(?:(?:{_QUARTER}) ){{0,2}}(?:(?:{'|'.join(_SEAS.split())}) SEA|{_OTHER_WATERS})\b",
    re.IGNORECASE,
)
_NAME = r"(?!The\b)[A-ZÅÄÖØÆ][a-zà-ÿ']+(?:[ -][A-ZÅÄÖØÆ][a-zà-ÿ']+){0,2}"
_LOCALITY = re.compile(
    rf"\b(?:[Oo]ff|[Aa]pproaches to) (?:the )?{_NAME}"
    rf"|\b{_NAME} (?:Banks?|Shoals?|Sands?|Sound|Roads|Bay|Firth|Fjord|Estuary|Anchorage|Approach(?:es)?)\b"
)


def general_area_in(prose: str) -> str:
    found = _GENERAL_AREA.search(" ".join(prose.split()))
    return found[0].upper() if found else ""


def locality_in(prose: str) -> str:
    """Needs the capitals of ordinary writing to tell a name from other words."""
    found = _LOCALITY.search(" ".join(prose.split()))
    return found[0].upper().replace(" THE ", " ") if found else ""
