"""Friction pairs: two plain wheels that touch."""

from __future__ import annotations

from drives.calc.quantities.text import msg
from drives.calc.stages import every_pair, wrapping
from drives.calc.stages.stage import Stage


def contribute(stage: Stage) -> None:
    driver, driven = stage.both("diameter")
    distance = stage.declare("centre_distance", stage.sign("a"))
    stage.size(distance, wrapping.touching_distance(stage))
    stage.show(driver, driven)
    stage.answer(distance)
    every_pair.velocity(stage, driver, None if "slip" in stage else driven)
    tangential = every_pair.tangential_force(stage, driver)
    friction = stage.describe("friction", stage.sign(every_pair.FRICTION), 0.2)
    pressing = stage.declare("radial_force", stage.sign("F", "r"))
    stage.load(pressing, tangential / friction, msg("the least at which they do not slip"))
    stage.answer(pressing)
    wrapping.name_as_for_gears(stage, "radial_force")
