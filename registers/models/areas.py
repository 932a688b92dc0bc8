from collections.abc import Sequence

import numpy as np
import shapely
from django.db import models
from django.utils.translation import gettext_lazy as _
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from msi.geometry import Geometry, Shape
from msi.shapes import bounding_box, to_shapely, touches
from navwarnings.models.queries import box_meets

# The reader takes no longer line for the name of a place.
MAX_NAME_LENGTH = 80
EARTH_RADIUS_NM = 3440.07


class AreaKind(models.TextChoices):
    """Elements 2 and 3 of a warning (M 5.5)."""

    GENERAL_AREA = "general_area", _("General area")
    LOCALITY = "locality", _("Locality")


class NamedAreaQuerySet(models.QuerySet["NamedArea"]):
    def containing(self, geometries: Sequence[Geometry]) -> list["NamedArea"]:
        """Those that contain all of every geometry, the smallest first."""
        if not (box := bounding_box(geometries)):
            return []
        # A point on 180° has that longitude with either sign.
        sides = box._replace(west=180, east=-180) if abs(box.west) == 180 and box.west == box.east else box
        near = self.filter(box_meets(*sides)).order_by("square_miles", "name")
        return [area for area in near if area.contains(geometries)]


class NamedArea(models.Model):
    """Waters with a name. Write to it only through `registers.areas.keeping`."""

    name = models.CharField(_("name"), max_length=MAX_NAME_LENGTH)
    kind = models.CharField(_("kind"), max_length=15, choices=AreaKind)
    # One or more areas, as `Geometry.as_json` gives them.
    outlines = models.JSONField()

    # These follow from the outlines. Across 180°, west is greater than east.
    south = models.FloatField()
    west = models.FloatField()
    north = models.FloatField()
    east = models.FloatField()
    square_miles = models.FloatField()

    changed_at = models.DateTimeField()
    changed_by = models.CharField(max_length=170)

    objects = NamedAreaQuerySet.as_manager()

    class Meta:
        ordering = ["kind", "name"]
        constraints = [models.UniqueConstraint(fields=["kind", "name"], name="an_area_is_named_once")]

    def __str__(self) -> str:
        return self.name

    @property
    def shapes(self) -> list[Geometry]:
        return [Geometry.from_json(outline) for outline in self.outlines]

    def set_shapes(self, shapes: Sequence[Geometry]) -> None:
        self.outlines = [shape.as_json() for shape in shapes]
        self.south, self.west, self.north, self.east = bounding_box(shapes) or (0, 0, 0, 0)
        self.square_miles = _square_miles(_joined(shapes))

    def contains(self, geometries: Sequence[Geometry]) -> bool:
        """Its boundary counts as inside."""
        waters = _joined(self.shapes)
        return all(
            # 180°E and 180°W are one meridian, which only `touches` knows.
            waters.covers(to_shapely(each)) or (_is_one_point(each) and self.touches([each]))
            for each in geometries
        )

    def touches(self, geometries: Sequence[Geometry]) -> bool:
        return any(touches(shape, each) for shape in self.shapes for each in geometries)


def _is_one_point(geometry: Geometry) -> bool:
    return geometry.shape is Shape.POINT and len(geometry.positions) == 1


def _joined(shapes: Sequence[Geometry]) -> BaseGeometry:
    return shapely.union_all([to_shapely(shape) for shape in shapes])


def _square_miles(waters: BaseGeometry) -> float:
    """On a sphere. A degree of longitude shrinks towards the poles, so square degrees would not compare."""
    return shapely.transform(shapely.segmentize(waters, 1), _equal_area).area * EARTH_RADIUS_NM**2


def _equal_area(corners: NDArray[np.float64]) -> NDArray[np.float64]:
    lon, lat = np.radians(corners).T
    return np.column_stack([lon, np.sin(lat)])
