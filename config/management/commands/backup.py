import sqlite3
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError, connection

from config import backups


class Command(BaseCommand):
    help = "Write all data to one file, while the site runs or not, and print the file's path."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "path", nargs="?", type=Path, help="a new file, or a folder (default: DATA/backups)"
        )

    def handle(self, *args: Any, path: Path | None, **options: Any) -> None:
        dated = backups.default_path("shaftwise")
        path = dated if path is None else path / dated.name if path.is_dir() else path
        if path.exists():
            raise CommandError(f"{path} exists already. Name a new file.")
        try:
            if "config_preparation" not in connection.introspection.table_names():
                name = connection.settings_dict["NAME"]
                raise CommandError(f"There is nothing to back up: {name} holds no data yet.")
            self.stdout.write(str(backups.back_up(path)))
        except (OSError, DatabaseError, sqlite3.Error) as error:
            raise CommandError(f"No backup was made: {error}") from error
