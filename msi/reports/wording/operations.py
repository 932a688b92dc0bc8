"""Tows, works, exercises, searches and rigs."""

from itertools import islice

from msi.patterns import Phrases, just_before, pattern
from msi.reports.hazard.glossary import Hit
from msi.reports.hazard.vocabulary import Kind, Thing
from msi.reports.names import name_before, name_from, names_in_capitals, sending_vessel, vessel_name, written
from msi.reports.references import REFERENCE_MARK
from msi.reports.wording.facts import Facts, Wording, listed, spaced
from msi.reports.wording.measures import berth, count_before, distance_near, safety_zone

_TOW_LENGTH = Phrases(
    """LENGTH OF TOW, TOW LENGTH, LENGTH OF THE TOW, OVERALL, TOTAL LENGTH, TOWLINE, TOW LINE, TOW WIRE,
    ALL TOLD, IN ALL, THE TOW IS, TOW MEASURES, STERN OF TOW, END OF TOW"""
)
_ANY_LENGTH = Phrases("LENGTH, LONGUEUR, LONGITUD, LONG, ASTERN, TOTAL")
_SPEED = pattern(
    r"(?<![\d.,-]) (?P<knots>\d\d?(?:[.,]\d)?) [ ]? (?: KNOTS? | KTS? | KN | NOEUDS | NDS | NUDOS ) \b",
    example="4.5 KNOTS",
)
_TOWED = pattern(
    r"\b (?: TOW(?:S|ING)? (?:[ ]OF)? | TOWED[ ](?:OBJECT|UNIT) | REMORQUERA | REMOLCARA ) [ :]+ (?:THE[ ])?",
    example="TOW THE ",
)
_FROM = pattern(r"\b (?: FROM | DESDE | DEPUIS | DEPARTURE(?:[ ]PORT)?: ) [ :]+ (?:THE[ ])?", example="FROM ")
_TO = pattern(
    r"[^.§]{0,60}? \b (?: TO | FOR | HASTA | VERS | DESTINATION ) [ :]+ (?:THE[ ])?", example=" TO "
)
_OFF_THE_JOB = Phrases(
    "OFF THE JOB, ENGINE TROUBLE, BROKEN DOWN, REPLACED BY, RELIEVED BY, WITHDRAWN, RELEASED"
)
_STREAMERS = Phrases("STREAMER(S), FLUTE(S), CABLES, TOWED ARRAY, TOWED EQUIPMENT, TOWING")
_RESTRICTED = Phrases(
    """RESTRICTED IN, RESTRICTED MANOEUVRABILITY, RESTRICTED ABILITY, LIMITED MANOEUVRABILITY,
    MANOEUVRE RESTREINTE, MANIOBRA RESTRINGIDA"""
)
_ESCORT = pattern(
    r"""\b (?: GUARD | CHASE | SUPPORT | ESCORT | STANDBY | SUPPLY | PATROL | ASSISTED[ ]BY | ESCORTED[ ]BY )
    [ ] (?:THE[ ])? \Z""",
    example="GUARD ",
)
_NAME_FIELD = pattern(
    r"""(?m) ^ [\W\d]* (?: (?:UNIT|RIG|VESSEL|SHIP|TUG|INSTALLATION)[ ]NAME
        | NAME[ ]OF[ ](?:UNIT|RIG|VESSEL|SHIP|TUG) | UNIT | WHO | VESSEL | (?:TOWING|LEAD)[ ](?:VESSEL|TUG)
        | TUG )
    (?: [ ]?[:|] [ ]* | [ ]{2,} | \t )""",
    example="UNIT NAME: ",
)
_ANCHORS = Phrases("ANCHOR(S), ANCHOR PATTERN, MOORING LINES")
_FIRINGS = ("GUNNERY", "MISSILE", "TORPEDO", "BOMBING")
_GENERAL_WORK = ("UNDERWATER OPERATIONS", "CABLE OPERATIONS", "PIPELINE OPERATIONS")
_LAYING = Phrases("LAY, LAYING, INSTALL, INSTALLING, POSE")
_REPAIRING = Phrases("REPAIR(S), REPAIRING, REPARATION, REPARACION")
_LOOKOUT = "VESSELS IN VICINITY ARE REQUESTED TO KEEP A SHARP LOOKOUT AND TO ASSIST IF POSSIBLE"
_ASKS_FOR_LOOKOUT = Phrases("LOOKOUT, LOOK OUT, ASSIST, VEILLE, VIGILANCIA")


def _named_vessels(facts: Facts, *kinds: Kind) -> list[Hit[Thing]]:
    """Those that do the work come first, and each name once."""
    source = facts.source
    things = [each for each in facts.signs.things_of(*kinds) if each.span.start in facts.signs.names][:20]
    things.sort(
        key=lambda each: (
            bool(just_before(_ESCORT, source.plain, each.span.start)),
            source.is_title(each.span.start),
        )
    )
    found: dict[str, Hit[Thing]] = {}
    for each in things:
        found.setdefault(" ".join(source.plain[slice(*facts.signs.names[each.span.start])].split()), each)
    return [
        each for name, each in found.items() if not any(name != other and name in other for other in found)
    ]


def _unannounced_name(facts: Facts) -> str:
    """One with no word such as VESSEL before it."""
    source = facts.source
    fields = (name_from(source, each.end()) for each in islice(_NAME_FIELD.finditer(source.plain), 9))
    taken = {source.at(each) for each in facts.signs.names.values()}
    loose = (
        each
        for each in names_in_capitals(source)
        if not any(source.at(each) in name for name in taken)
        and REFERENCE_MARK not in source.before(each.start)
    )
    places = [run.span.start for run in facts.chosen.runs[:1]]
    likeliest = max(
        loose, key=lambda each: any(source.in_one_statement(each.start, at) for at in places), default=None
    )
    return written(source, next(filter(None, fields), None) or sending_vessel(source) or likeliest)


def tow(facts: Facts) -> Wording:
    source = facts.source
    named = _named_vessels(facts, Kind.VESSEL, Kind.STRUCTURE)
    tugs = [each for each in named if each.meaning.words == "TUG"] or [
        each for each in named if each.meaning.words == "VESSEL" and not _is_towed(facts, each)
    ][:1]
    others = [each for each in named if each not in tugs]
    tugs = [each for each in tugs if not _OFF_THE_JOB.search(source.after(each.span.end)[:70])] or tugs
    others += [
        each
        for each in facts.signs.things_of(Kind.VESSEL, Kind.STRUCTURE, Kind.FLOTSAM)
        if each.meaning.words not in ("TUG", "VESSEL", "FISHING NET", "OBJECT")
    ]
    towed = spaced(others[0].meaning.words, facts.name_of(others[0])) if others else ""
    if not others or not facts.name_of(others[0]):
        name = next(
            filter(None, (name_from(source, each.end()) for each in list(_TOWED.finditer(source.plain))[:9])),
            None,
        )
        towed = spaced(
            towed,
            written(source, name)
            if name and source.text[slice(*name)].isupper() and source.at(name) not in towed
            else "",
        )
    names = listed(facts.name_of(each) for each in tugs[:3]) or _unannounced_name(facts)
    who = spaced("TUGS" if " AND " in names else "TUG", names)
    lengths = (distance_near(facts, cue, shortest=150, longest=9000) for cue in (_TOW_LENGTH, _ANY_LENGTH))
    length, speed = next(filter(None, lengths), None), facts.find(_SPEED)
    remarks = [
        f"LENGTH OF TOW {length.in_metres(source)}" if length else "",
        f"SPEED {speed['knots'].replace(',', '.')} KNOTS" if speed else "",
        berth(facts, always=True),
    ]
    voyage = "" if len(facts.geometries) == 1 and len(facts.geometries[0].positions) > 1 else _voyage(facts)
    return Wording(spaced(who, "TOWING", towed, voyage), remarks)


def _is_towed(facts: Facts, thing: Hit[Thing]) -> bool:
    start = max(0, thing.span.start - 20)
    return any(
        each.end() >= thing.span.start - 10
        for each in _TOWED.finditer(facts.source.plain, start, thing.span.start)
    )


def _voyage(facts: Facts) -> str:
    source = facts.source
    for match in islice(_FROM.finditer(source.plain), 20):
        start = name_from(source, match.end())
        to = start and _TO.match(source.plain, start.end)
        if to and (end := name_from(source, to.end())):
            return f"FROM {written(source, start)} TO {written(source, end)}"
    return ""


def underwater_work(facts: Facts) -> Wording:
    kinds = facts.hazard.words() or ["UNDERWATER OPERATIONS"]
    kind = (
        "CABLE OPERATIONS"
        if kinds[0] == "UNDERWATER OPERATIONS" and "CABLE OPERATIONS" in kinds
        else kinds[0]
    )
    if kind == "CABLE OPERATIONS":
        kind = facts.first_of(
            {"CABLE REPAIR OPERATIONS": _REPAIRING, "CABLE LAYING OPERATIONS": _LAYING}, kind
        )
    elif kind in _GENERAL_WORK and (more := next((each for each in kinds if each not in _GENERAL_WORK), "")):
        kind = f"{kind}, {more.removesuffix(' OPERATIONS')},"
    vessels = _named_vessels(facts, Kind.VESSEL, Kind.STRUCTURE)
    name = facts.name_of(vessels[0]) if vessels else _unannounced_name(facts)
    key = spaced(kind, "" if facts.is_ahead else "IN PROGRESS", f"BY M/V {name}" if name else "")
    restricted = "VESSEL IS RESTRICTED IN HER ABILITY TO MANOEUVRE" if facts.find(_RESTRICTED) else ""
    return Wording(
        key,
        [
            _streamers(facts) if "SURVEY" in kind else "",
            restricted,
            safety_zone(facts),
            berth(facts, always=True),
        ],
    )


def _streamers(facts: Facts) -> str:
    length = distance_near(facts, _STREAMERS, shortest=100, longest=16_000)
    if not length or length.unit > 1000:
        return ""
    count = next(
        filter(None, (count_before(facts, each.start()) for each in list(facts.all(_STREAMERS))[:9])), None
    )
    cables = f"{count} CABLES" if count and count > 1 else "CABLES"
    return f"TOWING {cables}, {length.in_metres(facts.source)} LONG"


def exercise(facts: Facts) -> Wording:
    kinds = [each.words for each in facts.hazard.evidence if each.weight > 3] or facts.hazard.words()
    others = [each for each in dict.fromkeys(kinds) if each not in ("", "FIRING", *_FIRINGS)]
    firings = [each for each in _FIRINGS if each in kinds]
    if firings or ("FIRING" in kinds and "ROCKET LAUNCHING" not in others):
        guns = [each for each in firings if each != "BOMBING"]
        firing = spaced(listed(guns), "FIRING") if guns or not firings else ""
        key = f"{listed([firing, 'BOMBING' if guns != firings else ''])} EXERCISES"
    elif others and others[0].endswith(("EXERCISE", "EXERCISES")):
        key = others[0]
    else:
        key = ", ".join(["HAZARDOUS OPERATIONS", *filter(None, [listed(others)])]) + "," * bool(others)
    return Wording(key, [berth(facts, always=True)])


def search_and_rescue(facts: Facts) -> Wording:
    kinds = facts.hazard.words()
    if "POLLUTION" in kinds:
        return Wording("ANTIPOLLUTION OPERATIONS IN PROGRESS", [berth(facts, always=True)])
    vessels = _named_vessels(facts, Kind.VESSEL)
    vessel = spaced(vessels[0].meaning.words, facts.name_of(vessels[0])) if vessels else ""
    causes = {
        "MAN OVERBOARD": "MAN OVERBOARD" + f" FROM {vessel}" * bool(vessel),
        "OVERDUE": f"{vessel or 'VESSEL'} OVERDUE",
        "DISTRESS": f"{vessel or 'VESSEL'} IN DISTRESS",
    }
    cause = next((words for kind, words in causes.items() if kind in kinds), "")
    request = (
        _LOOKOUT
        if facts.find(_ASKS_FOR_LOOKOUT) or not berth(facts)
        else "ALL VESSELS NOT UNDER INSTRUCTION OF THE SAR MISSION TO KEEP A WIDE BERTH"
    )
    return Wording("SAR OPERATION IN PROGRESS", [cause, request])


def offshore_structure(facts: Facts) -> Wording:
    source = facts.source
    named = _named_vessels(facts, Kind.STRUCTURE)
    things = named or facts.signs.things_of(Kind.STRUCTURE)
    name = (
        facts.name_of(things[0])
        if named and not source.is_title(things[0].span.start)
        else _unannounced_name(facts) or facts.name_of(next(iter(things), None))
    )
    if not name and things:
        name = written(
            source,
            next(
                filter(
                    None,
                    (
                        name_before(source, each.span.start) or vessel_name(source, each.span.end)
                        for each in things[:9]
                    ),
                ),
                None,
            ),
        )
    anchors = distance_near(facts, _ANCHORS, shortest=600, longest=9000)
    remarks = [
        safety_zone(facts),
        f"ANCHORS EXTEND {anchors.in_metres(source)}" if anchors else "",
        berth(facts, always=True),
    ]
    return Wording(spaced(things[0].meaning.words if things else "DRILL RIG", name, "ESTABLISHED"), remarks)
