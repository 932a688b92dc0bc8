"""For the few queries that every issue makes, building the SQL costs several times as much as running it."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

from django.db import connection
from django.db.models import Model, QuerySet

M = TypeVar("M", bound=Model)


class _Compiled(Generic[M]):
    def __init__(self, query_set: QuerySet[M], value: Any) -> None:
        self._compiler = query_set.query.get_compiler(query_set.db)
        self._sql, parameters = self._compiler.as_sql()
        if tuple(parameters) != (value,):
            raise ValueError("The query has other parameters than its argument.")
        self._model = query_set.model
        self._names = [field.attname for field in self._model._meta.concrete_fields]
        self._converters = self._compiler.get_converters([column for column, *_ in self._compiler.select])

    def fetch(self, value: Any) -> list[M]:
        with connection.cursor() as cursor:
            cursor.execute(self._sql, [value])
            rows = self._compiler.apply_converters(cursor.fetchall(), self._converters)
        return [self._model.from_db(connection.alias, self._names, row) for row in rows]


def compiled_once(build: Callable[[Any], QuerySet[M]]) -> Callable[[Any], list[M]]:
    """`build` must give whole rows of one model, by SQL whose only parameter is its argument."""
    compiled: _Compiled[M] | None = None

    def fetch(value: Any) -> list[M]:
        nonlocal compiled
        compiled = compiled or _Compiled(build(value), value)
        return compiled.fetch(value)

    return fetch
