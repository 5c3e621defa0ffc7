"""The force that a machine needs to move its mass: weight, friction and rolling resistance."""

from __future__ import annotations

from collections.abc import Callable

from drives.calc.modelling.expressions import Expression, Function, Ref, total
from drives.calc.physics.machine_quantities import Machine
from drives.calc.quantities.symbols import Word
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.machine_types import ROLLING_KEYS

_COUNTERWEIGHT = Word("cw", "pt", "пр")
_JOURNAL = Word("j", "r", "ц")
_ROLLING = Word("roll", "k", "к")


def moves_a_mass(machine: Machine) -> bool:
    """Whether the force is tied to a mass. A conveyor's, a rack's or a screw's may stand alone."""
    match machine.output.machine:
        case "conveyor" | "rack":
            return machine.asks("mass", "friction", "angle")
        case "screw":
            # Beside a force, the mass is a slide's, and counts only as an inertia.
            return machine.asks("mass") and not all(map(machine.output.has, ("mass", "force")))
    return True


def force_on(machine: Machine, mass: Ref) -> tuple[Expression, Text]:
    """The formula of the force, and its reason."""
    return _FORCES[machine.output.machine](machine, mass)


def _lifted(machine: Machine, mass: Ref) -> tuple[Expression, Text]:
    if not machine.output.has("counterweight"):
        return mass * machine.gravity(), msg("The weight of the load.")
    counterweight = machine.quantity("counterweight", "m", _COUNTERWEIGHT)
    return (mass - counterweight) * machine.gravity(), msg("The weight that is not balanced.")


def _on_the_level(machine: Machine, mass: Ref) -> tuple[Expression, Text]:
    friction = machine.quantity("friction", "μ")
    if machine.asks(*ROLLING_KEYS):
        _rolling_resistance(machine, friction)
    return mass * machine.gravity() * friction, msg("The friction of the moving mass.")


def _rolling_resistance(machine: Machine, friction: Ref) -> None:
    arms: list[Expression] = []
    if machine.asks("rolling_arm"):
        arms.append(2 * machine.quantity("rolling_arm", "f", _ROLLING))
    if machine.asks("journal_diameter", "journal_friction"):
        sliding = machine.quantity("journal_friction", "μ", _JOURNAL)
        arms.append(sliding * machine.quantity("journal_diameter", "d", _JOURNAL))
    reason = msg("The resistance of the wheel and its journal, referred to the wheel's rim.")
    machine.model.state(friction, total(arms) / machine.quantity("diameter", "D"), reason)
    machine.model.show(friction)


def _on_a_slope(machine: Machine, mass: Ref) -> tuple[Expression, Text]:
    if not machine.output.has("angle"):
        return _on_the_level(machine, mass)
    friction = machine.quantity("friction", "μ")
    angle = machine.quantity("angle", "α")
    if machine.output.machine == "rack" and not machine.output.has("force", "torque", "power"):
        machine.model.adopt(friction, 0, msg("None is given."))
    resistance = Function("sin", angle) + friction * Function("cos", angle)
    return mass * machine.gravity() * resistance, msg(
        "Lifting along the slope, and friction on it."
    )


_FORCES: dict[str, Callable[[Machine, Ref], tuple[Expression, Text]]] = {
    "hoist": _lifted,
    "screw": _lifted,
    "travel": _on_the_level,
    "conveyor": _on_a_slope,
    "rack": _on_a_slope,
}
