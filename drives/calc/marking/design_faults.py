"""Judge what the student entered into the scheme itself: the motor, and the ratios."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from drives.calc.marking.deviation import allowed_deviation
from drives.calc.marking.motors import catalog_rows
from drives.calc.marking.results import Mistake, Remark
from drives.calc.marking.sentences import sentence
from drives.calc.marking.wording import plain_mistake
from drives.calc.modelling.expressions import SLACK
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.schema import motor_ids
from drives.calc.schema.scheme import MOTOR_ID
from drives.calc.solution import Solution

_USUAL_OVERLOAD = 0.05  # many courses allow this much without saying so in the task
_NO_DEVIATION = 0.05  # per cent


def design_faults(solution: Solution, lines: Collection[str]) -> Iterator[Remark | Mistake]:
    """``lines`` are the ids that the sheet answers."""
    yield from _motor(solution, lines)
    for output in solution.layout.outputs:
        yield from _speed(solution, output)


def _motor(solution: Solution, lines: Collection[str]) -> Iterator[Remark | Mistake]:
    values, scheme = solution.values, solution.scheme
    required = motor_ids.REQUIRED_POWER
    limit = next((each for each in solution.plan.model.limits if each.value == required), None)
    if limit is None or not {required, limit.limit, motor_ids.RATED_POWER} <= values.keys():
        return
    overload = values[required] / values[limit.limit] - 1
    if overload <= SLACK or (catalog_rows(solution) and not scheme.motor.has("rated_power")):
        return
    power = Amount(values[motor_ids.RATED_POWER], Kind.POWER, exact=True)
    if overload <= _USUAL_OVERLOAD and "overload" not in scheme.stated_conventions:
        most = Amount(100 * _USUAL_OVERLOAD, Kind.PERCENT, exact=True)
        said = sentence("own_motor_overloaded", power=power, limit=most)
        yield Remark("motor_overloaded", said, "warning")
        return
    said = sentence("own_motor_too_small", power=power)
    line = motor_ids.DESIGNATION if motor_ids.DESIGNATION in lines else motor_ids.RATED_POWER
    yield Remark("motor_rounded_down", said, "warning")
    yield plain_mistake("motor_rounded_down", (MOTOR_ID,), line, said)


def _speed(solution: Solution, output: str) -> Iterator[Remark | Mistake]:
    line, layout = f"{output}.speed_deviation", solution.layout
    deviation = abs(solution.values.get(line, 0))
    if deviation < _NO_DEVIATION or not layout.elements[output].has("allowed_deviation"):
        return
    limit = solution.values[f"{output}.deviation_limit"]
    allowed = deviation <= limit * (1 + SLACK)
    said = sentence(
        "deviation_allowed" if allowed else "deviation_too_large",
        id=output,
        deviation=Amount(round(deviation, 1), Kind.PERCENT, exact=True),
        limit=Amount(limit, Kind.PERCENT, exact=True),
    )
    if allowed:
        yield Remark("speed_deviation", said)
        return
    yield Remark("ratios_do_not_multiply", said, "warning")
    if deviation > 100 * allowed_deviation(solution, output):
        stages = tuple(each.id for each in layout.path(output) if each.traits.transmits)
        yield plain_mistake("ratios_do_not_multiply", stages, line, said)
