"""Versions as ETags, so that nobody acts on what has changed since they read it."""

import re

from drf_spectacular.utils import OpenApiParameter
from rest_framework.request import Request

IF_MATCH = OpenApiParameter(
    "If-Match",
    str,
    OpenApiParameter.HEADER,
    description="The ETag that you last saw. If the thing has changed since, nothing is done.",
)
# No version is ever this, so an ETag that is not ours fails like an old one.
FOREIGN_VERSION = 0


def etag(version: int) -> str:
    return f'"{version}"'


def version_seen(request: Request) -> int | None:
    """The newest version in If-Match, or None if any will do.

    A weak tag counts, since a proxy that compresses an answer weakens its ETag.
    """
    header = request.META.get("HTTP_IF_MATCH", "*").strip()
    if header == "*":
        return None
    tags = (re.fullmatch(r'(?:W/)?"?([0-9]{1,9})"?', tag.strip()) for tag in header.split(","))
    return max((int(tag[1]) for tag in tags if tag), default=FOREIGN_VERSION)
