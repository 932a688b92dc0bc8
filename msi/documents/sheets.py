"""A workbook's sheets as text, in the same way for every format."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, field

from msi.documents import limits, problems
from msi.documents.tables import table_row
from msi.documents.transcript import Transcript


@dataclass(slots=True)
class Sheet:
    name: str
    is_hidden: bool = False
    # By row, then by column. Only the cells that have text.
    rows: dict[int, dict[int, str]] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    # Cells joined downwards: the column, the first row and the last.
    merged: list[tuple[int, int, int]] = field(default_factory=list)
    comments: list[str] = field(default_factory=list)

    def put(self, row: int, column: int, text: str) -> None:
        if text.strip():
            self.rows.setdefault(row, {})[column] = text


def check_cells(count: int) -> None:
    if count > limits.MAX_CELLS:
        raise problems.UnreadableError(problems.TOO_MANY_CELLS, limit=limits.MAX_CELLS)


def write_sheets(sheets: Iterable[Sheet], transcript: Transcript) -> None:
    shown = [
        (sheet, lines)
        for sheet in sheets
        if (lines := _lines(sheet, transcript)) or (sheet.comments and not sheet.is_hidden)
    ]
    for sheet, lines in shown:
        # The names of several sheets often tell their months or their areas apart.
        transcript.write_lines("\n".join([sheet.name, *lines] if len(shown) > 1 else lines))
        for comment in sheet.comments:
            transcript.comment(comment)
        transcript.write("\n")


def _lines(sheet: Sheet, transcript: Transcript) -> list[str]:
    numbers = sorted(sheet.rows)
    for column, first, last in sheet.merged:
        if text := sheet.rows.get(first, {}).get(column):
            for row in numbers[bisect_left(numbers, first) : bisect_right(numbers, last)]:
                sheet.rows[row][column] = text

    used = {column for cells in sheet.rows.values() for column in cells}
    columns = sorted(used - sheet.hidden_columns)
    rows = [] if sheet.is_hidden else [row for row in numbers if row not in sheet.hidden_rows]
    if len(rows) < len(numbers) or len(columns) < len(used):
        transcript.report(problems.HIDDEN_CELLS)
    lines = (table_row([sheet.rows[row].get(column, "") for column in columns]) for row in rows)
    return [line for line in lines if line]
