"""What a report says of things and events: which state belongs to which thing, and whether it holds now."""

from bisect import bisect_left
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from msi.findings import Span
from msi.patterns import Phrases, just_before, pattern
from msi.reports.hazard.glossary import Hit, is_denied
from msi.reports.hazard.vocabulary import VOCABULARY, Change, Event, Kind, State, Thing
from msi.reports.names import is_heading, vessel_name
from msi.reports.source import Source
from msi.subjects import Subject

MOST_HITS = 2000
ENDINGS = (Change.RESTORED, Change.FINISHED, Change.RECOVERED)
_PART_OF_A_NAME = pattern(
    r"""'?S? [ ] (?: BAY | POINT | COVE | ROCKS? | ISLANDS? | REEF | BANK | HEAD | CREEK | CAY | LEDGE | BEACH
        | HARBOU?R | LIGHT | (?:[A-Z]+[ ]CARDINAL[ ])?(?:LIGHT-?)?BUOY ) \b""",
    example=" BAY",
)
_WITHDRAWN_WORD = pattern(r'" [^.]{0,40} \b (?: NO[ ]LONGER | WRONG | NOT[ ]RIGHT )', example='" IS WRONG')
_LABEL_ENDS = pattern(r"[ ]* [:=]", example=" :")
_CAPITALISED = pattern(r"[ ] (?:the[ ])? [A-Z][a-z]", example=" Cape")
_MARKED = pattern(
    r"\b (?: MARK(?:S|ING) | NEAR | DUE[ ]TO | BECAUSE[ ]OF ) [ ] (?:[A-Z]+[ ]){0,2} \Z",
    example="MARKING THE ",
)
_NOT_YET = Phrases(
    """WILL, WE'LL, SHALL, WOULD, SHOULD, COULD, EXPECT(S), EXPECTED, HOPE(S), PLAN(S), PLANNED TO, INTEND(S),
    TO BE, BEING, CAN BE, CANNOT, UNABLE, WHEN, ONCE, UNTIL, TILL, IF, UNLESS, AS SOON AS, WHETHER, PENDING,
    AWAITING, BEFORE, ESTIMATED, NEARLY, ALMOST, PARTLY, PARTIALLY, PER CENT, SERA, SERONT, DES QUE, LORSQUE,
    QUAND, JUSQU, SERAN, CUANDO, HASTA, EN CUANTO, PLEASE CONFIRM, KINDLY CONFIRM"""
)
# A thing that follows one of these is not the subject of its sentence.
_OBJECT_OF = pattern(
    r"""\b (?: BY | WITH | FROM | NEAR | OFF | MARKING | MARKS | ON | OUR | MY | OWN | REPORTING | GUARD | PAR
        | AT | OF | DU | DEL | LIKE ) [ ] (?: (?:THE|AN?|LE|LA|UN)[ ] )? (?:(?!THE|THAT|AND)[A-Z]+[ ]){0,2}
        \Z""",
    example="BY A ",
)
_ADJECTIVE_GAP = pattern(
    r"""[ ,]+ (?: (?! (?:IN|AT|BY|AND|BUT|FROM|AFTER|NEAR|OFF|SINCE|ON|TO|DUE|FOR|WITH|PAR|POR) \b )
         [\w/'.-]+ ,?[ ]+
        ){0,5}""",
    example=" A NEW ",
)
_VERB_BEFORE = pattern(
    r"""\b (?: IS | ARE | WAS | WERE | BEEN | BE | NOW | STILL | REMAINS? | EST | ESTA | FOUND | REPORTED )
    [ ]+ \Z""",
    example="IS ",
)
_NO_LONGER = pattern(r"\b (?: NO[ ]LONGER | PLUS | YA[ ]NO ) \b [A-Z ]{0,14} \Z", example="NO LONGER ")
_NAMES_OF_AIDS = ("SHOAL", "WRECK", "CABLE", "SURVEY")
_MINOR = (Kind.OTHER, Kind.PERSON, Kind.VESSEL, Kind.ROUTE)
_MOST_STATEMENTS_BACK = 4


class Said(NamedTuple):
    """A state, and the thing that it is said of."""

    span: Span
    state: State
    thing: Hit[Thing] | None
    is_denied: bool
    # It is planned, hoped for or a condition.
    is_ahead: bool


@dataclass
class Signs:
    things: list[Hit[Thing]] = field(default_factory=list)
    events: list[Hit[Event]] = field(default_factory=list)
    said: list[Said] = field(default_factory=list)
    # By where the word for the vessel or the rig starts.
    names: dict[int, Span] = field(default_factory=dict)

    def things_of(self, *kinds: Kind) -> list[Hit[Thing]]:
        return [each for each in self.things if each.meaning.kind in kinds]

    def holding(self, *changes: Change) -> list[Said]:
        return [each for each in self.said if each.state.change in changes and not each.is_denied]


def read_signs(source: Source) -> Signs:
    signs = Signs()
    states: list[Hit[State]] = []
    name_ends = 0
    for span, meaning in islice(VOCABULARY.find(source.plain), MOST_HITS):
        if span.start < name_ends:
            continue
        if isinstance(meaning, Thing) and not _is_no_thing(source, span):
            signs.things.append(Hit(span, meaning))
            if (
                meaning.kind in (Kind.VESSEL, Kind.STRUCTURE)
                and not is_heading(source, span.start)
                and (name := vessel_name(source, span.end))
            ):
                signs.names[span.start], name_ends = name, name.end
        elif isinstance(meaning, State):
            states.append(Hit(span, meaning))
        elif isinstance(meaning, Event) and not (
            _is_aside(source, span, meaning) or is_denied(source.plain, span.start)
        ):
            signs.events.append(Hit(span, meaning))
    names = {" ".join(source.at(each).split()) for each in list(signs.names.values())[:20]}
    signs.events = [each for each in signs.events if not _is_in_a_name(source, each.span, names)]
    states = [each for each in states if not _is_no_state(source, each.span)]
    signs.said = [_said(source, each, signs.things) for each in states]
    # "Adrift" in a title or a reference is overtaken by "no longer adrift".
    over = {(each.state, each.thing and each.thing.meaning) for each in signs.said if is_over(source, each)}
    signs.said = [
        each
        for each in signs.said
        if each.is_denied or (each.state, each.thing and each.thing.meaning) not in over
    ]
    return signs


def is_over(source: Source, said: Said) -> bool:
    return said.is_denied and bool(just_before(_NO_LONGER, source.plain, said.span.start))


def _is_no_thing(source: Source, span: Span) -> bool:
    """FAIRWAY may be in a buoy's name. A form has labels such as `Object:` and `Platform:`."""
    word = source.at(span)
    if word in ("OBJECT", "PLATFORM"):
        return bool(_LABEL_ENDS.match(source.plain, span.end)) and "BUOY" in source.after(span.end)
    return word == "FAIRWAY" and "BUOY" in source.plain[span.end : span.end + 50]


def _is_aside(source: Source, span: Span, event: Event) -> bool:
    """A buoy may mark a wreck that is old. But an area that is closed due to a firing is about the firing."""
    is_marked = event.subject is not Subject.EXERCISE and just_before(_MARKED, source.plain, span.start)
    return _is_a_name(source, span) or bool(is_marked)


def _is_a_name(source: Source, span: Span) -> bool:
    follows = _PART_OF_A_NAME.match(source.plain, span.end)
    if not follows or not source.text[span.start].isupper():
        return False
    return not follows[0].endswith(("LIGHT", "BUOY")) or source.at(span) in _NAMES_OF_AIDS


def _is_no_state(source: Source, span: Span) -> bool:
    """As in `the buoy is off Cape Wrath`, and `"unlit" is no longer right`."""
    is_a_place = source.at(span).endswith(" OFF") and _CAPITALISED.match(source.text, span.end)
    return bool(is_a_place or _WITHDRAWN_WORD.match(source.plain, span.end)) or _is_a_name(source, span)


def _is_in_a_name(source: Source, span: Span, names: set[str]) -> bool:
    word, around = source.at(span), source.plain[max(0, span.start - 30) : span.end + 30]
    return any(
        word in name and word != name and source.plain.startswith(name, span.start - name.index(word))
        for name in names
        if name in around
    )


def _said(source: Source, state: Hit[State], things: list[Hit[Thing]]) -> Said:
    clause = source.before(state.span.start).rpartition(";")[2].rpartition(" BUT ")[2]
    is_ahead = bool(_NOT_YET.search(clause[-90:])) or source.after(state.span.end).rstrip().endswith("?")
    meaning, denied = state.meaning, is_denied(source.plain, state.span.start)
    if denied and meaning.change is Change.WORKING and source.at(state.span) != "UNAFFECTED":
        meaning, denied = State(Change.FAULT, meaning.words), False
    return Said(state.span, meaning, _thing_of(source, state, things), denied, is_ahead)


def _thing_of(source: Source, state: Hit[State], things: list[Hit[Thing]]) -> Hit[Thing] | None:
    at = bisect_left(things, state.span.end, key=lambda each: each.span.start)
    index = source.index_at(state.span.start)
    later = [each for each in things[at : at + 3] if source.index_at(each.span.start) == index]
    is_adjective = later and _ADJECTIVE_GAP.fullmatch(source.plain, state.span.end, later[0].span.start)
    if is_adjective and not just_before(_VERB_BEFORE, source.plain, state.span.start):
        return later[0]
    earlier = [
        each
        for each in things[max(0, at - 12) : at]
        if index - source.index_at(each.span.start)
        <= _MOST_STATEMENTS_BACK + 4 * (each.meaning.kind not in _MINOR)
    ]

    def likelihood(thing: Hit[Thing]) -> tuple[bool, bool, int]:
        is_beside = source.index_at(thing.span.start) == index
        is_object = bool(just_before(_OBJECT_OF, source.plain, thing.span.start))
        is_close = is_beside and state.span.start - thing.span.end < 22 and not is_object
        if thing.meaning.kind is Kind.PERSON and state.meaning.change is Change.ADRIFT and not is_close:
            return False, False, -1
        if is_beside and thing.meaning.kind is Kind.ROUTE and state.meaning.change is Change.CLOSED:
            return True, True, thing.span.start
        is_main = is_close or (thing.meaning.kind not in _MINOR and not is_object)
        return is_beside and not is_object and (is_main or not later), is_main, thing.span.start

    best = max(earlier, key=likelihood, default=None)
    if not best:
        return next(iter(later or things[at : at + 1]), None)
    if not later or source.index_at(best.span.start) == index or later[0].meaning.kind in _MINOR:
        return best
    return best if just_before(_OBJECT_OF, source.plain, later[0].span.start) else later[0]
