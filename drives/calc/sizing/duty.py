"""Duty types S1 to S10: the cyclic duration factor, and the table of k_DC."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from drives.calc.catalog import tables
from drives.calc.modelling.expressions import (
    ONE,
    SLACK,
    Choice,
    Expression,
    Number,
    Ref,
    Value,
    Values,
    total,
)
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Message, Way
from drives.calc.modelling.sections import DUTY
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.symbols import DURATION, symbol
from drives.calc.quantities.text import Mention, Text, msg
from drives.calc.schema.scheme import MOTOR_ID, InvalidSchemeError, Part, Problem
from drives.calc.schema.sizing_keys import DURATION_KEYS
from drives.calc.sizing.lookup import cell, exactly, first_reaching, is_at
from drives.calc.sizing.site import LESS_FAVOURABLE


@dataclass(frozen=True, slots=True)
class Cycle:
    """The times under load, one tuple for each speed, and the times without load."""

    loaded: tuple[tuple[str, ...], ...]
    unloaded: tuple[str, ...] = ()

    @property
    def times(self) -> tuple[str, ...]:
        return (*(key for keys in self.loaded for key in keys), *self.unloaded)


CYCLES = {
    "S3": Cycle((("run_time",),), ("rest_time",)),
    "S4": Cycle((("start_time", "run_time"),), ("rest_time",)),
    "S5": Cycle((("start_time", "run_time", "brake_time"),), ("rest_time",)),
    "S6": Cycle((("run_time",),), ("idle_time",)),
    "S7": Cycle((("start_time", "run_time", "brake_time"),)),
    "S8": Cycle(
        (("start_time", "run_time"), ("brake_time", "run_time_2"), ("brake_time_2", "run_time_3"))
    ),
}
TIME_SUBSCRIPTS = {
    "start_time": "ST",
    "run_time": "R",
    "brake_time": "K",
    "rest_time": "P",
    "idle_time": "PH",
    "run_time_2": "R2",
    "brake_time_2": "K2",
    "run_time_3": "R3",
    "cycle_time": "C",
}
_LONGEST_CYCLE = 10  # minutes; the table of S3 is for cycles no longer than this
_STATED = Way(Rank.ADOPTED, msg("As the duty states."))
_CYCLE = Way(Rank.DEFINITION, msg("The cycle is the sum of its times."))
_DURATION = Way(Rank.DEFINITION, msg("The part of the cycle that the motor works under load."))


def declare_factor(model: Model) -> Ref:
    motor = model.parts[MOTOR_ID]
    duty = _duty_type(motor)
    factor = model.declare(motor, "duty_factor", symbol("k", "DC"), DUTY)
    if duty == "S1":
        reason = msg("Continuous running, S1: the duty for which catalogs give the power.")
        model.rule(factor, ONE, Law.DEFAULT, reason)
        return factor
    amount = _short_time(model) if duty == "S2" else _cyclic_duration(model, duty)
    rows = tuple(row for row in model.catalog.duty_factors if row.duty == duty and row.amount)
    if factor.id in model.given:
        return factor
    if rows and amount:
        kind = model.quantities[amount.id].kind
        table = DutyFactor(duty, amount, kind, rows)
        model.rule(factor, table, Law.TABLE, msg("From the table."))
        model.advisers.append(table.advise)
    else:
        model.suggest(factor)
        model.advisers.append(partial(_ask_the_maker, duty, factor.id))
    return factor


def _duty_type(motor: Part) -> str:
    """Return the stated duty type, or infer it from the times and percentages that are given."""
    record = motor.settings.get("duty", {})
    if not 0 < record.get("percent", 100) <= 100:
        text = msg("A cyclic duration factor lies over 0 and up to 100 %.")
        raise InvalidSchemeError(Problem(text, MOTOR_ID, "duty"))
    if "type" in record:
        return str(record["type"])
    stated = {key for key in TIME_SUBSCRIPTS if motor.has(key)} - {"cycle_time"}
    if "minutes" in record or (stated == {"run_time"} and not motor.has("cycle_time")):
        return "S2"
    if stated or "percent" in record or motor.has("cyclic_duration"):
        return next((name for name, each in CYCLES.items() if stated <= {*each.times}), "S9")
    return "S1"


def _time(model: Model, key: str) -> Ref:
    time = model.declare(model.parts[MOTOR_ID], key, symbol("t", TIME_SUBSCRIPTS[key]), DUTY)
    model.suggest(time)
    return time


def _short_time(model: Model) -> Ref:
    time = _time(model, "run_time")
    record = model.parts[MOTOR_ID].settings.get("duty", {})
    if "minutes" in record:
        model.relate(time, Number(record["minutes"]), Law.DEFAULT, _STATED)
    return time


def _cyclic_duration(model: Model, duty: str) -> Ref | None:
    motor, cycle = model.parts[MOTOR_ID], CYCLES.get(duty)
    if cycle is None:
        return None
    several = len(cycle.loaded) > 1
    durations = [
        model.declare(motor, key.name, symbol(DURATION, *([str(place)] if several else [])), DUTY)
        for place, key in enumerate(DURATION_KEYS[: len(cycle.loaded)], 1)
    ]
    model.show(*durations)
    model.suggest(durations[0])
    model.advisers.append(partial(_advise_on_cycle, duty))
    percent = motor.settings.get("duty", {}).get("percent")
    if percent is not None:
        model.relate(durations[0], Number(percent), Law.DEFAULT, _STATED)
    if not motor.has("cycle_time", *cycle.times):
        return durations[0]
    times = {key: _time(model, key) for key in cycle.times}
    length = _time(model, "cycle_time")
    model.relate(length, total(times.values()), Law.FORMULA, _CYCLE, _CYCLE)
    for duration, keys in zip(durations, cycle.loaded, strict=True):
        share = 100 * total(times[key] for key in keys) / length
        model.relate(duration, share, Law.FORMULA, _DURATION, _DURATION)
    model.answer(*durations)
    return durations[0]


@dataclass(frozen=True, eq=False)
class DutyFactor(Choice):
    """Looks up k_DC, rounding the load duration up to the next row of the table.

    Past the last row the factor is 1, as for continuous running.
    """

    duty: str
    amount: Ref
    kind: Kind
    rows: tuple[tables.DutyFactor, ...] = field(repr=False)

    @property
    def _amounts(self) -> list[float]:
        return [row.amount or 0 for row in self.rows]

    def operands(self) -> tuple[Expression, ...]:
        return (self.amount,)

    def evaluate(self, values: Values) -> Value:
        amount = self.amount.evaluate(values)
        most = 100 * (1 + SLACK) if self.kind is Kind.PERCENT else np.inf
        factor = cell(
            [*(row.factor for row in self.rows), 1], first_reaching(self._amounts, amount)
        )
        return np.where((amount > 0) & (amount <= most), factor, np.nan)[()]

    def explain(self, values: Values, value: float) -> Text:
        amount = values[self.amount.id]
        place = first_reaching(self._amounts, amount)
        if place == len(self.rows):
            return self._past_the_end()
        row = exactly(self._amounts[place], self.kind)
        text = msg("From the table: duty {duty}, row {row}.", duty=self.duty, row=row)
        if is_at(row.value, amount):
            return text
        nearby = LESS_FAVOURABLE
        if place == 0:
            nearby = msg("The table begins there, and its first row is on the safe side.")
        return msg("{first} {second}", first=text, second=nearby)

    def refuse(self, values: Values) -> Text:
        if self.kind is Kind.PERCENT:
            return msg("A cyclic duration factor lies over 0 and up to 100 %.")
        return msg("The time under load must be over 0.")

    def advise(self, values: Values) -> Iterator[Message]:
        amount = values.get(self.amount.id, 0)
        if "motor.duty_factor" in values and amount > self._amounts[-1] * (1 + SLACK):
            yield Message(self._past_the_end(), "warning", ("motor.duty_factor",))

    def _past_the_end(self) -> Text:
        return msg(
            "The table of {duty} does not reach past {limit}, so the motor is rated as for "
            "continuous running, S1.",
            duty=self.duty,
            limit=exactly(self._amounts[-1], self.kind),
        )


def _ask_the_maker(duty: str, name: str, values: Values) -> Iterator[Message]:
    text = msg(
        "The table has no factor for duty {duty}. Ask the motor's maker for {factor} and enter it.",
        duty=duty,
        factor=Mention(name),
    )
    yield Message(text, "warning", (name,))


def _advise_on_cycle(duty: str, values: Values) -> Iterator[Message]:
    if duty == "S3" and values.get("motor.cycle_time", 0) > _LONGEST_CYCLE * (1 + SLACK):
        text = msg(
            "The table of S3 is for cycles of {limit}. In a longer one the motor gets hotter.",
            limit=exactly(_LONGEST_CYCLE, Kind.MINUTES),
        )
        yield Message(text, "warning", ("motor.cycle_time",))
