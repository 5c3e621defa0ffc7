"""What belts and chains share: two wheels a distance apart, and the angle that is wrapped."""

from __future__ import annotations

from drives.calc.modelling.expressions import Degrees, Expression, Function, Ref
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import msg
from drives.calc.stages.stage import Stage

_DISTANCES = (
    "centre_distance", "actual_centre_distance", "length", "standard_length", "belt_teeth", "links",
    "computed_links",
)  # fmt: skip


def touching_distance(stage: Stage) -> Expression:
    driver, driven = stage.both("diameter")
    return (driver + driven) / 2


def forbid_overlap(stage: Stage, distance: Ref) -> None:
    driver, driven = stage.both("diameter")
    stage.require(
        distance,
        touching_distance(stage),
        msg(
            "{element}: wheels of {driver} and {driven} overlap at a centre distance of "
            "{distance}. It must be over {least}."
        ),
        driver=(driver, Kind.LENGTH),
        driven=(driven, Kind.LENGTH),
        distance=(distance, Kind.LENGTH),
        least=(touching_distance(stage), Kind.LENGTH),
    )


def wrap_angle(stage: Stage, distance: Ref) -> Ref:
    driver, driven = stage.both("diameter")
    wrap = stage.declare("wrap_angle", stage.sign("α"))
    if stage.has("wrap_angle") and not stage.asks(*_DISTANCES):
        return wrap  # a task that only states it may have an idler, or a figure picked at will
    if stage.pair.settings.get("crossed"):
        slope = Function("arcsin", (driver + driven) / (2 * distance))
        stage.size(wrap, Degrees(180) + 2 * slope, msg("a crossed belt wraps both pulleys alike"))
    else:
        slope = Function("arcsin", Function("abs", driven - driver) / (2 * distance))
        stage.size(wrap, Degrees(180) - 2 * slope, msg("on the smaller wheel"))
    return wrap


def name_as_for_gears(stage: Stage, radial_key: str = "shaft_load") -> None:
    """Let the forces be wanted under the ids that they have on a pair of gears."""
    names = {"driven_tangential_force": "tangential_force"}
    names |= dict.fromkeys(("radial_force", "driven_radial_force"), radial_key)
    for alias, key in names.items():
        if stage.wants(alias) and alias not in stage and key in stage:
            stage.model.aliases[f"{stage.pair.id}.{alias}"] = stage[key].id
