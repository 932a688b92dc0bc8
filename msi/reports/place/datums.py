"""Convert from other datums to WGS 84."""

from bisect import bisect_left
from dataclasses import replace
from functools import lru_cache
from math import isfinite
from typing import TYPE_CHECKING, NamedTuple

from msi.findings import Span
from msi.geometry import Position, write_position
from msi.patterns import Phrases, pattern
from msi.reports import notes
from msi.reports.place.points import Point
from msi.reports.source import Source

if TYPE_CHECKING:
    from pyproj import Transformer

WGS_84 = "EPSG:4326"
# Each with its EPSG code. The first are within two metres of WGS 84.
_DATUMS = {
    4326: r"""WGS[ -]?(?:19)?84 | ETRS[ -]?89 | EUREF | NAD[ -]?83 | GDA[ -]?(?:94|2020) | RGF[ -]?93
        | SIRGAS | REGCAN""",
    4230: r"ED[ -]?(?:19)?50 | EUROP[A-Z]+[ ](?:DATUM[ ])?(?:OF[ ])?(?:19)?50 | EUROPEAN[ ]DATUM",
    4231: r"ED[ -]?87",
    4277: r"OSGB(?:[ -]?(?:19)?36)?",
    4267: r"NAD[ -]?(?:19)?27 | NORTH[ ]AMERICAN[ ]DATUM[ ](?:OF[ ])?1927",
    4301: r"TOKYO[ ]DATUM | DATUM:?[ ]TOKYO",
    4284: r"PULKOVO | SK-?42",
    4202: r"AGD[ -]?66",
    4203: r"AGD[ -]?84",
    4618: r"SAD[ -]?69",
    4248: r"PSAD[ -]?56",
    4275: r"NTF",
    4222: r"CAPE[ ]DATUM",
    4261: r"MERCHICH",
    4263: r"MINNA[ ]DATUM | DATUM:?[ ]MINNA",
    4272: r"NZGD[ -]?(?:19)?49",
    4299: r"TM[ ]?65 | IRELAND[ ]1965",
    4322: r"WGS[ -]?72",
}
_DATUM = pattern(
    r"\b (?:" + "|".join(f"(?P<epsg{code}> {names} )" for code, names in _DATUMS.items()) + r") (?![A-Z])",
    example="ED50",
)
_VERTICAL = Phrases("CHART, BELOW, ABOVE, AT, VERTICAL, TIDAL, ORDNANCE, SEARCH, THE, TO")
_OTHER_DATUM = pattern(r"\b (?: [A-Z\d]+ [ ] )? DATUM \b (?: :?[ ][A-Z\d]+ )?", example="LOCAL DATUM")
_DENIED = pattern(
    r"\b (?: NOT | PAS | NON? | TO | THAN | NEED ) [ ] (?:[A-Z]{2,5}[ ])? \Z", example="NOT IN "
)
_JUST_AFTER = pattern(r"[ ,(]* (?: (?:IN|ON|EN|DATUM|SYSTEME) [ :]+ ){0,2}", example=" (DATUM ")


class Datum(NamedTuple):
    span: Span
    code: int


def datums_in(plain: str) -> list[Datum]:
    return [
        Datum(Span(*match.span()), int(str(match.lastgroup).removeprefix("epsg")))
        for match in _DATUM.finditer(plain)
        if not _DENIED.search(plain, max(0, match.start() - 12), match.start())
    ]


def datum_of(span: Span, datums: list[Datum], plain: str) -> Datum | None:
    """The one named right after a position, or else the last before it, or else the first after it."""
    at = bisect_left(datums, span.end, key=lambda each: each.span.start)
    if at < len(datums) and (not at or _JUST_AFTER.fullmatch(plain, span.end, datums[at].span.start)):
        return datums[at]
    return datums[at - 1] if at else None


def on_wgs_84(source: Source, points: list[Point], datums: list[Datum]) -> list[Point]:
    if not datums:
        other = next((m for m in _OTHER_DATUM.finditer(source.plain) if not _VERTICAL.search(m[0])), None)
        doubt = other and source.note(notes.UNKNOWN_DATUM, Span(*other.span()))
        return [replace(each, question=each.question or doubt) for each in points]
    return [_shifted(source, each, datum_of(each.span, datums, source.plain)) for each in points]


def _shifted(source: Source, point: Point, datum: Datum | None) -> Point:
    if not point.position or not datum or f"EPSG:{datum.code}" == WGS_84:
        return point
    position = transform(f"EPSG:{datum.code}", point.position.lon, point.position.lat)
    # Outside the region of a datum, no shift is known.
    if not position or write_position(position, 4) == write_position(point.position, 4):
        return replace(point, question=source.note(notes.UNKNOWN_DATUM, datum.span))
    system = datum.span.quoted_from(source.text)
    shown = source.note(notes.GRID_CONVERTED, point.span, system=system, position=write_position(position))
    return replace(point, position=position, conversion=shown, is_transformed=True)


def transform(system: str, x: float, y: float, to: str = WGS_84) -> Position | None:
    lon, lat = _transformer(system, to).transform(x, y)
    return Position(lat, lon) if isfinite(lat) and isfinite(lon) else None


@lru_cache(maxsize=32)
def _transformer(system: str, to: str) -> "Transformer":
    # Few reports need it, and it is slow to import.
    from pyproj import Transformer

    return Transformer.from_crs(system, to, always_xy=True)
