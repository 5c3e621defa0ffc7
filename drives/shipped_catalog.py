"""The catalog as it is shipped, for use without Django or a database."""

from functools import cache
from typing import Any

from catalogs.fixture_files import read_fixture
from drives.calc.catalog.snapshots import TABLES, from_snapshot
from drives.calc.catalog.tables import Catalog


@cache
def shipped_catalog() -> Catalog:
    data: dict[str, Any] = {name: read_fixture(name) for name in TABLES}
    for kind in ("motor", "reducer"):
        rows = read_fixture(f"{kind}s")
        data[f"{kind}s"] = {
            series["key"]: [row for row in rows if row["series"] == series["key"]]
            for series in read_fixture("series")
            if series["kind"] == kind
        }
    return from_snapshot(data)
