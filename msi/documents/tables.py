"""A table whose cells may span rows and columns."""

from msi.documents.transcript import table_row

_MAX_SPAN = 100


class Table:
    """A cell that spans rows is repeated in each, so that every line can be read alone."""

    def __init__(self) -> None:
        self._cells: list[str] = []
        # By column: the text, and for how many more rows it holds.
        self._from_above: dict[int, tuple[str, int]] = {}

    def add_cell(self, text: str, columns: int = 1, rows: int = 1) -> None:
        self._take_from_above()
        for each in [text, *[""] * (min(columns, _MAX_SPAN) - 1)]:
            if rows > 1:
                self._from_above[len(self._cells)] = (each, rows - 1)
            self._cells.append(each)

    def end_row(self) -> str:
        self._take_from_above()
        cells, self._cells = self._cells, []
        return table_row(cells)

    def _take_from_above(self) -> None:
        while len(self._cells) in self._from_above:
            text, rows = self._from_above.pop(len(self._cells))
            if rows > 1:
                self._from_above[len(self._cells)] = (text, rows - 1)
            self._cells.append(text)
