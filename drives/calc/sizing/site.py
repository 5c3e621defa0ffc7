"""The table of k_HT, by altitude and ambient temperature."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from drives.calc.catalog import tables
from drives.calc.modelling.expressions import SLACK, Choice, Expression, Ref, Value, Values
from drives.calc.modelling.relations import Message
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import Text, msg
from drives.calc.sizing.lookup import exactly, first_reaching, is_at

_COLDEST = -15  # the lowest ambient temperature for which IEC 60034-1 rates a motor
LESS_FAVOURABLE = msg("Between two entries the less favourable one is taken.")


@dataclass(frozen=True, eq=False)
class SiteFactor(Choice):
    altitude: Ref
    ambient: Ref
    rows: tuple[tables.SiteFactor, ...] = field(repr=False)

    @cached_property
    def altitudes(self) -> list[float]:
        return sorted({row.altitude for row in self.rows})

    @cached_property
    def temperatures(self) -> list[float]:
        return sorted({row.temperature for row in self.rows})

    @cached_property
    def _grid(self) -> Value:
        grid = np.full((len(self.altitudes) + 1, len(self.temperatures) + 1), np.nan)
        for row in self.rows:
            place = self.altitudes.index(row.altitude), self.temperatures.index(row.temperature)
            grid[place] = row.factor
        return grid

    def operands(self) -> tuple[Expression, ...]:
        return (self.altitude, self.ambient)

    def place(self, values: Values) -> tuple[Value, Value]:
        ambient = self.ambient.evaluate(values)
        column = first_reaching(self.temperatures, ambient)
        if self.rows:  # the coldest column is headed "< 30", so 30 itself belongs to the next
            column = np.maximum(column, ambient >= self.temperatures[0] * (1 - SLACK))
        return first_reaching(self.altitudes, self.altitude.evaluate(values)), column

    def evaluate(self, values: Values) -> Value:
        return self._grid[self.place(values)]

    def heading(self, column: int) -> Text:
        temperature = exactly(self.temperatures[column], Kind.TEMPERATURE)
        if column == 0:
            return msg("under {limit}", limit=temperature)
        if column == 1:
            return msg("{low} to {high}", low=self.temperatures[0], high=temperature)
        return msg("{value}", value=temperature)

    def explain(self, values: Values, value: float) -> Text:
        row, column = self.place(values)
        text = msg(
            "From the table: row {row}, column {column}.",
            row=exactly(self.altitudes[row], Kind.ALTITUDE),
            column=self.heading(column),
        )
        on_row = row == 0 or is_at(self.altitudes[row], values[self.altitude.id])
        on_column = column < 2 or is_at(self.temperatures[column], values[self.ambient.id])
        if on_row and on_column:
            return text
        return msg("{first} {second}", first=text, second=LESS_FAVOURABLE)

    def blamed(self, values: Values) -> tuple[str, ...]:
        too_high = self.place(values)[0] == len(self.altitudes)
        return (self.altitude.id if too_high else self.ambient.id,)

    def refuse(self, values: Values) -> Text:
        row, column = self.place(values)
        ends = []
        if self.rows and row == len(self.altitudes):
            ends.append(exactly(self.altitudes[-1], Kind.ALTITUDE))
        if self.rows and column == len(self.temperatures):
            ends.append(exactly(self.temperatures[-1], Kind.TEMPERATURE))
        if not ends:
            return msg("The table has no figure for this case. Enter the factor yourself.")
        return msg(
            "The table does not reach past {limit}. Ask the maker for the factor and enter it.",
            limit=tuple(ends),
        )


def advise_on_cold(values: Values) -> Iterator[Message]:
    if values.get("motor.ambient", 0) < _COLDEST:
        text = msg(
            "Under {limit} the motor's maker must be asked whether it may run.",
            limit=exactly(_COLDEST, Kind.TEMPERATURE),
        )
        yield Message(text, "warning", ("motor.ambient",))
