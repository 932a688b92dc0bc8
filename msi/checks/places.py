"""Positions that are well formed, but probably not where the drafter meant."""

import re
from statistics import median

from msi.checks.land import is_inland
from msi.checks.plane import miles_between
from msi.geometry import Position, Shape
from msi.reader.message import Message
from msi.reader.positions import FoundPosition
from msi.subjects import Subject

# The coastline knows no rivers or lakes, and radio stations and volcanoes do stand inland.
_INLAND_WATERS = re.compile(
    r"\b(?:RIVERS?|RIO|RIVIERE|FLEUVE|LAKES?|LAC|LAGOA?|LAGOON|CANAL|SEAWAY|WATERWAY|AMAZON\w*"
    r"|PORTS?|HARBOU?R|STATIONS|SITES?|(?<!OFF )STATION)\b"
)
_MAY_BE_INLAND = (Subject.RADIO_SERVICE, Subject.NATURAL_PHENOMENON)
_NEAR_MILES = 60
_TIMES_THE_SPREAD = 8


def check_places(message: Message) -> None:
    _check_land(message)
    points = []
    for geometry, _, found in message.figures:
        if geometry.shape in (Shape.AREA, Shape.LINE):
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
    if not spans or message.reading.subject in _MAY_BE_INLAND or _INLAND_WATERS.search(message.plain):
        return
    for each in spans:
        advice = f"{message.source.quote(each)} lies inland. Check its degrees and hemispheres."
        message.source.report("position-on-land", each, advice)


def _check_outlier(message: Message, found: list[FoundPosition], *, scattered: bool) -> None:
    """Separate points may lie far apart, so only one whose mirror image fits in is reported."""
    positions = [each.position for each in found if each.position]
    if len(positions) < 3:
        return
    lats, lons = zip(*positions, strict=True)
    if max(lats) - min(lats) < 0.5 and max(lons) - min(lons) < 0.5:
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
    mirrors = {"E and W": Position(lat, -lon), "N and S": Position(-lat, lon)}
    swapped = next(
        (name for name, mirror in mirrors.items() if miles_between(centre, mirror) <= 3 * spread + 5), None
    )
    if swapped or (len(positions) > 3 and (not scattered or farthest > 30 * max(spread, 10))):
        hint = f"Check whether {swapped} are mixed up." if swapped else "Check its degrees."
        advice = (
            f"{message.source.quote(found[at].span)} lies {farthest:,.0f} "
            f"miles from the other positions. {hint}"
        )
        message.source.report("position-outlier", found[at].span, advice)
