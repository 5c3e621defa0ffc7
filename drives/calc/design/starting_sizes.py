"""Standard sizes for a stage to start from, by the rules of thumb of course projects.

They grow with the cube root of the torque, as a strength calculation's would, but they are no
strength calculation. docs/stages.md lists the rules.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass

from drives.calc.catalog.tables import Catalog
from drives.calc.design.amending import amended
from drives.calc.design.task import DesignTask
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import DRIVE_ID, Document, Element
from drives.calc.schema.stage_keys import ALL_SIZES
from drives.calc.solution import Solution
from drives.calc.solver import solve_document

Sizes = dict[str, float | str]

_SHEAR_STRESS = 20  # MPa: low, to allow for the bending that torsion alone leaves out
_HELIX = 12
_PINION_TEETH = (20, 25, 21, 22, 23, 24, 19, 26, 27, 28, 18, 29, 30)  # the best first
_LEAST_MODULE = 1.5
_TIMING_PITCHES = (5, 8, 14, 20)
_WHEEL_SIZES = ("driver_teeth", "driven_teeth", "driver_diameter", "driven_diameter")


@dataclass(frozen=True, slots=True)
class _Duty:
    pair: Element
    catalog: Catalog
    ratio: float
    torque: float  # on the faster shaft

    def wheels(self, key: str, small: float, large: float) -> Sizes:
        driver, driven = (small, large) if self.ratio >= 1 else (large, small)
        return {f"driver_{key}": driver, f"driven_{key}": driven}

    @property
    def reduction(self) -> float:
        return max(self.ratio, 1 / self.ratio)

    def teeth(self, choices: Iterable[int]) -> tuple[int, int]:
        """The first of the small wheel's teeth with which whole numbers come nearest the ratio."""

        def miss(small: int) -> float:
            return round(abs(round(small * self.reduction) / small / self.reduction - 1), 4)

        small = min(choices, key=miss)
        return small, round(small * self.reduction)


def _at_least(need: float, sizes: Iterable[float]) -> float:
    ordered = sorted(sizes) or [round(need)]
    return next((size for size in ordered if size >= need), ordered[-1])


def _nearest(value: float, sizes: Iterable[float]) -> float:
    return min(sizes, key=lambda size: abs(size - value), default=round(value))


def _gears(duty: _Duty) -> Sizes:
    small, large = duty.teeth(_PINION_TEETH)
    traits = duty.pair.traits
    factor = 15 if traits.family is Family.BEVEL else 11 if traits.helical else 12.5
    diameter = factor * math.cbrt(duty.torque * (duty.reduction + 1) / duty.reduction)
    modules = (row.module for row in duty.catalog.gear_modules if row.row == 1)
    sizes = duty.wheels("teeth", small, large)
    sizes["module"] = _at_least(max(diameter / small, _LEAST_MODULE), modules)
    return sizes | ({"helix_angle": _HELIX} if traits.helical else {})


def _worm(duty: _Duty) -> Sizes:
    starts = 1 if duty.ratio > 30 else 2 if duty.ratio > 14 else 4
    teeth = max(round(starts * duty.ratio), 1)
    distance = 19 * math.cbrt(duty.torque * duty.ratio)
    made = duty.catalog.worm_sizes
    module = _nearest(1.6 * distance / teeth, (row.module for row in made))
    factors = (row.diameter_factor for row in made if row.module == module)
    return {
        "driver_teeth": starts,
        "driven_teeth": teeth,
        "module": module,
        "diameter_factor": _nearest(teeth / 4, factors),
    }


def _chain(duty: _Duty) -> Sizes:
    usual = max(round(29 - 2 * duty.reduction), 17)
    small, large = duty.teeth(sorted(range(usual - 2, usual + 3), key=lambda z: abs(z - usual)))
    need = 11 * math.cbrt(duty.torque / small)
    rated = [row for row in duty.catalog.chains if row.breaking_load]
    pitch = _at_least(need, (row.pitch for row in rated if row.standard == rated[0].standard))
    chain = next((row.designation for row in rated if row.pitch == pitch), None)
    named: Sizes = {"designation": chain} if chain else {"pitch": pitch}
    return duty.wheels("teeth", small, large) | named | {"centre_distance": round(40 * pitch, -1)}


def _belt(duty: _Duty) -> Sizes:
    traits = duty.pair.traits
    need = (60 if traits.can_cross else 32) * math.cbrt(duty.torque)
    if traits.toothed:
        teeth = duty.teeth(_PINION_TEETH)
        pitch = _at_least(0.6 * need * math.pi / teeth[0], _TIMING_PITCHES)
        distance = round(sum(teeth) * pitch / math.pi, -1)
        return duty.wheels("teeth", *teeth) | {"pitch": pitch, "centre_distance": distance}
    sizes = duty.wheels("diameter", *(pulleys := _pulleys(duty, need)))
    if traits.family is Family.FRICTION:
        return sizes
    distance = round(sum(pulleys) * (2 if traits.can_cross else 1), -1)
    return sizes | {"centre_distance": distance, "friction": 0.3}


def _pulleys(duty: _Duty, need: float) -> tuple[float, float]:
    """Of the first three small pulleys that suffice, the one that best keeps the ratio."""
    rows = duty.catalog.pulley_diameters
    preferred = [row.diameter for row in rows if row.row == 1 and row.diameter >= need][:3]
    pairs = (
        (small, _nearest(small * duty.reduction, (row.diameter for row in rows)))
        for small in preferred or [round(need)]
    )
    return min(pairs, key=lambda pair: round(abs(pair[1] / pair[0] / duty.reduction - 1), 2))


_RULES: dict[Family, Callable[[_Duty], Sizes]] = {
    Family.CYLINDRICAL: _gears,
    Family.BEVEL: _gears,
    Family.WORM: _worm,
    Family.CHAIN: _chain,
    Family.BELT: _belt,
    Family.FRICTION: _belt,
}


def starting_sizes(solution: Solution) -> dict[str, Sizes]:
    """By element, the keys to add for its sizes and forces; and under "drive", for the shafts."""
    offered: dict[str, Sizes] = {}
    for pair in solution.scheme.elements:
        keys = ("ratio", "torque_in", "torque")
        ratio, *torques = (solution.values.get(f"{pair.id}.{key}", 0) for key in keys)
        if pair.family in _RULES and ratio and all(torques):
            sizes = _RULES[pair.family](
                _Duty(pair, solution.plan.model.catalog, ratio, min(torques))
            )
            is_laid_out = pair.has(*_WHEEL_SIZES, "target_ratio")
            offered[pair.id] = {
                key: value
                for key, value in sizes.items()
                if not pair.has(key) and not (is_laid_out and key in _WHEEL_SIZES)
            }
    if not solution.scheme.drive.has("shear_stress"):
        offered[DRIVE_ID] = {"shear_stress": _SHEAR_STRESS}
    return offered


def for_the_same_ratio(sizes: Sizes) -> Sizes:
    """Without the driven wheel's size, which then follows from the ratio."""
    return {key: value for key, value in sizes.items() if not key.startswith("driven_")}


def with_sizes(
    task: DesignTask, document: Document, solution: Solution, owners: Collection[str]
) -> Document:
    """The designed drive, with the starting sizes of these parts.

    Whole teeth and standard pulleys take the place of a stage's ratio, unless the output would
    then miss its speed. In that case the ratio stays, and the driven wheel follows from it.
    """
    troubles = _troubles(solution)
    for owner, sizes in starting_sizes(solution).items():
        if owner not in owners:
            continue
        exact = for_the_same_ratio(sizes)
        rounded = _amended(document, owner, sizes)
        if exact != sizes and not _keeps_ratio(solution, owner, sizes):
            changes = {f"{each.output}.allowed_deviation": each.tolerance for each in task.demands}
            rounded = amended(rounded, {f"{owner}.ratio": None, **changes})
            outcome = solve_document(rounded, task.catalog)
            if isinstance(outcome, Solution) and _troubles(outcome) <= troubles:
                document = rounded
                continue
        document = _amended(document, owner, exact)
    return document


def _keeps_ratio(solution: Solution, owner: str, sizes: Sizes) -> bool:
    driver, driven = (float(sizes[key]) for key in _WHEEL_SIZES if key in sizes)
    is_given = f"{owner}.ratio" in solution.givens
    return is_given and math.isclose(driven / driver, solution.values[f"{owner}.ratio"])


def _troubles(solution: Solution) -> int:
    return sum(message.level != "note" for message in solution.messages)


def _amended(document: Document, owner: str, sizes: Sizes) -> Document:
    changes: dict[str, object] = {f"{owner}.{key}": value for key, value in sizes.items()}
    chosen = [*document.get("chosen", ()), *changes]
    if owner != DRIVE_ID:
        changes[f"{owner}.{ALL_SIZES}"] = True
    return amended(document, changes) | {"chosen": chosen}
