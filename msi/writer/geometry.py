"""Positions and geometry (M 6, element 6)."""

from collections.abc import Sequence
from string import ascii_uppercase

from msi.geometry import MAX_DECIMALS, Geometry, Shape, write_position
from msi.writer.layout import labelled

POSITIONS_A_LINE = 2

_ONE = {Shape.POINT: "IN", Shape.LINE: "ALONG A LINE JOINING", Shape.AREA: "IN AREA BOUND BY"}
_SEVERAL = {Shape.POINT: "IN:", Shape.LINE: "ALONG TRACKLINES JOINING:", Shape.AREA: "IN AREAS BOUND BY:"}


def write_geometry(geometries: Geometry | Sequence[Geometry], decimals: int = MAX_DECIMALS) -> str:
    """`IN AREA BOUND BY ...` and its like, lettered when there are several, without the last full stop."""
    if isinstance(geometries, Geometry):
        geometries = [geometries]
    if len(geometries) < 2:
        return "\n".join(line for geometry in geometries for line in _lines(geometry, decimals))
    alike = all(each.shape is geometries[0].shape and not each.radius_nm for each in geometries)
    heading = _SEVERAL.get(geometries[0].shape) if alike else None
    write_one = _rows if heading else _lines
    items = [
        "\n".join(labelled(_letter(index), write_one(geometry, decimals)))
        for index, geometry in enumerate(geometries)
    ]
    return (f"{heading}\n" if heading else "") + ".\n".join(items)


def _lines(geometry: Geometry, decimals: int) -> list[str]:
    rows = _rows(geometry, decimals)
    radius = _number(geometry.radius_nm or 0)
    within = f"IN AREA WITHIN {radius} {'MILE' if radius == '1' else 'MILES'} OF"
    if geometry.shape is Shape.LINE and geometry.radius_nm:
        return [f"{within} A LINE JOINING", *rows]
    if geometry.shape in (Shape.LINE, Shape.AREA):
        return [_ONE[geometry.shape], *rows]
    if geometry.shape is Shape.POINT:
        return [f"IN {rows[0]}"]
    circle = f"{within} {rows[0]}"
    if not geometry.bearings:
        return [circle]
    first, last = (_number(bearing, width=3) for bearing in geometry.bearings)
    return [circle, f"BETWEEN {first} DEGREES AND {last} DEGREES"]


def _rows(geometry: Geometry, decimals: int) -> list[str]:
    written = [write_position(position, decimals) for position in geometry.positions]
    rows = (written[start : start + POSITIONS_A_LINE] for start in range(0, len(written), POSITIONS_A_LINE))
    return ",\n".join(", ".join(row) for row in rows).split("\n")


def _number(value: float, width: int = 1) -> str:
    return f"{value:0{width + 4}.3f}".rstrip("0").rstrip(".")


def _letter(index: int) -> str:
    """A to Z, then AA, AB and so on."""
    before, last = divmod(index, len(ascii_uppercase))
    return (_letter(before - 1) if before else "") + ascii_uppercase[last]
