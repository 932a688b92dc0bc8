"""What a transmitter should be sending, worked out from the register alone."""

from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from django.db.models import Max

from broadcasts.models import Routing, Transmitter
from msi.kinds import Kind
from msi.navtex.handling import Priority
from msi.shapes import to_shapely
from navwarnings.models import Action, Event, Message, SeriesKind

# After one of these, a message may be due at a transmitter that did not have it before.
CHANGES = (Action.ISSUED, Action.IMPORTED, Action.BROADCAST_CHANGED, Action.KEPT_ON_AIR)


class Due(NamedTuple):
    message: Message
    priority: Priority
    since: datetime


def due_at(transmitter: Transmitter, now: datetime) -> Iterator[Due]:
    served = transmitter.series.all()
    if transmitter.is_international:
        served = served.exclude(kind=SeriesKind.LOCAL)
    on_air = Message.objects.filter(series__in=served).on_broadcast(now)
    on_air = on_air.exclude(series__relayed=True, kind=Kind.BULLETIN, subject="")
    routings = Routing.objects.filter(message__in=on_air)
    chosen, declined = (
        set(routings.filter(**{verdict: transmitter}).values_list("message", flat=True))
        for verdict in ("chosen", "declined")
    )
    priorities = dict(routings.exclude(priority="").values_list("message", "priority"))
    waters = [to_shapely(part) for part in transmitter.waters]
    changes = Event.objects.filter(message__in=on_air, action__in=CHANGES).order_by()
    changed_at = dict(changes.values_list("message").annotate(last=Max("at")))
    for message in on_air.select_related("series").order_by("issued_at", "pk"):
        shapes = message.shapes if waters and message.is_placed else []
        is_near = not shapes or any(part.intersects(to_shapely(shape)) for part in waters for shape in shapes)
        if message.pk in chosen or (is_near and message.pk not in declined):
            priority = Priority(priorities.get(message.pk) or message.handling.priority)
            yield Due(
                message,
                priority,
                max(changed_at.get(message.pk, message.created_at), transmitter.duties_since),
            )
