"""What sort of task a scheme is, judged from which keys it states."""

from __future__ import annotations

from dataclasses import dataclass

from drives.calc.modelling.model import Model
from drives.calc.schema import epicyclic_form
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import MOTOR_ID, Element, Group

_LOAD_KEYS = ("power", "torque", "force", "mass", "flow", "pressure", "rope_force")


@dataclass(frozen=True, slots=True)
class Approach:
    exact: bool  # torque through the angular speed, not through 9549 or 9550
    designing: bool  # the required power comes first, straight from the loads
    scaled: bool  # the shaft table runs from the rated power, apart from the loads
    stepped: bool  # some load changes over a cycle
    deviating: frozenset[str]  # outputs whose actual speed may miss the required one


def approach_to(model: Model) -> Approach:
    scheme, layout = model.scheme, model.layout
    motor, conventions = scheme.motor, scheme.conventions
    ends = [layout.elements[name] for name in layout.ends]
    stepped = any(end.settings.get("load_steps") for end in ends)
    loaded = [end.is_output and end.has(*_LOAD_KEYS) for end in ends]
    scaled = conventions["power_basis"] == "rated" and bool(ends) and all(loaded)
    chooses = motor.has("catalog", "designation", "rated_power", "required_power")
    one_machine = len(ends) == 1 and ends[0].is_machine
    # A load that is a torque or a force has no power until the motor's speed has reached it.
    direct = all(end.has("power", "velocity", "flow") or demands_speed(end) for end in ends)
    designing = (
        (chooses or one_machine) and not motor.has("power", "torque") and all(loaded) and direct
    )
    return Approach(
        exact=conventions["torque_constant"] == "exact",
        designing=bool(ends) and (designing or scaled or stepped),
        scaled=scaled,
        stepped=stepped,
        deviating=frozenset(end.id for end in ends if _deviates(model, end)),
    )


def demands_speed(output: Element) -> bool:
    """Whether the output's own keys fix its speed."""
    turns = output.has("diameter") or (output.has("teeth") and output.has("pitch", "module"))
    if output.machine == "screw":
        turns = output.has("lead", "pitch", "lead_angle")
    return output.has("speed", "angular_speed") or (output.has("velocity") and turns)


def fixes_ratio(stage: Element) -> bool:
    """Whether the stage's own keys fix its ratio."""
    if stage.family is Family.EPICYCLIC and epicyclic_form.fixes_ratio(stage):
        return True
    pairs = ["driver_teeth driven_teeth", "sun_teeth ring_teeth"]
    if stage.family is not Family.WORM:
        pairs.append("driver_diameter driven_diameter")
    return stage.has("ratio", "target_ratio") or any(
        all(map(stage.has, pair.split())) for pair in pairs
    )


def aims_at_ratio(group: Group) -> bool:
    """Whether the gearbox is laid out for a ratio that its stages may then miss a little."""
    return group.has("target_ratio", "ratio_series", "standard_ratio")


def _deviates(model: Model, output: Element) -> bool:
    """A catalog's speed and whole teeth cannot be set at will, so they may miss a little."""
    motor = model.parts[MOTOR_ID]
    if not output.is_output or not demands_speed(output):
        return False
    stated = motor.has("speed", "angular_speed", "slip")
    if not stated and not motor.has("synchronous_speed", "designation"):
        return False
    stages = [each for each in model.layout.path(output.id) if each.traits.transmits]
    groups = model.layout.group_of
    aimed = {s.id for s in stages if s.id in groups and aims_at_ratio(groups[s.id])}
    housed = aimed | {s.id for s in stages if s.id in groups and groups[s.id].has("ratio")}
    if not all(fixes_ratio(stage) or stage.id in housed for stage in stages):
        return output.has("allowed_deviation") and output.has("total_ratio")
    from_catalog = not stated and motor.has("catalog", "designation")
    rounded = bool(aimed) or any(stage.has("target_ratio") for stage in stages)
    return output.has("allowed_deviation") or from_catalog or rounded
