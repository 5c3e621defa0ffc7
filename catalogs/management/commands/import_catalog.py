import json
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError, CommandParser

from catalogs import spreadsheets
from catalogs.importing.drafts import Draft, read_draft
from catalogs.importing.storing import key_for, store_draft
from catalogs.management.table_files import add_file_arguments, read_file
from catalogs.models import Series
from config.preparation import prepare_database


class Command(BaseCommand):
    help = "Import a table of motors or of reducers from a file: all rows or none."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        add_file_arguments(parser)
        parser.add_argument("--name", help="the table's name (default: the file's)")
        parser.add_argument("--key", help="what schemes give as `catalog` (default: from the name)")
        parser.add_argument("--source", default="", help="where the figures come from")
        parser.add_argument("--replace", action="store_true", help="replace a table of this key")
        parser.add_argument(
            "--dry-run", action="store_true", help="print the rows as JSON lines; store nothing"
        )

    def handle(self, *arguments: Any, file: Path, dry_run: bool, **options: Any) -> None:
        try:
            draft = read_draft(read_file(self, file, options["encoding"]))
        except spreadsheets.TableError as error:
            raise CommandError(f"Nothing was imported.\n{error}") from None
        for note in draft.notes:
            self.stderr.write(note, style_func=str)
        if dry_run:
            for row in draft.rows:
                self.stdout.write(json.dumps(row, ensure_ascii=False))
        else:
            self._store(draft, options["name"] or file.stem[:60], options)

    def _store(self, draft: Draft, name: str, options: dict[str, Any]) -> None:
        prepare_database()
        series = Series(key=options["key"] or key_for(name), name=name, source=options["source"])
        try:
            store_draft(draft, series, replace=options["replace"])
        except ValidationError as error:
            faults = (f"--{flag}: {' '.join(texts)}" for flag, texts in error.message_dict.items())
            raise CommandError("\n".join(["Nothing was imported.", *faults])) from None
        self.stdout.write(
            f'Imported {len(draft.rows)} rows. A scheme names these {draft.kind}s with "catalog": '
            f'"{series.key}".'
        )
