"""Backups. Whatever the site runs on, a backup is one SQLite file with the same tables."""

import os
import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from itertools import islice
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import CommandError, call_command
from django.core.management.color import no_style
from django.db import connection, connections, transaction
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.sqlite3.base import DatabaseWrapper
from django.db.migrations.executor import MigrationExecutor
from django.db.models import Field, JSONField, Model
from django.utils import timezone

Migration = tuple[str, str]
BATCH = 1000


def default_path(label: str) -> Path:
    stem = f"{label}-{timezone.now():%Y%m%d-%H%M%S}"
    folder = Path(settings.DATA_DIR, "backups")
    taken = len(list(folder.glob(f"{stem}*")))
    return folder / f"{stem}{f'-{taken + 1}' if taken else ''}.sqlite3"


def migration_status(database: BaseDatabaseWrapper) -> tuple[set[Migration], set[Migration]]:
    """The migrations that a database has had, and those that it still needs."""
    loader = MigrationExecutor(database).loader
    applied, known = set(loader.applied_migrations), set(loader.disk_migrations)
    if unknown := {each for each in applied - known if each[0] in loader.migrated_apps}:
        app, name = min(unknown)
        raise CommandError(f"This data is from a newer Shaftwise ({app}.{name}). Upgrade first.")
    return applied, set(loader.graph.nodes) - applied


def back_up(path: Path) -> Path:
    """Copy the database as it is at one instant, while others go on writing to it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix="backup-", dir=path.parent) as folder:
        draft = Path(folder, "draft.sqlite3")
        draft.touch(mode=0o600)
        if connection.vendor == "sqlite":
            connection.ensure_connection()
            with closing(sqlite3.connect(draft)) as copy:
                connection.connection.backup(copy)
                copy.execute("PRAGMA journal_mode=DELETE")
        else:
            _export_postgresql(draft)
        with draft.open("r+b") as file:
            os.fsync(file.fileno())
        draft.replace(path)
    return path


@contextmanager
def opened_backup(path: Path) -> Iterator[BaseDatabaseWrapper]:
    """A checked copy of a backup, migrated to this version. The file itself is only read."""
    with tempfile.TemporaryDirectory(prefix="restore-", dir=settings.DATA_DIR) as folder:
        copy = Path(folder, "copy.sqlite3")
        try:
            _copy_database(path.resolve(), copy)
            with closing(sqlite3.connect(copy)) as database:
                verdict = database.execute("PRAGMA integrity_check").fetchone()[0]
                database.execute("SELECT 1 FROM config_preparation")
        except sqlite3.Error as error:
            verdict = str(error)
        if verdict != "ok":
            raise CommandError(f"{path} is not a Shaftwise backup, or is damaged ({verdict}).")
        with _sqlite_connection(copy) as backup:
            if migration_status(backup)[1]:
                call_command("migrate", database=backup.alias, interactive=False, verbosity=0)
            yield backup


def replace_data(backup: BaseDatabaseWrapper) -> None:
    """Make the site's data that of an opened backup: all of it, or on failure none."""
    if connection.vendor == "sqlite":
        backup.ensure_connection()
        connection.ensure_connection()
        backup.connection.backup(connection.connection)
        return
    call_command("migrate", interactive=False, verbosity=0)
    models = _models_as_migrated(backup)
    tables = [model._meta.db_table for model in models]
    with transaction.atomic(), connection.cursor() as cursor:
        for statement in connection.ops.sql_flush(no_style(), tables):
            cursor.execute(statement)
        _copy_rows(models, backup, connection)
        for statement in connection.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)


def _copy_database(path: Path, copy: Path) -> None:
    """The file may be a site's own database, with its latest changes in a log beside it."""
    try:
        with (
            closing(sqlite3.connect(f"{path.as_uri()}?mode=ro", uri=True)) as source,
            closing(sqlite3.connect(copy)) as target,
        ):
            source.backup(target)
    except sqlite3.OperationalError:
        # SQLite cannot read a log on a read-only disk, but it can read a copy of both files.
        shutil.copyfile(path, copy)
        for suffix in ("-wal", "-journal"):
            with suppress(FileNotFoundError):
                shutil.copyfile(f"{path}{suffix}", f"{copy}{suffix}")


def _export_postgresql(draft: Path) -> None:
    # Copy the database's current schema, which before an upgrade is older than the models.
    applied, _pending = migration_status(connection)
    with _sqlite_connection(draft) as copy:
        executor = MigrationExecutor(copy)
        # An explicit plan, since naming an earlier migration as a target means "go back to it".
        graph = executor.loader.graph
        everything = executor.migration_plan(graph.leaf_nodes(), clean_start=True)
        plan = [step for step in everything if (step[0].app_label, step[0].name) in applied]
        executor.migrate(None, plan=plan)
        models = _models_as_migrated(copy)
        with transaction.atomic(), transaction.atomic(using=copy.alias):
            with connection.cursor() as cursor:
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            with copy.cursor() as cursor:
                tables = [model._meta.db_table for model in models]
                for statement in copy.ops.sql_flush(no_style(), tables):
                    cursor.execute(statement)
            _copy_rows(models, connection, copy)


def _models_as_migrated(database: BaseDatabaseWrapper) -> list[type[Model]]:
    loader = MigrationExecutor(database).loader
    state = loader.project_state([key for key in loader.applied_migrations if key in loader.graph])
    models = state.apps.get_models(include_auto_created=True)
    return [model for model in models if model._meta.managed and not model._meta.proxy]


def _copy_rows(
    models: list[type[Model]], source: BaseDatabaseWrapper, target: BaseDatabaseWrapper
) -> None:
    # Plain inserts, because saving a model would stamp its automatic dates anew.
    quote = target.ops.quote_name
    for model in models:
        fields = [field for field in model._meta.local_concrete_fields if not field.generated]
        columns = ", ".join(quote(str(field.column)) for field in fields)
        blanks = ", ".join(["%s"] * len(fields))
        insert = f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES ({blanks})"
        table = model._base_manager.using(source.alias).order_by("pk")
        rows = table.values_list(*(field.attname for field in fields)).iterator(BATCH)
        while batch := list(islice(rows, BATCH)):
            values = [
                [_stored(field, value, target) for field, value in zip(fields, row, strict=True)]
                for row in batch
            ]
            with target.cursor() as cursor:
                cursor.executemany(insert, values)


def _stored(field: "Field[Any, Any]", value: object, target: BaseDatabaseWrapper) -> Any:
    if isinstance(field, JSONField) and value is None and not field.null:
        return field.get_db_prep_value(None, target)
    return field.get_db_prep_save(value, target)


@contextmanager
def _sqlite_connection(path: Path) -> Iterator[BaseDatabaseWrapper]:
    wanted = {"ENGINE": "django.db.backends.sqlite3", "NAME": path}
    complete = connections.configure_settings({"default": wanted})["default"]
    database = DatabaseWrapper(complete, alias=path.stem)
    connections[database.alias] = database
    try:
        yield database
    finally:
        database.close()
        del connections[database.alias]
