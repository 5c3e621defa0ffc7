"""Design steps with more than one right answer: which are right, and which the student took."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from drives.calc.marking.designations import motors_named, same_motor
from drives.calc.marking.precision import transpositions
from drives.calc.modelling.expressions import Choice, Expression, Value, Values
from drives.calc.planning.planner import Plan
from drives.calc.quantities.alphabets import designation_key
from drives.calc.quantities.reading import MAX_TYPED_LENGTH, UnreadableError
from drives.calc.quantities.text import msg
from drives.calc.sizing.motor_rows import MotorChoice, MotorFigure, NamedMotor
from drives.calc.sizing.reducer_rows import ReducerChoice, RowFigure
from drives.calc.solution import Solution

_BETWEEN_EDITIONS = 0.025  # textbooks give rated speeds this far apart for one motor


def read_choice(solution: Solution, name: str, typed: str) -> list[float]:
    """The rows with this designation, in either alphabet, the best suited first.

    A reducer has a row for each of its ratios.
    """
    key = designation_key(typed[:MAX_TYPED_LENGTH])
    right = [solution.values[name]] if key == designation_key(solution.labels[name]) else []
    if not right and not any(map(str.isdigit, key)):
        raise UnreadableError(msg("Write the designation as the catalog has it."))
    choice = next(move.expression for move in solution.plan.moves if move.id == name)
    if isinstance(choice, ReducerChoice):
        keys = (designation_key(row.designation) for row in choice.candidates.rows)
        suited = choice.fitting(solution.values)
        rows = [index for index, each in enumerate(keys) if each == key]
        return right + [float(index) for index in sorted(rows, key=lambda at: at not in suited)]
    if isinstance(choice, MotorChoice) and not right:
        return [float(index) for index in motors_named(typed, choice.rows)]
    if isinstance(choice, NamedMotor) and same_motor(typed, choice.designation):
        return [solution.values[name]]
    return right


def other_right_values(plan: Plan, expression: Expression, values: Values) -> list[float]:
    if not isinstance(expression, Choice):
        return []
    others = list(expression.alternatives(values))
    if isinstance(expression, MotorChoice):
        others += _other_motors(plan, expression, values)
    return others


def _other_motors(plan: Plan, choice: MotorChoice, values: Values) -> list[float]:
    """Return the other acceptable motors of the chosen synchronous speed.

    These are the motors of the same power and, because an overload is allowed but not required,
    those of the smallest power that needs no overload.
    """
    chosen = choice.evaluate(values)
    if math.isnan(chosen):
        return []
    row, reserve = choice.rows[round(chosen)], 1 + plan.model.scheme.conventions["overload"]
    kin = motors_like(choice, chosen)
    powers = {row.power}
    if reserve > 1 and "motor.rated_power" not in plan.model.given:
        rows = (choice.rows[index] for index in kin)
        ample = (each for each in rows if each.power >= reserve * choice.need_of(values, each))
        powers.add(next(ample, row).power)
    return [float(index) for index in kin if choice.rows[index].power in powers and index != chosen]


def motors_like(choice: MotorChoice | MotorFigure, chosen: float) -> list[int]:
    """The rows of the chosen motor's synchronous speed, in rising order of power."""
    speed = choice.rows[round(chosen)].synchronous_speed
    return [index for index, row in enumerate(choice.rows) if row.synchronous_speed == speed]


def implied_choice(expression: Expression, value: float, values: Values) -> dict[str, Value]:
    """Infer the student's catalog row from a rated power or torque, if the sheet names no row."""
    if not isinstance(expression, (MotorFigure, RowFigure)):
        return {}
    chosen = expression.chosen.evaluate(values)
    if math.isnan(chosen):
        return {}
    figures: dict[int, float | None] = {}
    if isinstance(expression, RowFigure):
        figures = dict(enumerate(expression.figures))
    elif expression.column == "power":
        figures = {index: expression.rows[index].power for index in motors_like(expression, chosen)}
    fitting = [index for index, figure in figures.items() if figure == value]
    nearest = min(fitting, key=lambda index: abs(index - chosen), default=chosen)
    return {expression.chosen.id: np.float64(nearest)}


def as_chosen(
    solution: Solution, written: Values, misses: Callable[[Values], set[str]]
) -> dict[str, Value]:
    """Return the correct values, recomputed for the acceptable choices that the student made.

    ``written`` holds the student's values, and ``misses`` returns the ids of the answers that
    disagree with a set of values. If a choice is not written down, an acceptable alternative is
    assumed when it removes some disagreements and adds none.
    """
    plan = solution.plan
    values: dict[str, Value] = {name: np.float64(each) for name, each in solution.values.items()}
    missed = misses(values)
    choices = [
        (place, move)
        for place, move in enumerate(plan.moves)
        if isinstance(move.expression, Choice) and move.id in values
    ]
    # What the student stated is settled first, so that no inferred choice can undo it.
    for place, move in [each for each in choices if each[1].id in written] + choices:
        if not missed:
            break
        for option in other_right_values(plan, move.expression, values):
            stated = move.id in written
            if stated and not math.isclose(written[move.id], option, rel_tol=1e-3):
                continue
            trial = {**values, move.id: np.float64(option)}
            for later in plan.moves[place + 1 :]:
                if later.id in trial:
                    trial[later.id] = later.expression.evaluate(trial)
            left = misses(trial)
            if stated or left < missed:
                values, missed = trial, left
    return values


def may_be_listed(speed: float, ours: Value) -> bool:
    """Whether a table that we do not have may give this speed for the same motor."""
    is_near = math.isclose(speed, ours, rel_tol=_BETWEEN_EDITIONS)
    return is_near and speed == round(speed) and speed not in transpositions(ours, at_least=1)
