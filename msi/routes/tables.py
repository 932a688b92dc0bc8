"""The waypoint in one row of a table."""

from msi.geometry import Position
from msi.patterns import WORD, pattern
from msi.routes import refusals, vocabulary
from msi.routes.cells import SPACES, aligned_cells, cells_of
from msi.routes.columns import Part, words_of
from msi.routes.coordinates import Coordinate, position_of, read_coordinate
from msi.routes.folding import fold
from msi.routes.headings import Group, Heading
from msi.routes.lines import Style, looks_like_waypoint, read_bare, read_lettered
from msi.routes.refusals import RouteError
from msi.routes.vocabulary import HEMISPHERE_WORDS, HEMISPHERES, Axis

# A position that is given twice, in two notations, may differ by its rounding.
SAME_DEGREES = 0.01

_WHOLE = pattern(r"[-+]? \d+", example="-5")
_UNSIGNED = pattern(r"\d+ (?:[.,]\d+)?", example="54.0")
_ANGLE_OR_DECIMAL = pattern(r"^ [-+]? \d+ [-.,°] \d", example="50.9")
_MAY_BE_DECIMAL_COMMA = pattern(r"^ (?=[^.]*$) .*? \d,\d", example="50,9,5,75")


def cells_under(heading: Heading, line: str) -> list[str] | None:
    """The row's cells, folded. None if the line is not laid out in the heading's columns."""
    if heading.separator != SPACES:
        cells = cells_of(line, heading.separator)
        return [fold(cell) for cell in cells] if len(cells) > 1 else None
    if not heading.groups:
        return None
    if len(cells := aligned_cells(line)) == len(heading.cells):
        return [fold(cell) for cell in cells]
    # Single spaces also stand inside names and positions, so only plain decimals are trusted.
    cells = [fold(cell) for cell in cells_of(line, SPACES)]
    if len(cells) == len(heading.cells) and all(
        len(group.parts) > 1 or _ANGLE_OR_DECIMAL.search(cells[group.places[0]]) for group in heading.groups
    ):
        return cells
    return None


def read_row(heading: Heading, cells: list[str], style: Style) -> list[Position]:
    """No position comes of a row that gives a leg or a total."""
    if heading.position_at is not None:
        return _from_one_column(heading, cells, heading.position_at, style)
    places = sorted(at for group in heading.groups for at in group.places)
    _check_count(heading, cells, places[0])
    cells = cells + [""] * (len(heading.cells) - len(cells))
    if _is_leg_or_total(cells, places):
        return []
    if cells[0].rstrip(":") in vocabulary.TOTALS:
        raise RouteError(refusals.MAY_BE_TOTAL)
    _check_whole_degrees(heading, cells, places, style)
    lat, lon = (_coordinate(heading, cells, axis) for axis in Axis)
    if len({sum(bool(_UNSIGNED.search(cells[at])) for at in each.unnamed) for each in heading.groups}) > 1:
        raise RouteError(refusals.UNLIKE_HEADING)
    if not (lat.has_letter and lon.has_letter):
        _check_stray_hemispheres(heading, cells, places)
    return [position_of(lat, lon, signed=style.has_signs)]


def read_loose(heading: Heading | None, line: str, style: Style) -> list[Position]:
    """A line that is not in columns. A heading above it still gives the order of bare numbers."""
    if positions := read_lettered(line):
        return positions
    if heading and not heading.is_plain:
        raise RouteError(refusals.UNLIKE_HEADING)
    return [read_bare(line, style, lon_first=bool(heading and heading.lon_first))]


def _from_one_column(heading: Heading, cells: list[str], at: int, style: Style) -> list[Position]:
    # A separator inside the position spreads it over more cells.
    spread = max(0, len(cells) - len(heading.cells))
    written = heading.separator.join(cells[at : at + spread + 1])
    if not written and _is_leg_or_total(cells, [at]):
        return []
    return read_loose(heading, written, style)


def _check_count(heading: Heading, cells: list[str], first: int) -> None:
    """A cell too many or too few may have moved other numbers under the heading of the position."""
    extra = [cell for cell in cells[len(heading.cells) :] if cell]
    is_remark = first == 0 and all(WORD.match(cell) and cell not in HEMISPHERE_WORDS for cell in extra)
    is_short = len(cells) < len(heading.cells) and any(map(_ANGLE_OR_DECIMAL.search, cells[:first]))
    if (extra and not is_remark) or is_short:
        if extra and heading.separator == "," and _MAY_BE_DECIMAL_COMMA.search(",".join(cells[first:])):
            raise RouteError(refusals.AMBIGUOUS_COMMAS)
        raise RouteError(refusals.COLUMN_COUNT, found=len(cells), expected=len(heading.cells))


def _is_leg_or_total(cells: list[str], places: list[int]) -> bool:
    """A row without a position that has a name or a number is a waypoint that was left unfinished."""
    words = WORD.findall(" ".join(cells))
    if (
        words
        and words[0] in vocabulary.TOTALS
        and not any(map(_UNSIGNED.search, cells[places[0] : places[-1] + 1]))
    ):
        return True
    return not any(cells[: places[-1] + 1]) and not any(
        looks_like_waypoint(cell) or WORD.match(cell)
        for cell in cells
        if cell and not _UNSIGNED.fullmatch(cell)
    )


def _check_whole_degrees(heading: Heading, cells: list[str], places: list[int], style: Style) -> None:
    """The numbers that follow whole degrees may be their decimals or their minutes."""
    if len(places) != 2 or not _WHOLE.fullmatch(cells[places[0]]):
        return
    first, second = places
    if second > first + 1:
        after = [cell for at in places for cell in cells[at + 1 : at + 2] if _UNSIGNED.fullmatch(cell)]
        if len(after) == 2 and _WHOLE.fullmatch(cells[second]):
            raise RouteError(refusals.MAY_BE_MINUTES)
    elif heading.separator == "," and not style.has_points and cells[second].isdigit():
        after = cells[second + 1 : second + 3]
        if len(after) == 2 and all(map(_WHOLE.fullmatch, after)):
            raise RouteError(refusals.AMBIGUOUS_COMMAS)


def _coordinate(heading: Heading, cells: list[str], axis: Axis) -> Coordinate:
    groups = [group for group in heading.groups if group.axis is axis]
    first, *others = (_from_group(heading, cells, group) for group in groups)
    if any(abs(first.degrees - other.degrees) > SAME_DEGREES for other in others):
        raise RouteError(refusals.COLUMNS_DISAGREE)
    return first


def _from_group(heading: Heading, cells: list[str], group: Group) -> Coordinate:
    if not all(cells[at] for part, at in group.parts.items() if part is not Part.HEMISPHERE):
        raise RouteError(refusals.NO_POSITION)
    written = " ".join(filter(None, (cells[at] for at in group.places)))
    coordinate = read_coordinate(written, group.axis, group.convention, heading.language)
    if Part.HEMISPHERE in group.parts and coordinate.degrees and not coordinate.has_hemisphere:
        raise RouteError(refusals.NO_HEMISPHERE, value=written)
    return coordinate


def _check_stray_hemispheres(heading: Heading, cells: list[str], places: list[int]) -> None:
    """North and east change nothing, but any other hemisphere in a column of unknown meaning might."""
    for at, (name, cell) in enumerate(zip(heading.cells, cells, strict=False)):
        letters = cell.replace("/", " ").split() if cell not in ("SE", "SW", "NW") else list(cell)
        if at in places or not letters or not HEMISPHERE_WORDS.issuperset(letters):
            continue
        is_harmless = all(HEMISPHERES.get(letter) in ("N", "E") for letter in letters)
        if not is_harmless and vocabulary.OTHER_COLUMNS.isdisjoint(words_of(name)):
            raise RouteError(refusals.MAY_BE_HEMISPHERE, value=cell)
