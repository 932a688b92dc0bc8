"""The rows of a CSV file or of a workbook's sheets."""

import csv
import re
import warnings
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import IO, TYPE_CHECKING, NamedTuple
from zipfile import ZipFile

from msi.archives.entries import ArchiveError
from msi.archives.limits import MAX_UNPACKED_BYTES

if TYPE_CHECKING:
    from openpyxl.worksheet._read_only import ReadOnlyWorksheet

_DELIMITERS = "\t;,|"
_SAMPLE_LINES = 300
_DELIMITER_LINE = re.compile(r'"?sep=(.)"?\s*', re.I)


class Row(NamedTuple):
    number: int
    cells: tuple[object, ...]

    def cell(self, column: int) -> object:
        return self.cells[column] if column < len(self.cells) else None


@dataclass(frozen=True, slots=True)
class Sheet:
    """`rows` starts again at each call, and passes over empty rows."""

    name: str
    rows: Callable[[], Iterator[Row]]
    # In a CSV file, a cell too many means that the others may have slipped.
    delimited: bool = False


def is_empty(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def csv_sheet(lines: Callable[[], Iterable[str]]) -> Sheet:
    delimiter = _delimiter(list(islice(lines(), _SAMPLE_LINES)))
    return Sheet("", lambda: _csv_rows(lines(), delimiter), delimited=True)


def tabbed_sheet(lines: Callable[[], Iterable[str]]) -> Sheet:
    """A document's table, in which a quotation mark is only text."""

    def rows() -> Iterator[Row]:
        numbered = enumerate(lines(), start=1)
        return (Row(at, tuple(line.rstrip("\n").split("\t"))) for at, line in numbered if line.strip())

    return Sheet("", rows)


def _delimiter(sample: list[str]) -> str:
    """The mark that gives the sample's first rows the same number of cells, and more than one."""
    if sample and (stated := _DELIMITER_LINE.fullmatch(sample[0])):
        return stated[1]

    def regularity(delimiter: str) -> tuple[bool, float]:
        try:
            widths = [
                len(row) for row in csv.reader(sample, delimiter=delimiter, skipinitialspace=True) if row
            ]
        except csv.Error:
            return False, 0
        usual = max(set(widths) - {1}, key=widths.count, default=None)
        return usual is not None, widths.count(usual or 0) / (len(widths) or 1)

    return max(_DELIMITERS, key=regularity)


def _csv_rows(lines: Iterable[str], delimiter: str) -> Iterator[Row]:
    # Strict, or a quotation mark left open would silently swallow the rows after it.
    padding = re.compile(rf'(?<=[^"]") +(?={re.escape(delimiter)}|$)')
    reader = csv.reader(
        (padding.sub("", line) for line in lines), delimiter=delimiter, skipinitialspace=True, strict=True
    )
    number = 0
    try:
        for number, cells in enumerate(reader, start=1):
            if not all(map(is_empty, cells)):
                yield Row(number, tuple(cells))
    except csv.Error as error:
        raise ArchiveError(
            f"Row {number + 1} is not valid CSV ({error}). Look for a quotation mark that is not closed."
        ) from None


def workbook_sheets(file: IO[bytes]) -> list[Sheet]:
    from openpyxl import load_workbook  # Slow to load, and only workbooks need it.

    try:
        unpacked = sum(member.file_size for member in ZipFile(file).infolist())
        if unpacked > MAX_UNPACKED_BYTES:
            raise ValueError(f"it unpacks to {unpacked:,} bytes; the limit is {MAX_UNPACKED_BYTES:,}")
        with warnings.catch_warnings(action="ignore"):
            workbook = load_workbook(file, read_only=True, data_only=True, keep_links=False)
    except Exception as error:  # openpyxl lets every error of zipfile, zlib and the XML parser through.
        raise ArchiveError(f"This is not an XLSX workbook that can be read: {error}.") from None
    return [Sheet(sheet.title, partial(_sheet_rows, sheet)) for sheet in workbook.worksheets]


def _sheet_rows(sheet: "ReadOnlyWorksheet") -> Iterator[Row]:
    # The size that a sheet states is often wrong, and openpyxl would stop there.
    sheet.reset_dimensions()
    try:
        for number, cells in enumerate(sheet.values, start=1):
            if not all(map(is_empty, cells)):
                yield Row(number, tuple(map(_without_carriage_returns, cells)))
    except Exception as error:  # As in workbook_sheets.
        raise ArchiveError(f"The sheet “{sheet.title}” is damaged: {error}.") from None


def _without_carriage_returns(cell: object) -> object:
    return re.sub(r"_x000D_\n?", "\n", cell, flags=re.I) if isinstance(cell, str) else cell
