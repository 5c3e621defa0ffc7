"""The application factor: the machine's overload, with which forces and shafts are calculated."""

from __future__ import annotations

from dataclasses import replace

from drives.calc.modelling import sections
from drives.calc.modelling.expressions import ONE, Expression
from drives.calc.modelling.model import Model
from drives.calc.modelling.ranks import Rank
from drives.calc.quantities.symbols import COMPUTED, symbol
from drives.calc.schema.scheme import DRIVE_ID, MOTOR_ID
from drives.calc.stages.stage import NOT_GIVEN, assume, state

_FACTOR = "application_factor"
_TORQUE = "design_torque"


def contribute(model: Model) -> None:
    drive = model.parts[DRIVE_ID]
    # A reducer with a service factor has declared its own design torque.
    parts = [
        model.parts[name]
        for name in (MOTOR_ID, *model.layout.elements)
        if not model.has(f"{name}.{_TORQUE}")
    ]
    asked = [part for part in parts if model.asks(part, _TORQUE)]
    if not (asked or model.asks(drive, _FACTOR)):
        return
    factor = model.declare(drive, _FACTOR, symbol("K", "A"), sections.DESIGN_TORQUES)
    model.typical[factor.id] = 1.25
    assume(model, factor, ONE, NOT_GIVEN)
    sources = {shaft.source: shaft for shaft in model.layout.shafts}
    for part in parts:
        if part.id not in sources and part not in asked:
            continue
        torque = model.ref(part.id, "torque")
        plain = model.quantities[torque.id].symbol
        sign = replace(plain, subscript=(*plain.subscript, ",", COMPUTED))
        if model.layout.by_shaft and part.id in sources:
            sign = symbol("T", sources[part.id].label, ",", COMPUTED)
        design = model.declare(part, _TORQUE, sign, sections.DESIGN_TORQUES)
        state(model, design, factor * torque, Rank.FORCES)
        if drive.has(_FACTOR) and not model.scheme.wanted:
            model.show(design)


def overloaded(model: Model, load: Expression) -> Expression:
    """A torque or a power times the application factor, where the scheme has one."""
    return model.ref(DRIVE_ID, _FACTOR) * load if model.has(f"{DRIVE_ID}.{_FACTOR}") else load
