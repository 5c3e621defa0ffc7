"""The keys of the scheme format for a stage's sizes and forces, and for the shafts' diameters."""

from __future__ import annotations

from functools import cache

from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.element_types import Family, types_of, types_where
from drives.calc.schema.key import Key

ALL_SIZES = "sizes"  # the setting that asks for all of a stage's sizes and forces
SIZES_AND_FORCES = msg("Sizes and forces")  # the topic of what a task usually gives
KNOWN_SIZES = msg("Sizes and forces that are known")  # the topic of what it usually finds
_SHAFT = msg("Overload and shaft diameter")

PRESSURE_ANGLE, GROOVE_ANGLE, WIDTH_FACTOR = 20, 40, 0.285  # where none is given

_PAIRS = types_where(lambda each: each.wheel_letter)
_GEARS = types_where(lambda each: each.is_gear_pair)
_INVOLUTE = types_where(lambda each: each.is_involute_pair)
_CYLINDRICAL = types_of(Family.CYLINDRICAL)
_HELICAL = types_where(lambda each: each.helical)
_BEVEL = types_of(Family.BEVEL)
_WORM = types_of(Family.WORM)
_NOT_WORMS = tuple(each for each in _PAIRS if each not in _WORM)
_ROLLERS = types_of(Family.FRICTION)
_CHAIN = types_of(Family.CHAIN)
_BELTS = types_of(Family.BELT)
_WRAPPED = (*_BELTS, *_CHAIN)
_GRIPPING = types_where(lambda each: each.family is Family.BELT and each.slips)
_GROOVED = types_where(lambda each: each.grooved)
_TIMING = types_where(lambda each: each.family is Family.BELT and each.toothed)


def _usual(
    types: tuple[str, ...],
    name: str,
    label: Text,
    kind: Kind,
    hint: Text | None = None,
    default: float | None = None,
) -> Key:
    return Key(name, label, kind, types=types, topic=SIZES_AND_FORCES, hint=hint, default=default)


def _result(types: tuple[str, ...], name: str, label: Text, kind: Kind = Kind.LENGTH) -> Key:
    return Key(name, label, kind, types=types, topic=KNOWN_SIZES)


def _option(types: tuple[str, ...], name: str, label: Text, options: dict[str, Text]) -> Key:
    return Key(name, label, form="option", options=options, types=types, topic=SIZES_AND_FORCES)


_CENTRE_DISTANCE = msg("Centre distance")
_FRICTION = msg("Coefficient of friction")
_REDUCED_FRICTION = msg("Reduced coefficient of friction")
_HANDS = {"right": msg("right-hand"), "left": msg("left-hand")}

_GEAR_KEYS = (
    _usual(_BEVEL, "module", msg("Outer module"), Kind.LENGTH),
    _usual(_WORM, "module", msg("Module"), Kind.LENGTH),
    _usual(_WORM, "diameter_factor", msg("Diameter factor"), Kind.FACTOR),
    _usual(_GEARS, "pressure_angle", msg("Pressure angle"), Kind.ANGLE, default=PRESSURE_ANGLE),
    _usual(_CYLINDRICAL, "driver_shift", msg("Driver's profile shift"), Kind.SHIFT),
    _usual(_CYLINDRICAL, "driven_shift", msg("Driven gear's profile shift"), Kind.SHIFT),
    _usual(_BEVEL, "width_factor", msg("Face width factor"), Kind.FACTOR, default=WIDTH_FACTOR),
    _usual(_BEVEL, "face_width", msg("Face width"), Kind.LENGTH),
    _usual(
        _WORM,
        "reduced_friction",
        _REDUCED_FRICTION,
        Kind.SHARE,
        msg("Type “catalog” to take it from the table, by the sliding velocity."),
    ),
    _usual(
        _WORM, "churning_factor", msg("Factor for churning the oil"), Kind.EFFICIENCY, default=1
    ),
    _usual(_WORM, "housing_area", msg("Cooling area of the housing"), Kind.AREA),
    _usual(_WORM, "heat_transfer", msg("Heat transfer coefficient"), Kind.HEAT_TRANSFER),
    _option(_HELICAL, "hand", msg("Hand of the driver's helix"), _HANDS),
    _option(_WORM, "hand", msg("Hand of the worm's thread"), _HANDS),
    _option(
        _GEARS,
        "rotation",
        msg("The driver turns"),
        {"cw": msg("clockwise"), "ccw": msg("anticlockwise")},
    ),
    _result(_GEARS, "circular_pitch", msg("Circular pitch")),
    _result(_GEARS, "diametral_pitch", msg("Diametral pitch"), Kind.PER_INCH),
    _result(_CYLINDRICAL, "transverse_module", msg("Transverse module")),
    _result(
        _CYLINDRICAL, "transverse_pressure_angle", msg("Transverse pressure angle"), Kind.ANGLE
    ),
    _result(_CYLINDRICAL, "driver_base_diameter", msg("Driver's base diameter")),
    _result(_CYLINDRICAL, "driven_base_diameter", msg("Driven gear's base diameter")),
    _result(_INVOLUTE, "driver_tip_diameter", msg("Driver's tip diameter")),
    _result(_INVOLUTE, "driven_tip_diameter", msg("Driven gear's tip diameter")),
    _result(_INVOLUTE, "driver_root_diameter", msg("Driver's root diameter")),
    _result(_INVOLUTE, "driven_root_diameter", msg("Driven gear's root diameter")),
    _result(_CYLINDRICAL, "working_pressure_angle", msg("Working pressure angle"), Kind.ANGLE),
    _result(_CYLINDRICAL, "working_centre_distance", msg("Working centre distance")),
    _result(_BEVEL, "driver_cone_angle", msg("Driver's pitch cone angle"), Kind.ANGLE),
    _result(_BEVEL, "driven_cone_angle", msg("Driven gear's pitch cone angle"), Kind.ANGLE),
    _result(_BEVEL, "cone_distance", msg("Outer cone distance")),
    _result(_BEVEL, "driver_mean_diameter", msg("Driver's mean diameter")),
    _result(_BEVEL, "driven_mean_diameter", msg("Driven gear's mean diameter")),
    _result(_BEVEL, "mean_module", msg("Mean module")),
    _result((*_WORM, *_ROLLERS), "centre_distance", _CENTRE_DISTANCE),
    _result(_WORM, "driver_diameter", msg("Worm's pitch diameter")),
    _result(_WORM, "driven_diameter", msg("Worm wheel's pitch diameter")),
    _result(_WORM, "driver_tip_diameter", msg("Worm's tip diameter")),
    _result(_WORM, "driven_tip_diameter", msg("Worm wheel's tip diameter")),
    _result(_WORM, "driver_root_diameter", msg("Worm's root diameter")),
    _result(_WORM, "driven_root_diameter", msg("Worm wheel's root diameter")),
    _result(_WORM, "lead_angle", msg("Lead angle"), Kind.ANGLE),
    _result(_WORM, "sliding_velocity", msg("Sliding velocity"), Kind.VELOCITY),
    _result(_WORM, "friction", _FRICTION, Kind.SHARE),
    _result(_WORM, "friction_angle", msg("Reduced angle of friction"), Kind.ANGLE),
    _result(_WORM, "heat_loss", msg("Power turned into heat"), Kind.POWER),
    _result(_WORM, "temperature_rise", msg("Temperature rise of the oil"), Kind.WARMING),
)

_WRAPPED_KEYS = (
    Key(
        "designation",
        msg("Chain from the catalog"),
        form="text",
        types=_CHAIN,
        topic=SIZES_AND_FORCES,
        hint=msg("Such as 12B or ПР-19,05-31,8. It gives the pitch and the breaking load."),
    ),
    _usual(_CHAIN, "pitch", msg("Chain pitch"), Kind.LENGTH),
    _usual(_TIMING, "pitch", msg("Belt pitch"), Kind.LENGTH),
    _usual(_WRAPPED, "centre_distance", _CENTRE_DISTANCE, Kind.LENGTH),
    _usual(_CHAIN, "breaking_load", msg("Breaking load"), Kind.FORCE),
    _usual(_GRIPPING, "friction", _FRICTION, Kind.SHARE, msg("It gives the tensions.")),
    _usual(_GROOVED, "groove_angle", msg("Groove angle"), Kind.ARC, default=GROOVE_ANGLE),
    _usual(_BELTS, "mass_per_metre", msg("Belt's mass per metre"), Kind.LINEAR_MASS, default=0),
    _usual(
        _BELTS,
        "belt_rating",
        msg("Power rating of one belt"),
        Kind.POWER,
        msg("It gives the number of belts."),
    ),
    _usual(_BELTS, "wrap_factor", msg("Wrap angle factor"), Kind.FACTOR, default=1),
    _usual(_BELTS, "length_factor", msg("Belt length factor"), Kind.FACTOR, default=1),
    _result(_GRIPPING, "thickness", msg("Belt's thickness")),
    _result(_BELTS, "length", msg("Belt's length")),
    _result(_TIMING, "belt_teeth", msg("Belt's teeth"), Kind.COUNT),
    _result(_BELTS, "standard_length", msg("Standard length")),
    _result(_CHAIN, "computed_links", msg("Links before rounding"), Kind.NUMBER),
    _result(_CHAIN, "links", msg("Number of links"), Kind.COUNT),
    _result(_CHAIN, "length", msg("Chain's length")),
    _result(_WRAPPED, "actual_centre_distance", msg("Resulting centre distance")),
    _result(_WRAPPED, "wrap_angle", msg("Wrap angle"), Kind.ARC),
    _result(_GROOVED, "reduced_friction", _REDUCED_FRICTION, Kind.SHARE),
    _result(_GRIPPING, "tension_ratio", msg("Ratio of the tensions"), Kind.FACTOR),
    _result(_BELTS, "centrifugal_tension", msg("Centrifugal tension"), Kind.FORCE),
    _result(_BELTS, "tight_tension", msg("Tension of the tight side"), Kind.FORCE),
    _result(_BELTS, "slack_tension", msg("Tension of the slack side"), Kind.FORCE),
    _result(_BELTS, "initial_tension", msg("Initial tension"), Kind.FORCE),
    _result(_CHAIN, "shaft_load_factor", msg("Shaft load factor"), Kind.FACTOR),
    _result(_WRAPPED, "shaft_load", msg("Load on the shafts"), Kind.FORCE),
    _result(_BELTS, "belts", msg("Number of belts"), Kind.COUNT),
    _result(_CHAIN, "safety_factor", msg("Safety factor"), Kind.FACTOR),
)

PAIR_KEYS: tuple[Key, ...] = (
    Key(
        ALL_SIZES,
        msg("Find all sizes and forces"),
        form="flag",
        types=_PAIRS,
        topic=SIZES_AND_FORCES,
    ),
    *_GEAR_KEYS,
    *_WRAPPED_KEYS,
    _usual(_ROLLERS, "friction", _FRICTION, Kind.SHARE),
    _result(_ROLLERS, "radial_force", msg("Force that presses the wheels together"), Kind.FORCE),
    _result(_PAIRS, "velocity", msg("Pitch-line velocity"), Kind.VELOCITY),
    _result(_NOT_WORMS, "tangential_force", msg("Tangential force"), Kind.FORCE),
    _result(_INVOLUTE, "radial_force", msg("Radial force"), Kind.FORCE),
    _result(_INVOLUTE, "axial_force", msg("Axial force"), Kind.FORCE),
    _result(
        _INVOLUTE, "driven_tangential_force", msg("Tangential force on the driven gear"), Kind.FORCE
    ),
    _result(_INVOLUTE, "driven_radial_force", msg("Radial force on the driven gear"), Kind.FORCE),
    _result(_INVOLUTE, "driven_axial_force", msg("Axial force on the driven gear"), Kind.FORCE),
    *(
        _result(_WORM, name, label, Kind.FORCE)
        for name, label in (
            ("tangential_force", msg("Tangential force on the worm")),
            ("radial_force", msg("Radial force")),
            ("axial_force", msg("Axial force on the worm")),
            ("driven_tangential_force", msg("Tangential force on the worm wheel")),
            ("driven_radial_force", msg("Radial force on the worm wheel")),
            ("driven_axial_force", msg("Axial force on the worm wheel")),
        )
    ),
)
# Quantities of a stage that may be wanted, though on some types or on all they cannot be given.
_ONLY_FOUND = frozenset(
    (
        "computed_belts", "computed_belt_teeth", "wrap_radians", "span", "actual_span",
        "tooth_difference", "radial_force", "driven_radial_force", "driven_tangential_force",
    )
)  # fmt: skip


def _shaft_keys(types: tuple[str, ...] = (), torque_types: tuple[str, ...] = ()) -> tuple[Key, ...]:
    return (
        Key(
            "design_torque",
            msg("Design torque"),
            Kind.TORQUE,
            types=torque_types,
            tolerated=True,
            topic=_SHAFT,
        ),
        Key(
            "least_shaft_diameter",
            msg("Least diameter of the shaft"),
            Kind.LENGTH,
            types=types,
            topic=_SHAFT,
        ),
        Key("shaft_diameter", msg("Diameter of the shaft"), Kind.LENGTH, types=types, topic=_SHAFT),
    )


MOTOR_KEYS = _shaft_keys()
ELEMENT_KEYS = (
    *PAIR_KEYS,
    *_shaft_keys(
        types_where(lambda each: each.begins_shaft),
        # A bought reducer has a design torque of its own, from its service factor.
        types_where(lambda each: each.begins_shaft and each.family is not Family.REDUCER),
    ),
)
RA40 = "Ra40"  # the series of shaft diameters that is taken unless another is named
DIAMETER_SERIES = {
    RA40: msg("Series Ra40"),
    "chernavsky": msg("Chernavsky's list"),
    "sr-school": msg("A Serbian school's list"),
}
_SHAFTS = msg("Overload and shaft diameters")
DRIVE_KEYS = (
    Key(
        "application_factor",
        msg("Application factor"),
        Kind.FACTOR,
        topic=_SHAFTS,
        hint=msg(
            "The machine's overload, such as 1.5. It raises the design torques, forces and shaft "
            "diameters. It is not the motor's allowed overload, and leaves the motor as it is."
        ),
    ),
    Key(
        "shear_stress",
        msg("Allowed shear stress"),
        Kind.STRESS,
        topic=_SHAFTS,
        hint=msg("It gives each shaft's diameter, from torsion alone."),
    ),
    Key(
        "diameter_series",
        msg("Round the diameters up to"),
        form="option",
        options=DIAMETER_SERIES,
        default=RA40,
        topic=_SHAFTS,
    ),
)


@cache
def names_for(element_type: str) -> frozenset[str]:
    """The keys that ask for a pair's sizes and forces, when they are given or wanted."""
    names = {key.name for key in PAIR_KEYS if element_type in key.types}
    return frozenset(names | _ONLY_FOUND if names else ())
