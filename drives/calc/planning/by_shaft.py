"""A plan's moves, condensed to one speed, one power and one torque for each shaft.

The plan goes element by element, whichever way the solution is written. Here quantities that only
copy one another become one, and the powers and torques between two shafts are written into the
line that uses them. So the values are the same in both workings, for any choice of givens.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from drives.calc.modelling import sections
from drives.calc.modelling.expressions import Expression, Product, Ref
from drives.calc.modelling.laws import Law
from drives.calc.modelling.layout import Shaft
from drives.calc.modelling.model import Model
from drives.calc.modelling.shafts import LOAD_KEYS, shaft_name, shaft_of, shaft_quantities
from drives.calc.modelling.substitution import substituted
from drives.calc.planning.planner import Plan
from drives.calc.planning.propagation import Move, make_move
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import Text, msg

_THROUGH_A_STAGE = (Law.STAGE_POWER, Law.STAGE_TORQUE)
_MOST_WRITTEN_IN = 16  # quantities; a longer formula keeps a line of its own


@dataclass(frozen=True, slots=True)
class Condensed:
    moves: tuple[Move, ...]
    printed_as: Mapping[str, str]  # for an id that is one with another, the id that is printed
    shafts: Mapping[str, Shaft]  # the printed ids that are named after their shaft
    loads: tuple[str, ...]  # the printed ids of each shaft's power and torque
    shown: tuple[str, ...]


def condense(plan: Plan) -> Condensed:
    model = plan.model
    cells = _cells(model)
    moves = _with_own_torques(plan, cells)
    sources = _sources(model, moves)
    printed_as = _printed_ids(plan, sources, cells)

    def printed(names: Iterable[str]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(printed_as.get(name, name) for name in names))

    # What the task states of an output keeps the output's name, even where it is the shaft's too.
    shafts = {
        printed_as.get(name, name): shaft
        for name, shaft in cells.items()
        if not _of_an_output(model, sources.get(name, name))
    }
    own_lines = (move for move in moves if move.id not in sources)
    lines = _rewritten(model, own_lines, printed_as, shafts)
    loads = printed(name for name in cells if model.quantities[name].key in LOAD_KEYS)
    shown = (name for name in printed(model.shown) if not _is_detail(model, name))
    return Condensed(lines, printed_as, shafts, loads, (*shown, *loads))


def _cells(model: Model) -> dict[str, Shaft]:
    return {
        name: row.shaft for row in shaft_quantities(model.layout) for name in row.cells.values()
    }


def _of_an_output(model: Model, name: str) -> bool:
    return model.quantities[name].owner in model.layout.outputs


def _is_detail(model: Model, name: str) -> bool:
    """A power or torque that gets no line of its own, unless it is a shaft's or is asked for."""
    quantity = model.quantities[name]
    if quantity.key not in LOAD_KEYS or quantity.owner not in model.layout.shaft_of:
        return False
    if _of_an_output(model, name):
        return quantity.kind is Kind.TORQUE and quantity.section is not sections.MACHINE
    return True


def _with_own_torques(plan: Plan, cells: Mapping[str, Shaft]) -> list[Move]:
    """A shaft with a power line of its own gets its torque from that, not from the load's."""
    ties = {
        each.owner: each
        for each in plan.model.relations
        if each.law is Law.TORQUE and f"{each.owner}.torque" in each.names
    }
    known, passed_on, moves = set(plan.model.given), set(), []
    for move in plan.moves:
        if move.relation.law is Law.STAGE_POWER:
            passed_on.add(move.id)
        line = move
        if move.relation.law is Law.TORQUE_HANDOVER and move.id in cells:
            tie = ties[plan.model.quantities[move.id].owner]
            formula, way = tie.solved_for(move.id), tie.way_to(move.id)
            if formula and way and tie.target in passed_on and known.issuperset(formula.names()):
                line = make_move(move.id, formula, way.reason, tie)
        known.add(move.id)
        moves.append(line)
    return moves


def _sources(model: Model, moves: list[Move]) -> dict[str, str]:
    """For each quantity that only repeats another of its shaft, the one that is found first."""
    sources: dict[str, str] = {}
    angular: dict[tuple[Shaft | None, str], str] = {}
    for move in moves:
        shaft = None if move.against else shaft_of(model.layout, model.quantities[move.id])
        if shaft is None or len(move.uses) != 1:
            continue
        used = sources.get(move.uses[0], move.uses[0])
        if shaft_of(model.layout, model.quantities[used]) != shaft:
            continue
        if isinstance(move.expression, Ref):
            sources[move.id] = used
        elif move.relation.law is Law.ANGULAR_SPEED:
            # A speed and an angular speed are converted into each other once on a shaft.
            angular.setdefault((shaft, move.id), used)
            first = angular.setdefault((shaft, used), move.id)
            if first != move.id:
                sources[move.id] = first
    return sources


def _printed_ids(
    plan: Plan, sources: Mapping[str, str], cells: Mapping[str, Shaft]
) -> dict[str, str]:
    model = plan.model
    asked = plan.wanted if model.scheme.wanted else ()
    copies: defaultdict[str, list[str]] = defaultdict(list)
    for name, source in sources.items():
        copies[source].append(name)
    printed_as = {}
    for source, names in copies.items():
        equal, printed = (source, *names), source
        if source not in model.given and not _of_an_output(model, source):
            printed = max(
                equal, key=lambda each: (each in asked, each in cells, _of_an_output(model, each))
            )
        printed_as.update({name: printed for name in equal if name != printed})
    return printed_as


def _rewritten(
    model: Model, moves: Iterable[Move], printed_as: Mapping[str, str], shafts: Mapping[str, Shaft]
) -> tuple[Move, ...]:
    renamed: dict[str, Expression] = {name: Ref(own) for name, own in printed_as.items()}
    details: dict[str, Expression] = {}
    place = {name: index for index, name in enumerate(model.quantities)}
    lines = []
    for move in moves:
        name = printed_as.get(move.id, move.id)
        quantity = model.quantities[move.against or name]
        formula = substituted(move.expression, renamed)
        if quantity.key in LOAD_KEYS or move.relation.law in _THROUGH_A_STAGE:
            formula = _efficiencies_in_order(model, substituted(formula, details), place)
        uses = tuple(dict.fromkeys(printed_as.get(each, each) for each in formula.names()))
        reason = move.reason
        if name in shafts and quantity.kind is Kind.POWER:
            reason = _power_reason(move, shafts[name])
        elif (
            name not in shafts
            and quantity.owner not in model.layout.outputs
            and not move.against
            and _is_detail(model, name)
            and formula.is_smooth()
            and len(uses) <= _MOST_WRITTEN_IN
        ):
            details[name] = formula
        lines.append(replace(move, id=name, expression=formula, uses=uses, reason=reason))
    return tuple(lines)


def _efficiencies_in_order(
    model: Model, formula: Expression, place: Mapping[str, int]
) -> Expression:
    """A stage's efficiency stands before its bearings', also on the way back to the motor."""
    if not isinstance(formula, Product):
        return formula

    def rank(factor: Expression) -> int:
        if isinstance(factor, Ref) and model.quantities[factor.id].kind is Kind.EFFICIENCY:
            return place[factor.id]
        return -1

    return Product(tuple(sorted(formula.over, key=rank)), tuple(sorted(formula.under, key=rank)))


def _power_reason(move: Move, shaft: Shaft) -> Text:
    law, name = move.relation.law, shaft_name(shaft)
    if law is Law.STAGE_POWER and move.id == move.relation.target:
        return msg("{shaft}: the power that is passed to it, less the losses.", shaft=name)
    if law in (Law.STAGE_POWER, Law.POWER_JUNCTION):
        return msg("{shaft}: the power that is taken from it, with the losses.", shaft=name)
    return move.reason
