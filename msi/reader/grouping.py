"""Group positions into points, lines, areas, circles and sectors by the words between them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from msi.findings import Span
from msi.geometry import Geometry, Shape
from msi.reader.distances import (
    Radius,
    bearings_in,
    is_measured_from,
    radius_after,
    radius_before,
    reach_before,
)
from msi.reader.positions import FoundPosition
from msi.reader.source import Source

_LINK = (
    r"(?:AND|TO|THENCE|THEN|VIA|BACK|ET|Y|PUIS|HASTA|POSITION|POSN?|PSN|ALONG THE COAST(?:LINE)?"
    r"|(?:NORTH|SOUTH|EAST|WEST){1,2}(?:WARDS?|ERLY)?)"
)
_RUNS_ON = re.compile(rf"(?:[ ,;/&()'-]|{_LINK}\b){{0,20}}")
_LABEL = r"(?:(?:POINT|PT|WP|WPT|CORNER|POS|PUNTO) ?)?\(?(?P<label>[A-Z]{1,2}|[A-Z]{0,2}\d{1,3}|[IVX]{1,5})"
_NEXT_ITEM = re.compile(
    rf"(?: ?\([^()]{{1,30}}\))?(?:[ .,;/-]|(?:AND|TO)\b){{0,9}}(?:{_LABEL}[ .,:)=-]{{0,5}})?"
)
_ITEM_START = re.compile(r"(?:^|[ .,;:])\(?(?:[A-Z]{1,2}|[IVX]{1,4})[.)](?: |$)")
_PARAGRAPH = re.compile(r"(?:^|[.:] |^ )\d{1,2}\.-? ")
_FIRST_LABELS = ("A", "1", "01", "A1", "P1")
_CUE = re.compile(
    r"\b(?:(?P<area>BOUND(?:ED|ARY|ARIES)?\b(?<![HT] BOUND)(?<![HT]-BOUND)(?! (?:FOR"
    r"|LANE|TO))|D?E?LIMIT(?:ED|EE?S?|AD[AO]S?) (?:BY|PAR|POR)"
    r"|ENCLOSED|POLYGON|CORNERS|(?:AREAS?|ZONES?) (?:DEFINED|FORMED|DELINEATED"
    r"|JOINING|CONTAINED|DEFINIE|DEFINIDA|COMPRENDIDA))"
    r"|(?P<line>TRACK ?LINES?|JOIN+ING|JOIGNANT|RELIANT|QUE UNE|CONNECTING"
    r"|(?:LINES?|TRACKS?|ROUTES?|CABLES?|PIPELINES?|CORRIDORS?|LIGNE|LINEA) "
    r"(?:DRAWN )?(?:BETWEEN|FROM|THROUGH|ENTRE)"
    r"|ALONG (?:\w+ ){0,3}?(?:LINES?|TRACKS?|ROUTES?)))"
)
_LOOSE_AREA = re.compile(r"\b(?:AREAS?|ZONES?|ZONAS?|BOX|SECTEUR)\b")
_LOOSE_LINE = re.compile(
    r"\b(?:BETWEEN|FROM|ENTRE|ALONG)(?: (?:THE |FOLLOWING )*(?:POSITIONS?|POINTS?|PSNS?))?[ :]*$"
)
_POINT_CUE = re.compile(r"\b(?:IN|AT|VICINITY|VICINITY OF|POSITIONS?|NEAR)[ :(]*(?:A[.)] ?)?$")
_SENTENCE_END = re.compile(r"(?<=\w{3})\. (?=\w\w)")
# `OVERDUE BREST (p) TO CORK (p)`: the places are named, and their positions stand in brackets.
_NEXT_PLACE = re.compile(r"\) ?(?P<link>TO|VIA|AND) (?:[A-Z][A-Z'-]{0,20}[.,]? ){0,6}\(?")
# `JOINING BREST (p) AT 030530Z JUL AND CORK (p)`: a line's points carry a name, a time, or both.
_PASSED_AT = r"AT \d{4,6} ?(?:Z|UTC)(?: [A-Z]{3})?(?: \d{2,4})?"
_NEXT_WAYPOINT = re.compile(
    rf"(?:\)(?: {_PASSED_AT})?| {_PASSED_AT})(?:,|,? (?:AND|TO|VIA)) "
    r"(?:(?:[A-Z][A-Z'-]{0,20}\.? ){0,6}\()?"
)
_BETWEEN_PLACES = re.compile(r"\bBETWEEN (?:[A-Z][A-Z'-]{0,20}[.,]? ){0,6}\($")
_MOVED = re.compile(r"\b(?:MOVED|SHIFTED|RELOCATED|REPOSITIONED)\b")
_ACTIVITY = re.compile(r"\b(?:OPERATIONS|EXERCISES?|FIRINGS?)\b")
_LINES_ENCLOSE = re.compile(r"\b(?:AREAS?|WATERS) (?:WITHIN|INSIDE) (?:A |THE )?LINES?\b")


@dataclass(slots=True)
class _Run:
    """Positions with nothing but commas between them, and the words that lead up to them."""

    lead: str
    found: list[FoundPosition]
    tail: str = ""


class _Cue(NamedTuple):
    shape: Shape
    radius: Radius | None = None


class Figure(NamedTuple):
    geometry: Geometry
    span: Span
    found: list[FoundPosition]


def group_positions(source: Source, plain: str, found: list[FoundPosition]) -> list[Figure]:
    """A line or area with a faulty position is left out whole: without that corner it would mislead."""
    figures: list[Figure] = []
    runs = _runs(plain, found)
    standing: _Cue | None = None
    at = 0
    while at < len(runs):
        run = runs[at]
        if _PARAGRAPH.search(run.lead) and len(run.found) < 3:
            standing = None
        own = _cue(run.lead)
        if not own and len(passage := _passage(runs, at)) > 1:
            figures += _together(source, [leg.found[0] for leg in passage], _Cue(Shape.LINE))
            at += len(passage)
            continue
        items = _single_items(runs, at)
        if own and own.shape is Shape.LINE:
            items += _further_waypoints(runs, at + len(items))
        members = [each for item in items for each in item.found]
        cue = own or _inherited(standing, run, len(members)) or _loose_cue(run, members)
        if not cue and _lacks_its_words(run):
            cue = _Cue(Shape.AREA)
            advice = "These positions are taken as an area. Write IN AREA BOUND BY, or letter them as points."
            source.report("geometry-unclear", Span(members[0].span.start, members[-1].span.end), advice)
        standing = cue if own or cue else standing if _ITEM_START.search(run.lead) else None
        if not cue or cue.shape is Shape.CIRCLE:
            figures += _separately(source, items, cue)
        else:
            figures += _together(source, members, cue)
        at += len(items)
    return figures


def _runs(plain: str, found: list[FoundPosition]) -> list[_Run]:
    runs: list[_Run] = []
    done = 0
    for each in found:
        gap = plain[done : each.span.start]
        if gap != ", " or not runs:
            gap = _single_spaced(gap)
        if (
            runs
            and (gap == ", " or _RUNS_ON.fullmatch(gap))
            and not (each.corners or runs[-1].found[-1].corners)
        ):
            runs[-1].found.append(each)
        else:
            if runs:
                runs[-1].tail = gap
            runs.append(_Run(gap, [each]))
        done = each.span.end
    if runs:
        runs[-1].tail = _single_spaced(plain[done : done + 300])
    return runs


def _single_spaced(words: str) -> str:
    """A space at either end stays."""
    return " ".join(f"|{words}|".split())[1:-1]


def _passage(runs: list[_Run], at: int) -> list[_Run]:
    """The named places of a voyage, from this one on."""
    end = at + 1
    if _is_one_position(runs[at]) and not _MOVED.search(runs[at].lead[-100:]):
        while end < len(runs) and _is_one_position(runs[end]):
            onward = _NEXT_PLACE.fullmatch(runs[end].lead)
            if not onward or (onward["link"] == "AND" and not _BETWEEN_PLACES.search(runs[at].lead[-150:])):
                break
            end += 1
    return runs[at:end]


def _further_waypoints(runs: list[_Run], at: int) -> list[_Run]:
    end = at
    while (
        end < len(runs)
        and _is_one_position(runs[end])
        and _NEXT_WAYPOINT.fullmatch(runs[end].lead)
        and not _cue(runs[end].lead)
    ):
        end += 1
    return runs[at:end]


def _is_one_position(run: _Run) -> bool:
    return len(run.found) == 1 and not run.found[0].corners


def _lacks_its_words(run: _Run) -> bool:
    """An exercise's corners, with nothing before them to say so."""
    if len(run.found) < 4:
        return False
    sentence = _SENTENCE_END.split(run.lead[-200:])[-1]
    return bool(_ACTIVITY.search(sentence)) and not _POINT_CUE.search(sentence)


def _single_items(runs: list[_Run], at: int) -> list[_Run]:
    """The run, with those that continue it: lettered corners, or the rest after a stray full stop."""
    end = at + 1
    lettered_corners = len(runs[at].found) == 1
    while end < len(runs) and not (runs[end].found[0].corners or runs[at].found[0].corners):
        item = _NEXT_ITEM.fullmatch(runs[end].lead)
        if not item or item["label"] in (*_FIRST_LABELS, "IN", "AT"):
            break
        if item["label"] and not (lettered_corners and len(runs[end].found) == 1):
            break
        if not item["label"] and len(runs[end].found) > 2 and len(runs[end - 1].found) > 2:
            break
        end += 1
    return runs[at:end]


def _cue(lead: str) -> _Cue | None:
    """What the last sentence before the positions says they are."""
    if len(lead) < 7:
        return None
    cues = list(_CUE.finditer(lead, max(0, len(lead) - 300)))
    radius = radius_before(lead)
    if radius and (not cues or cues[-1].end() <= radius.end or re.search("CIRC|ARC", lead[cues[-1].end() :])):
        return _Cue(Shape.CIRCLE, radius)
    if not cues:
        return None
    rest = lead[cues[-1].end() :]
    if _SENTENCE_END.search(rest) or (
        _POINT_CUE.search(rest)
        and re.search(r"\b(?:IN|AT|NEAR)\b", rest[:-1] + " ")
        and "FOLLOWING" not in rest
    ):
        return None
    sentence = _SENTENCE_END.split(lead[max(0, cues[-1].start() - 50) : cues[-1].end()])[-1]
    encloses = any(cue["area"] for cue in _CUE.finditer(sentence)) or _LINES_ENCLOSE.search(sentence)
    return _Cue(Shape.AREA) if encloses else _Cue(Shape.LINE, reach_before(_last_sentence(lead)))


def _inherited(standing: _Cue | None, run: _Run, count: int) -> _Cue | None:
    """`IN AREAS BOUND BY:` holds for B. and C. too."""
    if not standing or (_POINT_CUE.search(run.lead) and count < 3):
        return None
    if standing.shape is Shape.CIRCLE:
        return standing if _ITEM_START.search(run.lead) and (count < 3 or len(run.lead) < 9) else None
    if count == 1 or (_POINT_CUE.search(run.lead) and not _ITEM_START.search(run.lead)):
        return None
    return standing


def _loose_cue(run: _Run, members: list[FoundPosition]) -> _Cue | None:
    """Without the manual's phrases, the number of positions has to bear the words out."""
    if len(members) == 1:
        return None
    sentence = _SENTENCE_END.split(run.lead[-200:])[-1]
    if len(members) > 2:
        closed = members[0].position and members[0].position == members[-1].position and len(members) > 3
        if closed or _LOOSE_AREA.search(sentence[-60:]):
            return _Cue(Shape.AREA)
    is_line = _LOOSE_LINE.search(sentence) or _BETWEEN_PLACES.search(sentence)
    return _Cue(Shape.LINE) if is_line and not _MOVED.search(sentence) else None


def _separately(source: Source, items: list[_Run], cue: _Cue | None) -> Iterator[Figure]:
    for item in items:
        own_radius = radius_after(item.tail)
        radius = own_radius or (cue and cue.radius)
        bearings = radius and (
            bearings_in(re.split(r"\. (?!\d)", item.tail[:200])[0]) or bearings_in(_last_sentence(item.lead))
        )
        if not radius and is_measured_from(item.lead):
            advice = (
                "The plot shows this position, not the place that is measured from it. Give that place's own."
            )
            source.report("geometry-unclear", item.found[0].span, advice)
        for each in item.found:
            if each.corners:
                yield Figure(Geometry(Shape.AREA, each.corners), each.span, [each])
            elif each.position:
                yield Figure(_around(source, each, radius, bearings or None), each.span, [each])


def _last_sentence(lead: str) -> str:
    return lead[-200:].rpartition(". ")[2]


def _around(
    source: Source, centre: FoundPosition, radius: Radius | None, bearings: tuple[float, float] | None
) -> Geometry:
    assert centre.position
    if radius and radius.miles:
        return Geometry(
            Shape.SECTOR if bearings else Shape.CIRCLE, (centre.position,), radius.miles, bearings
        )
    if radius:
        message = "The radius around this position is not clear. Give it in MILES or METRES."
        source.report("geometry-unclear", centre.span, message)
    return Geometry(Shape.POINT, (centre.position,))


def _together(source: Source, members: list[FoundPosition], cue: _Cue) -> Iterator[Figure]:
    shape, reach = cue
    span = Span(members[0].span.start, members[-1].span.end)
    if members[0].corners:
        yield Figure(Geometry(Shape.AREA, members[0].corners), span, members)
        return
    positions = [each.position for each in members if each.position]
    if len(positions) < len(members):
        return
    if shape is Shape.AREA and len(positions) > 1 and positions[0] == positions[-1]:
        positions.pop()
    count = len(set(positions))
    if count >= (3 if shape is Shape.AREA else 2):
        if reach and not reach.miles:
            advice = "The distance from this line is not clear. Give it in MILES or METRES."
            source.report("geometry-unclear", span, advice)
        yield Figure(Geometry(shape, tuple(positions), reach.miles if reach else None), span, members)
        return
    if shape is Shape.AREA:
        message = f"An area needs three different positions or more; this one has {count}."
        source.report("area-too-few-positions", span, message)
    else:
        source.report("geometry-unclear", span, "A line needs two different positions or more.")
    yield from _separately(source, [_Run("", members)], None)
