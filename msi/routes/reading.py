from contextlib import suppress

from msi.decoding import DecodingError, decode
from msi.patterns import pattern
from msi.routes import refusals
from msi.routes.lists import read_list
from msi.routes.markup import read_markup
from msi.routes.refusals import RouteError
from msi.routes.route import Route

MAX_ROUTE_BYTES = 2_000_000
DECLARED_ENCODING = pattern(
    r"""\s* <\?xml [^>]{0,80} encoding=["'] ([\w-]{1,30})""", example='<?xml version="1.0" encoding="UTF-8"?>'
)


def read_route(content: bytes | str) -> Route:
    """GPX, RTZ or a list of waypoints, told apart by what they hold. Raises `RouteError`."""
    if len(content) > MAX_ROUTE_BYTES:
        raise RouteError(refusals.TOO_LARGE, megabytes=MAX_ROUTE_BYTES // 1_000_000)
    text = content if isinstance(content, str) else _decoded(content)
    text = text.removeprefix("\ufeff")
    return read_markup(text) if text.lstrip().startswith("<") else read_list(text)


def _decoded(content: bytes) -> str:
    if content.startswith(b"PK\x03\x04"):
        raise RouteError(refusals.ZIPPED)
    # An editor that saves in another encoding leaves the declaration as it was.
    if declared := DECLARED_ENCODING.match(content[:1000].decode("ascii", "replace")):
        with suppress(ValueError, LookupError):
            if (text := decode(content, declared[1])).lstrip().startswith("<"):
                return text
    try:
        return decode(content)
    except DecodingError as error:
        raise RouteError(str(error)) from None
