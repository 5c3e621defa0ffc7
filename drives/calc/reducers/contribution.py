"""The relations of reducer work. A scheme that states none of its keys gets none of them."""

from __future__ import annotations

from drives.calc.model import Model
from drives.calc.parts.approach import Approach
from drives.calc.reducers import (
    answers,
    derating,
    gearbox,
    headings,
    inertia,
    keys,
    losses,
    rating,
    selection,
    service_factor,
    shaft_ends,
    teeth,
)

_ELEMENT_KEYS = keys.names(keys.ELEMENT_KEYS)
_GROUP_KEYS = keys.names(keys.GROUP_KEYS)


def contribute(model: Model, approach: Approach) -> None:
    layout = model.layout
    derating.contribute(model)
    inertia.contribute(model, approach)
    elements = [
        each
        for each in layout.elements.values()
        if not _ELEMENT_KEYS.isdisjoint((*each.givens, *each.settings))
    ]
    groups = [group for group in layout.groups if group.has(*_GROUP_KEYS)]
    for element in layout.elements.values():
        if element.type == "reducer":
            service_factor.classify(model, element)
    if not elements and not groups:
        if [each.type for each in layout.elements.values() if each.traits.transmits] == ["reducer"]:
            headings.write_ratios_as_reducer_work(model)
        return
    for group in groups:
        gearbox.contribute(model, approach, group)
        rating.contribute(model, group)
    for element in layout.elements.values():
        teeth.contribute(model, element)
        losses.contribute(model, element)
    for element in elements:
        if element.type == "reducer":
            service_factor.contribute(model, element)
            selection.contribute(model, element)
            shaft_ends.contribute(model, element)
    answers.drop_steps(model)
    headings.write_ratios_as_reducer_work(model)
