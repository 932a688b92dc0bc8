"""Aids that are new, moved, changed or removed, and scientific instruments."""

from msi.geometry import write_position
from msi.patterns import Phrases, pattern
from msi.reports import notes
from msi.reports.hazard.glossary import Hit
from msi.reports.hazard.signs import Said
from msi.reports.hazard.vocabulary import Change, Kind, Thing
from msi.reports.names import name_after, written
from msi.reports.wording.aids import (
    EVERYWHERE,
    aid_itself,
    described,
    mark_type,
    name_in_a_field,
    name_of_aid,
)
from msi.reports.wording.facts import Facts, Wording, spaced
from msi.reports.wording.measures import berth, count_before, distance_near, light_characters

_FOR_GOOD = Phrases("PERMANENT, PERMANENTLY, FOR GOOD, DEFINITIVEMENT, DEFINITIVAMENTE")
_FOR_NOW = Phrases(
    """TEMPORARY, TEMPORARILY, FOR THE WINTER, FOR REPAIR(S), FOR MAINTENANCE, PROVISOIREMENT,
    TEMPORAIREMENT, TEMPORALMENTE"""
)
_RANGE = Phrases("RANGE, REDUCED TO, PORTEE, ALCANCE")
_RANGE_NOW = Phrases("RANGE IS NOW, NEW RANGE, RANGE WILL BE, RANGE NOW, REDUCED TO, INCREASED TO")
_RANGE_AFTER = pattern(
    r"\d[ ]?S [ .,]+ (?:\d+[ ]?M[ .,]+)? (?:RANGE[ ](?:NOW[ ])?)? (?P<miles>[12]?\d) [ ]?N?M \b",
    example="30S 18M",
)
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


def change(facts: Facts) -> Wording:
    changes = [
        each
        for each in facts.signs.holding(Change.ALTERED, Change.REMOVED, Change.ESTABLISHED)
        if each.thing and each.thing.meaning.kind in (Kind.AID, Kind.FITTING)
    ]
    said = max(changes[:50], key=lambda each: _likelihood(facts, each), default=None)
    words = said.state.words if said else "ESTABLISHED"
    is_fitting = said and said.thing and said.thing.meaning.kind is Kind.FITTING and len(changes) == 1
    host = said.thing if said and is_fitting else aid_itself(facts, changes, EVERYWHERE)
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
    match = _RANGE_AFTER.search(facts.source.after(_newest_character(facts)[0] + 1)[:40])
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
        facts.source, name_in_a_field(facts) or (thing and name_after(facts.source, thing.span.end))
    )
    character = _new_character(facts)
    surface = "" if "BUOY" in noun else facts.first_of(_SURFACE)
    key = spaced(noun + "S" * bool(several), name) + (f", {character}," if character else "")
    return Wording(f"{key} ESTABLISHED", [surface, berth(facts, always=True)])
