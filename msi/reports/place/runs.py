"""Group positions into lists."""

from dataclasses import dataclass

from msi.findings import Span
from msi.geometry import Position
from msi.patterns import Phrases, pattern, words_in
from msi.reports.place.points import Point
from msi.reports.place.roles import WEAK, Role, named_role, role_of
from msi.reports.source import Source

_NEW_SHAPE = Phrases(
    "AREA(S), ZONE(S), ZONA(S), BOX, SECTOR, SECTEUR, POLYGON, STAGE, ROUTE, SECTION, SEGMENT, FAIRING, BLOCK"
)
_LIST_WORDS = frozenset(
    words_in(
        """AND TO THEN THENCE VIA THROUGH BACK BY WAY ET PUIS HASTA POINT POSITION POSN POS PSN LAT LONG
        LATITUDE LONGITUDE WP WPT PUNTO VERTICE CORNER NE NW SE SW NORTH SOUTH EAST WEST IN AT THE OF
        START END KP UTC EN LA LE"""
    )
)
_FIRST_LABEL = pattern(
    r"(?: \n | : ) [ (]* (?:[A-Z]+[ ]?)? (?: (?<!\d)1 | \bA ) [ .):-]+ \Z", example="\n1. "
)
_SENTENCE_END = pattern(r"(?: [A-Z]{3} | ¤ ) [.!?] \s | § [.!?] \s+ [A-Z]{2}", example="UNLIT. ")


@dataclass(slots=True)
class Run:
    points: list[Point]
    # The words that introduce it.
    lead: str
    role: Role
    age: int
    # Where the run before it ends.
    since: int

    @property
    def span(self) -> Span:
        return Span(self.points[0].span.start, self.points[-1].span.end)

    @property
    def positions(self) -> list[Position]:
        return [each.position for each in self.points if each.position]


def group_runs(source: Source, points: list[Point]) -> list[Run]:
    runs: list[Run] = []
    for point in points:
        if runs and _continues(source, runs[-1], point):
            runs[-1].points.append(point)
            continue
        since = runs[-1].span.end if runs else 0
        lead = source.before(point.span.start, since)
        if _LIST_WORDS.issuperset(word for word in words_in(lead) if len(word) > 1):
            above = source.above(point.span.start, since)
            lead = lead if above.rstrip().endswith(".") else above + lead
        runs.append(Run([point], lead, role_of(source, lead, point), source.age_at(point.span.start), since))
    return runs


def nearby(source: Source, run: Run, statements: int) -> Span:
    """The statements of the run, and so many on either side."""
    first = source.statements[max(0, source.index_at(run.span.start) - statements)]
    last = source.statements[min(len(source.statements) - 1, source.index_at(run.span.end - 1) + statements)]
    return Span(
        max(first.span.start, run.since, run.span.start - 600), min(last.span.end, run.span.end + 600)
    )


def _continues(source: Source, run: Run, point: Point) -> bool:
    last = run.points[-1]
    if last.span == point.span:
        return True
    gap = source.plain[last.span.end : point.span.start]
    is_closed = len(run.points) > 3 and run.points[0].position == last.position
    if len(gap) > 200 or is_closed or last.is_corner or source.age_at(point.span.start) != run.age:
        return False
    if len(run.points) > 1 and _FIRST_LABEL.search(gap):
        return False
    words = [word for word in words_in(gap) if len(word) > 1 and word not in _LIST_WORDS]
    if not words:
        # `FROM § TO §` is a move if the first is an old position.
        is_move = run.role in (Role.OLD, Role.CHARTED) and len(run.points) == 1 and words_in(gap)
        return not is_move and (len(run.points) < 3 or "\n\n" not in gap or "\n\n" in _gap(source, run))
    if _SENTENCE_END.search(f"§{gap}") and ("\n" not in gap or (gap.startswith(".") and "\n\n" in gap)):
        return False
    if len(run.points) == 1 and _are_led_differently(source, run, point):
        return False
    return _is_next_row(source, run, point, words)


def _is_next_row(source: Source, run: Run, point: Point, words: list[str]) -> bool:
    """A few `words` before the point are the label of a row. A cue or a heading starts a new list."""
    last = run.points[-1]
    gap = source.plain[last.span.end : point.span.start]
    role = named_role(gap)
    if role not in (Role.UNSAID, Role.HAZARD) or (
        role is Role.HAZARD and run.role in (Role.CHARTED, Role.OLD)
    ):
        return False
    if _is_next_row_of_form(source, last, point):
        return True
    if (heading := _NEW_SHAPE.search(gap)) and gap[heading.start() :].split()[:2] != _row_label(source, last):
        return False
    if run.role not in (Role.UNSAID, Role.HAZARD) and len(run.points) == 1 and "\n" not in gap:
        return False
    return len(words) <= 3 or (gap.count("\n") == 1 and len(words) <= 9 and run.role is Role.UNSAID)


def _are_led_differently(source: Source, run: Run, point: Point) -> bool:
    """Two positions are rows of one list only if their sentences or labels are of one kind."""
    if source.in_one_statement(run.span.start, point.span.start):
        return False
    lead = source.before(point.span.start)
    is_prose = len(words_in(lead)) > 2 and (
        source.after(run.span.end).rstrip().endswith(".") or "." in source.after(point.span.end)
    )
    return is_prose or (named_role(lead) is not run.role and (run.role not in WEAK or ":" in lead))


def _is_next_row_of_form(source: Source, last: Point, point: Point) -> bool:
    """As in `Route start:`, `Route bend:` and `Route end:`."""
    return all(source.before(each.span.start).lstrip().startswith("ROUTE ") for each in (last, point))


def _gap(source: Source, run: Run) -> str:
    return source.plain[run.points[0].span.end : run.points[1].span.start]


def _row_label(source: Source, point: Point) -> list[str]:
    """A table may name the area in each of its rows."""
    row = source.before(point.span.start).rpartition("\n")[2]
    heading = _NEW_SHAPE.search(row)
    return row[heading.start() :].split()[:2] if heading and "§" not in row and ":" not in row else []
