"""Say why a motor is wrong."""

from __future__ import annotations

from collections.abc import Sequence

from drives.calc.catalog.tables import MotorRow
from drives.calc.marking.answers import Answer
from drives.calc.marking.findings import Finding
from drives.calc.marking.sentences import sentence
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.text import Text
from drives.calc.schema import motor_ids
from drives.calc.schema.key_reader import excerpt
from drives.calc.schema.scheme import MOTOR_ID
from drives.calc.sizing.motor_rows import MotorChoice
from drives.calc.solution import Solution


def catalog_rows(solution: Solution) -> tuple[MotorRow, ...]:
    """The motors that the task chooses from. There are none if it names its motor."""
    for move in solution.plan.moves:
        if isinstance(move.expression, MotorChoice) and motor_ids.DESIGNATION in solution.values:
            return move.expression.rows
    return ()


def own_rated_power(solution: Solution, answers: Sequence[Answer]) -> float | None:
    """The power of the motor that the student chose from the catalog, rightly or not."""
    rows, by_name = catalog_rows(solution), {answer.name: answer for answer in answers}
    if rows and motor_ids.RATED_POWER in by_name:
        power = by_name[motor_ids.RATED_POWER].value
        return power if any(row.power == power for row in rows) else None
    if rows and motor_ids.DESIGNATION in by_name and by_name[motor_ids.DESIGNATION].rows:
        return rows[round(by_name[motor_ids.DESIGNATION].value)].power
    return None


def motor_finding(solution: Solution, answer: Answer, found: Sequence[Finding]) -> Finding | None:
    """Explain a wrong designation, rated power or rated speed. ``found`` is what trials gave."""
    reason = (
        _reason(solution, answer)
        if answer.name in (motor_ids.DESIGNATION, motor_ids.RATED_POWER, motor_ids.SPEED)
        else None
    )
    if reason is None or (found and found[0].code != reason[0]):
        return None
    # A trial knows whether a slip in an unwritten line may have led to this motor.
    certain = found[0].certain if found else True
    return Finding(reason[0], answer, ((MOTOR_ID,),), certain, explanation=reason[1])


def _reason(solution: Solution, answer: Answer) -> tuple[str, Text] | None:
    rows = catalog_rows(solution)
    if not rows:
        return ("wrong_motor", sentence("motor_not_named")) if answer.kind is Kind.CHOICE else None
    chosen = rows[round(solution.values[motor_ids.DESIGNATION])]
    if answer.name == motor_ids.SPEED:
        tabled = (
            motor_ids.SPEED not in solution.givens
            and solution.values[motor_ids.SPEED] == chosen.rated_speed
        )
        return ("wrong_motor", sentence("speed_not_listed")) if tabled else None
    power = answer.value
    if answer.name == motor_ids.DESIGNATION:
        if not answer.rows:
            return "wrong_motor", sentence("motor_not_listed", motor=excerpt(answer.typed.strip()))
        own = rows[round(answer.value)]
        power = own.power
        if own.synchronous_speed != chosen.synchronous_speed:
            speed, needed = (Amount(r.synchronous_speed, Kind.SPEED, True) for r in (own, chosen))
            return "wrong_motor", sentence("motor_of_other_speed", speed=speed, needed=needed)
    amount = Amount(power, Kind.POWER, exact=True)
    if power < solution.values.get(motor_ids.REQUIRED_POWER, 0) or (
        power < chosen.power and any(row.power == power for row in rows)
    ):
        return "motor_rounded_down", sentence("motor_too_small", power=amount)
    if all(row.power != power for row in rows):
        return "wrong_motor", sentence("power_not_listed", power=amount)
    return "motor_oversized", sentence("motor_too_large", power=amount)
