"""Rank quantities, so that those describing a drive come before those derived from them."""

from __future__ import annotations

from collections.abc import Iterable

from drives.calc.modelling.model import Model
from drives.calc.modelling.relations import Quantity
from drives.calc.schema.scheme import MOTOR_ID, Element, Group

_DESCRIPTIVE = (
    "driver_teeth", "driven_teeth", "sun_teeth", "ring_teeth", "helix_angle",
    "driver_diameter", "driven_diameter",
    "synchronous_speed", "slip", "diameter", "teeth", "pitch", "mass", "counterweight", "friction",
    "angle", "flow", "pressure", "falls", "starts", "lead", "thread_angle", "rolling_arm",
    "journal_diameter", "journal_friction", "machine_efficiency",
)  # fmt: skip
_MOTOR_SPEED = ("speed", "angular_speed")
_LOAD = ("force", "rope_force", "torque", "power")
_RESULTS = (
    "velocity", "speed", "angular_speed", "total_ratio", "ratio", "rated_power", "power", "torque",
    "required_power", "power_in", "torque_in", "total_efficiency", "efficiency", "reduced_inertia",
)  # fmt: skip


def by_precedence(model: Model, names: Iterable[str]) -> list[str]:
    """Sort the names by precedence. Of two redundant givens, the later one becomes a check."""
    return sorted(names, key=lambda name: _precedence(model, model.quantities[name]))


def _precedence(model: Model, quantity: Quantity) -> tuple[int, int]:
    key, part = quantity.key, model.parts[quantity.owner]
    if quantity.id in model.typical:
        return 0, _DESCRIPTIVE.index("ring_teeth")
    if key in _DESCRIPTIVE:
        return 0, _DESCRIPTIVE.index(key)
    if key in ("ratio", "efficiency") and isinstance(part, (Element, Group)):
        return 1, isinstance(part, Group)
    if part.id == MOTOR_ID and key in _MOTOR_SPEED:
        return 2, _MOTOR_SPEED.index(key)
    if key in _LOAD and isinstance(part, Element) and not model.layout.children[part.id]:
        return 3, _LOAD.index(key) + (0 if quantity.id in model.given else len(_LOAD))
    if quantity.section.owner:
        return 7, 0
    if key in _RESULTS:
        return 5, _RESULTS.index(key)
    return (4, 0) if quantity.id in model.given or quantity.id in model.suggested else (6, 0)
