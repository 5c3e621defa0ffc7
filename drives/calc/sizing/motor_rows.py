"""Picking a motor's row from a catalog, and reading figures from that row."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from drives.calc.catalog.tables import MotorRow
from drives.calc.modelling.expressions import SLACK, Choice, Expression, Ref, Value, Values
from drives.calc.planning.propagation import Move, run
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.text import Text, msg
from drives.calc.schema import motor_ids


@dataclass(frozen=True, eq=False)
class MotorChoice(Choice):
    """The index of the smallest motor with enough power at the given synchronous speed.

    If the loads are torques, the required power grows with the motor's speed. Then ``trial`` holds
    the moves that compute the power from the speed, and they are run at each motor's rated speed.
    """

    rows: tuple[MotorRow, ...] = field(repr=False)  # in rising order of power
    synchronous_speed: Ref
    need: Expression  # the least catalog power that will do
    sets: str = motor_ids.SPEED
    trial: tuple[Move, ...] = ()

    def by_trial(self, moves: tuple[Move, ...]) -> Expression:
        return replace(self, trial=moves)

    def operands(self) -> tuple[Expression, ...]:
        inner = {self.sets, *(move.id for move in self.trial)} if self.trial else set()
        used = (*self.need.names(), *(name for move in self.trial for name in move.uses))
        return (self.synchronous_speed, *(Ref(name) for name in used if name not in inner))

    @cached_property
    def _by_speed(self) -> dict[float, list[int]]:
        found: dict[float, list[int]] = {}
        for index, row in enumerate(self.rows):
            found.setdefault(row.synchronous_speed, []).append(index)
        return found

    def evaluate(self, values: Values) -> Value:
        asked = self.synchronous_speed.evaluate(values)
        chosen: Value = np.nan
        for speed, indices in self._by_speed.items():
            fits = np.abs(asked / speed - 1) < 1e-3
            if np.any(fits):
                chosen = np.where(fits, self._smallest(values, indices), chosen)
        return np.float64(chosen)

    def _smallest(self, values: Values, indices: list[int]) -> Value:
        if not self.trial:
            powers = [self.rows[index].power * (1 + SLACK) for index in indices]
            place = np.searchsorted(powers, self.need.evaluate(values))
            return np.array([*indices, np.nan])[place]
        chosen: Value = np.nan
        for index in indices:
            enough = self.rows[index].power * (1 + SLACK) >= self.need_of(values, self.rows[index])
            chosen = np.where(np.isnan(chosen) & enough, index, chosen)
            if not np.isnan(chosen).any():
                break
        return chosen

    def need_of(self, values: Values, row: MotorRow) -> Value:
        if self.trial:
            with np.errstate(all="ignore"):
                values = run(self.trial, {**values, self.sets: np.float64(row.rated_speed)})
        return self.need.evaluate(values)

    def label(self, value: float) -> str:
        return self.rows[round(value)].designation

    def explain(self, values: Values, value: float) -> Text:
        row = self.rows[round(value)]
        speed = Amount(row.synchronous_speed, Kind.SPEED, exact=True)
        need = Amount(self.need_of(values, row), Kind.POWER)
        if self.trial:
            return msg(
                "The smallest motor of {speed} that suffices when tried at its own rated speed, "
                "where it must have {need}.",
                speed=speed,
                need=need,
            )
        return msg(
            "The smallest motor of {speed} that has at least {need}.", speed=speed, need=need
        )

    def refuse(self, values: Values) -> Text:
        asked = values[self.synchronous_speed.id]
        for speed, indices in self._by_speed.items():
            if abs(asked / speed - 1) < 1e-3:
                largest = self.rows[indices[-1]]
                return msg(
                    "The drive needs {need}, and the catalog's largest motor of {speed} has "
                    "{largest}. Try another catalog or speed, or type in a motor of your own.",
                    need=Amount(self.need_of(values, largest), Kind.POWER),
                    speed=Amount(speed, Kind.SPEED, exact=True),
                    largest=Amount(largest.power, Kind.POWER, exact=True),
                )
        return msg(
            "The catalog has no motor of {speed}. Its synchronous speeds are: {known}.",
            speed=Amount(asked, Kind.SPEED, exact=True),
            known=tuple(Amount(each, Kind.NUMBER, True) for each in sorted(self._by_speed)),
        )


@dataclass(frozen=True, slots=True)
class NamedMotor(Choice):
    designation: str

    def evaluate(self, values: Values) -> Value:
        return np.float64(0)

    def label(self, value: float) -> str:
        return self.designation


@dataclass(frozen=True, eq=False)
class MotorFigure(Choice):
    """One figure of the chosen row; NaN where the catalog's cell is empty."""

    chosen: Ref
    rows: tuple[MotorRow, ...] = field(repr=False)
    column: str

    @cached_property
    def _cells(self) -> Value:
        return np.array([*(getattr(row, self.column) for row in self.rows), None], dtype=float)

    def operands(self) -> tuple[Expression, ...]:
        return (self.chosen,)

    def evaluate(self, values: Values) -> Value:
        return self._cells[np.nan_to_num(self.chosen.evaluate(values), nan=-1).astype(int)]


@dataclass(frozen=True, slots=True)
class NextSynchronousSpeed(Choice):
    """The catalog's lowest synchronous speed that is not under the motor's speed."""

    speed: Ref
    speeds: tuple[float, ...]

    def operands(self) -> tuple[Expression, ...]:
        return (self.speed,)

    def evaluate(self, values: Values) -> Value:
        place = np.searchsorted(self.speeds, self.speed.evaluate(values) / (1 + SLACK))
        return np.array([*self.speeds, np.nan])[place]

    def refuse(self, values: Values) -> Text:
        fastest = Amount(self.speeds[-1], Kind.SPEED, exact=True)
        return msg("No motor in the catalog is faster than {speed}.", speed=fastest)
