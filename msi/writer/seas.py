"""Finding the names of waters in a report."""

from msi.patterns import pattern

_SEAS = """ADRIATIC AEGEAN ALBORAN AMUNDSEN ANDAMAN ARABIAN ARAFURA BALEARIC BALTIC BANDA BARENTS BEAUFORT
    BELLINGSHAUSEN BERING BISMARCK BLACK CARIBBEAN CASPIAN CELEBES CELTIC CHUKCHI CORAL FLORES GREENLAND
    IONIAN IRISH JAVA KARA LABRADOR LACCADIVE LAPTEV LIGURIAN MEDITERRANEAN MOLUCCA NORTH NORWEGIAN PHILIPPINE
    RED ROSS SARGASSO SCOTIA SOLOMON SULU TASMAN TIMOR TYRRHENIAN WEDDELL WHITE YELLOW CHINA SIBERIAN"""
_QUARTER = r"(?: (?:NORTH|SOUTH|EAST|WEST){1,2} (?:ERN)? | CENTRAL )"
_GENERAL_AREA = pattern(
    rf"""(?i) \b (?:{_QUARTER}[ ]){{0,2}} (?:
        (?:{"|".join(_SEAS.split())}) [ ]SEA
        | (?:ATLANTIC|PACIFIC|INDIAN|ARCTIC|SOUTHERN) [ ]OCEAN
        | (?:NORTH|SOUTH) [ ] (?:ATLANTIC|PACIFIC)
        | SKAGERRAK | KATTEGAT | GERMAN[ ]BIGHT
        | (?: (?<=THE[ ]) | (?<=ERN[ ]) ) (?:MEDITERRANEAN|BALTIC)  # alone, it may be a ship's name
        | (?:ENGLISH|BRISTOL|MOZAMBIQUE|YUCATAN) [ ]CHANNEL
        | (?:BAFFIN|HUDSON) [ ]BAY
        | (?:PERSIAN|ARABIAN) [ ]GULF
        | (?: DOVER | MALACCA | SINGAPORE | TAIWAN | KOREA | TORRES | BASS | COOK | DAVIS | DENMARK | BERING
            | MAKASSAR | SUNDA ) [ ]STRAIT
        | (?:GULF|BAY|STRAITS?) [ ]OF[ ] (?:ST\.?[ ]|SAINT[ ])? \w+
        | SEA[ ]OF[ ] (?:JAPAN|OKHOTSK|AZOV|MARMARA|CRETE)
    ) \b""",
    example="southern North Sea",
)
_NAME = r"(?!The\b) [A-ZÅÄÖØÆ][a-zà-ÿ']+ (?: [ -] [A-ZÅÄÖØÆ][a-zà-ÿ']+ ){0,2}"
_LOCALITY = pattern(
    rf"""\b (?: [Oo]ff | [Aa]pproaches[ ]to ) [ ] (?:the[ ])? {_NAME}
    | \b {_NAME} [ ] (?: Banks? | Shoals? | Sands? | Sound | Roads | Bay | Firth | Fjord | Estuary | Anchorage
        | Approach(?:es)? ) \b""",
    example="off Flamborough Head",
)


def general_area_in(prose: str) -> str:
    found = _GENERAL_AREA.search(" ".join(prose.split()))
    return found[0].upper() if found else ""


def locality_in(prose: str) -> str:
    """Needs the capitals of ordinary writing to tell a name from other words."""
    found = _LOCALITY.search(" ".join(prose.split()))
    return found[0].upper().replace(" THE ", " ") if found else ""
