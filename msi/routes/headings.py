"""The heading of a table: which of its columns hold the position."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import zip_longest

from msi.patterns import pattern
from msi.reader.languages import Language
from msi.routes import refusals, vocabulary
from msi.routes.cells import SEPARATORS, SPACES, cells_of
from msi.routes.columns import QUALIFIERS, Column, Part, read_column, words_of
from msi.routes.coordinates import UNSTATED, Convention
from msi.routes.refusals import RouteError
from msi.routes.vocabulary import AXES, HEMISPHERE_WORDS, HEMISPHERES, Axis

# A longer line may be a title, in which the order of the words says nothing about the numbers.
MAX_WORDS = 3

_IN_BRACKETS = pattern(r"\( [^()]* \) | \[ [^\[\]]* \]", example="(WGS 84)")
_DATUM = pattern(r"(?i: WGS [-_ ]? (?:19)?84 )", example="WGS 84")
_VALUE = pattern(
    r"""\d\d\d | \d \W \d | (?:^|[,;|\t]) [^\w,;|\t]*+ \d  # but not the number in Leg 1 or Lat1
    | \b (?i: [NSEWXY] | LAT[A-Z]*+ | LON[A-Z]*+ | LNG ) (?: [^\w,;|\t]++ | \d ) \d | \b [NSEW] \d""",
    example="Lat 50",
)
_SPACED_HEADING = pattern(r"\( [^()]* \) | \[ [^\[\]]* \] | [^\s(\[]+", example="(deg W)")
_HEMISPHERE_AXES = {
    word: axis for word, letter in HEMISPHERES.items() for axis in Axis if letter in axis.value
}


@dataclass
class Group:
    """The columns that together give one latitude or longitude."""

    axis: Axis
    parts: dict[Part, int] = field(default_factory=dict)
    # A heading that spans several columns is saved over the first, and leaves the others blank.
    unnamed: list[int] = field(default_factory=list)
    convention: Convention = UNSTATED

    @property
    def places(self) -> list[int]:
        return [at for _, at in sorted(self.parts.items())] + self.unnamed

    def add(self, at: int, column: Column) -> None:
        self.parts[column.part] = at
        if column.part is Part.DEGREES or self.convention == UNSTATED:
            self.convention = column.convention


@dataclass
class Heading:
    separator: str
    cells: list[str]
    groups: list[Group] = field(default_factory=list)
    language: Language | None = None
    # The column that holds the whole position, where there are no groups.
    position_at: int | None = None

    @property
    def clarity(self) -> int:
        """How surely this is a heading, and not a sentence."""
        return bool(self.groups) + (self.separator != SPACES)

    @property
    def lon_first(self) -> bool:
        if self.position_at is None:
            return self.groups[0].axis is Axis.LON
        return _axes_in(words_of(self.cells[self.position_at]), AXES)[:1] == [Axis.LON]

    @property
    def is_plain(self) -> bool:
        """Whether two bare numbers under it are signed degrees, in a known order."""
        if self.separator == SPACES and self.lon_first and len(" ".join(self.cells).split()) > MAX_WORDS:
            return False
        if self.position_at is not None:
            return (QUALIFIERS - vocabulary.DEGREES).isdisjoint(words_of(self.cells[self.position_at]))
        return all(
            len(group.parts) == 1 and group.convention in (UNSTATED, Convention(positive=group.axis.value[0]))
            for group in self.groups
        )

    def with_units(self, line: str) -> "Heading | None":
        """The heading with its second line, if this is one: `deg,min,deg,min`."""
        cells = cells_of(line, self.separator)
        words = {
            word
            for group in self.groups
            for at in group.places
            if at < len(cells)
            for word in words_of(cells[at])
        }
        if self.separator == SPACES or _has_values(line) or words & AXES.keys() or not words & QUALIFIERS:
            return None
        merged = [" ".join(pair).strip() for pair in zip_longest(self.cells, cells, fillvalue="")]
        return _in_columns(merged, self.separator)


def read_heading(line: str) -> Heading | None:
    if _has_values(line):
        return None
    splits = [(cells_of(line, separator), separator) for separator in SEPARATORS if separator in line]
    splits.sort(key=lambda split: -len(split[0]))
    spaced = _spaced_cells(line), SPACES
    for read, split in [
        *((read, split) for read in (_in_columns, _in_one_column) for split in splits),
        (_in_columns, spaced),
        (_in_one_column, ([line], SPACES)),
    ]:
        if heading := read(*split):
            return heading
    return None


def _has_values(line: str) -> bool:
    return bool(_VALUE.search(_DATUM.sub("", _IN_BRACKETS.sub("", line))))


def _spaced_cells(line: str) -> list[str]:
    cells: list[str] = []
    for cell in _SPACED_HEADING.findall(line):
        if cells and (cell[0] in "([" or QUALIFIERS.issuperset(words_of(cell))):
            cells[-1] += f" {cell}"
        else:
            cells.append(cell)
    return cells


def _axes_in(words: list[str], names: Mapping[str, Axis]) -> list[Axis]:
    # Länge and longitud also mean the length of a leg.
    if vocabulary.DISTANCE_UNITS.intersection(words):
        return []
    return list(dict.fromkeys(names[word] for word in words if word in names))


def _in_one_column(cells: list[str], separator: str) -> Heading | None:
    for at, words in enumerate(map(words_of, cells)):
        is_position = len(cells) > 1 and len(words) == 1 and words[0] in vocabulary.POSITION
        if is_position or len(_axes_in(words, AXES)) == 2:
            return Heading(separator, cells, position_at=at)
    return None


def _in_columns(cells: list[str], separator: str) -> Heading | None:
    words = [words_of(cell) for cell in cells]
    if (axes := _named_axes(words, separator)) is None:
        return None
    language = _language(words)
    groups: list[Group] = []
    for at, axis in _with_neighbours(axes, words):
        last = next((group for group in reversed(groups) if group.axis is axis), None)
        if last and not words[at]:
            last.unnamed.append(at)
            continue
        column = _column(cells[at], axis, language, last)
        if last is None or column.part in last.parts:
            groups.append(last := Group(axis))
        last.add(at, column)
    for group in groups:
        if Part.DEGREES not in group.parts or (
            Part.SECONDS in group.parts and Part.MINUTES not in group.parts
        ):
            raise RouteError(refusals.COLUMN_UNKNOWN, heading=cells[group.places[0]])
    return Heading(separator, cells, groups, language)


def _named_axes(words: list[list[str]], separator: str) -> list[Axis | None] | None:
    """X and Y count only where no column is named as a latitude. So do North and West."""
    for names in (AXES, vocabulary.GRID_AXES, _HEMISPHERE_AXES):
        found = [_axes_in(each, names) for each in words]
        if names is _HEMISPHERE_AXES:
            found = [
                axes if separator != SPACES and QUALIFIERS.issuperset(each) else []
                for axes, each in zip(found, words, strict=True)
            ]
        axes = [each[0] if len(each) == 1 else None for each in found]
        if Axis.LAT in axes and Axis.LON in axes:
            return axes
    return None


def _language(words: list[list[str]]) -> Language | None:
    """E/O over a column shows that O is west, and O/W that it is east."""
    for each in words:
        if "O" in each and (others := {HEMISPHERES.get(word) for word in each} & {"E", "W"}):
            return Language.ROMANCE if others == {"E"} else Language.GERMANIC
    return vocabulary.language_of_heading({word for each in words for word in each})


def _with_neighbours(axes: list[Axis | None], words: list[list[str]]) -> Iterator[tuple[int, Axis]]:
    """The columns of the position. One headed only `Min` or `Hem` belongs to the column before it."""
    before = None
    for at, (axis, each) in enumerate(zip(axes, words, strict=True)):
        # Dir after both the latitude and the longitude is their hemisphere.
        is_suffix = before and vocabulary.HEMISPHERE_SUFFIXES.issuperset(each) and words.count(each) == 2
        if axis is None and (is_suffix or QUALIFIERS.issuperset(each)):
            named = _axes_in(each, _HEMISPHERE_AXES) if len(each) > 1 else []
            axis = named[0] if named else before
            # After the last column of the position, a lone degree sign heads the course.
            if each and vocabulary.DEGREES.issuperset(each):
                axis = None
        if axis:
            yield at, axis
        before = axis


def _column(heading: str, axis: Axis, language: Language | None, last: Group | None) -> Column:
    words = words_of(heading)
    rest = [word for word in words if word not in AXES]
    if last and Part.MINUTES in last.parts and rest == ["S"] and Part.SECONDS not in last.parts:
        return Column(Part.SECONDS)
    column = read_column(heading, axis, language)
    # `Lat N/S` heads the letters if a column of degrees came before it, and else the whole latitude.
    is_letters = rest and HEMISPHERE_WORDS.issuperset(rest)
    if is_letters and ((last and Part.DEGREES in last.parts) or (rest == words and len(rest) > 1)):
        return Column(Part.HEMISPHERE)
    return column
