"""Find a log's header, and which column holds what: by the user's word, by name, then by content."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from msi.archives.dates import is_date
from msi.archives.entries import ArchiveError, Role, RowError
from msi.archives.fields import filled, number_and_year, plain
from msi.archives.headers import is_status, role_named, squeezed
from msi.archives.positions import PositionColumns, find_position_columns
from msi.archives.sheets import Row, is_empty
from msi.reader.heading import split_heading

_HEADER_WITHIN_ROWS = 30
_LONGEST_HEADER = 60
_SHORTEST_TEXT = 15
_POSITION_ROLES = (Role.LATITUDE, Role.LONGITUDE, Role.POSITION)


@dataclass(frozen=True, slots=True)
class Layout:
    # Row 0, with no cells, for a log that has no header.
    header: Row
    columns: Mapping[Role, int]
    positions: PositionColumns

    @property
    def places(self) -> list[int]:
        return [*self.columns.values(), *self.positions.places]

    def __str__(self) -> str:
        used = ", ".join(f"{role}={_label(self.header, column)}" for role, column in self.columns.items())
        if places := self.positions.places:
            used += f", position={' + '.join(_label(self.header, column) for column in places)}"
        unused = [plain(cell) for at, cell in enumerate(self.header.cells) if at not in self.places]
        return f"{used}; not imported: {', '.join(filter(None, unused))}" if any(unused) else used


def find_layout(sample: Sequence[Row], told: Mapping[Role, str]) -> Layout:
    header = _header(sample, told)
    rows = [row for row in sample if row.number > header.number]
    width = max(len(row.cells) for row in sample)
    columns = {role: _column_called(name, header, width) for role, name in told.items() if name}
    free = [column for column in range(width) if column not in columns.values()]
    positions = PositionColumns()
    if all(told.get(role, True) for role in _POSITION_ROLES):
        unnamed = [column for column in free if _may_hold_position(header, rows, column)]
        positions = find_position_columns(header, unnamed, columns)
    columns = {role: column for role, column in columns.items() if role not in _POSITION_ROLES}
    finder = _Finder(header, rows, [column for column in free if column not in positions.places])
    for role in Role:
        if role not in (*told, *_POSITION_ROLES) and (column := finder.find(role, columns)) is not None:
            columns[role] = column
            finder.free.remove(column)
    if Role.TEXT not in columns:
        raise ArchiveError("No column holds the messages' text. Name it with --column text=HEADER.")
    return Layout(header, columns, positions)


def _may_hold_position(header: Row, rows: Sequence[Row], column: int) -> bool:
    """A column called Location may hold a sea's name, and one called N the message's number."""
    cells = [cell for row in rows if (cell := plain(filled(row.cell(column))))]
    has_figures = any(len(cell) == 1 or re.search(r"\d", cell) for cell in cells) or not cells
    return has_figures and role_named(header.cell(column)) is None


def _header(sample: Sequence[Row], told: Mapping[Role, str]) -> Row:
    """Of the rows above the first message, the one most like a header. The others are titles."""
    wanted = {squeezed(name) for name in told.values()} - {""}
    width = max(_filled_cells(row) for row in sample)

    def likeness(row: Row) -> tuple[int, int]:
        known = sum(squeezed(cell) in wanted or role_named(cell) is not None for cell in row.cells)
        return known, _filled_cells(row)

    above = []
    for row in sample[:_HEADER_WITHIN_ROWS]:
        if not any(map(_is_value, row.cells)):
            above.append(row)
        elif 2 * _filled_cells(row) > width and above:
            break
    best = max(above, key=likeness, default=None)
    if best is None or not (likeness(best)[0] or 2 * _filled_cells(best) > width > 1):
        return Row(0, ())
    return best


def _filled_cells(row: Row) -> int:
    return sum(not is_empty(cell) for cell in row.cells)


def _is_value(cell: object) -> bool:
    text = plain(cell)
    return len(text) > _LONGEST_HEADER or text.isdigit() or is_date(cell)


def _letter(column: int) -> str:
    return (_letter(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def _label(header: Row, column: int) -> str:
    return plain(header.cell(column)) or _letter(column)


def _column_called(name: str, header: Row, width: int) -> int:
    by_header = (
        column for column in range(width) if plain(header.cell(column)).casefold() == name.casefold()
    )
    by_letter = (column for column in range(width) if name.upper() in (_letter(column), str(column + 1)))
    if (column := next(by_header, next(by_letter, None))) is None:
        labels = ", ".join(_label(header, column) for column in range(width))
        raise ArchiveError(f"No column is called “{name}”. There are: {labels}.")
    return column


@dataclass(slots=True)
class _Finder:
    header: Row
    rows: list[Row]
    free: list[int]

    def find(self, role: Role, found: Mapping[Role, int]) -> int | None:
        named = [column for column in self.free if role_named(self.header.cell(column)) is role]
        unnamed = [column for column in self.free if role_named(self.header.cell(column)) is None]
        match role:
            case Role.TEXT:
                # A column called “Warning” may hold only the number.
                wordy = [column for column in unnamed if self._length(column) >= _SHORTEST_TEXT]
                named = [column for column in named if not self._mostly(column, _is_label)]
                return max(named or wordy, key=self._length, default=None)
            case Role.ISSUED_AT:
                timed = [c for c in self.free if role_named(self.header.cell(c)) is Role.TIME]
                named = named or [column for column in timed if self._mostly(column, is_date)]
                return self._only(named or [column for column in unnamed if self._mostly(column, is_date)])
            case Role.NUMBER if Role.TEXT in found:
                return self._numbers(named, found[Role.TEXT])
            case Role.STATUS:
                named += [column for column in unnamed if self._mostly(column, is_status)]
            case Role.CANCELLED_AT:
                named = [column for column in named if self._mostly(column, _is_time)]
            case Role.TIME:
                named = [column for column in named if not self._mostly(column, is_date)]
        return next(iter(named), None)

    def _cells(self, column: int) -> list[object]:
        return [cell for row in self.rows if not is_empty(cell := row.cell(column))]

    def _mostly(self, column: int, holds: Callable[[object], bool]) -> bool:
        cells = self._cells(column)
        return 2 * sum(map(holds, cells)) > len(cells)

    def _length(self, column: int) -> float:
        texts = (str(cell) for cell in self._cells(column) if not is_date(cell))
        return sum(map(len, texts)) / (len(self.rows) or 1)

    def _only(self, dated: list[int]) -> int | None:
        if len(dated) > 1:
            labels = " or ".join(f"“{_label(self.header, column)}”" for column in dated)
            raise ArchiveError(f"Is {labels} the time of issue? Say which with --column issued_at=HEADER.")
        return next(iter(dated), None)

    def _numbers(self, named: list[int], text: int) -> int | None:
        """A column that counts the rows, or names what each cancels, disagrees with the series lines."""
        stated = [(row, split_heading(str(row.cell(text) or "")).number) for row in self.rows]
        stated = [(row, number) for row, number in stated if number]
        if 2 * len(stated) <= len(self.rows):
            like_numbers = (
                column
                for column in self.free
                if self._mostly(column, _is_label)
                and not re.match("cancel|annul|anul|kansell|replac", squeezed(self.header.cell(column)))
            )
            return next(iter(named), next(like_numbers, None))
        for column in named + self.free:
            agreeing = sum(_number(row.cell(column))[0] == number for row, number in stated)
            if 2 * agreeing > len(stated) and (column in named or self._mostly(column, _is_label)):
                return column
        return None


def _number(cell: object) -> tuple[int | None, int | None]:
    try:
        return number_and_year(cell)
    except RowError:
        return None, None


def _is_label(cell: object) -> bool:
    """Whether the cell gives a number with its year, and little after it."""
    text = plain(cell)
    return len(text) <= _LONGEST_HEADER and text[-1:].isdigit() and not is_date(cell) and all(_number(cell))


def _is_time(cell: object) -> bool:
    return is_date(cell) or re.fullmatch(r"\d{5}[\d.,]*", plain(cell)) is not None
