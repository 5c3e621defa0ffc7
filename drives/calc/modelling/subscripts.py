"""The subscripts that tie a symbol to its wheel, element or shaft."""

from __future__ import annotations

import re

from drives.calc.modelling.layout import Layout, Wheel
from drives.calc.quantities.symbols import MOTOR, Word
from drives.calc.schema.scheme import MOTOR_ID

_GEAR_NUMBER = re.compile(r"[zZ](\d+)")


def driven_side(layout: Layout, name: str) -> str | Word:
    """K2 in n_K2: the driven wheel, or the element itself where it shows none."""
    if name == MOTOR_ID:
        return MOTOR
    return layout.driven[name].name if name in layout.driven else name


def wheel_number(wheel: Wheel) -> str:
    """1 in z_1."""
    match = _GEAR_NUMBER.fullmatch(wheel.name)
    return match[1] if match else wheel.name


def stage(layout: Layout, name: str) -> str:
    """1-2 in u_1-2 for numbered gears; else the element's id, unless that names a wheel too."""
    if name in layout.drivers:
        wheels = (layout.drivers[name], layout.driven[name])
        if all(_GEAR_NUMBER.fullmatch(wheel.name) for wheel in wheels):
            return "-".join(map(wheel_number, wheels))
        if name.casefold() in layout.wheel_names:
            return "-".join(wheel.name for wheel in wheels)
    return name
