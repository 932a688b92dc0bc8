"""Finding messages. Nothing here counts or skips rows, so the last page costs no more than the first."""

from collections.abc import Iterator, Mapping
from datetime import UTC, datetime, time
from typing import Any

import shapely
from django.db.models import Q

from msi.reader.heading import series_name
from msi.shapes import Box, to_shapely
from navwarnings.models import Message, MessageQuerySet, Status

ISSUED_ORDER = ("issued_at", "year", "number", "pk")
UNISSUED_ORDER = ("created_at", "pk")
LARGEST_BATCH = 2000


def search(messages: MessageQuerySet, wanted: Mapping[str, Any], batch_size: int) -> Iterator[Message]:
    """Those of `messages` that meet a SearchForm's cleaned data, newest first, fetched as they are needed."""
    order = ISSUED_ORDER if wanted["status"] in ("", Status.IN_FORCE, Status.CANCELLED) else UNISSUED_ORDER
    dated = messages.filter(**{f"{order[0]}__isnull": False})
    matching = _narrowed(dated, wanted, order[0]).for_display().order_by(*(f"-{name}" for name in order))
    last = dated.filter(pk=wanted["after"]).first() if wanted["after"] else None
    area = wanted["area"] and _outline(wanted["area"])
    while True:
        batch = list((matching.filter(_after(last, order)) if last else matching)[:batch_size])
        # The database knows only each message's bounding box, which for a list of rigs can span an ocean.
        yield from (
            one
            for one in batch
            if not area or one.place_in_doubt or any(area.intersects(to_shapely(s)) for s in one.shapes)
        )
        if len(batch) < batch_size:
            return
        last, batch_size = batch[-1], LARGEST_BATCH


def _narrowed(messages: MessageQuerySet, wanted: Mapping[str, Any], date_field: str) -> MessageQuerySet:
    conditions = {name: wanted[name] for name in ("series", "subject", "kind")}
    if number := wanted["number"]:
        conditions |= {"year": number.year, "series__name": number.series and series_name(number.series)}
        messages = messages.filter(number=number.number)
    for lookup, day, time_of_day in (("gte", wanted["since"], time.min), ("lte", wanted["until"], time.max)):
        conditions[f"{date_field}__{lookup}"] = day and datetime.combine(day, time_of_day, UTC)
    messages = messages.filter(**{lookup: value for lookup, value in conditions.items() if value})
    if wanted["status"]:
        messages = messages.with_status(Status(wanted["status"]))
    if wanted["in_force_at"]:
        messages = messages.in_force_at(wanted["in_force_at"])
    if wanted["area"]:
        messages = messages.overlapping(*wanted["area"])
    return messages.with_words(wanted["words"])


def _after(last: Message, order: tuple[str, ...]) -> Q:
    """(a, b, c) < last's (a, b, c), with the first column also bounded on its own for the index."""
    condition = Q(**{f"{order[-1]}__lt": getattr(last, order[-1])})
    for name in reversed(order[:-1]):
        value = getattr(last, name)
        condition = Q(**{f"{name}__lte": value}) & (Q(**{f"{name}__lt": value}) | condition)
    return condition


def _outline(box: Box) -> shapely.MultiPolygon:
    spans = [(box.west, box.east)] if box.west <= box.east else [(box.west, 180), (-180, box.east)]
    return shapely.MultiPolygon([shapely.box(west, box.south, east, box.north) for west, east in spans])


def area_feature(box: Box) -> dict[str, Any]:
    geometry = shapely.geometry.mapping(shapely.segmentize(_outline(box), 90))
    return {"type": "Feature", "geometry": geometry, "properties": {"tone": "guide"}}
