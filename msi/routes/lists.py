"""Waypoints as people type them or copy them from a passage plan.

Leaving one out would move the route, so a line that might hold one and cannot be read is an error.
"""

from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager

from msi.geometry import Position
from msi.patterns import pattern
from msi.routes import refusals
from msi.routes.cells import SEPARATORS, cells_of, ends_in_quotes
from msi.routes.columns import words_of
from msi.routes.folding import fold
from msi.routes.headings import Heading, read_heading
from msi.routes.lines import Style, looks_like_waypoint, might_be_waypoint, read_lettered
from msi.routes.refusals import RouteError
from msi.routes.route import MAX_WAYPOINTS, Line, Route, Waypoint, require_room
from msi.routes.tables import cells_under, read_loose, read_row
from msi.routes.vocabulary import AXES, HEMISPHERES, NEGATIVE, POSITIVE, TOTALS

MAX_LINES = 4 * MAX_WAYPOINTS
MAX_CHARACTERS = 500_000
MAX_LINES_IN_A_CELL = 20

_NO_CONTENT = pattern(
    r"""^ (?: [-\s,;|=_+:*\x1a] | "" )*+ $  # blank, an empty row or a rule
    | ^ "? sep=. "? [,;\s]* $               # a hint for a spreadsheet""",
    example="|---|---|",
)
_COMMENT = pattern(
    r"""^ [\s"]*+ (?: \#++[ ] | // )  # but not #1, nor a spreadsheet's #REF!""", example="# Exported"
)
_POINT = pattern(r"\d \. \d", example="50.9")
_SIGN = pattern(r"""(?<![\w.'"°]) [-+] \d""", example=",-5")
_NUMBERED = pattern(r"(?m: ^ \d++ [,;|\t ]++ -?\d++\.\d++ [,;|\t ]++ -?\d )", example="1,50.9,-5.75")


def read_list(text: str) -> Route:
    lines = text.splitlines()
    if len(text) > MAX_CHARACTERS or len(lines) > MAX_LINES:
        raise RouteError(refusals.TOO_MANY_LINES, lines=f"{MAX_LINES:,}", kilobytes=MAX_CHARACTERS // 1000)
    style = Style(bool(_POINT.search(text)), bool(_SIGN.search(fold(text))), bool(_NUMBERED.search(text)))
    return _ListReader(lines, style).route()


@contextmanager
def _naming(line: Line) -> Iterator[None]:
    try:
        yield
    except RouteError as error:
        if error.line is None:
            error.at(*line)
        raise


class _ListReader:
    def __init__(self, lines: list[str], style: Style) -> None:
        numbered = (Line(number, text) for number, text in enumerate(lines, start=1))
        self.unread = deque(line for line in numbered if not _NO_CONTENT.search(line.text))
        self.style = style
        self.heading: Heading | None = None
        self.positions: list[Position] = []
        self.passed_over: list[Line] = []
        # Lines of words since the last waypoint. If another follows, one of them may have been a waypoint.
        self.notes: list[Line] = []
        # The same for lines with several numbers, which are let pass only as titles above a heading.
        self.doubt: RouteError | None = None

    def route(self) -> Route:
        while self.unread:
            line = self.unread.popleft()
            with _naming(line):
                self._read(line)
            require_room(len(self.positions))
        if self.doubt:
            raise self.doubt
        return Route((tuple(map(Waypoint, self.positions)),), tuple(self.passed_over))

    def _read(self, line: Line) -> None:
        heading = read_heading(line.text)
        # A note that mentions latitude and longitude must not change how the rest of a table is read.
        if heading and heading.clarity >= (self.heading.clarity if self.heading else 0):
            self._start_table(heading)
        elif _COMMENT.search(line.text):
            if might_be_waypoint(line.text) and looks_like_waypoint(line.text):
                raise RouteError(refusals.COMMENTED_OUT)
            self._pass_over(line)
        elif self.heading and (cells := cells_under(self.heading, self._whole_row(line, self.heading))):
            self._take(line, read_row(self.heading, cells, self.style))
        elif TOTALS.intersection(words_of(line.text)[:1]) and not looks_like_waypoint(line.text):
            self._pass_over(line)
        elif might_be_waypoint(line.text):
            self._read_loose(line)
        else:
            self.notes.append(line)
            self._pass_over(line)

    def _start_table(self, heading: Heading) -> None:
        self.heading, self.notes, self.doubt = heading, [], None
        if self.unread:
            with _naming(self.unread[0]):
                if with_units := heading.with_units(self.unread[0].text):
                    self.heading = with_units
                    self.unread.popleft()

    def _whole_row(self, line: Line, heading: Heading) -> str:
        """A remark in quotes may run over several lines. A stray quote must not swallow a waypoint."""
        row = line.text
        for _ in range(MAX_LINES_IN_A_CELL):
            if not ends_in_quotes(row, heading.separator):
                return row
            inside = self.unread[0].text.partition('"')[0] if self.unread else None
            if inside is None or (might_be_waypoint(inside) and heading.separator in inside):
                break
            row += f" {self.unread.popleft().text}"
        raise RouteError(refusals.OPEN_QUOTE)

    def _read_loose(self, line: Line) -> None:
        try:
            positions = read_loose(self.heading, line.text, self.style)
        except RouteError as error:
            if self.positions or looks_like_waypoint(line.text):
                raise
            self.doubt = self.doubt or error.at(*line)
            self._pass_over(line)
            return
        if not (self.heading or self.positions or read_lettered(line.text)):
            self._refuse_unknown_heading(line)
        self._take(line, positions)

    def _refuse_unknown_heading(self, first: Line) -> None:
        """A heading in an unknown language may put the longitude first."""
        for separator in filter(first.text.__contains__, SEPARATORS):
            width = len(cells_of(first.text, separator))
            for line in self.passed_over:
                cells = cells_of(line.text, separator)
                if len(cells) == width and sum(map(bool, cells)) > 1:
                    raise RouteError(refusals.HEADING_UNKNOWN).at(*line)

    def _take(self, line: Line, positions: list[Position]) -> None:
        if not positions:
            self._pass_over(line)
            return
        if self.doubt:
            raise self.doubt
        if self.notes and self.positions:
            raise RouteError(refusals.NO_POSITION).at(*self.notes[0])
        self.notes = []
        self.positions += positions

    def _pass_over(self, line: Line) -> None:
        words = set(words_of(line.text))
        is_about_signs = words & (AXES.keys() | POSITIVE | NEGATIVE) - {"LONG", "+", "-"}
        if is_about_signs and any(HEMISPHERES.get(word) in ("S", "W") for word in words):
            raise RouteError(refusals.HEMISPHERE_IN_NOTE)
        self.passed_over.append(line)
