"""The filters and the paging of the list of messages."""

from collections.abc import Callable
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from coordinator.api.inputs import Input, Moment, Text
from msi.shapes import Box
from navwarnings.labels import kind_choices, subject_choices
from navwarnings.models import MessageQuerySet, Status

FILTERS: dict[str, Callable[[MessageQuerySet, Any], MessageQuerySet]] = {
    "series": lambda messages, series: messages.filter(series=series),
    "status": MessageQuerySet.with_status,
    "kind": lambda messages, kind: messages.filter(kind=kind),
    "subject": lambda messages, subject: messages.filter(subject=subject),
    "number": lambda messages, number: messages.filter(number=number),
    "year": lambda messages, year: messages.filter(year=year),
    "issued_since": lambda messages, moment: messages.filter(issued_at__gte=moment),
    "issued_before": lambda messages, moment: messages.filter(issued_at__lt=moment),
    "in_force_at": MessageQuerySet.in_force_at,
    "on_broadcast_at": MessageQuerySet.on_broadcast_at,
    "bbox": lambda messages, box: messages.overlapping(*box),
    "words": MessageQuerySet.with_words,
    # Ids only grow, so a page stays where it is while messages arrive.
    "cursor": lambda messages, last_seen: messages.filter(pk__lt=last_seen),
}


class Paged(Input):
    limit = serializers.IntegerField(min_value=1, max_value=500, default=100)


class Search(Paged):
    series = Text(required=False, help_text="Its name or its slug.")
    status = serializers.ChoiceField(Status.choices, required=False)
    kind = serializers.ChoiceField(kind_choices(), required=False)
    subject = serializers.ChoiceField(subject_choices(), required=False)
    number = serializers.IntegerField(min_value=0, required=False)
    year = serializers.IntegerField(min_value=0, required=False)
    issued_since = Moment(required=False)
    issued_before = Moment(required=False)
    in_force_at = Moment(required=False)
    on_broadcast_at = Moment(required=False)
    bbox = Text(required=False, help_text="west,south,east,north. Across 180°, west is greater than east.")
    words = Text(required=False, max_length=200, help_text="Whole words, all of which the text must have.")
    cursor = serializers.IntegerField(min_value=0, required=False, help_text="From the `next` of a page.")

    def validate_bbox(self, value: str) -> Box:
        fault = serializers.ValidationError(_("Give west,south,east,north in degrees, such as -4,51,9,61."))
        try:
            west, south, east, north = map(float, value.split(","))
        except ValueError:
            raise fault from None
        if not (-90 <= south <= north <= 90 and abs(west) <= 180 and abs(east) <= 180):
            raise fault
        return Box(south, west, north, east)


def matching(messages: MessageQuerySet, filters: dict[str, Any]) -> MessageQuerySet:
    for name, value in filters.items():
        messages = FILTERS[name](messages, value)
    return messages.order_by("-pk")
