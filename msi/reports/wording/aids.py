"""Lights, buoys, beacons and scientific instruments."""

from collections import Counter

from msi.checks.plane import miles_between
from msi.findings import Span
from msi.geometry import Shape, write_position
from msi.patterns import Phrases, pattern
from msi.reports import notes
from msi.reports.hazard.glossary import Glossary, Hit
from msi.reports.hazard.signs import Said
from msi.reports.hazard.vocabulary import Change, Kind, Thing
from msi.reports.names import name_after, name_before, name_from, names_in_capitals, written
from msi.reports.proposal import Field
from msi.reports.wording.facts import Facts, Wording, listed, spaced
from msi.reports.wording.measures import berth, count_before, distance_near, light_characters

MARK_TYPES: Glossary[str] = Glossary(
    {
        "NORTH CARDINAL": "NORTH CARDINAL, N CARDINAL, CARDINAL NORTH, CARDINALE NORD, CARDINAL NORTE, NCM",
        "SOUTH CARDINAL": "SOUTH CARDINAL, S CARDINAL, CARDINAL SOUTH, CARDINALE SUD, CARDINAL SUR, SCM",
        "EAST CARDINAL": "EAST CARDINAL, E CARDINAL, CARDINAL EAST, CARDINALE EST, CARDINAL ESTE, ECM",
        "WEST CARDINAL": "WEST CARDINAL, W CARDINAL, CARDINAL WEST, CARDINALE OUEST, CARDINAL OESTE, WCM",
        "PORT HAND": "PORT HAND, PORT LATERAL, LATERALE BABORD, DE BABOR",
        "STARBOARD HAND": "STARBOARD HAND, STARBOARD LATERAL, STBD HAND, LATERALE TRIBORD, DE ESTRIBOR",
        "SAFE WATER": "SAFE WATER, EAUX SAINES, AGUAS NAVEGABLES",
        "ISOLATED DANGER": "ISOLATED DANGER, DANGER ISOLE, PELIGRO AISLADO",
        "SPECIAL": """SPECIAL MARK(S), SPECIAL BUOY(S), SPECIAL LIGHT, SPECIAL PURPOSE, MARQUE SPECIALE,
            MARCA ESPECIAL""",
        "EMERGENCY WRECK MARKING": "EMERGENCY WRECK, EWMB",
    }.items()
)
_NAME_FIELD = pattern(
    r"""(?: (?m:^) [ *-]* (?: (?:AID|ATON|STATION|ASSET|SITE|BUOY|PLATFORM)(?:[ ]NAME)?
        | NAME (?:[ ]OF[ ](?:AID|ATON|LIGHT|STATION|MARK))? | AID[ ]TO[ ]NAVIGATION | NOM
        | NOMBRE ) (?: [ .]*[:=|] [ ]* | [ ]{3,} | \t )
    | \b (?: NOMMEE? | DENOMINAD[AO] | NAMED | CALLED(?:[ ]IT)? | NAME[ ]IS | (?:BUOY|LIGHT)[ ]NAME[ ]?:
    | KEEPER[ ]AT ) [ ] )""",
    example="AID NAME: ",
)
_SUBJECT_FIRST = pattern(r"\W* (?: \d\d?\W+ | [A-Z]\W+(?=[A-Z]{2}) )?", example="1. ")
_FOR_GOOD = Phrases("PERMANENT, PERMANENTLY, FOR GOOD, DEFINITIVEMENT, DEFINITIVAMENTE")
_FOR_NOW = Phrases(
    """TEMPORARY, TEMPORARILY, FOR THE WINTER, FOR REPAIR(S), FOR MAINTENANCE, PROVISOIREMENT,
    TEMPORAIREMENT, TEMPORALMENTE"""
)
_RANGE = Phrases("RANGE, REDUCED TO, PORTEE, ALCANCE")
_RANGE_NOW = Phrases("RANGE IS NOW, NEW RANGE, RANGE WILL BE, RANGE NOW, REDUCED TO, INCREASED TO")
_RANGE_AFTER = pattern(r"\d[ ]?S [ .,]+ (?:\d+[ ]?M[ .,]+)? (?P<miles>[12]?\d) [ ]?N?M \b", example="30S 18M")
_NEW_CHARACTER = pattern(
    r"\b (?: TO | NOW | NEW | WILL | BECOMES | NOUVEAU | NUEVA | DESORMAIS ) \b [^.]{0,35} \Z",
    example="CHANGED TO ",
)
_OLD_CHARACTER = pattern(
    r"""\b (?: FROM | OLD | WAS | PREVIOUS(?:LY)? | FORMER(?:LY)? | INSTEAD[ ]OF | EXISTING | ANCIEN ) \b
    [^.\d]{0,25} \Z""",
    example="FROM ",
)
_SURFACE = {
    "NO SURFACE MARKER": Phrases("NO SURFACE, SUBSURFACE, SUB SURFACE, UNMARKED"),
    "MARKED BY YELLOW BUOY": Phrases("YELLOW, JAUNE, AMARILLA"),
    "MARKED BY BUOY": Phrases("SURFACE BUOY, MARKER BUOY, SURFACE MARKER"),
}
_FRONT_OR_REAR = Phrases("FRONT, REAR")
_EVERYWHERE = Span(0, 10**9)


def casualty(facts: Facts) -> Wording:
    faults = _current(facts, [each for each in facts.signs.holding(Change.FAULT) if _is_of_an_aid(each)])
    if (
        len(facts.geometries) > 1
        and facts.chosen.runs
        and not facts.chosen.seen
        and all(each.shape is Shape.POINT for each in facts.geometries)
    ):
        return Wording(
            "", [_one_of_several(facts, at, faults) for at in range(len(facts.geometries))], holds_places=True
        )
    aid, condition = _aid_and_condition(facts, faults, _EVERYWHERE)
    if seen := facts.chosen.seen:
        charted, now = (write_position(each.positions[0]) for each in facts.geometries)
        condition = condition if "OFF STATION" in condition else listed(["OFF STATION", condition])
        return Wording("", [f"{aid} {charted} {condition}", f"REPORTED IN {now}"], holds_places=bool(seen))
    return Wording(aid, [condition])


def _is_of_an_aid(said: Said) -> bool:
    kinds = (Kind.AID, Kind.FITTING, Kind.INSTRUMENT, Kind.STRUCTURE)
    return not said.thing or said.thing.meaning.kind in kinds or said.state.words in ("UNLIT", "OFF STATION")


def _is_of_a_fitting(said: Said) -> bool:
    return bool(said.thing and said.thing.meaning.kind is Kind.FITTING)


def _current(facts: Facts, faults: list[Said]) -> list[Said]:
    """Without what is mended since, and without titles and older letters where the letter itself tells."""
    mended = {
        each.thing.meaning.words: each.span.start
        for each in facts.signs.said
        if each.thing and not facts.source.age_at(each.span.start)
        if (each.state.change is Change.RESTORED and not each.is_ahead and not each.is_denied)
    }

    def rank(said: Said) -> tuple[bool, int, bool]:
        statement = facts.source.statement_at(said.span.start)
        is_mended = (
            bool(said.thing)
            and mended.get(said.thing.meaning.words if said.thing else "", -1) > said.span.start
            and len({each.thing and each.thing.meaning.words for each in faults}) > 1
        )
        return is_mended, statement.age, statement.is_title

    best = min(map(rank, faults[:50]), default=None)
    return [each for each in faults if rank(each) == best][:50]


def _one_of_several(facts: Facts, at: int, faults: list[Said]) -> str:
    source = facts.source
    points = [each for run in facts.chosen.runs for each in run.points if each.position]
    # The geometry is rounded, so it may not equal its point.
    place = facts.geometries[at].positions[0]
    point = min(points, key=lambda each: miles_between(each.position or place, place))
    start, end = source.statement_at(point.span.start).span
    before = [each.span.end for each in points if start <= each.span.end <= point.span.start]
    after = [each.span.start for each in points if point.span.end <= each.span.start < end]
    own = [
        each
        for each in faults
        if (point.span.start if before else start) <= each.span.start < min(after, default=end)
    ]
    aid, condition = _aid_and_condition(
        facts, own or faults, Span(max(before, default=start), point.span.start)
    )
    return f"{aid} {write_position(facts.geometries[at].positions[0])} {condition}"


def _aid_and_condition(facts: Facts, faults: list[Said], within: Span) -> tuple[str, str]:
    host = _host(facts, faults, within)
    conditions = []
    # A light that is dim after a failure is not out.
    if any(each.state.words in ("UNRELIABLE", "REDUCED POWER") for each in faults):
        faults = [each for each in faults if each.state.words != "INOPERATIVE" or _is_of_a_fitting(each)]
    for fault in faults:
        facts.source.mark(fault.span, Field.WORDS)
        thing = fault.thing.meaning if fault.thing else None
        words = fault.state.words
        if thing and thing.kind is Kind.FITTING and words != "OFF STATION" and (words != "UNLIT" or not host):
            conditions.append(f"{thing.words} {words.replace('UNLIT', 'INOPERATIVE')}")
        else:
            is_lit = (
                not thing
                or thing.words != "BEACON"
                or "LIGHT" in facts.source.plain[slice(*(fault.thing or fault).span)]
            )
            conditions.append(
                {
                    "INOPERATIVE": "UNLIT" if is_lit else words,
                    "UNRELIABLE": "LIGHT UNRELIABLE",
                    "REDUCED POWER": "LIGHT UNRELIABLE",
                }.get(words, words)
            )
    fittings = [each for each in conditions if each.startswith(("RACON", "FOG", "AIS", "TOPMARK"))]
    if fittings and not any(
        each.state.words != "INOPERATIVE"
        for each in faults
        if each.thing and each.thing.meaning.kind is Kind.AID
    ):
        conditions = (
            fittings
            if all(
                facts.source.is_title(each.span.start)
                or (each.thing and each.thing.meaning.kind is Kind.FITTING)
                for each in faults
            )
            else conditions
        )
    if not conditions:
        facts.source.ask(notes.NO_CONDITION)
    aid = described(facts, host, within)
    conditions.sort(key=lambda each: each in fittings)
    condition = listed(conditions) or "UNRELIABLE"
    if aid.endswith(" LIGHT"):
        condition = condition.removeprefix("LIGHT ")
    if condition.startswith(("FOG", "AIS", "TOPMARK")):
        fitting, _, condition = conditions[0].rpartition(" ")
        return spaced(aid, fitting), listed([condition, *conditions[1:]])
    return aid or "AID TO NAVIGATION", condition


def _host(facts: Facts, said: list[Said], within: Span) -> Hit[Thing] | None:
    """The aid itself. The light of a buoy is not the aid."""
    aids = facts.signs.things_of(Kind.AID, Kind.INSTRUMENT)
    aids = [each for each in aids if within.start <= each.span.start < within.end] or aids
    spoken_of = [each.thing for each in said if each.thing in aids and each.thing]
    named = [each for each in aids[:30] if _own_name(facts, each)]
    likely = [each for each in spoken_of if each in named] or named or spoken_of or aids
    virtual = [each for each in aids if each.meaning.words.startswith("VIRTUAL")]
    carriers = virtual or [
        each
        for each in (likely if named else aids)
        if each.meaning.words not in ("LIGHT", "AID TO NAVIGATION")
    ]
    return next(iter(carriers or likely or facts.signs.things_of(Kind.STRUCTURE)), None)


def _own_name(facts: Facts, thing: Hit[Thing]) -> Span | None:
    source = facts.source
    before, after = name_before(source, thing.span.start), name_after(source, thing.span.end)
    is_foreign = source.plain.startswith(
        ("PHARE", "FEU", "FARO", "BO", "BALI", "LUZ", "TOUR", "ESTACION"), thing.span.start
    )
    return (after or before) if is_foreign else (before or after)


def _name_in_a_field(facts: Facts) -> Span | None:
    names = (name_from(facts.source, each.end()) for each in _NAME_FIELD.finditer(facts.source.plain))
    return next(filter(None, names), None)


def name_of_aid(facts: Facts, thing: Hit[Thing] | None, within: Span = _EVERYWHERE) -> str:
    source = facts.source
    if within == _EVERYWHERE and (name := _name_in_a_field(facts)):
        return written(source, name)
    kinds = (
        (thing.meaning.kind,)
        if thing and thing.meaning.kind not in (Kind.AID, Kind.FITTING)
        else (Kind.AID, Kind.FITTING)
    )
    things = [each for each in facts.signs.things_of(*kinds) if within.start <= each.span.start < within.end][
        :30
    ]
    things.sort(
        key=lambda each: (
            source.age_at(each.span.start),
            source.is_title(each.span.start),
            each != thing,
        )
    )
    names = [(each, name) for each in things if (name := _own_name(facts, each))]
    if not names:
        row = _SUBJECT_FIRST.match(source.plain, within.start) if within != _EVERYWHERE else None
        return written(source, name_from(source, row.end()) if row else next(names_in_capitals(source), None))
    # A name that is given twice, as in the title and the letter, is surely the aid's.
    counts = Counter(source.at(name) for _, name in names)
    age = source.age_at(names[0][1].start)
    own = [
        each for each in names if source.age_at(each[1].start) == age and not source.is_title(each[1].start)
    ] or names
    owner, name = max(
        own, key=lambda each: ("§" in source.around(each[1].start), counts[source.plain[slice(*each[1])]] > 1)
    )
    number = name_after(source, owner.span.end) if name.start < owner.span.start else None
    has_number = number and any(map(str.isdigit, source.at(number))) and number.end - number.start < 7
    return spaced(
        written(source, name), written(source, number) if has_number and "BUOY" in owner.meaning.words else ""
    )


def mark_type(facts: Facts, within: Span = _EVERYWHERE) -> str:
    hit = next(
        MARK_TYPES.find(facts.source.plain, within.start, min(within.end, within.start + 20_000)), None
    )
    if hit:
        facts.source.mark(hit.span, Field.WORDS)
    return hit.meaning if hit else ""


def described(
    facts: Facts, thing: Hit[Thing] | None, within: Span = _EVERYWHERE, *, needs_name: bool = True
) -> str:
    """Such as `SPECIMEN EAST CARDINAL LIGHTBUOY`."""
    name = facts.name_of(thing) or name_of_aid(facts, thing, within)
    if needs_name and not name:
        facts.source.ask(notes.NO_NAME)
    noun = thing.meaning.words if thing else ""
    kind = mark_type(facts, within) if "BUOY" in noun or "BEACON" in noun or "VIRTUAL" in noun else ""
    row = facts.find(_FRONT_OR_REAR) if noun == "LEADING LIGHT" else None
    return spaced(name, kind, row[0] if row else "", noun)


def change(facts: Facts) -> Wording:
    changes = [
        each
        for each in facts.signs.holding(Change.ALTERED, Change.REMOVED, Change.ESTABLISHED)
        if each.thing and each.thing.meaning.kind in (Kind.AID, Kind.FITTING)
    ]
    said = max(changes[:50], key=lambda each: _likelihood(facts, each), default=None)
    words = said.state.words if said else "ESTABLISHED"
    is_fitting = said and said.thing and said.thing.meaning.kind is Kind.FITTING and len(changes) == 1
    host = said.thing if said and is_fitting else _host(facts, changes, _EVERYWHERE)
    aid = described(facts, host, needs_name=words != "ESTABLISHED") or "AID TO NAVIGATION"
    character = _new_character(facts)
    if words == "ESTABLISHED" and (rows := _established_in_rows(facts, host)):
        return Wording("", rows, holds_places=True)
    if words == "ESTABLISHED":
        several = "S" if len(facts.geometries) > 1 and aid.endswith(("BUOY", "LIGHT", "BEACON")) else ""
        fittings = [
            each.meaning.words
            for each in facts.signs.things_of(Kind.FITTING)
            if each != host and each.meaning.words == "RACON"
        ]
        return Wording(
            f"{aid}{several}{f', {character},' if character else ''} ESTABLISHED",
            [f"FITTED WITH {each}" for each in fittings[:1]],
        )
    if words == "MOVED TO" and len(facts.geometries) == 1:
        return Wording(
            "", [f"{aid} MOVED TO {write_position(facts.geometries[0].positions[0])}"], holds_places=True
        )
    if words in ("DISCONTINUED", "REMOVED"):
        facts.source.ask(notes.CHANGE_OR_CASUALTY, said.span if said else (0, 0))
        is_for_now = facts.find(_FOR_NOW) and not facts.find(_FOR_GOOD)
        return Wording(aid, ["TEMPORARILY REMOVED" if is_for_now else f"PERMANENTLY {words}"])
    distance = distance_near(facts, _RANGE, shortest=1000)
    reach = distance and f"{distance.miles(facts.source):g} MILES"
    if not (character and words == "CHANGED TO") and reach:
        facts.source.ask(notes.CHANGE_OR_CASUALTY, said.span if said else (0, 0))
        return Wording(
            aid, [f"RANGE REDUCED TO {reach}" if words.startswith("RANGE") else f"CHANGED TO RANGE {reach}"]
        )
    if not character:
        facts.source.ask(notes.OWN_WORDS)
    return (
        Wording(aid, [spaced("CHANGED TO", character, _new_range(facts))])
        if character
        else Wording(f"{aid} CHANGED")
    )


def _established_in_rows(facts: Facts, host: Hit[Thing] | None) -> list[str]:
    """New aids that are listed one to a line each have their own name, kind and light."""
    source = facts.source
    points = [each for run in facts.chosen.runs for each in run.points if each.position]
    rows = [source.statement_at(each.span.start).span for each in points]
    if not 1 < len(set(rows)) == len(rows) == len(facts.geometries):
        return []
    characters = light_characters(facts)
    shared = [words for at, words in characters if not any(at in range(*row) for row in rows)]
    sentences = []
    for row, geometry in zip(rows, facts.geometries, strict=True):
        character = next(iter([words for at, words in characters if at in range(*row)] or shared), "")
        noun = host.meaning.words if host else "AID TO NAVIGATION"
        aid = spaced(name_of_aid(facts, host, row), mark_type(facts, row), noun)
        lit = f", {character}," if character else ""
        sentences.append(f"{aid}{lit} ESTABLISHED IN {write_position(geometry.positions[0])}")
    return sentences


def _likelihood(facts: Facts, said: Said) -> tuple[bool, bool]:
    """NEW alone says little: a buoy that was moved has a new position."""
    is_vague = facts.source.at(said.span) in ("NEW", "CHANGE", "CHANGES", "NOUVELLE", "NUEVA")
    return not is_vague and not facts.source.is_title(said.span.start), (
        said.state.change is Change.ALTERED and not is_vague
    ) or said.state.words == "DISCONTINUED"


def _new_character(facts: Facts) -> str:
    return _newest_character(facts)[1]


def _new_range(facts: Facts) -> str:
    """In a light list, the range in miles follows the period: `Fl(4) W 30s 18M`."""
    match = _RANGE_AFTER.search(facts.source.after(_newest_character(facts)[0] + 1)[:30])
    if match:
        return f"{match['miles']} MILES"
    distance = distance_near(facts, _RANGE_NOW, shortest=1000)
    return f"{distance.miles(facts.source):g} MILES" if distance else ""


def _newest_character(facts: Facts) -> tuple[int, str]:
    def likelihood(found: tuple[int, str]) -> tuple[bool, bool]:
        lead = facts.source.before(found[0])
        is_new = _NEW_CHARACTER.search(lead)
        is_old = _OLD_CHARACTER.search(lead)
        return not is_old or bool(is_new and is_new.start() > is_old.start()), bool(is_new)

    return max(light_characters(facts)[:20], key=likelihood, default=(0, ""))


def instrument(facts: Facts) -> Wording:
    things = facts.signs.things_of(Kind.INSTRUMENT)
    thing = max(
        things[:30],
        key=lambda each: "BUOY" in each.meaning.words and "SCIENTIFIC" not in each.meaning.words,
        default=None,
    )
    has_buoy = any("BUOY" in each.meaning.words for each in facts.signs.things)
    noun = thing.meaning.words if thing else "SCIENTIFIC BUOY" if has_buoy else "SCIENTIFIC MOORING"
    several = len(facts.geometries) > 1 or (thing and (count_before(facts, thing.span.start) or 0) > 1)
    name = written(
        facts.source, _name_in_a_field(facts) or (thing and name_after(facts.source, thing.span.end))
    )
    character = _new_character(facts)
    surface = "" if "BUOY" in noun else facts.first_of(_SURFACE)
    key = spaced(noun + "S" * bool(several), name) + (f", {character}," if character else "")
    return Wording(f"{key} ESTABLISHED", [surface, berth(facts, always=True)])
