"""Reads the shipped tables. It needs neither Django nor a database."""

import json
from typing import Any

from config.folders import RESOURCE_DIR


def read_fixture(name: str) -> list[dict[str, Any]]:
    """The rows of a Django fixture, each as one mapping from field name to value."""
    path = RESOURCE_DIR / "fixtures" / "catalogs" / f"{name}.json"
    return [
        ({"key": entry["pk"]} if "pk" in entry else {}) | entry["fields"]
        for entry in json.loads(path.read_text(encoding="utf-8"))
    ]
