"""Picking a reducer's row from a catalog, and reading figures from that row."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from drives.calc.catalog.tables import ReducerRow
from drives.calc.modelling.expressions import SLACK, Choice, Expression, Ref, Value, Values
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.text import Text, msg
from drives.calc.sizing.lookup import cell, exactly

FROM_ROW = msg("From the reducer's row in the catalog.")
LARGEST_MISFIT = 0.05  # the relative error accepted when no size has exactly the required ratio


@dataclass(frozen=True, eq=False)
class ReducerRows:
    """The rows to choose from, the smallest first. A named size is taken whatever its torque."""

    rows: tuple[ReducerRow, ...] = field(repr=False)
    named: bool = False

    @cached_property
    def _columns(self) -> Value:
        figures = [(r.ratio_min, r.ratio_max, r.nominal_torque, r.efficiency) for r in self.rows]
        return np.array(figures, dtype=float).T

    def misfits(self, ratio: Value) -> Value:
        """Return the relative distance from ``ratio`` to each row's range, for each variant."""
        low, high = self._columns[:2]
        ratio = np.asarray(ratio)[..., None]
        return np.abs(np.clip(ratio, low, high) / ratio - 1)

    def has(self, ratio: Value) -> Value:
        return self.misfits(ratio).min(axis=-1) <= LARGEST_MISFIT + SLACK

    def nearest(self, ratio: Value) -> Value:
        """For each variant, which rows come nearest to the ratio."""
        misfits = self.misfits(ratio)
        return misfits <= misfits.min(axis=-1, keepdims=True) + SLACK

    def smallest(self, ratio: Value, need: Value, *, before_losses: bool = False) -> Value:
        """Return the index of the smallest row that carries the torque at the nearest ratio.

        If none of the rows with that ratio carries it, return the index of the largest.
        """
        torques, efficiencies = self._columns[2:]
        need = np.asarray(need)[..., None] * (efficiencies if before_losses else 1)
        nearest = self.nearest(ratio)
        enough = nearest & (torques * (1 + SLACK) >= need)
        largest = len(self.rows) - 1 - nearest[..., ::-1].argmax(axis=-1)
        return np.where(enough.any(axis=-1), enough.argmax(axis=-1), largest)

    def figures(self, column: str) -> list[float | None]:
        return [getattr(row, column) for row in self.rows]


@dataclass(frozen=True, eq=False)
class ReducerChoice(Choice):
    """The index of the smallest size that is built at the ratio and carries the torque."""

    candidates: ReducerRows
    ratio: Ref
    need: Expression

    def operands(self) -> tuple[Expression, ...]:
        return (self.ratio, self.need)

    def evaluate(self, values: Values) -> Value:
        ratio, need = self.ratio.evaluate(values), self.need.evaluate(values)
        place = self.candidates.smallest(ratio, need)
        carries = cell(self.candidates.figures("nominal_torque"), place) * (1 + SLACK) >= need
        return np.where(
            self.candidates.has(ratio) & (carries | self.candidates.named), place, np.nan
        )[()]

    def label(self, value: float) -> str:
        return self.candidates.rows[round(value)].designation

    def fitting(self, values: Values) -> list[int]:
        """Return the indices of the rows that are nearest to the required ratio."""
        return [
            int(place) for place in np.flatnonzero(self.candidates.nearest(values[self.ratio.id]))
        ]

    def explain(self, values: Values, value: float) -> Text:
        rows = self.candidates.rows
        if self.candidates.named:
            return msg("The reducer that the task names.")
        need = Amount(self.need.evaluate(values), Kind.TORQUE)
        smaller = [rows[place] for place in self.fitting(values) if place < value]
        if not smaller:
            return msg("The smallest size built at this ratio, and it carries {need}.", need=need)
        return msg(
            "The smallest size of this ratio that carries {need}. "
            "The next smaller one, {smaller}, carries only {torque}.",
            need=need,
            smaller=smaller[-1].designation,
            torque=exactly(smaller[-1].nominal_torque, Kind.TORQUE),
        )

    def blamed(self, values: Values) -> tuple[str, ...]:
        has_ratio = self.candidates.has(values[self.ratio.id])
        return tuple((self.need if has_ratio else self.ratio).names())

    def refuse(self, values: Values) -> Text:
        rows, ratio = self.candidates.rows, values[self.ratio.id]
        if not self.candidates.has(ratio):
            below = [row.ratio_max for row in rows if row.ratio_max < ratio]
            above = [row.ratio_min for row in rows if row.ratio_min > ratio]
            return msg(
                "No size is built within {share} of the ratio {ratio}. The nearest built: {near}.",
                share=exactly(100 * LARGEST_MISFIT, Kind.PERCENT),
                ratio=Amount(ratio, Kind.RATIO),
                near=(*sorted(below)[-1:], *sorted(above)[:1]),
            )
        largest = rows[self.fitting(values)[-1]]
        return msg(
            "The reducer must carry {need}, and the largest size of this ratio, {largest}, "
            "carries {torque}. Try another catalog.",
            need=Amount(self.need.evaluate(values), Kind.TORQUE),
            largest=largest.designation,
            torque=exactly(largest.nominal_torque, Kind.TORQUE),
        )

    def alternatives(self, values: Values) -> tuple[float, ...]:
        """Return the other acceptable rows of the same size."""
        place, rows = self.evaluate(values), self.candidates.rows
        if np.isnan(place) or rows[round(place)].size is None:
            return ()
        size = rows[round(place)].size
        return tuple(
            float(other)
            for other in self.fitting(values)
            if other > place and rows[other].size == size
        )


@dataclass(frozen=True, eq=False)
class RowFigure(Choice):
    """One figure of the chosen row; NaN where the catalog's cell is empty."""

    chosen: Ref
    figures: tuple[float | None, ...] = field(repr=False)

    def operands(self) -> tuple[Expression, ...]:
        return (self.chosen,)

    def evaluate(self, values: Values) -> Value:
        return cell(self.figures, np.nan_to_num(self.chosen.evaluate(values), nan=-1).astype(int))


@dataclass(frozen=True, eq=False)
class RowEfficiency(Choice):
    """The efficiency of the catalog row that will be chosen.

    It is computed before the choice, because the torque, and through the motor the ratio, may
    depend on it. If no size fits, the nearest one is used, so that the choice can report why.
    """

    candidates: ReducerRows
    ratio: Ref
    need: Expression
    before_losses: bool = False  # each row is tried with its own efficiency

    def operands(self) -> tuple[Expression, ...]:
        return (self.ratio, self.need)

    def _place(self, values: Values) -> Value:
        ratio, need = self.ratio.evaluate(values), self.need.evaluate(values)
        return self.candidates.smallest(ratio, need, before_losses=self.before_losses)

    def evaluate(self, values: Values) -> Value:
        return cell(self.candidates.figures("efficiency"), self._place(values))

    def explain(self, values: Values, value: float) -> Text:
        row = self.candidates.rows[self._place(values)]
        return msg(
            "From the catalog: size {size} at the ratio {ratio}.",
            size=row.designation,
            ratio=Amount(min(max(values[self.ratio.id], row.ratio_min), row.ratio_max), Kind.RATIO),
        )


@dataclass(frozen=True, eq=False)
class CatalogRatio(Choice):
    """Of the ratios at which the chosen size is built, the nearest to the required one."""

    chosen: Ref
    ratio: Ref
    # The ratios of each row. An empty tuple means any ratio in the row's range.
    built: tuple[tuple[float, ...], ...] = field(repr=False)

    @cached_property
    def _table(self) -> Value:
        width = max(1, *map(len, self.built))
        return np.array([(*each, *[np.inf] * (width - len(each))) for each in (*self.built, ())])

    def operands(self) -> tuple[Expression, ...]:
        return (self.chosen, self.ratio)

    def evaluate(self, values: Values) -> Value:
        chosen, ratio = np.broadcast_arrays(
            self.chosen.evaluate(values), self.ratio.evaluate(values)
        )
        built = self._table[np.nan_to_num(chosen, nan=-1).astype(int)]
        place = np.abs(built - ratio[..., None]).argmin(axis=-1)
        nearest = np.take_along_axis(built, place[..., None], axis=-1)[..., 0]
        return np.where(np.isinf(nearest), ratio + 0 * chosen, nearest)[()]
