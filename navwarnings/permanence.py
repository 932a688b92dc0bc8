"""Database triggers that make records permanent, whoever sends the SQL.

A model asks for them with a `guard` attribute. They are installed after every `migrate` rather
than by one migration, because SQLite drops a table's triggers whenever Django rebuilds the table.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from django.apps import apps
from django.db import connection, transaction

PREFIX = "permanent_"
REFUSAL = "this record is permanent"
POSTGRESQL_FUNCTION = f"""
    CREATE OR REPLACE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN RAISE integrity_constraint_violation USING MESSAGE = '{REFUSAL}'; END $$"""


@dataclass(frozen=True)
class Guard:
    """Rows for which `when` holds cannot be deleted, and their `columns` (by default all) cannot change.

    `when` and `also_refuse`, a further forbidden update, are SQL conditions over OLD and NEW.
    """

    when: str = "TRUE"
    columns: Sequence[str] = ()
    also_refuse: str = "FALSE"

    def refused_update(self) -> str:
        differs = "IS DISTINCT FROM" if connection.vendor == "postgresql" else "IS NOT"
        changes = [f'OLD."{column}" {differs} NEW."{column}"' for column in self.columns] or ["TRUE"]
        return f"({self.when}) AND ({' OR '.join(changes)} OR {self.also_refuse})"


def _wanted() -> Iterator[tuple[str, str]]:
    """Each trigger's name, and the SQL that creates it."""
    tables = connection.introspection.table_names()
    for model in apps.get_models():
        guard, table = getattr(model, "guard", None), model._meta.db_table
        if not isinstance(guard, Guard) or table not in tables:
            continue
        if connection.vendor == "postgresql":
            refuse = "EXECUTE FUNCTION refuse_change()"
            name = f"{PREFIX}{table}_truncate"
            yield name, f"CREATE TRIGGER {name} BEFORE TRUNCATE ON {table} {refuse}"
        else:
            refuse = f"BEGIN SELECT RAISE(ABORT, '{REFUSAL}'); END"
        for verb, condition in (("update", guard.refused_update()), ("delete", guard.when)):
            name = f"{PREFIX}{table}_{verb}"
            yield (
                name,
                f"CREATE TRIGGER {name} BEFORE {verb} ON {table} FOR EACH ROW WHEN ({condition}) {refuse}",
            )


def _installed() -> dict[str, str]:
    """Each working trigger's table, by the trigger's name."""
    queries = {
        "postgresql": "SELECT tgname, tgrelid::regclass::text FROM pg_trigger WHERE tgenabled <> 'D'",
        "sqlite": "SELECT name, tbl_name FROM sqlite_master WHERE type = 'trigger'",
    }
    with connection.cursor() as cursor:
        cursor.execute(queries[connection.vendor])
        return {name: table for name, table in cursor.fetchall() if name.startswith(PREFIX)}


def missing_guards() -> dict[str, str]:
    installed = _installed()
    return {name: sql for name, sql in _wanted() if name not in installed}


def install_guards() -> None:
    if not (missing := missing_guards()):
        return
    with transaction.atomic(), connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute(POSTGRESQL_FUNCTION)
            missing = {name: sql.replace("CREATE", "CREATE OR REPLACE", 1) for name, sql in missing.items()}
        for sql in missing.values():
            cursor.execute(sql)


def remove_guards() -> None:
    with connection.cursor() as cursor:
        for name, table in _installed().items():
            cursor.execute(
                f"DROP TRIGGER {name}" + (f" ON {table}" if connection.vendor == "postgresql" else "")
            )


def before_migrating(*, plan: Sequence[object], **_: Any) -> None:
    if plan:
        remove_guards()


def after_migrating(**_: Any) -> None:
    install_guards()
