"""Which way the shafts turn past an epicyclic train. Its teeth or its speeds may decide that."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from drives.calc.modelling.layout import Layout, direction_after
from drives.calc.schema.element_types import Family
from drives.calc.schema.epicyclic_form import train_of
from drives.calc.schema.scheme import MOTOR_ID, Element


def directed(layout: Layout, values: Mapping[str, float]) -> Layout:
    """The same layout, with the directions that follow from a solution's values."""
    if not any(each.family is Family.EPICYCLIC for each in layout.elements.values()):
        return layout
    shafts = {MOTOR_ID: layout.shafts[0]}
    for shaft in layout.shafts[1:]:
        element = layout.elements[shaft.source]
        before = shafts[layout.shaft_of[element.after].source].direction
        direction = direction_after(element, before)
        if element.family is Family.EPICYCLIC and before and (turn := _turn(element, values)):
            direction = before * turn
        shafts[shaft.source] = replace(shaft, direction=direction)
    shaft_of = {name: shafts[shaft.source] for name, shaft in layout.shaft_of.items()}
    return replace(layout, shafts=tuple(shafts.values()), shaft_of=shaft_of)


def _turn(element: Element, values: Mapping[str, float]) -> int | None:
    train = train_of(element)
    key = f"{train.output}_speed" if train.third_turns else "signed_ratio"
    signed = values.get(f"{element.id}.{key}")
    return (1 if signed > 0 else -1) if signed else train.turn
