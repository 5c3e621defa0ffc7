"""Whether a plan's values describe a drive that can exist, and one that the tables recommend."""

from __future__ import annotations

import math
import sys
from collections.abc import Iterator

import numpy as np

from drives.calc.modelling.conditions import faults
from drives.calc.modelling.expressions import SLACK, Choice, Value, Values
from drives.calc.modelling.laws import Law
from drives.calc.modelling.relations import Limit, Message, Relation
from drives.calc.planning.planner import Plan
from drives.calc.planning.propagation import Move, leading_to
from drives.calc.planning.range_remarks import range_remarks
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.text import Mention, msg

AGREEMENT = 0.005  # givens that are further apart than this contradict each other
# 9549 and 9550 approximate 30000/π, so a lossless stage's efficiency can be slightly over 1.
_ROUNDED_CONSTANTS = 2e-4
_BOUNDS = {
    kind: (
        sys.float_info.min if kind.least is None else max(kind.least, -sys.float_info.max),
        min(kind.most * (1 + _ROUNDED_CONSTANTS), kind.below, sys.float_info.max),
    )
    for kind in Kind
}


def sound(plan: Plan, values: Values) -> Value:
    """For each variant: every value is possible, every choice exists and the givens agree."""
    good: Value = np.True_
    with np.errstate(all="ignore"):
        vital = {move.id for move in leading_to(plan.moves, (*plan.wanted, *plan.model.needed))}
        for name, quantity in plan.model.quantities.items():
            if name in values:
                least, most = _BOUNDS[quantity.kind]
                possible = (values[name] >= least) & (values[name] <= most)
                # NaN from an empty catalog cell is not an error unless the value is needed.
                good = good & (possible if name in vital else possible | np.isnan(values[name]))
        for move in plan.moves:
            if move.against:
                good = good & ~apart(values[move.against], values[move.id])
        for limit in _decidable(plan, values):
            if limit.binding:
                good = good & holds(limit, values)
        for condition in plan.model.conditions:
            good = good & ~condition.fails(values)
        for relation in _checkable(plan):
            good = good & ~apart(values[relation.target], relation.expression.evaluate(values))
    return good


def recommended(plan: Plan, values: Values) -> Value:
    """For each variant: no warning about a recommended range or a limit."""
    good: Value = np.True_
    for name, bounds in plan.model.ranges.items():
        if name in values:
            low, high = bounds.low.evaluate(values), bounds.high.evaluate(values)
            if bounds.largest:
                low, high = 1, bounds.largest
            good = good & _within(values[name], low, high)
    for limit in _decidable(plan, values):
        good = good & holds(limit, values)
    return good


def holds(limit: Limit, values: Values) -> Value:
    value = abs(values[limit.value]) if limit.absolute else values[limit.value]
    if limit.at_least:
        return value >= values[limit.limit] * (1 - SLACK)
    return value <= values[limit.limit] * (1 + SLACK)


def sift(plan: Plan, values: dict[str, Value]) -> list[Message]:
    """Remove one variant's impossible values and those computed from them. Return the errors."""
    errors = []
    dropped: set[str] = set()
    for move in plan.moves:
        value = values[move.id]
        least, most = _BOUNDS[plan.model.quantities[move.against or move.id].kind]
        if dropped and not dropped.isdisjoint(move.uses):
            dropped.add(move.id)
        elif move.against and math.isfinite(value):
            if apart(values[move.against], value):
                errors.append(_conflict(plan, values, move.against, value, move.uses))
        elif not least <= value <= most:
            dropped.add(move.id)
            errors.extend(_impossible(plan, values, move))
    if dropped:
        dropped.update([name for name, own in plan.model.aliases.items() if own in dropped])
        for name in dropped:
            del values[name]
    elif not errors:
        errors.extend(_broken_relation(plan, values))
    # A part that cannot be built explains more than the impossible values that follow from it.
    return faults(plan.model.conditions, values) or errors


def warnings(plan: Plan, values: Values) -> Iterator[Message]:
    model = plan.model
    yield from range_remarks(model, values)
    for limit in _decidable(plan, values):
        if not holds(limit, values):
            yield _failure(plan, values, limit)
    for adviser in model.advisers:
        yield from adviser(values)


def _decidable(plan: Plan, values: Values) -> Iterator[Limit]:
    return (each for each in plan.model.limits if each.value in values and each.limit in values)


def _failure(plan: Plan, values: Values, limit: Limit) -> Message:
    if not limit.binding:
        return Message(limit.failure, "warning", (limit.value, limit.limit))
    givens, kind = _givens_behind(plan, (limit.value,)), plan.model.quantities[limit.value].kind
    text = msg(
        "From {givens} follows {quantity} = {value}, against a limit of {limit}. {advice}",
        givens=tuple(map(Mention, givens)),
        quantity=Mention(limit.value),
        value=Amount(values[limit.value], kind),
        limit=Amount(values[limit.limit], kind),
        advice=limit.failure,
    )
    return Message(text, "error", givens)


def _within(value: Value, low: Value, high: Value) -> Value:
    return (value >= low * (1 - SLACK)) & (value <= high * (1 + SLACK))


def apart(stated: Value, computed: Value) -> Value:
    return abs(stated - computed) > (AGREEMENT + SLACK) * abs(computed) + 1e-300


def _checkable(plan: Plan) -> Iterator[Relation]:
    return (each for each in plan.spare if each.law is not Law.MOTOR_CHOICE)


def _givens_behind(plan: Plan, names: tuple[str, ...]) -> tuple[str, ...]:
    used = {*names, *(each for move in leading_to(plan.moves, names) for each in move.uses)}
    return tuple(name for name in plan.model.given if name in used)


def _conflict(
    plan: Plan, values: Values, name: str, computed: float, uses: tuple[str, ...]
) -> Message:
    kind = plan.model.quantities[name].kind
    own = _givens_behind(plan, (name,))
    others = tuple(each for each in _givens_behind(plan, uses) if each != name)
    stated = values[name]
    gap = Amount(100 * abs(stated - computed) / (abs(computed) or abs(stated)), Kind.PERCENT)
    if name not in plan.model.given:
        others = tuple(dict.fromkeys(own + others))
        text = msg(
            "The givens {givens} disagree by {gap}: they make {quantity} both {one} and {other}.",
            givens=tuple(map(Mention, others)),
            gap=gap,
            quantity=Mention(name),
            one=Amount(stated, kind),
            other=Amount(computed, kind),
        )
        return Message(text, "error", others)
    text = msg(
        "{quantity} is given as {stated}, but from {givens} it is {computed}. "
        "They disagree by {gap}.",
        quantity=Mention(name),
        stated=Amount(stated, kind, exact=True),
        givens=tuple(map(Mention, others)) or msg("the catalog"),
        computed=Amount(computed, kind),
        gap=gap,
    )
    return Message(text, "error", (name, *others))


def _impossible(plan: Plan, values: Values, move: Move) -> Iterator[Message]:
    name, value = move.against or move.id, values[move.id]
    givens = _givens_behind(plan, move.uses)
    if math.isnan(value) and isinstance(move.expression, Choice):
        if refusal := move.expression.refuse(values):
            text = msg("{place}: {text}", place=Mention(name), text=refusal)
            blamed = _givens_behind(plan, move.expression.blamed(values))
            yield Message(text, "error", tuple(dict.fromkeys((name, *blamed, *givens))))
    elif math.isfinite(value):
        kind = plan.model.quantities[name].kind
        text = msg(
            "From {givens} follows {quantity} = {value}, which cannot be. {fault}",
            givens=tuple(map(Mention, givens)),
            quantity=Mention(name),
            value=Amount(value, kind),
            fault=kind.fault(value) or "",
        )
        yield Message(text, "error", (name, *givens))
    # 0/0 means that the value is unknown, which is not an error.
    elif math.isinf(value) or all(values[each] for each in move.uses):
        text = msg(
            "No value of {quantity} fits {givens}.",
            quantity=Mention(name),
            givens=tuple(map(Mention, givens)),
        )
        yield Message(text, "error", (name, *givens))


def _broken_relation(plan: Plan, values: Values) -> Iterator[Message]:
    """Yield an error for the first unused relation that does not hold.

    Givens can contradict each other even when none of them can be computed from the rest.
    """
    with np.errstate(all="ignore"):
        for relation in _checkable(plan):
            computed = relation.expression.evaluate(values)
            if apart(values[relation.target], computed):
                yield _conflict(plan, values, relation.target, computed, relation.names[1:])
                return
