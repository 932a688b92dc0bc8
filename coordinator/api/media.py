"""The API reads and writes JSON, whatever the Accept header says."""

import json
from collections.abc import Iterable, Mapping
from typing import IO, Any

from django.utils.translation import gettext as _
from rest_framework.exceptions import ParseError, UnsupportedMediaType
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.parsers import BaseParser
from rest_framework.renderers import BaseRenderer
from rest_framework.request import Request
from rest_framework.utils.json import strict_constant


class JsonParser(BaseParser):
    """Unlike DRF's, it takes the byte-order mark and the UTF-16 that Windows tools write."""

    media_type = "application/json"

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> Any:
        try:
            return json.loads(stream.read(), parse_constant=strict_constant)
        except UnicodeDecodeError as error:
            raise ParseError(_("The body is not UTF-8: see byte %d.") % error.start) from error
        except ValueError as error:
            raise ParseError(_("The body is not JSON: %s.") % error) from error
        except RecursionError as error:
            raise ParseError(_("The body is nested too deeply.")) from error


class Negotiation(DefaultContentNegotiation):
    def select_parser(self, request: Request, parsers: Iterable[BaseParser]) -> BaseParser:
        if parser := super().select_parser(request, parsers):
            return parser
        wanted = " or ".join(parser.media_type for parser in parsers)
        raise UnsupportedMediaType(request.content_type, _("Send the body with “Content-Type: %s”.") % wanted)

    def select_renderer(
        self, request: Request, renderers: Iterable[BaseRenderer], format_suffix: str | None = None
    ) -> tuple[BaseRenderer, str]:
        renderer = next(iter(renderers))
        return renderer, renderer.media_type
