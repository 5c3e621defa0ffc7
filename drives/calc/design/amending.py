"""Changes a scheme document by `<owner>.<key>`, leaving the original as it is."""

import copy
from collections.abc import Mapping
from typing import Any

from drives.calc.schema.scheme import Document


def amended(document: Document, changes: Mapping[str, object]) -> Document:
    """The owner may also be "conventions". A value of None removes the key."""
    result = copy.deepcopy(document)
    for name, value in changes.items():
        owner, _dot, key = name.rpartition(".")
        entry = entry_of(result, owner)
        if value is None:
            entry.pop(key, None)
        else:
            entry[key] = value
    return result


def entry_of(document: Document, owner: str) -> dict[str, Any]:
    entries = (*(document.get("elements") or ()), *(document.get("groups") or ()))
    found: dict[str, Any] | None = next((each for each in entries if each["id"] == owner), None)
    if found is None:
        found = document[owner] = document.get(owner) or {}
    return found
