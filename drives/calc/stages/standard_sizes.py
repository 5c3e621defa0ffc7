"""Sizes that are rounded or read from a table: diameters, lengths, links, belts and friction."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from drives.calc.catalog.stage_tables import WormFriction
from drives.calc.catalog.tables import Catalog
from drives.calc.modelling.expressions import SLACK, Choice, Expression, Ref, Value, Values
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.stage_keys import DIAMETER_SERIES, RA40
from drives.calc.sizing.lookup import cell, exactly, first_reaching, is_at, round_nearest

# A belt this far outside the series has no standard length near it.
_PAST_THE_SERIES = 1.06
_ROUNDING = 0.007  # in a diameter, from writing 0.2 for π / 16


@dataclass(frozen=True, eq=False)
class _FromOne(Choice):
    computed: Ref

    def operands(self) -> tuple[Expression, ...]:
        return (self.computed,)


@dataclass(frozen=True, eq=False)
class StandardDiameter(_FromOne):
    series: Text
    diameters: tuple[float, ...] = field(repr=False)

    def evaluate(self, values: Values) -> Value:
        return cell(self.diameters, first_reaching(self.diameters, self.computed.evaluate(values)))

    def explain(self, values: Values, value: float) -> Text:
        return msg("{series}: the first diameter that is not smaller.", series=self.series)

    def refuse(self, values: Values) -> Text:
        return msg("The table of shaft diameters does not reach this value.")

    def alternatives(self, values: Values) -> tuple[float, ...]:
        """The diameter that a rounded calculation may lead to, near a step of the series."""
        least = values[self.computed.id]
        near = (least * (1 - _ROUNDING), least * (1 + _ROUNDING))
        found = {float(cell(self.diameters, first_reaching(self.diameters, each))) for each in near}
        return tuple(sorted(each for each in found - {self.evaluate(values)} if each > 0))


def shaft_diameter(catalog: Catalog, series: str, least: Ref) -> StandardDiameter:
    """Ra40 repeats in every decade, and continues the other series past their largest diameter."""
    rows = catalog.shaft_diameters
    listed = [row.diameter for row in rows if row.series == series]
    decade = [row.diameter for row in rows if row.series == RA40 and 10 <= row.diameter < 100]
    repeated = [round(each * scale, 6) for scale in (0.1, 1, 10, 100) for each in decade]
    smaller = [each for each in repeated if each < min(listed, default=0) and series == RA40]
    larger = [each for each in repeated if each > max(listed, default=0)]
    return StandardDiameter(least, DIAMETER_SERIES[series], (*smaller, *listed, *larger))


@dataclass(frozen=True, eq=False)
class StandardLength(_FromOne):
    lengths: tuple[float, ...] = field(repr=False)
    preferred: tuple[float, ...] = field(repr=False)

    def evaluate(self, values: Values) -> Value:
        length = self.computed.evaluate(values)
        if not self.lengths:
            return np.nan * length
        halfway = (np.array(self.lengths[:-1]) + np.array(self.lengths[1:])) / 2
        nearest = cell(self.lengths, np.searchsorted(halfway, length * (1 + SLACK)))
        near = (length * _PAST_THE_SERIES >= nearest) & (length <= nearest * _PAST_THE_SERIES)
        inside = (length >= self.lengths[0]) & (length <= self.lengths[-1])
        return np.where(near | inside, nearest, np.nan)[()]

    def explain(self, values: Values, value: float) -> Text:
        return msg("The nearest length of the standard series.")

    def refuse(self, values: Values) -> Text:
        return msg(
            "The belt comes out {length} long, and standard lengths run from {low} to {high}. "
            "Change the centre distance, or give the standard length.",
            length=Amount(values[self.computed.id], Kind.LENGTH),
            low=exactly(min(self.lengths, default=0), Kind.LENGTH),
            high=exactly(max(self.lengths, default=0), Kind.LENGTH),
        )

    def alternatives(self, values: Values) -> tuple[float, ...]:
        """The neighbours on either side, in the whole series and among the preferred lengths."""
        length, near = values[self.computed.id], set[float]()
        for series in (self.lengths, self.preferred):
            place = first_reaching(series, length)
            near.update(series[max(place - 1, 0) : place + 1])
        return tuple(sorted(near - {self.evaluate(values)}))


def standard_length(catalog: Catalog, length: Ref) -> StandardLength:
    rows = catalog.belt_lengths
    preferred = tuple(row.length for row in rows if row.row == 1)
    return StandardLength(length, tuple(row.length for row in rows), preferred)


@dataclass(frozen=True, eq=False)
class NearestMultiple(_FromOne):
    step: int
    reason: Text

    def evaluate(self, values: Values) -> Value:
        return self.step * round_nearest(self.computed.evaluate(values) / self.step)

    def explain(self, values: Values, value: float) -> Text:
        return self.reason

    def alternatives(self, values: Values) -> tuple[float, ...]:
        """The multiple on the other side."""
        computed, chosen = values[self.computed.id], float(self.evaluate(values))
        if is_at(chosen, computed):
            return ()
        return (chosen + (self.step if chosen < computed else -self.step),)


@dataclass(frozen=True, eq=False)
class RoundedUp(_FromOne):
    def evaluate(self, values: Values) -> Value:
        return np.maximum(np.ceil(self.computed.evaluate(values) * (1 - SLACK)), 1)

    def explain(self, values: Values, value: float) -> Text:
        return msg("Rounded up to a whole number.")


@dataclass(frozen=True, eq=False)
class TableFriction(_FromOne):
    """The middle of the table's range, interpolated by the sliding velocity."""

    rows: tuple[WormFriction, ...] = field(repr=False)

    def _column(self, name: str, values: Values) -> Value:
        speeds = [row.sliding_velocity for row in self.rows]
        figures = [getattr(row, name) for row in self.rows]
        return np.interp(self.computed.evaluate(values), speeds, figures)

    def evaluate(self, values: Values) -> Value:
        return np.round((self._column("low", values) + self._column("high", values)) / 2, 4)

    def explain(self, values: Values, value: float) -> Text:
        velocity = values[self.computed.id]
        read_at = min(max(velocity, self.rows[0].sliding_velocity), self.rows[-1].sliding_velocity)
        low, high = (exactly(round(self._column(end, values), 4)) for end in ("low", "high"))
        if read_at != velocity:
            return msg(
                "The table for tin bronze on steel ends at {velocity}. The middle of its range "
                "there, {low} to {high}, is taken.",
                velocity=exactly(read_at, Kind.VELOCITY),
                low=low,
                high=high,
            )
        return msg(
            "From the table for tin bronze on steel: the middle of the range, {low} to {high}, "
            "at a sliding velocity of {velocity}.",
            velocity=Amount(velocity, Kind.VELOCITY),
            low=low,
            high=high,
        )
