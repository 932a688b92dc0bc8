"""JSON Lines: one message a line, as `export_messages` writes them."""

import json
from collections.abc import Callable, Iterable, Iterator

from msi.archives.dates import Clock
from msi.archives.entries import BadRow, Item, Options, Role, RowError
from msi.archives.fields import Fields, entry_from

_ROLES = (Role.TEXT, Role.ISSUED_AT, Role.SERIES, Role.NUMBER, Role.YEAR, Role.CANCELLED_AT)


def read_jsonl(lines: Callable[[], Iterable[str]], options: Options) -> Iterator[Item]:
    def dates() -> Iterator[object]:
        objects = (item for _, item in _objects(lines(), options) if not isinstance(item, RowError))
        return (fields[Role.ISSUED_AT] for fields in objects)

    clock = Clock(options, dates)
    for place, fields in _objects(lines(), options):
        if isinstance(fields, RowError):
            yield BadRow(place, str(fields))
        else:
            yield from entry_from(place, fields, clock)


def _objects(lines: Iterable[str], options: Options) -> Iterator[tuple[str, Fields | RowError]]:
    keys = {role: options.columns.get(role, role).casefold() for role in _ROLES}
    for number, line in enumerate(lines, start=1):
        if line.strip():
            yield f"line {number}", _fields(line, keys)


def _fields(line: str, keys: dict[Role, str]) -> Fields | RowError:
    try:
        record = json.loads(line.strip(), strict=False)
    except json.JSONDecodeError as error:
        return RowError(f"it is not one JSON object ({error.msg}, column {error.colno})")
    except (ValueError, RecursionError):
        return RowError("it is not one JSON object")
    if not isinstance(record, dict):
        return RowError("it is not one JSON object")
    record = {key.strip().casefold(): value for key, value in record.items()}
    return {role: record.get(key) for role, key in keys.items()}
