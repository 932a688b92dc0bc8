"""Positions that a log keeps in columns of their own. The headers are read as a route's are."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import UTC, datetime

import msi
from msi.archives.entries import ArchiveError, BadRow, Entry, Item, Remark, Role
from msi.archives.fields import filled, plain
from msi.archives.headers import squeezed
from msi.archives.sheets import Row
from msi.geometry import Geometry, Position, Shape, write_position
from msi.reader.positions import find_positions
from msi.reading import MAX_MESSAGE_BYTES
from msi.routes import RouteError, read_route
from msi.routes.headings import read_heading
from msi.routes.vocabulary import Axis
from msi.shapes import distance_nm

# A log's own position is often rounded to whole minutes.
_SAME_PLACE_NM = 2
_POSITION = re.compile(r"positions?|coordinates|geometry|wkt")
_RADIUS_IN_MILES = re.compile(r"radius(?:in)?(?:nm|nmi|miles|nauticalmiles)")
_WKT_POINT = re.compile(r"POINT ?\( ?(\S+) (\S+) ?\)", re.I)


@dataclass(frozen=True, slots=True)
class PositionColumns:
    # For each position of a row: the headers of its columns, by their places.
    groups: tuple[Mapping[int, str], ...] = ()
    radius: int | None = None

    @property
    def places(self) -> list[int]:
        return [at for group in self.groups for at in group] + ([] if self.radius is None else [self.radius])

    def add_to(self, entry: Entry, row: Row) -> Iterator[Item]:
        """A warning whose text has no position gets a last line with it, so that it is plotted and sent."""
        given = [group for group in self.groups if any(plain(filled(row.cell(at))) for at in group)]
        if not given or len(entry.text.encode()) > MAX_MESSAGE_BYTES:
            yield entry
            return
        reading = msi.read(entry.text, issued_at=entry.issued_at or datetime.now(UTC), series=entry.series)
        has_own = bool(find_positions(entry.text))
        try:
            positions = [position for group in given for position in _positions(group, row)]
            line = self._line(positions, row)
        except RouteError as error:
            if has_own or reading.kind is not msi.Kind.WARNING:
                yield from (
                    Remark(entry.place, "its position columns cannot be read; the text counts"),
                    entry,
                )
            else:
                yield BadRow(entry.place, f"its position cannot be read. {_reason(error)}")
            return
        if has_own and not all(_is_near(each, reading.geometries) for each in positions):
            yield Remark(
                entry.place, f"its columns give {line[:-1]}, away from its text's place; the text counts"
            )
        if not has_own and reading.kind is msi.Kind.WARNING:
            entry = replace(entry, text=f"{entry.text}\n{line}", added=f"\n{line}")
        yield entry

    def _line(self, positions: Sequence[Position], row: Row) -> str:
        written = ", ".join(map(write_position, positions))
        radius = "" if self.radius is None else plain(filled(row.cell(self.radius))).replace(",", ".")
        if not re.fullmatch(r"(?:\d{1,4}(?:\.\d+)?)?", radius):
            raise RouteError("“%(value)s” is not a radius in miles.", value=radius[:60])
        if radius and float(radius):
            return f"AREA WITHIN {float(radius):g} MILES OF {written}."
        return f"POSITION{'S' * (len(positions) > 1)} {written}."


def find_position_columns(header: Row, free: Sequence[int], found: Mapping[Role, int]) -> PositionColumns:
    """Among the free columns, unless the user has named them."""
    names = {at: plain(header.cell(at)) for at in free}
    radius = next((at for at in free if _RADIUS_IN_MILES.fullmatch(squeezed(names[at]))), None)
    if (Role.LATITUDE in found) != (Role.LONGITUDE in found):
        raise ArchiveError("Name both columns: --column latitude=HEADER --column longitude=HEADER.")
    if Role.LATITUDE in found:
        groups = [_as_told(header, found[Role.LATITUDE], found[Role.LONGITUDE])]
    elif Role.POSITION in found:
        groups = [{found[Role.POSITION]: _lat_lon_order(plain(header.cell(found[Role.POSITION])))}]
    else:
        groups = _by_headers(names)
    return PositionColumns(tuple(groups), radius if groups else None)


def _as_told(header: Row, lat: int, lon: int) -> dict[int, str]:
    """A header that can be read may say more, as `Longitude W` does."""
    with suppress(ArchiveError):
        groups = _by_headers({at: plain(header.cell(at)) for at in (lat, lon)})
        if groups and list(groups[0]) == [lat, lon]:
            return groups[0]
    return {lat: "Latitude", lon: "Longitude"}


def _lat_lon_order(name: str) -> str:
    return "Lon/Lat" if re.search("lon.*lat", name, re.I) else "Position"


def _by_headers(names: Mapping[int, str]) -> list[dict[int, str]]:
    # The figures in Lat 1 or Chart 1234 would make the line look like a row of values.
    places = list(names)
    cells = [re.sub(r'["\d]', "", names[at]).strip() for at in places]
    try:
        heading = read_heading("\t".join([*cells, "Name"]))
    except RouteError as error:
        raise ArchiveError(
            f"The position columns cannot be read. {_reason(error)}. "
            "To leave them out, give --column position=."
        ) from None
    if heading and heading.groups and heading.separator == "\t":
        lats, lons = ([group for group in heading.groups if group.axis is axis] for axis in Axis)
        return [
            {places[at]: cells[at] for at in lat.places + lon.places}
            for lat, lon in zip(lats, lons, strict=False)
        ]
    whole = [at for at in places if _POSITION.match(squeezed(names[at]))]
    if heading and heading.position_at is not None and heading.separator == "\t":
        whole.insert(0, places[heading.position_at])
    return [{at: _lat_lon_order(names[at])} for at in whole[:1]]


def _positions(group: Mapping[int, str], row: Row) -> list[Position]:
    headers, cells = list(group.values()), [plain(filled(row.cell(at))) for at in group]
    if len(cells) == 1 and (point := _WKT_POINT.fullmatch(cells[0])):
        headers, cells = ["Longitude", "Latitude"], [point[1], point[2]]
    route = read_route("\t".join(["Name", *headers]) + "\n" + "\t".join(["A", *cells]))
    return [waypoint.position for passage in route.passages for waypoint in passage]


def _is_near(position: Position, geometries: Sequence[Geometry]) -> bool:
    return any(distance_nm(Geometry(Shape.POINT, (position,)), each) <= _SAME_PLACE_NM for each in geometries)


def _reason(error: RouteError) -> str:
    return (error.sentence % error.parameters if error.parameters else error.sentence).rstrip(".")
