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
    HIGH WATER MARK, LOW WATER MARK, BORDER, TERRITORIAL LIMIT, SEA LIMIT, BASELINE"""
)
ARC = Phrases("ARC, ARCO")
_SIDE_WORD = rf"""(?: {_LINK} | ALONG | THE | UNTIL | THERE | BY | OF | FROM | AN? | FOLLOW(?:ING|S)?
    | CIRCLE | CIRCULAR | WITH
    | (?:ANTI|COUNTER)?CLOCKWISE | RADIUS | LE | LONG | DE | LA | POR | LINEA | JUSQU'A | A ) \b"""
_FILLING = rf"(?> \s++ | [,;.:()-] | {_SIDE_WORD} | [\d.]++ | {NUMBER_WORD} | {UNIT} )"
_CURVED_SIDE = pattern(
    rf"""{_FILLING}{{0,24}} (?: (?P<coast>{COAST}) | {ARC} ) {_FILLING}{{0,24}}
    (?P<centre> CENT(?:RE|ER)E?D? (?:\s++(?:ON|AT|IN|POSITION))*+ [\s:(]*+ )?""",
    example=", THEN ALONG THE COAST TO ",
)
_ALONG_A_NAMED_COAST = pattern(
    rf"""[\s,;]*+ (?:AND\s++)? (?: THEN(?:CE)? | ALONG | FOLLOWING ) \b [^.]{{0,60}}? (?P<coast>{COAST})
    [^.]{{0,40}}? \b TO (?:\s++(?:POSITION|POINT))? [\s:]*+""",
    example=", THEN ALONG THE NORWEGIAN COAST TO ",
)
CURVES = Phrases(", ".join(COAST.all | ARC.all))
_SIDE_BEFORE_A_LABEL = pattern(rf"{_FILLING}{{0,24}} {COAST} (?:\s++TO\b)?", example=" ALONG THE COAST TO")
_AFTER_CENTRE = pattern(rf"{_FILLING}{{0,24}}", example=" TO ")
_LABEL = r"""(?: [IVX]{1,4}\) \s*+ (?=\w++:) )?
    (?: (?!AREA|ZONE|LINE|BOX|AND|THE) (?: (?:POINT|PT|WP|WPT|CORNER|POS|PUNTO) [. ]?
        | [A-Z]{2,3} [. ] (?=\d) ) )? \(?
    (?P<label> [A-Z]{1,2} | (?:[A-Z][A-Z_-]{0,11}+)? \d{1,3} [A-Z]? | [IVX]{1,5}
        | ALPHA | ALFA | BRAVO | CHARLIE | DELTA | ECHO | FOXTROT | GOLF | HOTEL | INDIA | JULIETT? )"""
_NEXT_ITEM = pattern(
    rf"""(?: \s*+ \([^()]{{1,30}}\) )? (?: \s++ | [.,;/-] | (?:AND|TO)\b | (?<=\s)[*?](?=[ ]) ){{0,12}}
    (?: {_LABEL} (?: \s++ | [.,:)=-] ){{0,6}} )?""",
    example=".\nB. ",
)
_FIRST_LABEL = pattern(r"A | ALPHA | ALFA | [A-Z_-]*0*1 | IN | AT", example="P1")
# `OVERDUE BREST (p) TO CORK (p)`: the places are named, and their positions stand in brackets.
_NAME = r"(?: [A-Z][A-Z'-]{0,20}+ [.,]? \s++ ){0,6}"
_NEXT_PLACE = pattern(
    rf"""[\s_*?]*+ \) \W*+ (?:\w\s++)? (?P<link>TO|VIA|AND) \s++ {_NAME} (?: \( \w? | \w )?
    # A second bracket shows a place, whatever its name holds.
    | \W*+ (?: TO | VIA | (?P<also>AND) ) [^.()]{{1,50}}+ \( \W*+""",
    example=") TO CORK (",
)
BETWEEN_PLACES = pattern(
    r"\bBETWEEN \s (?: [^.()§] | (?<=ST)\. ){1,80}+ \( \w? \Z", example="BETWEEN BREST ("
)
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


def runs_of(plain: str, positions: list[FoundPosition], *, may_curve: bool) -> list[Run]:
    """`may_curve` is false where the text has no word of CURVES."""
    runs: list[Run] = []
    done = 0
    for found in positions:
        gap = Span(done, found.span.start)
        if not (runs and _continues(plain, runs[-1], gap, found, may_curve)):
            if runs:
                runs[-1].tail_end = gap.end
            runs.append(Run(gap, [found], len(plain)))
        done = found.span.end
    return runs


def _continues(plain: str, run: Run, gap: Span, found: FoundPosition, may_curve: bool) -> bool:
    """Add the position to the run if the words between them let it."""
    if found.corners or run.found[-1].corners:
        return False
    between = plain[gap.start : gap.end]
    if run.centres and run.centres[-1].span.end == gap.start:
        runs_on = bool(_AFTER_CENTRE.fullmatch(between))
    else:
        runs_on = not between.strip(", \n") or ("." not in between and bool(_RUNS_ON.fullmatch(plain, *gap)))
    if runs_on:
        run.found.append(found)
    elif (
        may_curve
        and len(between) < 160
        and (side := _CURVED_SIDE.fullmatch(plain, *gap) or _ALONG_A_NAMED_COAST.fullmatch(plain, *gap))
    ):
        (run.coasts if side["coast"] else run.arcs).append(gap)
        (run.centres if side.lastgroup == "centre" else run.found).append(found)
    else:
        return False
    return True


def with_further_items(plain: str, runs: list[Run], at: int, *, may_curve: bool) -> list[Run]:
    """The run, with those that continue it: lettered corners, or the rest after a stray full stop."""
    end = at + 1
    lettered_corners = len(runs[at].found) == 1
    while end < len(runs) and not (runs[end].found[0].corners or runs[at].found[0].corners):
        start, stop = runs[end].lead
        side = _SIDE_BEFORE_A_LABEL.match(plain, start, stop) if may_curve else None
        item = _NEXT_ITEM.fullmatch(plain, side.end() if side else start, stop)
        if not item or _FIRST_LABEL.fullmatch(item["label"] or ""):
            break
        if item["label"] and not (lettered_corners and len(runs[end].found) == 1):
            break
        if not item["label"] and len(runs[end].found) > 2 and len(runs[end - 1].found) > 2:
            break
        if side:
            runs[end].coasts.append(Span(*side.span()))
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
        if "AND" in (onward["link"], onward["also"]) and not just_before(
            BETWEEN_PLACES, plain, lead.end, 150
        ):
            break
        end += 1
    return runs[at:end]


def is_waypoint(plain: str, run: Run) -> bool:
    """Whether it is a further point of a line, with a name, a time, or both."""
    return run.is_one_position and bool(_NEXT_WAYPOINT.fullmatch(plain, *run.lead))
