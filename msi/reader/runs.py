"""Lists of positions: which of them belong together, before it is known what shape they make."""

from dataclasses import dataclass, field

from msi.findings import Span
from msi.patterns import Phrases, just_before, pattern
from msi.reader.distances import UNIT
from msi.reader.found import FoundPosition
from msi.reader.numbers import NUMBER_WORD

_LINK = r"""(?: AND | TO | THENCE | THEN | VIA | BACK | ET | Y | PUIS | HASTA
    | (?<!AND\s) (?:POSITION|POSN?|PSN) | (?:NORTH|SOUTH|EAST|WEST){1,2}(?:WARDS?|ERLY)? ) \b"""
_RUNS_ON = pattern(rf"(?: \s++ | [,;/&()'-] | {_LINK} ){{0,20}}", example=", THENCE NORTH TO ")
COAST = Phrases(
    """COAST, COASTLINE, COAST LINE, COASTAL LINE, SHORE, SHORELINE, SHORE LINE, COTE, COSTA,
    HIGH WATER MARK, LOW WATER MARK, BORDER, TERRITORIAL LIMIT"""
)
ARC = Phrases("ARC, ARCO")
_SIDE_WORD = rf"""(?: {_LINK} | ALONG | THE | BY | OF | FROM | AN? | FOLLOW(?:ING|S)? | CIRCLE | CIRCULAR | WITH
    | (?:ANTI|COUNTER)?CLOCKWISE | RADIUS | LE | LONG | DE | LA | POR | LINEA | JUSQU'A | A ) \b"""
_FILLING = rf"(?> \s++ | [,;.:()-] | {_SIDE_WORD} | [\d.]++ | {NUMBER_WORD} | {UNIT} )"
_CURVED_SIDE = pattern(
    rf"""{_FILLING}{{0,24}} (?: (?P<coast>{COAST}) | {ARC} ) {_FILLING}{{0,24}}
    (?P<centre> CENT(?:RE|ER)E?D? (?:\s++(?:ON|AT|IN|POSITION))*+ [\s:(]*+ )?""",
    example=", THEN ALONG THE COAST TO ",
)
_AFTER_CENTRE = pattern(rf"{_FILLING}{{0,24}}", example=" TO ")
_LABEL = r"""(?: (?:POINT|PT|WP|WPT|CORNER|POS|PUNTO) [ ]? )? \(?
    (?P<label> [A-Z]{1,2} | (?:[A-Z]{1,4}-?)?\d{1,3} | [IVX]{1,5} )"""
_NEXT_ITEM = pattern(
    rf"""(?: \s*+ \([^()]{{1,30}}\) )? (?: \s++ | [.,;/-] | (?:AND|TO)\b ){{0,12}}
    (?: {_LABEL} (?: \s++ | [.,:)=-] ){{0,6}} )?""",
    example=".\nB. ",
)
_FIRST_LABEL = pattern(r"A | (?:[A-Z]{1,4}-?)?0*1 | IN | AT", example="P1")
# `OVERDUE BREST (p) TO CORK (p)`: the places are named, and their positions stand in brackets.
_NAME = r"(?: [A-Z][A-Z'-]{0,20}+ [.,]? \s++ ){0,6}"
_NEXT_PLACE = pattern(rf"\) \s*+ (?P<link>TO|VIA|AND) \s++ {_NAME} \(?", example=") TO CORK (")
BETWEEN_PLACES = pattern(rf"\bBETWEEN \s++ {_NAME} \( \Z", example="BETWEEN BREST (")
_PASSED_AT = r"\s++ AT \s++ \d{4,6} [ ]? (?:Z|UTC) (?:\s++[A-Z]{3})? (?:\s++\d{2,4})?"
_NEXT_WAYPOINT = pattern(
    rf"(?: \) (?:{_PASSED_AT})? | {_PASSED_AT} ) (?: , | ,?\s++(?:AND|TO|VIA) ) \s++ (?: {_NAME} \( )?",
    example=") AT 030530Z JUL AND CORK (",
)
MOVED = Phrases("MOVED, SHIFTED, RELOCATED, REPOSITIONED")


@dataclass(slots=True)
class Run:
    """Positions with nothing but commas between them. Its lead and tail are the words before and after."""

    lead: Span
    found: list[FoundPosition]
    tail_end: int
    # Where a side follows the coast or an arc, and the centres of those arcs.
    coasts: list[Span] = field(default_factory=list)
    arcs: list[Span] = field(default_factory=list)
    centres: list[FoundPosition] = field(default_factory=list)

    @property
    def tail(self) -> Span:
        return Span(self.found[-1].span.end, self.tail_end)

    @property
    def is_one_position(self) -> bool:
        return len(self.found) == 1 and not self.found[0].corners


def runs_of(plain: str, positions: list[FoundPosition]) -> list[Run]:
    runs: list[Run] = []
    done = 0
    for found in positions:
        gap = Span(done, found.span.start)
        if not (runs and _continues(plain, runs[-1], gap, found)):
            if runs:
                runs[-1].tail_end = gap.end
            runs.append(Run(gap, [found], len(plain)))
        done = found.span.end
    return runs


def _continues(plain: str, run: Run, gap: Span, found: FoundPosition) -> bool:
    """Add the position to the run if the words between them let it."""
    if found.corners or run.found[-1].corners:
        return False
    follows_centre = run.centres and run.centres[-1].span.end == gap.start
    if (_AFTER_CENTRE if follows_centre else _RUNS_ON).fullmatch(plain, *gap):
        run.found.append(found)
    elif gap.end - gap.start < 160 and (side := _CURVED_SIDE.fullmatch(plain, *gap)):
        (run.coasts if side["coast"] else run.arcs).append(gap)
        (run.centres if side["centre"] else run.found).append(found)
    else:
        return False
    return True


def with_further_items(plain: str, runs: list[Run], at: int) -> list[Run]:
    """The run, with those that continue it: lettered corners, or the rest after a stray full stop."""
    end = at + 1
    lettered_corners = len(runs[at].found) == 1
    while end < len(runs) and not (runs[end].found[0].corners or runs[at].found[0].corners):
        item = _NEXT_ITEM.fullmatch(plain, *runs[end].lead)
        if not item or _FIRST_LABEL.fullmatch(item["label"] or ""):
            break
        if item["label"] and not (lettered_corners and len(runs[end].found) == 1):
            break
        if not item["label"] and len(runs[end].found) > 2 and len(runs[end - 1].found) > 2:
            break
        end += 1
    return runs[at:end]


def named_places(plain: str, runs: list[Run], at: int) -> list[Run]:
    """The places of a voyage, from this one on."""
    end = at + 1
    lead = runs[at].lead
    while end < len(runs) and runs[at].is_one_position and runs[end].is_one_position:
        onward = _NEXT_PLACE.fullmatch(plain, *runs[end].lead)
        if not onward or MOVED.search(plain, max(lead.start, lead.end - 100), lead.end):
            break
        if onward["link"] == "AND" and not just_before(BETWEEN_PLACES, plain, lead.end, 150):
            break
        end += 1
    return runs[at:end]


def is_waypoint(plain: str, run: Run) -> bool:
    """Whether it is a further point of a line, with a name, a time, or both."""
    return run.is_one_position and bool(_NEXT_WAYPOINT.fullmatch(plain, *run.lead))
