"""Spur and helical pairs: diameters, profile shift and forces."""

from __future__ import annotations

from drives.calc.modelling.expressions import PI, Expression, Function, Number, Ref
from drives.calc.modelling.laws import Law
from drives.calc.modelling.opened import DIAMETERS
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Way
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import msg
from drives.calc.sizing import teeth
from drives.calc.stages import every_pair
from drives.calc.stages.stage import NOT_GIVEN, SIDES, Side, Stage, assume

_SHIFTS = ("driver_shift", "driven_shift")
_WORKING = ("working_centre_distance", "working_pressure_angle")
_MESHING = Way(Rank.GROUP, msg("Gears that mesh with the same gear have the same teeth."))


def contribute(stage: Stage) -> None:
    if "module" not in stage:
        teeth.contribute(stage.model, stage.pair)
    module, helix = stage["module"], _helix(stage)
    stage.model.typical[module.id] = 4
    every_pair.module_stand_ins(stage, module)
    angle = every_pair.pressure_angle(stage, *(("n",) if helix else ()))
    _pitch_circles(stage, helix)
    _share_with_meshing_pairs(stage)
    shifts = _shifts(stage)
    for key in ("tip", "root"):
        for side in SIDES:
            _tooth_circle(stage, side, key, shifts.get(side))
    transverse_angle = _base_circles(stage, angle, helix)
    if shifts:
        _working_distance(stage, angle, transverse_angle)
    for side in SIDES:
        if not _is_ring(stage, side):
            _forbid_pointed_teeth(stage, side, shifts.get(side))
    _forces(stage, angle, helix)


def _helix(stage: Stage) -> Ref | None:
    return stage["helix_angle"] if stage.pair.traits.helical or stage.has("helix_angle") else None


def _is_ring(stage: Stage, side: Side) -> bool:
    return side == "driven" and bool(stage.pair.settings.get("internal"))


def _combined(stage: Stage, key: str) -> Expression:
    """The sum of the two gears' sizes, or for internal teeth their difference."""
    driver, driven = stage.both(key)
    return driven - driver if _is_ring(stage, "driven") else driver + driven


def _pitch_circles(stage: Stage, helix: Ref | None) -> None:
    module, sign = stage["module"], stage.sign("m", "t")
    if helix:
        transverse = stage.declare("transverse_module", sign)
        stage.size(transverse, module / Function("cos", helix))
    else:
        transverse = stage.same("transverse_module", module, sign)
    diameters, distance = stage.both("diameter"), stage["actual_centre_distance"]
    for diameter, count in zip(diameters, stage.both("teeth"), strict=True):
        stage.size(diameter, transverse * count)
    stage.size(distance, _combined(stage, "diameter") / 2)
    ratio = stage["ratio"]
    parts = ratio - 1 if _is_ring(stage, "driven") else ratio + 1
    stage.shortcut(diameters[0], 2 * distance / parts)
    stage.shortcut(distance, transverse * _combined(stage, "teeth") / 2)
    if not all(map(stage.has, DIAMETERS)):
        stage.gather(*diameters)
    if not teeth.is_rounded(stage.model, stage.pair):
        stage.gather(module, stage["helix_angle"], stage["centre_distance"], distance)
    stage.answer(*diameters)
    stage.show(module, distance)


def _share_with_meshing_pairs(stage: Stage) -> None:
    """An idler or a shared pinion gives its module and its helix angle to both of its pairs."""
    model, layout, name = stage.model, stage.model.layout, stage.pair.id
    for other in layout.drivers:
        if other == name:
            return
        shares = layout.drivers[name] in (layout.drivers[other], layout.driven[other])
        if shares and layout.elements[other].type == stage.pair.type:
            for key in ("module", "helix_angle") if stage.pair.traits.helical else ("module",):
                model.relate(stage[key], model.ref(other, key), Law.FORMULA, _MESHING, _MESHING)
            return


def _shifts(stage: Stage) -> dict[Side, Ref]:
    """With one shift unknown, the other is 0. With both unknown, the pinion takes their sum."""
    if not stage.asks(*_SHIFTS, *_WORKING):
        return {}
    model = stage.model
    shifts = {side: stage.of_wheel(side, "shift", "x") for side in SIDES}
    is_fitted = stage.has(*_WORKING) or stage.wants(*_SHIFTS)
    only_driven_wanted = stage.wants("driven_shift") and not stage.wants("driver_shift")
    for side in SIDES if only_driven_wanted else SIDES[::-1]:
        shift = shifts[side]
        model.typical[shift.id] = 0.3
        if is_fitted or model.quantities[shift.id].owner != stage.pair.id:
            assume(model, shift, Number(0), NOT_GIVEN, Rank.BACKWARDS)
        else:
            assume(model, shift, Number(0), NOT_GIVEN, Rank.ADOPTED)
    stage.show(*shifts.values())
    return shifts


def _tooth_circle(stage: Stage, side: Side, key: str, shift: Ref | None) -> None:
    """Teeth stand one module above the pitch circle and 1.25 below. A ring's point inwards."""
    circle = stage.of_wheel(side, f"{key}_diameter", "d", "a" if key == "tip" else "f")
    module, pitch = stage["module"], stage[f"{side}_diameter"]
    outwards = (key == "tip") != _is_ring(stage, side)
    height = 1 if key == "tip" else 1.25
    modules: Expression = Number(2 * height)
    if shift:
        modules = 2 * (height + shift if outwards else height - shift)
    stage.size(circle, pitch + modules * module if outwards else pitch - modules * module)
    count: Expression = stage[f"{side}_teeth"]
    if helix := _helix(stage):
        count = count / Function("cos", helix)
    stage.shortcut(circle, module * (count + modules if outwards else count - modules))
    stage.show(circle)


def _base_circles(stage: Stage, angle: Ref, helix: Ref | None) -> Ref:
    key, sign = "transverse_pressure_angle", stage.sign("α", "t")
    if helix:
        transverse = stage.declare(key, sign)
        stage.size(transverse, Function("arctan", Function("tan", angle) / Function("cos", helix)))
    else:
        transverse = stage.same(key, angle, sign)
    for side in SIDES:
        base = stage.of_wheel(side, "base_diameter", "d", "b")
        stage.size(base, stage[f"{side}_diameter"] * Function("cos", transverse))
        stage.show(base)
    return transverse


def _working_distance(stage: Stage, angle: Ref, transverse: Ref) -> None:
    working_angle = stage.declare("working_pressure_angle", stage.sign("α", "w"))
    working = stage.declare("working_centre_distance", stage.sign("a", "w"))
    gain = 2 * _combined(stage, "shift") * Function("tan", angle) / _combined(stage, "teeth")
    why = msg("the angle that has this involute function, inv α = tan α − α")
    stage.size(working_angle, Function("arcinv", Function("inv", transverse) + gain), why)
    distance, housing = stage["actual_centre_distance"], stage["centre_distance"]
    stage.size(working, distance * Function("cos", transverse) / Function("cos", working_angle))
    if housing != distance and stage.has("centre_distance") and stage.wants(*_SHIFTS, _WORKING[1]):
        assume(stage.model, working, housing, msg("the gears must fit the given centre distance"))
    stage.answer(working)


def _forbid_pointed_teeth(stage: Stage, side: Side, shift: Ref | None) -> None:
    tip, base = stage[f"{side}_tip_diameter"], stage[f"{side}_base_diameter"]
    count = stage[f"{side}_teeth"]
    thickness: Expression = PI / 2  # on the pitch circle, in modules
    if shift:
        thickness = thickness + 2 * shift * Function("tan", stage["pressure_angle"])
    # Half the angle that a tooth spans at the base circle, and what its flank has used at the tip.
    spanned = thickness / count + Function("inv", stage["transverse_pressure_angle"])
    stage.require(
        spanned,
        Function("inv", Function("arccos", base / tip)),
        msg(
            "{element}: with {teeth} teeth and a profile shift of {shift}, the teeth come to a "
            "point at a diameter of {point}, below the tip diameter of {tip}. "
            "Take a smaller shift or more teeth."
        ),
        teeth=(count, Kind.COUNT),
        shift=(shift or Number(0), Kind.SHIFT),
        point=(base / Function("cos", Function("arcinv", spanned)), Kind.LENGTH),
        tip=(tip, Kind.LENGTH),
    )


def _forces(stage: Stage, angle: Ref, helix: Ref | None) -> None:
    driver, driven = stage.both("diameter")
    every_pair.velocity(stage, driver, driven)
    tangential = every_pair.tangential_force(stage, driver)
    radial = every_pair.force_on_driver(stage, "radial")
    axial = every_pair.force_on_driver(stage, "axial")
    separating = tangential * Function("tan", angle)
    if helix:
        stage.load(radial, separating / Function("cos", helix))
        stage.load(axial, tangential * Function("tan", helix))
        stage.answer(radial, axial)
    else:
        stage.load(radial, separating)
        stage.load(axial, Number(0), msg("straight teeth give none"))
        stage.answer(radial)
    for direction, force in (("tangential", tangential), ("radial", radial), ("axial", axial)):
        every_pair.reaction(stage, direction, force)
