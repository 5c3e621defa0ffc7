"""Recipes for tasks in which a motor or a reducer is chosen from a catalog.

The need is kept clear of every size's limit, so that honest rounding cannot change the choice.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

from drives.calc.practice import figures
from drives.calc.practice.dice import round_figure
from drives.calc.practice.draft import (
    GRAVITY,
    TORQUE_CONSTANT,
    Draft,
    drum_speed,
    drum_velocity,
    require,
)
from drives.calc.schema.scheme import Document

_CLEARANCE = 0.03
_USUAL_SHARE = 0.96  # of the synchronous speed
_MOTOR = ("motor.required_power", "motor.designation", "motor.speed")
_REDUCER = ("R.service_factor", "R.design_torque", "R.designation", "R.permitted_service_factor")


def _clear_of(need: float, sizes: Sequence[float]) -> None:
    require(sizes[0] * 0.7 < need < sizes[-1])
    require(all(abs(need / size - 1) > _CLEARANCE for size in sizes))


def _catalog_motor(draft: Draft, synchronous: int) -> None:
    draft.motor["catalog"] = draft.dice.pick(figures.MOTOR_SERIES)
    draft.motor["synchronous_speed"] = synchronous


def _rough_speed(draft: Draft) -> float:
    return float(_USUAL_SHARE * draft.motor["synchronous_speed"] / draft.ratio[draft.last])


def _fit_motor(draft: Draft, stage: str, speed: float, power: float) -> None:
    """Whichever motor gives this output its power, the open stage gets a ratio that suits it."""
    total = draft.motor["synchronous_speed"] / speed
    draft.leaves(stage, *(total * share for share in figures.RATED_SHARES))
    _clear_of(power / draft.efficiency[draft.last], figures.MOTOR_POWERS)


def motor_for_shaft(draft: Draft) -> Document:
    dice = draft.dice
    _catalog_motor(draft, dice.pick((750, 1000, 1500, 3000)))
    draft.add("coupling")
    draft.add("reducer")
    chain = draft.add("chain", "open")
    draft.add("bearings")
    speed, power = round_figure(_rough_speed(draft)), round_figure(dice.between(1, 8))
    require(speed >= 10)
    _fit_motor(draft, chain, speed, power)
    draft.output(power=power, speed=speed)
    return draft.document("S.total_efficiency", *_MOTOR, f"{chain}.ratio")


def motor_for_conveyor(draft: Draft) -> Document:
    dice = draft.dice
    _catalog_motor(draft, dice.pick((750, 1000, 1500)))
    kinds = dice.pick(figures.THREE_STAGES + figures.TWO_STAGES[:2] + figures.TWO_STAGES[6:8])
    place = len(kinds) - 1 if kinds[-1] == "chain" else 0
    stage = draft.train(kinds, bearings=True, open_at=place)[place]
    diameter = dice.pick(figures.DRUMS)
    velocity = round_figure(drum_velocity(_rough_speed(draft), diameter))
    require(0.4 <= velocity <= 2.5)
    force = round_figure(1000 * dice.between(1.5, 10) / velocity)
    _fit_motor(draft, stage, drum_speed(velocity, diameter), force * velocity / 1000)
    draft.output(machine="conveyor", force=force, velocity=velocity, diameter=diameter)
    return draft.document("S.power", "S.speed", *_MOTOR, f"{stage}.ratio", "S.torque")


def motor_for_uneven_work(draft: Draft) -> Document:
    """A chain conveyor whose load changes in steps, or a hoist that rests between lifts."""
    dice = draft.dice
    _catalog_motor(draft, dice.pick((1000, 1500)))
    kinds = dice.pick(figures.WORM_STAGES + figures.THREE_STAGES[:3])
    place = kinds.index("v_belt" if "v_belt" in kinds else "chain")
    stage = draft.train(kinds, bearings=True, open_at=place)[place]
    machine, speed, power = dice.pick((_stepped_conveyor, _resting_hoist))(draft)
    _fit_motor(draft, stage, speed, power)
    draft.output(**machine)
    return draft.document("S.power", "S.speed", *_MOTOR, f"{stage}.ratio")


def _stepped_conveyor(draft: Draft) -> tuple[Document, float, float]:
    dice = draft.dice
    teeth, pitch = dice.pick(figures.SPROCKET_TEETH), dice.pick(figures.PITCHES)
    velocity = round_figure(_rough_speed(draft) * teeth * pitch / 60000)
    require(0.3 <= velocity <= 1.2)
    force = round_figure(1000 * dice.between(2, 7) / velocity)
    share = dice.pick((0.6, 0.7, 0.8))
    full, light = dice.pick(((3, 7), (2, 3), (1, 1), (3, 2)))
    steps = [{"torque_share": 1, "time": full}, {"torque_share": share, "time": light}]
    equivalent = math.sqrt((full + share * share * light) / (full + light))
    keys = {"force": force, "velocity": velocity, "teeth": teeth, "pitch": pitch}
    machine = {"machine": "conveyor", **keys, "load_steps": steps}
    return machine, 60000 * velocity / (teeth * pitch), equivalent * force * velocity / 1000


def _resting_hoist(draft: Draft) -> tuple[Document, float, float]:
    duty, factor = draft.dice.pick(figures.DUTIES)
    draft.motor["duty"] = dict(duty)
    machine, speed, power = _hoist(draft, draft.dice.between(2, 8))
    return machine, speed, power / factor


def _hoist(draft: Draft, power: float) -> tuple[Document, float, float]:
    diameter = draft.dice.pick(figures.DRUMS)
    velocity = round_figure(drum_velocity(_rough_speed(draft), diameter))
    require(0.2 <= velocity <= 1.2)
    mass = round_figure(1000 * power / velocity / GRAVITY)
    machine = {"machine": "hoist", "mass": mass, "velocity": velocity, "diameter": diameter}
    return machine, drum_speed(velocity, diameter), mass * GRAVITY * velocity / 1000


def _service(draft: Draft, load_class: int | None = None) -> tuple[Document, float]:
    """The reducer's keys, but for its load class, and the service factor that they come to."""
    service = draft.dice.pick(
        [each for each in figures.SERVICES if load_class in (None, each.load_class)]
    )
    keys = {
        "catalog": "gost-cylindrical",
        "hours_per_day": service.hours_per_day,
        "starts_per_hour": draft.dice.pick(service.starts),
    }
    return keys if load_class else {**keys, "load_class": service.load_class}, service.factor


def reducer_for_torque(draft: Draft) -> Document:
    draft.start_motor()
    keys, factor = _service(draft)
    draft.add("coupling")
    draft.add("reducer", **keys)
    load = draft.load("torque", draft.dice.between(1.5, 12))
    _clear_of(load["torque"] * factor, figures.TWO_STAGE_TORQUES)
    draft.output(**load)
    return draft.document("S.speed", "motor.power", *_REDUCER)


def reducer_for_conveyor(draft: Draft) -> Document:
    dice = draft.dice
    speed = draft.start_motor()
    keys, factor = _service(draft, load_class=1)
    belt = draft.add("v_belt", "open")
    draft.add("reducer", application="belt-conveyor", **keys)
    draft.add("coupling")
    draft.add("bearings")
    diameter = dice.pick(figures.DRUMS)
    velocity = round_figure(drum_velocity(draft.speed_here(), diameter))
    require(velocity >= 0.4)
    draft.leaves(belt, speed / drum_speed(velocity, diameter))
    force = round_figure(1000 * dice.between(1.5, 8) / velocity)
    torque = force * diameter / 2000 * draft.efficiency["R"] / draft.efficiency[draft.last]
    _clear_of(torque * factor, figures.TWO_STAGE_TORQUES)
    draft.output(machine="conveyor", force=force, velocity=velocity, diameter=diameter)
    return draft.document("S.speed", f"{belt}.ratio", "R.torque", *_REDUCER)


def motor_and_reducer(draft: Draft) -> Document:
    dice = draft.dice
    _catalog_motor(draft, dice.pick((1000, 1500)))
    keys, factor = _service(draft, load_class=2)
    ambient = dice.pick((1.05, 1.1, 1.15, 1.2))
    draft.add("coupling")
    reducer = draft.add("reducer", "open", application="crane", ambient_factor=ambient, **keys)
    draft.add("bearings")
    machine, speed, power = _hoist(draft, dice.between(3, 12))
    # Motors of 4 kW and more turn at 0.95 to 0.98 of the synchronous speed.
    ratio = 0.965 * draft.motor["synchronous_speed"] / speed
    require(abs(ratio / draft.own_ratio[reducer] - 1) < 0.015)
    _clear_of(power / draft.efficiency[draft.last], figures.MOTOR_POWERS[3:])
    require(power > 3)
    torque = TORQUE_CONSTANT * power / speed * draft.efficiency["R"] / draft.efficiency[draft.last]
    _clear_of(torque * factor * ambient, figures.TWO_STAGE_TORQUES)
    draft.output(**machine)
    return draft.document(*_MOTOR[:2], "R.ratio", "R.torque", *_REDUCER)
