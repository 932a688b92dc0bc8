"""The order of an area's corners."""

from msi.checks.plane import crosses_itself, flatten, is_clockwise
from msi.geometry import Shape
from msi.reader.message import Message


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
            message.source.report("area-order", span, advice)
