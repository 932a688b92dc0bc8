"""Services, routes and advice: the subjects that need no position."""

from itertools import islice

from msi.patterns import Phrases, pattern
from msi.reports import notes
from msi.reports.hazard.vocabulary import Change, Kind
from msi.reports.names import name_after, name_before, name_from, written
from msi.reports.proposal import Field
from msi.reports.wording.aids import name_of_aid
from msi.reports.wording.facts import Facts, Wording, listed, spaced

_FREQUENCY = pattern(r"(?<![\d.,]) (?P<number>\d{3,5}(?:[.,]\d)?) [ ]? KHZ", example="518 KHZ")
_SATELLITES = ("GPS", "GNSS")
_STATION = Phrases("STATION, RADIO, TRANSMITTER, SITE, AERIAL")
_LANES = {
    f"{side}BOUND LANE": Phrases(f"{side}BOUND, {side} BOUND, {side} GOING")
    for side in ("NORTHEAST", "NORTHWEST", "SOUTHEAST", "SOUTHWEST", "NORTH", "SOUTH", "EAST", "WEST")
}
_CELL = pattern(r"\b [A-Z]{2} [1-6] (?=[A-Z]{0,4}\d|[A-Z]{5}\b) [A-Z\d]{5} \b", example="GB301234")
_LEVEL = pattern(
    r"""\b (?: TO | AT | AU | AL? | NOW ) [ ] (?:(?:ISPS|MARSEC|SECURITY)[ ]){0,2}
    (?:(?:LEVEL|NIVEAU|NIVEL)[ ])? (?P<level>[123]) \b (?![.,]\d)""",
    example="TO LEVEL 2",
)
_ANY_LEVEL = pattern(
    r"\b (?: LEVEL | SURETE | PROTECCION | NIVEAU | NIVEL ) [ :]+ (?P<level>[123]) \b", example="LEVEL 2"
)
_WATERS_OF = pattern(
    r"""\b (?: PORTS? | WATERS | FACILITIES | SEA | PUERTOS? | EAUX ) \s (?: OF | IN | AT | DE
        | DU ) \s (?:THE\s)?""",
    example="WATERS OF ",
)
_GOVERNMENT_OF = pattern(
    r"\b (?: GOVERNMENT | GOUVERNEMENT | GOBIERNO ) \s (?: OF | DE | DU ) \s (?:THE\s)?",
    example="GOVERNMENT OF ",
)
_HIGH_FREQUENCY = Phrases("HF, HIGH FREQUENCY")
_IN = pattern(r"(?: [^.] | \.\d ){0,60}? \b (?: IN | AT ) [ ] (?:THE[ ])?", example=" IS CONFIRMED IN ")
_AT = pattern(r"\b AT [ ] (?=[A-Z])", example="AT ALPHA")
_DISEASES = Phrases(
    """CHOLERA, EBOLA, MARBURG, YELLOW FEVER, MPOX, PLAGUE, DENGUE, MEASLES, INFLUENZA, COVID, ZIKA, MALARIA,
    COLERA, FIEVRE JAUNE, FIEBRE AMARILLA"""
)


def radio_service(facts: Facts) -> Wording:
    source = facts.source
    faults = [
        each
        for each in facts.signs.holding(Change.FAULT, Change.CLOSED, Change.REMOVED)
        if each.thing and each.thing.meaning.kind is Kind.SERVICE
    ]
    services = [each.thing for each in faults if each.thing] or facts.signs.things_of(Kind.SERVICE)
    if "INTERFERENCE" in facts.hazard.words() or (services and services[0].meaning.words in _SATELLITES):
        systems = (
            listed(each.meaning.words for each in facts.signs.things if each.meaning.words in _SATELLITES)
            or "GNSS"
        )
        key = (
            f"{systems} INTERFERENCE REPORTED"
            if "INTERFERENCE" in facts.hazard.words()
            else f"{systems} UNRELIABLE"
        )
        return Wording(key, ["SATELLITE POSITIONS MAY BE UNRELIABLE"])
    statements = {source.index_at(each.span.start) for each in services[:3]}
    beside = [
        each for each in facts.signs.things_of(Kind.SERVICE) if source.index_at(each.span.start) in statements
    ]
    bands = [
        each.meaning.words.removesuffix(" SERVICES")
        for each in beside
        if each.meaning.words.endswith(" SERVICES")
    ]
    main = next(
        (each for each in beside if each.meaning.words in ("NAVTEX STATION", "DGPS STATION")),
        services[0] if services else None,
    )
    noun = main.meaning.words if main else "RADIO STATION"
    if bands and (noun.endswith(" SERVICES") or noun == "RADIO STATION"):
        noun = f"{listed(bands)} SERVICES"
    stations = [
        name_before(source, each.start()) or name_after(source, each.end())
        for each in list(facts.all(_STATION))[:9]
    ]
    name = name_of_aid(facts, main) or written(source, next(filter(None, stations), None))
    if (
        not name
        and main
        and (lead := _IN.match(source.plain, main.span.end, source.statement_at(main.span.start).span.end))
    ):
        name = written(source, name_from(source, lead.end()))
    if not name and main and (lead := _AT.search(source.before(main.span.start))):
        name = written(source, name_from(source, main.span.start - len(lead.string) + lead.end()))
    if name and noun.endswith("SERVICES") and f"{name} RADIO" in source.plain:
        name += " RADIO"
    if not name and noun.endswith(("STATION", "SERVICES")):
        source.ask(notes.NO_NAME)
    frequency = facts.find(_FREQUENCY)
    said = {each.state.words for each in faults}
    condition = next(
        (each for each in ("REDUCED POWER", "DISCONTINUED", "UNRELIABLE") if each in said), "OFF AIR"
    )
    return Wording(
        spaced(name, noun, f"({frequency['number'].replace(',', '.')} KHZ)" if frequency else "", condition)
    )


def website_outage(facts: Facts) -> Wording:
    is_ours = facts.source.series in " ".join(facts.source.plain.split())
    return Wording(spaced(facts.source.series * is_ours, "WEBSITE UNUSABLE"))


def routeing(facts: Facts) -> Wording:
    source = facts.source
    changes = [
        each
        for each in facts.signs.holding(Change.CLOSED, Change.ALTERED, Change.ESTABLISHED)
        if each.thing and each.thing.meaning.kind is Kind.ROUTE
    ]
    route = changes[0].thing if changes else None
    said = min(changes, key=lambda each: each.state.change is not Change.CLOSED, default=None)
    state = "AMENDED" if not said or said.state.change is Change.ALTERED else said.state.words
    source.ask(notes.OWN_WORDS)
    return Wording(
        spaced(
            name_of_aid(facts, route),
            route.meaning.words if route else "ROUTE",
            facts.first_of(_LANES),
            state,
        )
    )


def ecdis_anomaly(facts: Facts) -> Wording:
    cells = list(_CELL.finditer(facts.source.plain))[:20]
    for each in cells:
        facts.source.mark(each.span(), Field.WORDS)
    facts.source.ask(notes.OWN_WORDS)
    return Wording(
        "DISPLAY ANOMALIES IN SOME ECDIS",
        [f"ENC {listed(each[0] for each in cells)} AFFECTED" if cells else ""],
    )


def health_advice(facts: Facts) -> Wording:
    disease = facts.find(_DISEASES)
    facts.source.ask(notes.OWN_WORDS)
    lead = disease and _IN.match(facts.source.plain, disease.end())
    place = written(facts.source, lead and name_from(facts.source, lead.end()))
    return Wording(
        "HEALTH ADVISORY",
        [spaced(f"OUTBREAK OF {disease[0]} REPORTED", place and f"IN {place}") if disease else ""],
    )


def security_level(facts: Facts) -> Wording:
    level = facts.find(_LEVEL, _ANY_LEVEL)
    facts.source.ask(notes.OWN_WORDS)
    leads = [*islice(facts.all(_GOVERNMENT_OF), 3), *islice(facts.all(_WATERS_OF), 9)]
    names = (name_from(facts.source, each.end()) for each in leads)
    place = written(facts.source, next(filter(None, names), None))
    state = f"{level['level']} IN FORCE" if level else "CHANGED"
    return Wording(spaced("ISPS CODE. SECURITY LEVEL", state, place and f"FOR {place}"))


def space_weather(facts: Facts) -> Wording:
    kind = listed(facts.hazard.words()) or "DISTURBANCE"
    key = f"SPACE WEATHER. {kind} {'EXPECTED' if facts.is_ahead else 'IN PROGRESS'}"
    radio = "HF RADIO" if facts.find(_HIGH_FREQUENCY) else "RADIO"
    return Wording(key, [f"{radio} AND GNSS SERVICES MAY BE AFFECTED"])


def unknown(facts: Facts) -> Wording:
    return Wording("HAZARD TO NAVIGATION REPORTED")
