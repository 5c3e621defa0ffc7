"""Tooth numbers for a target ratio: from a chosen pinion, or from centre distance and module."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from typing import Literal

from drives.calc.modelling import subscripts
from drives.calc.modelling.expressions import Expression, Function, Number, Ref
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model
from drives.calc.modelling.opened import TOOTH_LAYOUT
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Way
from drives.calc.modelling.sections import TEETH
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.symbols import (
    ACTUAL,
    COMPUTED,
    DEVIATION,
    RATIO,
    TARGET,
    Symbol,
    Word,
    symbol,
)
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import Element, Part
from drives.calc.sizing import tooth_advice
from drives.calc.sizing.tooth_rounding import FEWEST_TEETH, Rounding, WholeTeeth, tooth_rule

_MODULE = ("module", "circular_pitch", "diametral_pitch")
_DISTANCE = Way(Rank.GEOMETRY, msg("The centre distance of these teeth, without profile shift."))
_FROM_DISTANCE = Way(Rank.GEOMETRY, msg("From the centre distance, without profile shift."))


@dataclass(frozen=True, slots=True)
class _Geometry:
    distance: Ref
    module: Ref
    helix: Ref | None  # None for straight teeth

    def times_cosine(self, expression: Expression) -> Expression:
        return expression * Function("cos", self.helix) if self.helix else expression


def has_sizes(stage: Element) -> bool:
    """Return whether the stage has a given from which its tooth numbers can be calculated."""
    cylindrical = stage.family is Family.CYLINDRICAL and stage.has("centre_distance", *_MODULE)
    return cylindrical or stage.has("driver_teeth", "driven_teeth")


def is_settled(stage: Element) -> bool:
    """Return whether the pinion's teeth, centre distance and module are given, fixing the wheel."""
    return stage.family is Family.CYLINDRICAL and stage.has("driver_teeth") and _is_fitted(stage)


def is_rounded(model: Model, pair: Element) -> bool:
    """Return whether the pair's teeth are laid out here, for a ratio or a centre distance."""
    return model.has(f"{pair.id}.target_ratio") or model.has(f"{pair.id}.tooth_sum")


def stage_symbol(model: Model, pair: Element, letter: str | Word, *head: str | Word) -> Symbol:
    """Return m_n,1-2, or just m_n where the sizes are those of the drive's only pair."""
    if pair.id in model.opened and len(model.layout.drivers) == 1:
        return symbol(letter, *head)
    return symbol(letter, *head, *((",",) if head else ()), subscripts.stage(model.layout, pair.id))


def _is_fitted(pair: Element) -> bool:
    return pair.has("centre_distance") and pair.has(*_MODULE)


def declare_target(model: Model, pair: Element) -> Ref:
    if not model.has(f"{pair.id}.target_ratio"):
        model.declare(pair, "target_ratio", _sign(model, pair, RATIO, TARGET), TEETH)
    return model.ref(pair.id, "target_ratio")


def deviation(model: Model, part: Part, actual: Ref, target: Ref, sign: Symbol) -> None:
    section = model.quantities[actual.id].section
    found = model.declare(part, "ratio_deviation", sign, section)
    way = Way(Rank.GEOMETRY, msg("How far the actual ratio is from the target."))
    model.relate(found, 100 * (actual - target) / target, Law.FORMULA, way)
    model.show(found)


def contribute(model: Model, pair: Element) -> None:
    aimed = pair.has("target_ratio") or model.has(f"{pair.id}.target_ratio")
    is_opened = pair.id in model.opened
    measured = pair.family is Family.CYLINDRICAL and (is_opened or pair.has(*TOOTH_LAYOUT))
    if not (aimed or measured) or not model.has(f"{pair.id}.driver_teeth"):
        return
    driver, driven, ratio = (
        model.ref(pair.id, key) for key in ("driver_teeth", "driven_teeth", "ratio")
    )
    target = declare_target(model, pair) if aimed else None
    geometry = _geometry(model, pair, aimed=aimed) if measured else None
    rounded = False
    if target:
        _aim(model, pair, target, geometry)
        deviation(model, pair, ratio, target, _sign(model, pair, DEVIATION))
        model.answer(driver, driven)
    elif geometry and is_settled(pair) and not pair.has("ratio", "driven_teeth"):
        rounded = True
        _rest_of_sum(model, pair, _tooth_sum(model, pair, geometry))
    if not is_opened or is_rounded(model, pair):
        model.move_to(TEETH, driver, driven, ratio)
    if geometry:
        _centre_distance(model, pair, geometry, rounded=rounded or bool(target))
    if pair.traits.is_involute_pair:
        model.advisers.append(partial(tooth_advice.advise, pair))


def _sign(model: Model, pair: Element, letter: str | Word, tail: str | Word = "") -> Symbol:
    return symbol(letter, subscripts.stage(model.layout, pair.id), *((",", tail) if tail else ()))


def _geometry(model: Model, pair: Element, *, aimed: bool) -> _Geometry:
    is_opened = pair.id in model.opened
    is_inclined = pair.traits.helical or pair.has("helix_angle")
    normal = ("n",) if is_inclined or not is_opened else ()
    distance = model.declare(pair, "centre_distance", stage_symbol(model, pair, "a"), TEETH)
    module = model.declare(pair, "module", stage_symbol(model, pair, "m", *normal), TEETH)
    model.suggest(distance, module)
    helix = model.declare(pair, "helix_angle", stage_symbol(model, pair, "β"), TEETH)
    if pair.traits.helical and is_opened and not aimed:
        # Diameters and forces depend on the helix angle too much for it to be taken as 0.
        model.suggest(helix)
    elif not _helix_is_open(pair):
        model.rule(helix, Number(0), Law.DEFAULT, msg("None is given."), Rank.ADOPTED)
    return _Geometry(distance, module, helix if is_inclined else None)


def _helix_is_open(pair: Element) -> bool:
    """Return whether the helix angle is to be calculated from the centre distance.

    That is so for a helical pair whose other sizes are all given.
    """
    fixed = is_settled(pair) and pair.has("driven_teeth", "ratio") and not pair.has("target_ratio")
    return pair.traits.helical and fixed and not pair.has("helix_angle")


def _aim(model: Model, pair: Element, target: Ref, geometry: _Geometry | None) -> None:
    driver, driven = model.ref(pair.id, "driver_teeth"), model.ref(pair.id, "driven_teeth")
    shared = driver.id != f"{pair.id}.driver_teeth"  # an idler has its teeth from its other mesh
    pinion_known = shared or pair.has("driver_teeth")
    fitted = geometry is not None and _is_fitted(pair)
    if pair.has("driven_teeth") and not fitted:
        if not pinion_known:
            reason = msg("The driven wheel's teeth over the target ratio.")
            _whole(model, pair, "driver", driven / target, "nearest", reason)
        return
    if geometry and (fitted or not pinion_known):
        fitted = True
        tooth_sum = _tooth_sum(model, pair, geometry)
        if not pinion_known:
            parts = target - 1 if pair.settings.get("internal") else 1 + target
            reason = msg("The pinion's share of the teeth.")
            _whole(model, pair, "driver", tooth_sum / parts, "nearest", reason)
        if tooth_rule(pair) == "keep_sum":
            _rest_of_sum(model, pair, tooth_sum)
            return
    reason = msg("The target ratio times the driver's teeth.")
    rounds_down = fitted and tooth_rule(pair) == "hunting"
    _whole(model, pair, "driven", target * driver, "down" if rounds_down else "nearest", reason)


def _rest_of_sum(model: Model, pair: Element, tooth_sum: Ref) -> None:
    driver = model.ref(pair.id, "driver_teeth")
    rest = tooth_sum + driver if pair.settings.get("internal") else tooth_sum - driver
    rounding: Rounding = "nearest" if tooth_rule(pair) == "exact" else "down"
    _whole(model, pair, "driven", rest, rounding, msg("The teeth that the pinion leaves."))


def _tooth_sum(model: Model, pair: Element, geometry: _Geometry) -> Ref:
    label, sign = (
        msg("Computed sum of the teeth"),
        symbol("z", "Σ", subscripts.stage(model.layout, pair.id)),
    )
    found = model.declare(pair, "tooth_sum", sign, TEETH, Kind.NUMBER, label)
    reason = msg("The teeth of both gears that fit into this centre distance.")
    if pair.settings.get("internal"):
        reason = msg("For internal teeth it is the difference of the tooth numbers.")
    model.rule(
        found, geometry.times_cosine(2 * geometry.distance) / geometry.module, Law.FORMULA, reason
    )
    model.show(found)
    return found


def _whole(
    model: Model,
    pair: Element,
    side: Literal["driver", "driven"],
    formula: Expression,
    rounding: Rounding,
    reason: Text,
) -> None:
    teeth = model.ref(pair.id, f"{side}_teeth")
    if teeth.id in model.given:
        return
    sign = symbol("z", *model.quantities[teeth.id].symbol.subscript, ",", COMPUTED)
    label = msg("Teeth before rounding")
    computed = model.declare(pair, f"computed_{side}_teeth", sign, TEETH, Kind.NUMBER, label)
    model.rule(computed, formula, Law.FORMULA, reason)
    hunts = pair.traits.is_involute_pair and tooth_rule(pair) == "hunting"
    driver = model.ref(pair.id, "driver_teeth") if hunts and side == "driven" else None
    fewest = 1 if pair.family is Family.WORM and side == "driver" else FEWEST_TEETH
    model.rule(teeth, WholeTeeth(computed, rounding, fewest, driver), Law.FORMULA, reason)


def _centre_distance(model: Model, pair: Element, geometry: _Geometry, *, rounded: bool) -> None:
    driver, driven = model.ref(pair.id, "driver_teeth"), model.ref(pair.id, "driven_teeth")
    internal = pair.settings.get("internal")
    span = geometry.module * (driven - driver if internal else driver + driven)
    formula = span / geometry.times_cosine(Number(2))
    sign = _sign(model, pair, "a", ACTUAL)
    if pair.id in model.opened:
        sign = stage_symbol(model, pair, "a", ACTUAL)
    if _helix_is_open(pair) and geometry.helix:
        angle = Function("arccos", span / (2 * geometry.distance))
        model.rule(geometry.helix, angle, Law.FORMULA, _FROM_DISTANCE.reason)
        model.answer(geometry.helix)
    elif _is_fitted(pair) and (rounded or pair.has("driver_teeth")):
        # Profile shift makes up a small difference, so the two distances need not agree.
        actual = model.declare(pair, "actual_centre_distance", sign, TEETH)
        model.relate(actual, formula, Law.FORMULA, _DISTANCE)
        model.answer(actual)
        return
    else:
        model.relate(geometry.distance, formula, Law.FORMULA, _DISTANCE, _FROM_DISTANCE)
        model.answer(geometry.distance, geometry.module)
        if not rounded:
            ratio = model.ref(pair.id, "ratio")
            share = geometry.times_cosine(2 * geometry.distance) / (
                geometry.module * (ratio - 1 if internal else 1 + ratio)
            )
            model.relate(driver, share, Law.FORMULA, _FROM_DISTANCE)
    model.same(pair, "actual_centre_distance", geometry.distance, sign)
