"""Recipes for tasks on one stage's sizes and forces."""

from __future__ import annotations

import math
from typing import Any

from drives.calc.practice import figures
from drives.calc.practice.dice import round_figure
from drives.calc.practice.draft import TORQUE_CONSTANT, Draft, require
from drives.calc.schema.scheme import Document

_MODULES = (2, 2.5, 3, 4, 5)
_HELIX_ANGLES = (8, 10, 12, 14, 15, 16, 18, 20)
_OVERLOADS = (1.1, 1.25, 1.35, 1.5)
_CHAINS = (("08B", 12.7, 1.5), ("10B", 15.875, 3), ("12B", 19.05, 5.5), ("16B", 25.4, 18.5))
_FORCES = "tangential_force radial_force axial_force"


def _task(draft: Draft, kind: str, wanted: str, **keys: Any) -> Document:
    """A motor of known power, this stage and an output. ``wanted`` lists the stage's keys."""
    draft.start_motor()
    draft.motor.setdefault("power", draft.dice.pick(figures.MOTOR_POWERS))
    name = draft.add(kind, "open", **keys)
    if "reduced_friction" in keys:
        del draft.elements[name]["efficiency"]
    draft.output()
    return draft.document(*(f"{name}.{key}" for key in wanted.split()))


def _overloaded(draft: Draft, document: Document) -> Document:
    return document | {"drive": {"application_factor": draft.dice.pick(_OVERLOADS)}}


def _teeth(draft: Draft, kind: str) -> dict[str, int]:
    usual = figures.RATIOS[kind]
    small = draft.dice.pick(figures.PINION_TEETH)
    large = round(small * draft.dice.between(min(usual), max(usual)))
    require(math.gcd(small, large) == 1 and min(usual) <= large / small <= max(usual))
    return {"driver_teeth": small, "driven_teeth": large}


def _gears(draft: Draft, kind: str) -> dict[str, float]:
    sizes: dict[str, float] = {**_teeth(draft, kind), "module": draft.dice.pick(_MODULES)}
    return sizes | ({"helix_angle": draft.dice.pick(_HELIX_ANGLES)} if kind == "helical" else {})


def spur_pair(draft: Draft) -> Document:
    wanted = "driver_diameter driven_diameter centre_distance tangential_force radial_force"
    return _task(draft, "spur", wanted, **_gears(draft, "spur"))


def helical_pair(draft: Draft) -> Document:
    wanted = f"driver_diameter driver_tip_diameter centre_distance {_FORCES}"
    return _task(draft, "helical", wanted, **_gears(draft, "helical"))


def helical_pair_and_shafts(draft: Draft) -> Document:
    wanted = f"{_FORCES} least_shaft_diameter shaft_diameter"
    document = _overloaded(draft, _task(draft, "helical", wanted, **_gears(draft, "helical")))
    document["drive"]["shear_stress"] = draft.dice.pick((20, 25, 30, 35))
    return document


def bevel_sizes(draft: Draft) -> Document:
    wanted = "driver_cone_angle cone_distance face_width driver_mean_diameter driver_tip_diameter"
    factor = draft.dice.pick((0.25, 0.28, 0.3))
    return _task(draft, "bevel", wanted, **_gears(draft, "bevel"), width_factor=factor)


def bevel_forces(draft: Draft) -> Document:
    wanted = f"driver_cone_angle driver_mean_diameter {_FORCES}"
    factor = draft.dice.pick((0.25, 0.28, 0.3))
    return _task(draft, "bevel", wanted, **_gears(draft, "bevel"), width_factor=factor)


def bevel_wheel(draft: Draft) -> Document:
    sizes = _gears(draft, "bevel")
    distance = sizes["module"] * math.hypot(sizes["driver_teeth"], sizes["driven_teeth"]) / 2
    wanted = "velocity driven_tangential_force driven_radial_force driven_axial_force"
    width = round_figure(0.28 * distance)
    return _overloaded(draft, _task(draft, "bevel", wanted, **sizes, face_width=width))


def _worm(draft: Draft) -> dict[str, float]:
    starts = draft.dice.pick((2, 4))
    draft.motor["power"] = draft.dice.pick(figures.MOTOR_POWERS[:6])
    return {
        "driver_teeth": starts,
        "driven_teeth": draft.dice.pick(range(40, 64)),
        "module": draft.dice.pick((4, 5, 6.3, 8)),
        "diameter_factor": draft.dice.pick((8, 10, 12.5)),
        "reduced_friction": draft.dice.pick((0.025, 0.03, 0.035, 0.04, 0.05)),
    }


def worm_sizes(draft: Draft) -> Document:
    wanted = "ratio driver_diameter driven_diameter centre_distance lead_angle sliding_velocity"
    return _task(draft, "worm", wanted, **_worm(draft))


def worm_efficiency(draft: Draft) -> Document:
    return _task(draft, "worm", "lead_angle efficiency speed power torque", **_worm(draft))


def worm_forces(draft: Draft) -> Document:
    sizes = _worm(draft)
    wanted = f"efficiency {_FORCES} temperature_rise"
    area, transfer = round_figure(0.25 * draft.motor["power"]), draft.dice.pick((13, 15, 17))
    return _task(draft, "worm", wanted, **sizes, housing_area=area, heat_transfer=transfer)


def _pulleys(draft: Draft, spread: float) -> dict[str, float]:
    small = draft.dice.pick(figures.PULLEYS[:6])
    large = draft.dice.pick([each for each in figures.PULLEYS if 2 <= each / small <= 3.5])
    distance = round_figure((small + large) * spread * draft.dice.between(1, 1.5))
    return {"driver_diameter": small, "driven_diameter": large, "centre_distance": distance}


def belt_length(draft: Draft) -> Document:
    wanted = "length standard_length actual_centre_distance wrap_angle velocity"
    return _task(draft, "v_belt", wanted, **_pulleys(draft, 1))


def belt_tensions(draft: Draft) -> Document:
    wanted = "wrap_angle tangential_force tight_tension slack_tension shaft_load"
    friction = draft.dice.pick((0.25, 0.3, 0.35))
    return _task(draft, "flat_belt", wanted, **_pulleys(draft, 2), friction=friction)


def belt_power(draft: Draft) -> Document:
    """The power is the unknown."""
    keys = _pulleys(draft, 1) | {
        "friction": draft.dice.pick((0.2, 0.25, 0.3)),
        "groove_angle": draft.dice.pick((34, 36, 38, 40)),
        "tight_tension": round_figure(draft.dice.between(400, 1200)),
    }
    document = _task(draft, "v_belt", "wrap_angle slack_tension velocity", **keys)
    del document["motor"]["power"]
    document["wanted"].append("motor.power")
    return document


def _chain(draft: Draft) -> tuple[str, float, dict[str, float]]:
    power = draft.motor["power"] = draft.dice.pick(figures.MOTOR_POWERS[:7])
    name, pitch, _ = next(each for each in _CHAINS if power <= each[2])
    distance = round_figure(pitch * draft.dice.between(30, 50))
    return name, pitch, {**_teeth(draft, "chain"), "centre_distance": distance}


def chain_links(draft: Draft) -> Document:
    name, _, sizes = _chain(draft)
    wanted = "driver_diameter driven_diameter computed_links links actual_centre_distance"
    return _task(draft, "chain", wanted, **sizes, designation=name)


def chain_pull(draft: Draft) -> Document:
    name, _, sizes = _chain(draft)
    del sizes["centre_distance"]
    wanted = "velocity tangential_force safety_factor"
    return _overloaded(draft, _task(draft, "chain", wanted, **sizes, designation=name))


def chain_for_a_load(draft: Draft) -> Document:
    """The load is known at the output, and the chain's length in links."""
    name, _, sizes = _chain(draft)
    del sizes["centre_distance"]
    wanted = "actual_centre_distance velocity tangential_force safety_factor"
    links = draft.dice.pick(range(110, 151, 2))
    document = _task(draft, "chain", wanted, **sizes, designation=name, links=links)
    speed = draft.motor["speed"] * sizes["driver_teeth"] / sizes["driven_teeth"]
    torque = TORQUE_CONSTANT * draft.motor.pop("power") / speed
    document["elements"][-1]["torque"] = round_figure(0.9 * torque)
    return document
