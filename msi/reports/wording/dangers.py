"""Wrecks, shoals and things adrift."""

from msi.patterns import Phrases, just_before, pattern
from msi.reports.distances import DISTANCE, Distance
from msi.reports.hazard.glossary import Hit
from msi.reports.hazard.vocabulary import Change, Kind, Thing
from msi.reports.names import name_after, name_before, written
from msi.reports.wording.aids import mark_type
from msi.reports.wording.facts import Facts, Wording, listed, spaced
from msi.reports.wording.measures import (
    berth,
    compass_point,
    count_before,
    least_depth,
    safety_zone,
)

# The manual keeps LOCATED for a position that a survey has confirmed.
_SURVEYED = Phrases(
    """SURVEY, SURVEYED, MULTIBEAM, SIDE SCAN, SIDESCAN, LEVE, MULTIFAISCEAUX, LEVANTAMIENTO, MULTIHAZ,
    BEEN LOCATED, WAS LOCATED, WE LOCATED, LOCATED BY"""
)
_UNSURVEYED = Phrases(
    """NOBODY HAS SURVEYED, NOT BEEN SURVEYED, NOT SURVEYED, NOT YET SURVEYED, NO SURVEY, UNSURVEYED,
    TO BE SURVEYED, SURVEY IS PLANNED, SURVEY PLANNED, SURVEY WILL, WILL SURVEY, SURVEY PENDING,
    UNCONFIRMED"""
)
_UNMARKED = Phrases(
    "UNMARKED, NOT MARKED, NOT YET MARKED, NOT BUOYED, NON BALISEE, SIN BALIZAR, NO BALIZADO, SIN SENALIZAR"
)
_MARKED = pattern(
    r"""(?<!BE[ ]) \b (?: MARKED | BUOYED | BALISEE | BALIZADO | SENALIZADO ) \b
    | BUOYS? [ ] (?:HA(?:S|VE)[ ]BEEN[ ])? LAID""",
    example="MARKED",
)
_MAST = pattern(
    r"""\b (?: MASTS? | MAT | MASTIL | SUPERSTRUCTURE | WHEELHOUSE ) \b [^.]{0,30} (?: VISIBLE | SHOW | ABOVE
        | EMERGE | DRIES )""",
    example="MAST VISIBLE",
)
_SIZE_BEFORE = pattern(rf"{DISTANCE} [ ] (?:[A-Z-]+[ ]){{0,3}} \Z", example="22 M STEEL ")
_SIZE_AFTER = pattern(
    rf"""[^.§]{{0,40}}? (?: \( | LOA[ :]* | LENGTH[ :]* | ,[ ] (?:ABOUT[ ])? | DE[ ] ) {DISTANCE}
    (?![ ](?:OF|DE[ ]FOND|DEEP))""",
    example=" (22 M)",
)
_DRIFT = pattern(
    r"""\b (?: DRIFT(?:ING|S)? | SETTING | MOVING ) [ :]+ (?: (?: SLOWLY | TO | TOWARDS | THE | APPROX\.?
        | IS ) [ ] ){0,3}
    (?P<towards> (?:(?:NORTH|SOUTH|EAST|WEST)[ -]?){1,2} | [NSEW]{1,3}\b )""",
    example="DRIFTING NE",
)
_COLOURS = Phrases("RED, BLUE, WHITE, YELLOW, ORANGE, GREEN, BLACK, GREY")
_COLOURED = pattern(rf"(?P<colour>{_COLOURS}) [ ] (?:[A-Z\d-]+[ ]){{0,2}} \Z", example="BLUE STEEL ")
_CAPSIZED = Phrases(
    "CAPSIZED, UPTURNED, OVERTURNED, CHAVIRE(E), RETOURNE(E), VOLCADO, VOLCADA, QUILLA AL SOL"
)
_AWASH = Phrases(
    """AWASH, SEMI SUBMERGED, HALF SUBMERGED, PARTLY SUBMERGED, PARTIALLY SUBMERGED, ENTRE DEUX EAUX,
    SEMISUMERGIDO"""
)
_OWN = pattern(
    r"""\b (?: OUR | MY | OWN | REPORTING | BY | FROM | MASTER | ABOARD | BOARD ) [ ,:]+ (?:THE[ ])?
    (?:[A-Z]+[ ])? \Z""",
    example="OUR ",
)
_REPORTS = pattern(
    r"[^.]{0,40}? \b (?: REPORTS | REPORTED[ ](?:THAT|AN?) | SIGHTED[ ]AN? | SIGNALE | INFORMA ) \b",
    example=" ALPHA REPORTS",
)
_UNCOUNTED = ("TIMBER", "DEBRIS")


def wreck(facts: Facts) -> Wording:
    vessel = _casualty(facts, facts.hazard.evidence[0].span.start)
    described = _described(facts, vessel) if vessel else ""
    if facts.hazard.words()[:1] == ["AGROUND"]:
        return Wording(f"{described or 'VESSEL'} AGROUND", [berth(facts, always=True)])
    remarks = [
        f"WRECK OF {described}" if described not in ("", "VESSEL") else "",
        least_depth(facts, or_any=False),
        "MAST VISIBLE" if facts.find(_MAST) else "",
        _marking(facts),
        safety_zone(facts),
        berth(facts),
    ]
    return Wording(f"DANGEROUS WRECK {_found(facts)}", remarks)


def new_danger(facts: Facts) -> Wording:
    kinds = facts.hazard.words()
    kind = next((each for each in kinds if not each.startswith("LESS")), kinds[0] if kinds else "SHOAL")
    return Wording(
        f"{kind} {_found(facts)}",
        [least_depth(facts, or_any=kind != "LOST ANCHOR"), _marking(facts), berth(facts)],
    )


def _found(facts: Facts) -> str:
    return "LOCATED" if facts.find(_SURVEYED) and not _UNSURVEYED.search(facts.source.plain) else "REPORTED"


def _marking(facts: Facts) -> str:
    if facts.find(_UNMARKED):
        return "UNMARKED"
    has_buoy = any("BUOY" in each.meaning.words for each in facts.signs.things)
    return spaced("MARKED BY", mark_type(facts), "BUOY") if has_buoy and facts.find(_MARKED) else ""


def _is_reporter(facts: Facts, thing: Hit[Thing]) -> bool:
    plain = facts.source.plain
    return bool(just_before(_OWN, plain, thing.span.start) or _REPORTS.match(plain, thing.span.end))


def _casualty(facts: Facts, at: int) -> Hit[Thing] | None:
    """The vessel that something happened to, and not the one that reports it."""
    source = facts.source
    places = [each.span.start for each in facts.hazard.evidence[:5]] or [at]
    vessels = [each for each in facts.signs.things_of(Kind.VESSEL)[:50] if not _is_reporter(facts, each)]
    beside = [
        (
            source.is_title(place),
            each.span.start > place + 40,
            abs(each.span.start - place),
            each.span,
            each,
        )
        for each in vessels
        for place in places
        if source.in_one_statement(each.span.start, place)
    ]
    return min(beside, key=lambda each: each[:4])[-1] if beside else None


def _described(facts: Facts, thing: Hit[Thing]) -> str:
    plain = facts.source.plain
    size = just_before(_SIZE_BEFORE, plain, thing.span.start, 45) or _SIZE_AFTER.match(plain, thing.span.end)
    length = size and Distance.of(size)
    is_length = length and length.unit <= 1 and 3 < length.metres < 400
    return spaced(
        length.as_adjective(facts.source) if length and is_length else "",
        thing.meaning.words,
        facts.name_of(thing),
    )


def drifting(facts: Facts) -> Wording:
    states = facts.signs.holding(Change.ADRIFT)
    things = [
        each.thing
        for each in states
        if each.thing and each.thing.meaning.words and each.thing.meaning.kind is not Kind.SERVICE
    ]
    things += [
        each
        for each in facts.signs.things_of(Kind.VESSEL)
        if _CAPSIZED.search(facts.source.before(each.span.start))
    ]
    things = [
        each for each in things if not (each.meaning.kind is Kind.VESSEL and _is_reporter(facts, each))
    ] + facts.signs.things_of(Kind.FLOTSAM)
    thing = min(
        things[:50],
        key=lambda each: (
            each.meaning.words in ("OBJECT", "VESSEL", "BOAT", "DEBRIS", "LIGHT"),
            facts.source.is_title(each.span.start),
        ),
        default=None,
    )
    drift = facts.find(_DRIFT)
    remarks = [
        "PARTLY SUBMERGED" if facts.find(_AWASH) else "",
        f"DRIFTING {compass_point(drift['towards'])}" if drift else "",
        "MARINERS ARE REQUESTED TO NAVIGATE WITH CAUTION",
    ]
    if ice := facts.hazard.words():
        return Wording(f"{listed(_counted_ice(facts, each) for each in ice)} REPORTED IN VICINITY", remarks)
    if not thing:
        return Wording("OBJECT ADRIFT IN VICINITY", remarks)
    if thing.meaning.kind is Kind.VESSEL:
        state = (
            "CAPSIZED"
            if facts.find(_CAPSIZED)
            else "DERELICT"
            if any(each.state.words in ("DERELICT", "UNMANNED") for each in states)
            else ""
        )
        is_unlit = any(each.state.words == "UNLIT" for each in facts.signs.holding(Change.FAULT))
        return Wording(
            spaced("UNLIT" * is_unlit, state, _described(facts, thing), "ADRIFT IN VICINITY"), remarks
        )
    return Wording(f"{_counted(facts, thing)} ADRIFT IN VICINITY", remarks)


def _counted_ice(facts: Facts, words: str) -> str:
    spans = [each.span for each in facts.hazard.evidence if each.words == words]
    return words + "S" * any(facts.source.plain[each.end - 1] == "S" for each in spans)


def _counted(facts: Facts, thing: Hit[Thing]) -> str:
    source, noun = facts.source, thing.meaning.words
    same = [each for each in facts.signs.things if each.meaning == thing.meaning][:20]
    same.sort(key=lambda each: each != thing)
    count = next(filter(None, (count_before(facts, each.span.start) for each in same)), None)
    count = None if noun in _UNCOUNTED else count
    is_plural = count > 1 if count else source.plain[thing.span.end - 1] == "S" and not noun.endswith("S")
    colour = just_before(_COLOURED, source.plain, thing.span.start)
    is_aid = thing.meaning.kind in (Kind.AID, Kind.INSTRUMENT)
    name = (
        written(source, name_before(source, thing.span.start) or name_after(source, thing.span.end))
        if is_aid
        else ""
    )
    return spaced(
        str(count) if count and is_plural else "",
        colour["colour"] if colour and not name else "",
        name,
        noun + "S" * is_plural,
    )
