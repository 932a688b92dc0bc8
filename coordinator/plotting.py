"""Messages as the GeoJSON that the chart draws."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any

from django.utils.translation import gettext as _
from shapely.geometry import mapping
from shapely.geometry.base import BaseGeometry

from msi.geometry import Geometry
from msi.shapes import to_geojson
from navwarnings.models import Message

# The watch plots the same few hundred warnings at every refresh.
_outline = lru_cache(maxsize=4096)(to_geojson)


def feature(shapes: Iterable[Geometry], key: int | None = None, **properties: str) -> dict[str, Any]:
    """`key` ties the feature to the rows that carry it as `data-feature`."""
    geometry = {"type": "GeometryCollection", "geometries": [_outline(shape) for shape in shapes]}
    return {"type": "Feature", "id": key, "geometry": geometry, "properties": properties}


def outline(part: BaseGeometry, **properties: str) -> dict[str, Any]:
    return {"type": "Feature", "geometry": mapping(part), "properties": properties}


def collection(features: Iterable[dict[str, Any]]) -> dict[str, Any]:
    return {"type": "FeatureCollection", "features": list(features)}


def features(messages: Iterable[Message], url_of: Callable[[Message], str] | None = None) -> dict[str, Any]:
    return collection(
        feature(
            message.shapes,
            message.pk,
            label=" · ".join(
                filter(
                    None,
                    [
                        str(message),
                        message.get_subject_display(),
                        _("Partly plotted") * message.place_in_doubt,
                    ],
                )
            ),
            tone="vital" if message.vital else "",
            url=url_of(message) if url_of else "",
        )
        for message in messages
        if message.geometries
    )
