"""Make the grid by which the checker knows that a position is well inland.

    npm pack world-atlas@2 && tar xzf world-atlas-2*.tgz
    python -m scripts.make_inland_grid package/land-10m.json

The coastline is Natural Earth's 1:10m land (public domain), as packaged in world-atlas by Mike Bostock.
"""

import argparse
import gzip
import json
import math
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from msi.checks import land

# The coastline is good to a mile or two, and a light may stand behind the shore.
MARGIN_MILES = 3

Grid = NDArray[np.bool_]
Ring = NDArray[np.float64]


def rings(topology_file: Path) -> Iterator[Ring]:
    """Every shore in a TopoJSON file, in degrees east and north, unbroken across 180°."""
    topology = json.loads(topology_file.read_text())
    scale, shift = topology["transform"]["scale"], topology["transform"]["translate"]
    arcs = [np.cumsum(arc, axis=0) * scale + shift for arc in topology["arcs"]]
    for geometry in topology["objects"]["land"]["geometries"]:
        for polygon in geometry["arcs"]:
            for indexes in polygon:
                ring = np.concatenate(
                    [arcs[index] if index >= 0 else arcs[~index][::-1] for index in indexes]
                )
                ring[:, 0] = np.unwrap(ring[:, 0], period=360)
                yield ring


def rasterise(shores: list[Ring]) -> Grid:
    """Going south from the North Pole, which is at sea, each shore crossed turns sea to land or back."""
    crossings = np.zeros((land.ROWS, land.COLUMNS), dtype=bool)
    for ring in shores:
        for (x0, y0), (x1, y1) in pairwise(
            ((ring + np.array([180, 90])) * land.CELLS_A_DEGREE - 0.5).tolist()
        ):
            for column in range(math.ceil(min(x0, x1)), math.ceil(max(x0, x1))):
                row = math.floor(y0 + (y1 - y0) * (column - x0) / (x1 - x0))
                crossings[max(row, 0), column % land.COLUMNS] ^= True
    return np.logical_xor.accumulate(crossings[::-1])[::-1]


def without_coast(grid: Grid, shores: list[Ring]) -> Grid:
    """Clear every cell that a shore passes through, however narrow the inlet, and a margin around it."""
    for ring in shores:
        columns, rows = ((ring + np.array([180, 90])) * land.CELLS_A_DEGREE).astype(int).T
        grid[rows.clip(0, land.ROWS - 1), columns % land.COLUMNS] = False
    cell_miles = 60 / land.CELLS_A_DEGREE
    for _ in range(math.ceil(MARGIN_MILES / cell_miles)):
        grid = grid & np.roll(grid, 1, axis=0) & np.roll(grid, -1, axis=0)
    for row in range(land.ROWS):
        width = cell_miles * math.cos(math.radians((row + 0.5) / land.CELLS_A_DEGREE - 90))
        for _ in range(min(20, round(MARGIN_MILES / width))):
            grid[row] &= np.roll(grid[row], 1) & np.roll(grid[row], -1)
    return grid


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("topology", type=Path, help="world-atlas's land-10m.json")
    shores = list(rings(parser.parse_args().topology))
    grid = without_coast(rasterise(shores), shores)
    target = Path(land.__file__).with_name(land.GRID_FILE)
    target.write_bytes(gzip.compress(np.packbits(grid).tobytes(), mtime=0))
    print(f"{target}: {grid.mean():.1%} of the cells are inland")


if __name__ == "__main__":
    main()
