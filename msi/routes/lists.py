"""Waypoints as people type them or copy them from a passage plan.

Leaving one out would move the route, so a line that might hold one and cannot be read is an error.
"""

import csv
import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from msi.geometry import Position
from msi.reader.positions import find_positions
from msi.routes.route import MAX_WAYPOINTS, Route, RouteError, Waypoint, position_from, require_room

MAX_LINES = 4 * MAX_WAYPOINTS
MAX_CHARACTERS = 500_000
SEPARATORS = "\t;,|"
MINUS_SIGNS = str.maketrans("−–", "--")

LATITUDE = re.compile(r"(?<![a-z])lat(itude)?(?![a-z])", re.IGNORECASE)
LONGITUDE = re.compile(r"(?<![a-z])(lon(g(itude)?)?|lng)(?![a-z])", re.IGNORECASE)
NUMBER = re.compile(r"(?<![\w.+-])[-+]?\d+(?:\.\d+)?(?![\w-]|\.\d)")
DECIMAL_COMMA = re.compile(r"(?<![\d,.])(\d+),(\d+)(?![\d.]|,\d)")
HEMISPHERE = re.compile(r"[\d°'\"] *[NSEW]\b|\b[NSEW] *\d", re.IGNORECASE)
DATE_OR_TIME = re.compile(r"\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4}|\d\d?:\d\d(:\d\d)?|\b20\d\d\b")


class Columns(NamedTuple):
    """A table's heading, which may put longitude first."""

    separator: str
    lat: int
    lon: int


def read_list(text: str) -> Route:
    lines = unicodedata.normalize("NFKC", text.replace("º", "°")).translate(MINUS_SIGNS).splitlines()
    if len(text) > MAX_CHARACTERS or len(lines) > MAX_LINES:
        raise RouteError(
            f"A list may have {MAX_LINES:,} lines and {MAX_CHARACTERS // 1000} kB. Check it in parts."
        )
    waypoints: list[Waypoint] = []
    columns = None
    for number, line in enumerate(lines, start=1):
        if heading := _heading(line):
            columns = heading
        elif any(map(str.isdigit, line)):
            place = f"Line {number}, “{line.strip()[:60]}”,"
            found = _in_columns(line, columns, place) if columns else _in_line(line, place)
            waypoints += map(Waypoint, found)
            require_room(len(waypoints))
    return Route((tuple(waypoints),))


def _cells(line: str, separator: str) -> list[str]:
    try:
        return [cell.strip() for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True))]
    except csv.Error:
        return [line]


def _heading(line: str) -> Columns | None:
    if not (LATITUDE.search(line) and LONGITUDE.search(line)):
        return None
    for separator in SEPARATORS + " ":
        cells = _cells(line, separator)
        lat, lon = (
            [at for at, cell in enumerate(cells) if word.search(cell)] for word in (LATITUDE, LONGITUDE)
        )
        # Spaces also stand inside positions, so they part columns only where the order needs it.
        in_columns = lat and lon and lat[0] != lon[0] and (separator != " " or lon[0] < lat[0])
        if in_columns and len(NUMBER.findall(line)) < 2 and not HEMISPHERE.search(line):
            return Columns(separator, lat[0], lon[0])
    return None


def _in_columns(line: str, columns: Columns, place: str) -> list[Position]:
    cells = _cells(line, columns.separator)
    lat, lon = (cells[at] if at < len(cells) else "" for at in (columns.lat, columns.lon))
    if not (lat or lon) and not _might_be_a_position(line):
        return []
    if HEMISPHERE.search(f"{lat} {lon}"):
        return list(_with_hemispheres(f"{lat} {lon}", place))
    return [position_from(lat, lon, place)]


def _in_line(line: str, place: str) -> list[Position]:
    if HEMISPHERE.search(line):
        return list(_with_hemispheres(line, place))
    if not _might_be_a_position(line):
        return []
    if "." not in line and len(DECIMAL_COMMA.findall(line)) == 2:
        line = DECIMAL_COMMA.sub(r"\1.\2", line)
    numbers = NUMBER.findall(line)
    # A waypoint's number may stand first. Whole degrees count only on a line without words.
    if len(numbers) == 3 and numbers[0].isdigit() and "." in numbers[1]:
        del numbers[0]
    if len(numbers) != 2 or not (all("." in number for number in numbers) or not any(map(str.isalpha, line))):
        raise _unreadable(place)
    return [position_from(numbers[0], numbers[1], place)]


def _might_be_a_position(line: str) -> bool:
    return len(re.findall(r"\d+", DATE_OR_TIME.sub("", line))) > 1


def _with_hemispheres(line: str, place: str) -> Iterator[Position]:
    found = find_positions(line)
    if not found:
        raise _unreadable(place)
    for each in found:
        if each.position is None:
            raise RouteError(f"{place} {each.fault}.")
        # The reader also takes bare decimals, which would leave the hemisphere unheeded.
        if not (each.angles or each.in_manual_form):
            raise _unreadable(place)
        yield each.position


def _unreadable(place: str) -> RouteError:
    return RouteError(f"{place} is not a waypoint. Write it like 54-52.3N 002-21.4E or 54.872, 2.357.")
