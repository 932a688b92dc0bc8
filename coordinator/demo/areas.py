"""The demo's named areas. Their limits are rough, and not for navigation."""

from msi.geometry import Geometry, Position, Shape
from navwarnings.actors import Actor
from registers.areas.keeping import save_area
from registers.models import AreaKind, NamedArea

CORNERS = {
    AreaKind.GENERAL_AREA: {
        "NORTH SEA": (
            *((61, -1), (61, 5), (58, 7), (57.1, 8.6), (53.5, 9)),
            *((51, 2), (51.2, 1), (56, -3), (58.6, -3)),
        ),
        "NORWEGIAN SEA": ((68, -10), (68, 14), (61, 5), (61, -1), (62.3, -7)),
        "SKAGERRAK": ((59.5, 10.5), (57.9, 11.7), (57.7, 10.6), (57.1, 8.6), (58, 7)),
    },
    AreaKind.LOCALITY: {
        "DOGGER BANK": ((55.4, 1.2), (56, 4.8), (55.2, 4.6), (54.2, 2.2), (54.4, 1.1)),
        "FISHER BANK": ((57.4, 3), (57.4, 5.2), (56.4, 5.2), (56.4, 3)),
        "GERMAN BIGHT": ((55, 6), (55, 8.4), (53.8, 8.7), (53.5, 6)),
        "HORNS REEF": ((55.9, 7.1), (55.8, 8.1), (55.4, 8.1), (55.4, 7.1)),
    },
}


def add_named_areas(actor: Actor) -> None:
    """Rough limits must not mix with an office's own."""
    if NamedArea.objects.exists():
        return
    for kind, areas in CORNERS.items():
        for name, corners in areas.items():
            outline = Geometry(Shape.AREA, tuple(Position(*corner) for corner in corners))
            save_area(NamedArea(), actor, name=name, kind=kind, shapes=[outline])
