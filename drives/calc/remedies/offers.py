"""What an adviser is given, and what it gives back."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from drives.calc.catalog.tables import Catalog
from drives.calc.design.amending import amended
from drives.calc.modelling.model import keys_of
from drives.calc.quantities.text import Text
from drives.calc.quantities.unit_choices import in_unit
from drives.calc.schema.key import Key
from drives.calc.schema.scheme import Document
from drives.calc.solution import Solution
from drives.calc.solver import solve_document

Changes = Mapping[str, object]  # new values by "<owner>.<key>"; None removes the key
# A "doubt" questions one value, a "conflict" explains an error, and "missing" completes a task.
Topic = Literal["doubt", "conflict", "missing"]


@dataclass(frozen=True, slots=True)
class Remedy:
    """One click: a button's label, and the changes that it makes to the document."""

    label: Text
    changes: Changes

    def applied_to(self, document: Document) -> Document:
        return amended(document, self.changes)


@dataclass(frozen=True, slots=True)
class Offer:
    """Remedies, the likeliest first. Neither they nor the text may tell a result: the solution
    may be hidden.
    """

    topic: Topic
    remedies: tuple[Remedy, ...]
    text: Text | None = None


@dataclass(frozen=True, slots=True)
class Case:
    """A document with its solution."""

    document: Document
    catalog: Catalog
    solution: Solution

    def tried(self, changes: Changes) -> Solution | None:
        """The solution after these changes, if they leave a valid scheme."""
        outcome = solve_document(amended(self.document, changes), self.catalog)
        return outcome if isinstance(outcome, Solution) else None

    def stated(self) -> dict[str, tuple[Key, object]]:
        """Each given by its id: its key, and the number or text that the document holds."""
        document, scheme = self.document, self.solution.scheme
        entries = (
            document.get("motor"),
            *(document.get("elements") or ()),
            *(document.get("groups") or ()),
            document.get("drive"),
        )
        return {
            f"{part.id}.{name}": (keys_of(part)[name], entry[name])
            for part, entry in zip(scheme.parts(), entries, strict=True)
            for name in part.givens
            if entry
        }


def restated(number: float, unit: Text) -> str:
    """A number in a unit, as a document holds it. "3.125 kN" would ask whether 3125 is meant."""
    digits = format(Decimal(repr(number)).normalize(), "f")
    whole, _point, decimals = digits.partition(".")
    return in_unit(digits + "0" * (len(decimals) == 3 and whole != "0"), unit)
