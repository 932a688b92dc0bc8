"""Lines and table rows from the places of a page's letters. A PDF file itself has neither."""

import math
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from msi.documents.pdf_marks import Glyph, Line
from msi.documents.tables import table_row
from msi.documents.transcript import Look, Transcript

# In points: how far two things may miss each other and still meet.
_NEAR = 2.0
# The rest are shares of the size of the letters.
_SPACE, _COLUMN_GAP, _SAME_LINE, _PARAGRAPH = 0.15, 1.0, 0.55, 1.9
_STRIKE_LOW, _STRIKE_HIGH = 0.15, 0.55
_RAISED = 0.15
# The lines of a scan are never quite level.
_SKEW_DEGREES = 5


class _Rule(NamedTuple):
    """A level or upright line."""

    at: float
    start: float
    end: float

    def covers(self, start: float, end: float) -> bool:
        return self.start - _NEAR <= start and end <= self.end + _NEAR


class _Cell(NamedTuple):
    left: float
    right: float
    bottom: float
    top: float


def page_text(glyphs: list[Glyph], lines: list[Line], strikes: list[Line], transcript: Transcript) -> str:
    """Text that runs another way, such as a stamp across the page, follows the rest."""
    by_direction = defaultdict(list)
    for glyph in glyphs:
        square = round(glyph.angle / 90) * 90
        by_direction[square % 360 if abs(glyph.angle - square) <= _SKEW_DEGREES else glyph.angle].append(
            glyph
        )
    texts = []
    for angle, group in sorted(by_direction.items(), key=lambda item: -len(item[1])):
        turned = [Line(*_turned(*line[:2], angle), *_turned(*line[2:], angle)) for line in lines + strikes]
        for at, glyph in enumerate(group if angle else ()):
            x, y = _turned(glyph.x, glyph.y, angle)
            group[at] = glyph._replace(x=x, y=y)
        texts.append(_Layout(turned, transcript).text(group))
    return "\n".join(texts)


def _turned(x: float, y: float, angle: int) -> tuple[float, float]:
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    return x * cos + y * sin, y * cos - x * sin


def _joined(pieces: Iterable[_Rule]) -> list[_Rule]:
    """A table's border is often drawn cell by cell."""
    rules: list[_Rule] = []
    for piece in sorted(each._replace(at=round(each.at * 2) / 2) for each in pieces):
        if rules and rules[-1].at == piece.at and piece.start <= rules[-1].end + _NEAR:
            rules[-1] = rules[-1]._replace(end=max(rules[-1].end, piece.end))
        else:
            rules.append(piece)
    return rules


def _lines_of(glyphs: list[Glyph]) -> list[list[Glyph]]:
    """From the top. The commonest baselines come first, so that a raised sign joins its own line."""
    baselines = defaultdict(list)
    for glyph in glyphs:
        baselines[round(glyph.y, 1)].append(glyph)
    lines: list[list[Glyph]] = []
    for group in sorted(baselines.values(), key=lambda group: -len(group)):
        first = group[0]
        nearest = min(lines, key=lambda line: abs(line[0].y - first.y), default=None)
        if nearest and abs(nearest[0].y - first.y) < _SAME_LINE * min(nearest[0].size, first.size * 1.7):
            nearest += group
        else:
            lines.append(group)
    return sorted(lines, key=lambda line: -line[0].y)


def _runs(glyphs: list[Glyph]) -> Iterator[list[Glyph]]:
    """Letters that were written one after another. Two texts that overlap are not shuffled together."""
    run = glyphs[:1]
    for before, glyph in pairwise(glyphs):
        gap = glyph.x - before.x - before.width
        if (
            glyph.follows_space
            or glyph.x < before.x - _NEAR
            or gap > _SPACE * glyph.size
            or abs(glyph.y - before.y) > _NEAR
        ):
            yield run
            run = []
        run.append(glyph)
    if run:
        yield run


class _Layout:
    def __init__(self, lines: list[Line], transcript: Transcript) -> None:
        self.transcript = transcript
        self.level = _joined(_Rule(y1, *sorted((x1, x2))) for x1, y1, x2, y2 in lines if abs(y1 - y2) < 1)
        self.upright = _joined(_Rule(x1, *sorted((y1, y2))) for x1, y1, x2, y2 in lines if abs(x1 - x2) < 1)
        self.heights = [rule.at for rule in self.level]

    def text(self, glyphs: list[Glyph]) -> str:
        cells: dict[_Cell | None, list[Glyph]] = defaultdict(list)
        for run in _runs(glyphs):
            cells[self._cell_at(run[0].x + run[0].width / 2, run[0].y + run[0].size / 3)] += run
        loose = cells.pop(None, [])
        # A box with nothing beside it is a frame, not a table.
        for cell in [each for each in cells if each and len(self._columns(each)) < 2]:
            loose += cells.pop(cell)

        # The top, the bottom and the text of each.
        blocks = list(self._rows({cell: self._cell_text(within) for cell, within in cells.items() if cell}))
        for line in _lines_of(loose):
            half = line[0].size * _PARAGRAPH / 2
            blocks.append((line[0].y + half, line[0].y - half, self._line_text(line)))
        blocks.sort(key=lambda block: -(block[0] + block[1]))
        pieces: list[str] = []
        above = -math.inf
        for top, bottom, text in blocks:
            is_same_table = "\t" in text and "\t" in "".join(pieces[-1:])
            if above > top + _NEAR and not is_same_table:
                pieces.append("")
            pieces += [text] if text else []
            above = bottom
        return "\n".join(pieces)

    def _cell_at(self, x: float, y: float) -> _Cell | None:
        sides = [rule for rule in self.upright if rule.start <= y <= rule.end]
        at = bisect_left(sides, (x,))
        if not 0 < at < len(sides):
            return None
        left, right = sides[at - 1], sides[at]
        across = [rule.at for rule in self.level if rule.covers(left.at, right.at)]
        at = bisect_left(across, y)
        if not 0 < at < len(across):
            return None
        bottom, top = across[at - 1], across[at]
        return (
            _Cell(left.at, right.at, bottom, top)
            if left.covers(bottom, top) and right.covers(bottom, top)
            else None
        )

    def _columns(self, cell: _Cell) -> list[tuple[float, float]]:
        """The left and right of each cell in the row at this one's top."""
        y = cell.top - 2 * _NEAR
        sides = [side.at for side in self.upright if side.start <= y <= side.end]
        # Not the gap in a double border, nor the margin between the table and a frame round the page.
        return [
            (left, right)
            for left, right in pairwise(sides)
            if right - left > 2 * _NEAR and self._cell_at((left + right) / 2, y)
        ]

    def _rows(self, texts: dict[_Cell, str]) -> Iterator[tuple[float, float, str]]:
        for top, group in groupby(sorted(texts, key=lambda cell: -cell.top), key=lambda cell: cell.top):
            starting = list(group)
            # A cell that spans rows is repeated in each.
            row = {cell.left: text for cell, text in texts.items() if cell.bottom + _NEAR < top <= cell.top}
            lefts = sorted({left for left, _ in self._columns(starting[0])} | row.keys())
            yield top, max(cell.bottom for cell in starting), table_row([row.get(left, "") for left in lefts])

    def _cell_text(self, glyphs: list[Glyph]) -> str:
        return "\n".join(self._line_text(line).replace("\t", " ") for line in _lines_of(glyphs)).strip()

    def _line_text(self, line: list[Glyph]) -> str:
        size = max(Counter(round(each.size) for each in line).most_common(1)[0][0], 1)
        baseline = line[0].y
        pieces: list[tuple[Look, str]] = []
        before = None
        for run in sorted(_runs(line), key=lambda run: run[0].x):
            for glyph in run:
                is_raised = glyph.y - baseline > _RAISED * size and glyph.size < 0.9 * size
                is_raised &= before is not None and glyph.x - before.x - before.width < _COLUMN_GAP * size / 2
                look = Look(self._is_struck(glyph), glyph.is_invisible, is_raised)
                if before and glyph is run[0] and (space := _between(before, glyph)):
                    pieces.append((look if look == pieces[-1][0] and space == " " else Look(), space))
                pieces.append((look, glyph.text))
                before = glyph
        runs = groupby(pieces, key=lambda piece: piece[0])
        text = "".join(self.transcript.shown("".join(text for _, text in run), look) for look, run in runs)
        return text.strip(" ").rstrip()

    def _is_struck(self, glyph: Glyph) -> bool:
        low, high = glyph.y + _STRIKE_LOW * glyph.size, glyph.y + _STRIKE_HIGH * glyph.size
        rules = self.level[bisect_left(self.heights, low) : bisect_right(self.heights, high)]
        return any(rule.start <= glyph.x + glyph.width / 2 <= rule.end for rule in rules)


def _between(before: Glyph, glyph: Glyph) -> str:
    gap, size = glyph.x - before.x - before.width, max(before.size, glyph.size)
    if gap > _COLUMN_GAP * size:
        return "\t"
    return " " if glyph.follows_space or gap > _SPACE * size or gap < -size / 2 else ""
