"""A stage's efficiency at three levels: no losses, a figure for the pair, or mesh and bearings."""

from __future__ import annotations

from drives.calc.modelling import subscripts
from drives.calc.modelling.expressions import ONE, Number, Ref
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model, part_name
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import RecommendedRange
from drives.calc.modelling.sections import LOSSES
from drives.calc.quantities.symbols import Word, symbol
from drives.calc.quantities.text import msg
from drives.calc.schema.scheme import Element

_OF_A_PAIR = RecommendedRange(Number(0.98), Number(0.985))  # with its bearings
_MESH = Word("z", "z", "з")
_BEARINGS = Word("b", "l", "п")


def contribute(model: Model, element: Element) -> None:
    if element.is_output:
        return
    group = model.layout.group_of.get(element.id)
    level = group.settings.get("losses") if group else None
    efficiency, name = model.ref(element.id, "efficiency"), part_name(element)
    is_open, is_gear = not element.has("efficiency"), element.traits.is_involute_pair
    if element.has("mesh_efficiency", "bearing_efficiency") or (
        level == "apart" and is_gear and is_open
    ):
        _apart(model, element, efficiency)
    elif level == "none" and is_open:
        model.ranges.pop(efficiency.id, None)
        reason = msg("{element}: a rough calculation neglects the losses.", element=name)
        model.rule(efficiency, ONE, Law.DEFAULT, reason, Rank.ADOPTED)
    elif level == "per_pair" and is_gear:
        model.ranges[efficiency.id] = _OF_A_PAIR
        if not is_open:
            return
        reason = msg("{element}: a gear pair loses about 2 %, its bearings included.", element=name)
        model.rule(efficiency, _OF_A_PAIR.low, Law.DEFAULT, reason, Rank.ADOPTED)
    else:
        return
    model.move_to(LOSSES, efficiency)
    model.answers.pop(efficiency.id, None)
    if group and level:
        whole = model.ref(group.id, "efficiency")
        model.move_to(LOSSES, whole)
        model.show(whole)


def _apart(model: Model, pair: Element, efficiency: Ref) -> None:
    stage, name = subscripts.stage(model.layout, pair.id), part_name(pair)
    mesh = model.declare(pair, "mesh_efficiency", symbol("η", _MESH, ",", stage), LOSSES)
    bearings = model.declare(pair, "bearing_efficiency", symbol("η", _BEARINGS, ",", stage), LOSSES)
    reason = msg("{element}: the mesh and the bearings each lose.", element=name)
    model.state(efficiency, mesh * bearings, reason)
    model.ranges.pop(efficiency.id, None)
    model.show(mesh, bearings)
    model.suggest(mesh, bearings)
    if pair.has("efficiency"):
        return
    for factor, span, what in (
        (mesh, model.catalog.efficiency_range(pair.type, "enclosed"), name),
        (bearings, model.catalog.efficiency_range("bearings"), msg("Pair of bearings")),
    ):
        if span:
            reason = msg("{element}: the middle of the table's range.", element=what)
            model.rule(factor, (Number(span.low) + span.high) / 2, Law.TABLE, reason)
