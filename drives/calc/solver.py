"""The core's entry: a scheme and a catalog in, a solution out."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from drives.calc.catalog.tables import Catalog
from drives.calc.modelling.notation import settle_symbols
from drives.calc.modelling.relations import Message
from drives.calc.planning import validity
from drives.calc.planning.planner import Plan, make_plan
from drives.calc.planning.working import Working, write_up
from drives.calc.quantities.text import msg
from drives.calc.schema.scheme import InvalidSchemeError, Problem, Scheme
from drives.calc.schema.scheme_reader import read_scheme
from drives.calc.solution import Refusal, Solution, Status
from drives.calc.subjects import build_model

_LARGEST_CACHED = 40  # elements; larger plans are rare, and would fill a server's memory


def solve(scheme: Scheme, catalog: Catalog) -> Solution:
    """Raises InvalidSchemeError if the scheme names something that the catalog does not have."""
    plan, working = _planned(scheme, catalog)
    found = plan.evaluate(scheme.givens())
    errors = validity.sift(plan, found)
    values = {name: float(value) for name, value in found.items() if math.isfinite(value)}
    messages = (
        *errors,
        *(_message(doubt, "warning") for doubt in scheme.doubts),
        *validity.warnings(plan, values),
    )
    status: Status = "solved"
    if any(message.level == "error" for message in messages):
        status = "contradictory"
    elif not all(name in values for name in plan.wanted):
        status = "incomplete"
    return Solution(status, scheme, values, messages, plan, working.chapters, working)


def solve_document(document: Mapping[str, Any], catalog: Catalog) -> Solution | Refusal:
    try:
        return solve(read_scheme(document), catalog)
    except InvalidSchemeError as error:
        return refusal(error)


def refusal(error: InvalidSchemeError) -> Refusal:
    return Refusal(tuple(_message(problem, "error") for problem in error.problems))


def plan_for(scheme: Scheme, catalog: Catalog) -> Plan:
    """The plan that all schemes of this structure share."""
    return _planned(scheme, catalog)[0]


def forget_plans() -> None:
    _cached.cache_clear()


@dataclass(frozen=True, slots=True)
class _Structure:
    key: str
    scheme: Scheme = field(compare=False)


def _planned(scheme: Scheme, catalog: Catalog) -> tuple[Plan, Working]:
    planner = _cached if len(scheme.elements) <= _LARGEST_CACHED else _cached.__wrapped__
    return planner(_Structure(scheme.structure(), scheme), catalog)


@lru_cache(maxsize=128)
def _cached(structure: _Structure, catalog: Catalog) -> tuple[Plan, Working]:
    plan = make_plan(build_model(structure.scheme.without_values(), catalog))
    working = write_up(plan)
    settle_symbols(plan.model, working.shafts, working.printed_as)
    return plan, working


def _message(problem: Problem, level: Any) -> Message:
    place = ".".join(part for part in (problem.owner, problem.key) if part)
    if not place:
        return Message(problem.text, level)
    return Message(msg("{place}: {text}", place=place, text=problem.text), level, (place,))
