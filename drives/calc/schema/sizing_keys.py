"""The keys of the scheme format that belong to reducer work."""

from __future__ import annotations

from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.element_types import WHEEL_KINDS, Family, types_of, types_where
from drives.calc.schema.key import Key

DUTY_TYPES = {
    "S1": msg("S1: continuous running"),
    "S2": msg("S2: short-time duty"),
    "S3": msg("S3: intermittent periodic duty"),
    "S4": msg("S4: intermittent, with starting"),
    "S5": msg("S5: intermittent, with starting and braking"),
    "S6": msg("S6: continuous, with intermittent load"),
    "S7": msg("S7: continuous, with starting and braking"),
    "S8": msg("S8: continuous, with changes of speed"),
    "S9": msg("S9: irregular load and speed"),
    "S10": msg("S10: several constant loads"),
}
_CYLINDRICAL = types_of(Family.CYLINDRICAL)
_GEARS = types_where(lambda each: each.is_involute_pair)
_TOOTHED = types_where(lambda each: each.toothed)
_REDUCER = types_of(Family.REDUCER)

_KNOWN = msg("Other known values")
_INERTIA = msg("Inertia")
_DUTY = msg("Duty and site")
_TIMES = msg("Times of the duty cycle")
_SERVICE = msg("Service factor")
_SEVEN = msg("Service factor from seven factors")
_SIZE = msg("Choosing the reducer")
_INPUT = msg("Checks of the input shaft")
_OUTPUT = msg("Checks of the output shaft")
_LAYOUT = msg("Laying out the teeth")
_LOSSES = msg("Mesh and bearing losses apart")
_DESIGN = msg("Designing the gearbox")

DUTY_KEYS = (
    Key(
        "duty",
        msg("Duty"),
        form="record",
        fields=(
            Key("type", msg("Duty type"), form="option", options=DUTY_TYPES),
            Key("minutes", msg("Time under load, for S2"), Kind.MINUTES, "number"),
            Key("percent", msg("Cyclic duration factor, for S3"), Kind.PERCENT, "number"),
        ),
        topic=_DUTY,
    ),
    Key("ambient", msg("Ambient temperature"), Kind.TEMPERATURE, topic=_DUTY),
    Key("altitude", msg("Altitude"), Kind.ALTITUDE, topic=_DUTY),
    Key(
        "duty_factor",
        msg("Duty factor"),
        Kind.FACTOR,
        topic=_DUTY,
        hint=msg("From the table for S1 to S3; from the motor's maker for S4 to S10."),
    ),
    Key("site_factor", msg("Altitude and temperature factor"), Kind.FACTOR, topic=_DUTY),
    Key("permitted_power", msg("Permitted power"), Kind.POWER, topic=_DUTY),
    Key("least_rated_power", msg("Least catalog power"), Kind.POWER, topic=_KNOWN),
)
TIME_KEYS = tuple(
    Key(name, label, Kind.MINUTES, topic=_TIMES)
    for name, label in (
        ("start_time", msg("Starting time")),
        ("run_time", msg("Time under load")),
        ("brake_time", msg("Braking time")),
        ("rest_time", msg("Time at rest")),
        ("idle_time", msg("Time running idle")),
        ("run_time_2", msg("Time under load at the second speed")),
        ("brake_time_2", msg("Braking time to the third speed")),
        ("run_time_3", msg("Time under load at the third speed")),
        ("cycle_time", msg("Length of the cycle")),
    )
)
DURATION_KEYS = tuple(
    Key(name, label, Kind.PERCENT, topic=_TIMES)
    for name, label in (
        ("cyclic_duration", msg("Cyclic duration factor")),
        ("cyclic_duration_2", msg("Cyclic duration factor at the second speed")),
        ("cyclic_duration_3", msg("Cyclic duration factor at the third speed")),
    )
)
MOTOR_KEYS: tuple[Key, ...] = (
    Key("inertia_ratio", msg("Referred inertia over the rotor's"), Kind.NUMBER, topic=_INERTIA),
    *DUTY_KEYS,
    *TIME_KEYS,
    *DURATION_KEYS,
)


def _on_reducer(
    topic: Text, name: str, label: Text, kind: Kind = Kind.FACTOR, hint: Text | None = None
) -> Key:
    return Key(name, label, kind, types=_REDUCER, topic=topic, hint=hint)


FROM_DIAGRAM = msg("From the maker's diagram; 1 if left empty.")
SERVICE_KEYS = (
    _on_reducer(
        _SERVICE,
        "load_class",
        msg("Load class"),
        Kind.COUNT,
        msg("1 uniform, 2 moderate shocks, 3 heavy shocks. Left empty, it follows from inertias."),
    ),
    Key("application", msg("Driven machine"), form="text", types=_REDUCER, topic=_SERVICE),
    _on_reducer(_SERVICE, "hours_per_day", msg("Running time a day"), Kind.HOURS),
    _on_reducer(_SERVICE, "starts_per_hour", msg("Starts an hour"), Kind.NUMBER),
    _on_reducer(_SERVICE, "minutes_per_hour", msg("Time under load in an hour"), Kind.MINUTES),
    _on_reducer(_SERVICE, "duty_cycle_factor", msg("Effective load factor"), hint=FROM_DIAGRAM),
    _on_reducer(_SERVICE, "ambient_factor", msg("Ambient temperature factor"), hint=FROM_DIAGRAM),
    _on_reducer(_SERVICE, "service_factor", msg("Service factor")),
    _on_reducer(_KNOWN, "operating_factor", msg("Factor for load class, hours and starts")),
    _on_reducer(_KNOWN, "effective_duty", msg("Effective load in an hour"), Kind.PERCENT),
    _on_reducer(_KNOWN, "design_torque", msg("Design torque"), Kind.TORQUE),
)
SEVEN_FACTOR_KEYS = (
    _on_reducer(
        _SEVEN,
        "prime_mover_factor",
        msg("Prime mover factor"),
        hint=msg("1 for an electric motor."),
    ),
    _on_reducer(_SEVEN, "machine_factor", msg("Driven machine factor")),
    _on_reducer(_SEVEN, "hours_factor", msg("Running time factor")),
    _on_reducer(_SEVEN, "starts_factor", msg("Starts factor")),
    _on_reducer(_SEVEN, "life_factor", msg("Service life factor")),
)
SIZE_KEYS = (
    Key("catalog", msg("Catalog"), form="text", types=_REDUCER, topic=_SIZE),
    Key(
        "designation",
        msg("Designation"),
        form="text",
        types=_REDUCER,
        topic=_SIZE,
        hint=msg("Leave it empty to take the smallest reducer that suffices."),
    ),
    _on_reducer(_SIZE, "nominal_torque", msg("Nominal output torque"), Kind.TORQUE),
    _on_reducer(_KNOWN, "catalog_ratio", msg("Catalog ratio"), Kind.RATIO),
    _on_reducer(_KNOWN, "permitted_service_factor", msg("Permitted service factor")),
)


def _shaft_keys(side: str, topic: Text, labels: tuple[Text, ...]) -> tuple[Key, ...]:
    kinds = {
        "wheel_diameter": Kind.LENGTH,
        "wheel_teeth": Kind.COUNT,
        "radial_force": Kind.FORCE,
        "radial_limit": Kind.FORCE,
        "axial_force": Kind.FORCE,
        "axial_limit": Kind.FORCE,
        "tangential_force": Kind.FORCE,
        "radial_factor": Kind.FACTOR,
    }
    wheel = Key(
        f"{side}_wheel", labels[0], form="option", options=WHEEL_KINDS, types=_REDUCER, topic=topic
    )
    figures = zip(kinds.items(), labels[1:], strict=True)
    return (
        wheel,
        *(_on_reducer(topic, f"{side}_{name}", label, kind) for (name, kind), label in figures),
    )


CHECK_KEYS = (
    _on_reducer(_SIZE, "thermal_power", msg("Thermal power limit"), Kind.POWER),
    *_shaft_keys(
        "input",
        _INPUT,
        (
            msg("Wheel on the input shaft"),
            msg("Input wheel's diameter"),
            msg("Input wheel's teeth"),
            msg("Radial force on the input shaft"),
            msg("Permitted radial force on the input shaft"),
            msg("Axial force on the input shaft"),
            msg("Permitted axial force on the input shaft"),
            msg("Input wheel's tangential force"),
            msg("Input wheel's radial force factor"),
        ),
    ),
    *_shaft_keys(
        "output",
        _OUTPUT,
        (
            msg("Wheel on the output shaft"),
            msg("Output wheel's diameter"),
            msg("Output wheel's teeth"),
            msg("Radial force on the output shaft"),
            msg("Permitted radial force on the output shaft"),
            msg("Axial force on the output shaft"),
            msg("Permitted axial force on the output shaft"),
            msg("Output wheel's tangential force"),
            msg("Output wheel's radial force factor"),
        ),
    ),
)


def _on_gears(topic: Text, name: str, label: Text, kind: Kind) -> Key:
    return Key(name, label, kind, types=_CYLINDRICAL, tolerated=True, topic=topic)


TOOTH_KEYS = (
    Key(
        "target_ratio",
        msg("Target ratio"),
        Kind.RATIO,
        types=_TOOTHED,
        topic=_LAYOUT,
        hint=msg("With the driver's teeth, or with a centre distance and a module."),
    ),
    Key(
        "tooth_rule",
        msg("Rounding the driven gear's teeth"),
        form="option",
        options={
            "hunting": msg("Avoid a whole-number ratio"),
            "exact": msg("Nearest to the target ratio"),
            "keep_sum": msg("Keep the sum of the teeth"),
        },
        default="hunting",
        types=_GEARS,
        tolerated=True,
        topic=_LAYOUT,
    ),
    _on_gears(_LAYOUT, "centre_distance", msg("Centre distance"), Kind.LENGTH),
    _on_gears(_LAYOUT, "module", msg("Normal module"), Kind.LENGTH),
    _on_gears(_LAYOUT, "helix_angle", msg("Helix angle"), Kind.ANGLE),
    _on_gears(_KNOWN, "actual_centre_distance", msg("Resulting centre distance"), Kind.LENGTH),
)
LOSS_KEYS = (
    Key("mesh_efficiency", msg("Mesh efficiency"), Kind.EFFICIENCY, types=_GEARS, topic=_LOSSES),
    Key(
        "bearing_efficiency",
        msg("Bearing efficiency"),
        Kind.EFFICIENCY,
        types=_GEARS,
        topic=_LOSSES,
    ),
)
_DEVIATION = msg("Deviation of the ratio")
ELEMENT_KEYS: tuple[Key, ...] = (
    *SERVICE_KEYS,
    *SIZE_KEYS,
    *CHECK_KEYS,
    *SEVEN_FACTOR_KEYS,
    *TOOTH_KEYS,
    *LOSS_KEYS,
    Key("ratio_deviation", _DEVIATION, Kind.PERCENT, types=(*_TOOTHED, *_REDUCER), topic=_KNOWN),
)

RATIO_DESIGN_KEYS = (
    Key(
        "target_ratio",
        msg("Target ratio"),
        Kind.RATIO,
        topic=_DESIGN,
        hint=msg("The open stages share it, and whole teeth may miss it a little."),
    ),
    Key(
        "ratio_series",
        msg("Standardise the ratio to"),
        form="option",
        options={"R20": msg("Series R20"), "R10": msg("Series R10"), "R40": msg("Series R40")},
        topic=_DESIGN,
    ),
    Key("standard_ratio", msg("Standard ratio"), Kind.RATIO, topic=_DESIGN),
)
STAGE_LIMITS = {
    "normal": msg("Normal limits"),
    "exceptional": msg("Exceptional limits"),
    "extreme": msg("Extreme limits"),
}
STAGE_KEYS = (
    Key(
        "stage_limits",
        msg("Count the stages by"),
        form="option",
        options=STAGE_LIMITS,
        topic=_DESIGN,
    ),
    Key("stages", msg("Number of stages"), Kind.COUNT, topic=_KNOWN),
)
RATING_KEYS = (
    Key(
        "torque_series",
        msg("Take the nominal torque from"),
        form="option",
        options={"R20/6": msg("Series R20/6")},
        topic=_DESIGN,
    ),
    Key(
        "series_torque",
        msg("One torque of the series"),
        Kind.TORQUE,
        topic=_DESIGN,
        hint=msg("The series doubles and halves from it; 1000 N·m if left empty."),
    ),
    Key("service_factor", msg("Service factor"), Kind.FACTOR, topic=_DESIGN),
    Key(
        "nominal_torque",
        msg("Nominal output torque"),
        Kind.TORQUE,
        topic=_DESIGN,
        hint=msg("With no other load given, the shafts are calculated from it."),
    ),
    Key("design_torque", msg("Design torque"), Kind.TORQUE, topic=_KNOWN),
)
LOSS_LEVELS = {
    "none": msg("No losses"),
    "per_pair": msg("2 % for each gear pair"),
    "apart": _LOSSES,
}
GROUP_KEYS: tuple[Key, ...] = (
    *RATIO_DESIGN_KEYS,
    *STAGE_KEYS,
    Key(
        "losses",
        msg("Losses of stages with no efficiency given"),
        form="option",
        options=LOSS_LEVELS,
        topic=_DESIGN,
    ),
    *RATING_KEYS,
    Key("ratio_deviation", _DEVIATION, Kind.PERCENT, topic=_KNOWN),
)


def names(*groups: tuple[Key, ...]) -> frozenset[str]:
    return frozenset(key.name for keys in groups for key in keys)
