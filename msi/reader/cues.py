"""What the words before a list of positions say that it is."""

from typing import NamedTuple

from msi.findings import Span
from msi.geometry import Shape
from msi.patterns import Phrases, just_before, pattern
from msi.reader.distances import Radius, radius_before, reach_before
from msi.reader.found import FoundPosition
from msi.reader.runs import BETWEEN_PLACES, MOVED, Run

_BOUNDS = Phrases(
    """BOUND(ED), BOUNDARY, BOUNDARIES, ENCLOSED, POLYGON(S), CORNERS, (DE)LIMITED BY, DELIMITE(E) PAR,
    DELIMITE(E)S PAR, LIMITE(E) PAR, LIMITE(E)S PAR, (DE)LIMITADA(S) POR, (DE)LIMITADO(S) POR,
    (DE)LIMITADA PELOS, BEGRENZT, BEGRENSET"""
)
_DEFINED = Phrases("DEFINED, FORMED, DELINEATED, JOINING, CONTAINED, DEFINIE, DEFINIDA, COMPRENDIDA")
_JOINS = Phrases("TRACKLINE(S), TRACK LINE(S), JOINING, JOINNING, JOIGNANT, RELIANT, QUE UNE, CONNECTING")
_LINE = Phrases("LINE(S), CENTRELINE, CENTERLINE, TRACK(S), ROUTE(S), LIGNE, LINEA, LINHA")
_LONG_THING = Phrases("CABLE(S), PIPELINE(S), CORRIDOR(S)")
_CUE_WORDS = (
    _BOUNDS.key_words | _DEFINED.key_words | _JOINS.key_words | _LINE.key_words | _LONG_THING.key_words
)
_MANUALS_AREA = pattern(r"A (?<!\w.) REAS? \s++ BOUND(?:ED)? \s++ BY [\s:]*+ \Z", example="AREA BOUND BY\n")
_CUE = pattern(
    rf"""(?<![A-Z]) (?=[ABCDEJLPQRTZ]) (?:
    (?P<area>
        # Not a NORTH BOUND lane, or a ship that is BOUND FOR somewhere.
        (?<![HT][ -]) {_BOUNDS} (?!\s++(?:FOR|LANE|TO)\b) (?:\s++BY\b)?
        | (?:AREAS?|ZONES?|ZONAS?) \s++ {_DEFINED} )
    | (?P<line>
        (?: ALONG \s++ (?:\w++\s++){{0,3}}? )? {_JOINS}
        | (?: ALONG \s++ (?:\w++\s++){{0,3}}? )? (?:{_LINE}|{_LONG_THING})
            \s++ (?: (?:DRAWN|PASSING|RUNNING|RUNS) \s++ | LAID \s++ (?=THROUGH) )?
            (?:BETWEEN|FROM|THROUGH|VIA|ENTRE) \b
        | ALONG \s++ (?:\w++\s++){{0,3}}? {_LINE}
        | {_LINE} (?= [\s:]*+ (?:\(?[A1I][.)]\s*+)? \Z ) )
    )""",
    example="IN AREA BOUNDED BY",
)
_LINES_ENCLOSE = pattern(
    r"\b (?:AREAS?|WATERS) \s++ (?:WITHIN|INSIDE) \s++ (?:(?:A|THE)\s++)? LINES? \b",
    example="AREA WITHIN LINES",
)
_LANE = Phrases("LANE, ROUTE, TRACK")
_ROUND = Phrases("CIRCLE(S), CIRCULAR, ARC(S)")
_WATERS = Phrases("AREA(S), ZONE(S), ZONA(S), BOX, RECTANGLE, SECTEUR, GEBIET")
_COORDINATES = pattern(r"(?: CO-?ORDINATES | LIMITS ) [\s:]*+ \Z", example="COORDINATES: ")
_WITHIN_THESE = pattern(
    r"""\b (?:WITHIN|INSIDE) (?: \s++ (?:THE|THESE|FOLLOWING|CO-?ORDINATES|POSITIONS|POINTS|LIMITS) )*+
    [\s:]*+ \Z""",
    example="WITHIN THE FOLLOWING COORDINATES: ",
)
_ENDS_OF_A_LINE = pattern(
    r"""\b (?:BETWEEN|FROM|ENTRE|ALONG)
    (?: \s++ (?:(?:THE|FOLLOWING)\s++)* (?:POSITIONS?|POINTS?|PSNS?) )? [\s:.]*+ (?:A[.)]\s*+)? \Z""",
    example="BETWEEN POSITIONS: ",
)
_POINT_WORD = pattern(
    r"""\b (?: IN | AT | VICINITY (?:\s++OF)? | POSITIONS? | POSN?S? | PSNS? | NEAR | LOCATIONS? | EM | EN
    | AUF )
    [\s:.(]*+ (?:A[.)]\s*+)? \Z""",
    example="IN POSITIONS: A. ",
)
_NEW_PLACE = pattern(r"\b (?:IN|AT|NEAR) \b", example="GUARD SHIP IN")
_SENTENCE_END = pattern(r"\. (?<=\w{3}\.) \s++ (?=\w\w)", example="MILES. GUARD")
_ITEM_START = pattern(r"(?<![^\s.,;:]) \(? (?:[A-Z]{1,2}|[IVX]{1,4}) [.)] (?:\s|\Z)", example="B. ")
_PARAGRAPH = pattern(r"(?: [.:§]\s++ | \A\s*+ ) \d{1,2} \. -? \s", example=". 2. ")
_REACH = 320


class Cue(NamedTuple):
    shape: Shape
    radius: Radius | None = None
    # The words that say so.
    spans: tuple[Span, ...] = ()


def may_have_cues(words: frozenset[str]) -> bool:
    return not _CUE_WORDS.isdisjoint(words)


def stated_cue(plain: str, lead: Span, *, has_distances: bool) -> Cue | None:
    """What the last sentence before the positions says they are."""
    start, end = max(lead.start, lead.end - _REACH), lead.end
    if end - start < 5:
        return None
    if usual := just_before(_MANUALS_AREA, plain, end, min(40, end - start)):
        return Cue(Shape.AREA, None, (Span(*usual.span()),))
    cues = list(_CUE.finditer(plain, start, end))
    after_cues = cues[-1].end() if cues else start
    radius = radius_before(plain, start, end) if has_distances else None
    if radius and (after_cues <= radius.span.start or _ROUND.search(plain, after_cues, end)):
        return Cue(Shape.CIRCLE, radius)
    if not cues or _SENTENCE_END.search(plain, after_cues, end) or _names_a_point(plain, after_cues, end):
        return None
    sentence = sentence_before(plain, Span(start, after_cues))
    cues = [cue for cue in cues if cue.start() >= max(sentence.start, cues[-1].start() - 60)] or cues[-1:]
    spans = tuple(Span(*cue.span()) for cue in cues)
    if enclosing := _LINES_ENCLOSE.search(plain, *sentence):
        return Cue(Shape.AREA, None, (*spans, Span(*enclosing.span())))
    if any(cue["area"] for cue in cues):
        return Cue(Shape.AREA, None, spans)
    return Cue(Shape.LINE, reach_before(plain, sentence.start, end), spans)


def _names_a_point(plain: str, start: int, end: int) -> bool:
    """As `ALONG THE CABLE BY A SHIP IN` does, whatever stood before."""
    return bool(
        _POINT_WORD.search(plain, start, end)
        and _NEW_PLACE.search(plain, start, end)
        and plain.find("FOLLOWING", start, end) < 0
    )


def inherited_cue(plain: str, standing: Cue, run: Run, count: int) -> Cue | None:
    """`IN AREAS BOUND BY:` holds for B. and C. too."""
    lead, is_item = run.lead, starts_item(plain, run)
    says_points = has_point_words(plain, run)
    if says_points and count < 3:
        return None
    if standing.shape is Shape.CIRCLE:
        is_bare = len(plain[lead.start : lead.end].strip()) < 8
        return standing if is_item and (count < 3 or is_bare) else None
    if count == 2 and standing.shape is Shape.AREA and _LANE.search(plain, *lead):
        return Cue(Shape.LINE)
    return None if count == 1 or (says_points and not is_item) else standing


def loose_cue(plain: str, run: Run, members: list[FoundPosition]) -> Cue | None:
    """Without the manual's phrases, the number of positions has to bear the words out."""
    if len(members) == 1:
        return None
    sentence = sentence_before(plain, run.lead)
    if len(members) > 2:
        if len(members) > 3 and members[0].position and members[0].position == members[-1].position:
            return Cue(Shape.AREA)
        if _COORDINATES.match(plain, sentence.start, sentence.end):
            # They are those of whatever the sentence before has named.
            sentence = Span(
                sentence_before(plain, Span(run.lead.start, sentence.start - 2)).start, sentence.end
            )
        if within := _WITHIN_THESE.search(plain, *sentence):
            return Cue(Shape.AREA, None, (Span(*within.span()),))
        reach = 70 if has_point_words(plain, run) else _REACH
        if waters := list(_WATERS.finditer(plain, max(sentence.start, sentence.end - reach), sentence.end)):
            return Cue(Shape.AREA, None, tuple(Span(*each.span()) for each in waters))
    ends = _ENDS_OF_A_LINE.search(plain, *sentence) or BETWEEN_PLACES.search(plain, *sentence)
    if ends and not MOVED.search(plain, *sentence):
        return Cue(Shape.LINE, reach_before(plain, *sentence), (Span(*ends.span()),))
    return None


def link_before(plain: str, lead: Span) -> Span | None:
    """A word such as BETWEEN, which any shape of several positions accounts for."""
    link = _ENDS_OF_A_LINE.search(plain, max(lead.start, lead.end - 50), lead.end)
    return link and Span(*link.span())


def sentence_before(plain: str, lead: Span) -> Span:
    start = max(lead.start, lead.end - _REACH)
    for stop in _SENTENCE_END.finditer(plain, start, lead.end):
        start = stop.end()
    return Span(start, lead.end)


def has_point_words(plain: str, run: Run) -> bool:
    return bool(just_before(_POINT_WORD, plain, run.lead.end, min(40, run.lead.end - run.lead.start)))


def starts_item(plain: str, run: Run) -> bool:
    return bool(_ITEM_START.search(plain, *run.lead))


def starts_paragraph(plain: str, run: Run) -> bool:
    return bool(_PARAGRAPH.search(plain, max(0, run.lead.start - 1), run.lead.end))
