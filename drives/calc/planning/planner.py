"""Ordering a model's relations into a plan. Only which quantities are given matters here."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Protocol, runtime_checkable

import numpy as np

from drives.calc.modelling.expressions import Expression, Value
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Relation
from drives.calc.planning.degrees_of_freedom import Freedom
from drives.calc.planning.precedence import by_precedence
from drives.calc.planning.propagation import Move, Propagation, leading_to, make_move, run
from drives.calc.planning.simultaneous import simultaneous_move

CHECK_SUFFIX = "_check"
_MOST_SYSTEMS = 12  # Systems of simultaneous relations per scheme. This limits the planning time.


@runtime_checkable
class Circular(Protocol):
    """A choice that may depend on its own result.

    For example, the motor sets the speed, the speed sets the load, and the load selects the motor.
    """

    @property
    def sets(self) -> str: ...

    def by_trial(self, moves: tuple[Move, ...]) -> Expression:
        """The same choice, made by running the moves for each candidate."""


@dataclass(frozen=True, eq=False)
class Plan:
    model: Model
    moves: tuple[Move, ...]
    spare: tuple[Relation, ...]  # relations that no move uses, but that must still hold
    wanted: tuple[str, ...]  # the scheme is solved when these are known
    lacking: int
    missing: tuple[str, ...]

    def evaluate(self, givens: Mapping[str, Value]) -> dict[str, Value]:
        """Every quantity that follows from the givens, each a number or an array of variants."""
        values = {name: np.float64(givens[name]) for name in self.model.given}
        with np.errstate(all="ignore"):
            run(self.moves, values)
        values.update(
            (name, values[own]) for name, own in self.model.aliases.items() if own in values
        )
        return values


def make_plan(model: Model) -> Plan:
    state = Propagation(model.relations)
    surplus = _surplus_givens(model)
    basis = [name for name in model.given if name not in surplus]
    for name in basis:
        state.learn(name)
    stated = [model.aliases.get(name, name) for name in model.scheme.wanted]
    wanted = tuple(dict.fromkeys(stated or model.needed))
    freedom = _find_all(model, state, basis, wanted)
    for name in model.given:
        # The given is redundant, but the route that would compute it is no longer available.
        if name not in state.known:
            state.learn(name)
            state.advance()
    moves = tuple(
        replace(move, id=move.id + CHECK_SUFFIX, against=move.id) if move.id in surplus else move
        for move in state.moves
    )
    unknown = [name for name in wanted if name not in state.known]
    lacking, missing = (
        _lack(model, state, freedom, basis, unknown) if unknown and freedom else (0, [])
    )
    return Plan(model, moves, tuple(state.unused()), wanted, lacking, tuple(missing))


def _surplus_givens(model: Model) -> set[str]:
    """The givens that follow from others, and so become checks."""
    state = Propagation([each for each in model.relations if not each.assumption])
    state.advance()
    surplus = set()
    for name in by_precedence(model, model.given):
        if name in state.known:
            surplus.add(name)
        else:
            state.learn(name)
            state.advance()
    return surplus


def _find_all(
    model: Model, state: Propagation, basis: list[str], wanted: tuple[str, ...]
) -> Freedom | None:
    freedom = None
    for _ in range(_MOST_SYSTEMS):
        state.advance(below=Rank.SAME_TORQUE)
        if move := _move_by_trial(state):
            state.take(move)
        state.advance()
        unknown = [name for name in model.quantities if name not in state.known]
        if not any(name in model.needed or name in wanted for name in unknown):
            break
        freedom = freedom or Freedom(model)
        settled = _settled(state, basis)
        determined = freedom.determined(unknown, freedom.open_directions(settled))
        if not determined:
            break
        state.take(simultaneous_move(state, freedom, by_precedence(model, determined), settled))
    state.advance()
    return freedom


def _is_decision(relation: Relation) -> bool:
    return relation.assumption or not relation.expression.is_smooth()


def _settled(state: Propagation, basis: list[str]) -> list[str]:
    """Return the known quantities that no formula computed: independent givens and decisions."""
    decided = (move for move in state.moves if move.relation.law is not Law.SIMULTANEOUS)
    return basis + [move.id for move in decided if _is_decision(move.relation)]


def _move_by_trial(state: Propagation) -> Move | None:
    for relation in state.relations:
        choice = relation.expression
        if relation.law is not Law.MOTOR_CHOICE or not isinstance(choice, Circular):
            continue
        if relation.target in state.known or choice.sets in state.known:
            continue
        trial = state.branch()
        trial.learn(choice.sets)
        trial.advance()
        moves = tuple(leading_to(trial.moves, choice.names()))
        expression = choice.by_trial(moves)
        circular = any(choice.sets in move.uses for move in moves)
        if circular and state.known.issuperset(expression.names()):
            return make_move(relation.target, expression, relation.forward.reason, relation)
    return None


def _lack(
    model: Model, state: Propagation, freedom: Freedom, basis: list[str], wanted: list[str]
) -> tuple[int, list[str]]:
    """Return how many more givens are needed, and which quantities could be given.

    A pending decision (an assumption or a choice) is made as soon as its inputs are known, so its
    inputs count as wanted.
    """
    waiting = [
        each for each in model.relations if _is_decision(each) and each.target not in state.known
    ]
    inputs = [name for each in waiting for name in each.names[1:]]
    decided = [each.target for each in waiting]
    directions = freedom.open_directions(_settled(state, basis) + decided)
    candidates = [name for name in model.suggested if name not in state.known]
    # List the quantities that the task asks for last, to avoid suggesting the answer as a given.
    asked = {model.aliases.get(name, name) for name in model.scheme.wanted}
    in_order = sorted(by_precedence(model, candidates), key=asked.__contains__)
    lacking, helpful = freedom.lack(wanted + inputs, in_order, directions)
    useful = set(helpful) - asked or set(helpful)
    return max(lacking, 1), [name for name in candidates if name in useful] or wanted
