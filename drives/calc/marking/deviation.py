"""Schemes whose own ratios miss the speed that the machine requires."""

from __future__ import annotations

from dataclasses import replace

from drives.calc.physics.approach import demands_speed
from drives.calc.physics.totals import USUAL_DEVIATION, WIDEST_DEVIATION
from drives.calc.schema.scheme import Element
from drives.calc.solution import Refusal, Solution
from drives.calc.solver import solve


def markable(outcome: Solution | Refusal) -> Solution | None:
    """Return the solution to mark a sheet against, or None if the scheme has no such solution.

    A student's own ratios seldom give the required speed exactly. If nothing else makes the scheme
    contradictory, it is solved again with a speed that may deviate, and ``mark`` judges the
    deviation. Build the sheet from the solution that this returns.
    """
    if isinstance(outcome, Refusal):
        return None
    if outcome.status != "contradictory":
        return outcome
    deviating = with_deviation(outcome)
    return None if deviating.status == "contradictory" else deviating


def with_deviation(solution: Solution) -> Solution:
    """Solve again with the usual deviation allowed at every output that requires a speed."""
    scheme = solution.scheme
    elements = tuple(map(_allowing_deviation, scheme.elements))
    if elements == scheme.elements:
        return solution
    return solve(replace(scheme, elements=elements), solution.plan.model.catalog)


def _allowing_deviation(element: Element) -> Element:
    if not element.is_output or not demands_speed(element) or element.has("allowed_deviation"):
        return element
    return replace(element, settings={**element.settings, "allowed_deviation": USUAL_DEVIATION})


def allowed_deviation(solution: Solution, output: str) -> float:
    """The share by which an output's speed may deviate before the ratios count as a mistake."""
    stated = solution.layout.elements[output].settings.get("allowed_deviation", USUAL_DEVIATION)
    return WIDEST_DEVIATION if stated == USUAL_DEVIATION else float(stated)
