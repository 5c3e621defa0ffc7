"""Recipes for tasks on speeds, powers and torques, with every part of the drive known."""

from __future__ import annotations

from drives.calc.practice import figures
from drives.calc.practice.dice import round_figure
from drives.calc.practice.draft import GRAVITY, Draft, drum_speed, drum_velocity, require
from drives.calc.schema.scheme import Document

_AT_THE_MOTOR = ("motor.power", "motor.torque")
_AT_THE_OUTPUT = ("S.speed", "S.power", "S.torque")
_LOADS = ("power", "torque")


def _machine(draft: Draft, name: str, power: float) -> None:
    """A hoist or a conveyor that needs about this power at the speed that it is driven at."""
    dice = draft.dice
    diameter = dice.pick(figures.DRUMS)
    velocity = drum_velocity(draft.speed_here(), diameter)
    force = 1000 * power / velocity
    if dice.chance():
        require(0.2 < velocity < 1.2)
        draft.output(name, machine="hoist", mass=round_figure(force / GRAVITY), diameter=diameter)
    else:
        require(0.4 < velocity < 2.5)
        draft.output(name, machine="conveyor", force=round_figure(force), diameter=diameter)


def two_stages(draft: Draft) -> Document:
    dice = draft.dice
    draft.start_motor()
    draft.train(dice.pick(figures.TWO_STAGES))
    draft.output(**draft.load(dice.pick(_LOADS), dice.between(1.5, 10)))
    return draft.document("S.speed", *_AT_THE_MOTOR)


def three_stages(draft: Draft) -> Document:
    dice = draft.dice
    draft.start_motor()
    kinds = dice.pick(figures.THREE_STAGES + figures.WORM_STAGES)
    draft.train(kinds, bearings=True, sizes_at=dice.pick(range(len(kinds))))
    draft.output(**draft.load("torque", dice.between(1.2, 7)))
    return draft.document("S.speed", "S.power", *_AT_THE_MOTOR)


def working_machine(draft: Draft) -> Document:
    dice = draft.dice
    draft.start_motor()
    kinds = dice.pick(figures.THREE_STAGES + figures.WORM_STAGES)
    draft.train(kinds, bearings=True, sizes_at=dice.pick(range(len(kinds))))
    _machine(draft, "S", dice.between(1.5, 8))
    return draft.document("S.speed", "S.velocity", "S.power", *_AT_THE_MOTOR)


def two_outputs(draft: Draft) -> Document:
    dice = draft.dice
    draft.start_motor()
    key = dice.pick(_LOADS)
    for name, kind in zip(("S1", "S2"), dice.pick(figures.TWO_STAGES), strict=True):
        draft.add(kind)
        draft.output(name, **draft.load(key, dice.between(1, 6)))
    return draft.document("S1.speed", "S2.speed", *_AT_THE_MOTOR)


def shared_wheel(draft: Draft) -> Document:
    """Three outputs: one pinion drives two gears, or a middle gear passes power on."""
    dice = draft.dice
    draft.start_motor()
    key, kind, idler = dice.pick(_LOADS), dice.pick(("spur", "helical")), dice.chance(0.4)
    first = draft.add(dice.pick(("v_belt", "flat_belt", "friction")))
    draft.output("S1", **draft.load(key, dice.between(1, 4)))
    draft.add(kind, driver="z1", driven="z2")
    draft.output("S2", **draft.load(key, dice.between(1, 4)))
    if not idler:
        draft.last = first
    second = draft.add(kind, driver="z2" if idler else "z1", driven="z3")
    require(draft.own_ratio[second] != draft.own_ratio["Z12"])
    require(draft.ratio[second] / draft.ratio[first] < 12)  # or the last gear dwarfs the first
    draft.output("S3", **draft.load(key, dice.between(1, 4)))
    draft.rename(second, "Z23" if idler else "Z13")
    return draft.document("S2.speed", "S3.speed", *_AT_THE_MOTOR)


def two_branches(draft: Draft) -> Document:
    dice = draft.dice
    draft.start_motor()
    draft.train((dice.pick(("v_belt", "flat_belt")),), bearings=True)
    fork = draft.last
    draft.train((dice.pick(("spur", "bevel", "helical")),), bearings=True, sizes_at=0)
    draft.output("S1", **draft.load("torque", dice.between(1.5, 5)))
    draft.last = fork
    draft.train(dice.pick((("helical", "chain"), ("worm",), ("spur", "chain"))), bearings=True)
    _machine(draft, "S2", dice.between(1.5, 5))
    return draft.document("S1.speed", "S2.speed", "S2.velocity", *_AT_THE_MOTOR)


def open_stage(draft: Draft) -> Document:
    dice = draft.dice
    speed, place = draft.start_motor(), dice.pick((0, 1))
    stage = draft.train(dice.pick(figures.TWO_STAGES), open_at=place)[place]
    required = round_figure(draft.speed_here())
    draft.leaves(stage, speed / required)
    draft.output(speed=required, **draft.load(dice.pick(_LOADS), dice.between(1.5, 10)))
    return draft.document("S.total_ratio", f"{stage}.ratio", "motor.power")


def gearbox_total(draft: Draft) -> Document:
    dice = draft.dice
    draft.start_motor()
    draft.add(dice.pick(("v_belt", "flat_belt")))
    kinds = dice.pick(
        (("spur", "spur"), ("helical", "spur"), ("helical", "helical"), ("bevel", "spur"))
    )
    stages, place = [], dice.pick((0, 1))
    for number, kind in enumerate(kinds):
        stages.append(draft.add(kind, "open" if number == place else "ratio"))
        draft.output(f"S{number + 1}", **draft.load("torque", dice.between(1, 5)))
    own = draft.own_ratio[stages[0]] * draft.own_ratio[stages[1]]
    total = min(figures.RATIOS["reducer"], key=lambda each: abs(each - own))
    draft.leaves(stages[place], draft.ratio["K"] * total)
    draft.house(*stages, ratio=total)
    return draft.document(f"{stages[place]}.ratio", "S1.speed", "S2.speed", "motor.power")


def split_gearbox(draft: Draft) -> Document:
    dice = draft.dice
    speed, split = draft.start_motor(), dice.pick(("equal", "developed"))
    belt = draft.add("v_belt")
    draft.add("bearings")
    fast = draft.add("helical", "open")
    draft.add("bearings")
    slow = draft.add("helical", "open")
    draft.add("bearings")
    draft.add("coupling")
    draft.house(fast, slow, split=split)
    diameter = dice.pick(figures.DRUMS)
    velocity = round_figure(drum_velocity(draft.speed_here(), diameter))
    gearbox = speed / drum_speed(velocity, diameter) / draft.own_ratio[belt]
    require(velocity >= 0.4 and 12 < gearbox < 19)  # both rules then give stages of 3 to 5
    force = round_figure(1000 * dice.between(2, 8) / velocity)
    draft.output(machine="conveyor", force=force, velocity=velocity, diameter=diameter)
    return draft.document("S.speed", "R.ratio", f"{fast}.ratio", f"{slow}.ratio", "motor.power")


def from_the_motor(draft: Draft) -> Document:
    draft.start_motor()
    draft.motor["power"] = draft.dice.pick(figures.MOTOR_POWERS)
    draft.train(draft.dice.pick(figures.TWO_STAGES))
    draft.output()
    return draft.document("motor.torque", *_AT_THE_OUTPUT)


def from_angular_speed(draft: Draft) -> Document:
    dice = draft.dice
    draft.conventions = {}
    draft.motor["power"] = dice.pick(figures.MOTOR_POWERS[:7])
    draft.motor["angular_speed"] = dice.pick((75, 76, 98, 100, 102, 148, 150, 152))
    kinds = dice.pick(figures.THREE_STAGES + figures.WORM_STAGES * 2)
    draft.train(kinds, bearings=True, sizes_at=dice.pick(range(len(kinds))))
    draft.output()
    return draft.document("motor.speed", "motor.torque", *_AT_THE_OUTPUT)


def what_remains(draft: Draft) -> Document:
    """One output takes a known share of the motor's power, and a hoist lifts with the rest."""
    dice = draft.dice
    draft.start_motor()
    draft.motor["power"] = power = dice.pick(figures.MOTOR_POWERS[3:9])
    first, *others = dice.pick(figures.THREE_STAGES)
    draft.train((first,), bearings=True)
    draft.output("S1", **draft.load("torque", power * dice.between(0.2, 0.5)))
    draft.train(others, bearings=True)
    diameter = dice.pick(figures.DRUMS)
    require(0.25 < drum_velocity(draft.speed_here(), diameter) < 1.2)
    draft.output("S2", machine="hoist", diameter=diameter)
    return draft.document("S1.power", "S2.power", "S2.velocity", "S2.mass")
