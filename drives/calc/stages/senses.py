"""Which way the gears of a pair turn, and which way the forces on them point.

The driver's axis is x, and the power arrives along it from the left. The driven gear is below the
driver, y points up, and z points towards the viewer. Clockwise is as seen from the left.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from drives.calc.modelling.layout import Layout
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import Element


class Vector(NamedTuple):
    x: int = 0
    y: int = 0
    z: int = 0

    def __neg__(self) -> Vector:
        return Vector(-self.x, -self.y, -self.z)


@dataclass(frozen=True, slots=True)
class WheelSenses:
    spin: Vector  # by the right-hand rule
    hand: int  # of its helix or thread: 1 right, -1 left, 0 for straight teeth
    forces: Mapping[str, Vector]  # by "tangential", "radial" and "axial"


def driver_direction(layout: Layout, pair: Element) -> int:
    """1 for clockwise: as stated, else as the motor turns the shaft, else assumed."""
    if "rotation" in pair.settings:
        return 1 if pair.settings["rotation"] == "cw" else -1
    return layout.shaft_of[pair.after].direction or 1


def senses(layout: Layout, pair: Element) -> tuple[WheelSenses, WheelSenses]:
    """Of the driver and of the driven gear."""
    turn = driver_direction(layout, pair)
    is_inclined = pair.family is Family.WORM or pair.traits.helical
    hand = (-1 if pair.settings.get("hand") == "left" else 1) * is_inclined
    # The driver is held back against its motion, and pushed towards its own axis.
    tangential, radial = Vector(z=turn), Vector(y=1)
    # It is pushed the way that it would advance as a screw, or away from the apex of its cone.
    axial = Vector(x=-1 if pair.family is Family.BEVEL else hand * turn)
    if pair.family is Family.BEVEL:
        driven = _wheel(Vector(y=-turn), 0, -tangential, -axial, -radial)
    elif pair.family is Family.WORM:
        driven = _wheel(Vector(z=hand * turn), hand, -axial, -radial, -tangential)
    else:
        same = 1 if pair.settings.get("internal") else -1
        driven = _wheel(Vector(x=same * turn), same * hand, -tangential, -radial, -axial)
    return _wheel(Vector(x=turn), hand, tangential, radial, axial), driven


def _wheel(spin: Vector, hand: int, *forces: Vector) -> WheelSenses:
    named = zip(("tangential", "radial", "axial"), forces, strict=True)
    return WheelSenses(spin, hand, {name: force for name, force in named if any(force)})
