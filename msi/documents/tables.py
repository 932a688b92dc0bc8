"""A table as lines, with tabs between the cells."""

import re
from collections import Counter
from collections.abc import Sequence

_MAX_SPAN = 100
_HEMISPHERES = str.maketrans("SW", "NE")


class Table:
    """A cell that spans rows is repeated in each, so that every line can be read alone."""

    def __init__(self) -> None:
        self._cells: list[str] = []
        self._last_row: list[str] = []
        # By column: the text, and for how many more rows it holds.
        self._from_above: dict[int, tuple[str, int]] = {}

    def add_cell(self, text: str, columns: int = 1, rows: int = 1) -> None:
        self._take_from_above()
        for each in [text, *[""] * (min(columns, _MAX_SPAN) - 1)]:
            if rows > 1:
                self._from_above[len(self._cells)] = (each, rows - 1)
            self._cells.append(each)

    def continue_cell(self, columns: int = 1) -> None:
        """For formats in which the lower cell says that it is joined to the one above."""
        column = len(self._cells)
        self.add_cell(self._last_row[column] if column < len(self._last_row) else "", columns)

    def end_row(self) -> str:
        self._take_from_above()
        self._last_row, self._cells = self._cells, []
        return table_row(self._last_row)

    def _take_from_above(self) -> None:
        while len(self._cells) in self._from_above:
            text, rows = self._from_above.pop(len(self._cells))
            if rows > 1:
                self._from_above[len(self._cells)] = (text, rows - 1)
            self._cells.append(text)


def table_row(cells: Sequence[str]) -> str:
    """One line with tabs between the cells, unless the table only lays out a page."""
    filled = [cell for cell in cells if cell.strip()]
    if any("\n" in cell and (len(filled) == 1 or "\t" in cell) for cell in filled):
        return "\n".join(filled)
    rows = ("\t".join(" ".join(cell.split()) for cell in row).rstrip("\t") for row in _unstacked(cells))
    return "\n".join(rows)


def _unstacked(cells: Sequence[str]) -> list[Sequence[str]]:
    """Latitudes listed in one cell and longitudes in the next are several rows with no line between them."""
    split = [[line for line in cell.split("\n") if line.strip()] for cell in cells]
    heights = Counter(len(lines) for lines in split if len(lines) > 1 and _is_list_of_figures(lines))
    height, columns = heights.most_common(1)[0] if heights else (0, 0)
    if columns < 2:
        return [cells]
    return [
        [lines[row] if len(lines) == height else " ".join(lines) for lines in split] for row in range(height)
    ]


def _is_list_of_figures(lines: list[str]) -> bool:
    """All of one shape, unlike a date above a time, or a latitude above a longitude."""
    shapes = {
        re.sub(r"\d+(?:[.,]\d+)?", "0", re.sub(r"[^\W\d]{2,}", "a", line))
        .translate(_HEMISPHERES)
        .replace(" ", "")
        for line in lines
    }
    return len(shapes) == 1 and "0" in shapes.pop()
