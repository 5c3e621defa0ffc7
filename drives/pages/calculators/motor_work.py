"""The calculators that lead from the working machine to the motor."""

from __future__ import annotations

from drives.calc.catalog.tables import Catalog
from drives.calc.quantities.text import msg
from drives.calc.schema.machine_types import machines_with
from drives.calc.schema.scheme import Document
from drives.calc.schema.sizing_keys import DURATION_KEYS, DUTY_TYPES
from drives.calc.sizing.duty import CYCLES
from drives.pages.calculators.calculator import (
    Box,
    Calculator,
    Entered,
    box,
    choice,
    element,
    scheme,
    states,
)

DUTY_TYPE = "motor.duty.type"
INPUT_SPEED = msg("Input speed")
OUTPUT_SPEED = msg("Output speed")
OUTPUT_TORQUE = msg("Output torque")
_WITH_A_TABLE = ("S1", "S2", "S3")
_MAKERS_FACTOR = box(
    "motor.duty_factor",
    when={DUTY_TYPE: tuple(each for each in DUTY_TYPES if each not in _WITH_A_TABLE)},
    hint=msg("The motor's maker gives it for this duty."),
)
_SHORT_TIME = box("motor.duty.minutes", 30, msg("Time under load"), when={DUTY_TYPE: ("S2",)})


def _of_machine(name: str, initial: float | None, *machines: str) -> Box:
    return box(f"S.{name}", initial, when={"S.machine": machines or machines_with(name)})


def _machine_scheme(entered: Entered, catalog: Catalog) -> Document:
    elements = [element("R", "reducer"), element("S", "output")]
    return scheme(elements, ["R.ratio", "R.torque", "motor.power"])


MACHINE = Calculator(
    "machine",
    msg("Ratio, torque and power"),
    msg("What a hoist, a conveyor, a fan or another machine asks of its reducer."),
    (
        box("S.machine", "hoist"),
        _of_machine("mass", 500),
        _of_machine("counterweight", None),
        _of_machine("falls", None),
        _of_machine("friction", 0.1, "travel", "conveyor", "rack"),
        _of_machine("angle", 15),
        _of_machine("velocity", 0.8),
        _of_machine("diameter", 300, "hoist", "travel", "conveyor", "rack"),
        _of_machine("lead", 60),
        _of_machine("flow", 0.02),
        _of_machine("pressure", 150_000),
        _of_machine("machine_efficiency", None),
        _of_machine("torque", 400, "shaft"),
        _of_machine("power", None, "shaft"),
        box("S.speed", 120, OUTPUT_SPEED, when={"S.machine": ("shaft", *machines_with("flow"))}),
        box("motor.speed", 1450, INPUT_SPEED),
        box("R.efficiency", 0.96, msg("Reducer's efficiency"), hint=msg("2 % for each gear pair")),
    ),
    _machine_scheme,
    drawn=True,
)


def _time(key: str, initial: float) -> Box:
    duties = tuple(duty for duty, cycle in CYCLES.items() if key in cycle.times)
    return box(f"motor.{key}", initial, when={DUTY_TYPE: duties})


def _duty_scheme(entered: Entered, catalog: Catalog) -> Document:
    duty = entered[DUTY_TYPE]
    speeds = len(CYCLES[duty].loaded) if duty in CYCLES else 0
    wanted = [f"motor.{key.name}" for key in DURATION_KEYS[:speeds]]
    if duty in _WITH_A_TABLE:
        wanted.append("motor.duty_factor")
    if "motor.rated_power" in entered and (duty in _WITH_A_TABLE or _MAKERS_FACTOR.name in entered):
        wanted.append("motor.permitted_power")
    return scheme([], wanted or ["motor.duty_factor"])


DUTY = Calculator(
    "duty",
    msg("Duty types"),
    msg("The ten ways a motor may be loaded in time, and the cyclic duration factor of each."),
    (
        box(DUTY_TYPE, "S3"),
        _SHORT_TIME,
        _time("start_time", 0.5),
        _time("run_time", 3),
        _time("brake_time", 0.5),
        _time("run_time_2", 2.5),
        _time("brake_time_2", 0.5),
        _time("run_time_3", 3),
        _time("rest_time", 6),
        _time("idle_time", 7),
        _MAKERS_FACTOR,
        box("motor.rated_power", 4),
    ),
    _duty_scheme,
    ("duty-factors",),
)


def _motor_scheme(entered: Entered, catalog: Catalog) -> Document:
    chosen = ["motor.designation", "motor.rated_power"] if entered["source"] == "catalog" else []
    return scheme([], [*chosen, "motor.permitted_power"])


MOTOR = Calculator(
    "motor",
    msg("Permitted power of the motor"),
    msg("Choose or check a motor for its duty, its altitude and the heat around it."),
    (
        box("motor.required_power", 5.2),
        box(DUTY_TYPE, "S1"),
        _SHORT_TIME,
        box("motor.duty.percent", 40, msg("Cyclic duration factor"), when={DUTY_TYPE: ("S3",)}),
        _MAKERS_FACTOR,
        box("motor.altitude", 1800),
        box("motor.ambient", 45),
        choice(
            "source",
            msg("Motor"),
            {"catalog": msg("Choose it from a catalog"), "own": msg("Check one of my own")},
            "catalog",
        ),
        box("motor.catalog", "4A", when={"source": ("catalog",)}),
        box("motor.synchronous_speed", 1500, when={"source": ("catalog",)}),
        box("motor.rated_power", 5.5, when={"source": ("own",)}),
        box("motor.site_factor", fold=msg("Other known values")),
    ),
    _motor_scheme,
    ("duty-factors", "site-factors"),
)


def _inertia_scheme(entered: Entered, catalog: Catalog) -> Document:
    optional = (element("M", "coupling"), element("R", "reducer"), element("L", "chain"))
    elements = [each for each in optional if each["id"] == "R" or states(entered, each["id"])]
    if states(entered, "S"):
        elements.append(element("S", "output", machine="travel"))
    judged = ["motor.inertia_ratio", "R.load_class"] if "motor.inertia" in entered else []
    document = scheme(elements, ["motor.reduced_inertia", *judged])
    if not any(name.endswith((".inertia", ".mass")) for name in entered):
        document["wanted"] = []
    return document


_FURTHER = msg("One more turning shaft")
INERTIA = Calculator(
    "inertia",
    msg("Inertia and load class"),
    msg("Refer turning and moving masses to the motor's shaft, and find the load class."),
    (
        box("motor.speed", 1440, msg("Motor's speed")),
        box("motor.inertia", 0.018, hint=msg("With its brake or heavy fan, if it has one.")),
        box("M.inertia", 0.004, msg("Inertia on the motor's shaft")),
        box("R.speed", 72, OUTPUT_SPEED),
        box("R.inertia", 6, msg("Inertia on the output shaft")),
        box("S.mass", 800, msg("Mass that moves in a line")),
        box("S.velocity", 0.9),
        box("L.speed", None, msg("Speed"), fold=_FURTHER),
        box("L.inertia", fold=_FURTHER),
    ),
    _inertia_scheme,
    ("load-classes",),
)
