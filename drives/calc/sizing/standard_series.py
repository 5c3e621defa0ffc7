"""Preferred numbers, and the table of the number of stages."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cache

import numpy as np

from drives.calc.catalog.tables import StageLimit
from drives.calc.modelling.expressions import SLACK, Choice, Expression, Ref, Value, Values
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.sizing_keys import STAGE_LIMITS
from drives.calc.sizing.lookup import cell, exactly, first_reaching, is_at

_DECADES = range(-3, 10)
_TORQUE_STEP = 6  # R20/6 takes every sixth number of R20, so each is twice the one before


@cache
def _over_all_decades(decade: tuple[float, ...]) -> tuple[float, ...]:
    return tuple(float(f"{number}e{power}") for power in _DECADES for number in decade)


def _nearest_place(numbers: tuple[float, ...], value: Value) -> Value:
    """Halfway between two numbers the larger is taken."""
    halfway = (np.array(numbers[:-1]) + np.array(numbers[1:])) / 2
    return np.searchsorted(halfway, value * (1 + SLACK))


@dataclass(frozen=True, eq=False)
class StandardRatio(Choice):
    ratio: Ref
    series: str
    decade: tuple[float, ...] = field(repr=False)

    def operands(self) -> tuple[Expression, ...]:
        return (self.ratio,)

    def evaluate(self, values: Values) -> Value:
        numbers, ratio = _over_all_decades(self.decade), self.ratio.evaluate(values)
        if not numbers:
            return np.nan * ratio
        inside = (ratio >= numbers[0]) & (ratio <= numbers[-1])
        return np.where(inside, cell(numbers, _nearest_place(numbers, ratio)), np.nan)[()]

    def _neighbours(self, values: Values) -> tuple[float, ...]:
        numbers, ratio = _over_all_decades(self.decade), values[self.ratio.id]
        place = first_reaching(numbers, ratio)
        return () if is_at(numbers[place], ratio) else numbers[place - 1 : place + 1]

    def explain(self, values: Values, value: float) -> Text:
        if neighbours := self._neighbours(values):
            return msg(
                "The nearer of its neighbours in series {series}: {low} and {high}.",
                series=self.series,
                low=neighbours[0],
                high=neighbours[1],
            )
        return msg("It is a number of series {series} already.", series=self.series)

    def refuse(self, values: Values) -> Text:
        return msg("Series {series} does not reach this value.", series=self.series)

    def alternatives(self, values: Values) -> tuple[float, ...]:
        """The other neighbour, where the ratio lies in the middle third between the two."""
        neighbours = self._neighbours(values)
        if not neighbours:
            return ()
        low, high = neighbours
        if not 1 / 3 <= (values[self.ratio.id] - low) / (high - low) <= 2 / 3:
            return ()
        return tuple(each for each in neighbours if each != self.evaluate(values))


@dataclass(frozen=True, eq=False)
class SeriesTorque(Choice):
    """The smallest torque that covers the need, of the series R20/6 that holds ``member``."""

    need: Ref
    member: Ref
    decade: tuple[float, ...] = field(repr=False)

    def operands(self) -> tuple[Expression, ...]:
        return (self.need, self.member)

    def _place(self, values: Values) -> Value:
        numbers = _over_all_decades(self.decade)
        least = first_reaching(numbers, self.need.evaluate(values))
        place = (
            least + (_nearest_place(numbers, self.member.evaluate(values)) - least) % _TORQUE_STEP
        )
        return np.minimum(place, len(numbers))

    def evaluate(self, values: Values) -> Value:
        return cell(_over_all_decades(self.decade), self._place(values))

    def explain(self, values: Values, value: float) -> Text:
        numbers, place = _over_all_decades(self.decade), self._place(values)
        return msg(
            "The smallest torque of series R20/6 that covers the design torque. "
            "The one before it is {smaller}.",
            smaller=exactly(numbers[max(place - _TORQUE_STEP, 0)], Kind.TORQUE),
        )

    def refuse(self, values: Values) -> Text:
        return msg("Series {series} does not reach this value.", series="R20/6")


@dataclass(frozen=True, eq=False)
class StageCount(Choice):
    """The fewest stages by one column; past that column's end, the most that the table has."""

    ratio: Ref
    column: str
    rows: tuple[StageLimit, ...] = field(repr=False)

    def operands(self) -> tuple[Expression, ...]:
        return (self.ratio,)

    def by(self, column: str, values: Values) -> Value:
        place = first_reaching([getattr(r, column) for r in self.rows], self.ratio.evaluate(values))
        return cell([row.stages for row in self.rows], place)

    def evaluate(self, values: Values) -> Value:
        most = max((row.stages for row in self.rows), default=np.nan)
        stretched = np.where(np.isnan(self.by("extreme", values)), np.nan, most)
        return np.fmin(self.by(self.column, values), stretched)[()]

    def column_used(self, values: Values) -> str:
        columns = (self.column, *STAGE_LIMITS)
        return next(column for column in columns if not np.isnan(self.by(column, values)))

    def explain(self, values: Values, value: float) -> Text:
        counts = {column: self.by(column, values) for column in STAGE_LIMITS}
        used = self.column_used(values)
        row = next(row for row in self.rows if row.stages == value)
        return msg(
            "The number of stages, from the table: in column “{column}” it reaches a ratio of "
            "{limit}. By the normal, exceptional and extreme limits: {counts}.",
            column=STAGE_LIMITS[used],
            limit=getattr(row, used),
            counts=tuple("–" if np.isnan(count) else round(count) for count in counts.values()),
        )

    def refuse(self, values: Values) -> Text:
        return msg(
            "The table does not reach past a ratio of {limit}. "
            "Put another transmission before or after the gearbox.",
            limit=max((row.extreme for row in self.rows), default=0),
        )

    def alternatives(self, values: Values) -> tuple[float, ...]:
        counts = {float(self.by(column, values)) for column in STAGE_LIMITS}
        return tuple(sorted(n for n in counts if not np.isnan(n) and n != self.evaluate(values)))
