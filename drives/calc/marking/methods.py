"""The methods of a task: the orders in which its quantities can be calculated.

In this package, an "earlier" line is one that comes earlier in the method.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from drives.calc.modelling.expressions import Expression
from drives.calc.modelling.laws import EQUALITIES, Law
from drives.calc.modelling.relations import Relation
from drives.calc.planning.outline import Chapter, outline
from drives.calc.planning.planner import Plan
from drives.calc.planning.propagation import Move, Propagation
from drives.calc.schema.scheme import MOTOR_ID

_SHORT_CUTS = frozenset(
    (
        Law.PATH_POWER,
        Law.SECOND_WAY,
        Law.TOTAL_RATIO,
        Law.PATH_TORQUE,
        Law.DRIVE_EFFICIENCY,
        Law.REQUIRED_RATIO,
    )
)
_THROUGH_POWER = frozenset(
    (Law.STAGE_POWER, Law.POWER_JUNCTION, Law.POWER_HANDOVER, Law.GROUP_POWER)
)
_MOTOR_SPEEDS = (f"{MOTOR_ID}.speed", f"{MOTOR_ID}.angular_speed")
_TOTALS = ("total_ratio", "total_efficiency")


@dataclass(frozen=True, slots=True, eq=False)
class Method:
    """One order of calculating all the quantities, in which each comes after its inputs."""

    plan: Plan
    moves: tuple[Move, ...]
    places: Mapping[str, int]  # givens come first
    by_id: Mapping[str, Move]
    computed: frozenset[str]  # found by a formula, and not given or picked


@dataclass(frozen=True, slots=True)
class Route:
    """A relation solved for one of its quantities."""

    relation: Relation
    expression: Expression
    uses: tuple[str, ...]


@dataclass(eq=False)
class Methods:
    """All that marking needs to know of a plan. Each part is made when it is first asked for."""

    plan: Plan
    printed: frozenset[str]
    lecturers: Method
    # For each id, the ids with the same value, such as the speeds of the wheels on one shaft.
    equals: Mapping[str, set[str]]
    _relations: Mapping[str, list[Relation]]
    _routes: dict[str, list[Route]] = field(default_factory=dict)
    _others: dict[frozenset[Law], Method] = field(default_factory=dict)

    def others(self) -> Iterator[Method]:
        """Yield the alternatives to the lecturer's method.

        The first goes element by element and finds the totals last. The second does the same
        through torques. If the shaft powers start from the motor's required power, both are also
        tried backwards from the load. The last finds the speeds backwards too.
        """
        ways = [_SHORT_CUTS, _SHORT_CUTS | _THROUGH_POWER]
        if any(move.relation.law is Law.POWER_BASIS for move in self.plan.moves):
            ways += [avoided | {Law.POWER_BASIS} for avoided in ways]
        for avoided in ways:
            if avoided not in self._others:
                self._others[avoided] = _method(self.plan, _without(self.plan, avoided))
            yield self._others[avoided]
        yield from self._with_speeds_backwards

    @cached_property
    def _with_speeds_backwards(self) -> list[Method]:
        moves = _speeds_backwards(self.lecturers, self.equals)
        forwards = {move.id: move.relation for move in self.lecturers.moves}
        differs = any(
            move.relation.law is Law.STAGE_SPEED and move.relation is not forwards[move.id]
            for move in moves
        )
        return [_method(self.plan, moves)] if differs else []

    def routes_to(self, name: str) -> list[Route]:
        if name not in self._routes:
            known, routes = self.lecturers.places, []
            for relation in self._relations.get(name, ()):
                expression = relation.solved_for(name)
                if expression is not None and all(each in known for each in relation.names):
                    uses = tuple(each for each in relation.names if each != name)
                    routes.append(Route(relation, expression, uses))
            self._routes[name] = routes
        return self._routes[name]


@lru_cache(maxsize=32)
def methods_of(plan: Plan) -> Methods:
    chapters = outline(plan)
    relations = defaultdict(list)
    for relation in plan.model.relations:
        for name in relation.names:
            relations[name].append(relation)
    printed = frozenset(move.id for chapter in chapters for move in chapter.moves)
    lecturers = _method(plan, _as_printed(plan, chapters))
    return Methods(plan, printed, lecturers, _equals(plan), relations)


def _equals(plan: Plan) -> dict[str, set[str]]:
    found: dict[str, set[str]] = {}
    for relation in plan.model.relations:
        if relation.law in EQUALITIES:
            joined = {each for name in relation.names for each in found.get(name, (name,))}
            found.update(dict.fromkeys(joined, joined))
    return found


def _method(plan: Plan, moves: list[Move]) -> Method:
    names = (*plan.model.given, *(move.id for move in moves))
    places = {name: place for place, name in enumerate(names)}
    computed = frozenset(move.id for move in moves if move.uses and move.expression.is_smooth())
    return Method(plan, tuple(moves), places, {move.id: move for move in moves}, computed)


def _as_printed(plan: Plan, chapters: tuple[Chapter, ...]) -> list[Move]:
    """Return the moves in printed order, with each unprinted move as early as its inputs allow."""
    printed = [move for chapter in chapters for move in chapter.moves]
    places: dict[str, float] = {move.id: place for place, move in enumerate(printed)}
    unprinted = [move for move in plan.moves if move.id not in places]
    for move in unprinted:
        place = max((places.get(name, -1) for name in move.uses), default=-1)
        if move.id.endswith(".torque_in"):  # among the torques, just before the driven side's
            place = max(place, places.get(move.id.removesuffix("_in"), 0) - 0.5)
        places[move.id] = place
    return sorted(printed + unprinted, key=lambda move: places[move.id])


def _without(plan: Plan, avoided: frozenset[Law]) -> list[Move]:
    """Plan again without the ``avoided`` laws, using the original plan's move whenever stuck."""
    model = plan.model

    def is_avoided(relation: Relation) -> bool:
        target = model.quantities[relation.target]
        return relation.law in avoided or target.key in _TOTALS or target.owner == "drive"

    planned = {move.id for move in plan.moves}
    usable = [
        each
        for each in model.relations
        if each.expression.is_smooth() and not each.assumption and not is_avoided(each)
    ]
    state = Propagation(usable)
    for name in model.given:
        state.learn(name)
    waiting = sorted(plan.moves, key=lambda move: is_avoided(move.relation))
    while True:
        state.advance()
        waiting = [move for move in waiting if move.id not in state.known]
        if not waiting:
            return [move for move in state.moves if move.id in planned]
        state.take(next(move for move in waiting if state.known.issuperset(move.uses)))


def _speeds_backwards(lecturers: Method, equals: Mapping[str, set[str]]) -> list[Move]:
    """The same moves, but each shaft's speed is found from the next one's as soon as it can be."""
    model = lecturers.plan.model
    of_the_motor = {name for each in _MOTOR_SPEEDS for name in equals.get(each, (each,))}
    state = Propagation(
        [
            each
            for each in model.relations
            if each.law in (Law.SAME_SHAFT, Law.STAGE_SPEED) and of_the_motor.isdisjoint(each.names)
        ]
    )
    for name in model.given:
        state.learn(name)
    for move in lecturers.moves:
        if move.id not in state.known:
            state.take(move)
        state.advance()
    return [move for move in state.moves if move.id in lecturers.by_id]
