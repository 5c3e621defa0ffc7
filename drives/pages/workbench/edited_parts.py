"""The pieces of a scheme that each have a form, and their values as text in a box."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

from django.utils.translation import get_language

from drives.calc.schema import key_table
from drives.calc.schema.key import Key
from drives.calc.schema.key_reader import MAX_RECORDS
from drives.calc.schema.scheme import DRIVE_ID, MOTOR_ID, Document
from drives.calc.schema.scheme_reader import accepted_keys
from drives.forms.fields import as_typed
from drives.pages.workbench import tree
from drives.pages.workbench.tree import Entry

CONVENTIONS = "conventions"
WANTED = "wanted"
_POINT_BEFORE_UNIT = re.compile(r"(?<=\d)\.(?=(\d{1,2}|\d{4,}) [^\W\d])")


@dataclass(frozen=True, slots=True)
class EditedPart:
    """``entry`` is the part's own object inside the document."""

    role: Literal["motor", "drive", "element", "group", "conventions", "wanted"]
    owner: str
    entry: Entry

    @property
    def address(self) -> str:
        return self.role if self.role in (CONVENTIONS, WANTED) else address_of(self.owner)

    @property
    def keys(self) -> tuple[Key, ...]:
        if self.role != "element":
            return _KEYS[self.role]
        shape = self.entry["type"], self.entry.get("machine", "shaft")
        offered = key_table.element_keys(*shape)
        names = {key.name for key in offered}
        # A file may hold a key that the form would not offer; it stays editable.
        accepted = accepted_keys(*shape)
        others = (name for name in self.entry if name in accepted and name not in names)
        return (*offered, *(accepted[name] for name in others))


_KEYS: dict[str, tuple[Key, ...]] = {
    "motor": key_table.MOTOR_KEYS,
    "drive": key_table.DRIVE_KEYS,
    "group": key_table.GROUP_KEYS,
    CONVENTIONS: key_table.CONVENTION_KEYS,
    WANTED: (),
}


def address_of(owner: str) -> str:
    """Ids are the user's own words, so they get a prefix that no other address has."""
    return f"part:{owner}"


def find_part(document: Document, address: str) -> EditedPart | None:
    if address == CONVENTIONS:
        return EditedPart("conventions", CONVENTIONS, document[CONVENTIONS])
    if address == WANTED:
        return EditedPart("wanted", WANTED, document)
    prefix, _, owner = address.partition(":")
    if prefix != "part":
        return None
    if owner in (MOTOR_ID, DRIVE_ID):
        return EditedPart("motor" if owner == MOTOR_ID else "drive", owner, document[owner])
    entry = tree.find(document, owner)
    if entry is None:
        return None
    return EditedPart("element" if "type" in entry else "group", owner, entry)


def boxes(key: Key, rows: int = MAX_RECORDS) -> Iterator[tuple[str, Key]]:
    """The names of the form's boxes for a key: "ratio", "duty-type", "load_steps-0-time"."""
    if key.form == "record":
        yield from ((f"{key.name}-{field.name}", field) for field in key.fields)
    elif key.form == "records":
        for row in range(rows):
            yield from ((f"{key.name}-{row}-{field.name}", field) for field in key.fields)
    else:
        yield key.name, key


def key_name(box: str) -> str:
    return box.partition("-")[0]


def stored_values(part: EditedPart) -> dict[str, tuple[Key, Any]]:
    """What the document holds for each box that is not empty."""
    found = {}
    for key in part.keys:
        if key.name not in part.entry:
            continue
        for name, field in boxes(key, len(part.entry[key.name]) if key.form == "records" else 0):
            value: Any = part.entry
            for step in name.split("-"):
                value = value[int(step)] if isinstance(value, list) else value.get(step)
            if value is not None:
                found[name] = field, value
    return found


def box_text(key: Key, value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    text = value if isinstance(value, str) else as_typed(value)
    if key.kind is not None and get_language() != "en":
        return _POINT_BEFORE_UNIT.sub(",", text)
    if key.form != "option":
        return text
    return next(each for each in key.options or () if each.casefold() == text.strip().casefold())
