"""The convention "no losses": every efficiency that the scheme says nothing about is 1."""

from __future__ import annotations

from drives.calc.modelling import sections
from drives.calc.modelling.model import Model, part_name
from drives.calc.physics.approach import Approach
from drives.calc.quantities.text import msg
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import DRIVE_ID, Element


def contribute(model: Model, approach: Approach) -> None:
    """It comes after the subjects that compute an efficiency, as from a worm's friction."""
    if not model.scheme.conventions.get("lossless"):
        return
    settled = {*model.given, *model.scheme.wanted, *(each.target for each in model.relations)}
    settled -= {f"{each.id}.efficiency" for each in _worms_without_friction(model)}
    in_a_total = _in_stated_totals(model)
    for name, element in model.layout.elements.items():
        efficiency = model.ref(name, "efficiency")
        if efficiency.id in settled or name in in_a_total:
            continue
        reason = msg("{element}: its losses are neglected.", element=part_name(element))
        model.adopt(efficiency, 1, reason)
        model.move_to(sections.ADOPTED, efficiency)
        for listing in (model.shown, model.answers, model.suggested, model.ranges):
            listing.pop(efficiency.id, None)


def _worms_without_friction(model: Model) -> list[Element]:
    """A worm with sizes has a formula for its efficiency, even when nothing can be put into it."""
    keys = ("efficiency", "friction", "reduced_friction", "churning_factor")
    worms = (each for each in model.layout.elements.values() if each.family is Family.WORM)
    return [each for each in worms if each.id in model.opened and not model.asks(each, *keys)]


def _in_stated_totals(model: Model) -> set[str]:
    """The elements whose losses a stated total covers. They cannot all be 1.

    If the task asks for one element's efficiency, that element takes the whole loss.
    """
    layout = model.layout
    totals = [layout.members(group) for group in layout.groups if group.has("efficiency")]
    totals += [layout.path(end) for end in layout.ends if model.parts[end].has("total_efficiency")]
    if model.parts[DRIVE_ID].has("efficiency"):
        totals.append(list(layout.elements.values()))
    return {
        member.id
        for members in totals
        if not any(model.wants(member, "efficiency") for member in members)
        for member in members
    }
