"""Which aid a report is about, what it is called, and what kind of mark it is."""

from collections import Counter

from msi.findings import Span
from msi.patterns import Phrases, pattern
from msi.reports import notes
from msi.reports.hazard.glossary import Glossary, Hit
from msi.reports.hazard.signs import Said
from msi.reports.hazard.vocabulary import Kind, Thing
from msi.reports.names import name_after, name_before, name_from, names_in_capitals, written
from msi.reports.proposal import Field
from msi.reports.wording.facts import Facts, spaced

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
_FRONT_OR_REAR = Phrases("FRONT, REAR")
EVERYWHERE = Span(0, 10**9)


def aid_itself(facts: Facts, said: list[Said], within: Span) -> Hit[Thing] | None:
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


def name_in_a_field(facts: Facts) -> Span | None:
    names = (name_from(facts.source, each.end()) for each in _NAME_FIELD.finditer(facts.source.plain))
    return next(filter(None, names), None)


def name_of_aid(facts: Facts, thing: Hit[Thing] | None, within: Span = EVERYWHERE) -> str:
    source = facts.source
    if within == EVERYWHERE and (name := name_in_a_field(facts)):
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
        start = within.start if within != EVERYWHERE else _start_of_row(facts)
        row = None if start is None else _SUBJECT_FIRST.match(source.plain, start)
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


def _start_of_row(facts: Facts) -> int | None:
    """Of the table's row that has the aid's position, since its first cell is likely to be the name."""
    for run in facts.chosen.runs[:1]:
        lead = facts.source.before(run.span.start)
        if lead.endswith(("  ", "|")) and ":" not in lead:
            return run.span.start - len(lead)
    return None


def mark_type(facts: Facts, within: Span = EVERYWHERE) -> str:
    hit = next(
        MARK_TYPES.find(facts.source.plain, within.start, min(within.end, within.start + 20_000)), None
    )
    if hit:
        facts.source.mark(hit.span, Field.WORDS)
    return hit.meaning if hit else ""


def described(
    facts: Facts, thing: Hit[Thing] | None, within: Span = EVERYWHERE, *, needs_name: bool = True
) -> str:
    """Such as `SPECIMEN EAST CARDINAL LIGHTBUOY`."""
    name = facts.name_of(thing) or name_of_aid(facts, thing, within)
    if needs_name and not name:
        facts.source.ask(notes.NO_NAME)
    noun = thing.meaning.words if thing else ""
    kind = mark_type(facts, within) if "BUOY" in noun or "BEACON" in noun or "VIRTUAL" in noun else ""
    row = facts.find(_FRONT_OR_REAR) if noun == "LEADING LIGHT" else None
    return spaced(name, kind, row[0] if row else "", noun)
