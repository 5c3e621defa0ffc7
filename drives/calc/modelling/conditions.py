"""What must hold for a part to be built at all, such as pulleys that do not overlap."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from drives.calc.modelling.expressions import Expression, Value, Values
from drives.calc.modelling.relations import Message
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.text import Text


@dataclass(frozen=True, slots=True, eq=False)
class Condition:
    """``larger > smaller``. It prints nothing while it holds, and is an error where it fails."""

    owner: str
    larger: Expression
    smaller: Expression
    fault: Text
    figures: Mapping[str, tuple[Expression, Kind]]  # the further arguments of ``fault``

    @property
    def names(self) -> tuple[str, ...]:
        shown = (figure for figure, _kind in self.figures.values())
        formulas = (self.larger, self.smaller, *shown)
        return tuple(dict.fromkeys(name for each in formulas for name in each.names()))

    def fails(self, values: Values) -> Value:
        """For each variant. A condition on a value that is not known does not fail."""
        if not all(name in values for name in self.names):
            return np.False_
        with np.errstate(all="ignore"):
            return self.larger.evaluate(values) <= self.smaller.evaluate(values)

    def message(self, values: Values) -> Message:
        figures = {
            name: Amount(float(figure.evaluate(values)), kind)
            for name, (figure, kind) in self.figures.items()
        }
        text = self.fault.filled(**dict(self.fault.arguments), **figures)
        return Message(text, "error", self.names)


def faults(conditions: Iterable[Condition], values: Values) -> list[Message]:
    """The first condition that each part fails, since its later ones follow from that."""
    found: dict[str, Message] = {}
    for condition in conditions:
        if condition.owner not in found and condition.fails(values):
            found[condition.owner] = condition.message(values)
    return list(found.values())
