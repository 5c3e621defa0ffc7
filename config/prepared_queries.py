"""Queries whose SQL is written once, for the few that a deadline repeats thousands of times.

Django takes several times longer to write such a query than the database takes to answer it, and
has no way to keep the SQL. This keeps its compiler, which is not a public part of Django.
"""

import threading
from collections.abc import Callable, Sequence
from functools import cache, wraps
from typing import Any, Generic, ParamSpec, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import Expression, Field, Model, QuerySet
from django.db.models.sql.compiler import SQLCompiler

Arguments = ParamSpec("Arguments")
Row = TypeVar("Row")


class _Placeholder(Expression):
    """Stands for an argument in the query, and then among the parameters of its SQL."""

    def __init__(self, position: int) -> None:
        super().__init__(Field())
        self.position = position

    def as_sql(self, compiler: SQLCompiler, connection: object) -> tuple[str, list[Any]]:
        return "%s", [self]


class _Statement(Generic[Row]):
    """A queryset whose compiler gives the same SQL each time, with other parameters."""

    def __init__(self, queryset: QuerySet[Any, Row]) -> None:
        self._queryset: Any = queryset
        self._compiler = compiler = queryset.query.get_compiler(DEFAULT_DB_ALIAS)
        sql, self._parameters = compiler.as_sql()
        self._filled: tuple[object, ...] = ()
        columns = [column for column, *_ in compiler.select[: compiler.col_count]]
        converters = compiler.get_converters(columns)
        vars(compiler)["get_converters"] = lambda _columns: converters
        vars(compiler)["as_sql"] = lambda: (sql, self._filled)
        vars(queryset.query)["get_compiler"] = lambda *_, **__: compiler

    def rows(self, arguments: Sequence[object]) -> list[Row]:
        connection = self._compiler.connection = connections[DEFAULT_DB_ALIAS]
        values = [connection.ops.adapt_unknown_value(each) for each in arguments]
        self._filled = tuple(
            values[each.position] if isinstance(each, _Placeholder) else each
            for each in self._parameters
        )
        return list(self._queryset._iterable_class(self._queryset))


def prepared(build: Callable[Arguments, QuerySet[Any, Row]]) -> Callable[Arguments, list[Row]]:
    """Turn a function that returns a queryset into one that returns its rows.

    `build` runs once in each thread, with placeholders. So it may do nothing with its arguments
    but compare fields with them. They are positional, and are whole numbers, texts or times.
    """
    this_thread = threading.local()

    @wraps(build)
    def rows(*arguments: Arguments.args, **_none: Arguments.kwargs) -> list[Row]:
        statements: dict[int, _Statement[Row]] = vars(this_thread).setdefault("statements", {})
        if (count := len(arguments)) not in statements:
            queryset = build(*map(_Placeholder, range(count)))  # type: ignore[arg-type, call-arg]
            statements[count] = _Statement(queryset)
        return statements[count].rows(arguments)

    return rows


def update_row(row: Model, names: Sequence[str] = ()) -> None:
    """Store these fields of an existing row, or all of them. Unlike `save`, it sends no signals."""
    connection = connections[DEFAULT_DB_ALIAS]
    sql, fields = _update_statement(type(row), tuple(names))
    values = [each.get_db_prep_save(getattr(row, each.attname), connection) for each in fields]
    with connection.cursor() as cursor:
        cursor.execute(sql, [*values, row.pk])


@cache
def _update_statement(
    model: type[Model], names: tuple[str, ...]
) -> tuple[str, list[Field[Any, Any]]]:
    meta, quoted = model._meta, connections[DEFAULT_DB_ALIAS].ops.quote_name
    stored = {each.name: each for each in meta.concrete_fields if not each.primary_key}
    fields = [stored[name] for name in names or stored]
    changes = ", ".join(f"{quoted(str(each.column))} = %s" for each in fields)
    return f"UPDATE {quoted(meta.db_table)} SET {changes} WHERE id = %s", fields
