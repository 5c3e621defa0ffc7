"""The efficiency of a catalog reducer: from its size's row, or from the table of worms."""

from __future__ import annotations

from drives.calc.modelling.expressions import Expression, Number, product
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model, part_name
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Way
from drives.calc.modelling.sections import LOAD, ROW_EFFICIENCY, SERVICE
from drives.calc.physics.approach import fixes_ratio
from drives.calc.quantities.text import msg
from drives.calc.schema.scheme import MOTOR_ID, Element
from drives.calc.sizing.reducer_rows import FROM_ROW, ReducerRows, RowEfficiency


def contribute(model: Model, reducer: Element, candidates: ReducerRows, need: Expression) -> None:
    efficiency = model.ref(reducer.id, "efficiency")
    in_rows = all(candidates.figures("efficiency"))
    if not in_rows and any(row.gear_type != "worm" for row in candidates.rows):
        return
    model.ranges.pop(efficiency.id, None)
    if efficiency.id in model.given:
        return
    model.relations[:] = [
        each for each in model.relations if (each.target, each.law) != (efficiency.id, Law.TABLE)
    ]
    if in_rows:
        _from_row(model, reducer, candidates, need)
        _load_first(model, reducer)
    elif reducer.has("efficiency") and (usual := model.catalog.efficiency_range("worm", "2")):
        reason = msg(
            "{element}: the middle of the table's range, taking a worm of 2 starts.",
            element=part_name(reducer),
        )
        middle = (Number(usual.low) + usual.high) / 2
        model.rule(efficiency, middle, Law.TABLE, reason, Rank.ADOPTED)


def _from_row(model: Model, reducer: Element, candidates: ReducerRows, need: Expression) -> None:
    name = reducer.id
    efficiency, ratio = model.ref(name, "efficiency"), model.ref(name, "ratio")
    model.move_to(ROW_EFFICIENCY, efficiency)
    model.answers.pop(efficiency.id, None)
    choices = [RowEfficiency(candidates, ratio, need)]
    if need == model.ref(name, "design_torque"):
        lossless = product(model.ref(name, key) for key in ("service_factor", "torque_in"))
        choices.append(RowEfficiency(candidates, ratio, lossless * ratio, before_losses=True))
    for choice in choices:
        # This is a late-ranked, unchecked assumption, so givens that determine the efficiency win.
        model.relate(efficiency, choice, Law.TABLE, Way(Rank.SIZING, FROM_ROW), assumption=True)


def _load_first(model: Model, reducer: Element) -> None:
    """Print the load's lines before those of the other shafts, because the load selects the row."""
    layout, motor = model.layout, model.parts[MOTOR_ID]
    if motor.has("power", "torque"):
        return
    behind = [each for each in layout.elements.values() if reducer in layout.path(each.id)[:-1]]
    keys = ["power"]
    stages = (each for each in behind if each.traits.transmits)
    if motor.has("catalog") and not fixes_ratio(reducer) and all(map(fixes_ratio, stages)):
        keys += ["speed", "angular_speed"]
    names = {f"{each.id}.{key}" for each in (reducer, *behind) for key in keys}
    names |= {f"{each.id}.{key}_in" for each in behind for key in keys}
    found = {model.ref(*name.rsplit(".", 1)) for name in names if model.has(name)}
    loads = {model.ref(name, key) for name in layout.outputs for key in keys}
    model.move_to(LOAD, *found - loads)
    model.move_to(SERVICE, model.ref(reducer.id, "torque"))
