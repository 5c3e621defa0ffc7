"""The calculators that choose and check a bought reducer."""

from __future__ import annotations

from dataclasses import replace

from drives.calc.catalog.tables import Catalog
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.element_types import ELEMENT_TYPES, WHEEL_KINDS
from drives.calc.schema.scheme import Document
from drives.calc.schema.sizing_keys import FROM_DIAGRAM
from drives.calc.sizing.service_tables import LOAD_CLASSES
from drives.pages.calculators.calculator import (
    Box,
    Calculator,
    Entered,
    box,
    choice,
    element,
    scheme,
)
from drives.pages.calculators.motor_work import INPUT_SPEED, OUTPUT_SPEED, OUTPUT_TORQUE

_THREE = {"form": ("three",)}
_SEVEN = {"form": ("seven",)}


def _reducer_scheme(*wanted: str) -> Document:
    return scheme([element("R", "reducer"), element("S", "output")], wanted)


def _service_scheme(entered: Entered, catalog: Catalog) -> Document:
    design = ["R.design_torque"] if "R.torque" in entered else []
    document = scheme([element("R", "reducer")], ["R.service_factor", *design])
    reducer = document["elements"][0]
    if entered["form"] == "seven":
        reducer["prime_mover_factor"] = 1
    elif "class" in entered and entered["class"] != "machine":
        reducer["load_class"] = int(entered["class"])
    return document


SERVICE_FACTOR = Calculator(
    "service-factor",
    msg("Service factor"),
    msg("How much more torque the reducer must be built for, given its shocks, hours and starts."),
    (
        choice(
            "form",
            msg("Formula"),
            {"three": msg("Three factors"), "seven": msg("Seven factors")},
            "three",
        ),
        choice(
            "class",
            msg("Load class"),
            {
                **{str(number): name for number, name in LOAD_CLASSES.items()},
                "machine": msg("By the list of machines"),
            },
            "2",
            _THREE,
        ),
        box("R.application", "crane", when={**_THREE, "class": ("machine",)}),
        box("R.hours_per_day", 10, when=_THREE),
        box("R.starts_per_hour", 30, when=_THREE),
        box("R.prime_mover_factor", 1, when=_SEVEN, hint=msg("1 for an electric motor.")),
        box("R.machine_factor", 1.25, when=_SEVEN),
        box("R.hours_factor", 1.1, when=_SEVEN),
        box("R.starts_factor", when=_SEVEN),
        box("R.life_factor", when=_SEVEN),
        box("R.minutes_per_hour", 36),
        box("R.duty_cycle_factor", hint=FROM_DIAGRAM),
        box("R.ambient_factor", hint=FROM_DIAGRAM),
        box("R.torque", 400, OUTPUT_TORQUE),
    ),
    _service_scheme,
    ("service-factors", "load-classes"),
)

_LOAD = (
    box("motor.speed", 1400, INPUT_SPEED),
    box("S.speed", 47, OUTPUT_SPEED),
    box("S.torque", 250, OUTPUT_TORQUE),
)


def _shaft_end(side: str, fold: Text | None, **initial: float | str) -> tuple[Box, ...]:
    wheel = f"R.{side}_wheel"
    toothed = tuple(
        {each.wheel.code: 0 for each in ELEMENT_TYPES.values() if each.wheel and each.toothed}
    )
    found = (
        box(wheel, blank=msg("None, or I know the radial force")),
        box(f"{wheel}_diameter", 160, when={wheel: tuple(WHEEL_KINDS)}),
        box(f"{wheel}_teeth", 19, when={wheel: toothed}),
        box(f"R.{side}_radial_force", when={wheel: ("",)}),
        *(box(f"R.{side}_{key}") for key in ("radial_limit", "axial_force", "axial_limit")),
    )
    return tuple(
        replace(each, fold=fold, initial=initial.get(each.key.name, each.initial)) for each in found
    )


def _selection_scheme(entered: Entered, catalog: Catalog) -> Document:
    return _reducer_scheme("R.designation", "R.nominal_torque", "R.permitted_service_factor")


_INPUT = msg("Checks of the input shaft")
_OUTPUT = msg("Checks of the output shaft")
SELECTION = Calculator(
    "selection",
    msg("Size of the reducer"),
    msg("The smallest catalog reducer that has the ratio and carries the torque."),
    (
        box("R.catalog", "dkm-worm"),
        *_LOAD,
        box("R.service_factor", 1.4),
        box("R.efficiency", hint=msg("Leave it empty where the catalog gives it.")),
        box("R.thermal_power"),
        *_shaft_end("output", _OUTPUT),
        *_shaft_end("input", _INPUT),
    ),
    _selection_scheme,
)


def _checks_scheme(entered: Entered, catalog: Catalog) -> Document:
    sides = [side for side in ("input", "output") if f"R.{side}_wheel" in entered]
    return _reducer_scheme(*(f"R.{side}_radial_force" for side in sides), "motor.power")


CHECKS = Calculator(
    "checks",
    msg("Shaft ends and heat"),
    msg("The radial force from a wheel, and the five checks against the maker's limits."),
    (
        *_LOAD,
        box("R.efficiency", 0.96),
        box("R.thermal_power", 2.2),
        *_shaft_end("output", _OUTPUT, output_wheel="sprocket", output_radial_limit=4900),
        *_shaft_end("input", _INPUT),
    ),
    _checks_scheme,
    ("radial-factors",),
)
