"""The order of an area's corners."""

from itertools import pairwise

from msi.checks.plane import crosses_itself, flatten, is_clockwise, manual_order
from msi.geometry import Geometry, Shape
from msi.reader.message import Message
from msi.reader.positions import FoundPosition


def check_areas(message: Message) -> None:
    for geometry, span, found in message.figures:
        if geometry.shape is not Shape.AREA or found[0].corners:
            continue
        ring = flatten(geometry.positions)
        if crosses_itself(ring):
            advice = (
                "The area's boundary crosses itself. Check each corner, and list them in order around it."
            )
            message.source.report("area-self-crossing", span, advice)
        elif not is_clockwise(ring):
            advice = "The corners run anticlockwise. List them clockwise, from the north-west corner."
            message.source.report(
                "area-order", span, advice, _reordered(message.source.text, geometry, found)
            )


def _reordered(text: str, geometry: Geometry, found: list[FoundPosition]) -> str | None:
    """The same positions in each other's places, unless a letter or a name goes with any."""
    gaps = [text[before.span.end : after.span.start] for before, after in pairwise(found)]
    if any(gap.strip(", \r\n") for gap in gaps):
        return None
    order = manual_order(geometry.positions)
    # A last position that repeats the first closes the ring.
    order += order[: len(found) - len(order)]
    return "".join(text[slice(*found[at].span)] + gap for at, gap in zip(order, [*gaps, ""], strict=True))
