"""Solve for quantities that the givens determine only through several relations together."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from drives.calc.modelling.expressions import Choice, Expression, Ref, Value, Values
from drives.calc.modelling.laws import Law
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Relation, Way
from drives.calc.planning.degrees_of_freedom import Freedom, gradients, log_gradient
from drives.calc.planning.elimination import closed_form
from drives.calc.planning.propagation import Move, Propagation, leading_to, make_move, run
from drives.calc.quantities.text import Mention, Text, msg

_UNKNOWNS_TRIED = 6
_ITERATIONS = 60
_CONVERGED = 1e-11
# The relative error accepted in an overdetermined system. The checks judge what remains.
_ACCEPTED = 1e-3


def simultaneous_move(
    state: Propagation, freedom: Freedom, determined: Sequence[str], basis: Sequence[str]
) -> Move:
    """A move for one of the determined quantities: by formula if there is one, else by search.

    ``basis`` names the known quantities from which all other known ones follow.
    """
    formulas = [
        move for name in determined[:_UNKNOWNS_TRIED] for move in _formulas(state, freedom, name)
    ]
    if formulas:
        return min(formulas, key=lambda move: sum(1 for _ in move.expression.names()))
    name = determined[0]
    conditions = _conditions(state, freedom, name, basis)
    moves = tuple(leading_to(freedom.moves, (name, *conditions)))
    used = {name, *(each for move in moves for each in move.uses)}
    seeds = {each: value for each, value in freedom.seeds.items() if each in used}
    free = {each: value for each, value in seeds.items() if each not in state.known}
    search = Search(
        name, moves, free, tuple(each for each in seeds if each not in free), conditions
    )
    reason = msg(
        "The relations below, solved together, so that {givens} come out as given.",
        givens=tuple(map(Mention, conditions)),
    )
    if not conditions:
        reason = msg("The relations taken together: the values that are not given cancel out.")
    relation = Relation(name, search, Law.SIMULTANEOUS, "", Way(Rank.SIZING, reason))
    return make_move(name, search, reason, relation)


def _conditions(
    state: Propagation, freedom: Freedom, name: str, basis: Sequence[str]
) -> tuple[str, ...]:
    """Return the known quantities that are linked to ``name`` through seeds that are unknown."""
    behind = {each: freedom.seeds_behind(each) - state.known for each in basis}
    reached = freedom.seeds_behind(name) - state.known
    while fresh := set().union(*(seeds for seeds in behind.values() if seeds & reached)) - reached:
        reached |= fresh
    return tuple(each for each, seeds in behind.items() if seeds & reached)


def _formulas(state: Propagation, freedom: Freedom, name: str) -> list[Move]:
    trial = state.branch()
    trial.learn(name)
    trial.advance()
    moves = _without_choices(trial.moves)
    fresh = {name, *(move.id for move in moves)}
    with np.errstate(all="ignore"):
        moved = run(moves, {**freedom.point, name: freedom.point[name] * 1.01})
    found = []
    for closing in trial.unused():
        if fresh.isdisjoint(closing.names) or not closing.expression.is_smooth():
            continue
        if not all(each in fresh or each in state.known for each in closing.names):
            continue
        if abs(_misfit(closing, moved) - _misfit(closing, freedom.point)) > 1e-6:
            formula = closed_form(name, leading_to(moves, closing.names), closing)
            if formula is not None and _gives(formula, freedom.point, name):
                reason = msg("The balance of the drive, written with this one unknown and solved.")
                found.append(make_move(name, formula, reason, closing))
                if len(found) == _UNKNOWNS_TRIED:
                    break
    return found


def _without_choices(moves: Sequence[Move]) -> list[Move]:
    """Leave out choices, and all that follows from one."""
    dropped: set[str] = set()
    for move in moves:
        if not move.expression.is_smooth() or not dropped.isdisjoint(move.uses):
            dropped.add(move.id)
    return [move for move in moves if move.id not in dropped]


def _misfit(relation: Relation, values: Values) -> float:
    with np.errstate(all="ignore"):
        return float(relation.expression.evaluate(values) / values[relation.target] - 1)


def _gives(formula: Expression, point: Values, name: str) -> bool:
    with np.errstate(all="ignore"):
        return bool(abs(formula.evaluate(point) / point[name] - 1) < _ACCEPTED)


@dataclass(frozen=True, slots=True, eq=False)
class Search(Choice):
    """Gauss-Newton on the logarithms of the free seeds, until the conditions hold."""

    target: str
    moves: tuple[Move, ...]
    free: Mapping[str, float]
    fixed: tuple[str, ...]
    conditions: tuple[str, ...]

    def operands(self) -> tuple[Expression, ...]:
        return tuple(map(Ref, (*self.fixed, *self.conditions)))

    def evaluate(self, values: Values) -> Value:
        names = (*self.fixed, *self.conditions)
        shape = np.broadcast_shapes(*{np.shape(values[name]) for name in names})
        columns = {name: np.broadcast_to(values[name], shape) for name in names}
        found = np.empty(shape)
        for variant in np.ndindex(shape):
            found[variant] = self._search({name: each[variant] for name, each in columns.items()})
        return found[()]

    def refuse(self, values: Values) -> Text:
        return msg(
            "No drive of this shape has these values together: {givens}.",
            givens=tuple(map(Mention, self.conditions)),
        )

    def _search(self, known: Mapping[str, Value]) -> float:
        goals = np.array([known[name] for name in self.conditions])
        fixed = {name: known[name] for name in self.fixed}
        seeds = np.array(list(self.free.values()))
        for _ in range(_ITERATIONS):
            nudged = gradients(self.moves, fixed, dict(zip(self.free, seeds, strict=True)))
            reached = np.array([np.ravel(nudged[name])[0].real for name in self.conditions])
            misfit = np.where(goals == reached, 0, np.log(goals / reached))
            if not np.isfinite(misfit).all():
                return np.nan
            slopes = np.array([log_gradient(nudged[name], len(seeds)) for name in self.conditions])
            step = np.linalg.lstsq(slopes.reshape(len(goals), len(seeds)), misfit, rcond=1e-10)[0]
            if np.abs(step).max(initial=0) < _CONVERGED:
                break
            seeds = seeds * np.exp(step / max(1, np.abs(step).max()))
        if np.abs(misfit).max(initial=0) > _ACCEPTED:
            return np.nan
        return float(np.ravel(nudged[self.target])[0].real)
