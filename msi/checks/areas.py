"""The order of an area's corners."""

from itertools import pairwise

from msi.catalogue import places
from msi.checks.plane import crosses_itself, flatten, is_clockwise, manual_order, north_westness
from msi.geometry import Geometry, Shape
from msi.reader.found import FoundPosition
from msi.reader.message import Message

# On the scale of `north_westness`. An area that lies at an angle has two corners with a fair claim.
_NEARLY_AS_FAR = 0.34


def check_areas(message: Message) -> None:
    source = message.source
    for geometry, span, found in message.figures:
        if geometry.shape is not Shape.AREA or found[0].corners:
            continue
        ring = flatten(geometry.positions)
        if crosses_itself(ring):
            source.report(places.AREA_CROSSES, span)
        elif not is_clockwise(ring):
            source.report(places.AREA_ANTICLOCKWISE, span, _reordered(source.text, geometry, found))
        elif max(claims := north_westness(ring)) - claims[0] > _NEARLY_AS_FAR:
            source.report(places.AREA_FIRST_CORNER, span, _reordered(source.text, geometry, found))


def _reordered(text: str, geometry: Geometry, found: list[FoundPosition]) -> str | None:
    """The same positions in each other's places, unless a letter or a name goes with any."""
    gaps = [text[before.span.end : after.span.start] for before, after in pairwise(found)]
    if any(gap.strip(", \r\n") for gap in gaps):
        return None
    order = manual_order(geometry.positions)
    # A last position that repeats the first closes the ring.
    order += order[: len(found) - len(order)]
    return "".join(text[slice(*found[at].span)] + gap for at, gap in zip(order, [*gaps, ""], strict=True))
