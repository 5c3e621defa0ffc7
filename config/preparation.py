"""Bring the database up to date on first use, and after an upgrade."""

import hashlib
import sqlite3
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import django
from django.apps import apps
from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import DatabaseError, connection, transaction

from config.models import Preparation

ADVISORY_LOCK = 0x5AF7_0001
LOCK_WAIT_SECONDS = 3600


def prepare_database() -> None:
    """Migrate and load the catalogs, unless that is done. Prints nothing on standard output.

    Any number of processes may call this at once: one does the work and the others wait.
    """
    digest = _shipped_digest()
    try:
        with exclusive_lock():
            if not _is_prepared(digest):
                _prepare(digest)
    except DatabaseError as error:
        raise CommandError(f"The database cannot be used: {error}") from error


@contextmanager
def exclusive_lock() -> Iterator[None]:
    """Stop other processes from preparing or restoring. The lock is freed if its holder dies."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [ADVISORY_LOCK])
        try:
            yield
        finally:
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_unlock(%s)", [ADVISORY_LOCK])
    else:
        # An empty SQLite file is a file lock that behaves alike on every system.
        path = f"{connection.settings_dict['NAME']}.lock"
        with closing(sqlite3.connect(path, timeout=LOCK_WAIT_SECONDS)) as lock:
            lock.execute("BEGIN EXCLUSIVE")
            yield


def _is_prepared(digest: str) -> bool:
    return (
        Preparation._meta.db_table in connection.introspection.table_names()
        and Preparation.objects.filter(digest=digest).exists()
    )


def _prepare(digest: str) -> None:
    # Imported here because the migration machinery would slow every command's start.
    from config import backups

    applied, pending = backups.migration_status(connection)
    if applied and pending:
        path = backups.back_up(backups.default_path("before-upgrade"))
        sys.stderr.write(f"Upgrading the database. It was backed up to {path}\n")
    if pending:
        call_command("migrate", interactive=False, verbosity=0)
    with transaction.atomic():
        call_command("load_catalogs", verbosity=0)
        Preparation.objects.all().delete()
        Preparation.objects.create(digest=digest)


def _shipped_digest() -> str:
    """Hash the files' contents, so that machines that share a database get the same digest."""
    digest = hashlib.sha256(django.__version__.encode())
    folders = [Path(app.path, "migrations") for app in apps.get_app_configs()]
    files = [path for folder in folders for path in sorted(folder.glob("[0-9]*.py"))]
    files += sorted((settings.RESOURCE_DIR / "fixtures" / "catalogs").rglob("*.*"))
    for path in files:
        digest.update(path.name.encode() + path.read_bytes())
    return digest.hexdigest()
