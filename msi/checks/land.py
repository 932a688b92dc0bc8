"""Whether a position is well inland, by a grid made from Natural Earth's coastline (public domain).

`python -m scripts.make_inland_grid` makes the grid: one bit a cell, row by row from the south-west.
"""

import gzip
from functools import cache
from importlib.resources import files

from msi.geometry import Position

CELLS_A_DEGREE = 20
ROWS = 180 * CELLS_A_DEGREE
COLUMNS = 360 * CELLS_A_DEGREE
GRID_FILE = "inland.bin.gz"


def is_inland(position: Position) -> bool:
    row = min(int((position.lat + 90) * CELLS_A_DEGREE), ROWS - 1)
    column = int((position.lon + 180) * CELLS_A_DEGREE) % COLUMNS
    byte, bit = divmod(row * COLUMNS + column, 8)
    return bool(_grid()[byte] & 0x80 >> bit)


@cache
def _grid() -> bytes:
    return gzip.decompress(files("msi.checks").joinpath(GRID_FILE).read_bytes())
