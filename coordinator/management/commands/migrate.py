from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.conf import settings
from django.core.management.base import CommandError
from django.core.management.commands import migrate
from django.db import OperationalError, connection

from coordinator.environment import make_data_dir

MIGRATION_LOCK = int.from_bytes(b"navwarn")


class Command(migrate.Command):
    """Django's, after making the data folder, and safe to start from two processes at once."""

    def execute(self, *args: Any, **options: Any) -> str | None:
        make_data_dir(settings.DATA_DIR)
        try:
            connection.ensure_connection()
        except OperationalError as error:
            setting = "DATABASE_URL" if connection.vendor == "postgresql" else "NAVWARN_DATA_DIR"
            raise CommandError(f"The database cannot be opened. Check {setting}. It said: {error}") from error
        with _one_at_a_time():
            return super().execute(*args, **options)


@contextmanager
def _one_at_a_time() -> Iterator[None]:
    if connection.vendor != "postgresql":
        yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [MIGRATION_LOCK])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [MIGRATION_LOCK])
