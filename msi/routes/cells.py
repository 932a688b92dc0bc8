"""Split the lines of a list into cells."""

import csv

from msi.patterns import pattern

SEPARATORS = "\t;,|"
SPACES = " "

_WIDE_GAP = pattern(r"\s{2,} | \t", example="Lat  Lon")
_SPACED_CELL = pattern(r""" "([^"]*)" (?!\S) | (\S+)""", example='"Bishop Rock"')


def cells_of(line: str, separator: str) -> list[str]:
    if separator == SPACES:
        return [quoted or bare for quoted, bare in _SPACED_CELL.findall(line)]
    try:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return [line]
    return [cell.strip() for cell in cells]


def aligned_cells(line: str) -> list[str]:
    """Of a table that is laid out with spaces. A single space stands inside a cell."""
    return _WIDE_GAP.split(line.strip())


def ends_in_quotes(line: str, separator: str) -> bool:
    """Whether a quoted cell goes on in the next line."""
    if separator == SPACES or '"' not in line:
        return False
    rows = csv.reader([line, ""], delimiter=separator, skipinitialspace=True)
    try:
        next(rows)
    except csv.Error:
        return False
    return rows.line_num > 1
