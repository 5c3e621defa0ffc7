"""Solves many variants of one task at once, and says which are fit to hand out."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from courses.variants import spacing
from courses.variants.variation import Column
from drives.calc.modelling.expressions import Value
from drives.calc.modelling.relations import Message
from drives.calc.planning import validity
from drives.calc.quantities.kinds import Kind
from drives.calc.solution import Solution

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Batch:
    """Variants of `task`: every quantity, as one number for all of them or an array."""

    task: Solution
    values: Mapping[str, Value]
    size: int

    @classmethod
    def of_columns(cls, task: Solution, columns: Mapping[str, Column], size: int) -> "Batch":
        return cls(task, task.plan.evaluate({**task.scheme.givens(), **columns}), size)

    @classmethod
    def of_rows(cls, task: Solution, rows: Sequence[Mapping[str, float]]) -> "Batch":
        columns = {
            name: np.array([row.get(name, value) for row in rows], dtype=float)
            for name, value in task.scheme.givens().items()
            if any(row.get(name, value) != value for row in rows)
        }
        return cls.of_columns(task, columns, len(rows))

    def column(self, name: str) -> Column:
        return np.broadcast_to(self.values[name], self.size)

    def solvable(self) -> Mask:
        """The givens agree, every value is possible, every catalog has a row, teeth are whole."""
        good = np.broadcast_to(validity.sound(self.task.plan, self.values), self.size).copy()
        for name, quantity in self.task.plan.model.quantities.items():
            if quantity.kind is Kind.COUNT and _is_whole(self.task.values.get(name, 0.5)):
                good &= _is_whole(self.values[name])
        return good

    def recommendations(self) -> Iterator[Mask]:
        """For each recommended range and check that the varied givens affect, a mask of the
        variants that pass it.
        """
        model, values = self.task.plan.model, self.values
        masks = [
            (values[name] >= bounds.low.evaluate(values) * (1 - 1e-9))
            & (values[name] <= bounds.high.evaluate(values) * (1 + 1e-9))
            for name, bounds in model.ranges.items()
            if name in self.task.values
        ]
        masks += [
            validity.holds(limit, values)
            for limit in model.limits
            if limit.value in self.task.values and limit.limit in self.task.values
        ]
        return (mask for mask in masks if np.ndim(mask))

    def recommended(self) -> Mask:
        good: Mask = np.all([np.ones(self.size, dtype=bool), *self.recommendations()], axis=0)
        return good

    def warnings(self) -> Iterator[list[Message]]:
        """Yield each variant's warnings, such as an undercut pinion. This is not vectorised."""
        advisers = self.task.plan.model.advisers
        fixed = {name: float(each) for name, each in self.values.items() if not np.ndim(each)}
        varied = [name for name in self.values if name not in fixed] if advisers else []
        table = np.reshape([self.values[name] for name in varied], (len(varied), self.size))
        for row in table.T:
            every = fixed | dict(zip(varied, row.tolist(), strict=True)) if advisers else {}
            values = {name: value for name, value in every.items() if math.isfinite(value)}
            yield [
                each for advise in advisers for each in advise(values) if each.level == "warning"
            ]

    def points(self, finals: Sequence[str], tolerance: float) -> spacing.Points:
        quantities = [self.task.quantity(name) for name in finals]
        exact = [bool(quantity and quantity.kind.whole) for quantity in quantities]
        return spacing.points_of([self.column(name) for name in finals], exact, tolerance)


def _is_whole(value: Value) -> Value:
    return abs(value - np.round(value)) < 1e-6
