"""What a key of the scheme format is. The reader and the builder's forms both follow these."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal

from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import Text


@dataclass(frozen=True, slots=True)
class Key:
    """One key, in one of these forms.

    quantity  a number of ``kind`` that is a given, with the id ``<owner>.<name>``
    number    a number of ``kind`` that is a setting, never solved for
    option    one of ``options``
    flag      true or false
    text      a short name
    record    an object with ``fields``
    records   a list of such objects
    """

    name: str
    label: Text
    kind: Kind | None = None
    form: Literal["quantity", "number", "option", "flag", "text", "record", "records"] = "quantity"
    options: Mapping[str, Text] | None = None
    fields: tuple[Key, ...] = ()
    default: float | str | bool | None = None
    types: tuple[str, ...] = ()  # the element types that have it; empty: all
    machines: tuple[str, ...] = ()  # the machines that have it; empty: all
    tolerated: bool = False  # accepted in a file on other types too, but not offered there
    optional: bool = False  # a row of records may leave this field out
    topic: Text | None = None  # the heading that a form folds it under; None: always in sight
    hint: Text | None = None
    fault: Callable[[str], Text | None] | None = None  # of a text: why it cannot be taken

    def applies_to(self, element_type: str, machine: str) -> bool:
        return (not self.types or element_type in self.types) and (
            not self.machines or machine in self.machines
        )
