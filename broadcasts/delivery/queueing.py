from collections.abc import Mapping
from datetime import datetime

from broadcasts.models import Delivery, Destination
from navwarnings.models import Message, Series


def queue(
    destination: Destination,
    name: str,
    body: bytes,
    *,
    topic: str,
    title: str = "",
    facts: Mapping[str, object] | None = None,
    urgent: bool = False,
    expires_at: datetime | None = None,
    series: Series | None = None,
    message: Message | None = None,
) -> Delivery:
    """Have UTF-8 text sent once the caller's transaction commits.

    `name` is its file name, and `title` its subject line. A webhook also gets `topic` and `facts`.
    """
    return Delivery.objects.create(
        destination=destination,
        name=name[-100:],
        body=body,
        topic=topic,
        title=(title or name)[:200],
        facts=dict(facts or {}),
        urgent=urgent,
        expires_at=expires_at,
        series=series,
        message=message,
    )
