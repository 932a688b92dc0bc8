"""Log records as one JSON object a line, with no secret in them."""

import logging
import re

from pythonjsonlogger.core import RESERVED_ATTRS
from pythonjsonlogger.json import JsonFormatter

SECRETS = re.compile(
    r"""(?<=://) [^\s/@"]+ (?=@)                 # credentials in a URL
      | (?<=Bearer\ ) [^\s"\\]+
      | (?<=[?&]key=) [^\s"&\\]+                 # a one-time link
      | (?<=/recover/) [^\s"\\]+
      | (?<=password=) [^\s"&\\]+""",
    re.VERBOSE,
)


class Formatter(JsonFormatter):
    def __init__(self) -> None:
        super().__init__(
            "%(levelname)s %(name)s %(message)s",
            rename_fields={"levelname": "level", "name": "logger"},
            # Django attaches the request, whose repr holds the query string.
            reserved_attrs=[*RESERVED_ATTRS, "request", "data"],
            timestamp=True,
        )

    def format(self, record: logging.LogRecord) -> str:
        return SECRETS.sub("***", super().format(record))
