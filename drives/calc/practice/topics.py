"""The topics, the recipe for each of their levels, and what names one task."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from drives.calc.practice import mechanisms, power_flow, selection, stage_sizes
from drives.calc.practice.dice import Dice
from drives.calc.practice.draft import Draft, UnfitError
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.scheme import Document

LAST_NUMBER = 999_999


class TaskKey(NamedTuple):
    topic: str
    level: int  # from 1
    number: int  # from 1 to LAST_NUMBER


class Level(NamedTuple):
    recipe: Callable[[Draft], Document]
    title: Text


@dataclass(frozen=True, slots=True)
class Topic:
    slug: str
    title: Text
    summary: Text
    levels: tuple[Level, ...]
    is_further: bool = False  # not every course reaches it, so it is not a student's first task


_TOPICS = (
    Topic(
        "one-path",
        msg("One path"),
        msg("Follow the speed from the motor to the output, and the power back again."),
        (
            Level(power_flow.two_stages, msg("Two stages")),
            Level(power_flow.three_stages, msg("Wheel sizes and bearings")),
            Level(power_flow.working_machine, msg("A hoist or a conveyor")),
        ),
    ),
    Topic(
        "branches",
        msg("Branches"),
        msg("Several outputs share one motor, and each has losses of its own."),
        (
            Level(power_flow.two_outputs, msg("Two outputs")),
            Level(power_flow.shared_wheel, msg("Three outputs and a shared gear")),
            Level(power_flow.two_branches, msg("Two branches and a machine")),
        ),
    ),
    Topic(
        "missing-ratio",
        msg("A missing ratio"),
        msg("The total is known: find what it leaves for one stage."),
        (
            Level(power_flow.open_stage, msg("From the output's speed")),
            Level(power_flow.gearbox_total, msg("From the gearbox's ratio")),
            Level(power_flow.split_gearbox, msg("Dividing it between two stages")),
        ),
    ),
    Topic(
        "known-input",
        msg("Known input"),
        msg("The motor's power is given: find what reaches the output."),
        (
            Level(power_flow.from_the_motor, msg("Two stages")),
            Level(power_flow.from_angular_speed, msg("Angular speed and bearings")),
            Level(power_flow.what_remains, msg("What is left for a hoist")),
        ),
    ),
    Topic(
        "motor-choice",
        msg("Motor choice"),
        msg("Find the required power, take a motor from the catalog and finish the ratios."),
        (
            Level(selection.motor_for_shaft, msg("For a given power and speed")),
            Level(selection.motor_for_conveyor, msg("For a belt conveyor")),
            Level(selection.motor_for_uneven_work, msg("For a changing load or a duty type")),
        ),
    ),
    Topic(
        "reducer-choice",
        msg("Reducer choice"),
        msg("Find the service factor and the design torque, and take a size from the catalog."),
        (
            Level(selection.reducer_for_torque, msg("For a given torque")),
            Level(selection.reducer_for_conveyor, msg("For a belt conveyor")),
            Level(selection.motor_and_reducer, msg("Motor and reducer for a crane")),
        ),
    ),
    Topic(
        "gear-forces",
        msg("Spur and helical gears"),
        msg("Find a pair's diameters and centre distance, and the forces in the mesh."),
        (
            Level(stage_sizes.spur_pair, msg("Straight teeth")),
            Level(stage_sizes.helical_pair, msg("Helical teeth")),
            Level(stage_sizes.helical_pair_and_shafts, msg("With an overload, and a shaft")),
        ),
        is_further=True,
    ),
    Topic(
        "bevel-gears",
        msg("Bevel gears"),
        msg("Find the cones and the mean sizes, and the forces that act there."),
        (
            Level(stage_sizes.bevel_sizes, msg("Cones and diameters")),
            Level(stage_sizes.bevel_forces, msg("Forces on the pinion")),
            Level(stage_sizes.bevel_wheel, msg("Forces on the wheel, with an overload")),
        ),
        is_further=True,
    ),
    Topic(
        "worm-gears",
        msg("Worm gears"),
        msg("From the lead angle and friction to the efficiency, the forces and the heat."),
        (
            Level(stage_sizes.worm_sizes, msg("Sizes and sliding")),
            Level(stage_sizes.worm_efficiency, msg("Efficiency and output torque")),
            Level(stage_sizes.worm_forces, msg("Forces and heating")),
        ),
        is_further=True,
    ),
    Topic(
        "belts",
        msg("Belt drives"),
        msg("Find a belt's length and wrap angle, and its tensions by Euler's formula."),
        (
            Level(stage_sizes.belt_length, msg("Length and centre distance")),
            Level(stage_sizes.belt_tensions, msg("Tensions of a flat belt")),
            Level(stage_sizes.belt_power, msg("Power from a V-belt's tension")),
        ),
        is_further=True,
    ),
    Topic(
        "chains",
        msg("Chain drives"),
        msg("Find the sprockets and the links, the pull and the safety against breaking."),
        (
            Level(stage_sizes.chain_links, msg("Links and centre distance")),
            Level(stage_sizes.chain_pull, msg("Pull and safety")),
            Level(stage_sizes.chain_for_a_load, msg("For a torque at the output")),
        ),
        is_further=True,
    ),
    Topic(
        "epicyclic",
        msg("Epicyclic trains"),
        msg("Use Willis's equation, with its signs, to find the speed of every member."),
        (
            Level(mechanisms.simple_train, msg("One member held")),
            Level(mechanisms.stepped_planet, msg("Stepped planet")),
            Level(mechanisms.turning_ring, msg("Nothing held")),
        ),
        is_further=True,
    ),
    Topic(
        "hoists-and-screws",
        msg("Hoists and screws"),
        msg("Follow the load through a tackle or a thread, with the machine's own losses."),
        (
            Level(mechanisms.hoist_with_tackle, msg("A hoist with a tackle")),
            Level(mechanisms.power_screw, msg("Power screw")),
            Level(mechanisms.hand_winch, msg("Hand winch")),
        ),
        is_further=True,
    ),
    Topic(
        "run-up",
        msg("Run-up"),
        msg("Refer every mass to the motor's shaft, and bring the drive up to speed."),
        (
            Level(mechanisms.total_inertia, msg("Total moment of inertia")),
            Level(mechanisms.run_up_time, msg("Run-up time")),
            Level(mechanisms.run_up_torque, msg("The torque that starts a hoist")),
        ),
        is_further=True,
    ),
)
TOPICS = {topic.slug: topic for topic in _TOPICS}


def make_task(key: TaskKey) -> Document:
    """Raises LookupError for a topic, a level or a number that there is not."""
    if key.level < 1 or not 1 <= key.number <= LAST_NUMBER:
        raise LookupError(key)
    recipe = TOPICS[key.topic].levels[key.level - 1].recipe
    dice = Dice(f"{key.topic}/{key.level}/{key.number}")
    while True:
        with suppress(UnfitError):
            return recipe(Draft(dice))
