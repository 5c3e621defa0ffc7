"""Add the relations for sizing reducers and gearboxes, if the scheme uses any of their keys."""

from __future__ import annotations

from drives.calc.modelling.model import Model
from drives.calc.physics.approach import Approach
from drives.calc.schema import sizing_keys, stage_keys
from drives.calc.schema.element_types import Family
from drives.calc.sizing import (
    gearbox,
    nominal_torque,
    notation,
    reducer_choice,
    service_factor,
    shaft_ends,
    short_answer,
    stage_losses,
    teeth,
)

_ELEMENT_KEYS = sizing_keys.names(sizing_keys.ELEMENT_KEYS)
_GROUP_KEYS = sizing_keys.names(sizing_keys.GROUP_KEYS)


def contribute(model: Model, approach: Approach) -> None:
    layout = model.layout
    elements = [
        each
        for each in layout.elements.values()
        if _ELEMENT_KEYS.intersection((*each.givens, *each.settings))
        - stage_keys.names_for(each.type)
    ]
    groups = [group for group in layout.groups if group.has(*_GROUP_KEYS)]
    for element in layout.elements.values():
        if element.family is Family.REDUCER:
            service_factor.classify(model, element)
    if not elements and not groups:
        stages = [each.family for each in layout.elements.values() if each.traits.transmits]
        if stages == [Family.REDUCER]:
            notation.write_ratios_as_reducer_work(model)
        return
    for group in groups:
        gearbox.contribute(model, approach, group)
        nominal_torque.contribute(model, group)
    for element in layout.elements.values():
        teeth.contribute(model, element)
        stage_losses.contribute(model, element)
    for element in elements:
        if element.family is Family.REDUCER:
            service_factor.contribute(model, element)
            reducer_choice.contribute(model, element)
            shaft_ends.contribute(model, element)
    short_answer.drop_steps(model)
    notation.write_ratios_as_reducer_work(model)
