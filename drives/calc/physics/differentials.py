"""A train whose three members all turn gives only speeds.

Its third member brings power in or takes it out, and the scheme does not say from or to where. So
the relations that would carry power or torque across it are taken out of the model.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from drives.calc.modelling.expressions import Values
from drives.calc.modelling.model import Model, part_name
from drives.calc.modelling.relations import Message
from drives.calc.physics.approach import Approach
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import msg
from drives.calc.schema.scheme import DRIVE_ID, Element

_OF_LOADS = (Kind.POWER, Kind.TORQUE, Kind.EFFICIENCY)


def contribute(model: Model, approach: Approach) -> None:
    turning = [each for each in model.layout.elements.values() if each.settings.get("third_turns")]
    if not turning:
        return
    across = {name for element in turning for name in _efficiencies_across(model, element)}
    model.relations[:] = [each for each in model.relations if across.isdisjoint(each.names)]
    for name, quantity in model.quantities.items():
        if quantity.kind in _OF_LOADS:
            model.needed.pop(name, None)
        if name in across:
            model.suggested.pop(name, None)
            model.answers.pop(name, None)
    model.advisers.extend(partial(_only_speeds, element) for element in turning)


def _efficiencies_across(model: Model, element: Element) -> Iterator[str]:
    layout = model.layout
    names = [f"{element.id}.efficiency", f"{DRIVE_ID}.efficiency"]
    names += (
        f"{each}.total_efficiency" for each in layout.elements if element in layout.path(each)
    )
    if element.id in layout.group_of:
        names.append(f"{layout.group_of[element.id].id}.efficiency")
    return (model.aliases.get(name, name) for name in names)


def _only_speeds(element: Element, values: Values) -> Iterator[Message]:
    text = msg(
        "{element}: all three members turn, so only speeds are found across it. Its power "
        "divides between two shafts, and one of them is not in the scheme.",
        element=part_name(element),
    )
    yield Message(text, "note", (f"{element.id}.efficiency",))
