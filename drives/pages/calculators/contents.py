"""Every calculator, in the order of the work."""

from __future__ import annotations

from drives.calc.quantities.text import msg
from drives.pages.calculators import gear_work, motor_work, reducer_work
from drives.pages.calculators.calculator import Calculator

CHAPTERS = (
    (
        msg("Installing a reducer"),
        (
            motor_work.MACHINE,
            motor_work.DUTY,
            motor_work.MOTOR,
            motor_work.INERTIA,
            reducer_work.SERVICE_FACTOR,
            reducer_work.SELECTION,
            reducer_work.CHECKS,
        ),
    ),
    (
        msg("Designing a reducer"),
        (
            gear_work.STAGES,
            gear_work.TEETH,
            gear_work.NOMINAL_TORQUE,
            gear_work.EFFICIENCY,
            gear_work.SHAFT_LOADS,
        ),
    ),
)
CALCULATORS = {each.slug: each for _title, calculators in CHAPTERS for each in calculators}


def later(calculator: Calculator) -> tuple[Calculator, ...]:
    """The remaining steps of the same work."""
    steps = next(steps for _title, steps in CHAPTERS if calculator in steps)
    return steps[steps.index(calculator) + 1 :]
