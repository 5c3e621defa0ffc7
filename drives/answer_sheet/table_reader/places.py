"""The places in a drive that a row of a shaft table can stand for."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from drives.answer_sheet.table_reader.labels import ShaftRole
from drives.calc.modelling.layout import Layout, Shaft
from drives.calc.modelling.shafts import SHAFT_COLUMNS, ShaftQuantities, shaft_quantities
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import MOTOR_ID, Element
from drives.calc.solution import Solution


@dataclass(frozen=True, slots=True)
class Place:
    """A shaft, or a working machine that has a row of its own after its shaft's."""

    code: str  # the id of the shaft's source, or of the output
    shaft: Shaft
    is_machine: bool
    is_coupled: bool  # a coupling joins it to another shaft, so a table may count the two as one
    roles: frozenset[ShaftRole]
    # By key, the ids along the shaft: from before its bearings to after them.
    ids: Mapping[str, tuple[str, ...]]

    @property
    def name(self) -> Text:
        if self.is_machine:
            return msg("output {id}", id=self.code)
        return msg("shaft {number}", number=self.shaft.label)


def places_of(solution: Solution) -> tuple[Place, ...]:
    layout = solution.layout
    places = []
    for row in shaft_quantities(layout):
        places.append(_shaft(layout, row))
        outputs = (name for name in layout.outputs if layout.shaft_of[name] == row.shaft)
        places += [_machine(solution, row, name) for name in outputs]
    return tuple(places)


def _shaft(layout: Layout, row: ShaftQuantities) -> Place:
    source = layout.elements.get(row.shaft.source)
    driven = [each for each in layout.elements.values() if layout.shaft_of[each.after] == row.shaft]
    ids = {
        "speed": (row.speed,),
        "angular_speed": (row.angular_speed,),
        "power": tuple(f"{part}.power" for part in row.parts),
        "torque": tuple(f"{part}.torque" for part in row.parts),
    }
    is_coupled = any(each and each.family is Family.COUPLING for each in (source, *driven))
    return Place(row.shaft.source, row.shaft, False, is_coupled, _roles(source, driven), ids)


def _roles(source: Element | None, driven: list[Element]) -> frozenset[ShaftRole]:
    is_geared = source is not None and _is_in_gearbox(source)
    drives_gears = any(map(_is_in_gearbox, driven))
    drives_stage = any(each.traits.transmits for each in driven)
    is_last = any(each.is_output for each in driven) or not driven
    roles = {
        ShaftRole.MOTOR: source is None,
        ShaftRole.MACHINE: is_last,
        ShaftRole.FAST: drives_gears and not is_geared,
        ShaftRole.INTERMEDIATE: source is not None and source.traits.transmits and drives_stage,
        ShaftRole.SLOW: is_geared and not drives_gears,
        ShaftRole.INPUT: source is None or (drives_gears and not is_geared),
        ShaftRole.OUTPUT: is_last or (is_geared and not drives_gears),
    }
    return frozenset(role for role, holds in roles.items() if holds)


def _is_in_gearbox(element: Element) -> bool:
    enclosed = element.settings.get("enclosed", element.traits.enclosed)
    return element.traits.transmits and bool(enclosed)


def _machine(solution: Solution, row: ShaftQuantities, name: str) -> Place:
    ids = {key: (f"{name}.{key}",) for key in SHAFT_COLUMNS}
    if f"{name}.actual_speed" in solution.values:
        ids |= {"speed": (f"{name}.actual_speed",), "angular_speed": (row.angular_speed,)}
    return Place(
        name, row.shaft, True, False, frozenset({ShaftRole.MACHINE, ShaftRole.OUTPUT}), ids
    )


def rated_scale(solution: Solution) -> float:
    """How many times larger the powers are in a table that starts from the rated power."""
    rated, used = (solution.values.get(f"{MOTOR_ID}.{key}") for key in ("rated_power", "power"))
    return rated / used if rated and used else 1.0
