"""A copy of the site's tables in its cache folder, which can be read without Django.

It is named by the tables' revision and by the shipped files, so an edit or an upgrade outdates it.
"""

import json
import os
import sqlite3
from contextlib import closing
from pathlib import Path
from uuid import UUID

from config import folders
from config.cache import build_once, fingerprint
from drives.calc.catalog import snapshots
from drives.calc.catalog.tables import Catalog

_FILE = "tables.json"


def is_possible() -> bool:
    """Only the usual SQLite file can be asked for its revision without Django."""
    return not os.environ.get("DATABASE_URL", "").strip() and folders.sqlite_file().is_file()


def save(catalog: Catalog, revision: UUID) -> None:
    def write(folder: Path) -> None:
        (folder / _FILE).write_text(json.dumps(snapshots.snapshot(catalog)))

    build_once(_folder(revision.hex), write)


def load() -> Catalog | None:
    """None if there is no current copy."""
    try:
        if not is_possible():
            return None
        with closing(sqlite3.connect(folders.sqlite_file())) as database:
            row = database.execute("SELECT token FROM catalogs_revision WHERE id = 1").fetchone()
        return (
            snapshots.from_snapshot(json.loads((_folder(*row) / _FILE).read_text()))
            if row
            else None
        )
    except (sqlite3.Error, OSError, ValueError):
        return None


def _folder(revision: str) -> Path:
    shipped = [
        *(folders.RESOURCE_DIR / "fixtures" / "catalogs").rglob("*.*"),
        *Path(snapshots.__file__).parent.glob("*.py"),
    ]
    return folders.cache_dir() / f"catalog-{revision}-{fingerprint(shipped)}"
