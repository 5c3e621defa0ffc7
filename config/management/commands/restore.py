import sqlite3
from pathlib import Path
from typing import Any

from django.contrib.auth import get_user_model
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError, OperationalError, connection

from config import backups
from config.preparation import exclusive_lock, prepare_database


class Command(BaseCommand):
    help = "Replace all data with a backup's. What was there is backed up first."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("path", type=Path, help="a file that `backup` wrote")

    def handle(self, *args: Any, path: Path, **options: Any) -> None:
        try:
            with backups.opened_backup(path) as backup, exclusive_lock():
                self.keep_present_data()
                backups.replace_data(backup)
        except (OSError, DatabaseError, sqlite3.Error) as error:
            raise CommandError(f"Nothing was restored: {error}") from error
        prepare_database()
        self.stdout.write(f"Restored {path}\nAccounts: {get_user_model().objects.count()}")

    def keep_present_data(self) -> None:
        kept = backups.default_path("before-restore")
        try:
            if connection.introspection.table_names():
                self.stdout.write(f"The data that was here is in {backups.back_up(kept)}")
        except (DatabaseError, sqlite3.DatabaseError) as error:
            # SQLite raises DatabaseError for a damaged file and OperationalError for a full disk.
            is_passing = isinstance(error, OperationalError | sqlite3.OperationalError)
            if connection.vendor != "sqlite" or is_passing:
                raise
            connection.close()
            kept.parent.mkdir(exist_ok=True)
            for suffix in ("", "-wal", "-shm"):
                part = Path(f"{connection.settings_dict['NAME']}{suffix}")
                if part.exists():
                    part.replace(f"{kept}{suffix}")
            self.stdout.write(f"The database was damaged. It was moved to {kept}")
