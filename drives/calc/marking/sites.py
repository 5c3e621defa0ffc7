"""A place where a mistake may have been made, and the shape of the formula that is used there."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from drives.calc.modelling.expressions import Expression, Sum, Value
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model
from drives.calc.modelling.relations import Quantity, Relation
from drives.calc.planning.simultaneous import Search
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import Text
from drives.calc.schema.scheme import DRIVE_ID, MOTOR_ID

# How common a mistake is, relative to the others that could give the same number.
USUAL, LESS_USUAL, RARE = 1.0, 0.4, 0.1


class PossibleMistake(NamedTuple):
    code: str
    elements: tuple[str, ...]  # where it was made
    value: Value
    weight: float = USUAL  # how common it is


class Trial(NamedTuple):
    """A mistake in its place, to run the solution with."""

    code: str
    elements: tuple[str, ...]
    weight: float
    changes: Mapping[str, Value]  # the quantities that it gets wrong, and what they then are
    aside: bool = False  # made on a route that bypasses the student's written lines
    detail: Text | None = None  # says what happened more exactly than the code's rule does


@dataclass(frozen=True)
class Site:
    """A quantity where something may have gone wrong, with the student's values before it."""

    model: Model
    quantity: Quantity
    values: dict[str, Value]
    written: bool  # it stands on the sheet
    relation: Relation | None = None  # None: it is given
    expression: Expression | None = None
    uses: tuple[str, ...] = ()

    @cached_property
    def is_computed(self) -> bool:
        """Whether a formula computes it, as opposed to its being given or looked up."""
        return bool(self.uses) and self.expression is not None and self.expression.is_smooth()

    @property
    def is_picked(self) -> bool:
        """Whether it is a default, or is read from a table."""
        return self.relation is not None and self.relation.law in (Law.DEFAULT, Law.TABLE)

    @property
    def changes_unit(self) -> bool:
        """Whether the formula has a quantity in a unit other than its result's, as T = P / ω."""
        kinds = (self.model.quantities[name].kind for name in self.uses)
        return self.is_computed and any(k.unit and k is not self.quantity.kind for k in kinds)

    @property
    def adds(self) -> bool:
        """Whether the formula adds or subtracts, or stands for a whole system of relations."""
        return self.expression is not None and _adds(self.expression)

    @property
    def value(self) -> Value:
        return self.values[self.quantity.id]

    @cached_property
    def here(self) -> tuple[str, ...]:
        return self.place((self.relation and self.relation.owner) or self.quantity.owner)

    def place(self, owner: str) -> tuple[str, ...]:
        ends = self.model.layout.ends
        if owner == DRIVE_ID:
            return ends if len(ends) == 1 else (MOTOR_ID,)
        return (owner,)

    def operands(self, *kinds: Kind) -> list[Quantity]:
        quantities = self.model.quantities
        return [quantities[name] for name in self.uses if quantities[name].kind in kinds]

    def read(self, owner: str, key: str) -> Value | None:
        name = f"{owner}.{key}"
        return self.values.get(self.model.aliases.get(name, name))

    def using(self, name: str, value: Value) -> Value:
        """What the formula gives with another value in the place of one quantity."""
        assert self.expression is not None
        kept, self.values[name] = self.values[name], value
        result = self.expression.evaluate(self.values)
        self.values[name] = kept
        return result


def _adds(expression: Expression) -> bool:
    return isinstance(expression, (Sum, Search)) or any(map(_adds, expression.operands()))
