"""Keep the answer short: intermediate values are printed as steps, but not listed as results."""

from __future__ import annotations

from collections.abc import Iterator

from drives.calc.modelling.model import Model
from drives.calc.schema.scheme import MOTOR_ID

# If a part's answer includes the key, the listed quantities are only intermediate steps.
_STEPS_TO = {
    "nominal_torque": ("design_torque",),
    "permitted_service_factor": ("design_torque",),
    "driven_teeth": ("ratio", "actual_centre_distance"),
    "ratio": ("standard_ratio",),
}


def drop_steps(model: Model) -> None:
    steps = dict.fromkeys(name for name in _steps(model) if name in model.answers)
    for name in steps:
        del model.answers[name]
        model.shown[name] = None


def _steps(model: Model) -> Iterator[str]:
    def asks(name: str) -> bool:
        return name in model.answers and name not in model.given

    for owner, part in model.parts.items():
        in_gearbox = owner in model.layout.group_of or part in model.layout.groups
        for result, keys in _STEPS_TO.items():
            if asks(f"{owner}.{result}") and (in_gearbox or result != "driven_teeth"):
                yield from (f"{owner}.{key}" for key in keys)
        if owner != MOTOR_ID and asks(f"{owner}.designation"):
            keys = ("speed", "torque", "reduced_inertia", "permitted_power", "cyclic_duration")
            yield from (f"{MOTOR_ID}.{key}" for key in keys)
            yield from (f"{output}.speed" for output in model.layout.outputs)
