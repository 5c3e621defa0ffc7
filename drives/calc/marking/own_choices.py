"""Decisions that the task leaves to the student. The scheme is solved again with them as givens."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import chain
from typing import NamedTuple, TypeVar

from drives.calc.marking.answers import Answer, ReadAnswers, read_sheet
from drives.calc.marking.choices import may_be_listed
from drives.calc.marking.designations import motors_named, speed_in
from drives.calc.marking.deviation import allowed_deviation, with_deviation
from drives.calc.marking.motors import catalog_rows
from drives.calc.marking.precision import transpositions
from drives.calc.marking.results import Remark
from drives.calc.marking.sentences import joined, sentence
from drives.calc.marking.standard_ratios import is_open_ratio, standard_neighbours
from drives.calc.modelling.laws import Law
from drives.calc.modelling.shafts import shaft_of
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.reading import UnreadableError, read_quantity
from drives.calc.quantities.text import Mention, Text
from drives.calc.schema import motor_ids
from drives.calc.schema.key_reader import excerpt
from drives.calc.schema.scheme import DRIVE_ID, MOTOR_ID, InvalidSchemeError, Part, Scheme
from drives.calc.solution import Solution
from drives.calc.solver import solve

_MOST_CHOICES = 8
_SAME = 0.002  # a value this close to the solution's is no choice of the student's own
_SPLIT_RANGE = (
    0.13  # textbooks' factors for splitting a gearbox's ratio give results this far apart
)
_BY_WHOLE_TEETH = 0.019
_ROUNDED_INPUTS = 0.008  # so far may a ratio be off that is computed from rounded lines
_SLIPS = (0.004, 0.12)  # of induction motors
_DEVIATION_KEYS = ("required_ratio", "actual_speed", "speed_deviation", "deviation_limit")
_P = TypeVar("_P", bound=Part)


@dataclass(frozen=True, slots=True)
class Chosen:
    solution: Solution
    sheet: ReadAnswers  # as read against that solution
    remarks: tuple[Remark, ...] = ()


class _Choice(NamedTuple):
    code: str
    said: Text
    scheme: Scheme
    moves_speed: bool = False  # it is a choice only if the output's speed stays near enough


def with_own_choices(solution: Solution, typed: Mapping[str, object]) -> Chosen:
    chosen = Chosen(solution, read_sheet(solution, typed))
    while len(chosen.remarks) < _MOST_CHOICES and (other := _next_choice(chosen, typed)):
        chosen = other
    if any(name.endswith(_DEVIATION_KEYS) for name in chosen.sheet.unknown):
        solution = with_deviation(chosen.solution)
        return Chosen(solution, read_sheet(solution, typed), chosen.remarks)
    return chosen


def _next_choice(chosen: Chosen, typed: Mapping[str, object]) -> Chosen | None:
    solution, answers = chosen.solution, chosen.sheet.answers
    for choice in chain(
        _open_values(solution, typed),
        _motors(solution, answers),
        _table_values(solution, answers),
        _ratios(solution, answers),
    ):
        if other := _solved(solution, choice, answers):
            remark = Remark(choice.code, joined(choice.said, sentence("marked_so")))
            return Chosen(other, read_sheet(other, typed), (*chosen.remarks, remark))
    return None


def _solved(before: Solution, choice: _Choice, answers: list[Answer]) -> Solution | None:
    """Solve with a choice, unless it breaks the task or moves a speed by more than is allowed."""
    try:
        after = solve(choice.scheme, before.plan.model.catalog)
    except InvalidSchemeError:
        return None
    if after.status == "contradictory" or choice.moves_speed:
        after = with_deviation(after)
    lost = any(a.id in before.values and a.id not in after.values for a in answers)
    if after.status == "contradictory" or lost:
        return None
    for output in before.layout.outputs if choice.moves_speed else ():
        deviation = abs(after.values.get(f"{output}.speed_deviation", 0))
        if deviation > 100 * allowed_deviation(before, output):
            return None
    return after


def _stating(solution: Solution, name: str, value: float, code: str = "own_value") -> _Choice:
    owner, _, key = name.rpartition(".")
    scheme, quantity = solution.scheme, solution.plan.model.quantities[name]

    def stated(part: _P) -> _P:
        if part.id != owner:
            return part
        settings = {other: each for other, each in part.settings.items() if other != key}
        return replace(part, givens={**part.givens, key: float(value)}, settings=settings)

    scheme = replace(
        scheme,
        motor=stated(scheme.motor),
        elements=tuple(map(stated, scheme.elements)),
        groups=tuple(map(stated, scheme.groups)),
    )
    said = sentence(code, quantity=Mention(name), value=Amount(value, quantity.kind, exact=True))
    return _Choice(code, said, scheme)


def _open_values(solution: Solution, sheet: Mapping[str, object]) -> Iterator[_Choice]:
    """A ratio or a motor's speed that does not follow from the task."""
    model = solution.plan.model
    if solution.status != "incomplete":
        return
    synchronous = motor_ids.SYNCHRONOUS_SPEED
    if model.has(synchronous) and synchronous not in solution.values:
        rows = [row for series in model.catalog.motors.values() for row in series]
        for place in motors_named(str(sheet.get(motor_ids.DESIGNATION, "")), rows)[:1]:
            yield _stating(solution, synchronous, rows[place].synchronous_speed)
    for name in (
        motor_ids.SPEED,
        *(name for name in model.quantities if is_open_ratio(model, name)),
    ):
        if name in sheet and name not in solution.values:
            try:
                value = read_quantity(str(sheet[name]), model.quantities[name].kind).value
            except UnreadableError:
                continue
            yield _stating(solution, name, value)


def _motors(solution: Solution, answers: list[Answer]) -> Iterator[_Choice]:
    """The right size of motor from another catalog, where it has another rated speed."""
    rows, by_name = catalog_rows(solution), {answer.name: answer for answer in answers}
    if not rows or solution.scheme.motor.has("speed", "angular_speed", "slip"):
        return
    chosen = rows[round(solution.values[motor_ids.DESIGNATION])]
    named, speed, power = (
        by_name.get(name)
        for name in (motor_ids.DESIGNATION, motor_ids.SPEED, motor_ids.RATED_POWER)
    )
    low, high = (chosen.synchronous_speed * (1 - slip) for slip in reversed(_SLIPS))
    if named and not named.rows and power and power.value == chosen.power:
        own = speed.value if speed and low <= speed.value <= high else chosen.rated_speed
        yield _own_motor(solution, named.typed, chosen.power, own)
        return
    if named and solution.values[motor_ids.DESIGNATION] not in named.rows:
        return
    every = (row for series in solution.plan.model.catalog.motors.values() for row in series)
    size = (chosen.power, chosen.synchronous_speed)
    listed = {row.rated_speed for row in every if (row.power, row.synchronous_speed) == size}
    if stated := named and speed_in(named.typed):
        listed.add(stated)
    if named and speed and may_be_listed(speed.value, chosen.rated_speed):
        listed.add(speed.value)
    for other in sorted(listed - {chosen.rated_speed}):
        taken = speed.value == other if speed else _divides(solution, answers, other)
        if taken and low <= other <= high and (named or speed):
            yield _stating(solution, motor_ids.SPEED, other)


def _divides(solution: Solution, answers: list[Answer], speed: float) -> bool:
    """Whether some line shows that the student's motor turns at this speed."""
    scale, values = speed / solution.values[motor_ids.SPEED], solution.values
    lines = (a for a in answers if a.kind in (Kind.SPEED, Kind.ANGULAR_SPEED, Kind.RATIO))
    return any(
        each.is_rounded_from(values[each.name] * scale)
        and not each.is_rounded_from(values[each.name])
        for each in lines
    )


def _own_motor(solution: Solution, designation: str, power: float, speed: float) -> _Choice:
    motor, name = solution.scheme.motor, excerpt(designation.strip())
    settings = {key: each for key, each in motor.settings.items() if key != "catalog"}
    givens = {**motor.givens, "rated_power": power, "speed": speed}
    motor = replace(motor, givens=givens, settings={**settings, "designation": designation})
    return _Choice(
        "own_motor", sentence("own_motor", motor=name), replace(solution.scheme, motor=motor)
    )


def _table_values(solution: Solution, answers: list[Answer]) -> Iterator[_Choice]:
    """An efficiency from its table's range, where the solution takes the middle."""
    model = solution.plan.model
    for answer in answers:
        owner, _, key = answer.name.rpartition(".")
        element = solution.layout.elements.get(owner)
        if key != "efficiency" or element is None or key not in element.settings:
            continue
        span = model.catalog.efficiency_span(element.type)
        if span and answer.value in span and _differs(solution, answer.name, answer.value):
            yield _stating(solution, answer.name, answer.value)


def _differs(solution: Solution, name: str, value: float) -> bool:
    return not math.isclose(value, solution.values[name], rel_tol=_SAME)


def _ratios(solution: Solution, answers: list[Answer]) -> Iterator[_Choice]:
    """A computed ratio rounded to a convenient value, or a gearbox that is split otherwise."""
    model, by_name = solution.plan.model, {answer.name: answer for answer in answers}
    for move in solution.plan.moves:
        name = move.id
        if move.relation.law is Law.DEFAULT or not is_open_ratio(model, name):
            continue
        if name not in solution.values or not move.expression.is_smooth():
            continue
        computed, typed = solution.values[name], by_name.get(name)
        taken = typed or _ratio_in_speeds(solution, name, answers)
        if taken is None or not _differs(solution, name, taken.value):
            continue
        if _is_from_synchronous_speed(solution, answers, taken, computed):
            continue
        for standard in standard_neighbours(model.catalog, computed):
            slack = 0 if typed else taken.step / 2 + _SAME / 4 * standard
            if abs(taken.value - standard) <= slack + 1e-9 and _differs(solution, name, standard):
                choice = _stating(solution, name, standard, "standard_ratio")
                yield choice._replace(moves_speed=True)
        group = solution.layout.group_of.get(model.quantities[name].owner)
        free = group and group.settings.get("split") != "equal" and not group.has("split_factor")
        near = abs(taken.value / computed - 1) <= _SPLIT_RANGE
        if free and move.relation.assumption and near and not taken.is_rounded_from(computed):
            yield _stating(solution, name, float(f"{taken.value:.4g}"))
        elif typed and near and typed.digits < 3 and not typed.is_rounded_from(computed):
            # A belt or a chain has no standard ratios, so any round number near enough will do.
            yield _stating(solution, name, typed.value)._replace(moves_speed=True)
        elif typed and _may_come_from_sizes(solution, answers, typed):
            yield _stating(solution, name, typed.value)._replace(moves_speed=True)


def _may_come_from_sizes(solution: Solution, answers: list[Answer], ratio: Answer) -> bool:
    """Whether whole teeth or standard pulleys may have moved a ratio, and no slip has."""
    computed = solution.values[ratio.name]
    inputs = {motor_ids.SPEED, f"{DRIVE_ID}.ratio"} & solution.values.keys()
    errors = (a.value / solution.values[a.name] for a in answers if a.name in inputs)
    followed = [computed * error for error in (1, *errors)]
    return (
        abs(ratio.value / computed - 1) < _BY_WHOLE_TEETH
        and not any(ratio.is_rounded_from(each, _ROUNDED_INPUTS) for each in followed)
        and not any(map(ratio.is_rounded_from, transpositions(round(computed, 2), at_least=3)))
    )


def _is_from_synchronous_speed(
    solution: Solution, answers: list[Answer], ratio: Answer, computed: float
) -> bool:
    """Whether that slip gives the ratio and another line too, and no line has the rated speed."""
    rated, synchronous = map(solution.values.get, (motor_ids.SPEED, motor_ids.SYNCHRONOUS_SPEED))
    if not (
        rated
        and synchronous
        and math.isclose(ratio.value / computed, synchronous / rated, rel_tol=_SAME)
    ):
        return False
    others = [each for each in answers if each is not ratio and each.name in solution.values]
    of_the_motor = (a for a in others if a.name in (motor_ids.SPEED, f"{MOTOR_ID}.angular_speed"))
    has_rated = any(a.is_rounded_from(solution.values[a.name], _SAME) for a in of_the_motor)
    return not has_rated and _divides(solution, others, synchronous)


def _ratio_in_speeds(solution: Solution, name: str, answers: list[Answer]) -> Answer | None:
    """The ratio that a stage must have, to give the speed that the student wrote after it."""
    layout, quantities = solution.layout, solution.plan.model.quantities
    owner = quantities[name].owner
    for answer in answers if owner in layout.elements else ():
        speed = quantities.get(answer.name)
        turns = speed and speed.kind in (Kind.SPEED, Kind.ANGULAR_SPEED) and answer.value > 0
        if speed and turns and shaft_of(layout, speed) == layout.shaft_of[owner]:
            right = solution.values[answer.name]
            if speed.owner not in layout.outputs and not answer.is_rounded_from(right, _SAME):
                ratio = solution.values[name] * right / answer.value
                return replace(answer, value=ratio, step=answer.step * ratio / answer.value)
    return None
