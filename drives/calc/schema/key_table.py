"""Every key of scheme format 1, by the part of the document that holds it."""

from __future__ import annotations

from dataclasses import replace
from functools import cache

from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import msg
from drives.calc.schema import (
    drive_keys,
    epicyclic_keys,
    load_steps,
    machine_keys,
    notation_keys,
    sizing_keys,
    stage_keys,
)
from drives.calc.schema.element_types import Family, types_of, types_where
from drives.calc.schema.key import Key
from drives.calc.schema.machine_types import MACHINE_TYPES, PLAIN_SHAFT

_OUTPUT = types_of(Family.OUTPUT)
_LOSSY = types_where(lambda each: each.family is not Family.OUTPUT)
_TRANSMISSIONS = types_where(lambda each: each.transmits)
_PAIRS = types_where(lambda each: each.wheel_letter)
_TOOTHED = types_where(lambda each: each.toothed)
_ROUND = types_where(lambda each: each.wheel_letter and each.family is not Family.WORM)
_SLIPPING = types_where(lambda each: each.slips)
_PLANETARY = types_of(Family.PLANETARY)

_SIZES = msg("Teeth and diameters")
_BUILD = msg("Names and build")
_KNOWN = msg("Other known values")
_CHOICE = msg("Choosing the motor")
_CYCLE = msg("Load cycle and checks")
_INERTIA = msg("Inertia")

MOTOR_KEYS: tuple[Key, ...] = (
    Key("speed", msg("Speed"), Kind.SPEED),
    Key("power", msg("Power"), Kind.POWER, hint=msg("What enters the drive.")),
    Key("torque", msg("Torque"), Kind.TORQUE, topic=_KNOWN),
    Key("angular_speed", msg("Angular speed"), Kind.ANGULAR_SPEED, topic=_KNOWN),
    Key(
        "direction",
        msg("Direction of rotation"),
        form="option",
        options={"cw": msg("clockwise"), "ccw": msg("anticlockwise")},
        default="cw",
        topic=_KNOWN,
    ),
    Key("catalog", msg("Catalog"), form="text", topic=_CHOICE),
    Key("synchronous_speed", msg("Synchronous speed"), Kind.SPEED, topic=_CHOICE),
    Key("slip", msg("Slip"), Kind.FRACTION, topic=_CHOICE),
    Key(
        "designation",
        msg("Designation"),
        form="text",
        topic=_CHOICE,
        hint=msg("Leave it empty to take the smallest motor that suffices."),
    ),
    Key("rated_power", msg("Rated power"), Kind.POWER, topic=_CHOICE),
    Key("required_power", msg("Required power"), Kind.POWER, topic=_CHOICE),
    *drive_keys.RESERVE_KEYS,
    Key("start_torque_ratio", msg("Starting torque over rated torque"), Kind.FACTOR, topic=_CHOICE),
    Key("inertia", msg("Rotor's moment of inertia"), Kind.INERTIA, topic=_INERTIA),
    Key("reduced_inertia", msg("Inertia referred to the motor"), Kind.INERTIA, topic=_INERTIA),
    *drive_keys.RUN_UP_KEYS,
    *sizing_keys.MOTOR_KEYS,
    *drive_keys.CRANK_KEYS,
    *stage_keys.MOTOR_KEYS,
)

_STAGE_KEYS = (
    Key(
        "ratio",
        msg("Ratio"),
        Kind.RATIO,
        types=_TRANSMISSIONS,
        tolerated=True,
        hint=msg("Driver speed over driven speed."),
    ),
    Key("efficiency", msg("Efficiency"), Kind.EFFICIENCY, types=_LOSSY, tolerated=True),
    *epicyclic_keys.ELEMENT_KEYS,
    Key("driver_teeth", msg("Driver's teeth"), Kind.COUNT, types=_TOOTHED, topic=_SIZES),
    Key("driven_teeth", msg("Driven wheel's teeth"), Kind.COUNT, types=_TOOTHED, topic=_SIZES),
    Key("sun_teeth", msg("Sun's teeth"), Kind.COUNT, types=_PLANETARY, topic=_SIZES),
    Key("ring_teeth", msg("Ring's teeth"), Kind.COUNT, types=_PLANETARY, topic=_SIZES),
    Key("driver_diameter", msg("Driver's diameter"), Kind.LENGTH, types=_ROUND, topic=_SIZES),
    Key("driven_diameter", msg("Driven wheel's diameter"), Kind.LENGTH, types=_ROUND, topic=_SIZES),
    Key(
        "slip", msg("Slip"), Kind.FRACTION, default=0, types=_SLIPPING, tolerated=True, topic=_SIZES
    ),
    Key(
        "driver",
        msg("Driver's name"),
        form="text",
        types=_PAIRS,
        tolerated=True,
        topic=_BUILD,
        hint=msg("Repeat the name of a wheel on the same shaft for an idler or a shared pinion."),
    ),
    Key(
        "driven",
        msg("Driven wheel's name"),
        form="text",
        types=_PAIRS,
        tolerated=True,
        topic=_BUILD,
    ),
    Key("enclosed", msg("Enclosed"), form="flag", types=_PAIRS, tolerated=True, topic=_BUILD),
    Key(
        "internal",
        msg("Internal teeth"),
        form="flag",
        types=types_of(Family.CYLINDRICAL),
        topic=_BUILD,
    ),
    Key(
        "crossed",
        msg("Crossed belt"),
        form="flag",
        types=types_where(lambda each: each.can_cross),
        topic=_BUILD,
    ),
    Key(
        "bearing",
        msg("Kind of bearing"),
        form="option",
        options={"rolling": msg("Rolling bearings"), "plain": msg("Plain bearings")},
        default="rolling",
        types=types_of(Family.BEARINGS),
    ),
    Key("speed", msg("Speed on the driven side"), Kind.SPEED, types=_LOSSY, topic=_KNOWN),
    Key(
        "angular_speed",
        msg("Angular speed on the driven side"),
        Kind.ANGULAR_SPEED,
        types=_LOSSY,
        topic=_KNOWN,
    ),
    Key("power", msg("Power on the driven side"), Kind.POWER, types=_LOSSY, topic=_KNOWN),
    Key("torque", msg("Torque on the driven side"), Kind.TORQUE, types=_LOSSY, topic=_KNOWN),
    Key(
        "power_in",
        msg("Power on the driving side"),
        Kind.POWER,
        types=_LOSSY,
        tolerated=True,
        topic=_KNOWN,
    ),
    Key(
        "torque_in",
        msg("Torque on the driving side"),
        Kind.TORQUE,
        types=_LOSSY,
        tolerated=True,
        topic=_KNOWN,
    ),
)

_OUTPUT_KEYS = (
    *machine_keys.MACHINE_KEYS,
    Key("torque", msg("Torque"), Kind.TORQUE, types=_OUTPUT),
    Key("power", msg("Power"), Kind.POWER, types=_OUTPUT),
    Key("speed", msg("Speed"), Kind.SPEED, types=_OUTPUT),
    Key("angular_speed", msg("Angular speed"), Kind.ANGULAR_SPEED, types=_OUTPUT, topic=_KNOWN),
    Key("total_ratio", msg("Total ratio"), Kind.RATIO, types=_OUTPUT, topic=_KNOWN),
    Key("total_efficiency", msg("Total efficiency"), Kind.EFFICIENCY, types=_OUTPUT, topic=_KNOWN),
    *machine_keys.DERIVED_KEYS,
    Key(
        "load_steps",
        msg("Stepped load"),
        form="records",
        fields=load_steps.FIELDS,
        types=_OUTPUT,
        topic=_CYCLE,
    ),
    Key(
        "starting_load",
        msg("Starting load over working load"),
        Kind.FACTOR,
        types=_OUTPUT,
        topic=_CYCLE,
    ),
    Key(
        "allowed_deviation",
        msg("Allowed deviation of the speed"),
        Kind.FRACTION,
        form="number",
        types=_OUTPUT,
        topic=_CYCLE,
        hint=msg("With every ratio fixed, the actual speed may differ from the required one."),
    ),
)

ELEMENT_KEYS: tuple[Key, ...] = (
    *_STAGE_KEYS,
    *_OUTPUT_KEYS,
    Key("inertia", msg("Moment of inertia"), Kind.INERTIA, topic=_INERTIA),
    *sizing_keys.ELEMENT_KEYS,
    *stage_keys.ELEMENT_KEYS,
)

_SPLIT = msg("Splitting the ratio")
GROUP_KEYS: tuple[Key, ...] = (
    Key("ratio", msg("Total ratio"), Kind.RATIO),
    Key("efficiency", msg("Total efficiency"), Kind.EFFICIENCY),
    Key(
        "split",
        msg("Rule for the stages' ratios"),
        form="option",
        options={
            "equal": msg("Equal stages"),
            "developed": msg("Developed layout: the fast stage takes more"),
            "bevel": msg("Bevel stage takes a fixed share"),
        },
        topic=_SPLIT,
    ),
    Key("split_factor", msg("The rule's factor"), Kind.FACTOR, topic=_SPLIT),
    *sizing_keys.GROUP_KEYS,
)

DRIVE_KEYS: tuple[Key, ...] = (
    Key("ratio", msg("Total ratio"), Kind.RATIO),
    Key("efficiency", msg("Total efficiency"), Kind.EFFICIENCY),
    *stage_keys.DRIVE_KEYS,
    *drive_keys.LIFE_KEYS,
)

CONVENTION_KEYS: tuple[Key, ...] = (
    Key(
        "notation",
        msg("Notation"),
        form="option",
        options={
            "iso": msg("International: P, i"),
            "sr": msg("Serbian: P, u"),
            "ru": msg("Russian: P, u, Cyrillic subscripts"),
        },
        hint=msg("By default it follows the language."),
    ),
    Key(
        "torque_constant",
        msg("Torque from power"),
        form="option",
        options={
            "exact": msg("Exactly, through the angular speed"),
            "9549": msg("With the constant 9549"),
            "9550": msg("With the constant 9550"),
        },
        default="exact",
    ),
    Key(
        "power_basis",
        msg("The shaft table starts from"),
        form="option",
        options={
            "required": msg("The power that the loads require"),
            "rated": msg("The motor's rated power"),
        },
        default="required",
    ),
    Key(
        "speed_basis",
        msg("The motor turns at"),
        form="option",
        options={"rated": msg("Its rated speed"), "synchronous": msg("Its synchronous speed")},
        default="rated",
    ),
    Key(
        "overload",
        msg("Allowed overload of the motor"),
        Kind.FRACTION,
        "number",
        default=0,
        hint=msg(
            "It lets a smaller motor be chosen, and raises no torque. The machine's overload is "
            "the application factor, under “The whole drive”."
        ),
    ),
    Key("gravity", msg("Acceleration of gravity"), Kind.ACCELERATION, "number", default=9.81),
    *notation_keys.CONVENTION_KEYS,
    *drive_keys.LOSS_CONVENTION_KEYS,
)


@cache
def element_keys(element_type: str, machine: str = PLAIN_SHAFT) -> tuple[Key, ...]:
    """The keys to offer for an element, in the order of a form."""
    labels = MACHINE_TYPES[machine].labels if machine in MACHINE_TYPES else {}
    return tuple(
        replace(key, label=labels[key.name], topic=None) if key.name in labels else key
        for key in ELEMENT_KEYS
        if key.applies_to(element_type, machine)
    )
