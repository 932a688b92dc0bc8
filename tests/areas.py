"""Shared by the tests of named areas."""

from msi.geometry import Geometry, Position, Shape
from registers.areas.keeping import save_area
from registers.models import AreaKind, NamedArea
from tests.factories import OPERATOR

GENERAL, LOCALITY = AreaKind.GENERAL_AREA, AreaKind.LOCALITY


def box(south, west, north, east):
    corners = ((north, west), (north, east), (south, east), (south, west))
    return Geometry(Shape.AREA, tuple(Position(*corner) for corner in corners))


def point(lat, lon):
    return Geometry(Shape.POINT, (Position(lat, lon),))


def make_area(name, kind, *shapes):
    return save_area(NamedArea(), OPERATOR, name=name, kind=kind, shapes=shapes)
