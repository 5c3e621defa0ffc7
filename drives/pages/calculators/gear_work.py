"""The calculators for designing a reducer."""

from __future__ import annotations

from drives.calc.catalog.tables import Catalog
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import msg
from drives.calc.schema.key import Key
from drives.calc.schema.scheme import Document
from drives.calc.solution import Solution
from drives.calc.solver import solve_document
from drives.pages.calculators.calculator import (
    Box,
    Calculator,
    Entered,
    box,
    choice,
    element,
    filled,
    scheme,
)
from drives.pages.calculators.motor_work import INPUT_SPEED, OUTPUT_SPEED, OUTPUT_TORQUE

_PAIRS = ("Z12", "Z34", "Z56")


def _pairs(count: int, **keys: float) -> list[Document]:
    return [element(name, "helical", **keys) for name in _PAIRS[:count]]


def _stages_scheme(entered: Entered, catalog: Catalog) -> Document:
    """The scheme has as many pairs as a first solution with one pair says that it needs."""

    def with_pairs(count: int) -> Document:
        wanted = ["G.standard_ratio", "G.stages", *(f"{name}.ratio" for name in _PAIRS[:count])]
        split = {"split": entered["split"]} if count == 2 else {}
        return scheme([*_pairs(count), element("S", "output")], wanted, split)

    trial = solve_document(filled(with_pairs(1), entered), catalog)
    count = trial.values.get("G.stages", 1) if isinstance(trial, Solution) else 1
    return with_pairs(min(round(count), len(_PAIRS)))


STAGES = Calculator(
    "stages",
    msg("Ratio and number of stages"),
    msg("Standardise the ratio, count the stages and share the ratio among them."),
    (
        box("motor.speed", 1450, INPUT_SPEED),
        box("S.speed", 92, OUTPUT_SPEED),
        box("G.ratio_series", "R20"),
        box("G.stage_limits", "normal"),
        choice(
            "split",
            msg("Rule for two stages"),
            {"developed": msg("The fast stage takes more"), "equal": msg("Equal stages")},
            "developed",
        ),
    ),
    _stages_scheme,
    ("preferred-numbers", "stage-limits"),
    drawn=True,
)


def _teeth_scheme(entered: Entered, catalog: Catalog) -> Document:
    wanted = ["driven_teeth", "ratio"]
    if entered["start"] == "distance":
        wanted.insert(0, "driver_teeth")
    if "Z.target_ratio" in entered:
        wanted.append("ratio_deviation")
    if "Z.module" in entered:
        wanted.append("actual_centre_distance")
    if not entered.keys() & {"Z.target_ratio", "Z.module", "Z.driver_teeth", "Z.centre_distance"}:
        wanted = ["ratio"]
    pair = element("Z", "helical" if entered.get("Z.helix_angle") else "spur")
    return scheme([pair], [f"Z.{key}" for key in wanted])


TEETH = Calculator(
    "teeth",
    msg("Tooth numbers"),
    msg("Whole teeth for a ratio, from a chosen pinion or from a centre distance and a module."),
    (
        choice(
            "start",
            msg("Start from"),
            {"distance": msg("A centre distance"), "pinion": msg("A chosen pinion")},
            "distance",
        ),
        box("Z.target_ratio", 3.55),
        box("Z.driver_teeth", 19, when={"start": ("pinion",)}),
        box("Z.centre_distance", 125, when={"start": ("distance",)}),
        box("Z.module", 2),
        box("Z.helix_angle", 12, hint=msg("0 for straight teeth.")),
        box("Z.tooth_rule", blank=msg("Avoid a whole-number ratio")),
    ),
    _teeth_scheme,
    ("gear-modules", "centre-distances"),
)

NOMINAL_TORQUE = Calculator(
    "nominal-torque",
    msg("Nominal torque"),
    msg("The size of the series R20/6 that covers a torque; each size doubles the last."),
    (
        box("Z12.torque", 700, OUTPUT_TORQUE),
        box("G.service_factor", 1.25),
        box("G.series_torque", 1000, hint=msg("The series doubles and halves from it.")),
    ),
    lambda entered, catalog: scheme(_pairs(1), ["G.nominal_torque"], {"torque_series": "R20/6"}),
    ("preferred-numbers",),
)

_COUNT = choice(
    "pairs",
    msg("Number of stages"),
    {str(count): msg("{value}", value=count) for count in (1, 2, 3)},
    "2",
)
_APART = {"G.losses": ("apart",)}
_LOSS_BOXES = (
    box("G.losses", "per_pair", msg("Losses")),
    Box("mesh", Key("mesh", msg("Mesh efficiency"), Kind.EFFICIENCY), 0.99, _APART),
    Box("bearing", Key("bearing", msg("Bearing efficiency"), Kind.EFFICIENCY), 0.995, _APART),
)


def _lossy_pairs(entered: Entered) -> list[Document]:
    losses = {f"{key}_efficiency": entered[key] for key in ("mesh", "bearing") if key in entered}
    return _pairs(int(entered["pairs"]), **losses)


EFFICIENCY = Calculator(
    "efficiency",
    msg("Efficiency"),
    msg("A gearbox's efficiency, roughly, by the pair, or with mesh and bearings apart."),
    (_COUNT, *_LOSS_BOXES),
    lambda entered, catalog: scheme(_lossy_pairs(entered), ["G.efficiency"], {}),
    ("efficiencies",),
)


def _loads_scheme(entered: Entered, catalog: Catalog) -> Document:
    pairs = _lossy_pairs(entered)
    owners = ["motor", *(pair["id"] for pair in pairs)]
    wanted = [f"{owner}.{key}" for key in ("power", "torque") for owner in owners]
    return scheme(
        [*pairs, element("S", "output")], [each for each in wanted if each not in entered], {}
    )


_KNOWN = {
    "motor.power": (msg("Input power"), 5.5),
    "motor.torque": (msg("Input torque"), 36),
    "S.power": (msg("Output power"), 5),
    "S.torque": (OUTPUT_TORQUE, 550),
    "G.nominal_torque": (msg("Nominal output torque"), 1000),
}
SHAFT_LOADS = Calculator(
    "shaft-loads",
    msg("Loads on the shafts"),
    msg("Speed, power and torque of every shaft, from the input, the output or the rating."),
    (
        box("motor.speed", 1450, INPUT_SPEED),
        _COUNT,
        box("Z12.ratio", 4.5, msg("Ratio of the first stage")),
        box("Z34.ratio", 3.55, msg("Ratio of the second stage"), when={"pairs": ("2", "3")}),
        box("Z56.ratio", 3.15, msg("Ratio of the third stage"), when={"pairs": ("3",)}),
        *_LOSS_BOXES,
        choice(
            "known",
            msg("Known load"),
            {name: label for name, (label, _) in _KNOWN.items()},
            "motor.power",
        ),
        *(
            box(name, initial, label, when={"known": (name,)})
            for name, (label, initial) in _KNOWN.items()
        ),
    ),
    _loads_scheme,
    drawn=True,
)
