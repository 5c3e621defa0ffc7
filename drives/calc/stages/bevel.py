"""Straight bevel pairs with shafts at 90°. The module and the diameters are the outer ones."""

from __future__ import annotations

from drives.calc.modelling.expressions import Degrees, Function, Ref, Root
from drives.calc.modelling.opened import DIAMETERS
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import msg
from drives.calc.schema.stage_keys import WIDTH_FACTOR
from drives.calc.stages import every_pair
from drives.calc.stages.stage import SIDES, Stage

_MEAN_SIZES = ("driver_mean_diameter", "driven_mean_diameter", "mean_module")


def contribute(stage: Stage) -> None:
    module = stage.describe("module", stage.sign("m", "e"), 4)
    every_pair.module_stand_ins(stage, module)
    diameters = stage.both("diameter")
    for diameter, count in zip(diameters, stage.both("teeth"), strict=True):
        stage.size(diameter, module * count)
    if not all(map(stage.has, DIAMETERS)):
        stage.gather(*diameters)
    stage.answer(*diameters)
    cones = _cones(stage)
    _mean_sizes(stage, cones)
    for key, head, height in (("tip", "ae", 2), ("root", "fe", 2.4)):
        for side, diameter, cone in zip(SIDES, diameters, cones, strict=True):
            circle = stage.of_wheel(side, f"{key}_diameter", "d", head)
            depth, count = height * Function("cos", cone), stage[f"{side}_teeth"]
            stage.size(
                circle, diameter + module * depth if key == "tip" else diameter - module * depth
            )
            stage.shortcut(circle, module * (count + depth if key == "tip" else count - depth))
            stage.show(circle)
    _forces(stage, cones[0])


def _cones(stage: Stage) -> tuple[Ref, Ref]:
    first, second = (
        stage.declare(f"{side}_cone_angle", stage.wheel_sign(side, "δ")) for side in SIDES
    )
    stage.size(first, Function("arctan", 1 / stage["ratio"]))
    stage.size(second, Degrees(90) - first, msg("the shafts are at a right angle"))
    distance = stage.declare("cone_distance", stage.sign("R", "e"))
    driver, driven = stage.both("diameter")
    stage.size(distance, Root(driver**2 + driven**2) / 2)
    stage.shortcut(distance, driver / (2 * Function("sin", first)))
    stage.show(first, second)
    stage.answer(distance)
    return first, second


def _mean_sizes(stage: Stage, cones: tuple[Ref, Ref]) -> None:
    distance, sign = stage["cone_distance"], stage.sign("ψ", "R")
    if stage.has("face_width"):
        factor = stage.declare("width_factor", sign)
    else:
        is_open = stage.asks(*_MEAN_SIZES) or stage.wants("face_width")
        factor = stage.default("width_factor", sign, WIDTH_FACTOR, open_to=is_open)
    stage.model.typical[factor.id] = WIDTH_FACTOR
    width = stage.declare("face_width", stage.sign("b"))
    stage.size(width, factor * distance)
    stage.require(
        distance,
        width,
        msg(
            "{element}: a face width of {width} reaches past the apex of the cone, which is "
            "{distance} away. It is usually under a third of that."
        ),
        width=(width, Kind.LENGTH),
        distance=(distance, Kind.LENGTH),
    )
    module = stage.declare("mean_module", stage.sign("m", "m"))
    for side, cone in zip(SIDES, cones, strict=True):
        outer, mean = stage[f"{side}_diameter"], stage.of_wheel(side, "mean_diameter", "d", "m")
        stage.size(mean, outer * (1 - width / (2 * distance)))
        stage.shortcut(mean, outer * (1 - factor / 2))
        stage.shortcut(mean, outer - width * Function("sin", cone))
        stage.shortcut(module, mean / stage[f"{side}_teeth"])
        stage.answer(mean)
    driver, driven = stage.both("mean_diameter")
    stage.shortcut(stage["ratio"], driven / driver)
    stage.shortcut(module, stage["module"] * (1 - factor / 2))
    stage.show(width, module)


def _forces(stage: Stage, cone: Ref) -> None:
    driver, driven = stage.both("mean_diameter")
    every_pair.velocity(stage, driver, driven)
    tangential = every_pair.tangential_force(stage, driver, msg("it acts at the mean diameter"))
    separating = tangential * Function("tan", every_pair.pressure_angle(stage))
    radial = every_pair.force_on_driver(stage, "radial")
    axial = every_pair.force_on_driver(stage, "axial")
    stage.load(radial, separating * Function("cos", cone))
    stage.load(axial, separating * Function("sin", cone))
    stage.answer(radial, axial)
    every_pair.reaction(stage, "tangential", tangential)
    every_pair.reaction(stage, "radial", axial, own_line=True)
    every_pair.reaction(stage, "axial", radial, own_line=True)
