"""Group positions into points, lines, areas, circles and sectors by the words between them."""

from itertools import takewhile
from typing import NamedTuple

from msi.catalogue import places
from msi.findings import Span
from msi.geometry import Geometry, Shape
from msi.patterns import Phrases, just_before, pattern
from msi.reader import cues
from msi.reader.cues import Cue
from msi.reader.distances import Radius, bearings_in, may_have_radius_after, radius_after
from msi.reader.found import FoundPosition, box_between
from msi.reader.runs import Run, is_waypoint, named_places, runs_of, with_further_items
from msi.reader.source import Source
from msi.reading import Fact

_ACTIVITY = Phrases("OPERATIONS, EXERCISE(S), FIRING(S), GUNNERY, SURVEY(S)")
_CORNER_NAME = pattern(
    r"""\b (?P<side>N|S|NORTH|SOUTH|NORD|SUD) [ -]? (?P<end>E|W|O|EAST|WEST|EST|OUEST)
    (?:\s++CORNER)? [\s:=]*+ \Z""",
    example="NW CORNER: ",
)
_FULL_STOP = pattern(r"\. \s (?!\d)", example=". THE")
_FEW_WORDS = pattern(r"\W*+ (?: \w++ \W*+ )?", example=" X, ")
_NEXT_LABEL = pattern(r"[\s.,;]*+ (?:AND\s++)? \(? (?:[A-Z]{1,4}|\d\d?) [.):] \s*+", example=".\nB. ")


class Figure(NamedTuple):
    geometry: Geometry
    span: Span
    found: list[FoundPosition]


def group_positions(source: Source, plain: str, positions: list[FoundPosition]) -> list[Figure]:
    """A line or area with a faulty position is left out whole: without that corner it would mislead."""
    return _Grouper(source, plain, runs_of(plain, positions)).figures() if positions else []


class _Grouper:
    def __init__(self, source: Source, plain: str, runs: list[Run]) -> None:
        self._source, self._plain, self._runs = source, plain, runs
        self._figures: list[Figure] = []
        # The cue of a heading such as IN AREAS BOUND BY, while it holds.
        self._standing: Cue | None = None

    def figures(self) -> list[Figure]:
        at = 0
        while at < len(self._runs):
            at += self._take(at)
        return self._figures

    def _take(self, at: int) -> int:
        """Make figures of the run and those that belong with it, and say how many runs that took."""
        plain, runs, run = self._plain, self._runs, self._runs[at]
        if self._standing and len(run.found) < 3 and cues.starts_paragraph(plain, run):
            self._standing = None
        stated = cues.stated_cue(plain, run.lead, self._source.vocabulary)
        if self._box_by_two_corners(runs[at : at + 2]):
            return 2
        if not stated and len(voyage := named_places(plain, runs, at)) > 1:
            self._together(voyage, cues.loose_cue(plain, run, run.found * 2) or Cue(Shape.LINE))
            return len(voyage)
        items = with_further_items(plain, runs, at)
        if stated and stated.shape is Shape.LINE:
            items += takewhile(self._is_waypoint, (runs[each] for each in range(at + len(items), len(runs))))
        self._check_break(run)
        cue = stated or self._unstated_cue(items)
        self._standing = cue or (self._standing if self._standing and cues.starts_item(plain, run) else None)
        if cue and cue.shape is not Shape.CIRCLE:
            self._together(items, cue)
        else:
            self._separately(items, cue)
        return len(items)

    def _is_waypoint(self, run: Run) -> bool:
        return is_waypoint(self._plain, run) and not cues.stated_cue(
            self._plain, run.lead, self._source.vocabulary
        )

    def _unstated_cue(self, items: list[Run]) -> Cue | None:
        plain, run = self._plain, items[0]
        members = [each for item in items for each in item.found]
        inherited = self._standing and cues.inherited_cue(plain, self._standing, run, len(members))
        if (cue := inherited or cues.loose_cue(plain, run, members)) or len(members) < 3:
            return cue
        if cues.has_point_words(plain, run) or radius_after(plain, *items[-1].tail):
            return None
        span = Span(members[0].span.start, members[-1].span.end)
        if len(run.found) > 3 and _ACTIVITY.search(plain, *cues.sentence_before(plain, run.lead)):
            self._source.report(places.TAKEN_AS_AREA, span)
            return Cue(Shape.AREA)
        if len(run.found) > 2:
            self._source.report(places.TAKEN_AS_POINTS, span, number=len(members))
        return None

    def _check_break(self, run: Run) -> None:
        """A slip between two corners ends a line or an area too soon."""
        last = self._figures[-1] if self._figures else None
        if not last or last.span.end != run.lead.start or len(last.found) < 2:
            return
        plain, lead = self._plain, run.lead
        is_explained = _NEXT_LABEL.fullmatch(plain, *lead) or cues.has_point_words(plain, run)
        if _FEW_WORDS.fullmatch(plain, *lead) and not is_explained:
            self._source.report(places.LIST_BROKEN, (lead.start, run.found[0].span.end))

    def _box_by_two_corners(self, runs: list[Run]) -> bool:
        """`NE: p SW: p`."""
        if [run.is_one_position for run in runs] != [True, True] or runs[1].lead.end - runs[
            1
        ].lead.start > 30:
            return False
        first = just_before(_CORNER_NAME, self._plain, runs[0].lead.end)
        second = first and just_before(_CORNER_NAME, self._plain, runs[1].lead.end)
        if not (first and second) or first["side"][0] == second["side"][0]:
            return False
        members = [run.found[0] for run in runs]
        positions = [each.position for each in members if each.position]
        if len(positions) < 2 or (first["end"][0] == "E") == (second["end"][0] == "E"):
            return False
        corners = box_between([each.lat for each in positions], [each.lon for each in positions])
        span = Span(members[0].span.start, members[1].span.end)
        self._figures.append(
            Figure(Geometry(Shape.AREA, corners), span, [FoundPosition(span, None, corners=corners)])
        )
        self._claim(Span(*first.span()), Span(*second.span()))
        return True

    def _claim(self, *spans: Span) -> None:
        for span in spans:
            self._source.claim(Fact.SHAPE, span)

    def _miles(self, radius: Radius | None) -> float | None:
        if radius is None:
            return None
        self._claim(radius.span)
        if radius.miles is None:
            self._source.report(places.DISTANCE_UNCLEAR, radius.span)
        elif radius.is_ring:
            self._source.report(places.RING, radius.span)
        return radius.miles

    def _separately(self, items: list[Run], cue: Cue | None) -> None:
        plain = self._plain
        may_follow = may_have_radius_after(self._source.vocabulary)
        shared = (cue and cue.radius) or (radius_after(plain, *items[-1].tail) if may_follow else None)
        for item in items:
            radius = (radius_after(plain, *item.tail) if may_follow else None) or shared
            miles = self._miles(radius)
            bearings = self._bearings(item) if miles else None
            shape = Shape.SECTOR if bearings else Shape.CIRCLE if miles else Shape.POINT
            for each in (*item.found, *item.centres):
                if each.corners:
                    self._box(each)
                elif each.position:
                    self._figures.append(
                        Figure(Geometry(shape, (each.position,), miles, bearings), each.span, [each])
                    )

    def _bearings(self, item: Run) -> tuple[float, float] | None:
        plain, (start, end) = self._plain, item.tail
        stop = _FULL_STOP.search(plain, start, end)
        bearings = bearings_in(plain, start, min(stop.start() if stop else end, start + 200)) or bearings_in(
            plain, *cues.sentence_before(plain, item.lead)
        )
        if bearings is None:
            return None
        self._claim(bearings.span)
        return bearings.clockwise

    def _box(self, found: FoundPosition) -> None:
        self._figures.append(Figure(Geometry(Shape.AREA, found.corners), found.span, [found]))

    def _together(self, items: list[Run], cue: Cue) -> None:
        members = [each for item in items for each in item.found]
        span = Span(members[0].span.start, members[-1].span.end)
        self._claim(*cue.spans)
        if members[0].corners:
            self._box(members[0])
            return
        miles = self._miles(cue.radius)
        self._report_curved_sides(items)
        positions = [each.position for each in members if each.position]
        if len(positions) < len(members):
            return
        if cue.shape is Shape.AREA and len(positions) > 1 and positions[0] == positions[-1]:
            positions.pop()
        count = len(set(positions))
        if count >= (3 if cue.shape is Shape.AREA else 2):
            self._figures.append(Figure(Geometry(cue.shape, tuple(positions), miles), span, members))
            return
        if cue.shape is Shape.LINE:
            self._source.report(places.LINE_TOO_FEW, span)
        elif not any(item.coasts or item.arcs for item in items):
            self._source.report(places.AREA_TOO_FEW, span, number=count)
        self._separately(items, None)

    def _report_curved_sides(self, items: list[Run]) -> None:
        for item in items:
            for rule, sides in ((places.COAST_AS_SIDE, item.coasts), (places.ARC_AS_SIDE, item.arcs)):
                for side in sides:
                    self._source.report(rule, side)
                    self._claim(side)
