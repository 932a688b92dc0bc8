"""What the register's commands share: a database that is ready, and refusals as plain sentences."""

from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.db import OperationalError, connection
from django.db.migrations.executor import MigrationExecutor

from navwarnings.errors import RegisterError


class RegisterCommand(BaseCommand):
    requires_system_checks = []
    requires_register = True

    def execute(self, *args: Any, **options: Any) -> str | None:
        try:
            if self.requires_register and not is_migrated():
                raise CommandError(
                    "The database is not set up for this version. Run `navwarn migrate` first."
                )
            return super().execute(*args, **options)
        except RegisterError as error:
            raise CommandError(str(error)) from error
        except OperationalError as error:
            raise CommandError(f"The database failed: {error}") from error


def is_migrated() -> bool:
    if connection.vendor == "sqlite" and not Path(connection.settings_dict["NAME"]).exists():
        return False
    executor = MigrationExecutor(connection)
    return not executor.migration_plan(executor.loader.graph.leaf_nodes())
