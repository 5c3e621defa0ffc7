"""Adds each opened pair to the model, with the relations of its family and its own section."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

from drives.calc.modelling import sections
from drives.calc.modelling.expressions import Values
from drives.calc.modelling.model import Model, part_name
from drives.calc.modelling.relations import Message, Quantity
from drives.calc.physics.approach import Approach
from drives.calc.quantities.text import msg
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import Element
from drives.calc.stages import (
    belt,
    bevel,
    chain,
    cylindrical,
    friction_pair,
    overload,
    shaft_diameters,
    worm,
)
from drives.calc.stages.stage import Stage

_FAMILIES: dict[Family, Callable[[Stage], None]] = {
    Family.CYLINDRICAL: cylindrical.contribute,
    Family.BEVEL: bevel.contribute,
    Family.WORM: worm.contribute,
    Family.BELT: belt.contribute,
    Family.CHAIN: chain.contribute,
    Family.FRICTION: friction_pair.contribute,
}
# What fixes a pair's sizes once its ratio is known. Each type has only some of these.
_DEFINING = ("driver_teeth", "module", "diameter_factor", "helix_angle", "pitch")
_NEEDS_SIZES = msg("{element}: for its sizes, give also: {names}.")
_NEEDS_TORQUE = msg("{element}: its forces follow once the torque on its driving shaft is known.")


def contribute(model: Model, approach: Approach) -> None:
    overload.contribute(model)
    for place, pair in enumerate(model.layout.elements.values()):
        if pair.id not in model.opened:
            continue
        title = msg("{element}: sizes and forces", element=part_name(pair))
        stage = Stage(model, pair, sections.of_stage(place, pair.id, title))
        _FAMILIES[pair.family](stage)
        if stage.asks_for_all:
            model.advisers.append(partial(_still_needed, pair, _defining(stage)))
    shaft_diameters.contribute(model)


def _defining(stage: Stage) -> dict[str, Quantity]:
    traits = stage.pair.traits
    keys = [key for key in _DEFINING if key in stage]
    if not traits.toothed:
        keys.append("driver_diameter")
    if traits.is_wrapped:
        keys.append("centre_distance")
    return {f"{stage.pair.id}.{key}": stage.model.quantities[stage[key].id] for key in keys}


def _still_needed(
    pair: Element, defining: dict[str, Quantity], values: Values
) -> Iterator[Message]:
    lacking = {name: each.label for name, each in defining.items() if name not in values}
    if f"{pair.id}.ratio" not in values:
        lacking[f"{pair.id}.ratio"] = msg("Ratio")
    if lacking:
        names = tuple(msg("“{label}”", label=label) for label in lacking.values())
        text = _NEEDS_SIZES.filled(element=part_name(pair), names=names)
        yield Message(text, "note", tuple(lacking))
    elif f"{pair.id}.tangential_force" not in values:
        text = _NEEDS_TORQUE.filled(element=part_name(pair))
        yield Message(text, "note", (f"{pair.id}.tangential_force",))


def says_what_is_needed(message: Message, owner: str) -> bool:
    """Whether it is the note on what this stage still needs for its sizes and forces."""
    is_the_note = message.text.template in (_NEEDS_SIZES.template, _NEEDS_TORQUE.template)
    return is_the_note and message.quantities[0].rpartition(".")[0] == owner
