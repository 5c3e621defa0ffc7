"""What a calculator is: some boxes, and a way to make a scheme of what they hold."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from drives.calc.catalog.tables import Catalog
from drives.calc.quantities.text import Text
from drives.calc.schema import key_table
from drives.calc.schema.key import Key
from drives.calc.schema.scheme import FORMAT, MOTOR_ID, Document

Entered = Mapping[str, Any]  # by box, only those that are in sight and not empty
Condition = Mapping[str, tuple[str, ...]]

GROUP_ID = "G"
_TORQUE_CONSTANT = 9550  # as reducer catalogs write it


@dataclass(frozen=True, slots=True)
class Box:
    """Its name is its place in the scheme, "R.ratio"; a name with no dot only shapes the scheme."""

    name: str
    key: Key
    initial: float | str | None = None
    when: Condition = field(default_factory=dict)  # in sight while these lists hold these values
    fold: Text | None = None
    blank: Text | None = None  # what a list calls its empty choice; None: it has none


@dataclass(frozen=True, slots=True)
class Calculator:
    slug: str
    title: Text
    summary: Text
    boxes: tuple[Box, ...]
    shape: Callable[[Entered, Catalog], Document]
    tables: tuple[str, ...] = ()  # the catalog pages that it reads
    drawn: bool = False  # whether the drive's diagram and its shaft table help

    def document(self, entered: Entered, catalog: Catalog) -> Document:
        return filled(self.shape(entered, catalog), entered)


def filled(document: Document, entered: Entered) -> Document:
    """Put what the boxes hold into the parts that their names lead to."""
    parts = {part["id"]: part for part in (*document["elements"], *document["groups"])}
    parts[MOTOR_ID] = document["motor"]
    for name, value in entered.items():
        owner, *path = name.split(".")
        if path and owner in parts:
            record = parts[owner].setdefault(path[0], {}) if len(path) > 1 else parts[owner]
            record[path[-1]] = value
    return document


def box(
    name: str,
    initial: float | str | None = None,
    label: Text | None = None,
    *,
    when: Condition | None = None,
    fold: Text | None = None,
    blank: Text | None = None,
    hint: Text | None = None,
) -> Box:
    """A box for a key of the scheme format."""
    owner, *path = name.split(".")
    keys = {MOTOR_ID: key_table.MOTOR_KEYS, GROUP_ID: key_table.GROUP_KEYS}.get(
        owner, key_table.ELEMENT_KEYS
    )
    for step in path:
        key = next(each for each in keys if each.name == step)
        keys = key.fields
    key = replace(key, label=label or key.label, hint=hint)
    return Box(name, key, initial, when or {}, fold, blank)


def choice(
    name: str, label: Text, options: Mapping[str, Text], initial: str, when: Condition | None = None
) -> Box:
    return Box(name, Key(name, label, form="option", options=options), initial, when or {})


def element(name: str, element_type: str, **keys: Any) -> Document:
    return {"id": name, "type": element_type, **keys}


def scheme(
    elements: Iterable[Document], wanted: Iterable[str], group: Document | None = None
) -> Document:
    """With ``group``, all elements but the outputs are in one gearbox that has these keys."""
    elements = list(elements)
    housed = [each["id"] for each in elements if each["type"] != "output"]
    return {
        "format": FORMAT,
        "conventions": {"torque_constant": _TORQUE_CONSTANT} if len(housed) < len(elements) else {},
        "motor": {},
        "elements": elements,
        "groups": [] if group is None else [{"id": GROUP_ID, "elements": housed, **group}],
        "wanted": list(wanted),
    }


def states(entered: Entered, owner: str) -> bool:
    return any(name.startswith(f"{owner}.") for name in entered)
