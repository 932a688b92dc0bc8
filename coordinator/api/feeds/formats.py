"""The messages in force, written for programs, charts, teleprinters and news readers."""

import json
import re
import uuid
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime

from django.conf import settings
from django.urls import reverse
from django.utils.feedgenerator import Atom1Feed
from django.utils.html import format_html

from coordinator.public.addresses import address_of
from coordinator.public.listing import nothing_in_force
from msi.shapes import to_geojson
from navwarnings.documents import message_document
from navwarnings.models import Message, Series

NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
NEVER = datetime.fromtimestamp(0, UTC)


@dataclass(frozen=True)
class Format:
    content_type: str
    write: Callable[[Series, Sequence[Message]], str]

    @property
    def media_type(self) -> str:
        return self.content_type.partition(";")[0]


def _compact(document: object) -> str:
    return json.dumps(document, ensure_ascii=False, separators=(",", ":"))


def _json(series: Series, messages: Sequence[Message]) -> str:
    return _compact({"results": [message_document(message) for message in messages]})


def _geojson(series: Series, messages: Sequence[Message]) -> str:
    return _compact({"type": "FeatureCollection", "features": [_feature(message) for message in messages]})


def _feature(message: Message) -> dict[str, object]:
    """A message that names no place is still in force, so it is a feature with no geometry."""
    parts = [to_geojson(shape) for shape in message.shapes]
    geometry = parts[0] if len(parts) == 1 else {"type": "GeometryCollection", "geometries": parts}
    return {
        "type": "Feature",
        "id": message.pk,
        "geometry": geometry if parts else None,
        "properties": message_document(message),
    }


def _text(series: Series, messages: Sequence[Message]) -> str:
    return "\n\n".join([message.text for message in messages] or [nothing_in_force(series)]) + "\n"


class _SteadyFeed(Atom1Feed):
    def latest_post_date(self) -> datetime:
        """Django dates an empty feed by the clock, which would change its ETag for nothing."""
        return super().latest_post_date() if self.items else NEVER


def _atom(series: Series, messages: Sequence[Message]) -> str:
    address = settings.SITE_URL + reverse("api:in-force-atom", args=[series.slug])
    feed = _SteadyFeed(
        title=f"{series}: relayed from another office" if series.relayed else f"{series}: in force",
        link=address,
        description=None,
        feed_url=address,
        feed_guid=_urn(series.name),
        author_name=series.name,
    )
    for message in messages:
        feed.add_item(
            title=" · ".join(filter(None, [str(message), message.get_subject_display()])),
            link=settings.SITE_URL + address_of(message),
            description=format_html("<pre>{}</pre>", NOT_IN_XML.sub(" ", message.text)),
            unique_id=_urn(f"{series.name} {message.number}/{message.year}"),
            pubdate=message.issued_at,
            updateddate=message.issued_at,
        )
    return feed.writeString("utf-8")


def _urn(name: str) -> str:
    """The same at a standby site or a new address, so that a news reader shows nothing twice."""
    return uuid.uuid5(uuid.NAMESPACE_URL, f"navwarn:{name}").urn


JSON = Format("application/json", _json)
GEOJSON = Format("application/geo+json", _geojson)
TEXT = Format("text/plain; charset=utf-8", _text)
ATOM = Format("application/atom+xml; charset=utf-8", _atom)
