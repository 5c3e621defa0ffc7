"""The load class by the ratio of inertias, and the table of f_B1."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from drives.calc.catalog import tables
from drives.calc.modelling.expressions import SLACK, Choice, Expression, Ref, Value, Values
from drives.calc.modelling.relations import Message
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import Mention, Text, msg
from drives.calc.sizing.lookup import cell, exactly, first_reaching, is_at
from drives.calc.sizing.site import LESS_FAVOURABLE

LOAD_CLASSES = {
    1: msg("I, uniform running"),
    2: msg("II, moderate shocks"),
    3: msg("III, heavy shocks"),
}
_FEW_STARTS, _MANY_STARTS = 10, 200
START_BANDS = (
    msg("under {limit}", limit=_FEW_STARTS),
    msg("{low} to {high}", low=_FEW_STARTS, high=_MANY_STARTS),
    msg("over {limit}", limit=_MANY_STARTS),
)


def class_name(number: float) -> Text:
    return LOAD_CLASSES.get(round(number), msg("{value}", value=number))


@dataclass(frozen=True, eq=False)
class LoadClass(Choice):
    """Looks up the load class by the inertia ratio.

    A ratio beyond the table is an error only if a service factor needs the class.
    """

    ratio: Ref
    rows: tuple[tables.LoadClass, ...] = field(repr=False)
    needed: bool

    @property
    def _limits(self) -> list[float]:
        return [row.largest_inertia_ratio for row in self.rows]

    def operands(self) -> tuple[Expression, ...]:
        return (self.ratio,)

    def evaluate(self, values: Values) -> Value:
        place = first_reaching(self._limits, self.ratio.evaluate(values))
        return cell([row.number for row in self.rows], place)

    def explain(self, values: Values, value: float) -> Text:
        place = first_reaching(self._limits, values[self.ratio.id])
        return msg(
            "Class {name}: {ratio} lies between {low} and {high}.",
            name=class_name(value),
            ratio=Mention(self.ratio.id),
            low=self._limits[place - 1] if place else 0,
            high=self._limits[place],
        )

    def refuse(self, values: Values) -> Text | None:
        return self._past_the_end() if self.needed else None

    def advise(self, values: Values) -> Iterator[Message]:
        if not self.needed and self.ratio.id in values and np.isnan(self.evaluate(values)):
            yield Message(self._past_the_end(), "warning", (self.ratio.id,))

    def _past_the_end(self) -> Text:
        return msg(
            "The load classes do not reach past {ratio} = {limit}. "
            "The reducer's maker must be asked for the service factor.",
            ratio=Mention(self.ratio.id),
            limit=max(self._limits, default=0),
        )


@dataclass(frozen=True, eq=False)
class OperatingFactor(Choice):
    """f_B1, by load class, hours a day and starts an hour."""

    load_class: Ref
    hours: Ref
    starts: Ref
    rows: tuple[tables.ServiceFactor, ...] = field(repr=False)

    @cached_property
    def classes(self) -> list[int]:
        return sorted({row.load_class for row in self.rows})

    @cached_property
    def columns(self) -> list[float]:
        return sorted({row.hours_per_day for row in self.rows})

    @cached_property
    def _grid(self) -> Value:
        grid = np.full((len(self.classes) + 1, len(self.columns) + 1, len(START_BANDS)), np.nan)
        for row in self.rows:
            place = self.classes.index(row.load_class), self.columns.index(row.hours_per_day)
            grid[(*place, row.starts_band - 1)] = row.factor
        return grid

    def operands(self) -> tuple[Expression, ...]:
        return (self.load_class, self.hours, self.starts)

    def place(self, values: Values) -> tuple[Value, Value, Value]:
        starts = self.starts.evaluate(values)
        band = 1 * (starts >= _FEW_STARTS * (1 - SLACK)) + 1 * (starts > _MANY_STARTS * (1 + SLACK))
        return (
            first_reaching(self.classes, self.load_class.evaluate(values)),
            first_reaching(self.columns, self.hours.evaluate(values)),
            band,
        )

    def evaluate(self, values: Values) -> Value:
        return self._grid[self.place(values)]

    def explain(self, values: Values, value: float) -> Text:
        row, column, band = self.place(values)
        text = msg(
            "From the table: class {name}; column {hours} a day; starts an hour {starts}.",
            name=class_name(self.classes[row]),
            hours=exactly(self.columns[column], Kind.HOURS),
            starts=START_BANDS[band],
        )
        if is_at(self.columns[column], values[self.hours.id]):
            return text
        nearby = LESS_FAVOURABLE
        if column == 0:
            nearby = msg("The table begins there, and its first column is on the safe side.")
        return msg("{first} {second}", first=text, second=nearby)

    def blamed(self, values: Values) -> tuple[str, ...]:
        no_such_class = self.place(values)[0] == len(self.classes)
        return (self.load_class.id if no_such_class else self.hours.id,)

    def refuse(self, values: Values) -> Text:
        row, column, _ = self.place(values)
        if self.rows and row == len(self.classes):
            return msg("The load classes go from 1 to {limit}.", limit=self.classes[-1])
        if self.rows and column == len(self.columns):
            limit = exactly(self.columns[-1], Kind.HOURS)
            return msg("The table does not reach past {limit} a day.", limit=limit)
        return msg("The table has no figure for this case. Enter the factor yourself.")
