"""The names of waters in a report: its general area and its locality (M 6, elements 2 and 3)."""

from itertools import islice

from msi.findings import Span
from msi.patterns import Phrases, pattern
from msi.reports.hazard.glossary import Glossary
from msi.reports.names import name_before, name_from, written
from msi.reports.office import PlaceNames
from msi.reports.proposal import Field
from msi.reports.source import Source

_SEAS = """ADRIATIC, AEGEAN, ALBORAN, AMUNDSEN, ANDAMAN, ARABIAN, ARAFURA, BALEARIC, BALTIC, BANDA, BARENTS,
    BEAUFORT, BELLINGSHAUSEN, BERING, BISMARCK, BLACK, CARIBBEAN, CASPIAN, CELEBES, CELTIC, CHUKCHI, CORAL,
    EAST CHINA, FLORES, GREENLAND, IONIAN, IRISH, JAVA, KARA, LABRADOR, LACCADIVE, LAPTEV, LIGURIAN,
    MEDITERRANEAN, MOLUCCA, NORTH, NORWEGIAN, PHILIPPINE, RED, ROSS, SARGASSO, SCOTIA, SOLOMON, SOUTH CHINA,
    SULU, TASMAN, TIMOR, TYRRHENIAN, WEDDELL, WHITE, YELLOW"""
_STRAITS = (
    "BASS, BERING, COOK, DAVIS, DENMARK, DOVER, KOREA, MAKASSAR, MALACCA, SINGAPORE, SUNDA, TAIWAN, TORRES"
)
_OTHERS = """ATLANTIC OCEAN, PACIFIC OCEAN, INDIAN OCEAN, ARCTIC OCEAN, SOUTHERN OCEAN, NORTH ATLANTIC,
    SOUTH ATLANTIC, NORTH PACIFIC, SOUTH PACIFIC, SKAGERRAK, KATTEGAT, GERMAN BIGHT, BRISTOL CHANNEL,
    MOZAMBIQUE CHANNEL, YUCATAN CHANNEL, BAFFIN BAY, HUDSON BAY, PERSIAN GULF, ARABIAN GULF, NORTH CHANNEL,
    THAMES ESTUARY, MORAY FIRTH, GRAND BANKS"""
_TRANSLATED = {
    "ENGLISH CHANNEL": "ENGLISH CHANNEL, LA MANCHE, EN MANCHE, CANAL DE LA MANCHA",
    "NORTH SEA": "MER DU NORD, MAR DEL NORTE",
    "BAY OF BISCAY": "GOLFE DE GASCOGNE, GOLFO DE VIZCAYA, MAR CANTABRICO",
    "DOVER STRAIT": "PAS DE CALAIS",
    "MEDITERRANEAN SEA": "MEDITERRANEE, MEDITERRANEO, THE MEDITERRANEAN",
    "BALTIC SEA": "THE BALTIC",
    "ALBORAN SEA": "MAR DE ALBORAN",
    "CARIBBEAN SEA": "MAR CARIBE, MER DES CARAIBES",
    "GULF OF GUINEA": "GOLFE DE GUINEE",
    "GULF OF MEXICO": "GOLFE DU MEXIQUE",
    "GULF OF ADEN": "GOLFE D ADEN",
    "INDIAN OCEAN": "OCEAN INDIEN, OCEANO INDICO",
    "RED SEA": "MER ROUGE, MAR ROJO",
    "MOZAMBIQUE CHANNEL": "CANAL DU MOZAMBIQUE",
    "GULF OF LION": "GOLFE DU LION, GOLFO DE LEON",
}
_GENERAL_AREAS: Glossary[str] = Glossary(
    [
        *((f"{name.strip()} SEA", f"{name} SEA") for name in _SEAS.split(",")),
        *((f"{name.strip()} STRAIT", f"{name} STRAIT(S)") for name in _STRAITS.split(",")),
        *((name.strip(), name) for name in _OTHERS.split(",")),
        *_TRANSLATED.items(),
    ]
)
_QUARTER = pattern(r"\b (?: (?:NORTH|SOUTH|EAST|WEST){1,2}ERN | CENTRAL ) [ ] \Z", example="SOUTHERN ")
_KINDS = {
    "GOLFE": "GULF",
    "GOLFO": "GULF",
    "BAIE": "BAY",
    "BAHIA": "BAY",
    "DETROIT": "STRAIT",
    "ESTRECHO": "STRAIT",
    "STRAITS": "STRAIT",
}
_KIND_OF = pattern(
    rf"\b (?P<kind> GULF | BAY | STRAIT | SEA | FIRTH | SOUND | {'|'.join(_KINDS)} ) \s (?:OF|DE|DU|DEL) \s",
    example="GULF OF ",
)
_SIDES = {
    "NORD": "NORTH",
    "NORTE": "NORTH",
    "SUD": "SOUTH",
    "SUR": "SOUTH",
    "EST": "EAST",
    "ESTE": "EAST",
    "OUEST": "WEST",
    "OESTE": "WEST",
}
_BESIDE = pattern(
    rf"""\b (?: (?P<off> OFF (?: [ ]THE[ ] (?:[A-Z-]+[ ])? COAST[ ]OF )? | OFFSHORE(?![ ]WIND)
        | AU[ ]LARGE[ ](?:DE|DU|DES) | FRENTE[ ]A )
        | (?P<approaches> APPROACH(?:ES)?[ ]TO )
    | (?P<side> (?:NORTH|SOUTH)[ -]?(?:EAST|WEST) | NORTH | SOUTH | EAST | WEST | [NS][EW] ) [ ]OF
    | (?<!-) (?P<foreign> {"|".join(_SIDES)} ) [ ] (?:DE|DU|DES|DEL) ) \s (?:THE\s)?""",
    example="NORTH OF THE ",
)
_LABELLED = pattern(
    r"\b (?: LOCATION | REGION | (?:GENERAL|SEA)[ ]AREA | LOCALITY ) [ :.-]{2,}", example="LOCATION: "
)
_FEATURE = Phrases(
    """BANK(S), SANDS, SOUND, ROADS, BAY, FIRTH, FJORD, ESTUARY, ANCHORAGE, PIT, CHANNEL, STRAIT, PASSAGE,
    RANGE, FIELD, ISLANDS, BASIN, SHELF"""
)
_ANCHORAGE_OF = pattern(
    r"\b (?: ANCHORAGE | MOUILLAGE | RADE | FONDEADERO ) [ ] (?: (?:OF|AT|DE|DU|DEL)[ ] | D' )",
    example="RADE DE ",
)
# A ship's voyage names places that are far from the hazard.
_VOYAGE = Phrases(
    """ETA, BOUND FOR, NEXT PORT, MY PRESENT POSITION, NOW AT ANCHOR, WE ARE NOW, DESTINATION, PROCEEDING TO,
    OUR OFFICE, BASED"""
)
_MOST_TRIES = 30


def place_names(source: Source) -> PlaceNames:
    area = _general_area(source)
    locality = _locality(source)
    area = area or _country(source)
    plain_area, plain_locality = (each.replace("-", "") for each in (area, locality))
    is_repeat = area and (plain_locality in plain_area or plain_area in plain_locality)
    return PlaceNames(area, "" if is_repeat else locality)


def _is_of_the_hazard(source: Source, at: int) -> bool:
    return not _VOYAGE.search(source.before(at))


def _general_area(source: Source) -> str:
    for span, area in _GENERAL_AREAS.find(source.plain, 0, 20_000):
        if _is_of_the_hazard(source, span.start):
            quarter = _QUARTER.search(source.plain, max(0, span.start - 16), span.start)
            source.mark(Span(quarter.start() if quarter else span.start, span.end), Field.WORDS)
            return (quarter[0] if quarter else "") + area
    for match in islice(_KIND_OF.finditer(source.plain), _MOST_TRIES):
        if _is_of_the_hazard(source, match.start()) and (name := name_from(source, match.end())):
            return f"{_KINDS.get(match['kind'], match['kind'])} OF {written(source, name)}"
    return ""


def _country(source: Source) -> str:
    """As in `east of Eyl, Somalia`, or in the field of a form."""
    for match in islice(_BESIDE.finditer(source.plain), _MOST_TRIES):
        town = name_from(source, match.end())
        if town and source.plain.startswith(", ", town.end) and _is_of_the_hazard(source, match.start()):
            country = name_from(source, town.end + 2)
            if country and source.plain[country.end : country.end + 1] in ".,\n)":
                return written(source, country)
    for match in islice(_LABELLED.finditer(source.plain), _MOST_TRIES):
        name = name_from(source, match.end())
        if name and not any(map(str.isdigit, source.at(name))) and not source.after(name.end).strip(" .§,"):
            return written(source, name)
    return ""


def _locality(source: Source) -> str:
    for match in islice(_BESIDE.finditer(source.plain), _MOST_TRIES):
        is_fault = match["off"] and source.plain.startswith(("STATION", "AIR", "LINE"), match.end())
        if (
            not is_fault
            and _is_of_the_hazard(source, match.start())
            and (name := name_from(source, match.end()))
        ):
            side = (match["side"] or _SIDES.get(match["foreign"], "")).replace("-", "").replace(" ", "")
            lead = f"{side} OF" if side else "OFF" if match["off"] else "APPROACHES TO"
            return f"{lead} {written(source, name)}"
    for match in islice(_FEATURE.finditer(source.plain), _MOST_TRIES):
        is_a_name = source.text[slice(*match.span())].istitle() or match[0] in ("ANCHORAGE", "ROADS")
        if (
            is_a_name
            and _is_of_the_hazard(source, match.start())
            and (name := name_before(source, match.start()))
        ):
            return written(source, Span(name.start, match.end()))
    for match in islice(_ANCHORAGE_OF.finditer(source.plain), _MOST_TRIES):
        if _is_of_the_hazard(source, match.start()) and (name := name_from(source, match.end())):
            return f"{written(source, name)} ANCHORAGE"
    return ""
