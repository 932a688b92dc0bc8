import base64
import gzip
import json
import os
import zlib
from collections.abc import Iterator
from datetime import date, time, timedelta
from pathlib import Path
from tempfile import NamedTemporaryFile
from uuid import UUID

from django.apps import apps
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.models import BinaryField
from django.utils import timezone
from django.utils.duration import duration_iso_string

from coordinator.recovery.contents import FORMAT, VERSION, kept_models
from coordinator.recovery.snapshot import snapshot
from msi.style import iso_time
from navwarnings.errors import InvalidInputError


def back_up(path: Path) -> None:
    """The file appears whole or not at all, and only its owner can read it."""
    if path.exists() and not _may_be_replaced(path):
        raise InvalidInputError(f"{path} exists and is not a backup, so it is left alone.")
    with NamedTemporaryFile(dir=path.parent, prefix=f".{path.name}.", delete=False) as partial:
        try:
            with snapshot(), gzip.GzipFile("", "wb", 3, partial) as packed:
                for line in _lines():
                    packed.write(json.dumps(line, default=_as_text).encode() + b"\n")
            partial.flush()
            os.fsync(partial.fileno())
            Path(partial.name).replace(path)
        finally:
            Path(partial.name).unlink(missing_ok=True)


def _may_be_replaced(path: Path) -> bool:
    if not path.is_file():
        return False
    try:
        with gzip.open(path) as packed:
            return FORMAT.encode() in packed.read(100) or not path.stat().st_size
    except (gzip.BadGzipFile, EOFError, zlib.error):
        return False


def _lines() -> Iterator[object]:
    migrations = MigrationLoader(connection).graph.leaf_nodes()
    yield {
        "format": FORMAT,
        "version": VERSION,
        "made_at": iso_time(timezone.now()),
        "migrations": migrations,
    }
    rows = 0
    for label, model in kept_models(apps).items():
        fields = model._meta.local_concrete_fields
        columns = [field.attname for field in fields]
        yield {"table": label, "columns": columns}
        # An attachment may have 10 MB.
        at_a_time = 5 if any(isinstance(field, BinaryField) for field in fields) else 500
        for row in model._base_manager.order_by("pk").values_list(*columns).iterator(at_a_time):
            rows += 1
            yield row
    yield {"rows": rows}


def _as_text(value: object) -> str:
    """As each field's `to_python` reads it."""
    match value:
        case bytes() | memoryview():
            return base64.b64encode(value).decode()
        case date() | time():
            return value.isoformat()
        case timedelta():
            return duration_iso_string(value)
        case UUID():
            return str(value)
    raise TypeError(f"A backup cannot hold a {type(value).__name__}.")
