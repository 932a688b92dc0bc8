"""Eastings and northings: UTM, and the British National Grid."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice

from msi.findings import Span
from msi.geometry import Position, write_position
from msi.patterns import Phrases, pattern
from msi.reports import notes
from msi.reports.place.datums import Datum, datum_of, transform
from msi.reports.place.points import Point
from msi.reports.source import Source

_GRID = Phrases("UTM, EASTING(S), NORTHING(S), EPSG, LAMBERT, BNG, NATIONAL GRID, GRID REF, GRID REFERENCE")
_BRITISH = Phrases("BNG, BRITISH NATIONAL GRID, OS GRID, OSGB")
_ZONE = pattern(
    r"""(?: UTM [ ,(-]* (?: (?:WGS[ -]?84|ED[ -]?50|ETRS[ -]?89) [ ,)/]* )? | (?=ZON|HUSO|FUSEAU) \b )
        (?: (?:ZONE|ZONA|HUSO|FUSEAU) (?:[ ]UTM)? | Z )? [ :]*+
        (?P<zone>[0-5]?\d|60) (?![\d.,]\d|\d)
        (?: [ ,(]{0,2} (?P<band> NORTH|SOUTH|NORD|SUD|NORTE|SUR | [C-X](?![ ]?[:=]) ) \b )?
    | \b (?P<bare>[0-5]?\d|60) (?P<bare_band>[C-X]) (?=[ ]+\d{6})
    | EPSG [ :]* (?: 32(?P<half>[67]) | 258 | 230 ) (?P<coded>\d\d) \b""",
    example="UTM ZONE 31N",
)
_METRES = r"(?: [.,]\d{1,3} (?![\d]) )?"
_EASTING = rf"(?P<easting> 0?[1-8]\d\d [ ,.]? \d{{3}} ) {_METRES}"
_NORTHING = rf"(?P<northing> (?:\d [ ,.]?)? \d{{3}} [ ,.]? \d{{3}} ) {_METRES}"
_BETWEEN = r"""(?: [\s,;/|:=()] | \b(?:M|MN|ME|[NEXY]|NORTHING|EASTING|NORTE|ESTE|NORD|EST|AND|ET)\b
    | (?<=\d)M?[EN] | \b[EN](?=\d) ){1,60}"""
_PAIRS = (
    pattern(
        rf"(?<![\d.]) {_EASTING} {_BETWEEN} {_NORTHING} (?!\d) (?:[ ]?M?[ ]?N\b)?", example="418500E 6003250N"
    ),
    pattern(
        rf"(?<![\d.]) {_NORTHING} {_BETWEEN} {_EASTING} (?!\d) (?:[ ]?M?[ ]?E\b)?", example="6003250N 418500E"
    ),
)
_SOUTHERN = Phrases("SOUTHERN HEMISPHERE, HEMISPHERE SUD, HEMISFERIO SUR")
# The northings of the band S, which lies north of the equator.
_BAND_S = range(3_540_000, 4_440_000)
_MOST_ZONES = 20


def read_grids(source: Source, datums: list[Datum]) -> Iterator[Point]:
    plain = source.plain
    if not _GRID.search(plain):
        return
    zones = list(islice(_ZONE.finditer(plain), _MOST_ZONES))
    is_british = bool(_BRITISH.search(plain))
    is_southern = bool(_SOUTHERN.search(plain))
    for match in max((list(each.finditer(plain)) for each in _PAIRS), key=len):
        span = Span(*match.span())
        easting, northing = (
            int("".join(filter(str.isdigit, match[name]))) for name in ("easting", "northing")
        )
        zone = next(
            (each for each in reversed(zones) if each.start() < span.end), zones[0] if zones else None
        )
        position, system, is_doubtful = None, "", False
        if zone:
            number = int(zone["zone"] or zone["bare"] or zone["coded"])
            south, is_doubtful = _is_south(zone, northing, is_southern)
            system = f"UTM {number}{'S' if south else 'N'}"
            position = _from_utm(number, south, easting, northing, datum_of(span, datums, plain))
        elif is_british:
            position, system = transform("EPSG:27700", easting, northing), "British National Grid"
        if not position:
            yield Point(span, None, source.note(notes.UNKNOWN_GRID, span), is_transformed=True)
            continue
        written = write_position(position)
        doubt = source.note(notes.ODD_POSITION, span, position=written) if is_doubtful else None
        shown = source.note(notes.GRID_CONVERTED, span, system=system, position=written)
        yield Point(span, position, doubt, shown, is_transformed=True)


def _is_south(zone: re.Match[str], northing: int, is_said: bool) -> tuple[bool, bool]:
    """Whether the zone is south of the equator, and whether that is in doubt."""
    band = zone["band"] or zone["bare_band"] or ""
    if is_said or zone["half"] or len(band) > 1:
        return is_said or zone["half"] == "7" or band.startswith("S"), False
    if band == "S":
        return northing not in _BAND_S, northing in _BAND_S
    return bool(band) and band < "N", not (band or zone["coded"])


def _from_utm(zone: int, south: bool, easting: int, northing: int, datum: Datum | None) -> Position | None:
    if not 1 <= zone <= 60:
        return None
    if not datum or datum.code == 4326:
        return transform(f"EPSG:{(32700 if south else 32600) + zone}", easting, northing)
    return transform(_utm_on(datum.code, zone, south), easting, northing)


@lru_cache(maxsize=32)
def _utm_on(datum: int, zone: int, south: bool) -> str:
    from pyproj import CRS
    from pyproj.crs import ProjectedCRS
    from pyproj.crs.coordinate_operation import UTMConversion

    return ProjectedCRS(UTMConversion(str(zone), "S" if south else "N"), geodetic_crs=CRS(datum)).to_wkt()
