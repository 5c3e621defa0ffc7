"""What pairs of every family share: the velocity and the tangential force, and a gear's module."""

from __future__ import annotations

from drives.calc.modelling.expressions import PI, Ref
from drives.calc.quantities.symbols import Word
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.stage_keys import PRESSURE_ANGLE
from drives.calc.stages.overload import overloaded
from drives.calc.stages.stage import Stage

FRICTION = Word("μ", "μ", "f")
EQUAL_AND_OPPOSITE = msg("the gears press on each other with equal and opposite forces")


def module_stand_ins(stage: Stage, module: Ref) -> None:
    """The circular and the diametral pitch, either of which may be given in the module's place."""
    if stage.asks("circular_pitch"):
        stage.size(stage.declare("circular_pitch", stage.sign("p")), PI * module)
    if stage.asks("diametral_pitch"):
        stage.size(stage.declare("diametral_pitch", stage.sign("P", "d")), 25.4 / module)


def pressure_angle(stage: Stage, *head: str) -> Ref:
    why = msg("that of the standard tooth profile")
    return stage.default("pressure_angle", stage.sign("α", *head), PRESSURE_ANGLE, why)


def velocity(stage: Stage, driver_diameter: Ref, driven_diameter: Ref | None = None) -> Ref:
    """With ``driven_diameter``, the driven wheel's rim moves just as fast as the driver's."""
    found = stage.declare("velocity", stage.sign("v"))
    stage.load(found, PI * driver_diameter * stage["speed_in"] / 60000)
    if driven_diameter:
        stage.load_shortcut(found, PI * driven_diameter * stage["speed"] / 60000)
    stage.show(found)
    return found


def tangential_force(stage: Stage, diameter: Ref, why: Text | None = None) -> Ref:
    model, is_gear = stage.model, stage.pair.traits.is_gear_pair
    sign = stage.wheel_sign("driver", "F", "t") if is_gear else stage.sign("F", "t")
    force = stage.declare("tangential_force", sign)
    stage.load(force, 2000 * overloaded(model, stage["torque_in"]) / diameter, why)
    stage.load_shortcut(force, 1000 * overloaded(model, stage["power_in"]) / stage["velocity"])
    stage.answer(force)
    return force


def force_on_driver(stage: Stage, direction: str) -> Ref:
    """Declare the "radial" or the "axial" force."""
    return stage.declare(f"{direction}_force", stage.wheel_sign("driver", "F", direction[0]))


def reaction(stage: Stage, direction: str, force: Ref, *, own_line: bool = False) -> None:
    """A force on the driven gear, which is as large as ``force`` on the driver."""
    opposite = stage.declare(
        f"driven_{direction}_force", stage.wheel_sign("driven", "F", direction[0])
    )
    stage.load(opposite, force, EQUAL_AND_OPPOSITE)
    if own_line:
        stage.show(opposite)
