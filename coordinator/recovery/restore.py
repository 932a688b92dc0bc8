import gzip
import json
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from django.apps import apps
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.models import Model

from coordinator.recovery.contents import FORMAT, VERSION, kept_models
from navwarnings.errors import InvalidInputError, NotAllowedError
from navwarnings.permanence import remove_guards

BATCH_BYTES = 2_000_000

Migrations = list[tuple[str, str]]


def restore(path: Path) -> str:
    """Fill an empty database, wholly or not at all. Gives the time at which the backup was made."""
    _require_empty()
    lines = _lines(path)
    header: Any = next(lines, (None, 0))[0]
    migrations = _migrations_of(header, path)
    try:
        _shape_tables(migrations)
        state = MigrationExecutor(connection).loader.project_state(migrations)
        with transaction.atomic():
            _fill(kept_models(state.apps), lines, path)
    finally:
        call_command("migrate", interactive=False, verbosity=0)
    return str(header["made_at"])


def _require_empty() -> None:
    tables = connection.introspection.table_names()
    for model in kept_models(apps).values():
        if model._meta.db_table in tables and model._base_manager.exists():
            raise NotAllowedError(
                f"This database is not empty: it has {model._meta.verbose_name_plural}. "
                "Point NAVWARN_DATA_DIR or DATABASE_URL at an empty one."
            )


def _lines(path: Path) -> Iterator[tuple[Any, int]]:
    try:
        with gzip.open(path) as packed:
            for line in packed:
                yield json.loads(line), len(line)
    except (gzip.BadGzipFile, EOFError, zlib.error, ValueError) as error:
        raise InvalidInputError(
            f"{path} is damaged, or is not a backup ({error}). Nothing was restored."
        ) from error


def _migrations_of(header: Any, path: Path) -> Migrations:
    if not isinstance(header, dict) or header.get("format") != FORMAT:
        raise InvalidInputError(f"{path} is not a backup.")
    migrations = [(app, name) for app, name in header["migrations"]]
    if header["version"] > VERSION or set(migrations) - set(MigrationExecutor(connection).loader.graph.nodes):
        raise InvalidInputError(f"{path} was made by a later release. Upgrade this installation first.")
    return migrations


def _shape_tables(migrations: Migrations) -> None:
    """As they were when the backup was made. They are empty, so undoing later migrations loses nothing."""
    executor = MigrationExecutor(connection)
    wanted = {step for leaf in migrations for step in executor.loader.graph.forwards_plan(leaf)}
    if set(executor.loader.applied_migrations) - wanted:
        remove_guards()
        executor.migrate([(app, None) for app in executor.loader.migrated_apps])
    MigrationExecutor(connection).migrate(migrations)


@dataclass
class _Table:
    """In plain SQL: the ORM would stamp rows with the present time, and cannot bulk-insert a child."""

    model: type[Model]
    columns: list[str]
    rows: list[list[object]] = field(default_factory=list)
    size: int = 0

    def add(self, row: list[object], size: int) -> None:
        self.rows.append(row)
        self.size += size
        if self.size > BATCH_BYTES:
            self.write()

    def write(self) -> None:
        by_name = {each.attname: each for each in self.model._meta.local_concrete_fields}
        fields, quote = [by_name[name] for name in self.columns], connection.ops.quote_name
        names, marks = ", ".join(quote(str(each.column)) for each in fields), ", ".join(["%s"] * len(fields))
        values = [
            [
                each.get_db_prep_save(each.to_python(value), connection)
                for each, value in zip(fields, row, strict=True)
            ]
            for row in self.rows
        ]
        with connection.cursor() as cursor:
            cursor.executemany(
                f"INSERT INTO {quote(self.model._meta.db_table)} ({names}) VALUES ({marks})", values
            )
        self.rows, self.size = [], 0


def _fill(models: dict[str, type[Model]], lines: Iterator[tuple[Any, int]], path: Path) -> None:
    table, rows, counted = None, 0, None
    for line, size in lines:
        if isinstance(line, list) and table:
            table.add(line, size)
            rows += 1
            continue
        if table:
            table.write()
        table = _Table(models[line["table"]], line["columns"]) if "table" in line else None
        counted = line.get("rows")
    if counted != rows:
        raise InvalidInputError(f"{path} is cut short. Nothing was restored.")
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), list(models.values())):
            cursor.execute(statement)
