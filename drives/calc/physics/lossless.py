"""The convention "no losses": every efficiency that the scheme says nothing about is 1."""

from __future__ import annotations

from drives.calc.modelling import sections
from drives.calc.modelling.model import Model, part_name
from drives.calc.physics.approach import Approach
from drives.calc.quantities.text import msg
from drives.calc.schema.scheme import DRIVE_ID


def contribute(model: Model, approach: Approach) -> None:
    """It comes after the subjects that compute an efficiency, as from a worm's friction."""
    if not model.scheme.conventions.get("lossless"):
        return
    settled = {*model.given, *model.scheme.wanted, *(each.target for each in model.relations)}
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
