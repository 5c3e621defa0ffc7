"""Recipes for tasks on epicyclic trains, hoists and screws, and the run-up of a drive."""

from __future__ import annotations

import math

from drives.calc.practice import figures
from drives.calc.practice.dice import round_figure
from drives.calc.practice.draft import GRAVITY, TORQUE_CONSTANT, Draft, drum_velocity, require
from drives.calc.schema.scheme import Document

_TRAIN_EFFICIENCIES = (0.96, 0.97, 0.98)
_TACKLES = ((2, (0.95, 0.96, 0.97)), (3, (0.93, 0.94, 0.95)), (4, (0.91, 0.92, 0.93)))
# Trapezoidal threads: the pitch and the mean diameter.
_THREADS = ((6, 29), (6, 33), (7, 36.5), (7, 40.5), (8, 44), (8, 48), (9, 55.5), (10, 65))


def _train(draft: Draft, ratio: float, **keys: object) -> None:
    efficiency = draft.dice.pick(_TRAIN_EFFICIENCIES)
    draft.add_as_stated("E", {"type": "epicyclic", **keys, "efficiency": efficiency}, ratio)


def _powered(draft: Draft) -> None:
    draft.start_motor()
    draft.motor["power"] = draft.dice.pick(figures.MOTOR_POWERS)


def simple_train(draft: Draft) -> Document:
    dice = draft.dice
    _powered(draft)
    sun, planet = dice.pick(figures.PINION_TEETH), dice.pick(range(20, 49))
    ring = sun + 2 * planet
    source, target, ratio = dice.pick(
        (
            ("first", "carrier", 1 + ring / sun),
            ("first", "carrier", 1 + ring / sun),
            ("second", "carrier", 1 + sun / ring),
            ("first", "second", ring / sun),
        )
    )
    teeth = {"first_teeth": sun, "planet_teeth": planet, "second_teeth": ring}
    missing = dice.pick(("planet_teeth", "second_teeth"))
    del teeth[missing]
    _train(draft, ratio, input=source, output=target, **teeth)
    draft.output()
    return draft.document(f"E.{missing}", "E.ratio", "S.speed", "S.torque")


def stepped_planet(draft: Draft) -> Document:
    dice = draft.dice
    _powered(draft)
    draft.add(dice.pick(("v_belt", "flat_belt")))
    sun, large, small = (
        dice.pick(each) for each in (figures.PINION_TEETH, range(36, 61), range(20, 31))
    )
    ratio = 1 + large * (sun + large + small) / (sun * small)
    _train(draft, ratio, first_teeth=sun, planet_teeth=large, second_planet_teeth=small)
    draft.output()
    return draft.document("E.second_teeth", "E.ratio", "S.speed", "E.planet_speed", "S.torque")


def turning_ring(draft: Draft) -> Document:
    dice = draft.dice
    draft.conventions = {}
    speed = draft.start_motor()
    sun, planet = dice.pick(figures.PINION_TEETH), dice.pick(range(20, 49))
    ring = sun + 2 * planet
    ring_speed = dice.pick((1, -1)) * round_figure(dice.between(60, 600))
    carrier = (sun * speed + ring * ring_speed) / (sun + ring)
    require(abs(carrier) > 40)
    keys = {"first_teeth": sun, "planet_teeth": planet, "second_speed": ring_speed}
    draft.add_as_stated("E", {"type": "epicyclic", **keys}, speed / abs(carrier))
    draft.output()
    return draft.document("E.second_teeth", "E.carrier_speed", "E.planet_speed")


def _hoist(draft: Draft, power: float) -> float:
    """A hoist with a tackle that needs about this power. Returns its inertia at the motor."""
    dice = draft.dice
    diameter, (falls, efficiencies) = dice.pick(figures.DRUMS), dice.pick(_TACKLES)
    velocity = drum_velocity(draft.speed_here(), diameter) / falls
    require(0.1 < velocity < 0.6)
    mass = round_figure(1000 * power / velocity / GRAVITY)
    tackle = {"falls": falls, "machine_efficiency": dice.pick(efficiencies)}
    draft.output("S", machine="hoist", mass=mass, diameter=diameter, **tackle)
    return float(mass * (30 * velocity / (math.pi * draft.motor["speed"])) ** 2)


def hoist_with_tackle(draft: Draft) -> Document:
    draft.start_motor()
    draft.add("coupling")
    draft.add("reducer")
    _hoist(draft, draft.dice.between(2, 15))
    draft.motor["reserve"] = draft.dice.pick((1.1, 1.15, 1.2, 1.25, 1.3))
    return draft.document(
        "S.rope_force", "S.velocity", "S.torque", "motor.power", "motor.design_power"
    )


def power_screw(draft: Draft) -> Document:
    dice = draft.dice
    draft.start_motor()
    draft.train(dice.pick(figures.TWO_STAGES))
    (pitch, diameter), starts = dice.pick(_THREADS), dice.pick((2, 2, 3))
    velocity = draft.speed_here() * pitch * starts / 60000
    force = round_figure(1000 * dice.between(0.6, 2) / velocity)
    require(force < 25 * diameter**2)
    thread = {"pitch": pitch, "starts": starts, "diameter": diameter, "thread_angle": 30}
    draft.output("S", machine="screw", force=force, **thread, friction=dice.pick((0.08, 0.1, 0.12)))
    return draft.document(
        "S.lead_angle", "S.machine_efficiency", "S.torque", "S.velocity", "motor.power"
    )


def hand_winch(draft: Draft) -> Document:
    dice = draft.dice
    draft.conventions = {}
    draft.motor["crank_radius"] = radius = dice.pick((250, 300, 320, 350, 400))
    draft.add("spur", "sizes")
    draft.add("spur", "sizes")
    diameter, (falls, efficiencies) = dice.pick(figures.DRUMS[:4]), dice.pick(_TACKLES)
    gain = 2 * radius / diameter * draft.ratio[draft.last] * falls
    mass = round_figure(dice.between(100, 200) * gain / GRAVITY)
    tackle = {"falls": falls, "machine_efficiency": dice.pick(efficiencies)}
    draft.output("S", machine="hoist", mass=mass, diameter=diameter, **tackle)
    return draft.document("S.rope_force", "S.torque", "motor.torque", "motor.effort")


def _rotor(draft: Draft, power: float) -> float:
    """A rotor's inertia of the size that a motor of this power and speed has."""
    inertia = round_figure(power / draft.motor["speed"] * draft.dice.between(4, 8))
    draft.motor["inertia"] = inertia
    return inertia


def _turning_load(draft: Draft) -> float:
    """Two stages and a heavy machine. Returns about the load's torque at the motor."""
    dice = draft.dice
    speed, power = draft.start_motor(), dice.between(1.5, 10)
    rotor = _rotor(draft, power)
    first, _ = draft.train(dice.pick(figures.TWO_STAGES))
    wheels = rotor * dice.between(0.3, 1) * draft.ratio[first] ** 2
    draft.elements[first]["inertia"] = round_figure(wheels)
    inertia = round_figure(rotor * dice.between(2, 8) * draft.ratio[draft.last] ** 2)
    draft.output(**draft.load("torque", power), inertia=inertia)
    return float(TORQUE_CONSTANT * power / speed / draft.efficiency[draft.last])


def total_inertia(draft: Draft) -> Document:
    _turning_load(draft)
    return draft.document("motor.reduced_inertia", "motor.total_inertia", "motor.torque")


def run_up_time(draft: Draft) -> Document:
    load = _turning_load(draft)
    draft.motor["run_up_torque"] = round_figure(load * draft.dice.between(1.5, 2.2))
    return draft.document("motor.total_inertia", "motor.torque", "motor.run_up_time")


def run_up_torque(draft: Draft) -> Document:
    dice = draft.dice
    draft.start_motor()
    power = dice.between(3, 15)
    rotor = _rotor(draft, power)
    draft.add("coupling", inertia=round_figure(rotor * dice.between(1, 3)))
    draft.add("reducer")
    require(_hoist(draft, power) > 0.1 * rotor)
    draft.motor["run_up_time"] = dice.pick((0.5, 0.6, 0.8, 1, 1.2, 1.5))
    return draft.document("motor.torque", "motor.total_inertia", "motor.run_up_torque")
