from typing import Any

from django.apps import AppConfig
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.signals import connection_created
from django.db.models.signals import post_migrate, pre_migrate

from navwarnings import permanence


class WarningsConfig(AppConfig):
    name = "navwarnings"
    label = "warnings"

    def ready(self) -> None:
        pre_migrate.connect(permanence.before_migrating, sender=self)
        post_migrate.connect(permanence.after_migrating, sender=self)
        connection_created.connect(_without_jit)


def _without_jit(connection: BaseDatabaseWrapper, **kwargs: Any) -> None:
    """PostgreSQL overrates the cost of nested subqueries, and compiles them for longer than they run."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SET jit = off")
