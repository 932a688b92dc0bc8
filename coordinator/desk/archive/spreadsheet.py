"""CSV that opens safely in a spreadsheet."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from io import StringIO

from django.http import StreamingHttpResponse
from django.utils.http import content_disposition_header

from msi.references import Reference
from msi.style import iso_time
from msi.writer import write_position
from navwarnings.models import Message

# A spreadsheet set to semicolons or tabs ignores our quoting, and starts a cell at each, and at each line.
FORMULA_START = re.compile(r"""(^|[;\t\r\n])(?=[ "]*[=+\-@＝＋－＠])""")
BYTE_ORDER_MARK = "\ufeff"  # Without it, Excel does not take the file for UTF-8.
CHUNK_CHARACTERS = 64_000

MESSAGE_COLUMNS = (
    *("series", "number", "year", "kind", "subject", "status", "issued_at", "cancelled_at", "cancels"),
    *("positions", "notice_to_mariners", "source", "text", "national_text"),
)


def message_rows(messages: Iterable[Message]) -> Iterator[Sequence[object]]:
    yield MESSAGE_COLUMNS
    for message in messages:
        worked_out = {
            "cancels": ", ".join(str(Reference.from_json(named)) for named in message.cancels),
            "positions": ", ".join(write_position(at) for shape in message.shapes for at in shape.positions),
        }
        yield [worked_out[name] if name in worked_out else getattr(message, name) for name in MESSAGE_COLUMNS]


def csv_response(rows: Iterable[Sequence[object]], filename: str) -> StreamingHttpResponse:
    response = StreamingHttpResponse(_chunks(rows), content_type="text/csv; charset=utf-8")
    response["Content-Disposition"] = content_disposition_header(True, filename) or ""
    return response


def _chunks(rows: Iterable[Sequence[object]]) -> Iterator[str]:
    buffer = StringIO()
    buffer.write(BYTE_ORDER_MARK)
    writer = csv.writer(buffer)
    for row in rows:
        writer.writerow(map(_cell, row))
        if buffer.tell() > CHUNK_CHARACTERS:
            yield buffer.getvalue()
            buffer.seek(0)
            buffer.truncate()
    yield buffer.getvalue()


def _cell(value: object) -> str:
    if isinstance(value, datetime):
        return iso_time(value)
    return "" if value is None else FORMULA_START.sub(r"\1'", str(value))
