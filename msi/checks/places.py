"""Positions that are well formed, but probably not where the drafter meant."""

from statistics import median

from msi.catalogue import places
from msi.checks.land import is_inland
from msi.checks.plane import miles_between
from msi.geometry import Position, Shape
from msi.patterns import Phrases, pattern
from msi.reader.found import FoundPosition
from msi.reader.message import Message
from msi.subjects import Subject

# The coastline knows no rivers or lakes, and radio stations and volcanoes do stand inland.
_INLAND = Phrases(
    """RIVER(S), RIO, RIVIERE, FLEUVE, LAKE(S), LAC, LAGO(A), LAGOON, CANAL, SEAWAY, WATERWAY, AMAZON(AS),
    PORT(S), HARBO(U)R, STATION(S), SITE(S)"""
)
_INLAND_WATERS = pattern(rf"(?<!OFF[ ]) {_INLAND}", example="RIVER ELBE")
_MAY_BE_INLAND = (Subject.RADIO_SERVICE, Subject.NATURAL_PHENOMENON)
_NEAR_MILES = 60
_TIMES_THE_SPREAD = 8


def check_places(message: Message) -> None:
    if not message.figures:
        return
    _check_land(message)
    points = []
    for geometry, _, found in message.figures:
        if len(geometry.positions) > 1:
            _check_outlier(message, found[: len(geometry.positions)], scattered=False)
        else:
            points += found
    _check_outlier(message, points, scattered=True)


def _check_land(message: Message) -> None:
    """An area may well take in some coast, so only one that lies wholly inland is reported."""
    spans = []
    for geometry, span, found in message.figures:
        if geometry.shape is Shape.LINE:
            spans += [each.span for each in found if each.position and is_inland(each.position)]
        elif (geometry.radius_nm or 0) < 5 and all(map(is_inland, geometry.positions)):
            spans.append(span)
    if not spans or message.subject in _MAY_BE_INLAND or _INLAND_WATERS.search(message.plain):
        return
    for each in spans:
        message.source.report(places.ON_LAND, each)


def _spread_is_even(angles: tuple[float, ...]) -> bool:
    """A quick test that spares measuring: neither end lies much beyond the rest."""
    low, second, *_ = ordered = sorted(angles)
    whole, without_an_end = ordered[-1] - low, min(ordered[-1] - second, ordered[-2] - low)
    return whole < 0.5 or (whole < 180 and whole < 3 * without_an_end)


def _check_outlier(message: Message, found: list[FoundPosition], *, scattered: bool) -> None:
    """Separate points may lie far apart, so only one whose mirror image fits in is reported."""
    if len(found) < 3 or len(positions := [each.position for each in found if each.position]) < 3:
        return
    lats, lons = zip(*positions, strict=True)
    if _spread_is_even(lats) and _spread_is_even(lons):
        return
    if max(lons) - min(lons) > 180 and median(map(abs, lons)) > 90:
        lons = tuple(lon % 360 for lon in lons)
    centre = Position(median(lats), median(lons))
    distances = [miles_between(centre, position) for position in positions]
    *_, spread, farthest = sorted(distances)
    if farthest < max(_NEAR_MILES, _TIMES_THE_SPREAD * spread):
        return
    at = distances.index(farthest)
    lat, lon = positions[at]
    mirrors = [
        (places.OUTLIER_EAST_WEST, Position(lat, -lon)),
        (places.OUTLIER_NORTH_SOUTH, Position(-lat, lon)),
    ]
    swapped = next(
        (rule for rule, mirror in mirrors if miles_between(centre, mirror) <= 3 * spread + 5), None
    )
    if swapped or (len(positions) > 3 and (not scattered or farthest > 30 * max(spread, 10))):
        message.source.report(swapped or places.OUTLIER, found[at].span, miles=f"{farthest:,.0f}")
