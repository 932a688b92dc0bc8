"""The named areas in a file, and what is wrong with those that cannot be taken."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from django.utils.translation import gettext as _

from msi.archives.headers import squeezed
from msi.geometry import Geometry, Position, Shape
from navwarnings.errors import InvalidInputError
from registers.areas.keeping import MOST_CORNERS, check_shapes, clean_name
from registers.models import AreaKind
from registers.outlines import outlines_in, outlines_of, position_from, position_in, simplified
from registers.records import Record, read_records

MOST_AREAS = 2000

HEADERS = {
    "name": ("name", "areaname", "nameen", "seaarea", "nom", "nombre", "navn", "title", "label", "area"),
    "general_area": ("generalarea",),
    "locality": ("locality",),
    "kind": ("kind", "type", "level", "category"),
    "outline": ("outline", "corners", "wkt", "geometry", "polygon", "boundary", "limits", "positions"),
    "position": ("position", "coordinates"),
    "latitude": ("latitude", "lat", "latitud", "y"),
    "longitude": ("longitude", "lon", "long", "lng", "longitud", "x"),
    "corner": ("corner", "order", "sequence", "seq", "point", "vertex"),
    "part": ("part",),
}
NAMES, CORNERS = {"name", "general_area", "locality"}, {"position", "latitude", "longitude"}
KINDS = {
    **dict.fromkeys(("generalarea", "generalareas", "general"), AreaKind.GENERAL_AREA),
    **dict.fromkeys(("locality", "localities"), AreaKind.LOCALITY),
}


class Title(NamedTuple):
    """What tells one named area from another."""

    name: str
    kind: AreaKind


class Fault(NamedTuple):
    place: str
    sentence: str


class _Corner(NamedTuple):
    position: Position
    number: str
    # Corners that share this belong to one outline.
    part: object


@dataclass
class AreaInFile:
    title: Title
    # Of its first row or feature.
    place: str
    shapes: list[Geometry] = field(default_factory=list)
    had_holes: bool = False
    simplified_by_miles: float = 0


@dataclass
class AreasInFile:
    areas: list[AreaInFile]
    faults: list[Fault]
    notes: list[str]


def read_areas(data: bytes, kind: AreaKind | None = None) -> AreasInFile:
    """`kind` overrules what the file says. Raises InvalidInputError if no part of the file can be read."""
    contents = read_records(data, HEADERS, [NAMES, {"outline", *CORNERS}])
    if not contents.records:
        raise InvalidInputError(_("The file holds no areas."), field="file")
    reader = _Reader(kind)
    for record in contents.records:
        reader.take(record)
    return AreasInFile(reader.finish(), reader.faults, contents.notes)


class _Reader:
    """A row gives a whole outline or one corner. Rows and features with the same title are one area."""

    def __init__(self, kind: AreaKind | None) -> None:
        self.faults: list[Fault] = []
        self._kind = kind
        self._areas: dict[Title, AreaInFile] = {}
        self._corners: dict[Title, list[_Corner]] = {}
        self._faulty: set[Title | None] = set()
        self._titles: dict[tuple[str, str], Title] = {}
        # The title of the row above, and the number of times that the title has changed.
        self._above: Title | None = None
        self._run = 0
        self._is_in_list = False

    def take(self, record: Record) -> None:
        is_corner = bool(CORNERS & set(record.fields)) and record.geometry is None
        is_corner &= "outline" not in record.fields
        continues = is_corner and self._is_in_list and not (record.opens_table or NAMES & set(record.fields))
        self._is_in_list = is_corner
        if not continues:
            self._begin(record)
        if not (title := self._above):
            return
        if title not in self._areas and len(self._areas) == MOST_AREAS:
            raise InvalidInputError(_("The file has more than %d areas.") % MOST_AREAS, field="file")
        area = self._areas.setdefault(title, AreaInFile(title, record.place))
        with self._faults_at(record.place, title):
            if record.fault:
                raise InvalidInputError(record.fault)
            if is_corner:
                self._corners.setdefault(title, []).append(self._corner(record))
            else:
                _add_outlines(area, record)

    def finish(self) -> list[AreaInFile]:
        for title, area in self._areas.items():
            if title not in self._faulty:
                with self._faults_at(area.place, title):
                    area.shapes += _outlines_through(self._corners.get(title, []))
                    area.shapes, area.simplified_by_miles = simplified(
                        list(dict.fromkeys(area.shapes)), MOST_CORNERS
                    )
                    check_shapes(area.shapes)
        return [area for title, area in self._areas.items() if title not in self._faulty]

    def _begin(self, record: Record) -> None:
        before, self._above = self._above, None
        with self._faults_at(record.place, None):
            self._above = self._title(record, before)
        self._run += self._above != before

    def _title(self, record: Record, above: Title | None) -> Title:
        name, kind = record.text("name"), record.text("kind")
        for column in (AreaKind.LOCALITY, AreaKind.GENERAL_AREA):
            if not name and (name := record.text(column)):
                kind = column
        if not name:
            raise InvalidInputError(record.fault or _("It has no name."))
        # A list of corners repeats the name on every row, and the kind perhaps only on the first.
        if not (kind or self._kind or record.opens_table) and above and clean_name(name) == above.name:
            return above
        if (name, kind) not in self._titles:
            self._titles[name, kind] = Title(clean_name(name), self._kind or _kind_called(kind))
        return self._titles[name, kind]

    def _corner(self, record: Record) -> _Corner:
        if "position" in record.fields:
            position = position_in(record.text("position"))
        else:
            position = position_from(record.text("latitude"), record.text("longitude"))
        number = record.text("corner")
        return _Corner(position, number, record.text("part") or (None if number.isdecimal() else self._run))

    @contextmanager
    def _faults_at(self, place: str, title: Title | None) -> Iterator[None]:
        try:
            yield
        except InvalidInputError as fault:
            self.faults.append(Fault(f"{place} ({title.name})" if title else place, str(fault)))
            self._faulty.add(title)


def _kind_called(words: str) -> AreaKind:
    if kind := KINDS.get(squeezed(words)):
        return kind
    if words:
        raise InvalidInputError(
            _("“%s” is not a kind. Write “general area” or “locality”, or choose a kind for the whole file.")
            % words[:40]
        )
    raise InvalidInputError(_("Is it a general area or a locality? Choose a kind for the whole file."))


def _add_outlines(area: AreaInFile, record: Record) -> None:
    if record.geometry is not None:
        outlines = outlines_of(record.geometry)
    elif "outline" in record.fields:
        outlines = outlines_in(str(record.fields["outline"]))
    else:
        raise InvalidInputError(_("It has no outline."))
    area.shapes += outlines.shapes
    area.had_holes |= outlines.had_holes


def _outlines_through(corners: Sequence[_Corner]) -> Iterator[Geometry]:
    """A return to the first corner closes an outline, and the next corner begins another."""
    parts: dict[object, list[_Corner]] = {}
    for corner in corners:
        parts.setdefault(corner.part, []).append(corner)
    for part in parts.values():
        ring: list[Position] = []
        for position, _same in groupby(_in_order(part)):
            if ring and position == ring[0]:
                yield Geometry(Shape.AREA, tuple(ring))
                ring = []
            else:
                ring.append(position)
        if ring:
            yield Geometry(Shape.AREA, tuple(ring))


def _in_order(corners: list[_Corner]) -> list[Position]:
    """By their numbers if all have one, since the rows may have been sorted by something else."""
    if all(each.number.isdecimal() for each in corners):
        by_number = {(int(each.number[:9]), each.position) for each in corners}
        if len(by_number) > len(dict(by_number)):
            raise InvalidInputError(
                _("Two corners have the same number. If it has several parts, add a column “part”.")
            )
        return [position for _number, position in sorted(by_number)]
    return [each.position for each in corners]
