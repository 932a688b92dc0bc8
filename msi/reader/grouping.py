"""Group positions into points, lines, areas, circles and sectors by the words between them."""

from itertools import takewhile
from typing import NamedTuple

from msi.catalogue import places
from msi.findings import Span
from msi.geometry import Geometry, Shape
from msi.patterns import Phrases, just_before, pattern, phrases_in
from msi.reader import cues
from msi.reader.cues import Cue
from msi.reader.distances import (
    Bearings,
    Radius,
    bearings_in,
    may_have_distances,
    may_have_radius_after,
    radius_after,
    reach_after,
)
from msi.reader.found import FoundPosition, box_between
from msi.reader.runs import CURVES, Run, is_waypoint, named_places, runs_of, with_further_items
from msi.reader.source import Source
from msi.reading import Fact

_ACTIVITY = Phrases("OPERATIONS, EXERCISE(S), FIRING(S), GUNNERY, SURVEY(S)")
_BARE_IN = pattern(r"\b (?:IN|AT) [\s:]*+ \Z", example="FIRING IN ")
_AREA_BETWEEN = pattern(r"\b (?:AREAS?|ZONES?|WATERS) \s++ BETWEEN [\s:]*+ \Z", example="AREA BETWEEN ")
_OF_A_CIRCLE = Phrases("CIRCLE(S), CIRCULAR, CENTRE(D), CENTER(ED)")
_LINKS = Phrases("BETWEEN, ALONG")
_SIDES = Phrases("SIDE(S)")
_CORNER_NAME = pattern(
    r"""\b (?P<side>N|S|NORTH|SOUTH|NORD|SUD) [ -]? (?P<end>E|W|O|EAST|WEST|EST|OUEST)
    (?:\s++CORNER)? [\s:=]*+ \Z""",
    example="NW CORNER: ",
)
_CORNER_WORDS = frozenset(phrases_in("SE, SW, SO, S, SUD, SOUTH, SOUTHEAST, SOUTHWEST"))
_FULL_STOP = pattern(r"\. \s (?!\d)", example=". THE")
_FEW_WORDS = pattern(r"\W*+ (?: \w++ \W*+ )?", example=" X, ")
_STRAY_MARK = pattern(r"[\s.,]*+ (?: [+?*_=#] [\s\d.)]*+ | (?:\d\d?[.)]\s*+)? [A-Z] )", example=", +")
_NEXT_LABEL = pattern(
    r"[\s.,;]*+ (?:AND\s++)? \(? (?:[A-Z]{1,4}|\d\d?) [.):] \s*+ | [ .]*+ \n \s*+ [A-Z] [ ]*+ \n \s*+",
    example=".\nB. ",
)


class Figure(NamedTuple):
    geometry: Geometry
    span: Span
    found: list[FoundPosition]


def group_positions(source: Source, plain: str, positions: list[FoundPosition]) -> list[Figure]:
    """A line or area with a faulty position is left out whole: without that corner it would mislead."""
    return _Grouper(source, plain, positions).figures() if positions else []


class _Grouper:
    def __init__(self, source: Source, plain: str, positions: list[FoundPosition]) -> None:
        self._source, self._plain = source, plain
        self._figures: list[Figure] = []
        # What the text's words rule out need not be looked for at each position.
        words = source.vocabulary
        self._may_curve = CURVES.may_be_among(words)
        self._runs = runs_of(plain, positions, may_curve=self._may_curve)
        self._names_corners = len(self._runs) > 1 and not _CORNER_WORDS.isdisjoint(words)
        self._has_distances = may_have_distances(plain, words)
        self._has_cues = self._has_distances or cues.may_have_cues(words)
        # The cue of a heading such as IN AREAS BOUND BY, while it holds.
        self._standing: Cue | None = None
        # The bearings that such a heading gives to all its circles, and where the last ones ended.
        self._standing_bearings: Bearings | None = None
        self._bearings_end = 0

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
        stated = self._stated_cue(run)
        if stated or not self._standing:
            self._standing_bearings = None
        if self._names_corners and self._box_by_two_corners(runs[at : at + 2]):
            return 2
        if not stated and "(" in plain and len(voyage := named_places(plain, runs, at)) > 1:
            self._together(voyage, cues.loose_cue(plain, run, run.found * 2) or Cue(Shape.LINE))
            return len(voyage)
        items = with_further_items(plain, runs, at, may_curve=self._may_curve)
        if stated and stated.shape is Shape.LINE:
            items += takewhile(self._is_waypoint, (runs[each] for each in range(at + len(items), len(runs))))
        if self._figures:
            self._check_break(self._figures[-1], run)
        cue = stated or self._unstated_cue(items)
        self._standing = cue or (self._standing if self._standing and cues.starts_item(plain, run) else None)
        if cue and cue.shape is not Shape.CIRCLE:
            self._together(items, cue)
        else:
            self._separately(items, cue)
        return len(items)

    def _is_waypoint(self, run: Run) -> bool:
        return is_waypoint(self._plain, run) and not self._stated_cue(run)

    def _stated_cue(self, run: Run) -> Cue | None:
        if not self._has_cues:
            return None
        return cues.stated_cue(self._plain, run.lead, has_distances=self._has_distances)

    def _unstated_cue(self, items: list[Run]) -> Cue | None:
        plain, run = self._plain, items[0]
        if len(items) == len(run.found) == 1 and not self._standing:
            return None
        members = [each for item in items for each in item.found]
        inherited = self._standing and cues.inherited_cue(plain, self._standing, run, len(members))
        cue = inherited or cues.loose_cue(plain, run, members)
        span = Span(members[0].span.start, members[-1].span.end)
        if len(members) == 2 and cue and not inherited and just_before(_AREA_BETWEEN, plain, run.lead.end):
            self._source.report(places.TAKEN_AS_LINE, span)
        if len(members) < 3 or inherited:
            return cue
        if cue:
            # A line lies between two ends. More positions than that may as well be corners.
            if cue.shape is Shape.LINE and plain.startswith("BETWEEN", cue.spans[0].start):
                self._source.report(places.TAKEN_AS_LINE, span)
            return cue
        return None if radius_after(plain, *items[-1].tail) else self._bare_list(run, span, len(members))

    def _bare_list(self, run: Run, span: Span, count: int) -> Cue | None:
        """Three positions or more, with no word for their shape."""
        plain, sentence = self._plain, cues.sentence_before(self._plain, run.lead)
        is_activity = _ACTIVITY.search(plain, *sentence)
        if cues.has_point_words(plain, run):
            # A firing takes up water, so a bare IN does not show that its positions are points.
            if len(run.found) > 2 and is_activity and _BARE_IN.search(plain, *sentence):
                self._source.report(places.TAKEN_AS_POINTS, span, number=count)
            return None
        if len(run.found) > 3 and is_activity:
            self._source.report(places.TAKEN_AS_AREA, span)
            return Cue(Shape.AREA)
        if len(run.found) > 2:
            self._source.report(places.TAKEN_AS_POINTS, span, number=count)
        return None

    def _check_break(self, last: Figure, run: Run) -> None:
        """A slip between two corners ends a line or an area too soon."""
        if last.span.end != run.lead.start:
            return
        plain, lead = self._plain, run.lead
        if len(last.found) < 2 and not _STRAY_MARK.fullmatch(plain, *lead):
            return
        is_explained = _NEXT_LABEL.fullmatch(plain, *lead) or cues.has_point_words(plain, run)
        if _FEW_WORDS.fullmatch(plain, *lead) and not is_explained:
            self._source.report(places.LIST_BROKEN, (lead.start, run.found[0].span.end))

    def _box_by_two_corners(self, runs: list[Run]) -> bool:
        """`NE: p SW: p`."""
        if len(runs) < 2 or runs[1].lead.end - runs[1].lead.start > 30:
            return False
        if not (runs[0].is_one_position and runs[1].is_one_position):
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
        may_follow = self._has_distances and may_have_radius_after(self._source.vocabulary)
        shared = (cue and cue.radius) or (radius_after(plain, *items[-1].tail) if may_follow else None)
        for item in items:
            radius = (radius_after(plain, *item.tail) if may_follow else None) or shared
            miles = self._miles(radius)
            bearings = self._bearings(item) if miles else None
            if miles:
                self._claim_words_of_a_circle(item)
            shape = Shape.SECTOR if bearings else Shape.CIRCLE if miles else Shape.POINT
            for each in (*item.found, *item.centres):
                if each.corners:
                    self._box(each)
                    self._claim_link(item)
                elif each.position:
                    self._figures.append(
                        Figure(Geometry(shape, (each.position,), miles, bearings), each.span, [each])
                    )

    def _bearings(self, item: Run) -> tuple[float, float] | None:
        plain, (start, end) = self._plain, item.tail
        stop = _FULL_STOP.search(plain, start, end)
        bearings = bearings_in(plain, start, min(stop.start() if stop else end, start + 200))
        if bearings is None:
            start, end = cues.sentence_before(plain, item.lead)
            bearings = bearings_in(plain, max(start, self._bearings_end), end) or self._standing_bearings
            self._standing_bearings = bearings
        if bearings is None:
            return None
        self._claim(bearings.span)
        self._bearings_end = bearings.span.end
        return bearings.clockwise

    def _claim_words_of_a_circle(self, item: Run) -> None:
        if _OF_A_CIRCLE.may_be_among(self._source.vocabulary):
            words = _OF_A_CIRCLE.finditer(self._plain, *cues.sentence_before(self._plain, item.lead))
            self._claim(*(Span(*each.span()) for each in words))

    def _claim_link(self, item: Run) -> None:
        if _LINKS.may_be_among(self._source.vocabulary) and (
            link := cues.link_before(self._plain, item.lead)
        ):
            self._claim(link)

    def _box(self, found: FoundPosition) -> None:
        self._figures.append(Figure(Geometry(Shape.AREA, found.corners), found.span, [found]))

    def _together(self, items: list[Run], cue: Cue) -> None:
        members = [each for item in items for each in item.found]
        span = Span(members[0].span.start, members[-1].span.end)
        self._claim(*cue.spans)
        self._claim_link(items[0])
        if members[0].corners:
            self._box(members[0])
            return
        may_follow = cue.shape is Shape.LINE and _SIDES.may_be_among(self._source.vocabulary)
        miles = self._miles(cue.radius or (reach_after(self._plain, *items[-1].tail) if may_follow else None))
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
        for item in [each for each in items if each.coasts or each.arcs]:
            for rule, sides in ((places.COAST_AS_SIDE, item.coasts), (places.ARC_AS_SIDE, item.arcs)):
                for side in sides:
                    self._source.report(rule, side)
                    self._claim(side)
